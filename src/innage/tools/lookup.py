"""Printable look-up tables, made by running a calculator over one or two ranges of its inputs."""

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


class _Axis(NamedTuple):
    """The values that one input takes along a side of the table."""

    name: str  # of the input
    heading: str  # It is empty if the labels explain themselves.
    texts: list[str]  # as the user would type them
    labels: list[Cell]  # as the table shows them

    def thinned(self, max_points: int) -> "_Axis":
        stride = ceil(len(self.texts) / max_points)
        return self._replace(texts=self.texts[::stride], labels=self.labels[::stride])


class _PointCalculator:
    """Calculates the points of a table, and collects what the table's headings and note need.

    The first point that can be calculated is the `example`. It decides which results are shown.
    """

    def __init__(self, calculator: Calculator, context: ParseContext, point_count: int, one_result: bool) -> None:
        self._calculator = calculator
        self._context = context
        self._point_count = point_count
        self._one_result = one_result
        self.example: Worksheet | None = None
        self.keys: list[str] = []
        self.first_error = ""
        self.warnings: dict[str, None] = {}  # a set that keeps its order

    def cells(self, inputs: Texts) -> list[Cell]:
        """Return the results for one set of inputs, or a single blank cell if the calculator refuses them.

        This also records the first error, the warnings and the `example`. Raise an error if the table would be too
        large.
        """
        worksheet = Worksheet(full=not (self._one_result and self.example))
        values = read_fields(self._calculator.fields, inputs, self._context, [])
        if errors := self._calculator.run(values, worksheet):
            self.first_error = self.first_error or first_error(errors, inputs)
            return [""]
        if not self.example:
            self.example = worksheet
            self.keys = _result_keys(self._calculator, worksheet)
            if self._one_result:
                self.keys = self.keys[:1]
            _check_size(self._point_count * len(self.keys))
        self.warnings |= dict.fromkeys(map(str, worksheet.warnings))
        results = worksheet.results
        return [results[key].value if key in results else "" for key in self.keys]


def build(
    calculator: Calculator,
    inputs: Texts,
    context: ParseContext,
    progress: Progress = unwatched,
    max_points: int = MAX_CELLS,
) -> Table:
    """Return a table of a calculator's results, whose axes are the one or two inputs that are written FROM:TO:STEP.

    A table with one axis has a column for each main result. A table with two shows only the first main result. A point
    that cannot be calculated is blank. Raise an error if every point is, or if the table is too large. For a preview,
    `max_points` limits the points on each axis, by skipping points evenly.
    """
    inputs = {name: text for name, text in inputs.items() if text.strip()}
    if calculator.name == "temperature" and _is_range_without_unit(inputs.get("value", "")):
        from_celsius = build(calculator, {"value": f"{inputs['value']} C"}, context, progress, max_points)
        from_fahrenheit = build(calculator, {"value": f"{inputs['value']} F"}, context, progress, max_points)
        return _annex_e(from_celsius, from_fahrenheit)

    axes = _axes(calculator, inputs, context.mark)
    point_count = prod(len(axis.texts) for axis in axes)
    _check_size(point_count)
    fixed = {name: text for name, text in inputs.items() if all(name != axis.name for axis in axes)}
    down = axes[0].thinned(max_points)
    across = axes[1].thinned(max_points) if len(axes) > 1 else None
    column_inputs = [{across.name: text} for text in across.texts] if across else [{}]

    points = _PointCalculator(calculator, context, point_count, one_result=across is not None)
    rows = []
    for label, text in zip(down.labels, down.texts, strict=True):
        row = [label]
        for column_input in column_inputs:
            row += points.cells({**fixed, **column_input, down.name: text})
        rows.append(row)
        progress(len(rows), len(down.texts))
    if not points.example:
        raise InnageError(points.first_error)

    title = calculator.title
    headings = [_heading(points.example.results[key]) for key in points.keys]
    if across:
        title = f"{headings[0]}. Across: {across.heading}" if across.heading else headings[0]
        title = title.replace("\n", ", ")
        headings = [_label_text(label, context.mark) for label in across.labels]
    for row in rows:
        row += [""] * (len(headings) + 1 - len(row))
    note = " ".join([_note(calculator, fixed, context, points.example), *islice(points.warnings, _MAX_WARNINGS)])
    return Table(title, (down.heading, *headings), tuple(map(tuple, rows)), note)


def _is_range_without_unit(text: str) -> bool:
    return ":" in text and not any(numbers.split(part)[1] for part in text.split(":"))


def _check_size(cell_count: int) -> None:
    if cell_count > MAX_CELLS:
        raise InnageError(f"A table may have at most {MAX_CELLS:,} cells. Use a shorter range or a larger step.")


def _axes(calculator: Calculator, inputs: Texts, mark: str) -> list[_Axis]:
    """Return the table's axes: first the axis for the rows, and then any axis for the columns.

    If temperature is an axis, it is used for the rows, as in the printed tables. For aromatics with one range and no
    product, the columns are all the products.
    """
    fields = [
        field for field in calculator.fields if isinstance(field.kind, Measure) and ":" in inputs.get(field.name, "")
    ]
    if not 1 <= len(fields) <= 2:
        raise InnageError("A table needs one or two inputs that are written as FROM:TO:STEP, such as 10:40:0.5C.")
    fields.sort(key=lambda field: field.name != "temperature")
    axes = [_range_axis(field, inputs[field.name], mark) for field in fields]
    if len(axes) == 1 and calculator.name == "aromatic" and "product" not in inputs:
        axes.append(_aromatics_axis())
    return axes


def _range_axis(field: Field, text: str, mark: str) -> _Axis:
    assert isinstance(field.kind, Measure)
    try:
        points, unit = _read_range(field.kind, text, mark)
    except NumberError as error:
        raise InnageError(first_error({field.name: str(error)}, {field.name: text})) from None
    texts = [f"{numbers.plain(point, mark)} {unit}".strip() for point in points]
    return _Axis(field.name, f"{field.label}\n{pretty(unit)}".strip(), texts, list(points))


def _read_range(measure: Measure, text: str, mark: str) -> tuple[list[Decimal], str]:
    """Return the points and the unit of a range that is written FROM:TO:STEP. Any of its parts may carry the unit."""
    parts = [numbers.split(part) for part in text.split(":")]
    if len(parts) != 3:
        raise NumberError("must be written FROM:TO:STEP")
    unit, *other_units = {unit_of(rest) for _, rest in parts if rest} or {measure.implied}
    if other_units or unit is None or unit not in (*measure.units, measure.implied):
        raise NumberError(f"needs one of these units: {', '.join(map(pretty, measure.units))}")
    first, last, step = (numbers.parse(digits, mark, measure.below.get(unit))[0] for digits, _ in parts)
    if step <= 0 or last < first:
        raise NumberError("must go from a lower value to a higher one, with a step above 0")
    count = int((last - first) / step) + 1
    _check_size(count)
    return [first + step * index for index in range(count)], unit


def _aromatics_axis() -> _Axis:
    """Return an axis of all the products, as in Tables 4 and 5 of ASTM D1555M."""
    labels = {method.key: method.label.replace("Aromatics boiling ", "Boiling\n") for method in d1555m.METHODS}
    labels["m-xylene"] = "m-Xylene,\nmixed"
    del labels["mixed-xylenes"]
    return _Axis("product", "", list(labels), list(labels.values()))


def _result_keys(calculator: Calculator, worksheet: Worksheet) -> list[str]:
    """Return the keys of the results that a table can show."""
    keys = [key for key in calculator.main if key in worksheet.results and not worksheet.results[key].minor]
    if calculator.name == "convert" and "quantity" not in keys:  # Show the factors, as Annex C of 11.5.1 does.
        return [key for key in worksheet.results if key in keys[1:] or key.startswith(tuple(FACTORS))] or keys
    return keys


def _heading(result: Result) -> str:
    return f"{result.label.removeprefix('Factor').strip()}\n{pretty(result.unit)}".strip()


def _label_text(label: Cell, mark: str) -> str:
    return numbers.plain(label, mark) if isinstance(label, Decimal) else label


def _note(calculator: Calculator, fixed: Texts, context: ParseContext, example: Worksheet) -> str:
    """Return the note under a table, which states its fixed inputs and its standards."""
    stated = [
        f"{field.label}: {field.kind.shown_in(fixed[field.name], context)}"
        for field in calculator.fields
        if field.name in fixed
    ]
    return ". ".join([*stated, *dict.fromkeys(example.standards), "A blank cell is outside the method's limits."])


def _annex_e(from_celsius: Table, from_fahrenheit: Table) -> Table:
    """Join two temperature conversion tables into one, laid out as in Annex E of API MPMS 11.5.1.

    Each row has a figure in the middle. On the left is that figure converted from °C to °F, and on the right from °F to
    °C.
    """
    rows = tuple(
        (celsius_row[1], celsius_row[0], fahrenheit_row[2])
        for celsius_row, fahrenheit_row in zip(from_celsius.rows, from_fahrenheit.rows, strict=True)
    )
    note = "API MPMS 11.5.1, Annex E. Find the figure in the middle: its °F is on the left, its °C on the right."
    return Table("Temperature", ("°F", "To convert", "°C"), rows, note)
