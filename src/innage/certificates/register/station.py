"""The code that starts a certificate's number, which belongs to one data folder on one machine.

It is kept beside the register and not in it, so that no backup carries it to another laptop.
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
    """The system's own identifier, with the machine's name, which tells apart two that were cloned from one disk."""
    return f"{computer.identifier()} {computer.name()}"


def _owner_of(location: str) -> str:
    return hashlib.sha256(f"{machine()} {location}".encode(errors="replace")).hexdigest()[:16]


def _here() -> str:
    """Identify this folder on this machine. A stick is known by its serial number, because its letter changes."""
    folder = paths.home().resolve()
    if paths.is_movable() and (serial := computer.volume_serial(folder)):
        return _owner_of(f"{serial:08X}{str(folder).removeprefix(folder.drive)}")
    return _here_by_path()


def _here_by_path() -> str:
    """Identify this folder as release 1.1.0 did, so that its code is kept."""
    return _owner_of(str(paths.home().resolve()))


def _drawn_codes(store: Store) -> dict[str, str]:
    """Return the drawn codes by owner, with this folder's code from 1.1.0 moved to its present owner."""
    drawn = store.texts("drawn")
    if _here() not in drawn and _here_by_path() in drawn:
        drawn[_here()] = drawn.pop(_here_by_path())
    return drawn


def validate(code: str) -> None:
    if not re.fullmatch("[A-Z0-9]{2,8}", code):
        raise InnageError(f'station "{code}" must be 2 to 8 capital letters or digits')


def is_foreign(chosen: str) -> bool:
    """Whether the code in the settings came with a folder that was copied or moved from elsewhere."""
    return Store("station").texts("owners").get(chosen, _here()) not in (_here(), _here_by_path())


def claim(code: str) -> None:
    store = Store("station")
    if store.texts("owners").get(code) != _here():
        store.update(owners=store.texts("owners") | {code: _here()})


def inherit(drawn: str) -> None:
    """Keeps the code that version 1 of the register drew, unless this folder has one already."""
    store = Store("station")
    if not store.texts("drawn"):
        store.update(drawn={_here(): drawn})


def code(chosen: str) -> str:
    """The user's own code if it is this folder's, or else one drawn for it. Call it under the register's lock."""
    if chosen and not is_foreign(chosen):
        validate(chosen)
        claim(chosen)
        return chosen
    store = Store("station")
    drawn = _drawn_codes(store)
    if _here() not in drawn:
        drawn[_here()] = "".join(secrets.choice(_LETTERS) for _ in range(6))
    if drawn != store.texts("drawn"):
        store.update(drawn=drawn)
    return drawn[_here()]


def caution(chosen: str) -> str:
    drawn = _drawn_codes(Store("station"))
    if not (is_foreign(chosen) if chosen else drawn and _here() not in drawn):
        return ""
    instead = f" in place of {chosen}. If no other laptop uses {chosen}, set it again" if chosen else ""
    return (
        "The data folder has been copied or moved here. "
        f"So that no number is given twice, a new station code is used{instead}."
    )


def last_given(series: str) -> int:
    """The highest sequence given under a code and year, even if an older register has since been put in place."""
    last = Store("station").record("last").get(series)
    return last if isinstance(last, int) else 0


def knows_of_certificates() -> bool:
    """Return whether a certificate has ever been issued in this data folder, or restored to it."""
    return bool(Store("station").record("last"))


def note_restored(sequences: dict[str, int]) -> None:
    """Record the highest restored sequence of each code and year. Call it under the register's lock."""
    store = Store("station")
    highest = {series: max(sequence, last_given(series)) for series, sequence in sequences.items()}
    store.update(last=store.record("last") | highest)


def latest_number() -> str:
    return Store("station").get("latest", "")


def note_given(number: str, series: str, sequence: int) -> None:
    """Call it under the register's lock, once the issue is committed."""
    store = Store("station")
    store.update(latest=number, last=store.record("last") | {series: max(sequence, last_given(series))})
