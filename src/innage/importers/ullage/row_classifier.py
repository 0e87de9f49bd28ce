"""What each row is: a tank, a title, a total or a note. A total is known by its arithmetic, in any language."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from innage.cargo.identity import parcel_id
from innage.importers.core import vocabulary
from innage.importers.core.layout import is_number
from innage.importers.core.questions import Answers, Question, row_option, setting_option
from innage.importers.ullage import header_values
from innage.importers.ullage.heading_rules import SIDES
from innage.importers.ullage.report_rows import ReportRow, RowKind
from innage.importers.ullage.sums import RunningSums
from innage.worksheet.fields import ParseContext

_SUMMARY = {"total", "tov", "avg", "difference"}
_REMARKS = {"trim", "list", "sea", "ambient", "signature", "gov", "gsv", "nsv", "tcv", "volume", "weight", "vcf"}
_OTHER_FIGURE = re.compile(r"\bb/?l\b|\bbol\b|\bbdn\b|lading|figure|quantity|loaded|discharged|\b(obq|rob|vef)\b")
_FOOTER = re.compile(r"source:|page \d|\brows\b|^# |\.{4}|^\W*$")
NUMBERED = re.compile(r"(tank|no|t)?\W*\d{1,3}\W*([^\W\d]{1,2}|port|starboard|centre)?")
_GENERAL = {"cargo", "tank", "side", "port", "starboard", "centre", "wing", "bunker", "fuel", "oil", "ship", "shore"}
_LABELS = {
    RowKind.TANK: "A tank",
    RowKind.TOTAL: "A total",
    RowKind.TITLE: "The name of a parcel",
    RowKind.NOTE: "A note: pass it over",
}


class _TanksAbove:
    """The tanks found so far, summarised so that the work for a row does not grow with their number."""

    def __init__(self) -> None:
        self.lines: list[ReportRow] = []
        self.volume = self.largest = Decimal(0)
        self.any_gauged = False
        self.label_shapes: set[str] = set()
        self._sums: dict[tuple[str, str], RunningSums] = defaultdict(RunningSums)

    def add(self, tank: ReportRow) -> None:
        volume = tank.volume or Decimal(0)
        self.lines.append(tank)
        self.volume, self.largest = self.volume + volume, max(self.largest, volume)
        self.label_shapes.add(_shape(tank.label))
        if tank.is_gauged:
            self.any_gauged = True
        else:
            parcel, side = parcel_id(tank.cells.get("parcel", "")).key, re.sub(r"[\W\d]", "", tank.label).lower()
            for group in (("all", ""), ("parcel", parcel), ("side", side)):
                self._sums[group].add(volume)

    def add_up_to(self, volume: Decimal, least: int) -> bool:
        """Return whether it is the sum of the last tanks, or of the last ones that share a parcel or a side."""
        return any(sums.ends_with(volume, least) for sums in self._sums.values())

    def resemble_a_total(self, volume: Decimal) -> bool:
        """Return whether it repeats the last tank or is far above the largest, as even a wrong total would be."""
        repeats = bool(self.lines) and self.lines[-1].volume == volume
        return repeats or (len(self.lines) > 1 and volume > self.largest * Decimal("1.2"))


class Sorter:
    """Gives each line its kind, from the top down. Where it is in doubt, the line gets a question too."""

    def __init__(self, lines: Sequence[ReportRow], answers: Answers, context: ParseContext) -> None:
        self._lines, self._answers, self._context = lines, answers, context
        self._tanks = _TanksAbove()
        self._closed = False  # a grand total stands above, with no title since
        totals = {line.number for line in lines if self._says_total(line)}
        self._last_total = max((line.number for line in lines if line.volume and line.number in totals), default=0)
        self._naming_a_side = [line for line in lines if vocabulary.words(" ".join(line.texts)) & SIDES]
        self._from_the_bottom, self._count_below = RunningSums(), {}
        for line in reversed(lines):
            self._count_below[line.number] = len(self._from_the_bottom)
            if line.volume and line.number not in totals and not line.is_gauged:
                self._from_the_bottom.add(line.volume)
        labels = [line.label for line in lines if line.volume is not None and line.number not in totals]
        self._numbered = 2 * sum(bool(re.search(r"\d", label)) for label in labels) >= len(labels)
        self._numbered |= any(NUMBERED.fullmatch(vocabulary.to_english(label)) for label in labels)
        self._named = 3 * sum(map(bool, labels)) >= len(labels)

    def sort(self) -> None:
        for place, line in enumerate(self._lines):
            if line.number in self._answers.rows:
                line.kind = RowKind(self._answers.rows[line.number])
                line.note = _passed_over(line) if line.kind is RowKind.NOTE and line.volume else ""
            elif line.kind is None:
                line.kind = self._kind(line, self._lines[place + 1 : place + 5])
            if line.kind is RowKind.TANK:
                self._tanks.add(line)
            if line.kind in (RowKind.TITLE, RowKind.HEADINGS, RowKind.TOTAL):
                self._closed = line.sums_all
        self._ask_about_blanks_together()

    def _kind(self, line: ReportRow, below: Sequence[ReportRow]) -> RowKind:
        """Classify a line. `below` holds the next four lines."""
        if not line.columns:
            may_be_a_tank = self._is_tank_name(line.label) or len(line.label) < 4
            if may_be_a_tank and any(is_number(text) and re.search("[1-9]", text) for text in line.texts):
                line.note = _passed_over(line)
            return RowKind.NOTE
        if _numbers_the_columns(line):
            return RowKind.NOTE
        if self._says_total(line):
            return self._total(line)
        if line.volume is None and not line.is_empty:
            return self._without_volume(line, below)
        if not line.has_readings and "commodity" not in line.cells and self._is_remark(line):
            return RowKind.NOTE
        if line.is_gauged:
            return self._tank_or_note(line) if self._closed or not self._is_tank_name(line.label) else RowKind.TANK
        if line.volume and (self._adds_up(line) or self._repeats_the_last(line)):
            return self._tank_or_total(line)
        return self._tank_or_note(line)

    @staticmethod
    def _says_total(line: ReportRow) -> bool:
        cells = [line.label, *(text for text in line.texts if vocabulary.words(text) <= {"total", "grand"})]
        if not line.cells.get("tank") or not re.search(r"\d", line.label):
            cells += [line.cells.get("parcel", ""), line.cells.get("side", "")]
        return any(vocabulary.words(text) & _SUMMARY for text in cells)

    @staticmethod
    def _is_tank_name(label: str) -> bool:
        return bool(re.search(r"\d", label) or vocabulary.words(label) & (vocabulary.word_group("tanks") | SIDES))

    @staticmethod
    def _is_remark(line: ReportRow) -> bool:
        """Such as "Draft aft: 9.2", whose figure happens to stand under the volumes."""
        words = vocabulary.words(line.label)
        known = vocabulary.word_group("gauges") | vocabulary.word_group("harmless") | _REMARKS
        return bool(
            words & known - {"m", "full"}
            or (any(header_values.in_row(line.raw_cells)) and not NUMBERED.fullmatch(vocabulary.to_english(line.label)))
        )

    def _total(self, line: ReportRow) -> RowKind:
        words = vocabulary.words(line.label)
        line.sums_all = bool(self._tanks.lines) and words <= {"total", "grand", "cargo", "ship", "general"}
        line.sums_all &= not re.search("sub|ara |sous|zwischen", line.label.lower()) and line.number >= self._last_total
        gauged = line.is_gauged or self._tanks.any_gauged
        if not line.volume or gauged or words & {"avg", "difference"} or self._adds_up(line, least=1):
            return RowKind.TOTAL
        if line.has_readings and re.search(r"\d", line.label):
            self._ask(line, "is called a total, but is not the sum of any tanks", RowKind.TANK, RowKind.TOTAL)
        elif all(each.kind is RowKind.NOTE for each in self._naming_a_side):
            volume = self._tanks.volume
            line.note = f"Row {line.number} gives a total TOV of {line.volume:f}, but the tanks add up to {volume:f}."
        else:
            line.note = f"Row {line.number} gives a total TOV of {line.volume:f}, which is no sum of its tanks."
        return RowKind.TOTAL

    def _adds_up(self, line: ReportRow, least: int = 2) -> bool:
        """Whether its volume is the sum of a run of tanks beside it, or of the tanks that share a parcel or a side."""
        volume = line.volume or Decimal(0)
        if self._tanks.add_up_to(volume, least):
            return True
        may_head_its_tanks = least == 1 or not self._is_tank_name(line.label)
        return may_head_its_tanks and self._from_the_bottom.ends_with(volume, least, self._count_below[line.number])

    def _repeats_the_last(self, line: ReportRow) -> bool:
        """As the sub-total of a single tank does."""
        last = self._tanks.lines[-1] if self._tanks.lines else None
        named_as_a_tank = vocabulary.words(line.label) & vocabulary.word_group("tanks")
        return bool(last and last.volume == line.volume and re.search(r"\d", last.label) and not named_as_a_tank)

    def _tank_or_total(self, line: ReportRow) -> RowKind:
        """Its volume is a sum, but it does not say so in a language that is known."""
        label = line.label
        if NUMBERED.fullmatch(vocabulary.to_english(label)) or vocabulary.words(label) & SIDES:
            return RowKind.TANK
        if re.search(r"\d", label) and _shape(label) in self._tanks.label_shapes:
            return RowKind.TANK
        grade = bool(header_values.commodity_named(label, self._context)) and not self._is_tank_name(
            re.sub(r"\d", "", label)
        )
        unlike_the_tanks = self._numbered and (grade or not self._is_tank_name(label))
        is_no_tank = unlike_the_tanks if label else (self._named or not line.has_readings)
        if is_no_tank:
            line.note = f'Row {line.number}, "{label}", is a sum of tanks, and was taken as a total.' if label else ""
        else:
            self._ask(line, "has the volume of other tanks together", RowKind.TOTAL, RowKind.TANK)
        return RowKind.TOTAL

    def _tank_or_note(self, line: ReportRow) -> RowKind:
        if not line.volume:
            return RowKind.TANK if line.label or line.has_readings else RowKind.NOTE
        label, other_figure = line.cells.get("tank", ""), _OTHER_FIGURE.search(line.label.lower())
        has_names = any(column.field == "tank" for column in line.columns)
        unlike = (self._numbered and not self._is_tank_name(label)) if label else self._named and has_names
        unlike &= not SIDES & vocabulary.words(" ".join(line.texts))
        if (self._closed and (other_figure or (unlike and not line.has_readings))) or (
            other_figure and not line.has_readings
        ):
            line.note = _passed_over(line)
            return RowKind.NOTE
        if self._closed:
            self._ask(line, "looks like a tank, but stands below the total", RowKind.TANK, RowKind.NOTE)
        elif other_figure or (
            unlike and (not (line.has_readings and label) or self._tanks.resemble_a_total(line.volume))
        ):
            self._ask(line, "has a volume, but is not named like the tanks", RowKind.TANK, RowKind.TOTAL, RowKind.NOTE)
        return RowKind.TANK

    def _without_volume(self, line: ReportRow, below: Sequence[ReportRow]) -> RowKind:
        label, words = line.label, vocabulary.words(line.words)
        pairs = list(header_values.in_row(line.raw_cells))
        leads = any(each.volume is not None or each.is_empty for each in below)
        numbered = bool(NUMBERED.fullmatch(vocabulary.to_english(label)))
        if not numbered and (line.label != line.cells.get("tank") or not line.has_readings or pairs):
            names_a_parcel = any(pair.field == "parcel" for pair in pairs) or "grade" in words
            if leads and (
                names_a_parcel or words & SIDES or header_values.commodity_named(title_of(line), self._context)
            ):
                return RowKind.TITLE
            if pairs or self._is_prose(line, leads):
                return RowKind.NOTE
        if line.has_readings or "tov" in line.cells or line.cells.keys() - {"tank", "parcel", "side"}:
            return RowKind.TANK  # which then lacks its volume, and says so
        gauges = [each.label for each in below[:3] if each.volume is not None]
        if gauges and vocabulary.words(gauges[0]) & SIDES and not re.search(r"\d", gauges[0]):
            return RowKind.NOTE  # the name of the tank whose gauges follow
        if self._is_tank_name(label):
            if self._answers.settings.get("blank_tanks"):
                line.cells["tov"] = "empty"
                line.note = f"Tank {label} has no volume, and was taken as empty."
            else:
                self._ask(line, "has no volume", *[RowKind.TITLE] * (leads and not numbered), RowKind.NOTE)
            return RowKind.TANK
        if leads and len(line.texts) == 1:
            self._ask(line, "stands alone over some tanks", RowKind.TITLE, RowKind.NOTE)
            return RowKind.TITLE
        return RowKind.NOTE

    def _is_prose(self, line: ReportRow, leads: bool) -> bool:
        words, text = vocabulary.words(line.words), " ".join(line.texts)
        if not line.label or ":" in line.label or _FOOTER.search(text.lower()) or "___" in text:
            return not (line.has_readings and "tank" not in line.cells)
        if line.cells.keys() & {"free_water", "temperature", "density"} and re.search(r"\d", text) and not self._closed:
            return False
        general = words and words <= _GENERAL and not re.search(r"\d", text)
        apart = not leads and (self._closed or line.after_gap or not self._is_tank_name(line.label))
        return bool(general or apart or len(line.label.split()) > 5 or words & {"signature", "remarks", "date"})

    @staticmethod
    def _ask(line: ReportRow, why: str, *kinds: RowKind) -> None:
        options = [row_option(_LABELS[kind], line.number, kind) for kind in kinds]
        line.question = Question(f'Row {line.number}, "{line.words}", {why}. What is it?', options)

    def _ask_about_blanks_together(self) -> None:
        blanks = [line for line in self._tanks.lines if line.question and line.volume is None]
        for line in blanks:
            names = ", ".join(each.label for each in blanks[:20])
            empty = setting_option(f"Empty: {names}", "blank_tanks", "empty")
            line.question = line.question and Question(line.question.text, [empty, *line.question.options])


def title_of(line: ReportRow) -> str:
    """The name of the parcel, without what else its title says."""
    for pair in header_values.in_row(line.raw_cells):
        if pair.field == "parcel":
            return str(pair.cell)
    return re.split(r"\s{2,}|[;|(]|,\s|\s[-–—/]\s", line.texts[0])[0].strip(" :-–—*=") if line.texts else ""


def notes(lines: Sequence[ReportRow]) -> Iterator[str]:
    return (line.note for line in lines if line.note)


def _passed_over(line: ReportRow) -> str:
    return f'Row {line.number} was not taken as a tank: "{line.words}".'


def _numbers_the_columns(line: ReportRow) -> bool:
    """1, 2, 3 and so on under the headings, as official forms have it."""
    figures = [text.strip("()") for text in line.texts]
    return len(figures) > 2 and figures == [str(number) for number in range(1, len(figures) + 1)]


def _shape(label: str) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", label))
