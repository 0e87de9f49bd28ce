"""`innage capacity`: the library of ships' and terminals' tables."""

import json
from pathlib import Path
from typing import Any

import click

from innage.cli import options
from innage.engine.capacity import Gauge, Ship, TableKind
from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES
from innage.gauging.fields import MEASURES
from innage.importers.capacity import blocks, importer, raw_table
from innage.storage import ship_library, ships, voyage_history
from innage.worksheet import lengths
from innage.worksheet.fields import Choice, Field, FieldType
from innage.worksheet.numbers import MARKS


def _choice(name: str, keys: tuple[str, ...], text: str) -> Field:
    return Field(name, name, Choice({key: key for key in keys}), text)


_SIGNS = ("positive", "negative")
_ANSWERS = (
    Field("tank", "Tank", FieldType(), "The name of the file's tank, or the one to take from it."),
    _choice("holds", tuple(TableKind), "Volumes, or corrections for trim or for list."),
    _choice("gauge", tuple(Gauge), "What the table is entered with."),
    _choice("gauge_unit", lengths.UNITS, "Of its gauges."),
    _choice("volume_unit", VOLUMES, "Of its volumes."),
    _choice("correction_unit", lengths.UNITS + VOLUMES, "Of its corrections: a length or a volume."),
    _choice("stern", _SIGNS, "The sign of its columns that are by the stern."),
    _choice("port", _SIGNS, "The sign of its columns that are to port."),
    _choice("trim_unit", lengths.UNITS, "Of its trims. Default: m, or ft for a table in feet."),
    Field("trims", "Trims", FieldType(), 'The columns of a table without headings, such as "1 m head,0,1 m stern".'),
    Field("volumes", "Volumes", FieldType(), "The heading of its column of volumes."),
    _choice("file_mark", tuple(MARKS), "The file's decimal mark, where its figures do not show it."),
)


@click.group()
def capacity() -> None:
    """Keep the capacity tables of ships and terminals."""


def _import(**given: Any) -> None:
    before, path = ship_library.find(given["name"]), given["file"]
    voyages: dict[str, dict[str, str]] = {}
    if ships.is_ship_file(path):
        read, voyages = ships.load(path)
        ship, warnings, lines = ship_library.make_ship(given["name"], read.tanks), list[str](), []
        if before and (dropped := [name for name in before.tanks if name not in ship.tanks]):
            warnings.append(f"These tanks are not in the file, and are no longer offered: {', '.join(dropped)}.")
    else:
        said, mark = _answers(given), options.context(given).mark
        with options.progress() as progress:
            found, passed_over = blocks.read_path(path, given["encoding"], progress)
        wanted = raw_table.from_blocks(found, TableKind(said["holds"]) if "holds" in said else None)
        tables = list(importer.build_tables(importer.select_tank(wanted, said.get("tank", "")), said, mark, before))
        name = before.name if before else given["name"]
        ship, warnings, changes = importer.add_to_ship(name, before, tables, importer.read_measures(said, mark))
        warnings += changes + passed_over
        lines = [f"{draft.tank or draft.source}: {importer.describe_table(each.table)}" for draft, each in tables]
    ship_library.save(ship, before)
    warnings += voyage_history.adopt(ship.name, voyages)
    if given["json"]:
        click.echo(json.dumps(_summary(ship) | {"warnings": warnings}))
    else:
        click.echo("\n".join([*lines, *(f"Warning: {text}" for text in warnings), f"Saved {_title(ship)}."]))


def _answers(given: options.Arguments) -> dict[str, str]:
    said = options.inputs((*_ANSWERS, *MEASURES), given) | {"subtract": "yes" if given["subtract"] else "no"}
    for field in _ANSWERS:
        if field.name in said and isinstance(field.kind, Choice):
            if not (key := field.kind.key(said[field.name])):
                raise InnageError(
                    f'{field.flag[2:]} "{said[field.name]}" must be one of: {", ".join(field.kind.options)}'
                )
            said[field.name] = key
    return said


capacity.add_command(
    click.Command(
        "import",
        callback=_import,
        params=[
            click.Argument(["name"]),
            click.Argument(["file"], type=options.PATH),
            *options.flags((*_ANSWERS, *MEASURES)),
            click.Option(["--subtract"], is_flag=True, help="Its corrections are subtracted. Default: added."),
            options.ENCODING,
            options.DECIMAL_MARK,
            options.JSON,
        ],
        help="Add the tables in FILE, or in a folder, to the ship or terminal NAME. FILE may be an exported ship.",
    )
)


def _title(ship: Ship) -> str:
    return f"{ship.name}, edition {ship.edition[:8]}, tanks: {len(ship.tanks)}"


def _summary(ship: Ship) -> dict[str, object]:
    return {"name": ship.name, "edition": ship.edition, "tanks": list(ship.tanks)}


@capacity.command("list")
def list_ships() -> None:
    """A line for each ship or terminal."""
    for entry in ship_library.entries():
        click.echo(
            f"{entry.name}  tanks: {entry.tanks}  edition {entry.edition[:8]} of {entry.imported[:10]}  "
            f"editions kept: {entry.editions}"
        )


@capacity.command()
@click.argument("name")
def show(name: str) -> None:
    """Each tank's tables, with their signs in words and what looks wrong in them."""
    ship = ship_library.get(name)
    click.echo(_title(ship))
    for tank in ship.tanks.values():
        lines = [importer.describe_table(table) for table in tank.tables.values()]
        lines += [
            f"{f.label.lower()} {lengths.written(tank.measures[f.name])}" for f in MEASURES if f.name in tank.measures
        ]
        lines += [f"Warning: {anomaly.text}" for table in tank.tables.values() for anomaly in table.anomalies]
        click.echo("\n  ".join([tank.name, *lines]))


@capacity.command()
@click.argument("name")
def remove(name: str) -> None:
    """Forget a ship, with all its editions. Jobs and certificates keep the rows that they used."""
    ship_library.remove(name)


@capacity.command()
@click.argument("name")
@click.argument("file", type=options.PATH)
def export(name: str, file: Path) -> None:
    """Write a ship to one FILE, which a colleague can import."""
    ships.save(file, ship_library.get(name), voyage_history.of_ship(name))
