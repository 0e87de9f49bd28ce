"""The kinds of job, of site and of declared figure. Their values are the names in flags, files and JSON."""

from enum import StrEnum


class Operation(StrEnum):
    """What a job attends. A job that is only a sheet of tanks has no operation."""

    LOAD = "load"
    DISCHARGE = "discharge"
    BUNKERING = "bunkering"
    TRANSFER = "transfer"

    @property
    def label(self) -> str:
        return _OPERATION_LABELS[self]


_OPERATION_LABELS = {
    Operation.LOAD: "Loading",
    Operation.DISCHARGE: "Discharge",
    Operation.BUNKERING: "Bunkering",
    Operation.TRANSFER: "Shore transfer",
}


class SiteKind(StrEnum):
    SHIP = "ship"
    SHORE = "shore"
    BARGE = "barge"

    @property
    def label(self) -> str:
        return self.value.capitalize()

    @property
    def floats(self) -> bool:
        """Whether its surveys have drafts, a trim and a list."""
        return self is not SiteKind.SHORE


class RecordKind(StrEnum):
    """A list that an inspector keeps during a job."""

    TIME_LOG = "time-log"
    SAMPLES = "samples"

    @property
    def label(self) -> str:
        return self.value.replace("-", " ").capitalize()


class DeclaredKind(StrEnum):
    """The document that another party's figure comes from."""

    BILL_OF_LADING = "bill-of-lading"
    OUTTURN = "outturn"
    DELIVERY_NOTE = "delivery-note"
    OTHER = "other"  # Innage 1.1.0 did not record where a figure came from.

    @property
    def label(self) -> str:
        return "Other figure" if self is DeclaredKind.OTHER else self.value.replace("-", " ").capitalize()
