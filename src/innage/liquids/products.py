"""An impure product from the user's own measurements."""

import re
from collections.abc import Iterable

from innage.engine.errors import InputError
from innage.engine.impure import Impure, Point, fit
from innage.engine.units import Value, degrees, kg_m3
from innage.liquids.methods import COMMODITIES
from innage.worksheet import common, numbers
from innage.worksheet.calculation import Curve
from innage.worksheet.fields import Context, Measure, with_unit
from innage.worksheet.numbers import NumberError
from innage.worksheet.spelling import squash

_LONGEST_NAME = 60
_BETWEEN = re.compile(r"\s*[\t;=]\s*|,?\s+(?=[-+]?[0-9])")


def read_points(
    lines: Iterable[str], mark: str, temperature_unit: str = "", density_unit: str = "", *, heading: bool = True
) -> list[Point]:
    """A temperature and a density on each line, apart by a tab, a space, `;` or `=`."""
    points = []
    for count, line in enumerate(map(str.strip, lines), 1):
        if not line or (heading and count == 1 and not numbers.split(line)[0]):
            continue
        parts = _BETWEEN.split(line)
        if len(parts) != 2:
            raise InputError("points", f"line {count} must hold a temperature and then a density")
        temperature = _read(common.TEMPERATURE_KIND, with_unit(parts[0], temperature_unit), mark, count)
        points.append(Point(temperature, _read(common.DENSITY_KIND, with_unit(parts[1], density_unit), mark, count)))
    return points


def _read(kind: Measure, text: str, mark: str, line: int) -> Value:
    try:
        value = kind.read(text, Context(mark))[0]
        assert isinstance(value, Value)
        if kind is common.TEMPERATURE_KIND and abs(value.number) > 500:
            raise NumberError("must be at most 500 degrees")
    except NumberError as error:
        raise InputError("points", f'line {line}: "{text[:40]}" {error}') from None
    return value


def _tidied(name: str) -> str:
    name = " ".join(name.split())
    if not squash(name) or len(name) > _LONGEST_NAME:
        raise InputError("name", f"must have 1 to {_LONGEST_NAME} characters")
    return name


def refuse_built_in(name: str) -> None:
    """Only a new product is refused: one that was stored keeps its name, though a later release has taken it."""
    if COMMODITIES.key(name):
        raise InputError("name", f'"{name}" is taken by a built-in commodity')


def make(name: str, points: list[Point], degree: int) -> Impure:
    product = fit(_tidied(name), points, degree)
    span = product.highest - product.lowest
    if any(product.at(Value(product.lowest + span * step / 50, "C")) < 100 for step in range(51)):
        raise InputError("points", "give a curve that falls below 100 kg/m³: check them, or lower the degree")
    return product


def lines_of(product: Impure, mark: str = ".") -> list[str]:
    """The measurements as `read_points` reads them."""
    return ["; ".join(f"{numbers.plain(n, mark)} {unit}" for n, unit in point) for point in product.points]


def curves(product: Impure) -> tuple[Curve, Curve]:
    """The fit through the measurements, and their residuals about zero."""
    span = product.highest - product.lowest
    along = [product.lowest + span * step / 40 for step in range(41)]
    line = tuple((float(t), float(product.at(Value(t, "C")))) for t in along)
    celsius = [float(degrees(point.temperature, "C")) for point in product.points]
    measured = tuple(zip(celsius, (float(kg_m3(point.density)) for point in product.points), strict=True))
    residuals = tuple(zip(celsius, (float(product.residual(point)) for point in product.points), strict=True))
    zero = ((line[0][0], 0.0), (line[-1][0], 0.0))
    return Curve("°C", "Density, kg/m³", line, measured), Curve("°C", "Residual, kg/m³", zero, residuals)
