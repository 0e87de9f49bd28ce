"""The sorted lines as the rows of a job: each with its parcel, its side, and what the sheet says only once."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from innage.cargo import their_figures
from innage.cargo.identity import parcel_id
from innage.engine.errors import InnageError
from innage.importers.core import vocabulary
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import SheetColumn, cell_at, cell_text, is_number
from innage.importers.core.questions import Answers, Question, setting_option
from innage.importers.core.table_files import Row
from innage.importers.ullage import header_values, row_classifier
from innage.importers.ullage.header_values import Given
from innage.importers.ullage.heading_rules import GAUGES, SIDES, WATER_GAUGE
from innage.importers.ullage.report_rows import ReportRow, RowKind, figure_of, is_ditto, says, text_of
from innage.liquids.methods import COMMODITIES
from innage.worksheet import numbers
from innage.worksheet.fields import ParseContext

_SHELL = ("ambient", "insulated", "shell_coefficient")


@dataclass
class _Band:
    """The tanks under one title."""

    parcel: str = ""
    side: str = ""
    givens: list[Given] = field(default_factory=list)
    tanks: list[ReportRow] = field(default_factory=list)


class Tanks:
    """It completes each tank's `cells`. `notes` say what was passed over, and `remarks` how the sheet was read."""

    def __init__(
        self, lines: Sequence[ReportRow], above: list[Row], answers: Answers, context: ParseContext, file_mark: str
    ) -> None:
        self._answers, self._context, self._file_mark = answers, context, file_mark
        self.notes: list[str] = []
        self.remarks: list[str] = []
        self.density_labels: list[str] = []  # of the densities that were given once
        self.lines = [line for line in lines if line.kind is RowKind.TANK]
        self._general = [
            each
            for row, below in zip(above, [*above[1:], ()], strict=False)
            for each in header_values.in_row(row, below)
        ]
        bands = self._bands(lines, above)
        self._sides(bands)
        for previous, line in zip([None, *self.lines], self.lines, strict=False):
            self._tidy(line, previous)
        self._parcels(bands, lines)
        for name in ("density", "temperature", "sediment", "free_water"):
            self._fill(bands, name)
        self._without_shell()

    @property
    def grade(self) -> str:
        """The one that is named above the table."""
        names = {str(each.cell) for each in self._general if each.field == "parcel"}
        return names.pop() if len(names) == 1 else ""

    def _bands(self, lines: Sequence[ReportRow], above: list[Row]) -> list[_Band]:
        bands, tank_rows = [_Band()], {id(tank.raw_cells) for tank in self.lines}
        for line, below in zip(lines, [*(each.raw_cells for each in lines[1:]), ()], strict=False):
            if line.kind is RowKind.TITLE:
                bands.append(self._titled(line, bands[-1]))
            if line.kind is RowKind.TANK:
                bands[-1].tanks.append(line)
            elif line.kind in (RowKind.TITLE, RowKind.NOTE):
                beneath = () if id(below) in tank_rows else below
                bands[-1].givens += header_values.in_row(line.raw_cells, beneath)
        if len(bands) > 1 and bands[0].tanks:  # its title stands above the headings
            heads = [ReportRow(0, row) for row in above if any(map(cell_text, row))]
            sides = [found for line in heads if len(found := vocabulary.words(" ".join(line.texts)) & SIDES) == 1]
            bands[0].side = min(sides[-1]) if sides else ""
            if any(band.parcel for band in bands):
                titles = [row_classifier.title_of(line) for line in heads[::-1][:3]]
                bands[0].parcel = self.grade or next(
                    (t for t in titles if header_values.commodity_named(t, self._context)), ""
                )
                if bands[0].parcel:  # so what stands with that title is for its tanks alone
                    bands[0].givens, self._general = bands[0].givens + self._general, []
        return [band for band in bands if band.tanks]

    def _titled(self, line: ReportRow, before: _Band) -> _Band:
        name, sides = row_classifier.title_of(line), vocabulary.words(line.words) & SIDES
        inherited = [] if before.tanks else before.givens
        if len(sides) != 1:
            return _Band(name, before.side, inherited)
        if vocabulary.words(name) & SIDES:
            name = self._grade_in(name)
        return _Band(name or before.parcel, min(sides), inherited if name else list(before.givens))

    def _grade_in(self, text: str) -> str:
        """ "Gasoil" from "Gasoil total (m3)"."""
        words = re.sub(r"\(.*?\)|[:,]", " ", text).split()
        spans = (" ".join(words[start : start + size]) for size in (3, 2, 1) for start in range(len(words) - size + 1))
        return next((span for span in spans if header_values.commodity_named(span, self._context)), "")

    def _sides(self, bands: list[_Band]) -> None:
        """From a title, or a column that says both opening and closing, or the tank's name."""
        places = {
            column.position for line in self.lines for column in line.columns if column.field in ("", "tank", "side")
        }
        for place in sorted(places):
            found = [vocabulary.words(cell_text(cell_at(line.raw_cells, place))) & SIDES for line in self.lines]
            if all({side} in found for side in SIDES):
                for line, side in zip(self.lines, found, strict=True):
                    line.cells["side"] = " ".join(side)
                self._name_both_gauges()
                break
        else:
            for band in bands:
                for line in band.tanks:
                    line.cells["side"] = band.side
        sides = {line.cells["side"] for line in self.lines}
        if sides - SIDES and sides & SIDES:
            line = next(line for line in self.lines if line.cells["side"] not in SIDES)
            raise InnageError(
                f'Row {line.number}, "{line.words}", does not say whether it is an opening or a closing gauge.'
            )

    def _name_both_gauges(self) -> None:
        name = "Tank"
        for line in self.lines:
            kept = [
                word for word in line.cells.get("tank", "").split() if not vocabulary.words(word) & {*SIDES, "gauge"}
            ]
            name = line.cells["tank"] = " ".join(kept).strip(" -–:,") or name

    def _tidy(self, line: ReportRow, previous: ReportRow | None) -> None:
        cells = line.cells
        for name in [name for name, text in cells.items() if is_ditto(text)]:
            if previous and name in previous.cells and name not in ("tov", "free_water", *GAUGES, WATER_GAUGE):
                cells[name] = previous.cells[name]
        if line.is_empty:
            word = cells.get("tov") or line.gauges[0]
            if line.has_readings or _says_not_applicable(word):
                self.notes.append(f'Tank {line.label} has "{word}" for its volume, and was taken as empty.')
            cells["tov"] = "empty"
        dipped = line.is_gauged and not any(map(is_number, line.gauges))
        for name, text in list(cells.items()):
            if name in ("free_water", "sediment", WATER_GAUGE, *["innage"] * dipped) and says(text, "nil"):
                cells[name] = "nil"
            elif name not in ("tov", "tank", "insulated") and (says(text, "nil") or says(text, "empty")):
                del cells[name]
        if cells.get("sediment", "").startswith(("<", "≤")):
            cells["sediment"] = self._less_than(cells["sediment"])
        if (csw := cells.pop("csw", "")) and (factor := figure_of(csw, "csw", self._context.mark)) is not None:
            cells["sediment"] = numbers.plain(((1 - factor) * 100).normalize() + 0, self._context.mark)
        if deduction := cells.pop("roof_deduction", ""):
            cells["roof_volume"] = "-" + deduction.lstrip("-+")
        if line.theirs:
            cells["theirs"] = their_figures.to_cell(line.theirs)

    def _less_than(self, text: str) -> str:
        answer = self._answers.settings.get("less_than")
        if not answer:
            options = [
                setting_option("Deduct none", "less_than", "zero"),
                setting_option("Deduct the limit", "less_than", "limit"),
            ]
            raise Question(f'S&W is given as "{text}". How much is to be deducted?', options)
        self.notes.append(f'S&W of "{text}" was taken as {"the limit" if answer == "limit" else "none"}.')
        return text.lstrip("<≤= ") if answer == "limit" else "0"

    def _parcels(self, bands: list[_Band], lines: Sequence[ReportRow]) -> None:
        commodities = {line.cells.get("commodity") for line in self.lines}
        exported = len(commodities) == 1 and commodities <= COMMODITIES.options.keys()  # and so no grade's name
        for band in bands:
            for line in band.tanks:
                if name := line.cells.get("parcel") or band.parcel or (not exported and line.cells.get("commodity")):
                    line.cells["parcel"] = name
        if not any("parcel" in line.cells for line in self.lines):
            self._parcels_from_subtotals(lines)
        if not any("parcel" in line.cells for line in self.lines):
            names = [self._grade_in(line.label.rpartition(" ")[0]) for line in self.lines]  # as in HFO 1P and MGO 2S
            for line, name in zip(self.lines, names, strict=True) if all(names) and len(set(names)) > 1 else ():
                line.cells["parcel"] = name
        for previous, line in zip(self.lines, self.lines[1:], strict=False):  # written once, over a group of tanks
            alike = line.cells.get("density") in (None, previous.cells.get("density"))
            if "parcel" not in line.cells and "parcel" in previous.cells and line.volume and alike:
                line.cells["parcel"] = previous.cells["parcel"]
                line.cells.update({"density": previous.cells["density"]} if "density" in previous.cells else {})
                self.notes.append(
                    f"Tank {line.label} names no parcel, and was put with {line.cells['parcel']}, above it."
                )

    def _parcels_from_subtotals(self, lines: Sequence[ReportRow]) -> None:
        runs: list[tuple[str, list[ReportRow]]] = []
        run: list[ReportRow] = []
        for line in lines:
            if line.kind is RowKind.TANK:
                run.append(line)
            elif line.kind is RowKind.TOTAL and run:
                runs.append((line.cells.get("parcel") or self._grade_in(line.label), run))
                run = []
        for name, tanks in runs if len(runs) > 1 and all(name for name, _ in runs) and not run else ():
            for line in tanks:
                line.cells["parcel"] = name

    def _fill(self, bands: list[_Band], name: str) -> None:
        """What is said above the table, or below it, is for every tank; a density, only if they are of one parcel."""
        several = len({parcel_id(line.cells.get("parcel", "")) for line in self.lines if line.volume}) > 1
        for band in bands:
            lacking = [line for line in band.tanks if line.volume and name not in line.cells]
            own, general = ([each for each in givens if each.field == name] for givens in (band.givens, self._general))
            found = own or general or [each for each in bands[-1].givens if each.field == name and not several]
            if not (lacking and found):
                continue
            mixed = len({parcel_id(line.cells.get("parcel", "")) for line in band.tanks if line.volume}) > 1
            for_one = name == "density" and (mixed if own else several)
            if len({cell_text(each.cell) for each in found}) > 1 or for_one or name == "free_water":
                self.notes += [f'"{each.label} {cell_text(each.cell)}" was passed over.' for each in found]
                continue
            text = text_of(
                [found[0].cell], SheetColumn(0, "", name, found[0].unit, mark=self._file_mark), self._context.mark, 0
            )
            sure = name == "sediment" or read_heading(found[0].label).base or found[0].unit == "API"
            said = f'"{found[0].label} {cell_text(found[0].cell)}" serves the tanks that lack one.'
            (self.remarks if sure else self.notes).append(said)
            self.density_labels += [found[0].label] * (name == "density")
            for line in lacking:
                line.cells[name] = self._less_than(text) if text.startswith("<") else text
        if name == "density":
            self._share_the_first_density()

    def _share_the_first_density(self) -> None:
        typed = [line for line in self.lines if "density" in line.cells]
        if typed == self.lines[:1] and not any("parcel" in line.cells for line in self.lines):
            for line in (line for line in self.lines[1:] if line.volume):
                line.cells["density"] = typed[0].cells["density"]
                self.notes.append(f"Only tank {typed[0].label} has a density, which serves the others too.")

    def _without_shell(self) -> None:
        for line in self.lines:
            dropped = [
                line.cells.pop(name) for name in _SHELL if name in line.cells and "shell_reference" not in line.cells
            ]
            if dropped and "tank_factor" not in line.cells:
                self.notes.append(
                    "No shell correction was made: the sheet lacks the shell temperature of the tank's table."
                )


def _says_not_applicable(word: str) -> bool:
    """N/A may mean that the tank was not gauged, and not that it is empty."""
    return word.lower().rstrip(".").endswith("a")
