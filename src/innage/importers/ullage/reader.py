"""Reading a job from an ullage report, or raising the question that must be answered first.

The steps are in this order:

1. `table_search` finds the table. The caller does this, and passes its layout.
2. `column_mapping` gives each column a field, and `column_questions` and `unit_questions` ask about what is unclear.
3. `row_reader` reads the rows, and `row_classifier` separates the tanks from the titles, totals and notes.
4. `sections` and `tank_rows` complete each tank. `job_settings` and `commodities` complete the job.
5. `used_cells` says what was used, so that the core reports the rest. `assumptions` adds what was assumed.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from innage.cargo import columns, flat, parcels
from innage.cargo.document import MAX_TANKS, JobDocument, Stage, without_units
from innage.cargo.identity import parcel_id
from innage.engine.errors import InnageError
from innage.importers.core import decimal_marks, table_detection
from innage.importers.core.cells import holds_numbers, is_number, too_many_cells
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers, Question, row_option
from innage.importers.ullage import (
    assumptions,
    column_mapping,
    column_questions,
    commodities,
    drafts,
    gas_columns,
    gas_values,
    job_settings,
    row_classifier,
    row_reader,
    stated_totals,
    tank_rows,
    used_cells,
)
from innage.importers.ullage.commodities import KnownParcels
from innage.importers.ullage.drafts import SheetDrafts
from innage.importers.ullage.gas_values import GasValues
from innage.importers.ullage.header_values import HeaderValue
from innage.importers.ullage.heading_rules import FIELDS
from innage.importers.ullage.report_rows import CONFIRMED_VALUES, ReportRow, RowKind, tanks_among
from innage.importers.ullage.sections import ReportOutline
from innage.liquids.methods import COMMODITIES
from innage.worksheet.fields import ParseContext, Texts

_MAX_OFFERED_VALUES = 6
_JOB_COLUMNS = [field.name for field in (*columns.FIELDS, columns.THEIR_FIGURES)]


class UllageReader:
    """Reads an ullage report into a cargo job once, with the job's present settings and the user's answers.

    A preview can show its `layout` and `rows` even while a question is open, because only `job` raises the questions.
    `known` has the parcels of the job that the report goes into. Their commodities and densities are not asked for.
    The columns at the positions in `left_out_before` were left out of another file, so their figures give a warning.
    """

    def __init__(
        self,
        layout: Layout,
        settings: Texts,
        answers: Answers,
        context: ParseContext,
        known: KnownParcels | None = None,
        left_out_before: Collection[int] = (),
    ) -> None:
        self._known = known or {}
        self._answers = answers
        self._context = context
        self._settings = _typed_settings(settings, answers, context)
        of_parcels = {parcel: own.get("commodity", "") for parcel, own in self._known.items()}
        of_parcels |= {parcel_id(name): commodity for name, commodity in answers.parcels.items()}
        self._is_gas = gas_columns.is_gas_report(layout, self._settings.get("commodity", ""), of_parcels, context)
        if self._is_gas:
            self._settings[gas_columns.IS_GAS] = "yes"
        filled_rows = row_reader.filled_rows(layout)
        self._first_table = row_reader.first_table(filled_rows)
        mapped = column_mapping.map_columns(layout.headings, self._first_table, answers.columns, self._settings)
        mapped = tuple(
            column._replace(harmless=False) if column.position in left_out_before else column for column in mapped
        )
        self.layout = decimal_marks.detect(layout._replace(columns=mapped), list(FIELDS.values()), context.mark)
        self.remarks: list[str] = []  # These say how the report was read. They are filled in by `job`.
        self._row_error: InnageError | None = None
        reader = row_reader.RowReader(self.layout, answers.columns, self._settings, context.mark)
        try:
            self.rows = list(reader.read(filled_rows))
        except InnageError as error:
            self.rows = [ReportRow(row.number, row.cells, kind=RowKind.TANK) for row in filled_rows]
            self._row_error = error
        else:
            row_classifier.classify(self.rows, answers, context)

    def job(self) -> JobDocument:
        """Return the job, with a note of everything that was left out, or raise the first question or error.

        Its figures have the context's decimal mark. This also fills in `remarks`. Call it only once, because it
        rewrites the tanks' cells.
        """
        self._check_columns()
        self._check_rows()
        rows_above = list(islice(self.layout.sheet.rows(), self.layout.heading_start))
        outline = ReportOutline(self.rows, rows_above, self._context)
        completion = tank_rows.complete(outline, self._answers, self._context.mark, self.layout.mark)
        self.remarks = completion.remarks
        tanks = outline.tanks
        _check_tank_count(tanks)
        self._check_required_readings(tanks, outline.grade, completion.unclear)

        density_labels = [*self._density_headings(), *completion.density_labels]
        settings = job_settings.complete(self._settings, self.layout, tanks, density_labels)
        stated = self._drafts(outline)
        if stated and stated.settings:
            settings |= stated.settings
            self.remarks.append("The sheet's own drafts, trim or list were used.")
        job = _document(tanks, settings).with_ship(self._context.ship)
        job = commodities.with_commodities(job, tanks, outline.grade, self._answers, self._context, self._known)
        if commodities.has_a_chemical(job, self._context) and "density_at" not in settings:
            column_questions.check_density_temperature(self.layout.columns, self._first_table, self._answers.columns)

        gas = self._gas_values(job, outline)
        job = replace(job, settings={**job.settings, **gas.settings})
        self.remarks += gas.remarks

        sources = [*completion.sources, *gas.sources, *(stated.sources if stated else ())]
        needs_drafts = stated is not None and not stated.sources
        account = used_cells.new_account(self.layout.sheet, self.layout.other_sheets, needs_drafts=needs_drafts)
        account.expect(settings.get("base", "60F"), settings.get("density_in", "vacuo"))
        account.expect(*(settings[name] for name in columns.UNIT_SETTINGS.values() if name in settings))
        if self._is_gas:
            account.suspect(*gas_values.SUSPECT_WORDS)
        used_cells.record(account, self.layout, outline, sources)
        unused = account.report()
        self.remarks += unused.remarks
        notes = [
            *(row.note for row in self.rows if row.note),
            *completion.notes,
            *(stated.notes if stated else ()),
            *gas.notes,
            *assumptions.notes(self.layout, outline),
            *(() if self._is_gas else commodities.notes_on_unused_vapour(job, self.layout, self._context)),
            *stated_totals.notes(outline, self._context.mark, self.layout.mark),
            *commodities.notes_on_named_tables(job, outline.rows_outside_the_table, self._context),
            *unused.warnings,
            *job.survey(Stage.AFTER).notes,
        ]
        return job.with_notes(Stage.AFTER, tuple(dict.fromkeys(notes)))

    def _drafts(self, outline: ReportOutline) -> SheetDrafts | None:
        """Return what follows from the report's drafts, or None if no tank is looked up in the ship's tables."""
        ship = self._context.ship
        if ship is None or not any(tank.is_gauged for tank in outline.tanks):
            return None
        has_one_survey = len({tank.stage for tank in outline.tanks}) == 1
        rows = outline.rows_outside_the_table if has_one_survey else []
        return drafts.read(rows, self._settings, ship, self._context.mark, self.layout.mark)

    def _gas_values(self, job: JobDocument, outline: ReportOutline) -> GasValues:
        """Return the gas settings outside the table. They are read only for a single parcel whose vapour is counted."""
        listed = parcels.listed(job)
        if len(listed) > 1 or not any("vapour_temperature" in tank.cells for tank in outline.tanks):
            return GasValues({}, [], [], [])
        in_job = self._known.get(parcel_id(listed[0].name or outline.grade), {})
        given = {**in_job, **job.settings}
        return gas_values.read(outline.rows_outside_the_table, given, self._context.mark, self.layout.mark)

    def _check_columns(self) -> None:
        table_detection.ask_which_sheet(self.layout)
        # The columns of a later table were checked when it was read.
        tanks = [tank.raw_cells for tank in tanks_among(self.rows) if tank.columns in ((), self.layout.columns)]
        column_questions.check(self.layout.columns, tanks or self._first_table, self._answers.columns, self._settings)

    def _check_rows(self) -> None:
        if self._row_error:
            raise self._row_error
        tanks = tanks_among(self.rows)
        if self.layout.sheet.separator:
            for tank in tanks:
                if any(map(is_number, tank.raw_cells[len(tank.columns) :])):
                    raise too_many_cells(tank.number)
        for row in self.rows:
            if row.question:
                raise row.question
        if not tanks:
            raise InnageError("The sheet has headings, but no tanks under them.")

    def _check_required_readings(self, tanks: Sequence[ReportRow], grade: str, unclear: Sequence[HeaderValue]) -> None:
        """Raise a question that asks for the column of temperatures or densities, if they are needed but not given.

        A typed VCF needs no temperature, and a product with a table of densities needs no density. `grade` is the grade
        that is named above the table. If any of the `unclear` values could serve, the question is about those.
        """
        required = []
        if not commodities.has_typed_vcf(self._settings, tanks):
            required.append("temperature")
        parcel_has_density = any(settings.get("density") for settings in self._known.values())
        if not (parcel_has_density or self._names_product_with_densities(tanks, grade)):
            required.append("density")
        if not any(tank.holds_oil for tank in tanks):
            return
        for field in required:
            if column_questions.without(field) in self._answers.settings:
                continue
            offered = [value for value in unclear if value.field == field]
            if offered and field not in self._settings:
                raise _which_value(offered)
            has_column = any(column.field == field for column in self.layout.columns)
            has_value = field in self._settings or any(tank.has(field) for tank in tanks)
            if not has_column and not has_value:
                column_questions.ask_for_column(self.layout.columns, self._first_table, field)

    def _names_product_with_densities(self, tanks: Sequence[ReportRow], grade: str) -> bool:
        names = {grade, self._settings.get("commodity", ""), *self._answers.parcels.values()}
        names |= {settings["commodity"] for settings in self._known.values()}
        for tank in tanks:
            names |= {tank.cells.get("parcel", ""), tank.cells.get("commodity", "")}
        methods = (COMMODITIES.method(name, self._context) for name in names)
        return any(method and method.has_densities for method in methods)

    def _density_headings(self) -> list[str]:
        """Return the headings of the columns that hold densities."""
        # The first table may hold only empty tanks, with the densities under a repeat of its headings.
        rows = [*self._first_table, *(row.raw_cells for row in self.rows if row.columns == self.layout.columns)]
        densities = [column for column in self.layout.used if column.field == "density"]
        return [column.heading for column in densities if holds_numbers(rows, column.position)]


def _typed_settings(settings: Texts, answers: Answers, context: ParseContext) -> dict[str, str]:
    """Return the job's filled settings, updated with the answers. If there is a ship, "tables" holds its name."""
    names = {field.name for field in flat.FIELDS}
    typed = {name: text for name, text in {**settings, **answers.settings}.items() if text and name in names}
    if context.ship:
        typed["tables"] = context.ship.name
    return typed


def _which_value(values: Sequence[HeaderValue]) -> Question:
    """Return a question about the values outside the table that could be the tanks' density or temperature."""
    values = list(dict.fromkeys(values))[:_MAX_OFFERED_VALUES]
    field = values[0].field
    listed = " and ".join(value.quoted for value in values)
    options = [row_option(f"Use {value.quoted}", value.row_number, CONFIRMED_VALUES) for value in values]
    text = f"Some tanks have no {field}. The sheet gives {listed}, but that may not be their {field}."
    return Question(text, [column_questions.type_it_later(field), *options], [field] if field == "density" else [])


def _check_tank_count(tanks: Sequence[ReportRow]) -> None:
    count = max(Counter(tank.stage for tank in tanks).values())
    if count > MAX_TANKS:
        raise InnageError(f"The sheet has {count:,} tanks, and the limit is {MAX_TANKS:,}.")


def _document(tanks: Sequence[ReportRow], settings: Texts) -> JobDocument:
    """Return a job with these tanks. A single survey is always the closing one, whatever the report calls it."""
    has_both_surveys = {tank.stage for tank in tanks} == set(Stage)
    rows: Mapping[Stage, list[Texts]] = {stage: [] for stage in Stage}
    for tank in tanks:
        stage = tank.stage if has_both_surveys and tank.stage else Stage.AFTER
        cells = {name: tank.cells[name] for name in _JOB_COLUMNS if name in tank.cells}
        rows[stage].append(without_units(cells, settings))
    return flat.document(settings, rows[Stage.AFTER], rows[Stage.BEFORE])
