"""Completing an ullage report's tanks for a job, by resolving ditto marks, "nil" and values that are given once."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from innage.cargo import columns, their_figures
from innage.cargo.identity import NO_PARCEL
from innage.engine.errors import InnageError
from innage.importers.core import vocabulary
from innage.importers.core.cells import (
    SheetColumn,
    is_ditto,
    is_number,
    means_empty,
    means_nil,
    parse_figure,
    read_cell,
    row_texts,
)
from innage.importers.core.headings import read_heading
from innage.importers.core.labelled_values import Source
from innage.importers.core.questions import Answers, Question, setting_option
from innage.importers.ullage import grade_values, header_values, shared_values
from innage.importers.ullage.header_values import HeaderValue
from innage.importers.ullage.heading_rules import FIELDS
from innage.importers.ullage.meanings import GAUGES, WATER_GAUGE
from innage.importers.ullage.report_rows import ReportRow
from innage.importers.ullage.sections import ReportOutline
from innage.worksheet import numbers

_NEVER_DITTO = ("tov", "free_water", *GAUGES, WATER_GAUGE)  # Each tank has its own measurement of these.
_NIL_IS_A_READING = ("free_water", "sediment", WATER_GAUGE)
_NIL_IS_KEPT_AS_WRITTEN = ("tov", "tank", "insulated")
_SHELL_INPUTS = ("ambient", "insulated", "shell_coefficient")


class Completion(NamedTuple):
    """What was assumed, used and left unclear while a report's tanks were completed."""

    notes: list[str]  # These say what was assumed or left out. The job keeps them as warnings.
    remarks: list[str]  # These say how the report was read, and are shown only once.
    density_labels: list[str]  # These are the labels of the densities that were taken from outside the table.
    sources: list[Source]  # These texts outside the table were used, or only repeat what the tanks say.
    unclear: list[HeaderValue]  # These were offered for tanks that lack them, but need the user's confirmation.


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
        self._sources = [source for value in outline.values if value.field == "parcel" for source in value.sources]
        self._unclear: list[HeaderValue] = []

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
            self._accept_repeated_values(field)
        self._drop_unusable_shell_inputs()
        return Completion(self._notes, self._remarks, self._density_labels, self._sources, self._unclear)

    def _normalise_empty_volume(self, tank: ReportRow) -> None:
        if not tank.is_empty:
            return
        word = tank.cells.get("tov") or tank.gauges[0]
        if (tank.has_readings and not tank.holds_cargo) or _says_not_applicable(word):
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
            raise Question(f'S&W is given as "{text}". How much should be deducted?', options)
        if answer == "limit":
            self._notes.append(f'S&W of "{text}" was taken as the limit.')
            return text.lstrip("<≤= ")
        self._notes.append(f'S&W of "{text}" was taken as none.')
        return "0"

    def _fill_from_header_values(self, field: str) -> None:
        """Fill a field in the tanks that lack it, with the values that the report gives once for several tanks."""
        for share in shared_values.shares(self._outline, field, self._answers):
            if not share.is_clear:
                self._unclear += share.values
                continue
            value = share.values[0]
            message = f"{value.quoted} was used for the tanks that have no such value."
            (self._remarks if self._is_surely_for(value, share.tanks) else self._notes).append(message)
            if field == "density":
                self._density_labels.append(value.label)
            self._sources += [source for same in share.values for source in same.sources]
            text = self._typed(value)
            for tank in share.tanks:
                tank.cells[field] = self._sediment_below_limit(text) if text.startswith("<") else text

    def _accept_repeated_values(self, field: str) -> None:
        """Count a value outside the table as used if a tank has the same figure, or if it could be their average.

        The label of such a density also gives the base of the tanks' densities, and whether they are in air.
        """
        kind = FIELDS[field].kind
        in_tanks = (parse_figure(tank.cells.get(field, ""), kind, self._mark) for tank in self._outline.tanks)
        figures = {figure for figure in in_tanks if figure is not None}
        for value in (*self._outline.values, *grade_values.find(self._outline)):
            if value.field != field or value.warning or not figures:
                continue
            with suppress(InnageError):
                figure = parse_figure(self._typed(value), kind, self._mark)
                is_between = figure is not None and min(figures) <= figure <= max(figures)
                if figure in figures or (is_between and "avg" in vocabulary.words(value.label)):
                    self._sources += value.sources
                    if field == "density":
                        self._density_labels.append(value.label)

    def _typed(self, value: HeaderValue) -> str:
        column = SheetColumn(0, "", value.field, value.unit, mark=self._file_mark)
        return read_cell([value.cell], column, FIELDS[value.field].kind, self._mark, value.row_number)

    def _is_surely_for(self, value: HeaderValue, tanks: Sequence[ReportRow]) -> bool:
        """Return whether a value must be that of these tanks.

        A plain temperature or density could be that of the sea. A value between the tanks could be for only some of
        them, and one directly under the name of an earlier cargo could be that cargo's.
        """
        if shared_values.is_confirmed(value, self._answers):
            return True
        rows_before = self._outline.rows_above[max(value.row_number - 2, 0) : value.row_number]
        if any("last" in vocabulary.words(text) for row in rows_before for text in row_texts(row)):
            return False
        if tanks[0].number < value.row_number < tanks[-1].number and value.grade == NO_PARCEL:
            return False
        return value.field == "sediment" or value.unit == "API" or bool(read_heading(value.label).base)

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
            if tank.holds_cargo:
                tank.cells["density"] = first.cells["density"]
                self._notes.append(f"Only tank {first.label} has a density, which was used for the other tanks too.")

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
                    "No shell correction was made, because the sheet does not give the shell temperature "
                    "that the capacity table assumes."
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
