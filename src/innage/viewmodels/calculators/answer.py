"""The figures at the top of a calculator: its factor, its bulk quantity, and the rounded answer, which leads."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from innage.engine.rounding import TABLE_1, significant
from innage.engine.units import GRAVITIES
from innage.viewmodels.calculators.conversions import IntraconversionForm
from innage.viewmodels.calculators.form import SampleForm
from innage.viewmodels.figures import Figure, figure, result_figure, why_missing
from innage.worksheet.calculation import Result
from innage.worksheet.numbers import localize

MAX_OTHERS = 3
_EXACT_DIGITS = 15
_FACTOR = "Factor"
_BULK = "Bulk quantity"
_BEFORE_ROUNDING = "Before rounding"
_WEIGHTS = ("weight_vacuo", "weight_air")
_DENSITIES = ("api_gravity", "density_15c", "density_60f", "density_lb_gal", "relative_density")

# The result that would only repeat the typed density, by that density's unit and the base.
_TYPED_DENSITIES = {("API", "60F"): "api_gravity", ("kg/m3", "15C"): "density_15c", ("kg/m3", "60F"): "density_60f"}


class Answer(NamedTuple):
    factor: Figure
    bulk: Figure
    lead: Figure
    others: tuple[Figure, ...] = ()  # These are shown in one line under the other three.


AnswerRule = Callable[[SampleForm], Answer]


def intraconversion(form: SampleForm) -> Answer:
    """Return the converted quantity, or with no quantity the density in the other system of units."""
    assert isinstance(form, IntraconversionForm)
    factor = _factor(form, form.factor(), "factor")
    typed = _TYPED_DENSITIES.get((form.units["density"], form.texts["base"]))
    densities = [key for key in _DENSITIES if key != typed]
    if form.has_readings:
        return Answer(factor, _bulk(form, "quantity"), _rounded(form, "quantity"), _others(form, densities))
    wanted = ("density_15c", "density_60f") if form.units["density"] in GRAVITIES else ("api_gravity", "density_15c")
    key = next((key for key in wanted if key in form.calculation.results), wanted[0])
    others = _others(form, (other for other in densities if other != key))
    return Answer(factor, _bulk(form, "quantity"), result_figure(form, key, "Density"), others)


def volume_correction(form: SampleForm) -> Answer:
    """Return the standard volume, or the volume that a typed weight fills, or with neither the VCF."""
    results = form.calculation.results
    factor = _factor(form, results.get("vcf"), "vcf")
    if form.texts.get("weight", "").strip():
        key = "observed_volume"
        others = ["standard_volume", *_WEIGHTS]
    elif not form.texts["volume"].strip():
        return Answer(factor, _bulk(form, "standard_volume"), result_figure(form, "vcf", "VCF"))
    elif "density_observed" in results:  # A chemical is weighed without a standard volume.
        key = "weight_air"
        others = ["weight_vacuo", "density_observed", "standard_volume"]
    else:
        key = "standard_volume"
        others = list(_WEIGHTS)
    return Answer(factor, _bulk(form, key), _rounded(form, key), _others(form, others))


def hydrometer(form: SampleForm) -> Answer:
    """Return the standard volume if a volume is typed, or else the density at the base."""
    factor = _factor(form, form.calculation.results.get("vcf"), "vcf")
    bulk = _bulk(form, "standard_volume")
    other_system = "density_15c" if form.texts["base"] == "60F" else "api_gravity"
    others = _others(form, (other_system, "field_estimate"))
    if form.texts["volume"].strip():
        return Answer(factor, bulk, _rounded(form, "standard_volume"), (*_others(form, ["reported"]), *others))
    bulk = bulk._replace(caption="The volume is optional")
    return Answer(factor, bulk, result_figure(form, "reported", "Density at the base"), others)


def temperature(form: SampleForm) -> Answer:
    """Return the temperature in the scale that was not typed."""
    is_celsius = form.units["value"] == "C"
    key = "fahrenheit" if is_celsius else "celsius"
    formula = "°F = 1.8 × °C + 32" if is_celsius else "°C = (°F − 32) / 1.8"
    others = () if is_celsius else _others(form, ["celsius_table1"])
    mark = form.context.mark
    factor = Figure(_FACTOR, localize("1.8", mark), localize("1.8", mark), localize(formula, mark))
    exact = _bulk(form, key)._replace(title="Exact value")
    return Answer(factor, exact, result_figure(form, key, key.capitalize()), others)


def units(form: SampleForm) -> Answer:
    factor = _factor(form, form.calculation.results.get("factor"), "factor")
    return Answer(factor, _bulk(form, "quantity"), result_figure(form, "quantity", "Quantity"))


def _factor(form: SampleForm, result: Result | None, key: str) -> Figure:
    if result is None:
        return Figure(_FACTOR, caption=why_missing(form, key))
    title = _FACTOR if result.unit else f"{_FACTOR}: {result.label}"
    return figure(title, result.value, result.unit, form.context.mark, result.source)


def _bulk(form: SampleForm, key: str) -> Figure:
    result = form.calculation.results.get(key)
    if result is None:
        return Figure(_BULK, caption=why_missing(form, key))
    return figure(_BULK, significant(result.exact, _EXACT_DIGITS), result.unit, form.context.mark, _BEFORE_ROUNDING)


def _rounded(form: SampleForm, key: str) -> Figure:
    """Return a quantity after its rounding, with a caption that names the rule."""
    rounded = result_figure(form, key, "Rounded quantity")
    result = form.calculation.results.get(key)
    if result is None:
        return rounded
    places = len(f"{result.value:f}".partition(".")[2])
    rule = "by Table 1" if places == TABLE_1[result.unit] else f"to {places} decimal places"
    return rounded._replace(caption=f"Rounded {rule}")


def _others(form: SampleForm, keys: Iterable[str]) -> tuple[Figure, ...]:
    """Return the first few of the results that the calculation has."""
    available = [key for key in keys if key in form.calculation.results]
    return tuple(result_figure(form, key, "") for key in available[:MAX_OTHERS])
