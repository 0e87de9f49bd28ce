"""Which files of the Windows build are given to the signing command."""

import importlib
import struct
import sys

import pytest
from support import ROOT


def binary(path, signed=False, bits=64):
    """Write the headers of a Windows binary, as Microsoft's description of the PE format lays them out."""
    magic, directories = (0x20B, 112) if bits == 64 else (0x10B, 96)
    optional = struct.pack("<H", magic).ljust(directories, b"\0") + b"\xff" * 32
    certificate_table = struct.pack("<II", 4096, 1200) if signed else bytes(8)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(
        b"MZ".ljust(60, b"\0") + struct.pack("<I", 64) + b"PE\0\0" + bytes(20) + optional + certificate_table
    )
    return path


@pytest.fixture
def signing(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    return importlib.import_module("signing")


@pytest.mark.parametrize("bits", [32, 64])
def test_every_unsigned_binary_is_found_and_signed_ones_are_left_alone(signing, tmp_path, bits):
    unsigned = [binary(tmp_path / name, bits=bits) for name in ("Innage.exe", "lib/deep/md.pyd", "lib/OTHER.DLL")]
    binary(tmp_path / "lib/Qt6Core.dll", signed=True, bits=bits)
    (tmp_path / "lib/notes.txt").write_text("MZ")
    assert set(signing.unsigned_binaries(tmp_path)) == set(unsigned)


def test_the_build_stops_if_the_command_leaves_a_file_unsigned(signing, tmp_path):
    binary(tmp_path / "lib/md.pyd")
    with pytest.raises(SystemExit, match=r"md\.pyd"):
        signing.sign_folder(tmp_path, f'"{sys.executable}" -c pass')
