"""A parcel's summary as lines and tables, for the window, the command line, the papers and the export."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.cargo.attendance import titles
from innage.cargo.attendance.declared import Declared
from innage.cargo.attendance.messages import Level
from innage.cargo.attendance.movements import Movement
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import Compared, ParcelSummary, Party, PartyFigure, leading
from innage.cargo.document import Stage, SurveyKey
from innage.cargo.quantities import Basis, Phase, Quantities, Total
from innage.cargo.report import gas
from innage.cargo.report.tables import declared_base
from innage.engine.units import GRAVITIES
from innage.worksheet.calculation import Cell, Table, TableRole
from innage.worksheet.numbers import grouped, plain
from innage.worksheet.unit_names import BASE_NAMES, pretty

_USUAL_TOTALS = (Total.GSV, Total.WEIGHT_VACUO, Total.WEIGHT_AIR)
# Each of these totals has a column only if it differs from the one beside it, because there is water or sediment.
_OTHER_TOTALS = {Total.TCV: Total.GSV, Total.NSV: Total.GSV, Total.NET_WEIGHT_AIR: Total.WEIGHT_AIR}
_TRANSFER_DENSITY_NOTE = (
    "A weight that moved is the GSV that moved × the transfer density. It is not one survey's weight minus the other's."
)

Figures = tuple[Decimal | None, ...]  # There is one for each column.
_ByColumn = dict[tuple[Total | Phase, str], Decimal]


class SummaryColumn(NamedTuple):
    total: Total | Phase
    unit: str
    heading: str  # It has two lines: the total, and the unit with its base.

    @property
    def label(self) -> str:
        return self.heading.replace("\n", ", ")

    @property
    def is_net(self) -> bool:
        return isinstance(self.total, Total) and self.total.basis is Basis.NET


class QuantityLine(NamedTuple):
    label: str
    figures: Figures
    is_moved: bool = False  # It is the quantity that a party moved, and is printed in bold.
    lacking: str = ""  # A line with no figures says here what it needs.


class DifferenceLine(NamedTuple):
    """One party against a document or another party. `compared` has an entry for each total and unit compared."""

    label: str
    figures: Figures
    compared: tuple[Compared, ...]

    @property
    def leading(self) -> Compared:
        return leading(self.compared)

    def in_column(self, column: SummaryColumn) -> Compared | None:
        return next((line for line in self.compared if _is_in(line, column)), None)


class SummaryLines(NamedTuple):
    columns: tuple[SummaryColumn, ...]
    quantities: tuple[QuantityLine, ...]
    differences: tuple[DifferenceLine, ...]
    note: str = ""  # It explains any weights that do not simply add up.

    def percent_columns(self) -> dict[SummaryColumn, str]:
        """Return the columns in which some difference leads, each with the heading for its percentages.

        A column of percentages never mixes two totals or two units.
        """
        used = [column for column in self.columns if any(_is_in(line.leading, column) for line in self.differences)]
        headings = {}
        for column in used:
            words = Total(column.total).words.replace(" in ", "\nin ")
            needs_unit = sum(other.total is column.total for other in used) > 1
            headings[column] = f"% of {words}, {pretty(column.unit)}" if needs_unit else f"% of {words}"
        return headings


def lines(report: AttendanceReport, summary: ParcelSummary) -> SummaryLines:
    """Return the summary's columns, its lines of quantities, and its lines of differences."""
    columns = _columns(report, summary)
    documents = _documents(summary.declared)
    quantities = [line for figure in summary.figures for line in _party_lines(report, figure, columns)]
    quantities += [_declared_line(document, columns) for document in documents]
    note = gas.opposite_note(figure.quantities for figure in summary.figures)
    note = f"{note} {transfer_density_note(summary.movements)}".strip()
    return SummaryLines(columns, tuple(quantities), tuple(_differences(summary, documents, columns)), note)


def tables(report: AttendanceReport, summary: ParcelSummary) -> list[Table]:
    """Return the table of quantities, and then that of the differences if anything has been compared."""
    laid_out = lines(report, summary)
    name = summary.label if summary.id is None or summary.id.name else ""
    result = [_quantities_table(laid_out, f"{name}: quantities" if name else "Quantities")]
    if laid_out.differences:
        title = f"{name}: differences" if name else "Differences"
        result.append(_differences_table(laid_out, title, allowance_text(report)))
    return result


def allowance_text(report: AttendanceReport) -> str:
    return f"{plain(report.contract.tolerance, report.context.mark)} %"


def _quantities_table(laid_out: SummaryLines, title: str) -> Table:
    headings = ("", *(column.heading for column in laid_out.columns))
    rows = tuple((line.label, *_cells(line.figures)) for line in laid_out.quantities)
    notes = (*(line.lacking for line in laid_out.quantities), laid_out.note)
    note = " ".join(dict.fromkeys(filter(None, notes)))
    bold = tuple(index for index, line in enumerate(laid_out.quantities) if line.is_moved)
    return Table(title, headings, rows, note, role=TableRole.SIGNED, subtotals=bold)


def _differences_table(laid_out: SummaryLines, title: str, allowance: str) -> Table:
    percents = laid_out.percent_columns()
    headings = ("", *(column.heading for column in laid_out.columns), *percents.values(), f"Allowance\n{allowance}")
    rows = []
    for line in laid_out.differences:
        compared = (line.in_column(column) for column in percents)
        percentages = tuple(one.difference.percent.value if one else None for one in compared)
        verdict = "Exceeded" if line.leading.difference.past_tolerance else "Within"
        rows.append((line.label, *_cells(line.figures), *_cells(percentages), verdict))
    return Table(title, headings, tuple(rows), percentage_note(laid_out), role=TableRole.SIGNED)


def percentage_note(laid_out: SummaryLines) -> str:
    """Return the sentence that says how a difference is calculated, with the first one as its example."""
    line = laid_out.differences[0]
    ours = titles.in_a_sentence(line.leading.figure.name)
    theirs = line.leading.their_name
    return f'"{line.label}" is {ours} minus {theirs}. The percentage is of the {theirs}.'


def transfer_density_note(movements: Sequence[Movement]) -> str:
    return _TRANSFER_DENSITY_NOTE if any(movement.at_transfer_density for movement in movements) else ""


def moved_label(figure: PartyFigure, mark: str) -> str:
    """Return the label for a party's row, with the transfer density if its weights come from one."""
    density = figure.movements[0].transfer_density
    if density is None or figure.party is Party.SHIP_VEF:
        return figure.label
    sign = "at" if density.unit in GRAVITIES else "×"
    return f"{figure.label} (GSV {sign} {grouped(density.number, mark)} {pretty(density.unit)})"


def _cells(figures: Figures) -> list[Cell]:
    return ["" if figure is None else figure for figure in figures]


def _columns(report: AttendanceReport, summary: ParcelSummary) -> tuple[SummaryColumn, ...]:
    known = [quantities for movement in summary.movements for quantities in movement.by_stage.values()]
    pairs = []
    if known:
        totals = list(_USUAL_TOTALS)
        for total, gross in _OTHER_TOTALS.items():
            if any(quantities[total].value != quantities[gross].value for quantities in known):
                totals.append(total)
        pairs = [(total, known[0][total].unit) for total in totals]
    pairs += [(figure.total, figure.quantity.unit) for figure in summary.declared]
    pairs += [(line.total, line.theirs.unit) for line in summary.compared]
    ordered = sorted(dict.fromkeys(pairs), key=lambda pair: list(Total).index(pair[0]))
    own_unit = known[0][Total.GSV].unit if known else report.document.settings.get("volume_unit", "")
    counts_vapour = any(quantities.counts_vapour for quantities in known)
    columns = []
    for total, unit in ordered:
        if counts_vapour and (total, unit) == (Total.WEIGHT_VACUO, known[0][Total.WEIGHT_VACUO].unit):
            columns += [SummaryColumn(phase, unit, f"{phase.short_label}\n{pretty(unit)}") for phase in Phase]
        heading = f"{gas.label(total, counts_vapour)}\n{_unit_text(total, unit, own_unit, report.contract.base)}"
        columns.append(SummaryColumn(total, unit, heading))
    return tuple(columns)


def _unit_text(total: Total, unit: str, own_unit: str, base: str) -> str:
    """Return a unit, with the base temperature if it is a volume that the job gives in that unit."""
    if total.is_weight or not base or unit not in (own_unit, "bbl", "m3"):
        return pretty(unit)
    return f"{pretty(unit)} at {BASE_NAMES[declared_base(unit, own_unit, base)]}"


def _figures(quantities: Quantities | None, columns: Sequence[SummaryColumn]) -> Figures:
    return tuple(_figure(quantities, column) if quantities else None for column in columns)


def _figure(quantities: Quantities, column: SummaryColumn) -> Decimal | None:
    if isinstance(column.total, Total):
        return quantities.in_every_unit(column.total).get(column.unit)
    return gas.value(quantities, column.total) if quantities[Total.WEIGHT_VACUO].unit == column.unit else None


def _party_lines(
    report: AttendanceReport, figure: PartyFigure, columns: Sequence[SummaryColumn]
) -> Iterator[QuantityLine]:
    figures = _figures(figure.quantities, columns)
    if figure.party is Party.SHIP_VEF:
        assert report.contract.vef is not None
        if figure.quantities:  # Otherwise the ship's own line says what is needed.
            yield QuantityLine(f"{figure.label} {plain(report.contract.vef, report.context.mark)}", figures)
        return
    for movement in figure.movements:
        yield from _survey_lines(report, movement, columns)
    if figure.quantities:
        yield QuantityLine(moved_label(figure, report.context.mark), figures, is_moved=True)
    else:
        yield QuantityLine(figure.label, figures, is_moved=True, lacking=_lacking(report, figure.movements))


def _survey_lines(
    report: AttendanceReport, movement: Movement, columns: Sequence[SummaryColumn]
) -> Iterator[QuantityLine]:
    """Yield a site's complete surveys, with the one that is subtracted last. A quantity on hand needs no such line."""
    job = report.document
    stages = movement.site.listed_stages
    if job.operation is None and len(job.survey_keys) == 1:
        return
    for stage in reversed(stages) if movement.is_received else stages:
        if quantities := movement.by_stage.get(stage):
            title = titles.survey_title(job, SurveyKey(movement.site.key, stage))
            yield QuantityLine(title, _figures(quantities, columns))


def _survey_lacks(report: AttendanceReport, key: SurveyKey) -> str:
    title = titles.survey_title(report.document, key)
    if key not in report.surveys:
        return f'Add the survey "{title}".'
    if not report.surveys[key].is_started:
        return f'Needs the readings of "{title}".'
    if any(message.level is Level.ERROR for message in report.surveys[key].messages):
        return f'Correct the error in "{title}".'
    return f'Complete the survey "{title}".'


def _lacking(report: AttendanceReport, movements: Sequence[Movement]) -> str:
    """Return what is needed before the quantity that some sites moved can be known."""
    job = report.document
    missing = [
        SurveyKey(movement.site.key, stage)
        for movement in movements
        for stage in (tuple(Stage) if job.operation else movement.site.listed_stages)
        if stage not in movement.by_stage
    ]
    if not missing:
        return report.first_error(None) or "Needs an opening and a closing survey."
    if all(key in report.surveys and not report.surveys[key].is_started for key in missing):
        names = " and ".join(f'"{titles.survey_title(job, key)}"' for key in missing)
        return f"Needs the readings of {names}."
    return " ".join(_survey_lacks(report, key) for key in missing)


def _documents(declared: Sequence[Declared]) -> list[list[Declared]]:
    """Group the declared figures by their document. A figure that repeats a total and a unit starts another one."""
    documents: list[list[Declared]] = []
    for figure in declared:
        for document in documents:
            is_repeat = any((one.total, one.quantity.unit) == (figure.total, figure.quantity.unit) for one in document)
            if document[0].kind is figure.kind and not is_repeat:
                document.append(figure)
                break
        else:
            documents.append([figure])
    return documents


def _declared_line(document: Sequence[Declared], columns: Sequence[SummaryColumn]) -> QuantityLine:
    numbers: _ByColumn = {(figure.total, figure.quantity.unit): figure.quantity.number for figure in document}
    return QuantityLine(document[0].kind.label, tuple(numbers.get((column.total, column.unit)) for column in columns))


def _differences(
    summary: ParcelSummary, documents: Sequence[Sequence[Declared]], columns: Sequence[SummaryColumn]
) -> Iterator[DifferenceLine]:
    for document in documents:
        for figure in summary.figures:
            compared = tuple(line for line in summary.compared if line.figure is figure and line.against in document)
            if compared:
                gaps: _ByColumn = {(line.total, line.theirs.unit): line.difference.quantity.value for line in compared}
                figures = tuple(gaps.get((column.total, column.unit)) for column in columns)
                yield DifferenceLine(difference_label(compared[0]), figures, compared)
    for line in summary.compared:
        if isinstance(line.against, PartyFigure):
            pairs = zip(
                _figures(line.figure.quantities, columns), _figures(line.against.quantities, columns), strict=True
            )
            figures = tuple(None if ours is None or theirs is None else ours - theirs for ours, theirs in pairs)
            yield DifferenceLine(difference_label(line), figures, (line,))


def difference_label(compared: Compared) -> str:
    """Return a comparison's name, such as "Ship with VEF against bill of lading"."""
    return f"{compared.figure.name} against {compared.their_name}"


def _is_in(compared: Compared, column: SummaryColumn) -> bool:
    return (compared.total, compared.theirs.unit) == (column.total, column.unit)
