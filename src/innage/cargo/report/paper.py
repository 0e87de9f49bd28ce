"""A quantity report as it is printed: only the columns that say something, in the units that were chosen."""

from decimal import Decimal
from typing import NamedTuple

from innage.cargo import totals
from innage.cargo.columns import TOTALS, TRADED
from innage.cargo.parcels import UNNAMED, holds
from innage.cargo.report import gauge_tables, tables, tank_table
from innage.cargo.report.print_units import OWN_VOLUME, Printed, Units
from innage.cargo.report.tank_table import Rows, Sheet, TankColumn
from innage.cargo.totals import Side
from innage.cargo.transfer import AT_TRANSFER_DENSITY
from innage.engine.errors import InnageError
from innage.gauging.fields import EMPTY
from innage.liquids.contract import TYPED
from innage.worksheet.calculation import Calculation, Fact, Step, Table, TableRole
from innage.worksheet.unit_names import BASE_NAMES, pretty


class PrintedQuantity(NamedTuple):
    number: Decimal
    words: str  # its unit, and its base or medium


class Answer(NamedTuple):
    """What a parcel comes to, gross or net."""

    parcel: str
    kind: str
    volumes: list[PrintedQuantity]
    weights: list[PrintedQuantity]


class Paper:
    def __init__(self, report: Calculation, units: Units) -> None:
        self._report, self._units = report, units
        self._parcels = report.parcels if len(report.parcels) > 1 else ()
        sides = {Side.OPENING: report.opening, Side.CLOSING: report.tanks} if report.opening else {}
        self._sheets = [
            tank_table.sheet_of(side, rows, totals.of(report, side), self._parcels)
            for side, rows in (sides or {Side.ONLY: report.tanks}).items()
        ]
        self._tanks = (*report.opening, *report.tanks)
        self._with_sediment = any("csw" in tank.results and tank.results["csw"].value != 1 for tank in self._tanks)
        self._with_water = any(tank.results["free_water"].value for tank in self._tanks)
        self._ways = {gauge_tables.way(tank) for tank in self._tanks} - {EMPTY}
        for each in (*units.volumes, *units.weights):
            if not all(each.gross in sheet.totals for sheet in self._sheets):
                raise InnageError(f"It cannot be printed in {self._words(each)}: a tank is past the limits there.")

    def answers(self) -> list[Answer]:
        side = Side.TRANSFERRED if self._report.opening else Side.ONLY
        named = [(parcel.title or (UNNAMED if self._parcels else ""), parcel) for parcel in self._report.parcels]
        if self._parcels and self._report.opening:  # no table of tanks has this total
            named.append(("All parcels", self._report))
        found = []
        for name, parcel in named:
            sums = totals.of(parcel, side)
            own = [tank for tank in self._tanks if parcel is self._report or holds(tank.inputs, parcel.title)]
            facts = {fact: text for tank in own for fact, text in tank.facts.items()}
            kinds = {"gross (GSV)": False} | ({"net (NSV)": True} if sums["nsv"].value != sums["gsv"].value else {})
            for kind, net in kinds.items():
                volumes, weights = (
                    [PrintedQuantity(sums[each.net if net else each.gross].value, self._words(each)) for each in chosen]
                    for chosen in self._units
                )
                if Fact.UNCORRECTED in facts:
                    volume = sums["nsv" if net else "gsv"]
                    partly = any("vcf" in tank.results and Fact.UNCORRECTED not in tank.facts for tank in own)
                    words = f"{pretty(volume.unit)}{', partly' * partly} as observed"
                    kind, volumes = kind.split()[0], [PrintedQuantity(volume.value, words)]
                words = f"Closing less opening, {kind}" if self._report.opening else kind[0].upper() + kind[1:]
                words += (
                    f", weighed {AT_TRANSFER_DENSITY}" if sums["weight_vacuo"].source == AT_TRANSFER_DENSITY else ""
                )
                words += f", {facts[Fact.ONLY_LIQUID]}" if Fact.ONLY_LIQUID in facts else ""
                found.append(Answer(name, words, volumes, weights))
        return found

    def _words(self, printed: Printed) -> str:
        base = self._report.facts[Fact.BASE]
        if printed.gross in TRADED:
            return tables.trade_heading(TRADED[printed.gross], next(k for k in BASE_NAMES if BASE_NAMES[k] == base))
        unit = pretty(self._report.results[printed.gross].unit)
        return f"{unit} {printed.medium}" if printed.medium else f"{unit} at {base}"

    def method(self) -> list[tuple[str, str]]:
        """The way from gauge to volume, if all the tanks share it. Otherwise it has a column."""
        shared = gauge_tables.are_gauged(self._tanks) and len(self._ways) == 1
        return [(gauge_tables.WAY, way) for way in self._ways if shared]

    def tanks(self) -> list[Table]:
        note = f"The VCF is to {self._report.facts[Fact.BASE]}. {tables.rounding_note(self._tanks)}"
        found = [
            tank_table.table(tables.title_of(sheet), sheet, self._columns(sheet.rows), "", TableRole.TANKS)
            for sheet in self._sheets
        ]
        return [*found[:-1], found[-1]._replace(note=note)]

    def _columns(self, rows: Rows) -> list[TankColumn]:
        found = [*self._gauges(rows), *tank_table.named(rows, ["tov"])]
        if self._with_water:
            found += [gauge_tables.water_gauges(rows), *tank_table.named(rows, ["free_water"])]
        found += tank_table.named(rows, ["ctsh", "roof", "gov", "temperature", "density", "density_observed", "vcf"])
        found += [self._typed_vcfs(rows), *tank_table.named(rows, ["gsv"])]
        if (volume := self._units.volumes[0]) != OWN_VOLUME and self._words(volume) != self._words(OWN_VOLUME):
            found.append(tank_table.computed(rows, volume.gross, "")._replace(heading=f"GSV\n{self._words(volume)}"))
        if self._with_sediment:
            found += tank_table.named(rows, ["sediment", "nsv"])
        return [_narrow(column) for column in found + self._gross_and_net(rows, self._units.weights[0])]

    def _typed_vcfs(self, rows: Rows) -> TankColumn:
        """Only where some are, and others are not."""
        mixed = len({tank.results["vcf"].source == TYPED for tank in self._tanks if "vcf" in tank.results}) > 1
        sources = (row.results["vcf"].source if "vcf" in row.results else "" for row in rows)
        return TankColumn("", ["typed" if mixed and source == TYPED else "" for source in sources])

    def _gauges(self, rows: Rows) -> list[TankColumn]:
        if not gauge_tables.are_gauged(self._tanks):
            return []
        ways = [TankColumn(gauge_tables.WAY, [gauge_tables.way(row) for row in rows])] if len(self._ways) > 1 else []
        return [*ways, gauge_tables.residues(rows), *gauge_tables.observed(rows), gauge_tables.corrected(rows)]

    def _gross_and_net(self, rows: Rows, printed: Printed) -> list[TankColumn]:
        words = self._words(printed)
        headings = {printed.gross: f"{'Weight' if printed.medium else 'GSV'}\n{words}"}
        if self._with_sediment:
            headings = {printed.gross: f"Gross\n{words}", printed.net: f"Net\n{words}"}
        return [tank_table.computed(rows, key, "")._replace(heading=heading) for key, heading in headings.items()]

    def appendix(self) -> list[Table]:
        """All else that it takes to repeat each tank."""
        found = [table for sheet in self._sheets for table in (self._factors(sheet), self._measures(sheet))]
        return [table for table in found if len(table.headings) > 1] + self._report.tables_for(TableRole.DETAIL)

    def working(self) -> list[Step]:
        """Less the steps that only repeat the gross figures."""
        idle = [] if self._with_water else ["tcv"]
        idle += [] if self._with_sediment else ["nsv", "net_weight_vacuo", "net_weight_air"]
        return [step for step in self._report.working if step.name not in (TOTALS[key].short for key in idle)]

    def _factors(self, sheet: Sheet) -> Table:
        rows, (volumes, weights) = sheet.rows, self._units
        keys = ["tcv"] * self._with_water + ["csw"] * self._with_sediment
        keys += dict.fromkeys(each.total.replace("weight", "factor") for each in weights)
        found = [tank_table.computed(rows, "percent_full", "Full"), *tank_table.named(rows, keys)]
        for printed in (*volumes, *weights[1:]):
            found += self._gross_and_net(rows, printed) if printed != OWN_VOLUME else []
        traded = any(each.gross in TRADED for each in (*volumes, *weights))
        note = "Between 60 °F and 15 °C, and to weights, by API MPMS 11.5.1." if traded else ""
        return tank_table.table(sheet.side.titled("Factors and other figures"), sheet, found, note, TableRole.DETAIL)

    def _measures(self, sheet: Sheet) -> Table:
        found = gauge_tables.measures(sheet.rows)
        return tank_table.table(sheet.side.titled("Measures of the tanks"), sheet, found, "", TableRole.DETAIL)


def _narrow(column: TankColumn) -> TankColumn:
    """With each word of its label on a line of its own, over its unit."""
    label, break_, unit = column.heading.partition("\n")
    return column._replace(heading=label.replace(" ", "\n") + break_ + unit)


def totals_alone(tanks: Table) -> Table:
    """For the page that is signed, where the tanks do not fit on it."""
    rows = [tanks.rows[place] for place in (*tanks.subtotals, -1)]
    columns = (
        TankColumn(heading, list(cells)) for heading, *cells in zip(("", *tanks.headings[1:]), *rows, strict=True)
    )
    title = f"{tanks.title}, in total: each is listed after the signatures"
    return tank_table.side_by_side(title, columns, TableRole.TOTALS)._replace(totalled=len(rows) > 1)
