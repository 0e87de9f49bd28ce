"""The VCF of an aromatic or an impure product, with its working, for every calculator that needs one."""

from decimal import Decimal

from innage.engine.aromatics import Aromatic, both_scales, entered
from innage.engine.impure import Impure
from innage.engine.rounding import round_half_up
from innage.engine.units import Value, degrees
from innage.liquids.liquid import D1555M, Product
from innage.worksheet.calculation import Curve, Table
from innage.worksheet.calculator import Worksheet
from innage.worksheet.numbers import figure, term
from innage.worksheet.spelling import BASE_NAMES, pretty

_POWERS = ("", " {}", " {}²", " {}³", " {}⁴")


def record_vcf(sheet: Worksheet, product: Product, temperature: Value, base: str) -> Decimal:
    """Records the result `vcf`, and returns it unrounded, as it is used (5.1.2)."""
    vcf = product.vcf(temperature, base)
    used = entered(temperature, base)
    clause = "4.3"
    if isinstance(product, Aromatic):
        clause = "Eq 1, with D1555's 60 °F base" if base == "60F" else "5.1, Eq 1"
        if degrees(used, "C") < product.first_row:
            sheet.warnings.append(
                f"The temperature is below {both_scales(product.first_row)}, "
                f"where D1555M's Table 4 starts for {product.name}."
            )
        sheet.facts["Valid for purity"] = product.purity
    sheet.standards.append(D1555M)
    sheet.result("vcf", f"VCF to {BASE_NAMES[base]}", vcf, 5, "", f"ASTM D1555M, {clause}")
    if sheet.explain:
        _explain(sheet, product, temperature, used, base)
    return vcf


def _explain(sheet: Worksheet, product: Product, temperature: Value, used: Value, base: str) -> None:
    if used != temperature:
        typed = f"{figure(temperature.number)} {pretty(temperature.unit)}"
        sheet.step(
            "Temperature", f"To the nearest 0.1 {pretty(used.unit)}", typed, used.number, used.unit, "D1555M, 6.1"
        )
    at, divisor = product.at(used), product.at_base(base)
    if isinstance(product, Aromatic):
        symbol, name, unit, clause, top = "F", "Polynomial", "", "D1555M, Eq 1, Table 3", "polynomial"
        under = {"60F": "1, as on D1555's 60 °F base", "15C": "VCF59", "20C": "VCF68"}[base]
        if used.unit == "C":
            fahrenheit = degrees(used, "F")
            sheet.step("In °F", "F = 1.8 t + 32", f"1.8 × {term(used.number)} + 32", fahrenheit, "F", "D1555M, Eq 1")
    else:
        symbol, name, unit, clause, top = "C", "Fitted density", "kg/m3", "D1555M, 4.3", "fitted density"
        under = f"that at {BASE_NAMES[base]}"
        sheet.tables.append(measurements(product))
    terms = [(letter, c, power) for letter, c, power in zip("abcde", product.coefficients, _POWERS, strict=False) if c]
    sheet.step(
        name,
        " + ".join(letter + power.format(symbol) for letter, _, power in terms),
        "; ".join([f"{symbol} = {figure(degrees(used, symbol))}", *(f"{a} = {_coefficient(c)}" for a, c, _ in terms)]),
        at,
        unit,
        clause,
    )
    numbers = f"{figure(at, 15)} / {figure(divisor, 15)}"
    sheet.step("VCF", f"VCF = {top} / {under}, used unrounded", numbers, at / divisor, "", clause)


def _coefficient(number: Decimal) -> str:
    return figure(number) if abs(number) > Decimal("0.01") else f"{number:e}".replace("-", "−")


def measurements(product: Impure) -> Table:
    rows = tuple(
        (
            point.temperature.number,
            pretty(point.temperature.unit),
            point.density.number,
            pretty(point.density.unit),
            round_half_up(product.at(point.temperature), 3),
            round_half_up(product.residual(point), 3),
        )
        for point in product.points
    )
    headings = ("Temperature", "", "Measured", "", "Fitted, kg/m³", "Residual")
    return Table(f"Measurements of {product.name}", headings, rows)


def curve(product: Product, temperature: Value, base: str, scale: Decimal, y_label: str) -> Curve:
    """VCF × `scale` over the product's temperatures, with the present point marked."""
    lowest, highest = product.span(base)
    lowest = min(lowest, degrees(temperature, "C"))
    factor = scale / product.at_base(base)

    def point(at: Value) -> tuple[float, float]:
        return float(degrees(at, temperature.unit)), float(product.at(at) * factor)

    line = tuple(point(Value(lowest + (highest - lowest) * step / 24, "C")) for step in range(25))
    return Curve(pretty(temperature.unit), y_label, line, (point(temperature),))


def warn_if_unlike_pure(sheet: Worksheet, product: Product, density_kg_m3: Decimal, base: str) -> None:
    pure = product.pure_density(base) if isinstance(product, Aromatic) else None
    if pure and abs(density_kg_m3 / 1000 / pure - 1) > Decimal("0.02"):
        sheet.warnings.append(
            f"The density is more than 2 % from that of pure {product.name}, "
            f"{pure} g/mL at {BASE_NAMES[base]}. Check the product and the density."
        )
