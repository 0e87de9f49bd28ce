"""The view-model of the page that explains why the other party's figure differs from ours."""

from typing import NamedTuple

from innage.cargo import flat
from innage.cargo.calculation import calculate_document
from innage.cargo.reconcile import survey_diff
from innage.cargo.reconcile.explain import Finding, settings_for_their_survey
from innage.cargo.report import overview
from innage.progress import Progress
from innage.viewmodels.cargo.sheet_import import ImportTarget
from innage.viewmodels.columns import Choices
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.session import Session
from innage.worksheet.calculation import Table, TableRole, Waterfall
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.numbers import grouped


class ExplanationDetail(NamedTuple):
    """The chart and the tables for one explanation."""

    waterfall: Waterfall | None
    caption: str
    tables: list[Table]


class TheirSurveyTarget(ImportTarget):
    """A separate job into which the other party's ullage sheet is imported, with our job's settings and ship."""

    def __init__(self, ours: CargoModel, context: ParseContext) -> None:
        super().__init__(CargoModel(context))
        blank_job = flat.document(settings_for_their_survey(ours.job())).with_ship(ours.ship)
        self.cargo.replace(blank_job, context.mark)

    def required_settings(self, row: int | None) -> Texts:
        return self.cargo.form.inputs()

    def is_for_another_vessel(self, vessel: str) -> bool:
        return False


class ExplanationModel:
    """The search for why the other party's figure differs, and the text, chart and tables that show its results.

    It has no results until `choose_parcel` and then `search` have run.
    """

    def __init__(self, session: Session) -> None:
        self._session = session
        self._difference = session.difference
        self._finding: Finding | None = None

    @property
    def parcel(self) -> str:
        return self._difference.parcel

    def parcel_choices(self) -> Choices:
        labels = {name: name or "The whole sheet" for name in self._difference.compared_parcels()}
        return Choices(labels, self.parcel)

    def choose_parcel(self, parcel: str) -> None:
        self._difference.parcel = parcel
        self._finding = None

    def search(self, progress: Progress) -> None:
        """Search for the explanations, and keep them for this page and for the certificate.

        This emits no signal, so another thread may call it.
        """
        self._finding = self._difference.explain(progress)

    @property
    def summary(self) -> str:
        return " ".join(self._finding.sentences) if self._finding else "The search was cancelled."

    @property
    def explanation_labels(self) -> list[str]:
        explanations = self._finding.explanations if self._finding else []
        mark = self._session.context.mark
        return [f"{explanation.words}: {grouped(explanation.value, mark)}" for explanation in explanations]

    def detail(self, index: int) -> ExplanationDetail:
        """Return the chart and the tables for an explanation. If there is none, they show the unexplained gap."""
        finding = self._finding
        tables = [survey_diff.table(finding.readings)] if finding and finding.readings else []
        if finding and 0 <= index < len(finding.explanations):
            explanation = finding.explanations[index]
            report = calculate_document(explanation.document, self._session.context)
            tables += overview.of_job(report).tables_for(TableRole.TANKS, TableRole.TOTALS)
            return ExplanationDetail(explanation.waterfall, "The sheet their way. The job is not changed", tables)
        caption = "Readings that differ" if tables else "Choose Their sheet, to see which of the readings differ"
        return ExplanationDetail(finding.gap if finding else None, caption, tables)

    def new_import_target(self) -> TheirSurveyTarget:
        return TheirSurveyTarget(self._session.cargo(), self._session.context)

    def use_their_survey(self, target: TheirSurveyTarget) -> None:
        self._difference.set_their_survey(target.cargo.job())

    def drop_their_survey(self) -> None:
        self._difference.set_their_survey(None)

    def clipboard_text(self) -> str:
        """Return the explanation as text, or "" if there is none."""
        return "\n".join(self._finding.lines(self._session.context.mark)) if self._finding else ""
