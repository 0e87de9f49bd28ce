"""The parts of a job that the Cargo tab shows, one at a time."""

from enum import StrEnum
from typing import NamedTuple

from innage.cargo.document import JobDocument, Stage, SurveyKey


class PartKind(StrEnum):
    """The values are stored in the session file."""

    CONTRACT = "contract"
    PARCELS = "parcels"
    TANKS = "tanks"  # This is a site's name, its tables and the particulars of its tanks.
    SURVEY = "survey"
    SUMMARY = "summary"
    EXPLANATION = "explanation"
    VEF = "vef"
    VOYAGE = "voyage"
    TIME_LOG = "time-log"
    SAMPLES = "samples"
    PAPERS = "papers"


class Part(NamedTuple):
    """One part of a job. That of a site has the site's key, and that of a survey has its stage too."""

    kind: PartKind
    site: str = ""
    stage: Stage | None = None

    @classmethod
    def of_survey(cls, key: SurveyKey) -> "Part":
        return cls(PartKind.SURVEY, key.site, key.stage)

    @classmethod
    def from_state(cls, state: object) -> "Part | None":
        """Return the part that a session file names, or None if it names none."""
        match state:
            case [str(kind), str(site), str(stage)] if kind in tuple(PartKind) and stage in ("", "before", "after"):
                return cls(PartKind(kind), site, Stage.with_key(stage) if stage else None)
        return None

    def state(self) -> list[str]:
        return [self.kind.value, self.site, self.stage.key if self.stage else ""]

    @property
    def survey(self) -> SurveyKey | None:
        return SurveyKey(self.site, self.stage) if self.stage else None

    def is_in(self, job: JobDocument) -> bool:
        if self.survey:
            return self.survey in job.survey_keys
        return not self.site or any(site.key == self.site for site in job.sites)
