"""The view-model of the page on which a job's parcels are named and described."""

from innage.cargo import parcels, settings
from innage.cargo.attendance import job_parcels, parcel_edits
from innage.cargo.document import JobDocument, with_units
from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id
from innage.engine.units import GRAVITIES
from innage.viewmodels.job.form import JobForm
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.fields import Texts
from innage.worksheet.standard_fields import DENSITY_UNITS
from innage.worksheet.unit_names import BASE_NAMES

_DENSITIES = ("density", "transfer_density")
_NOT_FOR_GAS = ("sediment", "transfer_density")
_FIELDS = tuple(field._replace(rare=field.name in ("vcf", "density_in")) for field in parcel_edits.FIELDS)


class ParcelForm(JobForm):
    """The settings of the chosen `parcel`. Those of `NO_PARCEL` are the job's own, which every parcel inherits."""

    def __init__(self, cargo: CargoModel) -> None:
        self.parcel = NO_PARCEL
        super().__init__(cargo, _FIELDS, self._read_settings, self._write_settings)

    def _read_settings(self, job: JobDocument) -> Texts:
        listed = self._listed(job)
        self.parcel = next((parcel for parcel in listed if parcel == self.parcel), next(iter(listed)))
        return with_units(parcel_edits.settings_of(job, self.parcel), job.settings)

    def _write_settings(self, job: JobDocument, texts: Texts) -> JobDocument:
        return parcel_edits.with_settings(job, self.parcel, texts)

    def _complete_loading(self) -> None:
        """Give the job's unit of density to each density that is blank."""
        unit = self.cargo.document.settings.get("density_unit", "")
        if unit in DENSITY_UNITS:
            self.units |= {name: unit for name in _DENSITIES if not self.texts[name]}

    @staticmethod
    def _listed(job: JobDocument) -> dict[ParcelId, str]:
        named = {parcel: parcel.name for parcel in job_parcels.named(job)}
        if not named:
            return {NO_PARCEL: "The cargo"}
        if parcel_edits.settings_of(job, NO_PARCEL) or NO_PARCEL in job_parcels.listed(job):
            return named | {NO_PARCEL: "All parcels"}
        return named

    def choices(self) -> dict[ParcelId, str]:
        """Return the label of each entry in the list of parcels."""
        return self._listed(self.cargo.document)

    def choose(self, parcel: ParcelId) -> None:
        self.cargo.commit()
        self.parcel = parcel
        self.reload()

    @property
    def can_be_named(self) -> bool:
        return bool(self.parcel.name) or not job_parcels.named(self.cargo.document)

    def rename(self, name: str) -> None:
        """Rename the chosen parcel. Raise if the name cannot be used."""
        if name.strip() == self.parcel.name:
            return
        job = self.cargo.document
        if self.parcel.name and (commodity := self._commodity()):  # It may have come from the old name.
            job = self._write_settings(job, {**parcel_edits.settings_of(job, self.parcel), "commodity": commodity})
        job = parcel_edits.renamed(job, self.parcel, name)
        self.parcel = parcel_id(name)
        self.cargo.edit(job)

    def add(self, name: str) -> None:
        job = parcel_edits.added(self.cargo.document, name)
        self.parcel = parcel_id(name)
        self.cargo.edit(job)
        self.reload()

    def remove(self) -> None:
        self.cargo.edit(parcel_edits.removed(self.cargo.document, self.parcel))

    @property
    def has_commodity(self) -> bool:
        return bool(self._commodity())

    @property
    def is_gas(self) -> bool:
        return settings.is_gas({"commodity": self._commodity()}, self.context)

    def _commodity(self) -> str:
        inherited = parcels.inherited_commodity(self.cargo.document.settings, self.parcel, self.context)
        return self.texts["commodity"] or inherited

    def shown(self, name: str) -> bool:
        """Return whether a field is filled in, or applies to the parcel's commodity, which it may inherit."""
        if self.texts[name]:
            return True
        if name in _NOT_FOR_GAS and self.is_gas:
            return False
        if name == "transfer_density":
            return len(self.cargo.document.survey_keys) > 1
        rule = self.fields[name].shown
        return rule is None or rule({**self.texts, "commodity": self._commodity()}, self.context)

    def label(self, name: str) -> str:
        if name != "density":
            return super().label(name)
        if self.units[name] in GRAVITIES:
            return "Gravity at 60 °F"
        base = BASE_NAMES.get(self.cargo.document.settings.get("base", ""))
        return f"Density at {base}" if base and not self.texts["density_at"] else "Density"

    @property
    def commodity_placeholder(self) -> str:
        """What the blank commodity shows: the one that the parcel's name or the job gives, or else an invitation."""
        inherited = parcels.inherited_commodity(self.cargo.document.settings, self.parcel, self.context)
        return self.fields["commodity"].kind.shown_in(inherited, self.context) if inherited else "Type or choose…"
