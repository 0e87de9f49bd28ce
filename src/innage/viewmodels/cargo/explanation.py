"""The view-model of the page that explains why the other party's figure differs from ours."""

from dataclasses import replace
from typing import NamedTuple

from innage.cargo import flat
from innage.cargo.attendance import differences, excerpts, structure, summary_tables
from innage.cargo.attendance.differences import LineKey
from innage.cargo.attendance.summary import Compared
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument, SiteDocument, without
from innage.cargo.kinds import Operation
from innage.cargo.reconcile import survey_diff
from innage.cargo.reconcile.explain import NOT_FOR_THEIR_SURVEY, Finding, settings_for_their_survey
from innage.cargo.report import overview
from innage.engine.errors import InnageError
from innage.progress import Progress
from innage.viewmodels.cargo.sheet_import import ImportTarget
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.session import Session
from innage.worksheet.calculation import Table, TableRole, Waterfall
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import grouped
from innage.worksheet.unit_names import pretty


class ExplanationDetail(NamedTuple):
    """The chart and the tables for one explanation."""

    waterfall: Waterfall | None
    caption: str
    tables: list[Table]


class TheirSurveyTarget(ImportTarget):
    """A separate job into which the other party's ullage sheet is imported.

    It has the settings of `ours`, an excerpt, and the tables and the particulars of its `site`.
    """

    fixed_effect = (
        "These readings are only compared with yours, and your job is not changed. "
        "If there is a sheet for each survey, import one after the other."
    )

    def __init__(self, ours: JobDocument, site: SiteDocument, context: ParseContext) -> None:
        blank = structure.from_sheet(flat.document(settings_for_their_survey(ours)).with_ship(ours.ship))
        job = replace(
            blank,
            parcels={name: without(own, *NOT_FOR_THEIR_SURVEY) for name, own in ours.parcels.items()},
            sites=(replace(blank.site, kind=site.kind, tanks=site.tanks),),
            operation=Operation.TRANSFER,  # A job with no operation would give up our units for those of the sheet.
        )
        cargo = CargoModel(context)
        cargo.replace(job, context.mark)
        super().__init__(cargo)

    def is_for_another_vessel(self, vessel: str) -> bool:
        return False

    def survey(self) -> JobDocument:
        """Return what has been imported, as a job of one site."""
        job = self.cargo.document
        return excerpts.of_site(job, job.site.key, self.cargo.context)


class ExplanationModel:
    """The search for why the other figure of one line differs, and the text, chart and tables that show its results.

    It has results only after `search` has run for the chosen line, and until the job's figures change.
    """

    def __init__(self, session: Session) -> None:
        self._cargo = session.cargo()
        self._difference = session.difference

    def lines(self) -> dict[LineKey, str]:
        """Return the label of every comparison in the job."""
        report = self._cargo.report
        labels = {}
        for summary in report.summaries:
            parcel = f"{summary.label}: " if report.all_parcels else ""
            for compared in summary.compared:
                basis = f"{compared.total.short_label}, {pretty(compared.theirs.unit)}"
                label = f"{parcel}{summary_tables.difference_label(compared)} ({basis})"
                labels[differences.key_of(summary, compared)] = label
        return labels

    @property
    def line(self) -> LineKey | None:
        return self._difference.line

    @property
    def compared(self) -> Compared | None:
        return self._difference.compared

    def choose_line(self, line: LineKey | None) -> None:
        """Choose the line to explain. If the job does not have it, its first line is chosen."""
        lines = self.lines()
        self._difference.line = line if line in lines else next(iter(lines), None)

    @property
    def problem(self) -> str:
        """Why the chosen line cannot be explained, or "" if it can."""
        try:
            self._difference.excerpt()
        except InnageError as error:
            return str(error)
        return ""

    def search(self, progress: Progress) -> None:
        """Search for the explanations, and keep them for this page and for the papers.

        This emits no signal, so another thread may call it.
        """
        self._difference.explain(progress)

    @property
    def finding(self) -> Finding | None:
        return self._difference.finding(self.compared)

    @property
    def summary(self) -> str:
        if finding := self.finding:
            return "\n".join(finding.sentences)
        return self.problem or "There is no result, because the search was cancelled or the job has changed."

    @property
    def explanation_labels(self) -> list[str]:
        explanations = self.finding.explanations if self.finding else []
        mark = self._cargo.context.mark
        return [f"{explanation.words}: {grouped(explanation.value, mark)}" for explanation in explanations]

    def detail(self, index: int) -> ExplanationDetail:
        """Return the chart and the tables for an explanation. If there is none, they show the unexplained gap."""
        finding = self.finding
        if finding is None:
            return ExplanationDetail(None, "", [])
        tables = [survey_diff.table(finding.readings)] if finding.readings else []
        if 0 <= index < len(finding.explanations):
            explanation = finding.explanations[index]
            report = calculate_document(explanation.document, self._cargo.context)
            tables += overview.of_job(report).tables_for(TableRole.TANKS, TableRole.TOTALS)
            return ExplanationDetail(
                explanation.waterfall, "Our sheet, calculated their way (the job is not changed)", tables
            )
        caption = "Readings that differ" if tables else 'If you have their readings in a file, choose "Their sheet"'
        return ExplanationDetail(finding.gap, caption, tables)

    def new_import_target(self) -> TheirSurveyTarget:
        ours = self._difference.excerpt()
        assert self.compared is not None
        return TheirSurveyTarget(ours, self.compared.figure.movements[0].site, self._cargo.context)

    def use_their_survey(self, target: TheirSurveyTarget) -> None:
        self._difference.add_their_survey(target.survey())

    def drop_their_survey(self) -> None:
        self._difference.drop_their_latest_survey()

    def clipboard_text(self) -> str:
        """Return the explanation as text, or "" if there is none."""
        return "\n".join(self.finding.lines(self._cargo.context.mark)) if self.finding else ""
