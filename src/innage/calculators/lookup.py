"""Pocket tables: a calculator run over one range or two."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from math import prod
from typing import NamedTuple

from innage.calculators import common, numbers
from innage.calculators.calculation import Cell, Result, Table, first_error
from innage.calculators.calculator import Calculator, Worksheet, read_fields
from innage.calculators.fields import Context, Field, Measure, Texts
from innage.calculators.numbers import NumberError
from innage.calculators.spelling import pretty, unit_of
from innage.engine.errors import InnageError
from innage.engine.intraconversion import FACTORS

MOST_CELLS = 100_000
Progress = Callable[[int, int], None]


class Axis(NamedTuple):
    """The texts that one field takes in turn, and what each is shown as."""

    field: Field
    heading: str
    texts: list[str]
    shown: list[Cell]


def build(calculator: Calculator, inputs: Texts, context: Context, progress: Progress | None = None) -> Table:
    """Inputs written FROM:TO:STEP are the axes. A cell outside the method's limits stays blank."""
    fixed = {name: text for name, text in inputs.items() if text.strip()}
    ranged = [f for f in calculator.fields if isinstance(f.kind, Measure) and ":" in fixed.get(f.name, "")]
    if not 1 <= len(ranged) <= 2:
        raise InnageError("A table needs one input or two written as FROM:TO:STEP, such as 10:40:0.5C.")
    if calculator.name == "temperature" and not any(numbers.split(p)[1] for p in fixed["value"].split(":")):
        return _annex_e(calculator, fixed["value"], context)
    axes = [_axis(field, fixed.pop(field.name), context.mark) for field in ranged]
    axes.sort(key=lambda axis: axis.field.name != "temperature")  # as in the printed tables: down the side
    if calculator.name == "aromatic" and "product" not in fixed and len(axes) == 1:
        products = common.AROMATICS | {"m-xylene": "m-Xylene and mixed"}
        del products["mixed-xylenes"]
        axes.append(Axis(calculator.fields[0], "", list(products), list(products.values())))
    _check_size(prod(len(axis.texts) for axis in axes))
    grid, found = [], None
    for row in _rows(calculator, fixed, context, axes):
        grid.append([sheet.results if sheet else {} for sheet in row])
        found = found or next(filter(None, row), None)
        if found and len(axes) == 1:
            _check_size(len(axes[0].texts) * len(_keys(calculator, found)))
        if progress:
            progress(len(grid), len(axes[0].texts))
    assert found
    keys = _keys(calculator, found)
    if len(axes) == 1:
        headings = [_heading(found.results[key]) for key in keys]
        cells = [[_cell(row[0], key) for key in keys] for row in grid]
        title = calculator.title
    else:
        headings = [numbers.plain(x, context.mark) if isinstance(x, Decimal) else x for x in axes[1].shown]
        cells = [[_cell(results, keys[0]) for results in row] for row in grid]
        title = _heading(found.results[keys[0]]).replace("\n", ", ")
        title += f", by {axes[1].heading} across" if axes[1].heading else ""
    stated = [f"{f.label}: {f.kind.show(fixed[f.name])}" for f in calculator.fields if f.name in fixed]
    note = ". ".join(
        [*stated, *dict.fromkeys(found.standards), "Blank cells are outside the method's limits."]
    )
    rows = tuple((x, *row) for x, row in zip(axes[0].shown, cells, strict=True))
    return Table(title, (axes[0].heading.replace(", ", "\n"), *headings), rows, note)


def _rows(
    calculator: Calculator, fixed: Texts, context: Context, axes: list[Axis]
) -> Iterator[list[Worksheet | None]]:
    """Raises the first error at the end if no cell at all could be worked out."""
    across = [{axes[1].field.name: text} for text in axes[1].texts] if axes[1:] else [{}]
    refusal, any_good = "", False
    for text in axes[0].texts:
        row: list[Worksheet | None] = []
        for other in across:
            inputs, sheet = (
                {**fixed, **other, axes[0].field.name: text},
                Worksheet(full=not (axes[1:] and any_good)),
            )
            errors = calculator.run(read_fields(calculator.fields, inputs, context, []), sheet)
            refusal, any_good = (
                refusal or (first_error(errors, inputs) if errors else ""),
                any_good or not errors,
            )
            row.append(None if errors else sheet)
        yield row
    if not any_good:
        raise InnageError(refusal)


def _keys(calculator: Calculator, sheet: Worksheet) -> list[str]:
    keys = [key for key in calculator.main if key in sheet.results and key != "observed_volume"]
    if calculator.name == "convert" and "quantity" not in keys:  # Annex C
        keys = [key for key in keys if key != "api_gravity"]
        keys += [key for key in sheet.results if key.startswith(tuple(FACTORS))]
    return keys


def _heading(result: Result) -> str:
    return f"{result.label}\n{pretty(result.unit)}".strip()


def _cell(results: dict[str, Result], key: str) -> Cell:
    return results[key].value if key in results else ""


def _check_size(cells: int | Decimal) -> None:
    if cells > MOST_CELLS:
        raise InnageError(f"A table may have at most {MOST_CELLS:,} cells. Narrow a range or widen its step.")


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
        first, last, step = (
            numbers.parse(digits, mark, field.kind.below.get(unit))[0] for digits, _ in parts
        )
        if step <= 0 or last < first:
            raise NumberError("must run upward, with a step above 0")
    except NumberError as error:
        raise InnageError(first_error({field.name: str(error)}, {field.name: text})) from None
    _check_size((last - first) / step + 1)
    points = [first + step * count for count in range(int((last - first) / step) + 1)]
    heading = f"{field.label}, {pretty(unit)}".strip(", ")
    return Axis(field, heading, [f"{numbers.plain(x, mark)} {unit}".strip() for x in points], list(points))


def _annex_e(calculator: Calculator, span: str, context: Context) -> Table:
    """Without a unit, each figure of the middle column is read both ways."""
    from_c, from_f = (build(calculator, {"value": f"{span} {scale}"}, context).rows for scale in "CF")
    _check_size(2 * len(from_c))
    rows = tuple((c[1], c[0], f[2]) for c, f in zip(from_c, from_f, strict=True))
    note = "API MPMS 11.5.1, Annex E. Find the figure in the middle: °F is on its left, °C on its right."
    return Table("Temperature", ("°F", "To convert", "°C"), rows, note)
