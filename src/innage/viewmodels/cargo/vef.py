"""The view-model of the page for the vessel experience factor (VEF) of the open job."""

from collections.abc import Callable
from dataclasses import replace

from innage.calculators import vef
from innage.cargo import voyage_figures
from innage.cargo.attendance import experience, own_voyage
from innage.cargo.document import JobDocument, without
from innage.engine.errors import InnageError
from innage.engine.experience import MAX_VOYAGES
from innage.viewmodels.cargo.voyages_import import VoyagesImportModel
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.figures import Figure, figure
from innage.viewmodels.job.form import JobForm
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.voyage_history import VoyageHistoryModel
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, first_error
from innage.worksheet.fields import Texts

_PURPOSE = "Type, paste or import the ship's latest voyages. Leave out the current voyage."
_LABELS = {field.name: field.label for field in vef.CALCULATOR.fields}


def _with_history(job: JobDocument, texts: Texts) -> JobDocument:
    """Return the job with this list, which is marked with its ship and operation so that no other job applies it."""
    if not texts.get("voyages"):
        texts = without(texts, "ship", *(["operation"] if experience.operation_of(job) else []))
        return replace(job, vef_history=texts)
    named = {name: text for name, text in experience.identity(replace(job, vef_history=texts)).items() if text}
    return replace(job, vef_history={**texts, **named})


class VefModel:
    """The job's list of voyages in a `form`, its factor, and the ship's `history` in the library."""

    def __init__(self, cargo: CargoModel) -> None:
        self.cargo = cargo
        self.form = JobForm(cargo, vef.CALCULATOR.fields, lambda job: job.vef_history, _with_history)
        self.history = VoyageHistoryModel(cargo)
        self._started: set[str] = set()  # The jobs that have had a list. One that the user removes must stay away.

    @property
    def calculation(self) -> Calculation:
        return experience.calculate(self.cargo.document, self.cargo.context)

    def enter(self) -> None:
        """Start an empty list from the library. A job that has issued a paper keeps its figures."""
        job = self.cargo.document
        self.history.refresh()
        if self.history.has_stored and not (self.has_voyages or job.papers or job.job_id in self._started):
            self.history.take_stored()
        if self.has_voyages:
            self._started.add(job.job_id)

    @property
    def title(self) -> str:
        """Whose voyages are listed, such as "Loads of Example Star"."""
        listed = experience.identity(self.cargo.document)
        voyages = vef.OPERATIONS.options.get(listed["operation"], "Voyages")
        return f"{voyages} of {listed['ship']}" if listed["ship"] else voyages

    @property
    def figures(self) -> tuple[Figure, Figure]:
        """The factor, with a caption that says whether the summary uses it, and the number of qualifying voyages."""
        results = self.calculation.results
        mark = self.cargo.context.mark
        factor = Figure("VEF, ship / shore", caption="It needs five qualifying voyages.")
        qualifying = Figure("Qualifying")
        if self.has_factor:
            factor = figure(factor.title, results["vef"].value, "", mark, self._use_of_factor())
        if self.is_ready:
            qualifying = figure(qualifying.title, results["qualifying"].value, "", mark)
        return factor, qualifying

    def _use_of_factor(self) -> str:
        job = self.cargo.document
        if typed := job.settings.get("vef"):
            return f"The summary uses the typed VEF, {typed}."
        is_used = bool(experience.vef_text(job, self.cargo.context))
        return "The summary uses it." if is_used else "The summary does not use it."

    @property
    def notice(self) -> Notice:
        calculation = self.calculation
        if reason := experience.mismatch(self.cargo.document):
            return Notice(f"This list is not applied, because {reason}.", Severity.ERROR)
        if self.history.problem:
            return Notice(self.history.problem, Severity.ERROR)
        if not self.has_voyages or "voyages" in calculation.missing:
            return Notice(_PURPOSE)
        if calculation.errors.keys() == {"order"}:
            return Notice(
                f'Under "Listed", choose the order of the voyages. Only the latest {MAX_VOYAGES} count.',
                Severity.PROMPT,
            )
        if calculation.errors:
            return Notice(f"{first_error(calculation.errors, calculation.inputs, _LABELS)}.", Severity.ERROR)
        return Notice(" ".join(map(str, calculation.warnings)), Severity.WARNING)

    @property
    def has_voyages(self) -> bool:
        return bool(self.cargo.document.vef_history.get("voyages"))

    @property
    def is_ready(self) -> bool:
        """Whether there is a record to copy or to certify."""
        return not self.calculation.errors

    @property
    def has_factor(self) -> bool:
        return self.is_ready and "vef" in self.calculation.results

    @property
    def asks_for_operation(self) -> bool:
        return not experience.operation_of(self.cargo.document)

    @property
    def can_save(self) -> bool:
        return self.is_ready and not self.history.is_saved

    @property
    def can_take_stored(self) -> bool:
        return self.history.has_stored and not self.history.is_saved

    @property
    def can_use(self) -> bool:
        """Whether the list has a factor that the summary does not use yet."""
        job = self.cargo.document
        is_used = experience.vef_text(job, self.cargo.context) == experience.listed_vef(job, self.cargo.context)
        return self.has_factor and not is_used and not experience.mismatch(job)

    @property
    def job_voyage(self) -> str:
        """The number of the open job's voyage, or "" if it has none."""
        return self.cargo.document.details.get(experience.VOYAGE, "")

    def start_import(self, spreadsheet: Spreadsheet) -> VoyagesImportModel:
        job = self.cargo.document
        operation = experience.operation_of(job) or experience.identity(job)["operation"]
        return VoyagesImportModel(spreadsheet, self.cargo.context.mark, operation)

    def finish_import(self, imported: VoyagesImportModel) -> None:
        job = self.cargo.document
        kept = {} if experience.mismatch(job) else job.vef_history
        self.cargo.edit(_with_history(job, {**kept, "voyages": imported.text}))
        imported.remember()

    def clear(self) -> None:
        self._started.add(self.cargo.document.job_id)
        self.cargo.edit(replace(self.cargo.document, vef_history={}))

    def rename_ship(self) -> None:
        """Mark the list with the job's vessel, after the user has said that the two names are one ship."""
        job = self.cargo.document
        self.cargo.edit(replace(job, vef_history={**job.vef_history, "ship": job.vessel}))

    def use_factor(self) -> None:
        """Make the summary use the list's factor. Raise if the list is not for the way in which the cargo moved."""
        job = self.cargo.document
        self._check_operation()
        settings = without(job.settings, "vef")
        if self.asks_for_operation:  # Such a job does not apply its list by itself.
            settings["vef"] = experience.listed_vef(job, self.cargo.context)
        self.cargo.edit(replace(job, settings=settings))

    def _check_operation(self) -> None:
        job = self.cargo.document
        if reason := experience.mismatch(job):
            raise InnageError(f"This list cannot be used, because {reason}.")
        operation = own_voyage.operation(self.cargo.report)
        if operation and experience.identity(job)["operation"] not in ("", operation):
            raise InnageError(f"This job is a {operation}, so it needs the list of the ship's {operation}s.")

    def own_voyage(self) -> own_voyage.OwnVoyage:
        """Return the job's row. Raise if the job lacks a figure, or does not belong in the list."""
        self._check_operation()
        return own_voyage.of_job(self.cargo.report)

    def add_job(self, voyage: str, confirm: Callable[[str], bool]) -> list[str] | None:
        """Add the job to the history as the latest voyage, with the number `voyage`, and save the history.

        The number is also written into the job's details, so that the voyage does not count in the job's own factor.
        `confirm` and the result are as for `VoyageHistoryModel.save`.
        """
        job = self.cargo.document
        inputs = voyage_figures.with_latest(job.vef_history, {**self.own_voyage().row, "voyage": voyage})
        voyage_figures.validate_history(inputs, self.cargo.context)
        changes = self.history.save(confirm, inputs)
        if changes is not None:
            job = self.cargo.document
            self.cargo.edit(replace(job, details={**job.details, experience.VOYAGE: voyage}))
        return changes

    def clipboard_text(self) -> str:
        return render.clipboard_text(self.calculation)
