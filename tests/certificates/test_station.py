"""A station code belongs to one data folder on one machine, and survives an upgrade."""

import hashlib
import json
import platform
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import pytest
from support import issue

from innage.certificates.register import station
from innage.storage.store import Store

CODES = pytest.mark.parametrize("code", ["", "RTM1"])


def write_station_as_1_1_0(home, machine, folder, chosen):
    """Write the files in which release 1.1.0 kept a station code, and return that code."""
    owner = hashlib.sha256(f"{machine} {folder}".encode()).hexdigest()[:16]
    home.mkdir()
    record = {"owners": {chosen: owner}} if chosen else {"drawn": {owner: "DRAWN2"}}
    (home / "station.json").write_text(json.dumps(record | {"version": 1}))
    Store("settings").update(station=chosen)
    return chosen or "DRAWN2"


def machine_as_1_1_0():
    identifier = ""
    with suppress(OSError):
        if platform.system() == "Windows":
            import winreg

            with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, r"SOFTWARE\Microsoft\Cryptography") as key:
                identifier = winreg.QueryValueEx(key, "MachineGuid")[0]
        else:
            identifier = Path("/etc/machine-id").read_text()
    return f"{identifier} {platform.node()}"


@pytest.fixture
def plug_in(monkeypatch, home):
    """Make the data folder appear on a Windows drive with that letter and volume serial number."""
    resolve, stat = Path.resolve, Path.stat

    def use(letter, serial=0x1234ABCD):
        folder = PureWindowsPath(f"{letter}:/Innage/data")
        volume = SimpleNamespace(st_dev=serial)
        monkeypatch.setattr(Path, "resolve", lambda path, **named: folder if path == home else resolve(path, **named))
        monkeypatch.setattr(
            Path, "stat", lambda path, **named: volume if str(path) == folder.anchor else stat(path, **named)
        )
        return folder

    return use


@pytest.mark.parametrize("command", ["temperature 18C --issue", "verify"])
def test_no_command_calls_uname_which_queries_wmi_on_windows(cli, monkeypatch, command):
    calls = []
    uname = platform.uname
    cli(command)  # imports the libraries, whose own calls are not under test
    monkeypatch.setattr(platform, "uname", lambda: calls.append("uname") or uname())
    cli(command)
    assert calls == []


@CODES
def test_a_code_from_1_1_0_is_kept(cli, home, code):
    expected = write_station_as_1_1_0(home, machine_as_1_1_0(), home.resolve(), code)
    assert issue(cli).startswith(f"{expected}-")


@CODES
def test_a_stick_keeps_its_code_under_another_drive_letter(cli, plug_in, code):
    Store("settings").update(station=code)
    plug_in("E")
    first = issue(cli)
    plug_in("F")
    assert issue(cli) == first.replace("-0001", "-0002")


@CODES
def test_a_stick_from_1_1_0_keeps_its_code_and_can_then_change_its_letter(cli, home, plug_in, code):
    expected = write_station_as_1_1_0(home, station.machine(), plug_in("E"), code)
    first = issue(cli)
    plug_in("F")
    assert [number.split("-")[0] for number in (first, issue(cli))] == [expected, expected]


@CODES
def test_a_copy_on_another_stick_gets_another_code(cli, plug_in, code):
    Store("settings").update(station=code)
    plug_in("E")
    first = issue(cli)
    plug_in("E", serial=0x5678)
    assert issue(cli).split("-")[0] != first.split("-")[0]
