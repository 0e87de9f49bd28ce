"""Completing an ullage report's tanks for a job, by resolving ditto marks, "nil" and values that are given once."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from innage.cargo import columns, their_figures
from innage.importers.core.cells import (
    SheetColumn,
    cell_text,
    is_ditto,
    is_number,
    means_empty,
    means_nil,
    parse_figure,
    read_cell,
)
from innage.importers.core.headings import read_heading
from innage.importers.core.questions import Answers, Question, setting_option
from innage.importers.ullage import header_values
from innage.importers.ullage.header_values import HeaderValue
from innage.importers.ullage.heading_rules import FIELDS
from innage.importers.ullage.meanings import GAUGES, WATER_GAUGE
from innage.importers.ullage.report_rows import ReportRow
from innage.importers.ullage.sections import ReportOutline, TankSection
from innage.worksheet import numbers

_NEVER_DITTO = ("tov", "free_water", *GAUGES, WATER_GAUGE)  # Each tank has its own measurement of these.
_NIL_IS_A_READING = ("free_water", "sediment", WATER_GAUGE)
_NIL_IS_KEPT_AS_WRITTEN = ("tov", "tank", "insulated")
_SHELL_INPUTS = ("ambient", "insulated", "shell_coefficient")


class Completion(NamedTuple):
    """The notes, the remarks and the density labels that were collected while a report's tanks were completed."""

    notes: list[str]  # These say what was assumed or left out. The job keeps them as warnings.
    remarks: list[str]  # These say how the report was read, and are shown only once.
    density_labels: list[str]  # These are the labels of the densities that were taken from outside the table.


def complete(outline: ReportOutline, answers: Answers, mark: str, file_mark: str) -> Completion:
    """Give each tank its stage, its parcel and the values that the report gives only once, and tidy its cells.

    The tanks of `outline` are changed in place. `mark` is the user's decimal mark, and `file_mark` is the report's.
    Raise a question about an S&W such as "<0.05", and an error if only some of the tanks have a stage.
    """
    return _TankCompleter(outline, answers, mark, file_mark).complete()


class _TankCompleter:
    """Tidies and fills in the cells of an ullage report's tanks, and collects notes on what it assumed."""

    def __init__(self, outline: ReportOutline, answers: Answers, mark: str, file_mark: str) -> None:
        self._outline = outline
        self._answers = answers
        self._mark = mark
        self._file_mark = file_mark
        self._notes: list[str] = []
        self._remarks: list[str] = []
        self._density_labels: list[str] = []

    def complete(self) -> Completion:
        self._outline.assign_stages()
        cells_above: dict[str, str] = {}
        for tank in self._outline.tanks:
            _replace_dittos(tank.cells, cells_above)
            self._normalise_empty_volume(tank)
            _normalise_nil_words(tank)
            self._convert_to_job_columns(tank)
            cells_above = tank.cells
        self._notes += self._outline.assign_parcels()
        for field in header_values.FIGURE_FIELDS:
            self._fill_from_header_values(field)
            if field == "density":
                self._share_first_density()
        self._drop_unusable_shell_inputs()
        return Completion(self._notes, self._remarks, self._density_labels)

    def _normalise_empty_volume(self, tank: ReportRow) -> None:
        if not tank.is_empty:
            return
        word = tank.cells.get("tov") or tank.gauges[0]
        if tank.has_readings or _says_not_applicable(word):
            self._notes.append(f'Tank {tank.label} has "{word}" for its volume, and was taken as empty.')
        tank.cells["tov"] = "empty"

    def _convert_to_job_columns(self, tank: ReportRow) -> None:
        """Convert the tank's cells that a job cannot hold into cells that it can.

        An S&W such as "<0.05" and a factor for S&W (CSW) each become a percentage of S&W. A roof deduction becomes a
        negative roof correction. The results that the report calculated are put together in one cell.
        """
        cells = tank.cells
        if cells.get("sediment", "").startswith(("<", "≤")):
            cells["sediment"] = self._sediment_below_limit(cells["sediment"])
        csw = parse_figure(cells.pop("csw", ""), FIELDS["csw"].kind, self._mark)
        if csw is not None:
            percent = ((1 - csw) * 100).normalize() + 0  # Adding zero turns 1E+1 back into 10.
            cells["sediment"] = numbers.plain(percent, self._mark)
        if deduction := cells.pop("roof_deduction", ""):
            cells["roof_volume"] = "-" + deduction.lstrip("-+")
        if tank.their_figures:
            cells[columns.THEIR_FIGURES.name] = their_figures.to_cell(tank.their_figures)

    def _sediment_below_limit(self, text: str) -> str:
        """Return the S&W to deduct for a text such as "<0.05", and add a note. Raise a question if unanswered."""
        answer = self._answers.settings.get("less_than")
        if not answer:
            options = [
                setting_option("Deduct none", "less_than", "zero"),
                setting_option("Deduct the limit", "less_than", "limit"),
            ]
            raise Question(f'S&W is given as "{text}". How much is to be deducted?', options)
        if answer == "limit":
            self._notes.append(f'S&W of "{text}" was taken as the limit.')
            return text.lstrip("<≤= ")
        self._notes.append(f'S&W of "{text}" was taken as none.')
        return "0"

    def _fill_from_header_values(self, field: str) -> None:
        """Fill a field in the tanks that lack it, with a value that the report gives once outside the tanks' rows.

        A value in the tank's own section is preferred, then one above the table, and then one below the table. Values
        that contradict each other are not used. Free water is never filled in, nor is one density for several parcels.
        """
        outline = self._outline
        has_several_parcels = _are_of_several_parcels(outline.tanks)
        report_values = _values_of(field, outline.general_values)
        if not report_values and not has_several_parcels:
            report_values = _values_of(field, outline.sections[-1].values)
        for section in outline.sections:
            if section_values := _values_of(field, section.values):
                self._fill_section(section, section_values, spans_parcels=_are_of_several_parcels(section.tanks))
            elif report_values:
                self._fill_section(section, report_values, spans_parcels=has_several_parcels)

    def _fill_section(self, section: TankSection, values: Sequence[HeaderValue], *, spans_parcels: bool) -> None:
        """Put the first of `values` into the section's tanks that have a volume but lack its field, and record that.

        The values are only noted as unused if they differ, are free water, or are a density that `spans_parcels`, which
        means that it would apply to several parcels.
        """
        value = values[0]
        field = value.field
        lacking = [tank for tank in section.tanks if tank.volume and not tank.has(field)]
        if not lacking:
            return
        contradict = len({cell_text(other.cell) for other in values}) > 1
        if contradict or field == "free_water" or (field == "density" and spans_parcels):
            self._notes += [f"{other.quoted} was passed over." for other in values]
            return

        column = SheetColumn(0, "", field, value.unit, mark=self._file_mark)
        text = read_cell([value.cell], column, FIELDS[field].kind, self._mark, row_number=0)
        message = f"{value.quoted} serves the tanks that lack one."
        if _is_surely_the_cargos(value):
            self._remarks.append(message)
        else:
            self._notes.append(message)
        if field == "density":
            self._density_labels.append(value.label)
        for tank in lacking:
            tank.cells[field] = self._sediment_below_limit(text) if text.startswith("<") else text

    def _share_first_density(self) -> None:
        """Copy the first tank's density to the tanks that have a volume, and add a note.

        This is done only if no other tank has a density and there are no parcels.
        """
        first, *others = self._outline.tanks
        if "density" not in first.cells or any("density" in tank.cells for tank in others):
            return
        if self._outline.has_parcels():
            return
        for tank in others:
            if tank.volume:
                tank.cells["density"] = first.cells["density"]
                self._notes.append(f"Only tank {first.label} has a density, which serves the others too.")

    def _drop_unusable_shell_inputs(self) -> None:
        """Remove the inputs of a shell correction from each tank for which that correction cannot be calculated.

        The correction needs the shell temperature that the capacity table assumes. A note is added, unless the report
        gives the correction factor itself.
        """
        for tank in self._outline.tanks:
            if "shell_reference" in tank.cells:
                continue
            unusable = tank.cells.keys() & _SHELL_INPUTS
            for field in unusable:
                del tank.cells[field]
            if unusable and "tank_factor" not in tank.cells:
                self._notes.append(
                    "No shell correction was made: the sheet lacks the shell temperature of the tank's table."
                )


def _replace_dittos(cells: dict[str, str], cells_above: dict[str, str]) -> None:
    for field, text in cells.items():
        if is_ditto(text) and field in cells_above and field not in _NEVER_DITTO:
            cells[field] = cells_above[field]


def _normalise_nil_words(tank: ReportRow) -> None:
    """Replace words for "none" with "nil" in a tank's free water, water gauge, S&W and, if it is the gauge, innage.

    In the other cells, such a word or a dash only marks a blank, so the cell is removed. The tank's name, its TOV and
    its "insulated" cell stay as they were written.
    """
    nil_fields = set(_NIL_IS_A_READING)
    if tank.is_gauged and not any(map(is_number, tank.gauges)):
        nil_fields.add("innage")
    for field, text in list(tank.cells.items()):
        if field in nil_fields and means_nil(text):
            tank.cells[field] = "nil"
        elif field not in _NIL_IS_KEPT_AS_WRITTEN and (means_nil(text) or means_empty(text)):
            del tank.cells[field]


def _says_not_applicable(word: str) -> bool:
    """Return whether a word for "empty" is N/A, which may mean instead that the tank was not gauged."""
    return word.lower().rstrip(".").endswith("a")


def _values_of(field: str, values: Iterable[HeaderValue]) -> list[HeaderValue]:
    return [value for value in values if value.field == field]


def _are_of_several_parcels(tanks: Iterable[ReportRow]) -> bool:
    return len({tank.parcel_id for tank in tanks if tank.volume}) > 1


def _is_surely_the_cargos(value: HeaderValue) -> bool:
    """Return whether a value must be the cargo's. A plain temperature or density could be that of the sea."""
    return value.field == "sediment" or value.unit == "API" or bool(read_heading(value.label).base)
