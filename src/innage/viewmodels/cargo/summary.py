"""The view-model of the summary: the parcel that is shown, its leading figures, and the chosen difference."""

from dataclasses import replace
from typing import NamedTuple

from innage.cargo.attendance import declared, differences, experience, summary_tables
from innage.cargo.attendance.declared import Declared
from innage.cargo.attendance.differences import LineKey
from innage.cargo.attendance.messages import Level
from innage.cargo.attendance.papers import PaperKey, PaperKind, catalogue
from innage.cargo.attendance.papers.scope import parcel_name
from innage.cargo.attendance.summary import Compared, ParcelSummary, Party
from innage.cargo.attendance.summary_tables import SummaryLines
from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id
from innage.cargo.kinds import Operation, SiteKind
from innage.cargo.quantities import Total
from innage.engine.errors import InnageError
from innage.viewmodels.cargo.declared import DeclaredForm
from innage.viewmodels.figures import Figure, figure
from innage.viewmodels.job.form import settings_form
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.notice import WARNING_SIGN, Notice, Severity
from innage.viewmodels.session import Session
from innage.worksheet import render, standard_fields
from innage.worksheet.numbers import grouped

_COMPARISON_FIELDS = (
    standard_fields.TOLERANCE._replace(label="Allowance, %"),
    standard_fields.VEF._replace(help="Optional: a VEF to use instead of the one from the list of voyages."),
)


class Headline(NamedTuple):
    """The figures that lead a summary, and the sentence that compares the difference with the allowance."""

    ours: Figure
    theirs: Figure
    difference: Figure
    percent: Figure = Figure("Per cent")
    verdict: Notice = Notice()


class SummaryModel:
    """The summary of one parcel of the open job, with the forms for its `declared` figures and its `comparison`."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._cargo = session.cargo()
        self._chosen: LineKey | None = None
        self._job_shown: tuple[str, Operation | None] | None = None
        self.declared = DeclaredForm(self._cargo)
        self.comparison = settings_form(self._cargo, _COMPARISON_FIELDS)
        self.follow_job()

    def follow_job(self) -> None:
        """Show the first parcel if another job has been opened, or if the job has lost the parcel that was shown."""
        job = self._cargo.document
        report = self._cargo.report
        if self._job_shown != (job.job_id, job.operation) or report.summary_of(self.declared.parcel) is None:
            self._job_shown = (job.job_id, job.operation)
            self._chosen = None
            self.show_parcel(report.parcels[0].id)

    def show_parcel(self, parcel: ParcelId | None) -> None:
        self.declared.show(parcel, self.declared.usual_kind(parcel))

    @property
    def summary(self) -> ParcelSummary:
        report = self._cargo.report
        return report.summary_of(self.declared.parcel) or report.parcels[0]

    def lines(self) -> SummaryLines:
        return summary_tables.lines(self._cargo.report, self.summary)

    @property
    def takes_declared_figures(self) -> bool:
        """Whether a figure can be typed. Among several parcels, the tanks that have none cannot have a document."""
        return self.summary.id != NO_PARCEL or len(self._cargo.report.parcels) == 1

    @property
    def main_paper(self) -> PaperKey:
        """The paper that the main button makes: the report of a whole bunkering, or else the parcel's certificate."""
        if self._cargo.document.operation is Operation.BUNKERING:
            return PaperKey(PaperKind.SUMMARY)
        return PaperKey(PaperKind.QUANTITY, parcel=parcel_name(self._cargo.report, self.summary))

    @property
    def main_paper_title(self) -> str:
        return catalogue.KINDS[self.main_paper.kind].title(self._cargo.document)

    @property
    def can_continue(self) -> bool:
        job = self._cargo.document
        return job.operation is Operation.LOAD and any(site.kind is SiteKind.SHIP for site in job.sites)

    # The chosen difference

    @property
    def compared(self) -> Compared | None:
        """The comparison that leads, and from which an explanation or a protest starts."""
        chosen = self._chosen
        found = differences.find(self._cargo.report, chosen) if chosen and chosen.parcel == self.summary.id else None
        return found or differences.usual_line(self.summary)

    def choose(self, compared: Compared) -> None:
        self._chosen = differences.key_of(self.summary, compared)

    def explain(self) -> None:
        """Show the explanation of the chosen difference. Raise if there is none, or if it cannot be explained."""
        compared = self.compared
        if compared is None:
            raise InnageError("There is no difference to explain yet.")
        differences.excerpt(self._cargo.report, self.summary.id, compared)
        self._session.difference.line = differences.key_of(self.summary, compared)
        self._cargo.show_part(Part(PartKind.EXPLANATION))

    def headline(self, lines: SummaryLines) -> Headline:
        compared = self.compared
        if compared is None:
            return self._headline_without_comparison(lines)
        report = self._cargo.report
        mark = report.context.mark
        unit = compared.theirs.unit
        caption = compared.total.short_label
        other = compared.against
        their_title = other.kind.label if isinstance(other, Declared) else other.label
        gap, percent, is_past = compared.difference
        allowance = summary_tables.allowance_text(report)
        verdict = Notice(f"✓ Within the allowance of {allowance}", Severity.SUCCESS)
        if is_past:
            verdict = Notice(f"{WARNING_SIGN} Exceeds the allowance of {allowance}", Severity.WARNING)
        return Headline(
            figure(compared.figure.label, compared.ours, unit, mark, caption),
            figure(their_title, compared.theirs.number, unit, mark, caption),
            figure("Difference", gap.value, unit, mark),
            figure("Per cent", percent.value, "%", mark),
            verdict,
        )

    def _headline_without_comparison(self, lines: SummaryLines) -> Headline:
        summary = self.summary
        mark = self._cargo.context.mark
        known = [party for party in summary.figures if party.quantities]
        party = next((party for party in known if party.party is Party.SHIP_VEF), next(iter(known), None))
        if party and party.quantities:
            weight = party.quantities[Total.WEIGHT_AIR]
            ours = figure(party.label, weight.value, weight.unit, mark, Total.WEIGHT_AIR.short_label)
        else:
            moved = next((line for line in lines.quantities if line.is_moved), None)
            ours = Figure("Quantity", caption="No tank has this parcel.")
            if moved:
                ours = Figure(moved.label, caption=moved.lacking)
        theirs = Figure(self.declared.kind.label, caption='Type it under "Declared figures".')
        if summary.declared:
            kind, total, quantity, _ = summary.declared[0]
            theirs = figure(kind.label, quantity.number, quantity.unit, mark, total.short_label)
        return Headline(ours, theirs, Figure("Difference"), verdict=Notice("Two figures are needed."))

    # The forms

    @property
    def vef_note(self) -> str:
        """A sentence that says which VEF is used."""
        job = self._cargo.document
        listed = experience.listed_vef(job, self._cargo.context)
        if job.settings.get("vef"):
            return (
                f"The typed VEF is used, instead of {listed} from the voyages." if listed else "The typed VEF is used."
            )
        vef = self._cargo.report.contract.vef
        return f"VEF {grouped(vef, self._cargo.context.mark)} is from the voyages." if vef else "No VEF is applied."

    def invalid_fields(self) -> set[str]:
        """Return the fields of both forms that have an error."""
        names = set()
        for message in self._cargo.report.messages_of(None):
            if message.level is Level.ERROR and message.field == declared.FIELD:
                names.add(self.declared.field_at(message.rows[0]) or "")
            elif message.level is Level.ERROR:
                names.add(message.field)
        return names

    def show_declared(self, position: int) -> str | None:
        """Show the parcel and the document of a declared figure, and return its field, or None if it has none."""
        report = self._cargo.report
        typed = report.document.declared[position]
        parcel = parcel_id(typed.parcel)
        summary = (report.all_parcels or report.parcels[0]) if parcel == NO_PARCEL else report.summary_of(parcel)
        if summary is None:
            return None
        self.declared.show(summary.id, typed.kind)
        return self.declared.field_at(position)

    def remove_declared(self, position: int) -> None:
        job = self._cargo.document
        self._cargo.edit(replace(job, declared=job.declared[:position] + job.declared[position + 1 :]))

    def clipboard_text(self) -> str:
        return render.tables_for_clipboard(
            summary_tables.tables(self._cargo.report, self.summary), self._cargo.context.mark
        )
