"""A row of an ullage report, and what the importer has understood of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from functools import cached_property

from innage.cargo.document import Stage
from innage.cargo.identity import ParcelId, parcel_id
from innage.engine.units import Quantity
from innage.importers.core.cells import SheetColumn, is_number, means_empty, row_texts
from innage.importers.core.questions import Question
from innage.importers.core.table_files import Row
from innage.importers.ullage.meanings import GAUGES, LEVEL_TEMPERATURES

CONFIRMED_VALUES = "values"  # As an answer about a row, this says that the values labelled in it are the cargo's.
_EXCERPT_LENGTH = 60


class RowKind(StrEnum):
    """Whether a row of an ullage report is a tank, a title, a total, a note or headings.

    Saved answers and flags use these values.
    """

    TANK = "tank"
    TITLE = "title"  # It names the parcel or the stage of the tanks under it.
    TOTAL = "total"
    NOTE = "note"
    HEADINGS = "headings"


@dataclass
class ReportRow:
    """A filled row under the headings. It is read first and then classified, and a tank is then completed."""

    number: int  # Rows are numbered from 1, as in the spreadsheet.
    raw_cells: Row
    columns: Sequence[SheetColumn] = ()  # A row of a table that does not list tanks has none.
    cells: dict[str, str] = field(default_factory=dict)  # These are by field, with the user's decimal mark.
    their_figures: list[tuple[str, Quantity]] = field(default_factory=list)  # Each has the key of its kind.
    volume: Decimal | None = None  # A tank with a gauge in place of a volume has 1, which is left out of every sum.
    follows_blank_row: bool = False
    kind: RowKind | None = None
    question: Question | None = None  # The user must answer it, because the kind is uncertain.
    note: str = ""  # The job keeps it as a warning.
    is_understood: bool = False  # It is a note that needs no warning, such as a row that numbers the columns.
    is_grand_total: bool = False
    stage: Stage | None = None

    @property
    def is_accounted_for(self) -> bool:
        return self.is_understood or bool(self.note)

    @cached_property
    def texts(self) -> list[str]:
        """The texts of the filled cells."""
        return row_texts(self.raw_cells)

    @property
    def text(self) -> str:
        """The whole row as one text."""
        return " ".join(self.texts)

    @property
    def excerpt(self) -> str:
        """The start of the row's text, which is short enough for a message."""
        return self.text[:_EXCERPT_LENGTH]

    @property
    def label(self) -> str:
        """The text in the column of tanks' names, or else the first filled cell unless that is a number."""
        if self.cells.get("tank"):
            return self.cells["tank"]
        if self.texts and not is_number(self.texts[0]):
            return self.texts[0]
        return ""

    @property
    def parcel_id(self) -> ParcelId:
        return parcel_id(self.cells.get("parcel", ""))

    @property
    def gauges(self) -> list[str]:
        """The texts of the ullage and the innage, where they are filled in."""
        return [self.cells[gauge] for gauge in GAUGES if gauge in self.cells]

    @property
    def has_readings(self) -> bool:
        """Whether the row has a figure for the temperature or the density."""
        return any(is_number(self.cells.get(field, "")) for field in ("temperature", *LEVEL_TEMPERATURES, "density"))

    def has(self, field: str) -> bool:
        """Return whether the row gives a field. Temperatures at the top, middle or bottom give the temperature."""
        return field in self.cells or (field == "temperature" and not LEVEL_TEMPERATURES.isdisjoint(self.cells))

    @property
    def is_gauged(self) -> bool:
        """Whether the row has an ullage or an innage, and nothing in its TOV cell. An innage of "nil" counts."""
        if "tov" in self.cells:
            return False
        return self.cells.get("innage", "").lower() == "nil" or any(text[0].isdigit() for text in self.gauges)

    @property
    def holds_oil(self) -> bool:
        """Whether the row has a volume that is not all free water."""
        if not self.volume:
            return False
        return self.is_gauged or self.cells.get("tov") != self.cells.get("free_water")

    @property
    def holds_cargo(self) -> bool:
        """Whether the row has a volume, or the readings of a vapour."""
        return bool(self.volume) or "vapour_temperature" in self.cells

    @property
    def is_empty(self) -> bool:
        """Whether a word or a dash, in place of the volume or the gauge, says that the tank is empty."""
        if "tov" in self.cells:
            return means_empty(self.cells["tov"])
        return bool(self.gauges) and not self.is_gauged and all(map(means_empty, self.gauges))


def tanks_among(rows: Sequence[ReportRow]) -> list[ReportRow]:
    return [row for row in rows if row.kind is RowKind.TANK]
