"""The view-model of the page that shows on which leg of a voyage a loss arose."""

from pathlib import Path
from typing import NamedTuple

from innage.calculators import voyage
from innage.cargo import error_text, parcels, voyage_figures
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument
from innage.storage import jobs
from innage.viewmodels.session import Session
from innage.worksheet import render
from innage.worksheet.calculation import Waterfall
from innage.worksheet.fields import ParseContext

# A cargo job can give these figures.
SHIP_FIGURES = [field for field in voyage.FIGURES if field.name in voyage_figures.SHIP_FIGURE_NAMES]


class SourceJob(NamedTuple):
    """A cargo job that supplies the ship's figures, before or after loading or discharge, to the voyage analysis."""

    document: JobDocument
    context: ParseContext

    @property
    def parcel_labels(self) -> list[str]:
        """The job's parcels. If there are several, the user must choose one."""
        return [parcel.label for parcel in parcels.listed(self.document)]


class VoyageModel:
    """The state of the voyage page: the calculator's `form`, its chart, and the figures taken from cargo jobs."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.form = session.model("voyage")

    def waterfall(self) -> Waterfall | None:
        return voyage.waterfall(self.form.calculation)

    def align_blank_units(self) -> None:
        """Give the unit of the bill of lading to each blank figure."""
        form = self.form
        if form.texts["bill_of_lading"]:
            blank = [field.name for field in voyage.FIGURES if not form.texts[field.name]]
            form.units |= dict.fromkeys(blank, form.units["bill_of_lading"])

    def clipboard_text(self) -> str:
        return render.clipboard_text(self.form.calculation)

    def open_job(self) -> SourceJob:
        """Return the job that is open in the Cargo tab."""
        return SourceJob(self._session.cargo().job(), self._session.context)

    def saved_job(self, path: Path) -> SourceJob:
        return SourceJob(*jobs.load_site(path))

    def take_figure(self, name: str, source: SourceJob, parcel: str = "") -> None:
        """Fill in the field `name`, one of `SHIP_FIGURES`, from a job or from one of its parcels.

        If the job is a loading or a discharge, the figures from before and after it are both filled in.
        """
        job = parcels.only(source.document, parcel, source.context) if parcel else source.document
        report = error_text.checked(calculate_document(job, source.context, explain=False))
        mark = self.form.context.mark
        figures = voyage_figures.figures(report.site, name, self.form.inputs(), mark)
        self.form.replace(figures, mark, keep_others=True)
