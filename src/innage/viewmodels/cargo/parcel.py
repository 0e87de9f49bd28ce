"""The view-model of the pane in which a parcel gets its own settings."""

from innage.cargo import flat, parcels
from innage.cargo.identity import parcel_id
from innage.cargo.settings import INHERITED_CELLS, PARCEL_FIELDS, TRANSFER_DENSITY
from innage.liquids.chemicals import DENSITY_AT
from innage.viewmodels.form import FormModel
from innage.viewmodels.job.form import DENSITY_SETTINGS
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.numbers import grouped
from innage.worksheet.standard_fields import DENSITY_IN
from innage.worksheet.unit_names import pretty

# The pane shows these settings of the job while no parcel is chosen.
JOB_SETTINGS = [field.name for field in (*INHERITED_CELLS, DENSITY_AT, DENSITY_IN, TRANSFER_DENSITY)]
_ADVICE = "A density or S&W given here serves the tanks that lack one. A transfer density weighs the GSV transferred."


class ParcelModel(FormModel):
    """The form of the parcel `name`. What is typed goes straight into the job."""

    def __init__(self, cargo: CargoModel) -> None:
        super().__init__(PARCEL_FIELDS, cargo.form.context)
        self._cargo = cargo
        self.name = ""
        self._is_loading = False
        self._last_synced: tuple[str, Texts, ParseContext] | None = None  # The form and the job last agreed on this.
        self.edited.connect(self._store)

    def choices(self) -> dict[str, str]:
        """Return the options of the parcel list, as a label for each parcel's name. The key "" is the whole job."""
        names = [parcel.name for parcel in parcels.listed(self._cargo.report.job.document) if parcel.name]
        return {name: name for name in names} | {"": "The whole sheet"}

    def show_parcel(self, name: str) -> None:
        """Fill the form with a parcel's settings, unless it has them already."""
        settings = parcels.own_settings(self._cargo.job(), parcel_id(name))
        context = self._cargo.form.context
        if (name, settings, context) == self._last_synced:
            return
        self._last_synced = (name, settings, context)
        self.name = name
        self.context = context
        self.units |= dict.fromkeys(DENSITY_SETTINGS, self._cargo.form.texts["density_unit"])
        self._is_loading = True
        self.load(settings, context.mark)
        self._is_loading = False

    def shown(self, name: str) -> bool:
        """Return whether a field applies to the parcel's commodity, which may come from its name or from the job."""
        rule = self.fields[name].shown
        if rule is None:
            return True
        commodity = self.texts["commodity"]
        if not commodity:
            commodity = parcels.inherited_commodity(self._cargo.job().settings, parcel_id(self.name), self.context)
        return rule({**self.texts, "commodity": commodity}, self.context)

    def note(self) -> str:
        """Return text that gives the parcel's commodity and its differences from the other party's figure.

        While no parcel is chosen, return advice instead.
        """
        if not self.name:
            return _ADVICE
        return " ".join([self._describe_commodity(), *self._describe_differences()])

    def _describe_commodity(self) -> str:
        commodity = parcels.commodity_of(self._cargo.job(), parcel_id(self.name), self.context)
        if not commodity:
            return "Choose its commodity."
        return f"Worked as {self.fields['commodity'].kind.shown_in(commodity, self.context)}."

    def _describe_differences(self) -> list[str]:
        comparisons = {report.id: report.comparison for report in self._cargo.report.site.parcels}
        results = flat.comparison_results(comparisons.get(parcel_id(self.name))).values()
        mark = self.context.mark
        return [f"{result.label}: {grouped(result.value, mark)} {pretty(result.unit)}." for result in results]

    def _store(self) -> None:
        if self.name and not self._is_loading:
            self._last_synced = (self.name, self.inputs(), self.context)
            self._cargo.set_parcel(self.name, self.inputs())
