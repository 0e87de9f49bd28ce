"""Renaming a tank of a ship or a terminal in the library."""

from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.gauging import names
from innage.storage import ship_library, ships, tank_particulars, validation


def rename_tank(ship: Ship, tank: str, new_name: str) -> Ship:
    """Save a new edition of a ship in which one tank has another name, and return that edition.

    The tank keeps its place, its tables and its particulars. Raise, and save nothing, if the ship has no such tank, if
    the name cannot be used, or if `ship` is no longer the newest edition.
    """
    old_name = _stored_name(ship, tank)
    new_name = checked_name(ship, old_name, new_name)
    if new_name == old_name:
        return ship
    tanks = [each._replace(name=new_name) if each.name == old_name else each for each in ship.tanks.values()]
    edition = ship_library.make_ship(ship.name, {each.name: each for each in tanks})
    with ship_library.transaction(writing=True) as db:
        ship_library.insert_newest(db, edition, after=ship)
        tank_particulars.move(db, ship.name, old_name, new_name)
    return ship_library.get(ship.name)


def checked_name(ship: Ship, old_name: str, new_name: str) -> str:
    """Return a tank's new name without extra spaces. Raise if it is blank or too long, or means another tank."""
    new_name = " ".join(validation.valid_text(new_name).split())
    if not 0 < len(new_name) <= ships.LONGEST_NAME:
        raise InnageError(f"A tank's name must have from 1 to {ships.LONGEST_NAME} characters.")
    other = names.among(new_name, (name for name in ship.tanks if name != old_name))
    if other == new_name:
        raise InnageError(f"{ship.name} already has a tank {other}. Choose another name.")
    if other:
        raise InnageError(
            f'"{new_name}" means the same as {other}, which {ship.name} already has. Choose another name.'
        )
    return new_name


def _stored_name(ship: Ship, tank: str) -> str:
    if name := names.among(tank, ship.tanks):
        return name
    raise InnageError(f'{ship.name} has no tank "{tank}". Its tanks are {names.listed(ship.tanks)}.')
