"""The kinds of paper, and the key that says what one paper is about."""

from enum import StrEnum
from typing import NamedTuple

from innage.cargo.attendance import job_parcels
from innage.cargo.document import IssuedPaper, JobDocument, Stage
from innage.cargo.identity import NO_PARCEL, parcel_id


class PaperKind(StrEnum):
    """The values are the names on the command line, in job files and in certificates."""

    ULLAGE = "ullage"
    OBQ = "obq"
    SHORE = "shore"
    QUANTITY = "quantity"
    SUMMARY = "summary"
    PROTEST = "protest"
    STATEMENT = "statement"
    VEF = "vef"
    VOYAGE = "voyage"
    TIME_LOG = "time-log"
    SAMPLES = "samples"
    REPORT = "report"


class PaperKey(NamedTuple):
    """What a paper is about. A member is blank where the paper is not about just one site, stage or parcel."""

    kind: PaperKind
    site: str = ""  # This is the `key` of a site.
    stage: Stage | None = None
    parcel: str = ""
    basis: str = ""  # This is one of its kind's `choices`. If it is blank, the first is meant.
    serial: str = ""  # This distinguishes letters that are otherwise alike. It is blank for the first, and then "2".

    @classmethod
    def of_issued(cls, paper: IssuedPaper) -> "PaperKey":
        stage = Stage.with_key(paper.stage) if paper.stage else None
        return cls(PaperKind(paper.kind), paper.site, stage, paper.parcel, paper.basis, paper.serial)

    def subject_in(self, job: JobDocument) -> tuple[object, ...]:
        """Return what the paper is about. Papers on one subject take each other's place, even if their bases differ.

        A paper of a job's only parcel has the same subject as one of the whole job.
        """
        parcel = parcel_id(self.parcel)
        if [parcel] == job_parcels.listed(job):
            parcel = NO_PARCEL
        return self.kind, self.site, self.stage, parcel, self.serial

    def as_issued(self, number: str, issued: str, digest: str, corrects: str = "") -> IssuedPaper:
        stage = self.stage.key if self.stage else ""
        return IssuedPaper(
            number, self.kind.value, self.site, stage, self.parcel, digest, issued, self.basis, corrects, self.serial
        )
