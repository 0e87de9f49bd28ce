"""The station code, which starts a certificate's number and belongs to one data folder on one machine.

The code and the last issued numbers are kept in the station file. That file is beside the register and not in it, so
that no backup carries the code to another laptop.
"""

import hashlib
import re
import secrets

from innage.engine.errors import InnageError
from innage.storage import machine as computer
from innage.storage import paths
from innage.storage.store import Store

_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789"


def machine() -> str:
    """Return the system's identifier and the machine's name. The name distinguishes machines cloned from one disk."""
    return f"{computer.identifier()} {computer.name()}"


def _owner_of(location: str) -> str:
    """Return a folder ID: a short digest of this machine's identity and the `location` of a data folder.

    The station file uses these IDs to record which data folder each station code belongs to.
    """
    return hashlib.sha256(f"{machine()} {location}".encode(errors="replace")).hexdigest()[:16]


def _this_folder() -> str:
    """Return the ID of the current data folder on this machine.

    On a USB drive, the ID uses the drive's serial number instead of its letter, because the letter can change.
    """
    folder = paths.home().resolve()
    if paths.is_movable() and (serial := computer.volume_serial(folder)):
        return _owner_of(f"{serial:08X}{str(folder).removeprefix(folder.drive)}")
    return _this_folder_by_path()


def _this_folder_by_path() -> str:
    """Return the ID of the current data folder, made from its full path. Release 1.1.0 made every ID this way."""
    return _owner_of(str(paths.home().resolve()))


def _drawn_codes(store: Store) -> dict[str, str]:
    """Return the randomly generated station codes in the station file, by the ID of each code's data folder.

    If this folder's code is stored under the ID that 1.1.0 used, it is returned under the folder's present ID.
    """
    drawn = store.texts("drawn")
    if _this_folder() not in drawn and _this_folder_by_path() in drawn:
        drawn[_this_folder()] = drawn.pop(_this_folder_by_path())
    return drawn


def validate(code: str) -> None:
    if not re.fullmatch("[A-Z0-9]{2,8}", code):
        raise InnageError(f'The station code "{code}" must be 2 to 8 capital letters or digits.')


def is_foreign(chosen: str) -> bool:
    """Return whether the station code `chosen` is recorded as belonging to another folder or machine.

    That happens when the data folder was copied or moved here.
    """
    owner = Store("station").texts("owners").get(chosen)
    return owner is not None and owner not in (_this_folder(), _this_folder_by_path())


def claim(code: str) -> None:
    """Record that a code that the user chose belongs to this folder."""
    store = Store("station")
    if store.texts("owners").get(code) != _this_folder():
        store.update(owners=store.texts("owners") | {code: _this_folder()})


def inherit(drawn: str) -> None:
    """Give this data folder `drawn`, the random station code from a register of version 1.

    Nothing changes if the station file already has a random code.
    """
    store = Store("station")
    if not store.texts("drawn"):
        store.update(drawn={_this_folder(): drawn})


def code(chosen: str) -> str:
    """Return the station code for new certificates, and record that it belongs to this data folder.

    This is `chosen`, the code in the user's settings, unless that is blank or belongs to another folder. Otherwise it
    is the folder's random code, which is generated on first use. Call this while holding the register's lock.
    """
    if chosen and not is_foreign(chosen):
        validate(chosen)
        claim(chosen)
        return chosen
    store = Store("station")
    drawn = _drawn_codes(store)
    if _this_folder() not in drawn:
        drawn[_this_folder()] = "".join(secrets.choice(_LETTERS) for _ in range(6))
    if drawn != store.texts("drawn"):
        store.update(drawn=drawn)
    return drawn[_this_folder()]


def moved_folder_warning(chosen: str) -> str:
    """Return a warning if the data folder was copied or moved and so gets a new code, or else an empty string."""
    if chosen:
        has_moved = is_foreign(chosen)
    else:
        drawn = _drawn_codes(Store("station"))
        has_moved = bool(drawn) and _this_folder() not in drawn
    if not has_moved:
        return ""
    instead = f" in place of {chosen}. If no other laptop uses {chosen}, set it again" if chosen else ""
    return (
        "The data folder has been copied or moved here. "
        f"So that no number is given twice, a new station code is used{instead}."
    )


def last_sequence(series: str) -> int:
    """Return the highest sequence number issued for a code and year, even if the register is now an older copy."""
    last = Store("station").record("last").get(series)
    return last if isinstance(last, int) else 0


def knows_of_certificates() -> bool:
    """Return whether a certificate has ever been issued in this data folder, or restored to it."""
    return bool(Store("station").record("last"))


def note_restored(sequences: dict[str, int]) -> None:
    """Record the highest restored sequence of each code and year. Call it under the register's lock."""
    store = Store("station")
    highest = {series: max(sequence, last_sequence(series)) for series, sequence in sequences.items()}
    store.update(last=store.record("last") | highest)


def latest_number() -> str:
    return Store("station").get("latest", "")


def note_issued(number: str, series: str, sequence: int) -> None:
    """Record an issued number in the station file. Call it under the register's lock, after the issue is committed.

    `series` is the number's station code and year, such as "AB-2025", and `sequence` is its last part.
    """
    store = Store("station")
    store.update(latest=number, last=store.record("last") | {series: max(sequence, last_sequence(series))})
