"""An import: a sheet read with what the user says now, and with what they said of its layout before."""

from innage.cargo import columns
from innage.cargo.document import JobDocument
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers, ColumnMeaning
from innage.importers.core.saved_mappings import SavedMapping
from innage.importers.ullage.heading_rules import FIELDS
from innage.importers.ullage.lines import RowKind
from innage.importers.ullage.sheet_reader import Reading
from innage.worksheet.fields import ParseContext, Texts

_OF_THE_FORM = ("blank_tanks", "less_than")  # any other setting belongs to the job, and is asked for again


class Import:
    def __init__(
        self, layout: Layout, settings: Texts, answers: Answers, context: ParseContext, forget: bool = False
    ) -> None:
        self._memory, self._answers = SavedMapping("cargo", layout), answers
        if forget:
            self._memory.forget()
        said = self._earlier(settings).merged_with(answers)
        self.reading = Reading(layout, settings, said, context)
        # A row that was once no tank may be one now. So it is passed over again only if it is in doubt again.
        rows = {
            line.number: kind
            for line in self.reading.lines
            if (kind := self._memory.rows.get(line.label)) in list(RowKind) and line.number not in answers.rows
            if line.question or line.kind is not RowKind.TANK or not line.has_readings
        }
        if rows:
            self.reading = Reading(layout, settings, said.merged_with(Answers(rows=rows)), context)
        self.recalled = bool(rows) or said != Answers().merged_with(answers)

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
        return self.reading.job()

    def remember(self, commodity: str) -> None:
        """`commodity` is the sheet's own, beside which the parcels' were given."""
        labels = {line.number: line.label for line in self.reading.lines}
        rows = {labels[number]: kind for number, kind in self._answers.rows.items() if labels.get(number)}
        settings = {key: text for key, text in self._answers.settings.items() if key in _OF_THE_FORM}
        if self._answers.parcels:
            settings["commodity"] = commodity
        self._memory.save(self._answers._replace(settings=settings), rows)
