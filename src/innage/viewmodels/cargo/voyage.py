"""The view-model of the page that shows on which leg of a voyage a parcel's loss arose."""

from innage.calculators import voyage as calculator
from innage.cargo.attendance import voyage
from innage.cargo.attendance.voyage import VoyageAnalysis
from innage.cargo.document import JobDocument, LoadPortFigure
from innage.cargo.identity import NO_PARCEL, ParcelId
from innage.cargo.kinds import DeclaredKind
from innage.cargo.quantities import Total
from innage.cargo.settings import COMPARABLE_TOTALS
from innage.viewmodels.cargo.declared import comparable_units
from innage.viewmodels.figures import Figure, figure
from innage.viewmodels.job.form import JobForm
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.notice import Notice, Severity
from innage.worksheet import numbers, render, standard_fields
from innage.worksheet.calculation import Fact
from innage.worksheet.fields import Texts
from innage.worksheet.unit_names import pretty

_FIELDS = (
    *calculator.FIGURES,
    standard_fields.VEF._replace(label="Load VEF", help="Optional: the factor that was used at the load port."),
)


def _basis_key(total: str, unit: str) -> str:
    return f"{total} {unit}"


class VoyageModel(JobForm):
    """The figures that are typed for one parcel's analysis. A blank field takes the job's own figure, if it has one."""

    def __init__(self, cargo: CargoModel) -> None:
        self._parcel = NO_PARCEL
        super().__init__(cargo, _FIELDS, self._texts_in, self._job_with)

    @property
    def parcel(self) -> ParcelId:
        """The chosen parcel, or the first if the job does not have that one."""
        listed = [summary.id for summary in self.cargo.report.parcels if summary.id]
        return next((parcel for parcel in listed if parcel == self._parcel), listed[0])

    def show_parcel(self, parcel: ParcelId) -> None:
        self.cargo.commit()
        self._parcel = parcel
        self.reload()

    def analysis(self) -> VoyageAnalysis:
        return voyage.analyse(self.cargo.report, self.parcel)

    @property
    def _entry(self) -> LoadPortFigure:
        return voyage.chosen_entry(self.cargo.report, self.parcel)

    def _texts_in(self, job: JobDocument) -> Texts:
        entries = voyage.entries_of(job, self.parcel)
        entry = entries[0] if entries else self._entry
        return {**entry.texts, "unit": entry.unit}  # A change of the unit must reach the blank fields too.

    def _job_with(self, job: JobDocument, texts: Texts) -> JobDocument:
        typed = {name: texts.get(name, "") for name in self.fields}
        return voyage.with_entry(job, self.parcel, self._entry._replace(**typed))

    def _complete_loading(self) -> None:
        unit = self._entry.unit
        for name in self.units:
            if not self.texts[name] and unit in self.fields[name].kind.units:
                self.units[name] = unit

    # The total and the unit

    @property
    def basis(self) -> str:
        return _basis_key(self._entry.total, self._entry.unit)

    def bases(self) -> dict[str, str]:
        """Return the label of each total and unit that can be analysed. Those of the bill of lading come first."""
        summary = self.cargo.report.summary_of(self.parcel)
        bills = [one for one in (summary.declared if summary else ()) if one.kind is DeclaredKind.BILL_OF_LADING]
        of_bills = [(bill.total.value, bill.quantity.unit) for bill in bills]
        entries = [self._entry, *voyage.entries_of(self.cargo.document, self.parcel)]
        pairs = [(total, unit) for total in COMPARABLE_TOTALS for unit in comparable_units(self.cargo, Total(total))]
        labels = {}
        for total, unit in (*of_bills, *pairs, *((entry.total, entry.unit) for entry in entries)):
            label = f"{COMPARABLE_TOTALS.get(total, 'Not stated')}, {pretty(unit)}"
            labels[_basis_key(total, unit)] = f"{label} (B/L)" if (total, unit) in of_bills else label
        return labels

    def choose_basis(self, key: str) -> None:
        """Analyse another total or unit. What was typed stays with the one that it was typed for."""
        job = self.cargo.document
        total, _, unit = key.partition(" ")
        blank = LoadPortFigure(self.parcel.name, total, vef=self._entry.vef, unit=unit)
        entries = (entry for entry in voyage.entries_of(job, self.parcel) if (entry.total, entry.unit) == (total, unit))
        self.cargo.edit(voyage.with_entry(job, self.parcel, next(entries, blank)))

    # What the page shows

    def placeholder(self, analysis: VoyageAnalysis, name: str) -> str:
        """Return the job's own figure for a field, which is shown in grey while nothing is typed."""
        return numbers.split(analysis.from_job[name].text)[0] if name in analysis.from_job else ""

    def note(self, analysis: VoyageAnalysis, name: str) -> Notice:
        """Return the message under a field: its error, or where its figure comes from."""
        calculation = analysis.calculation
        own = analysis.from_job.get(name)
        if name in calculation.missing:
            return Notice(f"Needed. {self.fields[name].help}", Severity.PROMPT)
        if name in calculation.errors:
            return Notice(f"{self.label(name)} {calculation.errors[name]}.", Severity.ERROR)
        if own and self.texts[name].strip():
            return Notice(f"This replaces the job's figure, {self.placeholder(analysis, name)}.", Severity.WARNING)
        return Notice(f"From the job: {own.source}" if own else "")

    def figures(self, analysis: VoyageAnalysis) -> tuple[Figure, Figure]:
        """Return the outturn less the bill of lading, as a quantity and in per cent."""
        calculation = analysis.calculation
        if calculation.errors:
            names = (field.label for field in calculator.CALCULATOR.fields if field.name in calculation.errors)
            return Figure("Outturn less bill of lading", caption=f"Needs: {', '.join(names)}."), Figure("Per cent")
        mark = calculation.context.mark
        total = calculation.results["total_difference"]
        percent = calculation.results["total_difference_percent"]
        worst = f"Largest loss: {calculation.facts[Fact.LARGEST_LOSS]}"
        return (
            figure("Outturn less bill of lading", total.value, total.unit, mark, worst),
            figure("Per cent", percent.value, "%", mark, "Of the bill of lading"),
        )

    def clipboard_text(self) -> str:
        """Return the analysis as text, or "" while it lacks a figure."""
        calculation = self.analysis().calculation
        return "" if calculation.errors else render.clipboard_text(calculation)
