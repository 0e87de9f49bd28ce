"""A job from an ullage report, or else the question that stands in its way."""

from collections import Counter
from itertools import islice

from innage.cargo import columns, flat
from innage.cargo.document import MAX_TANKS, JobDocument, Stage, without_units
from innage.cargo.settings import EXPORTED_FIELDS, PARCEL_FIELDS
from innage.engine.errors import InnageError
from innage.engine.units import GRAVITIES
from innage.importers.capacity.labels import gauge_in
from innage.importers.core import decimal_marks, table_detection
from innage.importers.core import layout as layouts
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout, is_number
from innage.importers.core.questions import Answers, ColumnMeaning, Question, setting_option
from innage.importers.core.saved_mappings import SavedMapping
from innage.importers.ullage import (
    column_mapping,
    column_questions,
    report_rows,
    row_classifier,
    unused_notes,
)
from innage.importers.ullage.commodities import Rows, has_a_chemical, has_vcfs, shared_by, with_commodities
from innage.importers.ullage.heading_rules import FIELDS, GAUGES, SIDES, WATER_GAUGE
from innage.importers.ullage.report_rows import ReportRow, RowKind
from innage.importers.ullage.tank_rows import Tanks
from innage.liquids.methods import COMMODITIES
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.standard_fields import BASE
from innage.worksheet.unit_names import BASE_NAMES, pretty, unit_in, unit_of

_KEPT = [field.name for field in (*columns.FIELDS, columns.THEIR_FIGURES)]


_OF_THE_FORM = ("blank_tanks", "less_than")  # any other setting belongs to the job, and is asked for again


class UllageImport:
    def __init__(
        self, layout: Layout, settings: Texts, answers: Answers, context: ParseContext, forget: bool = False
    ) -> None:
        self._memory, self._answers = SavedMapping("cargo", layout), answers
        if forget:
            self._memory.forget()
        said = self._earlier(settings).merged_with(answers)
        self._reader = UllageReader(layout, settings, said, context)
        # A row that was once no tank may be one now. So it is passed over again only if it is in doubt again.
        rows = {
            line.number: kind
            for line in self._reader.lines
            if (kind := self._memory.rows.get(line.label)) in list(RowKind) and line.number not in answers.rows
            if line.question or line.kind is not RowKind.TANK or not line.has_readings
        }
        if rows:
            self._reader = UllageReader(layout, settings, said.merged_with(Answers(rows=rows)), context)
        self.recalled = bool(rows) or said != Answers().merged_with(answers)

    @property
    def layout(self) -> Layout:
        return self._reader.layout

    @property
    def rows(self) -> list[ReportRow]:
        return self._reader.lines

    @property
    def remarks(self) -> list[str]:
        return self._reader.remarks

    def _earlier(self, settings: Texts) -> Answers:
        """A unit or a commodity that is given now outranks the one remembered."""
        earlier = self._memory.answers
        meanings = {
            place: ColumnMeaning(name, "" if settings.get(columns.UNIT_SETTINGS.get(name, "")) else unit)
            for place, (name, unit) in earlier.columns.items()
            if name in FIELDS or not name
        }
        commodity = settings.get("commodity")
        parcels = {
            name: text
            for name, text in earlier.parcels.items()
            if not commodity or earlier.settings.get("commodity") == commodity
        }
        return Answers(
            meanings, {}, parcels, {key: text for key, text in earlier.settings.items() if key in _OF_THE_FORM}
        )

    def job(self) -> JobDocument:
        return self._reader.job()

    def remember(self, commodity: str) -> None:
        """`commodity` is the sheet's own, beside which the parcels' were given."""
        labels = {line.number: line.label for line in self._reader.lines}
        rows = {labels[number]: kind for number, kind in self._answers.rows.items() if labels.get(number)}
        settings = {key: text for key, text in self._answers.settings.items() if key in _OF_THE_FORM}
        if self._answers.parcels:
            settings["commodity"] = commodity
        self._memory.save(self._answers._replace(settings=settings), rows)


class UllageReader:
    """The columns and the rows as they were understood, which a preview can show even while a question is open.

    `settings` are what the job has already, and `answers` what the user has said of this sheet.
    """

    def __init__(self, layout: Layout, settings: Texts, answers: Answers, context: ParseContext) -> None:
        self._answers, self._context = answers, context
        own = {field.name for field in flat.FIELDS}
        self._settings = {name: text for name, text in {**settings, **answers.settings}.items() if text and name in own}
        self._settings |= {"tables": context.ship.name} if context.ship else {}
        rows = report_rows.filled_rows(layout)
        self._first = report_rows.first_table(rows)
        chosen = column_mapping.choose(layout.headings, self._first, answers.columns, self._settings)
        self.layout = decimal_marks.detect(layout._replace(columns=chosen), list(FIELDS.values()), context.mark)
        self.remarks: list[str] = []  # on how it was read, once `job` has been called
        self._fault: InnageError | None = None
        try:
            self.lines = list(report_rows.read(self.layout, rows, answers.columns, self._settings, context.mark))
        except InnageError as fault:
            self.lines, self._fault = [ReportRow(number, row, kind=RowKind.TANK) for number, row in rows], fault
        else:
            row_classifier.Sorter(self.lines, answers, context).sort()

    def job(self) -> JobDocument:
        """With the context's decimal mark, and a note of everything that was passed over. Call it once."""
        self._check()
        above = list(islice(self.layout.sheet.rows(), self.layout.heading_start))
        tanks = Tanks(self.lines, above, self._answers, self._context, self.layout.mark)
        self.remarks, rows = tanks.remarks, [line.cells for line in tanks.lines]
        count = max(Counter(row["side"] for row in rows).values())
        if count > MAX_TANKS:
            raise InnageError(f"The sheet has {count:,} tanks, and the limit is {MAX_TANKS:,}.")
        for name in self._readings_needed(rows, tanks.grade):
            needed = any(line.holds_oil for line in tanks.lines) and not self._settings.get(name)
            if (
                needed
                and all(column.field != name for column in self.layout.columns)
                and not any(name in row for row in rows)
            ):
                column_questions.ask_for(self.layout.columns, self._first, name)
        settings = self._settled(rows, tanks.density_labels)
        both = {row.get("side") for row in rows} == SIDES
        closing, opening = (
            tuple(
                without_units({key: row[key] for key in _KEPT if key in row}, settings)
                for row in rows
                if (both and row["side"] == "opening") == wanted
            )
            for wanted in (False, True)
        )
        notes = [
            *self._passed_over(tanks.lines),
            *row_classifier.notes(self.lines),
            *tanks.notes,
            *unused_notes.unread(self.layout, above, self.lines, settings),
            *layouts.hidden_rows(self.layout),
        ]
        job = flat.document(settings, closing, opening).with_ship(self._context.ship)
        job = job.with_notes(Stage.AFTER, tuple(dict.fromkeys(notes)))
        job = with_commodities(job, rows, tanks.grade, self._answers, self._context)
        if has_a_chemical(job, self._context) and "density_at" not in settings:
            column_questions.ask_about_a_density_s_temperature(self.layout.columns, self._first, self._answers.columns)
        return job

    def _readings_needed(self, rows: Rows, grade: str) -> list[str]:
        """A typed VCF needs no temperature, and a product with a table needs no density."""
        names = {grade, self._settings.get("commodity", ""), *self._answers.parcels.values()}
        names |= {row.get(key, "") for row in rows for key in ("parcel", "commodity")}
        tabled = any(
            method and method.has_densities for method in (COMMODITIES.method(n, self._context) for n in names)
        )
        return ["temperature"] * (not has_vcfs(self._settings, rows)) + ["density"] * (not tabled)

    def _check(self) -> None:
        table_detection.ask_which_sheet(self.layout)
        rows = [
            line.raw_cells
            for line in self.lines
            if line.kind is RowKind.TANK and line.columns in ((), self.layout.columns)
        ]
        column_questions.check(self.layout.columns, rows or self._first, self._answers.columns, self._settings)
        if self._fault:
            raise self._fault
        tanks = [line for line in self.lines if line.kind is RowKind.TANK]
        for line in tanks:
            if any(is_number(cell) for cell in line.raw_cells[len(line.columns) :]) and self.layout.sheet.separator:
                raise InnageError(
                    f"Row {line.number} has more cells than there are headings: is a comma splitting a number?"
                )
        for line in self.lines:
            if line.question:
                raise line.question
        if not tanks:
            raise InnageError(f"The sheet must have from 1 to {MAX_TANKS} tanks.")

    def _passed_over(self, tanks: list[ReportRow]) -> list[str]:
        tables: dict[tuple[layouts.SheetColumn, ...], list[ReportRow]] = {}
        for line in tanks:
            tables.setdefault(tuple(line.columns), []).append(line)
        return [
            note
            for each, own in tables.items()
            if each
            for note in column_questions.passed_over(each, [line.raw_cells for line in own])
        ]

    def _settled(self, rows: list[dict[str, str]], density_labels: list[str]) -> dict[str, str]:
        """The settings, with what the sheet says of its base, its units and its densities."""
        settings = {name: text for name, text in self._settings.items() if name != "tables"}
        for column in self.layout.used:
            if column.field == WATER_GAUGE and (gauge := gauge_in(column.heading)):
                settings.setdefault("water_is", str(gauge))
        for field in EXPORTED_FIELDS:
            if field not in PARCEL_FIELDS and (text := shared_by(rows, field, "The tanks")):
                if field is BASE and field.kind.show(settings.get("base", text)) != field.kind.show(text):
                    raise InnageError(f'base "{settings["base"]}" contradicts the sheet\'s own, {text}.')
                settings.setdefault(field.name, text)
        if settings.get("edition") != "1980" and "lookup" not in self._settings:  # the sheet's, under another edition
            settings.pop("lookup", None)
        for name in ("tov", "temperature", "density", *GAUGES):
            key, kind = columns.UNIT_SETTINGS[name], FIELDS[name].kind
            units = (unit_in(row.get(name, "")) for row in rows)
            if unit := next((unit for unit in units if unit in kind.units), None):
                settings.setdefault(key, unit)
            if key not in settings and (bare := [row[name] for row in rows if is_number(row.get(name, ""))]):
                options = [
                    setting_option(pretty(unit), key, unit) for unit in column_questions.likely_units(name, bare[0], "")
                ]
                raise Question(f"The {name} has no unit. Which is it?", options)
        # The first table may hold only empty tanks, with the densities under a repeat of its headings.
        under = [*self._first, *(line.raw_cells for line in self.lines if line.columns == self.layout.columns)]
        labels = [
            c.heading for c in self.layout.used if c.field == "density" and layouts.holds_numbers(under, c.position)
        ]
        return settings | self._basis([*labels, *density_labels], settings, rows)

    def _basis(self, labels: list[str], settings: Texts, rows: list[dict[str, str]]) -> dict[str, str]:
        """The base of the densities, and whether they are in air."""
        found = {
            "base": read_heading(settings.get("base", "")).base or settings.get("base", ""),
            "density_in": settings.get("density_in", ""),
        }
        units = {
            unit_in(row["density"]) or unit_of(settings.get("density_unit", "")) for row in rows if "density" in row
        }
        at_base = bool(units - {*GRAVITIES, None})
        for label in labels if at_base else ():
            heading = read_heading(label)
            medium = "air" if "air" in heading.words else "vacuo" if "vacuo" in heading.words else ""
            base, taken_at = heading.base, settings.get("density_at", "")
            if base and taken_at:  # the heading then says nothing of the base
                if read_heading(taken_at).base != base:
                    raise InnageError(f'density-at "{taken_at}" contradicts the heading "{label}".')
                base = found["base"] or base
            for name, said in (("base", base), ("density_in", medium)):
                if said and found[name] not in ("", said):
                    message = f'{name.replace("_", "-")} "{found[name]}" contradicts the heading "{label}".'
                    if name == "base":
                        raise InputNeeded(f"{message} For a chemical, say that its density is at {said}.", "density_at")
                    raise InnageError(message)
                found[name] = said or found[name]
        if at_base and not found["base"]:
            options = [setting_option(name, "base", base) for base, name in BASE_NAMES.items()]
            raise Question("The base is needed: the sheet does not say at what temperature its densities are.", options)
        return {name: text for name, text in found.items() if text}
