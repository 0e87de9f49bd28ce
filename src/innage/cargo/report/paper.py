"""A quantity report as it is printed: only the columns that are filled, in the units that were chosen."""

import textwrap
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.columns import Column, Group
from innage.cargo.quantities import Basis, Medium, Phase, Quantities, Total
from innage.cargo.report import gas, gauge_tables, overview, residues, side_by_side, tables, tank_table
from innage.cargo.report.print_units import JOB_VOLUME, PrintUnit, PrintUnits
from innage.cargo.report.tank_table import SurveyPart, TankColumn, Tanks
from innage.cargo.results import JobReport, TankReport, Totals
from innage.cargo.totals import AT_TRANSFER_DENSITY
from innage.engine.errors import InnageError
from innage.gauging.fields import EMPTY
from innage.worksheet.calculation import Cell, Fact, Step, Table, TableRole
from innage.worksheet.unit_names import BASE_NAMES, pretty

_TIME_LINE_LENGTH = 12  # A date is then printed above its time.
_KINDS = {Basis.GROSS: "gross (GSV)", Basis.NET: "net (NSV)"}
_FACTORS = {Medium.AIR: columns.FACTOR_AIR, Medium.VACUO: columns.FACTOR_VACUO}
_OF_THE_LIQUID = (columns.DENSITY, columns.VCF, columns.SEDIMENT)  # An empty tank prints none of these.


class PrintedQuantity(NamedTuple):
    number: Decimal
    unit: str  # With its base or its medium.


class Answer(NamedTuple):
    """The gross or the net quantity of one parcel, which is printed large."""

    parcel: str
    kind: str
    volumes: list[PrintedQuantity]
    weights: list[PrintedQuantity]
    notes: Sequence[str] = ()  # The weights of the liquid and of the vapour, if that is counted.


class Paper:
    """The parts of one report's certificate. Creating it raises if a tank cannot be converted to a chosen unit."""

    def __init__(self, report: JobReport, units: PrintUnits) -> None:
        self._report = report
        self._units = units
        self._base = report.job.contract.base
        self._mark = report.context.mark
        self._parts = tank_table.survey_parts(report.site)
        self._tanks = report.site.tanks
        self._has_water = any(tank.quantities[Total.FREE_WATER].value for tank in self._tanks)
        self._has_sediment = any((csw := tank.result(columns.CSW)) and csw.value != 1 for tank in self._tanks)
        self._has_vapour = gas.is_counted(self._tanks)
        self._is_gauged = gauge_tables.are_gauged(self._tanks)
        self._volume_sources = {gauge_tables.volume_source(tank) for tank in self._tanks} - {EMPTY}
        for unit in (*units.volumes, *units.weights):
            if not all(part.totals.get(unit.gross) for part in self._parts):
                raise InnageError(
                    f"The paper cannot be printed in {self._unit_words(unit)}, because a tank's liquid is outside "
                    "the limits of its table at that temperature. Choose another unit."
                )

    def answers(self) -> list[Answer]:
        site = self._report.site
        answers = []
        for parcel in site.parcels:
            tanks = [tank for tank in self._tanks if tank.parcel_id == parcel.id]
            answers += self._positive(parcel.id.label if site.subtotals else parcel.id.name, parcel.totals, tanks)
        if site.subtotals and site.is_transfer:  # No table of tanks has this total.
            answers += self._positive("All parcels", site.sums, self._tanks)
        return answers

    def _positive(self, name: str, totals: Totals, tanks: Tanks) -> list[Answer]:
        """Return the answers, with a quantity that left the tanks as a positive one that was delivered."""
        if totals.transferred and totals.transferred.amount.value < 0:
            return self.answers_for(name, replace(totals, transferred=totals.transferred.negated()), tanks, "Delivered")
        return self.answers_for(name, totals, tanks, "Received")

    def answers_for(self, name: str, totals: Totals, tanks: Tanks, movement: str) -> list[Answer]:
        """Return the gross quantity to print in large type, and also the net quantity if that differs.

        `movement` is the name for a quantity that was transferred.
        """
        has_net = totals.outcome[Total.NSV].value != totals.outcome[Total.GSV].value
        bases = [basis for basis in Basis if has_net or basis is Basis.GROSS]
        return [self._answer(name, totals, tanks, basis, movement) for basis in bases]

    def _answer(self, name: str, totals: Totals, tanks: Tanks, basis: Basis, movement: str) -> Answer:
        facts = {fact: text for tank in tanks for fact, text in tank.facts.items()}
        kind = _KINDS[basis]
        volumes = self._quantities(totals, self._units.volumes, basis)
        if Fact.UNCORRECTED in facts:
            volume = totals.outcome[JOB_VOLUME.measurement(basis).total]
            some_corrected = any(tank.holds_oil and Fact.UNCORRECTED not in tank.facts for tank in tanks)
            words = ", partly as observed" if some_corrected else " as observed"
            kind = basis.value
            volumes = [PrintedQuantity(volume.value, pretty(volume.unit) + words)]

        counts_vapour = totals.outcome.counts_vapour
        if counts_vapour:
            kind = f"{basis.value}, {gas.BOTH_PHASES}"
            volumes = [volume._replace(unit=volume.unit.replace(" ", " of liquid ", 1)) for volume in volumes]

        phrases = [movement, kind] if totals.transferred else [kind[0].upper() + kind[1:]]
        if totals.at_transfer_density:
            phrases.append(f"weighed {AT_TRANSFER_DENSITY}")
        if Fact.ONLY_LIQUID in facts:
            phrases.append(facts[Fact.ONLY_LIQUID])
        weights = self._quantities(totals, self._units.weights, basis)
        notes = gas.phase_lines(totals.outcome, self._mark) if basis is Basis.GROSS else []
        return Answer(name, ", ".join(phrases), volumes, weights, notes)

    def _quantities(self, totals: Totals, units: Sequence[PrintUnit], basis: Basis) -> list[PrintedQuantity]:
        results = totals.outcome.results
        return [PrintedQuantity(results[unit.measurement(basis).key].value, self._unit_words(unit)) for unit in units]

    def _unit_words(self, unit: PrintUnit) -> str:
        if unit.gross.unit:
            return tables.trade_heading(unit.gross, self._base)
        job_unit = pretty(self._report.site.sums.outcome[unit.gross.total].unit)
        return f"{job_unit} in {unit.medium}" if unit.medium else f"{job_unit} at {BASE_NAMES[self._base]}"

    def quantities(self, totals: Quantities) -> Table:
        """Return the volumes and weights in each chosen unit. The TCV and net figures are there only if they differ."""
        rows: list[tuple[Cell, ...]] = []
        if not totals.repeats_gross(Total.TCV):
            tcv = gas.long_label(Total.TCV, totals.counts_vapour)
            rows.append((tcv, totals[Total.TCV].value, self._unit_words(JOB_VOLUME)))
        rows += self._quantity_rows(totals, self._units.volumes)
        if totals.counts_vapour:
            rows += [(phase.label, totals[phase].value, f"{totals[phase].unit} in vacuo") for phase in Phase]
            # The sum of the two phases comes next.
            rows += self._quantity_rows(totals, sorted(self._units.weights, key=lambda unit: unit.medium is Medium.AIR))
        else:
            rows += self._quantity_rows(totals, self._units.weights)
        note = gas.opposite_note([totals])
        return Table("Certified quantity", ("", "Quantity", "Unit"), tuple(rows), note, role=TableRole.TOTALS)

    def _quantity_rows(self, totals: Quantities, units: Sequence[PrintUnit]) -> list[tuple[Cell, ...]]:
        return [
            (gas.long_label(one.total, totals.counts_vapour), totals.results[one.key].value, self._unit_words(unit))
            for unit in units
            for one in (unit.gross, unit.net)
            if not totals.repeats_gross(one.total)
        ]

    def volume_source(self) -> list[tuple[str, str]]:
        """Return a label and a text that say how the volumes were found, if all tanks were gauged in one way.

        Otherwise return an empty list. Tanks that differ in this have a column for it.
        """
        if self._is_gauged and len(self._volume_sources) == 1:
            return [(gauge_tables.VOLUME_SOURCE, source) for source in self._volume_sources]
        return []

    def tanks(self) -> list[Table]:
        """Return the table of tanks of each survey. They have the same columns, and the last has the note.

        If vapour is counted, each survey has two tables: one of the liquid, and one of the vapour and the total.
        """
        offered = {"liquid" if self._has_vapour else "tanks": self._tank_columns(self._tanks)}
        if self._has_vapour:
            offered[gas.TABLE_TITLE] = [_narrow(column) for column in self._vapour_columns(self._tanks)]
        filled = {subject: [column for column in shown if column.is_filled] for subject, shown in offered.items()}
        *earlier, last = (
            tank_table.joined(part.heading(subject), part, self._cells_of(part, shown), "", TableRole.TANKS)
            for part in self._parts
            for subject, shown in filled.items()
        )
        return [*earlier, last._replace(note=self._note())]

    def _vapour_columns(self, tanks: Tanks) -> list[TankColumn]:
        """Return the vapour's columns, and then the weights of both phases in the unit that was chosen."""
        shown = gas.vapour_columns(tanks)
        headings = [column.heading for column in shown]
        totals = self._gross_and_net(tanks, self._units.weights[0])
        return shown + [column for column in totals if column.heading not in headings]

    def _cells_of(self, part: SurveyPart, shown: Sequence[TankColumn]) -> list[TankColumn]:
        """Cut columns that have the tanks of every survey down to those of one."""
        start = self._tanks.index(part.tanks[0]) if part.tanks else 0
        return [column._replace(cells=column.cells[start : start + len(part.tanks)]) for column in shown]

    def side_by_side(self, times: Sequence[str]) -> list[Table]:
        """Return each tank's opening and closing next to each other, and then the totals. Each survey has a time."""
        site = self._report.site
        offered = self._tank_columns(self._tanks, narrow=False)
        if self._has_vapour:
            offered += self._vapour_columns(self._tanks)
        shown = [column for column in offered if column.is_filled]
        when: list[Cell] = [
            textwrap.fill(time, _TIME_LINE_LENGTH)
            for time, part in zip(times, self._parts, strict=True)
            for _ in part.tanks
        ]
        *earlier, last = side_by_side.tanks(site, [TankColumn("Time", when), *shown])
        return [*earlier, last._replace(note=self._note()), *side_by_side.totals(site, shown)]

    def on_board(self) -> list[Table]:
        return [table for part in self._parts for table in gauge_tables.on_board(part)]

    def residues(self) -> list[Table]:
        """Return the table of an OBQ or ROB: each tank's gauge, its volume by class, and the weight of its oil.

        If vapour is counted, its table follows.
        """
        part = self._parts[-1]
        tanks = part.tanks
        _, *gauges, _ = gauge_tables.gauge_columns(tanks, self._mark)  # The class has its own columns here.
        shown = [
            *gauges,
            gauge_tables.length_column(tanks, columns.WATER_GAUGE, self._mark),
            _blank_if_empty(gauge_tables.source_column(tanks), tanks),
            *residues.class_columns(tanks),
            _blank_if_empty(gas.shrinkage_column(tanks), tanks),
        ]
        for column in (columns.TEMPERATURE, columns.DENSITY, columns.VCF, columns.GSV, columns.SEDIMENT):
            if not self._omits(column):
                shown += self._with_companions(tanks, column)
        shown += self._liquid_weights(tanks)
        title = "Liquid" if self._has_vapour else "Tanks"
        table = tank_table.with_totals(title, part, map(_narrow, shown), "", TableRole.TANKS)
        return [table, self.tanks()[-1]] if self._has_vapour else [table._replace(note=self._note())]

    def _note(self) -> str:
        opposite = gas.opposite_note(parcel.totals.transferred for parcel in self._report.site.parcels)
        return f"The VCF is to {BASE_NAMES[self._base]}. {tables.rounding_note(self._tanks)} {opposite}".strip()

    def _tank_columns(self, tanks: Tanks, *, narrow: bool = True) -> list[TankColumn]:
        shown = []
        if self._is_gauged:
            if len(self._volume_sources) > 1:
                shown.append(gauge_tables.source_column(tanks))
            shown += gauge_tables.gauge_columns(tanks, self._mark)
        for column in columns.columns_in(Group.MAIN, Group.APPLIED):
            if not self._omits(column):
                shown += self._with_companions(tanks, column)
            if column is columns.FREE_WATER:
                shown.append(_blank_if_empty(gas.shrinkage_column(tanks), tanks))
        shown += self._liquid_weights(tanks)
        return [_narrow(column) for column in shown] if narrow else shown

    def _liquid_weights(self, tanks: Tanks) -> list[TankColumn]:
        if self._has_vapour:
            return [gas.phase_column(tanks, Phase.LIQUID)]
        return self._gross_and_net(tanks, self._units.weights[0])

    def _omits(self, column: Column) -> bool:
        if column is columns.FREE_WATER:
            return not self._has_water
        if column in (columns.SEDIMENT, columns.NSV):
            return not self._has_sediment
        return column in (columns.TCV, *columns.WEIGHTS)  # The weights are printed in the chosen units instead.

    def _with_companions(self, tanks: Tanks, column: Column) -> list[TankColumn]:
        """Return a column, with any extra column that the paper prints beside it.

        The extra columns are the water gauge, the top, middle and bottom temperatures, the mark of a typed VCF, and the
        GSV in the unit chosen for printing.
        """
        printed = tank_table.main_column(tanks, column)
        if column in _OF_THE_LIQUID:
            printed = _blank_if_empty(printed, tanks, vapour_counts=column is columns.DENSITY)
        if column is columns.FREE_WATER:
            return [gauge_tables.length_column(tanks, columns.WATER_GAUGE, self._mark), printed]
        if column is columns.TEMPERATURE:
            return [*tank_table.of_columns(tanks, columns.LEVEL_TEMPERATURES), printed]
        if column is columns.VCF and len({tank.vcf.typed for tank in self._tanks if tank.vcf}) > 1:
            return [printed, TankColumn("", [_typed_mark(tank) for tank in tanks])]
        volume = self._units.volumes[0]
        if column is columns.GSV and self._unit_words(volume) != self._unit_words(JOB_VOLUME):
            return [printed, tank_table.of_measurement(tanks, volume.gross, f"GSV\n{self._unit_words(volume)}")]
        return [printed]

    def _gross_and_net(self, tanks: Tanks, unit: PrintUnit) -> list[TankColumn]:
        words = self._unit_words(unit)
        if self._has_sediment:
            return [
                tank_table.of_measurement(tanks, unit.gross, f"Gross\n{words}"),
                tank_table.of_measurement(tanks, unit.net, f"Net\n{words}"),
            ]
        weight = "Total" if self._has_vapour else "Weight"
        label = weight if unit.medium else "GSV"
        return [tank_table.of_measurement(tanks, unit.gross, f"{label}\n{words}")]

    def appendix(self) -> list[Table]:
        """Return the tables with everything else that is needed to repeat each tank."""
        own = [table for part in self._parts for table in (self._factors(part), self._measures(part))]
        details = [table for table in tables.every_table(self._report) if table.role is TableRole.DETAIL]
        return [table for table in own if len(table.headings) > 1] + details

    def _factors(self, part: SurveyPart) -> Table:
        volumes, weights = self._units
        factors: list[Column] = [columns.PERCENT_FULL]
        if self._has_water:
            factors.append(columns.TCV)
        if self._has_sediment:
            factors.append(columns.CSW)
        factors += dict.fromkeys(_FACTORS[unit.medium] for unit in weights if unit.medium)
        shown = tank_table.of_columns(part.tanks, [*factors, *gas.FACTOR_COLUMNS])
        for unit in (*volumes, *weights[1:]):
            if unit != JOB_VOLUME:
                shown += self._gross_and_net(part.tanks, unit)
        note = tables.TRADE_UNITS_NOTE if any(unit.gross.unit for unit in (*volumes, *weights)) else ""
        return tank_table.with_totals(part.title("Factors and other figures"), part, shown, note, TableRole.DETAIL)

    def _measures(self, part: SurveyPart) -> Table:
        shown = gauge_tables.measure_columns(part.tanks, self._mark)
        return tank_table.with_totals(part.title("Measures of the tanks"), part, shown, "", TableRole.DETAIL)

    def working(self) -> list[Step]:
        """Return the working, without the steps that would only repeat a gross figure."""
        repeats = [total for total in Total if total.basis is Basis.NET and not self._has_sediment]
        if not self._has_water:
            repeats.append(Total.TCV)
        labels = {total.short_label for total in repeats}
        return [step for step in overview.working(self._report.site) if step.name not in labels]


def _typed_mark(tank: TankReport) -> str:
    return "typed" if tank.vcf and tank.vcf.typed and tank.quantities[Total.TOV].exact else ""


def _blank_if_empty(column: TankColumn, tanks: Tanks, *, vapour_counts: bool = False) -> TankColumn:
    """Blank the cells of tanks with no liquid. With `vapour_counts`, a tank that has cargo vapour keeps its cell."""

    def is_empty(tank: TankReport) -> bool:
        return not (tank.quantities[Total.TOV].exact or (vapour_counts and tank.reading.gas.has_cargo_vapour))

    cells = zip(column.cells, tanks, strict=True)
    return column._replace(cells=["" if is_empty(tank) else cell for cell, tank in cells])


def _narrow(column: TankColumn) -> TankColumn:
    """Return the column with each word of its label on a line of its own, above its unit."""
    label, line_break, unit = column.heading.partition("\n")
    return column._replace(heading=label.replace(" ", "\n") + line_break + unit)


def totals_alone(tanks: Table) -> Table:
    """Return only the totals of a table of tanks, to repeat with the signatures when the tanks take several pages."""
    rows = [tanks.rows[index] for index in (*tanks.subtotals, -1)]
    headings = ("", *tanks.headings[1:])
    shown = (TankColumn(heading, list(cells)) for heading, *cells in zip(headings, *rows, strict=True))
    title = tanks.title if tanks.title.endswith("total") else f"{tanks.title}, in total"
    return tank_table.without_totals(title, shown, TableRole.TOTALS)._replace(totalled=len(rows) > 1)
