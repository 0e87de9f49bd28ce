"""Parsing a typed job into the model. This is the only step that reads text or knows the decimal mark."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, replace
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from innage.cargo import columns, mean_temperature, parcels, settings, their_figures
from innage.cargo.document import MAX_TANKS, JobDocument, Rows, SiteDocument, Stage, SurveyDocument, with_units
from innage.cargo.errors import CargoError, ErrorCode, Place
from innage.cargo.identity import NO_PARCEL, ParcelId, tank_id, unnamed_tank_id
from innage.cargo.model import (
    LIQUID_INPUTS,
    Contract,
    DeclaredFigure,
    GasReading,
    Input,
    Job,
    LiquidReading,
    Origin,
    Parcel,
    ResultUnits,
    Site,
    Survey,
    TankReading,
    refusal_of,
)
from innage.cargo.quantities import Total
from innage.engine.errors import InputError
from innage.engine.units import GRAVITIES, Quantity
from innage.gauging import book, trim_list
from innage.gauging.fields import MEASURES, NON_LIQUID, TAPE_CORRECTION
from innage.liquids import contract, methods
from innage.liquids.liquid import Method, base_of
from innage.worksheet.fields import Field, OwnProduct, ParseContext, Texts
from innage.worksheet.numbers import plain
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Values, read_fields

_JOB_FIELDS = tuple(field._replace(required=False) for field in settings.JOB_FIELDS)
_TANK_FIELDS = (*settings.METHOD_FIELDS, *columns.FIELDS, columns.THEIR_FIGURES)
_TANK_SETTINGS = tuple(
    field.name
    for field in (*settings.METHOD_FIELDS, *settings.CELL_UNITS, settings.GAUGE_UNIT, *settings.INHERITED_CELLS)
)
_LEVEL_TEMPERATURES = [column.field for column in columns.LEVEL_TEMPERATURES]
_CELL_ATTRIBUTES = [column for column in columns.INPUTS if column.name in {field.name for field in fields(TankReading)}]


class _Typed(NamedTuple):
    name: str
    text: str
    origin: Origin


# What a tank inherits. It is a tuple, so that it can be part of the key of a cache.
_Inherited = tuple[_Typed, ...]


class _Form:
    """The inputs of one tank, parcel, survey or job, while they are being parsed."""

    def __init__(self, form_fields: Sequence[Field], typed: Iterable[_Typed], context: ParseContext) -> None:
        filled = {entry.name: entry for entry in typed if entry.text.strip()}
        texts = {name: entry.text.strip() for name, entry in filled.items()}
        self.warnings: list[CalculationWarning] = []
        self.values: Values = read_fields(form_fields, texts, context, self.warnings)
        self.inputs = {
            field.name: Input(field, texts[field.name], self.values.get(field.name), filled[field.name].origin)
            for field in form_fields
            if field.name in filled
        }

    def errors(self) -> tuple[CargoError, ...]:
        """Return an error for each input that is unreadable, or required and blank."""
        return tuple(self.error(InputError(name, reason)) for name, reason in self.values.errors.items())

    def error(self, error: InputError) -> CargoError:
        refusal = refusal_of(error, self.inputs)
        is_unreadable = error.field in self.inputs and error.field in self.values.errors
        return replace(refusal, code=ErrorCode.UNREADABLE) if is_unreadable else refusal

    def number(self, name: str) -> Decimal | None:
        quantity: Quantity | None = self.values.get(name)
        return quantity.number if quantity else None

    def quantities(self, wanted: Iterable[Field]) -> dict[str, Quantity]:
        return {field.name: self.values[field.name] for field in wanted if self.values.get(field.name)}

    def declared_figure(self) -> DeclaredFigure | None:
        quantity = self.values.get("reference")
        total = self.values.get("compare")
        return DeclaredFigure(quantity, Total(total) if total else None) if quantity else None

    def liquid(self, method: Method | None, base: str) -> LiquidReading:
        return LiquidReading(
            method=method,
            base=base,
            density=self.values.get("density"),
            density_in=self.values.get("density_in"),
            density_at=self.values.get("density_at"),
            temperature=self.values.get("temperature"),
            typed_vcf=self.number("vcf"),
            vcf_places=self.values.get("vcf_places"),
            air_convention=self.values.get("air_convention"),
            air_factor=self.number("air_factor"),
        )

    def gas(self) -> GasReading:
        return GasReading(
            tank_volume=self.values.get("tank_volume"),
            shrinkage=self.number("shrinkage"),
            vapour_temperature=self.values.get("vapour_temperature"),
            vapour_pressure=self.values.get("vapour_pressure"),
            vapour_shrinkage=self.number("vapour_shrinkage"),
            vapour_space=self.values.get("vapour_space"),
            molar_mass=self.number("molar_mass"),
            compressibility=self.number("compressibility"),
            atmosphere=self.values.get("atmosphere"),
            air_factor=self.number("air_factor"),
            states_vapour=any(column.name in self.inputs for column in columns.VAPOUR_READINGS),
        )


def parse(document: JobDocument, context: ParseContext, parcel_ids: Sequence[ParcelId] = ()) -> Job:
    """Parse a job's text, and return a `Job`. Unreadable text becomes an error on that input, and is not raised.

    `parcel_ids` gives the job's parcels, as a stored certificate lists them. Without it, they are found from the tanks.
    """
    parcel_ids = parcel_ids or parcels.listed(document)
    alone = len(parcel_ids) == 1
    typed = {parcel: _parcel_settings(document, parcel, context, alone) for parcel in (NO_PARCEL, *parcel_ids)}
    job_settings = _with_origin(with_units(document.settings, document.settings), Origin.JOB)
    # The settings of an only parcel replace the job's, so a value that it overrides cannot be an error.
    form = _Form(_JOB_FIELDS, typed[parcel_ids[0]] if alone else job_settings, context)
    return Job(
        contract=_contract(form),
        parcels=tuple(
            _parcel(parcel, form if alone else _Form(_JOB_FIELDS, typed[parcel], context)) for parcel in parcel_ids
        ),
        sites=tuple(_site(site, typed, parcel_ids, context) for site in document.sites),
        declared=None if alone else form.declared_figure(),
        inheritable=tuple(field.name for field in settings.INHERITED_CELLS if document.settings.get(field.name)),
        inputs=form.inputs,
        errors=form.errors(),
        warnings=tuple(form.warnings),
        document=document,
        context=context,
    )


def _with_origin(texts: Texts, origin: Origin) -> list[_Typed]:
    return [_Typed(name, text, origin) for name, text in texts.items()]


def _parcel_settings(document: JobDocument, parcel: ParcelId, context: ParseContext, alone: bool) -> list[_Typed]:
    own = parcels.own_settings(document, parcel)
    return [
        _Typed(name, text, Origin.PARCEL if own.get(name) else Origin.JOB)
        for name, text in parcels.effective_settings(document, parcel, context, alone=alone).items()
    ]


def _contract(form: _Form) -> Contract:
    """Return the job's conventions. A default stands in for one that has an error, but is never used for a result."""
    values = form.values
    return Contract(
        base=values.get("base") or "60F",
        edition=values.get("edition") or methods.DEFAULT_EDITION,
        lookup=values.get("lookup"),
        vcf_places=values.get("vcf_places"),
        air_convention=values.get("air_convention") or "",
        units=ResultUnits(values.get("volume_unit"), values.get("weight_unit") or "MT", values.get("ton_places")),
        vef=form.number("vef"),
        tolerance=form.number("tolerance") or Decimal(0),
        water_is=values.get("water_is"),
        lbp=values.get("lbp"),
    )


def _parcel(parcel: ParcelId, form: _Form) -> Parcel:
    own = {name for name, entry in form.inputs.items() if entry.origin is Origin.PARCEL}
    return Parcel(
        id=parcel,
        commodity=form.values.get("commodity"),
        transfer_liquid=_transfer_liquid(form),
        declared=form.declared_figure(),
        inputs=form.inputs,
        errors=tuple(error for error in form.errors() if error.field in own),
        warnings=tuple(warning for warning in form.warnings if warning.field in own),
    )


def _transfer_liquid(form: _Form) -> LiquidReading | CargoError | None:
    values = form.values
    try:
        density = values["transfer_density"]
        if density is None:
            return None
        method = methods.if_any(values)
        if method and method.has_densities:
            raise InputError("transfer_density", f"must be left out: the table of {method.label} gives its density")
        if not values["base"] and density.unit not in GRAVITIES:
            raise InputError("base", "is needed for the transfer density: choose 60 °F, 15 °C or 20 °C")
    except InputError as error:
        return form.error(error)
    return replace(form.liquid(method, values["base"] or "60F"), density=density)


def _site(
    site: SiteDocument,
    typed: Mapping[ParcelId, Sequence[_Typed]],
    parcel_ids: Sequence[ParcelId],
    context: ParseContext,
) -> Site:
    surveys = []
    for stage in Stage:
        survey = site.surveys[stage]
        typed_once = _densities_typed_once(survey.rows)
        inherited = {parcel: _inherited(texts, typed_once.get(parcel, "")) for parcel, texts in typed.items()}
        if len(parcel_ids) == 1:  # An empty tank that names no parcel belongs to the only one.
            inherited[NO_PARCEL] = inherited[parcel_ids[0]]
        surveys.append(_survey(stage, survey, _rows(survey, inherited, context), context))
    return Site(site.ship, tuple(surveys))


def _densities_typed_once(rows: Rows) -> dict[ParcelId, str]:
    """Return the density of each named parcel for which exactly one tank has a density."""
    densities: dict[ParcelId, list[str]] = {}
    for row in rows:
        if row.get("density") and row.get("parcel"):
            densities.setdefault(parcels.parcel_of(row), []).append(row["density"])
    return {parcel: texts[0] for parcel, texts in densities.items() if parcel.name and len(texts) == 1}


def _inherited(typed: Sequence[_Typed], density_typed_once: str) -> _Inherited:
    """Return the settings that a parcel's tanks inherit. Others are left out, so that editing them keeps the cache.

    If no setting gives a density, the tanks inherit `density_typed_once`, which was typed for just one of them.
    """
    inherited = [entry for entry in typed if entry.name in _TANK_SETTINGS and entry.text]
    texts = {entry.name: entry.text for entry in inherited}
    if density_typed_once and "density" not in texts:
        inherited += _with_origin(with_units({"density": density_typed_once}, texts), Origin.OTHER_TANK)
    return tuple(inherited)


def _survey(
    stage: Stage, survey: SurveyDocument, rows: tuple[TankReading | None, ...], context: ParseContext
) -> Survey:
    form = _Form(settings.SURVEY_FIELDS, _with_origin(survey.drafts, Origin.SURVEY), context)
    errors = form.errors()
    attitude = trim_list.NOT_GIVEN
    try:
        attitude = trim_list.read(form.values)
    except InputError as error:
        errors = errors or (form.error(error),)
    return Survey(
        stage=stage,
        rows=rows,
        trim_list=attitude,
        inputs=form.inputs,
        errors=tuple(error.at(Place(stage)) for error in errors),
        warnings=tuple(form.warnings),
        notes=survey.notes,
    )


def _rows(
    survey: SurveyDocument, inherited: Mapping[ParcelId, _Inherited], context: ParseContext
) -> tuple[TankReading | None, ...]:
    products = tuple(context.products.values())
    readings: list[TankReading | None] = []
    tape_correction = survey.drafts.get(TAPE_CORRECTION.name, "")
    count = 0
    for row in survey.rows:
        if not any(text.strip() for name, text in row.items() if name != columns.THEIR_FIGURES.name):
            readings.append(None)
            continue
        count += 1
        # The number is part of the cache's key only where it is the tank's name.
        number = 0 if row.get("tank", "").strip() else count
        from_above = inherited.get(parcels.parcel_of(row), ())
        if tape_correction and _has_tape_reading(row):
            from_above += (_Typed(TAPE_CORRECTION.name, tape_correction, Origin.SURVEY),)
        readings.append(_tank(tuple(row.items()), number, from_above, context.mark, products))
    return tuple(readings)


def _has_tape_reading(row: Texts) -> bool:
    """Return whether a row has an ullage or an innage that is a figure, and not a word such as "empty"."""
    gauge = row.get("ullage", "").strip() or row.get("innage", "").strip()
    return bool(gauge) and not gauge.isalpha()


@lru_cache(maxsize=4 * MAX_TANKS)
def _tank(
    cells: tuple[tuple[str, str], ...],
    number: int,
    inherited: _Inherited,
    mark: str,
    products: tuple[OwnProduct, ...],
) -> TankReading:
    row = with_units(dict(cells), {entry.name: entry.text for entry in inherited})
    context = ParseContext(mark, {product.name: product for product in products})
    form = _Form(_TANK_FIELDS, [*inherited, *_with_origin(row, Origin.TANK)], context)
    level_temperatures = _average_temperatures(form, mark)
    describes_liquid = LIQUID_INPUTS.isdisjoint(form.values.errors)
    liquid = _tank_liquid(form)  # This also excuses the blank inputs that the tank's method does not need.
    return TankReading(
        tank_id=unnamed_tank_id(number) if number else tank_id(row["tank"]),
        parcel_id=parcels.parcel_of(row),
        inputs=form.inputs,
        errors=form.errors(),
        warnings=tuple(form.warnings),
        describes_liquid=describes_liquid,
        liquid=liquid,
        commodity=form.values.get("commodity"),
        gas=form.gas(),
        measures=form.quantities(MEASURES),
        book_cells=form.quantities(book.FIELDS),
        their_figures=their_figures.from_cell(row.get(columns.THEIR_FIGURES.name, "")),
        level_temperatures=level_temperatures,
        **{column.name: _cell_value(column, form.values) for column in _CELL_ATTRIBUTES},
    )


def _average_temperatures(form: _Form, mark: str) -> tuple[Quantity, ...]:
    """Return a tank's top, middle and bottom temperatures, and put their average in the form if none was typed.

    A typed temperature is kept, with a warning if it disagrees. Return nothing if one of the readings has an error.
    """
    values = form.values
    by_name = form.quantities(_LEVEL_TEMPERATURES)
    if by_name:
        try:
            mean_temperature.check_units(by_name)
        except InputError as error:
            values.set_error(error.field, error.reason)
    if any(field.name in values.errors for field in _LEVEL_TEMPERATURES):
        values.mark_optional("temperature")  # The error to show is that of the reading.
        return ()
    if not by_name:
        return ()

    readings = tuple(by_name.values())
    mean = mean_temperature.mean(readings)
    if "temperature" not in form.inputs:
        values.set_value("temperature", mean)
        text = f"{plain(mean.number, mark)} {mean.unit}"
        form.inputs["temperature"] = Input(columns.TEMPERATURE.field, text, mean, Origin.AVERAGE)
    elif (typed := values.get("temperature")) and mean_temperature.disagrees(typed, readings):
        form.warnings.append(mean_temperature.TypedTemperatureDiffers(typed, mean))
    return readings


def _cell_value(column: columns.InputColumn, values: Values) -> Any:
    """Return a cell's value. A word such as "nil" becomes a quantity of zero."""
    value = values.get(column.name)
    if value == 0 and column.field.kind.units:
        return Quantity(Decimal(0), column.field.kind.units[0])
    return value


def _tank_liquid(form: _Form) -> LiquidReading | CargoError:
    values = form.values
    if values.get("residue") == NON_LIQUID:
        values.mark_optional("temperature")
    try:
        if values["typed_vcf"]:
            values["vcf"] = values["typed_vcf"]
        return form.liquid(contract.method_of(values), base_of(values))
    except InputError as error:
        return form.error(error)
