"""Pocket tables: a calculator run over one range or two."""

from decimal import Decimal
from itertools import islice
from math import ceil, prod
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.engine.intraconversion import FACTORS
from innage.liquids import d1555m
from innage.progress import Progress, unwatched
from innage.worksheet import numbers
from innage.worksheet.calculation import Cell, Result, Table, first_error
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Field, Measure, ParseContext, Texts
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import pretty, unit_of
from innage.worksheet.worksheet import Worksheet, read_fields

MAX_CELLS = 100_000
_MAX_WARNINGS = 3


class Axis(NamedTuple):
    """The texts that one field takes in turn, and what each is shown as."""

    name: str
    heading: str
    texts: list[str]
    shown: list[Cell]

    def thinned(self, most: int) -> "Axis":
        stride = ceil(len(self.texts) / most)
        return self._replace(texts=self.texts[::stride], shown=self.shown[::stride])


def build(
    calculator: Calculator, inputs: Texts, context: ParseContext, progress: Progress = unwatched, most: int = MAX_CELLS
) -> Table:
    """Inputs written FROM:TO:STEP are the axes, which `most` thins out for a preview.

    One axis gives a column for each main result; two give the first main result. A cell outside the
    method's limits stays blank.
    """
    fixed = {name: text for name, text in inputs.items() if text.strip()}
    span = fixed.get("value", "")
    if calculator.name == "temperature" and ":" in span and not any(numbers.split(p)[1] for p in span.split(":")):
        return _annex_e(*(build(calculator, {"value": f"{span} {scale}"}, context, progress, most) for scale in "CF"))
    axes = _axes(calculator, fixed, context.mark)
    cells = prod(len(axis.texts) for axis in axes)
    _check_size(cells)
    down, *across = (axis.thinned(most) for axis in axes)
    columns = [{axis.name: text} for axis in across for text in axis.texts] or [{}]
    rows: list[list[Cell]] = []
    model: Worksheet | None = None  # the first cell that could be worked out
    keys, refusal, warnings = [], "", dict[str, None]()
    for count, text in enumerate(down.texts):
        rows.append([down.shown[count]])
        for column in columns:
            given, sheet = {**fixed, **column, down.name: text}, Worksheet(full=not (across and model))
            if errors := calculator.run(read_fields(calculator.fields, given, context, []), sheet):
                refusal = refusal or first_error(errors, given)
            elif not model:
                model, keys = sheet, _keys(calculator, sheet)[: 1 if across else None]
                _check_size(cells * len(keys))
            found = {} if errors else sheet.results
            warnings |= dict.fromkeys(() if errors else map(str, sheet.warnings))
            rows[-1] += [found[key].value if key in found else "" for key in keys] or [""]
        progress(count + 1, len(down.texts))
    if not model:
        raise InnageError(refusal)
    title, headings = calculator.title, [_heading(model.results[key]) for key in keys]
    if across:
        title = headings[0].replace("\n", ", ") + across[0].heading
        headings = [numbers.plain(x, context.mark) if isinstance(x, Decimal) else x for x in across[0].shown]
    stated = [f"{f.label}: {f.kind.shown_in(fixed[f.name], context)}" for f in calculator.fields if f.name in fixed]
    note = ". ".join([*stated, *dict.fromkeys(model.standards), "A blank cell is outside the method's limits."])
    note = " ".join([note, *islice(warnings, _MAX_WARNINGS)])
    body = tuple((*row, *[""] * (len(headings) + 1 - len(row))) for row in rows)
    return Table(title, (down.heading, *headings), body, note)


def _axes(calculator: Calculator, fixed: dict[str, str], mark: str) -> list[Axis]:
    """Takes the ranges out of `fixed`. Temperature runs down the side, as in the printed tables."""
    ranged = [f for f in calculator.fields if isinstance(f.kind, Measure) and ":" in fixed.get(f.name, "")]
    if not 1 <= len(ranged) <= 2:
        raise InnageError("A table needs one input or two written as FROM:TO:STEP, such as 10:40:0.5C.")
    ranged.sort(key=lambda field: field.name != "temperature")
    axes = [_axis(field, fixed.pop(field.name), mark) for field in ranged]
    if axes[1:]:
        axes[1] = axes[1]._replace(heading=". Across: " + axes[1].heading.replace("\n", ", "))
    elif calculator.name == "aromatic" and "product" not in fixed:  # Tables 4 and 5
        names = {each.key: each.label.replace("Aromatics boiling ", "Boiling\n") for each in d1555m.METHODS}
        names["m-xylene"] = "m-Xylene,\nmixed"
        del names["mixed-xylenes"]
        axes.append(Axis("product", "", list(names), list(names.values())))
    return axes


def _keys(calculator: Calculator, sheet: Worksheet) -> list[str]:
    keys = [key for key in calculator.main if key in sheet.results and key != "observed_volume"]
    if calculator.name == "convert" and "quantity" not in keys:  # Annex C
        return [key for key in sheet.results if key in keys[1:] or key.startswith(tuple(FACTORS))] or keys
    return keys


def _heading(result: Result) -> str:
    return f"{result.label.removeprefix('Factor').strip()}\n{pretty(result.unit)}".strip()


def _check_size(cells: int) -> None:
    if cells > MAX_CELLS:
        raise InnageError(f"A table may have at most {MAX_CELLS:,} cells. Narrow a range or widen its step.")


def _axis(field: Field, text: str, mark: str) -> Axis:
    assert isinstance(field.kind, Measure)
    parts = [numbers.split(part) for part in text.split(":")]
    units = {unit_of(rest) for _, rest in parts if rest} or {field.kind.implied}
    unit = units.pop()
    try:
        if len(parts) != 3:
            raise NumberError("must be written FROM:TO:STEP")
        if units or unit is None or unit not in (*field.kind.units, field.kind.implied):
            raise NumberError(f"needs one of these units: {', '.join(map(pretty, field.kind.units))}")
        first, last, step = (numbers.parse(digits, mark, field.kind.below.get(unit))[0] for digits, _ in parts)
        if step <= 0 or last < first:
            raise NumberError("must run upward, with a step above 0")
    except NumberError as error:
        raise InnageError(first_error({field.name: str(error)}, {field.name: text})) from None
    _check_size(int((last - first) / step) + 1)
    points = [first + step * count for count in range(int((last - first) / step) + 1)]
    texts = [f"{numbers.plain(x, mark)} {unit}".strip() for x in points]
    return Axis(field.name, f"{field.label}\n{pretty(unit)}".strip(), texts, list(points))


def _annex_e(from_celsius: Table, from_fahrenheit: Table) -> Table:
    """For a range without a unit: each figure of the middle column is read both ways."""
    rows = tuple((c[1], c[0], f[2]) for c, f in zip(from_celsius.rows, from_fahrenheit.rows, strict=True))
    note = "API MPMS 11.5.1, Annex E. Find the figure in the middle: its °F is on the left, its °C on the right."
    return Table("Temperature", ("°F", "To convert", "°C"), rows, note)
