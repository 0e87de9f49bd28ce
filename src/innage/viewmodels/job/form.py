"""The settings of a cargo job as they are typed."""

from collections.abc import Callable, Iterable

from innage.cargo.flat import FIELDS
from innage.viewmodels.form import FormModel
from innage.worksheet.fields import ParseContext
from innage.worksheet.standard_fields import DENSITY_UNITS

DENSITY_SETTINGS = ("density", "transfer_density")
_DEFAULT_UNITS = {"volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"}


class CargoForm(FormModel):
    """The form of the job's settings.

    `parcel_commodities` is a function that takes the job's commodity and returns the commodities of the parcels.
    """

    def __init__(self, context: ParseContext, parcel_commodities: Callable[[str], Iterable[str]]) -> None:
        fields = [field._replace(default=_DEFAULT_UNITS.get(field.name, field.default)) for field in FIELDS]
        super().__init__(fields, context)
        self._parcel_commodities = parcel_commodities
        self._density_unit = ""
        self.edited.connect(self._follow_density_unit)
        self._follow_density_unit()

    def _follow_density_unit(self) -> None:
        """Give the job's new unit of density to each density that is still blank."""
        unit = self.texts["density_unit"]
        if unit != self._density_unit and unit in DENSITY_UNITS:
            self._density_unit = unit
            self.units |= {name: unit for name in DENSITY_SETTINGS if not self.texts[name]}

    def shown(self, name: str) -> bool:
        """Return whether a setting applies to the job, or is filled in and applies to a parcel's commodity."""
        rule = self.fields[name].shown
        if rule is None or rule(self.texts, self.context):
            return True
        if not self.texts[name]:
            return False
        commodities = self._parcel_commodities(self.texts["commodity"])
        return any(rule({**self.texts, "commodity": commodity}, self.context) for commodity in commodities)
