"""This computer's identifier, name, system and drive serial number, for station codes and the verification report.

`platform.uname`, and so `node`, `system` and `release`, query WMI on Windows, which can hang. They are not used.
"""

import ctypes
import os
import sys
from contextlib import suppress
from pathlib import Path

if sys.platform == "win32":
    import winreg

_PHYSICAL_DNS_HOSTNAME = 5  # a value of the Windows enumeration COMPUTER_NAME_FORMAT


def identifier() -> str:
    """Return the identifier that the system generated when it was installed, or "" if it has none."""
    with suppress(OSError):
        if sys.platform == "win32":
            with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, r"SOFTWARE\Microsoft\Cryptography") as key:
                return str(winreg.QueryValueEx(key, "MachineGuid")[0])
        else:
            return Path("/etc/machine-id").read_text()
    return ""


def name() -> str:
    """Return the same name as `platform.node`. Stored station codes depend on it, so it must not change."""
    if sys.platform == "win32":
        buffer = ctypes.create_unicode_buffer(256)
        size = ctypes.c_ulong(len(buffer))
        ctypes.windll.kernel32.GetComputerNameExW(_PHYSICAL_DNS_HOSTNAME, buffer, ctypes.byref(size))
        node = buffer.value
    else:
        node = os.uname().nodename
    return "" if node == "unknown" else node


def system() -> str:
    """Return the operating system's name and version, such as "Windows 10.0.22631"."""
    if sys.platform == "win32":
        version = sys.getwindowsversion()
        description = f"Windows {version.major}.{version.minor}.{version.build}"
    else:
        description = f"{os.uname().sysname} {os.uname().release}"
    return description


def volume_serial(folder: Path) -> int:
    """Return the serial number of the Windows volume that holds a folder, or 0 if it is not known."""
    if not folder.drive:
        return 0
    try:
        return Path(folder.anchor).stat().st_dev & 0xFFFFFFFF  # Python 3.12 and later may give 64 bits
    except OSError:
        return 0
