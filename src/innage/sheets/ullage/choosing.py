"""Which column is which, where several could be; and what must be asked or said about the columns."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import partial

from innage.engine.units import VOLUMES, Value, degrees, rescale
from innage.sheets.headings import read_heading
from innage.sheets.layout import Column, cell_at, cell_text, holds_numbers, is_number
from innage.sheets.questions import Meaning, Question, column_option
from innage.sheets.source import Row
from innage.sheets.ullage.meanings import FIELDS, HARMLESS, THEIRS, UNKNOWN, WATER_GAUGE, Rank, Sense, sense
from innage.survey.columns import UNITS
from innage.worksheet import numbers
from innage.worksheet.fields import Measure, Texts
from innage.worksheet.spelling import pretty, unit_of

_SEVERAL = ("tank", "parcel", *THEIRS)  # fields that more than one column may have
_NEEDED = ("tov", "temperature", "density")
_DEDUCTIONS = (
    "free_water",
    "roof_volume",
    "roof_deduction",
    "roof_weight",
    "roof_api",
    "tank_factor",
    "shell_reference",
)
_WORDS = {"tov": "observed volume (TOV)", "density": "base density", "sediment": "S&W", "free_water": "free water"}


def assign(texts: list[str], rows: Sequence[Row]) -> tuple[tuple[Column, ...], int]:
    """With points for how much like an ullage report the headings are."""
    columns = choose(texts, rows, {}, {})
    fields = {column.field for column in columns if column.field not in _NEEDED or holds_numbers(rows, column.place)}
    points = sum(3 if field in _NEEDED else 1 for field in fields if field and field not in THEIRS)
    return columns, points


def choose(texts: list[str], rows: Sequence[Row], said: Mapping[int, Meaning], settings: Texts) -> tuple[Column, ...]:
    """`said` is what the user has said. Columns that are still rivals all keep the field, for `check` to ask about."""
    senses = [_sense_with(text, place, rows) for place, text in enumerate(texts)]
    for place, meaning in said.items():
        if place < len(senses):
            senses[place] = Sense(meaning.field, Rank.SURE)
    if not any(each.field == "tov" and each.rank > Rank.DOUBTFUL for each in senses):
        senses = [
            Sense("tov", doubt=each.doubt, otherwise=each.field)
            if each.field == "their_gov" and place not in said
            else each
            for place, each in enumerate(senses)
        ]
    columns = [_column(texts, place, each, said.get(place)) for place, each in enumerate(senses)]
    for field in dict.fromkeys(column.field for column in columns if column.field and column.field not in THEIRS):
        rivals = [column for column in columns if column.field == field]
        kept = [column for column in rivals if column.place in said] or _best(rivals, senses, rows, settings)
        for column in rivals:
            if column not in kept:
                columns[column.place] = _column(texts, column.place, Sense(senses[column.place].otherwise), None)
    return tuple(_with_a_tank(_without_repeats(columns, said), rows, said))


def _sense_with(text: str, place: int, rows: Sequence[Row]) -> Sense:
    found = sense(text)
    cells = [cell for row in rows if (cell := cell_text(cell_at(row, place)))]
    if found.field in ("tank", "parcel") and 2 * sum(
        bool(re.fullmatch(r"[0-9,. ]+[.,][0-9]+", c)) for c in cells
    ) > len(cells):
        return Sense(UNKNOWN)  # figures under "Cargo" are no names
    if found.field in ("tov", UNKNOWN) and (units := {unit_of(numbers.split(c)[1]) for c in cells if is_number(c)}):
        return sense(f"{text} ({units.pop()})") if len(units) == 1 and None not in units else found
    return found


def _column(texts: list[str], place: int, found: Sense, said: Meaning | None) -> Column:
    heading = read_heading(texts[place])
    if found.field in (HARMLESS, UNKNOWN, WATER_GAUGE):
        return Column(place, texts[place], harmless=found.field == HARMLESS)
    units = FIELDS[found.field].kind.units
    unit = (said and said.unit) or (heading.unit if heading.unit in units else "")
    base = heading.base if found.field == "density" and unit not in ("API", "RD") else ""
    beside = place + 1 < len(texts) and read_heading(texts[place + 1]).names_a_unit
    odd = "" if unit or said or not units or found.field in THEIRS else heading.unknown_unit or heading.unit
    doubt = found.doubt or (odd and f'is in "{odd}", which is no unit of that figure that Innage knows')
    return Column(place, texts[place], found.field, unit, base, beside, doubt=doubt)


def _best(rivals: list[Column], senses: list[Sense], rows: Sequence[Row], settings: Texts) -> list[Column]:
    """Those that nothing tells apart."""
    filled = [column for column in rivals if any(cell_text(cell_at(row, column.place)) for row in rows)] or rivals[:1]
    top = max(senses[column.place].rank for column in filled)
    best = [column for column in filled if senses[column.place].rank == top]
    if best[0].field == "tov" and top == Rank.PLAIN:  # the later may be the earlier, corrected for trim
        best += [
            column for column in filled if "corrected" in read_heading(column.heading).words and column not in best
        ]
    if best[0].field in _SEVERAL:
        return best
    unit, base = unit_of(settings.get(UNITS.get(best[0].field, ""), "")), read_heading(settings.get("base", "")).base
    if best[0].field == "density":
        best = [c for c in best if base and (c.base or ("60F" if c.unit in ("API", "RD") else "")) == base] or best
    best = [column for column in best if column.unit == unit] or best
    return best[:1] if all(_alike(best[0], other, rows) for other in best[1:]) else best


def _alike(first: Column, second: Column, rows: Sequence[Row]) -> bool:
    """Whether two columns hold the same figures, perhaps in two units."""

    def agree(texts: list[str], mark: str) -> bool:
        try:
            one, other = (numbers.parse(numbers.split(text)[0], mark)[0] for text in texts)
        except numbers.NumberError:
            return False
        if {first.unit, second.unit} == {"C", "F"}:
            return abs(degrees(Value(other, second.unit), first.unit) - one) <= Decimal("0.3")
        if first.unit != second.unit and {first.unit, second.unit} <= set(VOLUMES):
            return abs(rescale(Value(other, second.unit), first.unit) - one) <= abs(one) / 2000
        return (first.unit, first.base, one) == (second.unit, second.base, other)

    pairs = [[cell_text(cell_at(row, column.place)) for column in (first, second)] for row in rows]
    return any(all(agree(pair, mark) for pair in pairs if any(map(is_number, pair))) for mark in ".,")


def _without_repeats(columns: list[Column], said: Mapping[int, Meaning]) -> list[Column]:
    """A factor that the sheet has worked out, beside what it was worked out from."""
    fields = {column.field for column in columns}
    sources = {
        "csw": {"sediment"},
        "tank_factor": {"shell_reference"},
        "roof_volume": {"roof_weight", "roof_per_degree"},
    }
    return [
        Column(c.place, c.heading, harmless=True) if fields & sources.get(c.field, set()) and c.place not in said else c
        for c in columns
    ]


def _with_a_tank(columns: list[Column], rows: Sequence[Row], said: Mapping[int, Meaning]) -> list[Column]:
    """Failing a heading for it, the first column of words names the tanks."""
    if all(column.field != "tank" for column in columns):
        for column in columns:
            cells = [cell for row in rows if (cell := cell_text(cell_at(row, column.place)))]
            if column.field and column.field != "parcel":
                break
            dated = {"date", "time", "remarks"} & set(read_heading(column.heading).words)
            if not (column.field or dated) and column.place not in said and 2 * sum(map(is_number, cells)) < len(cells):
                columns[column.place] = column._replace(field="tank", harmless=False)
                break
    return columns


def check(columns: Sequence[Column], rows: Sequence[Row], said: Mapping[int, Meaning], settings: Texts) -> None:
    """Raises the first question that the columns leave open."""
    texts = [column.heading for column in columns]
    for name in FIELDS:
        rivals, what = [column for column in columns if column.field == name], _WORDS.get(name, name.replace("_", " "))
        if len(rivals) > 1 and name not in _SEVERAL:
            listed = " and ".join(f'"{column.heading}"' for column in rivals[:6])
            options = [column_option(f"{c.heading} (column {c.place + 1})", texts, c.place, name) for c in rivals[:6]]
            raise Question(f"{listed} could each be the {what}. Which is?", options)
        if rivals and rivals[0].doubt and name not in THEIRS and holds_numbers(rows, rivals[0].place):
            _ask_about_doubt(rivals[0], texts, what, settings)
    by_field = {column.field: column for column in columns}
    if "tov" not in by_field:
        ask_for(columns, rows, "tov")
    _ask_about_deductions(by_field, texts, rows, said)
    for column in columns:
        if column.field and column.field not in THEIRS:
            _ask_for_unit(column, texts, rows, settings, "tov" in by_field and column.field not in _NEEDED)


def _ask_about_doubt(column: Column, texts: list[str], what: str, settings: Texts) -> None:
    option, heading = partial(column_option, headings=texts, place=column.place), read_heading(column.heading)
    if heading.unit == "RD" and heading.base not in ("", "60F"):
        options = [option("It is against water at 4 °C, and so the same as kg/L", field="density", unit="g/mL")]
    else:
        options = [option(f"It is the {what} all the same", field=column.field)]
    if column.field not in _NEEDED or settings.get(column.field):
        options.append(option("Leave it out", field=""))
    raise Question(f'The column "{column.heading}" {column.doubt}.', options)


def ask_for(columns: Sequence[Column], rows: Sequence[Row], name: str) -> None:
    texts, units = [column.heading for column in columns], ("", *FIELDS[name].kind.units)
    options = [
        column_option(column.heading or f"Column {column.place + 1}", texts, column.place, name)
        for column in columns
        if not (column.field or column.harmless) and holds_numbers(rows, column.place)
        if read_heading(column.heading).unit in units
    ]
    listed = ", ".join(f'"{text[:40]}"' for text in texts[:20] if text)
    raise Question(
        f"{name} is needed, and no column is known to hold the {_WORDS.get(name, name)}. Headings: {listed}.",
        options[:8],
    )


def _ask_about_deductions(
    by_field: dict[str, Column], texts: list[str], rows: Sequence[Row], said: Mapping[int, Meaning]
) -> None:
    tov = by_field["tov"]
    for name in _DEDUCTIONS if sense(tov.heading).field == "their_gov" and tov.place not in said else ():
        if (other := by_field.get(name)) and _signs(rows, other.place):
            raise Question(
                f'"{tov.heading}" may have had "{other.heading}" deducted or applied already.',
                [
                    column_option(f'It has: leave "{other.heading}" out', texts, other.place, ""),
                    column_option("It has not: it is the TOV", texts, tov.place, "tov"),
                ],
            )
    roof = by_field.get("roof_volume")
    if (
        roof
        and roof.place not in said
        and _signs(rows, roof.place) == {"+"}
        and not roof.heading.startswith(("roof_volume", "Roof volume"))
    ):
        raise Question(
            f'The figures under "{roof.heading}" have no sign. Are they added to the volume, or taken from it?',
            [
                column_option("Taken from it", texts, roof.place, "roof_deduction"),
                column_option("Added", texts, roof.place, "roof_volume"),
            ],
        )


def _signs(rows: Sequence[Row], place: int) -> set[str]:
    """Of the figures in a column that are not zero."""
    figures = (numbers.split(cell_text(cell_at(row, place)))[0] for row in rows)
    return {"+" if text[0] in "+.,0123456789" else "-" for text in figures if re.search("[1-9]", text)}


def _ask_for_unit(column: Column, texts: list[str], rows: Sequence[Row], settings: Texts, follows: bool) -> None:
    """With `follows`, a column without a unit takes that of the sheet."""
    kind = FIELDS[column.field].kind
    if not isinstance(kind, Measure) or column.unit or column.units_beside or kind.implied is not None:
        return
    if (column.field in UNITS and (follows or settings.get(UNITS[column.field]))) or column.field == "roof_deduction":
        return
    cells = (numbers.split(cell_text(cell_at(row, column.place))) for row in rows)
    if bare := [digits for digits, rest in cells if digits and not rest]:
        options = [
            column_option(pretty(unit), texts, column.place, column.field, unit)
            for unit in likely_units(column.field, bare[0], column.base)
        ]
        raise Question(f'The column "{column.heading}" has no unit. Which is it?', options)


def likely_units(field: str, text: str, base: str) -> Sequence[str]:
    """Those that a figure could be in. API gravity and relative density are at 60 °F."""
    units = FIELDS[field].kind.units
    if field != "density" or not (found := re.match("[0-9]+", text)):
        return units
    size = int(found[0])
    likely = ["kg/m3"] if size > 400 else ["g/mL", "RD"] if size < 2 else ["API", "lb/gal"] if size < 11 else ["API"]
    return [unit for unit in likely if base in ("", "60F") or unit not in ("API", "RD")] or units


def passed_over(columns: Sequence[Column], rows: Sequence[Row]) -> Iterator[str]:
    """Every column of the tanks' figures that is neither used, nor compared, nor known to be harmless."""
    by_field = {column.field: column for column in columns}
    for column in columns:
        name, found = f'"{column.heading}"' if column.heading else f"number {column.place + 1}", sense(column.heading)
        if column.field or column.harmless or not _signs(rows, column.place) or not holds_numbers(rows, column.place):
            continue
        if found.field == WATER_GAUGE:
            if "free_water" not in by_field:
                yield f"The column {name} gives the water as a gauge and not a volume, so no free water is deducted."
        elif "sediment" in read_heading(column.heading).words and "sediment" not in by_field:
            yield f"The column {name} was passed over, so no S&W is deducted."
        else:
            yield f"The column {name} was passed over."
    water, tov = by_field.get("free_water"), by_field["tov"]
    if water and tov.unit and not (water.unit or water.units_beside):
        cells = (cell_text(cell_at(row, water.place)) for row in rows)
        if any(re.search("[1-9]", cell) and cell[-1].isdigit() for cell in cells):
            yield f'The column "{water.heading}" has no unit, and was read as a volume like the TOV.'
    if (temperature := by_field.get("temperature")) and sense(temperature.heading).rank == Rank.WEAK:
        yield f'The column "{temperature.heading}" was taken as the temperature of the whole tank.'
