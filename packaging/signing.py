"""Code signing for the binaries of the Windows build."""

import struct
import subprocess
import sys
from pathlib import Path

_SUFFIXES = (".exe", ".dll", ".pyd")
# Where the size of the certificate table is in a PE file's optional header, by the magic number of 32 and 64 bits
_CERTIFICATE_SIZE_OFFSETS = {0x10B: 132, 0x20B: 148}


def sign_folder(folder: Path, command: str) -> None:
    """Sign every binary that has no signature. The others keep that of their maker."""
    for path in unsigned_binaries(folder):
        subprocess.run(f'{command} "{path}"', shell=True, check=True)
    if unsigned := unsigned_binaries(folder):
        sys.exit(f"The signing command left these files unsigned: {', '.join(path.name for path in unsigned)}")


def unsigned_binaries(folder: Path) -> list[Path]:
    return [path for path in sorted(folder.rglob("*")) if path.suffix.lower() in _SUFFIXES and not _is_signed(path)]


def _is_signed(path: Path) -> bool:
    """Return whether a binary has a certificate table. The signature is not validated."""
    data = path.read_bytes()
    (pe_header,) = struct.unpack_from("<I", data, 0x3C)
    optional_header = pe_header + 24
    (magic,) = struct.unpack_from("<H", data, optional_header)
    (size,) = struct.unpack_from("<I", data, optional_header + _CERTIFICATE_SIZE_OFFSETS[magic])
    return bool(size)
