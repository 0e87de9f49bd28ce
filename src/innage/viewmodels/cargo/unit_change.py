"""The questions on a change of the job's unit or base, which would give the typed figures another meaning."""

from enum import Enum, auto
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.document import JobDocument
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.unit_names import BASE_NAMES, pretty

GUARDED_SETTINGS = {"base", *columns.UNIT_SETTINGS.values()}


class TypedFigures(Enum):
    """What becomes of the figures that were typed before the change."""

    KEEP_UNIT = auto()
    RELABEL = auto()


class UnitQuestion(NamedTuple):
    setting: str
    old_value: str
    text: str
    captions: dict[TypedFigures, str]


class UnitChangeModel:
    """Decides what to ask the user when a unit or the base of the job changes, and applies the answer.

    After the user has changed a setting, call `question_after`, show its question, and pass the reply to `answer`.
    """

    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo
        self._current = dict(cargo.form.texts)
        self._previous = self._current
        # A load emits both signals, so what it loaded ends up in `_previous` too, and does not count as a change.
        cargo.form.loaded.connect(self._record_settings)
        cargo.form.edited.connect(self._record_settings)

    def _record_settings(self) -> None:
        self._previous = self._current
        self._current = dict(self._cargo.form.texts)

    def question_after(self, setting: str) -> UnitQuestion | None:
        """Return the question about a setting that the user has just chosen, or None if no figure depends on it.

        Each change is asked about only once: a second call returns None.
        """
        old = self._previous[setting]
        new = self._current[setting]
        self._previous = self._current  # Choosing the same option again is no change.
        if not old or old == new:
            return None
        if setting == "base":
            return _base_question(self._cargo.job(), old, new)
        return _unit_question(self._cargo.job(), setting, old, new)

    def answer(self, question: UnitQuestion, answer: TypedFigures | None) -> None:
        """Apply the user's answer to a setting that has already changed.

        None takes the change back. `KEEP_UNIT` writes the old unit into the cells. `RELABEL` leaves the figures as they
        are, so they take the new unit or base.
        """
        if answer is None:
            self._cargo.cancel_setting()
        elif answer is TypedFigures.KEEP_UNIT:
            self._cargo.keep_unit(question.setting, question.old_value)
        self._previous = self._current


def _unit_question(job: JobDocument, setting: str, old: str, new: str) -> UnitQuestion | None:
    figure = job.first_bare_figure(setting)
    if not figure:
        return None
    new_unit = pretty(new) or "no unit"
    results = f", with results in {new_unit}" if setting == "volume_unit" and new else ""
    text = (
        f"Is the sheet's {figure} still {figure} {pretty(old)}{results}, or is it {figure} {new_unit}? "
        "The others go likewise."
    )
    captions = {
        TypedFigures.KEEP_UNIT: "&Keep them as they are",
        TypedFigures.RELABEL: "&They were read in the new unit",
    }
    return UnitQuestion(setting, old, text, captions)


def _base_question(job: JobDocument, old: str, new: str) -> UnitQuestion | None:
    if not new:
        return None
    if job.has_densities_at_the_base():
        text = (
            f"The sheet's densities are at {BASE_NAMES[old]}. The same figures would be taken as at {BASE_NAMES[new]}."
            "\n\nFor barrels at 60 °F or m³ at 15 °C, leave the base: Totals and the certificate offer both."
        )
        return UnitQuestion("base", old, text, {TypedFigures.RELABEL: f"&They are at {BASE_NAMES[new]}"})
    if job.has_typed_vcf():
        text = f"The typed VCFs are to {BASE_NAMES[old]}. The same figures would be taken as to {BASE_NAMES[new]}."
        return UnitQuestion("base", old, text, {TypedFigures.RELABEL: f"&They are to {BASE_NAMES[new]}"})
    return None
