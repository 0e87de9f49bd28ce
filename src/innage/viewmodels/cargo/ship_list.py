"""The list from which a job's capacity tables are chosen."""

from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.storage import ship_library

_NO_SHIP = ""
_JOB_EDITION = "\n"  # This is the key of an edition that only the job has. No ship can have this name.
IMPORT = "\n\n"  # This is the key of the option that opens the library. It is offered while the library is empty.


class ShipList:
    """The library's ships, and the job's own edition of a ship if that is not the newest.

    `labels` has the label of each option by its key, and `key` is the option that is selected.
    """

    def __init__(self) -> None:
        self.labels: dict[str, str] = {}
        self.key = _NO_SHIP
        self._job_ship: Ship | None = None

    def refresh(self, ship: Ship | None) -> None:
        """Read the library again, and select the option for this ship."""
        editions = _newest_editions()
        self._job_ship = ship
        self.labels = {_NO_SHIP: "None: typed volumes"} | {name: name for name in editions}
        if ship is None:
            self.key = _NO_SHIP
        elif ship.whole and editions.get(ship.name) == ship.edition:
            self.key = ship.name
        else:
            self.key = _JOB_EDITION
            description = "as this job had it" if ship.whole else "the rows in this job"
            self.labels[_JOB_EDITION] = f"{ship.name}: {description}"
        if not editions:
            self.labels[IMPORT] = "Import tables…"

    def was_made_for(self, ship: Ship | None) -> bool:
        return bool(self.labels) and ship is self._job_ship

    def ship(self, key: str) -> Ship | None:
        """Return the tables that an option stands for. Raise if they cannot be read."""
        if key == _NO_SHIP:
            return None
        if key == _JOB_EDITION:
            return self._job_ship
        return ship_library.get(key)


def _newest_editions() -> dict[str, str]:
    try:
        return {entry.name: entry.edition for entry in ship_library.entries()}
    except InnageError:  # The Ships dialog says what is wrong with the library.
        return {}
