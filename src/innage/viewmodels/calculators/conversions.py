"""The forms of the calculators that convert a quantity or a temperature from one unit to another."""

from functools import cached_property

from innage.calculators import convert, units
from innage.engine.units import VOLUMES, WEIGHTS
from innage.liquids.weighing import customary_base
from innage.viewmodels.calculators.form import SampleForm
from innage.worksheet.calculation import Result
from innage.worksheet.numbers import plain
from innage.worksheet.unit_names import BASE_NAMES


class ConversionForm(SampleForm):
    """A form whose only reading is a quantity, and whose field `to` has the unit to convert it to."""

    @property
    def _quantity_field(self) -> str:
        return self.calculator.readings[0]

    @property
    def can_swap(self) -> bool:
        """Whether the units can be swapped. A typed quantity needs its result, which takes its place."""
        return bool(self.texts["to"]) and (not self.has_readings or "quantity" in self.calculation.results)

    def swap(self) -> None:
        """Convert the other way. The result becomes the quantity, so that no typed figure gets another unit."""
        if not self.can_swap:
            return
        name = self._quantity_field
        result = self.calculation.results.get("quantity")
        quantity = plain(result.value, self.context.mark) if result else ""
        old_unit = self.units[name]
        self.start_undo_step()
        self.units[name] = self.texts["to"]
        self.load({name: quantity, "to": old_unit}, self.context.mark, keep_others=True)


class IntraconversionForm(ConversionForm):
    """The form of Intraconversion, which has a factor as soon as it has a density."""

    def inputs(self) -> dict[str, str]:
        """Return the form's inputs. The unit to convert to is an input only when there is a quantity."""
        texts = super().inputs()
        if "quantity" not in texts:
            texts.pop("to", None)
        return texts

    def label(self, name: str) -> str:
        """Return a field's label. That of the quantity says at which base a volume is, whatever the density's base."""
        if name == "quantity":
            return self._meaning(self.units["quantity"])
        return super().label(name)

    def _meaning(self, unit: str) -> str:
        if unit in WEIGHTS:
            return "Weight in air" if self.texts["air"] == "yes" else "Weight in vacuo"
        return f"Volume at {BASE_NAMES[customary_base(unit)]}"

    def options(self, name: str) -> dict[str, str]:
        options = super().options(name)
        if name == "to":
            options |= {unit: convert.unit_with_base(unit) for unit in VOLUMES}
        return options

    def factor(self) -> Result | None:
        """Return the factor between the two chosen units, even if no quantity has been typed."""
        if factor := self.calculation.results.get("factor"):
            return factor
        if not self.texts["density"] or not self.texts["to"]:
            return None
        return convert.factor_between(self.inputs(), self.context, self.units["quantity"], self.texts["to"])


class UnitsForm(ConversionForm):
    """The form of Units, in which the unit to convert to is always of the same kind as the quantity's unit."""

    @cached_property
    def _last_choices(self) -> dict[tuple[str, ...], str]:
        """The last unit to convert to for each kind. Typing "m3" passes through "m", and must not lose that choice."""
        return {}

    def options(self, name: str) -> dict[str, str]:
        options = super().options(name)
        return {unit: options[unit] for unit in units.partner_units(self.units["value"])}

    def _calculate(self) -> None:
        unit = self.units["value"]
        partners = units.partner_units(unit)
        if self.texts["to"] not in partners:
            last_choice = self._last_choices.get(partners, unit)
            self.texts["to"] = units.default_partner(unit) if last_choice == unit else last_choice
        self._last_choices[partners] = self.texts["to"]
        super()._calculate()


class TemperatureForm(SampleForm):
    """The form of Temperature, which has a box for each scale."""

    def type_in_scale(self, scale: str, text: str) -> None:
        self._record_edit("value")
        self._typing = "value"
        self.units["value"] = scale
        self.type("value", text)

    def text_in_scale(self, scale: str) -> str:
        """Return what was typed if it was typed in this scale, or else the converted temperature."""
        if scale == self.units["value"]:
            return self.texts["value"]
        result = self.calculation.results.get("celsius" if scale == "C" else "fahrenheit")
        return plain(result.value, self.context.mark) if result else ""
