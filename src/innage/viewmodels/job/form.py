"""The settings of a cargo job as they are typed."""

from collections.abc import Callable, Iterable

from innage.cargo.flat import FIELDS
from innage.viewmodels.form import FormModel
from innage.worksheet.fields import ParseContext
from innage.worksheet.standard_fields import DENSITY_UNITS

UNITS = {"volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"}


class CargoForm(FormModel):
    """`commodities` gives those of the parcels, from the one that is chosen for the whole sheet."""

    def __init__(self, context: ParseContext, commodities: Callable[[str], Iterable[str]]) -> None:
        super().__init__([field._replace(default=UNITS.get(field.name, field.default)) for field in FIELDS], context)
        self._commodities, self._density_unit = commodities, ""
        self.edited.connect(self._follow_the_unit)
        self._follow_the_unit()

    def _follow_the_unit(self) -> None:
        """A density that is still blank takes the sheet's unit."""
        if (unit := self.texts["density_unit"]) != self._density_unit and unit in DENSITY_UNITS:
            self._density_unit = unit
            self.units |= {name: unit for name in ("density", "transfer_density") if not self.texts[name]}

    def shown(self, name: str) -> bool:
        """A setting that the sheet's commodity does not take may still serve a parcel."""
        field = self.fields[name]
        if field.shown is None or field.shown(self.texts, self.context):
            return True
        others = self._commodities(self.texts["commodity"]) if self.texts[name] else ()
        return any(field.shown({**self.texts, "commodity": each}, self.context) for each in others)
