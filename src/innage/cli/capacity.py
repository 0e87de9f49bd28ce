"""The `innage capacity` command, which manages the capacity tables of ships and terminals in the library."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import click

from innage.cli import import_options, options
from innage.engine.capacity import Gauge, Ship, TableKind
from innage.engine.errors import InnageError
from innage.gauging.fields import MEASURES
from innage.importers.capacity import importer, meanings, units
from innage.importers.capacity.reading import CapacityReading
from innage.importers.core.questions import Answers, ColumnMeaning
from innage.storage import ship_library, ships, tank_particulars, tank_renaming, voyage_history
from innage.worksheet import lengths
from innage.worksheet.fields import Choice, Field, FieldType
from innage.worksheet.numbers import MARKS


class _Report(NamedTuple):
    """The descriptions of the new capacity tables, and the warnings, that are printed after an import."""

    tables: list[str]  # Each line says how a new table was understood.
    warnings: list[str]
    unread: Sequence[str] = ()  # These tanks could not be read.
    recalled: bool = False  # Answers that were remembered for the layout were used.


def _choice(name: str, keys: tuple[str, ...], help_text: str) -> Field:
    return Field(name, name, Choice({key: key for key in keys}), help_text)


_SIGNS = ("positive", "negative")
_WAYS = ("added", "subtracted")
_SCALES = ("1000", "100", "10", "1", "0.1", "0.01", "0.001")
_CORRECTION_UNITS = lengths.UNITS + units.VOLUME_UNITS
_ANSWERS = (
    Field("tank", "Tank", FieldType(), "The name for the file's only tank, or the one tank to import from it."),
    _choice("holds", tuple(TableKind), "Whether the table has volumes, trim corrections or list corrections."),
    _choice("gauge", tuple(Gauge), "Whether the table's gauges are ullages or innages."),
    _choice("gauge_unit", units.GAUGE_UNITS, "The unit of the gauges."),
    _choice("volume_unit", units.VOLUME_UNITS, "The unit of the volumes."),
    _choice("scale", _SCALES, "The factor by which the volumes are multiplied."),
    Field(
        "full_capacity",
        "Full capacity",
        FieldType(),
        "The full volume, if the table gives the empty space. Use its unit.",
    ),
    _choice("correction_unit", _CORRECTION_UNITS, "The unit of the corrections: a length or a volume."),
    _choice("trim_correction_unit", _CORRECTION_UNITS, "The unit of the trim corrections only."),
    _choice("list_correction_unit", _CORRECTION_UNITS, "The unit of the list corrections only."),
    _choice("corrections", _WAYS, "How the corrections are applied."),
    _choice("trim_corrections", _WAYS, "How the trim corrections are applied."),
    _choice("list_corrections", _WAYS, "How the list corrections are applied."),
    _choice("stern", _SIGNS, "The sign that the headings use for a trim by the stern."),
    _choice("port", _SIGNS, "The sign that the headings use for a list to port."),
    _choice("trim_unit", lengths.UNITS, "The unit of the trims. Default: m, or ft for a table in feet."),
    Field("trims", "Trims", FieldType(), 'The trims to use instead of the headings, such as "1 m head,0,1 m stern".'),
    Field("volumes", "Volumes", FieldType(), "The heading of the column of volumes."),
    _choice("file_mark", tuple(MARKS), "The file's decimal mark, if its figures do not show it."),
)
_COLUMN_HELP = (
    'Say what a column is, such as "1=innage m", "2=part cm", "3=volume m3 at 1 m stern" or '
    f'"4=correction mm at 2 port". [{", ".join(filter(None, meanings.FIELDS))}, unused]'
)


@click.group()
def capacity() -> None:
    """Manage the capacity tables of ships and terminals."""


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
            raise import_options.unknown_column(text)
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
            click.Option(["--subtract"], is_flag=True, help="Subtract the corrections. By default, they are added."),
            click.Option(["--sheet"], help="Read only this sheet of a workbook, by name or number."),
            options.ROWS,
            click.Option(["--across"], is_flag=True, help="The table is sideways: read each row as a column."),
            click.Option(["--column"], multiple=True, metavar="NUMBER=MEANING", help=_COLUMN_HELP),
            options.FORGET,
            options.ENCODING,
            options.DECIMAL_MARK,
            options.JSON,
        ],
        help="Add the tables in FILE, or in a folder, to the ship or terminal NAME. FILE may be an exported ship.",
    )
)


@capacity.command()
@click.argument("name")
@click.argument("tank")
@click.argument("new_name", metavar="NEW-NAME")
def rename(name: str, tank: str, new_name: str) -> None:
    """Rename a TANK of the ship or terminal NAME. Saved jobs and certificates keep the old name."""
    ship = tank_renaming.rename_tank(ship_library.get(name), tank, new_name)
    click.echo(f"Saved {_title(ship)}.")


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
    """Show each tank's tables, with the meaning of their signs and any doubtful cells."""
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
    """Remove a ship, with all its editions. Jobs and certificates keep the rows that they used."""
    ship_library.remove(name)


@capacity.command()
@click.argument("name")
@click.argument("file", type=options.PATH)
def export(name: str, file: Path) -> None:
    """Write a ship to one FILE, which a colleague can import."""
    ships.save(file, ship_library.get(name), voyage_history.of_ship(name), tank_particulars.load(name, "."))
