"""The view-model of the page with a job's kind, its details and the conventions of its contract."""

from dataclasses import replace

from innage.cargo.attendance import parcel_edits
from innage.cargo.document import SiteDocument
from innage.cargo.kinds import Operation, SiteKind
from innage.cargo.settings import JOB_FIELDS
from innage.viewmodels.job import sites
from innage.viewmodels.job.form import settings_form
from innage.viewmodels.job.model import CargoModel

CONVENTIONS = ("base", "edition", "lookup", "air_convention", "vcf_places", "ton_places")
UNITS = ("volume_unit", "weight_unit", "temperature_unit", "density_unit")
SHEET_LABEL = "Sheet of tanks"
KINDS = {operation.value: operation.label for operation in Operation} | {"": SHEET_LABEL}
_FIELDS = {field.name: field._replace(rare=False) for field in JOB_FIELDS}


class ContractModel:
    """The job's kind and details, and the `form` of its conventions and units."""

    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo
        fields = [_FIELDS[name] for name in (*CONVENTIONS, *UNITS)]
        self.form = settings_form(cargo, fields)

    @property
    def kind(self) -> str:
        """The key in `KINDS` of the job's operation."""
        return self._cargo.document.operation or ""

    def choose_kind(self, kind: str) -> None:
        self._cargo.edit(parcel_edits.with_operation(self._cargo.document, Operation(kind) if kind else None))

    @property
    def barge(self) -> SiteDocument | None:
        """The job's barge, if it has exactly one."""
        barges = [site for site in self._cargo.document.sites if site.kind is SiteKind.BARGE]
        return barges[0] if len(barges) == 1 else None

    def type_barge_name(self, name: str) -> None:
        if barge := self.barge:
            self._cargo.type(sites.with_name(self._cargo.document, barge.key, name), ("name", barge.key))

    def type_detail(self, key: str, text: str) -> None:
        """Change a detail, such as the vessel. A blank text removes it."""
        job = self._cargo.document
        details = {name: value for name, value in {**job.details, key: text}.items() if value.strip()}
        self._cargo.type(replace(job, details=details), ("detail", key))
