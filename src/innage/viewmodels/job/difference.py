"""The difference between the cargo job and another party's figure, and its explanation while that still holds."""

from dataclasses import replace

from innage.cargo import flat, parcels
from innage.cargo.document import JobDocument
from innage.cargo.reconcile.explain import Finding, explain
from innage.engine.capacity import Ship
from innage.progress import Progress
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.fields import ParseContext, Texts


class DifferenceModel:
    """`only` is the parcel that is compared, or "" for the whole sheet."""

    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo
        self.only = ""
        self._their_sheet: tuple[object, JobDocument | None] = None, None  # with the figures that it came with
        self._found: tuple[JobDocument, str, Finding] | None = None
        cargo.replaced.connect(self._forget)

    def _forget(self) -> None:
        self._their_sheet, self._found = (None, None), None

    def _their_figures(self) -> object:
        job = self._cargo.job()
        return [each.get("reference") for each in (job.settings, *job.parcels.values())]

    def take_their_sheet(self, sheet: JobDocument | None) -> None:
        """It serves until their figure changes, as it does with another cargo."""
        self._their_sheet = self._their_figures(), sheet

    def compared(self) -> list[str]:
        """What has a figure to compare with: those past the tolerance first."""
        site = self._cargo.report.site
        comparisons = {"": site.comparison} | {parcel.id.label: parcel.comparison for parcel in site.subtotals}
        past_tolerance = {name: compared.past_tolerance for name, compared in comparisons.items() if compared}
        return sorted(past_tolerance, key=lambda name: not past_tolerance[name])

    def _readings(self) -> JobDocument:
        return replace(self._cargo.job(), details={}, paper_details={})

    def explain(self, progress: Progress) -> Finding:
        """It sends no signal, so that another thread can do it."""
        whole, context = self._readings(), self._cargo.form.context
        theirs = self._their_sheet[1] if self._their_sheet[0] == self._their_figures() else None
        job = parcels.only(whole, self.only, context) if self.only else whole
        if theirs and self.only and len(parcels.listed(theirs)) > 1:
            theirs = parcels.only(theirs, self.only, context)
        found = explain(job, context, progress, theirs)
        self._found = whole, self.only, found
        return found

    def holds(self) -> bool:
        return self.finding(self.only) is not None

    def finding(self, only: str) -> Finding | None:
        """None once the job has changed."""
        return self._found[2] if self._found and self._found[:2] == (self._readings(), only) else None


class TheirSheet(CargoModel):
    """What the other party's sheet is imported into. It is read under our settings."""

    def __init__(self, context: ParseContext, settings: Texts, ship: Ship | None) -> None:
        super().__init__(context)
        self.replace(flat.document(settings).with_ship(ship), context.mark)

    def import_settings(self, replacing: bool) -> Texts:
        return self.form.inputs()

    def is_for_another_vessel(self, vessel: str) -> bool:
        return False
