"""The form of a calculator that is used for one sample after another."""

from typing import Any, NamedTuple

from innage.calculators import rebasing
from innage.engine.units import GRAVITIES
from innage.logs.entry import LogEntry
from innage.viewmodels.calculators import half_typed
from innage.viewmodels.form import CalculatorModel
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.undo_stack import UndoStack
from innage.viewmodels.unit_system import UnitSystem, starting_values
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Field, FieldType, Measure, ParseContext
from innage.worksheet.unit_names import BASE_NAMES, pretty
from innage.worksheet.warnings import Suggestion

MAX_SAMPLE_LENGTH = 60
SAMPLE = Field(
    "sample", "Sample", FieldType(), 'Optional: a name for this row of the log. After "Car 4", the next is "Car 5".'
)


class BaseQuestion(NamedTuple):
    """What to ask before another base changes the meaning of a density that is already typed."""

    text: str
    converted: str  # The density at the new base, or "" if it cannot be calculated.
    convert_caption: str
    keep_caption: str


class SampleForm(CalculatorModel):
    """A calculator's form, in which the readings change with each sample and the other fields hold for the cargo.

    `state` is what `state()` returned in an earlier run. A form that holds no figures starts in the units of `system`.
    """

    def __init__(
        self,
        calculator: Calculator,
        context: ParseContext,
        history: UndoStack,
        system: UnitSystem,
        state: dict[str, Any],
    ) -> None:
        super().__init__(calculator, context, history, extra_fields=(SAMPLE,))
        self.wanted_system = system
        self.suggested_name = ""  # The name that Innage put in Sample. It is "" once the user types there.
        self._system = ""  # The system in which the form was last started. Innage 1.1.0 had none.
        self._typing = ""  # The field that the user is typing in, until they leave it.
        self._last_edited = ""  # The field that was edited last in the present undo step.
        self._shows_missing = False
        self._state_before_recall: dict[str, Any] | None = None
        self.restore(state)
        self.follow_system(system)

    # The inputs

    @property
    def sample(self) -> str:
        return self.texts[SAMPLE.name].strip()

    def inputs(self) -> dict[str, str]:
        texts = super().inputs()
        texts.pop(SAMPLE.name, None)
        return texts

    @property
    def has_figures(self) -> bool:
        return any(self.texts[name].strip() for name, field in self.fields.items() if isinstance(field.kind, Measure))

    @property
    def has_readings(self) -> bool:
        return any(self.texts[name].strip() for name in self.calculator.readings)

    def label(self, name: str) -> str:
        """Return a field's label. That of a density says at which temperature the typed figure is."""
        if name != "density":
            return super().label(name)
        if self.units["density"] in GRAVITIES:
            return "Gravity at 60 °F"
        base = BASE_NAMES.get(self.texts["base"])
        if not base or self._has_own_density_temperature():
            return "Density"
        return f"Density at {base}"

    def _has_own_density_temperature(self) -> bool:
        """Return whether the field "Density at", and not the base, gives the temperature of the density."""
        if "density_at" not in self.fields or not self.shown("density_at"):
            return False
        return bool(self.texts["density_at"].strip()) or "density_at" in self.calculation.errors

    def _complete_loading(self) -> None:
        """End the present undo step, and show the base that a loaded API gravity or relative density implies."""
        self._typing = ""
        self._last_edited = ""
        self._shows_missing = False
        is_gravity = bool(self.texts.get("density")) and self.units["density"] in GRAVITIES
        if is_gravity and not self.texts["base"] and not self.texts.get("density_at"):
            self.texts["base"] = "60F"

    # Typing, and its undo steps

    def type(self, name: str, text: str) -> None:
        self._record_edit(name)
        self._typing = name
        if name == SAMPLE.name:
            self.suggested_name = ""
        super().type(name, text)

    def choose_unit(self, name: str, unit: str) -> None:
        self._record_edit(name)
        super().choose_unit(name, unit)

    def finish_typing(self, name: str) -> None:
        super().finish_typing(name)
        if self._typing == name:
            self._typing = ""
            self.calculated.emit()  # An error that was held back while the user typed is now shown.

    def _record_edit(self, name: str) -> None:
        """Start an undo step, unless this edit continues the same field or goes on to the sample's next reading.

        All the readings of a sample are therefore undone together, and Undo never mixes two samples.
        """
        order = (SAMPLE.name, *self.calculator.readings)
        last = self._last_edited
        is_same_field = name == last == self._typing
        is_next_reading = name in order and last in order and order.index(name) > order.index(last)
        if not is_same_field and not is_next_reading:
            self.start_undo_step()
        self._last_edited = name

    def start_undo_step(self) -> None:
        if self._state_before_recall is None:  # The log records the change of a row when it is stored.
            super().start_undo_step()

    def end_undo_step(self) -> None:
        """Make the next edit a step of its own, because something else has been added to the history."""
        self._last_edited = ""

    def clear_readings(self, sample: str | None = None) -> None:
        """Empty the readings, and keep what holds for the whole cargo. `sample` is the name to suggest next."""
        blanks = dict.fromkeys(self.calculator.readings, "")
        if sample is not None:
            blanks[SAMPLE.name] = sample
            self.suggested_name = sample
        self.fill(blanks)
        self.follow_system(self.wanted_system)

    def show_row(self, entry: LogEntry) -> None:
        """Show a row of the log in place of what is being typed, until `leave_row` brings that back."""
        if self._state_before_recall is None:
            self._state_before_recall = self.state()
        self.load({**entry.inputs, SAMPLE.name: entry.sample}, entry.mark)

    def leave_row(self) -> None:
        if self._state_before_recall is not None:
            self.restore(self._state_before_recall)
            self._state_before_recall = None

    # The system of units

    def system_message(self) -> tuple[Notice, Suggestion | None]:
        """Return a message if the user has chosen other units, which this form has not taken because of its figures."""
        if not self._system or self._system == self.wanted_system:
            return Notice(), None
        notice = Notice("This form keeps its old units, because it has figures in it.", Severity.PROMPT)
        return notice, Suggestion(f"Start again in {self.wanted_system.label}", "", "")

    def follow_system(self, system: UnitSystem) -> None:
        """Change to a system of units, unless that would change the meaning of a figure or mix the two systems."""
        self.wanted_system = system
        if self._system == system:
            return
        if self.has_figures:
            self.calculated.emit()
        else:
            self._start_in_system(keep_others=True)

    def start_again(self) -> None:
        """Empty the whole form, and put it in the user's system of units."""
        self.start_undo_step()
        self._start_in_system(keep_others=False)

    def _start_in_system(self, keep_others: bool) -> None:
        self._system = self.wanted_system
        starting = starting_values(self.wanted_system, self.calculator.name)
        for name in self.units:
            accepted = self.fields[name].kind.units
            self.units[name] = next((unit for unit in starting.units if unit in accepted), accepted[0])
        self.load(starting.choices, keep_others=keep_others)

    def state(self) -> dict[str, Any]:
        return super().state() | {"system": str(self._system)}

    def restore(self, state: dict[str, Any]) -> None:
        system = state.get("system")
        self._system = system if system in tuple(UnitSystem) else ""
        super().restore(state)

    # Changing the base

    def base_question(self, base: str) -> BaseQuestion | None:
        """Return what to ask before the base is changed, or None if no typed density depends on the base."""
        density = self.inputs().get("density", "")
        old_name = BASE_NAMES.get(self.texts["base"])
        new_name = BASE_NAMES.get(base)
        if not old_name or not new_name or old_name == new_name or not any(map(str.isdigit, density)):
            return None
        if self.units["density"] in GRAVITIES or self._has_own_density_temperature():
            return None
        converted = rebasing.density_at_another_base(self.calculator.name, self.inputs(), self.context, base) or ""
        return BaseQuestion(
            f"The density, {density}, was typed for {old_name}. Which density should be used at {new_name}?",
            converted,
            f"&Convert it to {self.fields['density'].kind.show(converted)}" if converted else "&Clear the density",
            f"&Keep {density}: it is at {new_name}",
        )

    # The messages

    def show_missing(self) -> None:
        """Mark the fields that are still needed, and any that is half typed. Until now they were not marked."""
        self._shows_missing = True
        self._typing = ""
        self.calculated.emit()

    def field_notice(self, name: str, error: str) -> Notice:
        """Return the message under a field: its error, or else its warnings, or else a hint."""
        if error and self._is_held_back(name):
            return Notice()
        warnings = [str(warning) for warning in self.calculation.warnings if warning.field == name]
        if warnings and not error:
            return Notice(" ".join(warnings), Severity.WARNING)
        if name == "base" and not error and (usual := self._usual_base()):
            volume = pretty(self.units["volume"])
            return Notice(f"A volume in {volume} usually has a base of {BASE_NAMES[usual]}.", Severity.WARNING)
        return super().field_notice(name, error)

    def suggestion(self, name: str) -> Suggestion | None:
        if name in self.calculation.errors and self._is_held_back(name):
            return None
        if name == "base" and (usual := self._usual_base()):
            return Suggestion(f"Use {BASE_NAMES[usual]}", "base", usual)
        return super().suggestion(name)

    def _is_held_back(self, name: str) -> bool:
        """Return whether a field's error is not shown yet, because the user has not finished or not reached it."""
        if not self.texts[name].strip():
            return self._is_missing(name) and not self._shows_missing
        return name == self._typing and half_typed.could_become_valid(self, name)

    def _usual_base(self) -> str:
        """Return the base that suits the typed volume, if the form still has the base of the other system."""
        if not self.texts.get("volume") or not self._system:
            return ""
        if self.texts["base"] != starting_values(UnitSystem(self._system)).choices["base"]:
            return ""
        usual = "60F" if self.units["volume"] in ("bbl", "gal") else "15C"
        return "" if usual == self.texts["base"] else usual

    def general_notice(self) -> Notice:
        """Return the errors or the warnings that are not about a field that is shown."""
        calculation = self.calculation
        if any(not self._has_field(name) for name in calculation.errors):
            return Notice(self.notice(), Severity.ERROR)
        warnings = [str(warning) for warning in calculation.warnings if not self._has_field(warning.field)]
        return Notice(" ".join(warnings), Severity.WARNING)

    def _has_field(self, name: str) -> bool:
        return name in self.fields and self.shown(name)
