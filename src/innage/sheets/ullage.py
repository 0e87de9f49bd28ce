"""A cargo sheet from an existing ullage report, and a quantity report to a workbook."""

import re
from decimal import Decimal
from itertools import zip_longest
from pathlib import Path

from innage.engine.errors import InnageError
from innage.liquids import methods
from innage.sheets import layout as layouts
from innage.sheets import writing
from innage.sheets.headings import read_heading
from innage.sheets.layout import Column, Layout, cell_text, is_number
from innage.sheets.source import Row
from innage.survey import columns
from innage.survey.job import MOST_TANKS, Job, without_units
from innage.survey.tank import TOTAL_ROW
from innage.worksheet import numbers, render
from innage.worksheet.calculation import Calculation, Fact
from innage.worksheet.fields import Choice, Context, Measure, Texts, with_unit
from innage.worksheet.numbers import NumberError
from innage.worksheet.spelling import fold, unit_of

FIELDS = (*columns.TYPED, methods.COMMODITY._replace(required=False))
_KINDS = {field.name: field.kind for field in FIELDS}
_SIGNATURE = re.compile(
    r"officer|surveyor|inspector|master|captain|mate\b|sign|witness|represent|remark|note|date|stamp"
)
_FOOTER = re.compile(r"prepared|checked|approved|generated|exported|printed|source:|page \d|\brows\b|^# |___|\.{4}")
_OTHER_FIGURE = re.compile(r"b/l|\bbol\b|lading|figure|differ|quantity|loaded|discharged")


def read_job(layout: Layout, settings: Texts, context: Context) -> Job:
    """The tanks, written with the context's decimal mark, and a note of everything that was passed over."""
    layouts.check(layout, FIELDS, {})
    headed = {column.field: column.heading for column in layout.used}
    words = set(read_heading(headed["tov"]).words)
    if "free_water" in headed and ("gov" in words or {"gross", "observed"} <= words):
        raise InnageError(
            f'"{headed["tov"]}" has its free water deducted already. '
            f'Leave out the column "{headed["free_water"]}" (--column "HEADING="), or add one for the TOV.'
        )
    layout = layouts.settle_marks(layout, FIELDS, context.mark)
    notes = layouts.cautions(layout, FIELDS)
    settings = {name: text for name, text in settings.items() if text}
    if base := layouts.base_from(layout, settings.get("base", "")):
        settings["base"] = base
    tanks = _tanks(layout, context.mark, notes)
    _settle_commodity(tanks, settings, context, notes)
    for name in ("tov", "temperature", "density"):
        units = (unit_of(numbers.split(row.get(name, ""))[1]) for row in tanks)
        if unit := next((unit for unit in units if unit in _KINDS[name].units), None):
            settings.setdefault(columns.UNITS[name], unit)
    shares = [_number(row.get("sediment", ""), context.mark) for row in tanks if "%" not in row.get("sediment", "")]
    if not layout.sheet.separator and 0 < max(filter(None, shares), default=0) < Decimal("0.02"):
        notes.append(
            "S&W is below 0.02 % throughout. Cells formatted as per cent in xls or ods read 100 times too low."
        )
    for name in ("tov", "temperature", "density"):
        if columns.UNITS[name] not in settings and any(is_number(row.get(name, "")) for row in tanks):
            raise InnageError(f'The {name} column has no unit. Give it one (--column "HEADING={name} UNIT").')
    return Job(settings, tuple(without_units(row, settings) for row in tanks), notes=tuple(notes))


def _tanks(layout: Layout, mark: str, notes: list[str]) -> list[dict[str, str]]:
    """A row is passed over only if it is plainly no tank. One in doubt is kept, and then stops the totals."""
    tanks: list[dict[str, str]] = []
    trailing: dict[str, dict[str, str]] = {}  # doubtful rows below the table, unless another tank follows
    totalled = signed = whole = False
    since, running, previous, stray = Decimal(0), Decimal(0), layout.start, ""
    for number, row in layout.data():
        cells = {c.field: text for c in layout.used if (text := _text(row, c, mark, number))}
        texts = list(filter(None, map(cell_text, row)))
        words, gap, previous = " ".join(texts)[:60], number > previous + 1, number
        label, tov = fold(cells.get("tank") or words).strip(), _number(cells.get("tov", ""), mark)
        has = {name for name in ("tov", "temperature", "density") if is_number(cells.get(name, ""))}
        adds_up = len(tanks) > 1 and tov and any(abs(tov - part) <= abs(tov) / 10_000 for part in (running, since))
        unnamed = "tank" not in cells and (has == {"tov"} or all("tank" in each for each in tanks))
        wordy = not has and not re.search("[0-9]", words)
        if TOTAL_ROW.fullmatch(label) or (adds_up and (unnamed or any(map(TOTAL_ROW.fullmatch, texts)))):
            if tov and not adds_up and tov != running and not label.startswith("av"):
                notes.append(f"Row {number} gives a total TOV of {tov:f}, but the tanks add up to {running:f}.")
            whole = not re.search(r"sub|port|st(ar)?b|cent|wing|slop", label)
            totalled, since, stray = "sub" not in label, Decimal(0), ""
        elif not has and (_FOOTER.search(label) or (_SIGNATURE.search(label) and (wordy or ":" in words or totalled))):
            signed = bool(tanks)
        elif (
            (not has and signed)
            or (wordy and gap and tanks)
            or (totalled and (len(has) < 2 or _OTHER_FIGURE.search(label)))
        ):
            trailing[f'Row {number}, below the table, was not taken as a tank: "{words}".'] = cells or {"tank": words}
        elif any(map(cell_text, row[len(layout.columns) :])):
            raise InnageError(f"Row {number} has more cells than there are headings: is a comma splitting a number?")
        else:
            if totalled and whole:
                stray = f'Row {number}, "{words}", looks like a tank, but stands below the total. Move or delete it.'
            tanks += [*trailing.values(), cells or {"tank": words}]
            trailing, totalled, signed = {}, False, False
            since, running = since + (tov or 0), running + (tov or 0)
        if len(tanks) + len(trailing) > MOST_TANKS:
            raise InnageError(f"The sheet has more tanks than the limit of {MOST_TANKS}.")
    if stray:
        raise InnageError(stray)
    notes += trailing
    return tanks


def _text(row: Row, column: Column, mark: str, number: int) -> str:
    cell, beside = (*row[column.place : column.place + 2], "", "")[:2]
    kind = _KINDS[column.field]
    if not isinstance(kind, Measure):
        return " ".join(cell_text(cell).split())
    unit = cell_text(beside) if column.units_beside else "" if column.unit == "%" else column.unit
    text = with_unit(cell_text(cell, mark), unit)
    if not isinstance(cell, str):
        return text
    if column.mark == numbers.UNDECIDED:
        try:
            kind.read(text, Context(column.mark))
        except NumberError as error:
            raise InnageError(f'Row {number}: {column.field} "{text[:40]}" {error}') from None
    return numbers.restate(text, column.mark or mark, mark)


def _number(text: str, mark: str) -> Decimal | None:
    try:
        return numbers.parse(numbers.split(text)[0], mark)[0]
    except NumberError:
        return None


def _settle_commodity(
    tanks: list[dict[str, str]], settings: dict[str, str], context: Context, notes: list[str]
) -> None:
    kind = _KINDS["commodity"]
    assert isinstance(kind, Choice)
    names = {row.pop("commodity", "") for row in tanks}
    keys = {kind.key(name) or (name if name in context.products else None) for name in names if name}
    known = sorted(filter(None, keys))
    if len(known) > 1:
        raise InnageError(f"The sheet holds several commodities ({', '.join(known)}). Make a sheet for each.")
    if known and None not in keys:
        settings.setdefault("commodity", known[0])
    if known and (chosen := settings.get("commodity")) and (kind.key(chosen) or chosen) != known[0]:
        notes.append(f"The sheet names the commodity {known[0]}, but {chosen} was chosen.")
    elif len(names - {""}) > 1 and None in keys:
        notes.append(f"The sheet names several grades, all worked as one commodity: {', '.join(sorted(names - {''}))}.")


def export(path: Path, calculation: Calculation) -> None:
    """A sheet for each table. Those of the tanks hold every input, and can be imported again."""
    sheets: dict[str, list[Row]] = {}
    base = calculation.facts[Fact.BASE]
    for table, tanks in zip_longest(calculation.tables, filter(None, (calculation.opening, calculation.tanks))):
        rows = writing.table_rows(table)
        for name in (f.name for f in columns.SHORE if any(f.name in tank.inputs for tank in tanks or ())):
            typed = [name, *(tank.inputs.get(name, "") for tank in tanks or ()), ""]
            rows = [[*row, text] for row, text in zip(rows, typed, strict=True)]
        rows[0] = [re.sub("^Density(?!, (API|RD))", f"Density at {base}", heading) for heading in rows[0]]
        sheets[re.sub(r"[^\w ]", "", table.title)[:31].strip()] = rows
    results = render.results_table(calculation.results)
    sheets["Results"] = [*writing.table_rows(results), (), *render.particulars(calculation)]
    sheets["Results"] += [("Warning", warning) for warning in calculation.warnings]
    if path.suffix.lower() == ".xlsx":
        writing.write_xlsx(path, dict(sheets))
    else:
        tables = [row for name, rows in sheets.items() if name.endswith(("Tanks", " tanks")) for row in rows]
        writing.write(path, tables, mark=calculation.context.mark)
