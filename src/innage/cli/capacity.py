"""The `innage capacity` command, which imports, lists, shows, exports and removes ships' and terminals' tables."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import click

from innage.cli import capacity_rename, import_options, options
from innage.engine.capacity import Gauge, Ship, TableKind
from innage.engine.errors import InnageError
from innage.gauging.fields import MEASURES
from innage.importers.capacity import importer, meanings, units
from innage.importers.capacity.reading import CapacityReading
from innage.importers.core.questions import Answers, ColumnMeaning
from innage.storage import ship_library, ships, tank_particulars, voyage_history
from innage.worksheet import lengths
from innage.worksheet.fields import Choice, Field, FieldType
from innage.worksheet.numbers import MARKS


class _Report(NamedTuple):
    """The descriptions of the new capacity tables, and the warnings, that are printed after an import."""

    tables: list[str]  # how each new table was understood
    warnings: list[str]
    unread: Sequence[str] = ()  # the tanks that could not be read
    recalled: bool = False  # Answers that were remembered for the layout were used.


def _choice(name: str, keys: tuple[str, ...], help_text: str) -> Field:
    return Field(name, name, Choice({key: key for key in keys}), help_text)


_SIGNS = ("positive", "negative")
_WAYS = ("added", "subtracted")
_SCALES = ("1000", "100", "10", "1", "0.1", "0.01", "0.001")
_CORRECTION_UNITS = lengths.UNITS + units.VOLUME_UNITS
_ANSWERS = (
    Field("tank", "Tank", FieldType(), "The name of the file's tank, or the one to take from it."),
    _choice("holds", tuple(TableKind), "Volumes, or corrections for trim or for list."),
    _choice("gauge", tuple(Gauge), "What the table is entered with."),
    _choice("gauge_unit", units.GAUGE_UNITS, "Of its gauges."),
    _choice("volume_unit", units.VOLUME_UNITS, "Of its volumes."),
    _choice("scale", _SCALES, "The factor by which its volumes are multiplied."),
    Field("full_capacity", "Full capacity", FieldType(), "Of a table of empty volumes, in the table's unit."),
    _choice("correction_unit", _CORRECTION_UNITS, "Of its corrections: a length or a volume."),
    _choice("trim_correction_unit", _CORRECTION_UNITS, "The same, for trim only."),
    _choice("list_correction_unit", _CORRECTION_UNITS, "The same, for list only."),
    _choice("corrections", _WAYS, "How its corrections are applied."),
    _choice("trim_corrections", _WAYS, "The same, for trim only."),
    _choice("list_corrections", _WAYS, "The same, for list only."),
    _choice("stern", _SIGNS, "The sign of its columns that are by the stern."),
    _choice("port", _SIGNS, "The sign of its columns that are to port."),
    _choice("trim_unit", lengths.UNITS, "Of its trims. Default: m, or ft for a table in feet."),
    Field("trims", "Trims", FieldType(), 'Its trims, in place of its headings, such as "1 m head,0,1 m stern".'),
    Field("volumes", "Volumes", FieldType(), "The heading of its column of volumes."),
    _choice("file_mark", tuple(MARKS), "The file's decimal mark, where its figures do not show it."),
)
_COLUMN_HELP = (
    'Say what a column is, such as "1=innage m", "2=part cm", "3=volume m3 at 1 m stern" or '
    f'"4=correction mm at 2 port". [{", ".join(filter(None, meanings.FIELDS))}, unused]'
)


@click.group()
def capacity() -> None:
    """Keep the capacity tables of ships and terminals."""


def _import(**arguments: Any) -> None:
    before = ship_library.find(arguments["name"])
    if ships.is_ship_file(arguments["file"]):
        ship, report = _import_ship_file(arguments["name"], arguments["file"], before)
    else:
        ship, report = _import_tables(arguments, before)
    if arguments["json"]:
        summary = {"name": ship.name, "edition": ship.edition, "tanks": list(ship.tanks), "warnings": report.warnings}
        click.echo(json.dumps({**summary, "unread": list(report.unread), "recalled": report.recalled}))
    else:
        warnings = [f"Warning: {warning}" for warning in report.warnings]
        recalled = [import_options.RECALLED] if report.recalled else []
        click.echo("\n".join([*report.tables, *recalled, *warnings, f"Saved {_title(ship)}."]))


def _import_ship_file(name: str, path: Path, before: Ship | None) -> tuple[Ship, _Report]:
    """Save an exported ship, its voyages and its particulars under `name`, and return the ship with any warnings.

    Its tanks replace all those of `before`, which is the ship that has this name now.
    """
    exported, voyages, particulars = ships.load(path)
    ship = ship_library.make_ship(name, exported.tanks)
    warnings = []
    if before and (dropped := [tank for tank in before.tanks if tank not in ship.tanks]):
        warnings.append(f"These tanks are not in the file, and are no longer offered: {', '.join(dropped)}.")
    ship_library.save(ship, before)
    warnings += voyage_history.adopt(ship.name, voyages)
    warnings += tank_particulars.adopt(ship.name, particulars)
    return ship, _Report([], warnings)


def _import_tables(arguments: options.Arguments, before: Ship | None) -> tuple[Ship, _Report]:
    """Add the tables in a file or a folder to the ship, and save it."""
    answers = _answers(arguments)
    mark = options.context(arguments).mark
    name = before.name if before else arguments["name"]
    with options.progress() as progress:
        reading = CapacityReading.open(arguments["file"], arguments["encoding"], progress)
        if arguments["sheet"]:
            reading.keep_sheet(arguments["sheet"])
        if arguments["across"]:
            reading.turn(arguments["rows"])
        if arguments["forget"]:
            reading.forget(name)
        pointing = Answers(settings=answers, table_rows=None if arguments["across"] else arguments["rows"])
        pointing = pointing._replace(columns=_columns(arguments["column"], reading, pointing))
        found = reading.find(pointing, progress=progress)
        tables = reading.build(importer.select_tank(found, answers.get("tank", "")), answers, mark, name, progress)
    result = importer.add_to_ship(name, before, tables, importer.read_measures(answers, mark))
    ship_library.save(result.ship, before)
    reading.remember()
    descriptions = [f"{raw.tank or raw.source}: {importer.describe_table(built.table)}" for raw, built in tables]
    unread = [] if "tank" in answers else reading.unread
    unused = reading.unused()
    for remark in unused.remarks:
        click.echo(remark, err=True)
    warnings = [*result.warnings, *result.changes, *unused.warnings]
    warnings += [f"Tank {tank} could not be read. {reason}" for tank, reason in unread]
    return result.ship, _Report(descriptions, warnings, [tank for tank, _ in unread], reading.recalled)


def _columns(texts: Sequence[str], reading: CapacityReading, pointing: Answers) -> dict[int, ColumnMeaning]:
    """Return the meanings that --column gives, by the columns' positions. A column has a number or a heading."""
    columns = {}
    for text in texts:
        name, equals, meaning = text.rpartition("=")
        position = reading.position_of(name.strip(), pointing) if equals else None
        if position is None:
            raise InnageError(f'column "{text}" must start with one heading of the file, or its number, and then =')
        columns[position] = meanings.parse(meaning)
    return columns


def _answers(arguments: options.Arguments) -> dict[str, str]:
    """Return the answers that the flags give, with each choice in its standard spelling.

    "subtract" is always answered, with "no" if its flag is absent. Raise an error if a choice is unknown.
    """
    answers = options.inputs((*_ANSWERS, *MEASURES), arguments)
    answers["subtract"] = "yes" if arguments["subtract"] else "no"
    for field in _ANSWERS:
        if field.name in answers and isinstance(field.kind, Choice):
            text = answers[field.name]
            key = text if text in field.kind.options else field.kind.key(text)
            if not key:
                allowed = ", ".join(field.kind.options)
                raise InnageError(f'{field.name.replace("_", "-")} "{text}" must be one of: {allowed}')
            answers[field.name] = key
    return answers


capacity.add_command(
    click.Command(
        "import",
        callback=_import,
        params=[
            click.Argument(["name"]),
            click.Argument(["file"], type=options.PATH),
            *options.flags((*_ANSWERS, *MEASURES)),
            click.Option(["--subtract"], is_flag=True, help="Its corrections are subtracted. Default: added."),
            click.Option(["--sheet"], help="Read only this sheet of a workbook, by name or number."),
            options.ROWS,
            click.Option(["--across"], is_flag=True, help="The table runs across: each of its rows is a column."),
            click.Option(["--column"], multiple=True, metavar="NUMBER=MEANING", help=_COLUMN_HELP),
            click.Option(["--forget"], is_flag=True, help="Drop the answers remembered for this layout."),
            options.ENCODING,
            options.DECIMAL_MARK,
            options.JSON,
        ],
        help="Add the tables in FILE, or in a folder, to the ship or terminal NAME. FILE may be an exported ship.",
    )
)


capacity.add_command(capacity_rename.rename)


def _title(ship: Ship) -> str:
    return f"{ship.name}, edition {ship.edition[:8]}, tanks: {len(ship.tanks)}"


@capacity.command("list")
def list_ships() -> None:
    """List the ships and terminals, one on each line."""
    for entry in ship_library.entries():
        click.echo(
            f"{entry.name}  tanks: {entry.tanks}  edition {entry.edition[:8]} of {entry.imported[:10]}  "
            f"editions kept: {entry.editions}"
        )


@capacity.command()
@click.argument("name")
def show(name: str) -> None:
    """Show each tank's tables, with their signs in words and what looks wrong in them."""
    ship = ship_library.get(name)
    click.echo(_title(ship))
    for tank in ship.tanks.values():
        lines = [importer.describe_table(table) for table in tank.tables.values()]
        for field in MEASURES:
            if field.name in tank.measures:
                lines.append(f"{field.label.lower()} {lengths.written(tank.measures[field.name])}")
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
    ships.save(file, ship_library.get(name), voyage_history.of_ship(name), tank_particulars.load(name, "."))
