"""What one parcel of the cargo job has of its own."""

from innage.cargo import flat, parcels
from innage.cargo.identity import parcel_id
from innage.cargo.settings import PARCEL_FIELDS
from innage.viewmodels.form import FormModel
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.numbers import grouped
from innage.worksheet.unit_names import pretty


class ParcelModel(FormModel):
    """The form of the parcel `name`, kept in step with the job."""

    def __init__(self, cargo: CargoModel) -> None:
        super().__init__(PARCEL_FIELDS, cargo.form.context)
        self._cargo, self.name, self._loading = cargo, "", False
        self._known: tuple[object, ...] = ()  # what the form was last filled from, or last gave
        self.edited.connect(self._store)

    def follow(self, name: str) -> None:
        own, context = parcels.own_settings(self._cargo.job(), parcel_id(name)), self._cargo.form.context
        if (name, own, context) != self._known:
            self.name, self.context, self._known, self._loading = name, context, (name, own, context), True
            self.units["density"] = self.units["transfer_density"] = self._cargo.form.texts["density_unit"]
            self.load(own, context.mark)
            self._loading = False

    def shown(self, name: str) -> bool:
        """By the commodity that it is worked as, which may be its name's or the sheet's."""
        if (rule := self.fields[name].shown) is None:
            return True
        job = self._cargo.job()
        commodity = self.texts["commodity"] or parcels.inherited_commodity(
            job.settings, parcel_id(self.name), self.context
        )
        return rule({**self.texts, "commodity": commodity}, self.context)

    def _store(self) -> None:
        if self.name and not self._loading:
            self._known = (self.name, self.inputs(), self.context)
            self._cargo.set_parcel(self.name, self.inputs())

    def differences(self) -> list[str]:
        reports = (report for report in self._cargo.report.site.parcels if report.id == parcel_id(self.name))
        results = [result for report in reports for result in flat.comparison_results(report.comparison).values()]
        return [f"{each.label}: {grouped(each.value, self.context.mark)} {pretty(each.unit)}." for each in results]

    def worked_as(self) -> str:
        commodity = parcels.commodity_of(self._cargo.job(), parcel_id(self.name), self.context)
        shown = self.fields["commodity"].kind.shown_in(commodity, self.context)
        return f"Worked as {shown}." if commodity else "Choose its commodity."
