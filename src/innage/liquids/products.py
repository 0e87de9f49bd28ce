"""Reading, checking, describing and plotting the user's own products.

A product is an impure aromatic from measurements, or a chemical from the shipper's figures.
"""

import re
from collections.abc import Iterable
from itertools import pairwise

from innage.engine.aromatics import both_scales
from innage.engine.chemicals import DCF_LIMITS, Factored, Tabled
from innage.engine.errors import InputError
from innage.engine.impure import MAX_POINTS, Impure, MeasuredDensity, fit
from innage.engine.units import Quantity, degrees, kg_m3
from innage.liquids import chemicals
from innage.liquids.methods import COMMODITIES
from innage.worksheet import numbers, standard_fields
from innage.worksheet.calculation import Curve
from innage.worksheet.fields import Measure, OwnProduct, ParseContext, with_unit
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import pretty, squash

_LONGEST_NAME = 60
_SEPARATOR = re.compile(r"\s*[\t;=]\s*|,?\s+(?=[-+]?[0-9])")


def read_points(
    lines: Iterable[str], mark: str, temperature_unit: str = "", density_unit: str = "", *, heading: bool = True
) -> list[MeasuredDensity]:
    """Read a temperature and a density from each line, separated by a tab, a space, `;` or `=`. Raise at a bad line.

    `mark` is the decimal mark. The two units apply only to numbers that are typed without one.

    With `heading`, a first line that does not start with a number is skipped.
    """
    points = []
    for number, line in enumerate(map(str.strip, lines), 1):
        is_heading = heading and number == 1 and not numbers.split(line)[0]
        if not line or is_heading:
            continue
        parts = _SEPARATOR.split(line)
        if len(parts) != 2:
            raise InputError("points", f"line {number} must hold a temperature and then a density")
        temperature = _read(standard_fields.TEMPERATURE_KIND, with_unit(parts[0], temperature_unit), mark, number)
        density = _read(standard_fields.DENSITY_KIND, with_unit(parts[1], density_unit), mark, number)
        points.append(MeasuredDensity(temperature, density))
    return points


def _read(kind: Measure, text: str, mark: str, line: int) -> Quantity:
    try:
        value = kind.read(text, ParseContext(mark))[0]
        assert isinstance(value, Quantity)
        if kind is standard_fields.TEMPERATURE_KIND and abs(value.number) > 500:
            raise NumberError("must be at most 500 degrees")
    except NumberError as error:
        raise InputError("points", f'line {line}: "{text[:40]}" {error}') from None
    return value


def _checked_name(name: str) -> str:
    name = " ".join(name.split())
    if not squash(name) or len(name) > _LONGEST_NAME:
        raise InputError("name", f"must have 1 to {_LONGEST_NAME} characters")
    return name


def refuse_built_in(name: str) -> None:
    """Raise if a new product's name is that of a built-in commodity. A chemical's name, such as Methanol, is free.

    Call it only for a new product. A stored one keeps its name, even if a later release has a commodity of that name.
    """
    key = COMMODITIES.key(name)
    if key and (key != chemicals.KEY or squash(name) == key):
        raise InputError("name", f'"{name}" is taken by a built-in commodity')


def make(name: str, points: list[MeasuredDensity], degree: int) -> Impure:
    """Return an impure product whose density is a polynomial fitted to the measured points. It is not saved.

    Raise if the name, the degree or the points are invalid, or if the curve falls below 100 kg/m³.
    """
    product = fit(_checked_name(name), points, degree)
    span = product.highest - product.lowest
    if any(product.at(Quantity(product.lowest + span * step / 50, "C")) < 100 for step in range(51)):
        raise InputError("points", "the fitted curve falls below 100 kg/m³. Check the points, or lower the degree")
    return product


def factored(name: str, dcf: str, mark: str) -> Factored:
    """Return a chemical with a typed density correction factor."""
    try:
        value = chemicals.DCF.kind.read(dcf, ParseContext(mark))[0]
    except NumberError as error:
        raise InputError("dcf", str(error)) from None
    assert isinstance(value, Quantity)
    return Factored(_checked_name(name), value)


def tabled(name: str, points: list[MeasuredDensity], medium: str) -> Tabled:
    """Return a chemical with a table of densities, sorted by temperature. `medium` is "air" or "vacuo".

    Raise unless the density falls by 0 to 4 kg/m³ for each °C between rows, which catches nearly every typing error.
    """
    if medium not in ("air", "vacuo"):
        raise InputError("density_in", "is needed: say whether the densities are in air or in vacuo")
    for point in points:
        standard_fields.refuse_gravity_in_air(point.density, medium)
    if not 2 <= len(points) <= MAX_POINTS:
        raise InputError("points", f"a table needs 2 to {MAX_POINTS} rows")
    rows = sorted(points, key=lambda point: degrees(point.temperature, "C"))
    for cold, hot in pairwise(rows):
        rise = degrees(hot.temperature, "C") - degrees(cold.temperature, "C")
        where = f"{hot.temperature.number} {pretty(hot.temperature.unit)}"
        if not rise:
            raise InputError("points", f"{where} is listed twice")
        if not 0 <= (kg_m3(cold.density) - kg_m3(hot.density)) / rise <= DCF_LIMITS[1]:
            raise InputError("points", f"at {where}, the density must have fallen by 0 to 4 kg/m³ for each °C")
    return Tabled(_checked_name(name), tuple(rows), medium)


def described(product: OwnProduct, mark: str) -> str:
    """Return a short description of a product, for a list."""
    if isinstance(product, Factored):
        return f"DCF {numbers.plain(product.dcf.number, mark)} {pretty(product.dcf.unit)}"
    if isinstance(product, Tabled):
        span = " to ".join(map(both_scales, product.span))
        return f"table of {len(product.points)} densities in {product.medium}, {span}"
    return f"{len(product.points)} points, {both_scales(product.lowest)} to {both_scales(product.highest)}"


def lines_of(product: Impure | Tabled, mark: str = ".") -> list[str]:
    """Write a product's measurements as lines that `read_points` can read."""

    def text(quantity: Quantity) -> str:
        return f"{numbers.plain(quantity.number, mark)} {quantity.unit}"

    return [f"{text(point.temperature)}; {text(point.density)}" for point in product.points]


def curves(product: Impure) -> tuple[Curve, Curve]:
    """Return two plots: the fitted curve with the measurements, and the residuals."""
    span = product.highest - product.lowest
    temperatures = [product.lowest + span * step / 40 for step in range(41)]
    line = tuple((float(celsius), float(product.at(Quantity(celsius, "C")))) for celsius in temperatures)
    measured = tuple((_celsius(point), float(kg_m3(point.density))) for point in product.points)
    residuals = tuple((_celsius(point), float(product.residual(point))) for point in product.points)
    zero = ((float(temperatures[0]), 0.0), (float(temperatures[-1]), 0.0))
    return Curve("°C", "Density, kg/m³", line, measured), Curve("°C", "Residual, kg/m³", zero, residuals)


def plot(product: Tabled) -> Curve:
    """Return a plot of a product's table of densities."""
    points = tuple((_celsius(point), float(kg_m3(point.density))) for point in product.points)
    return Curve("°C", "Density, kg/m³", points, points)


def _celsius(point: MeasuredDensity) -> float:
    return float(degrees(point.temperature, "C"))
