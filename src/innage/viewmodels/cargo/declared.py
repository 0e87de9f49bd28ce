"""The form in which the figures of a bill of lading, or of another document, are typed for one parcel."""

from dataclasses import replace

from innage.cargo.attendance import job_parcels
from innage.cargo.document import DeclaredDocument, JobDocument
from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id
from innage.cargo.kinds import DeclaredKind, Operation
from innage.cargo.quantities import Total
from innage.cargo.settings import COMPARABLE_TOTALS
from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES, WEIGHTS
from innage.viewmodels.job.form import JobForm
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.amounts import Amount
from innage.worksheet.fields import Choice, Field, Texts

_UNSTATED = ""  # This is the total of a figure from an older job that does not say which it is.
_MAX_OF_ONE_TOTAL = 4
_USUAL_TOTALS = (Total.GSV, Total.WEIGHT_VACUO, Total.WEIGHT_AIR)
_USUAL_KINDS = {
    Operation.LOAD: DeclaredKind.BILL_OF_LADING,
    Operation.DISCHARGE: DeclaredKind.OUTTURN,
    Operation.BUNKERING: DeclaredKind.DELIVERY_NOTE,
}
_TOTALS = Choice(COMPARABLE_TOTALS)


def _name(total: str, number: int) -> str:
    return f"{total}:{number}"


def _field(total: str, number: int) -> Field:
    if total == _UNSTATED:
        text = "The job does not say which total this is. Clear it, and type the figure in the field for its total."
        return Field(_name(total, number), "Not stated", Amount(WEIGHTS + VOLUMES), text)
    text = f"{Total(total).label}, as the document gives it. Several bills can be typed as a sum: 1200+350."
    units = WEIGHTS if Total(total).is_weight else VOLUMES
    return Field(_name(total, number), Total(total).short_label, Amount(units), text)


_FIELDS = tuple(
    _field(total, number) for total in (*COMPARABLE_TOTALS, _UNSTATED) for number in range(_MAX_OF_ONE_TOTAL)
)


def _total_of(name: str) -> str:
    return name.partition(":")[0]


class DeclaredForm(JobForm):
    """The figures of one `kind` of document for one `parcel`. With None, they are for all the parcels together.

    Each total has several fields, because a document may give it in several units. Only `listed` ones are shown.
    """

    def __init__(self, cargo: CargoModel) -> None:
        self.kind = DeclaredKind.OTHER
        self.parcel: ParcelId | None = NO_PARCEL
        self._added: dict[str, str] = {}  # The unit of each blank field that the user has asked for.
        self._typed_in: list[str] = []  # The filled fields in the job's order, so that no figure jumps to another.
        super().__init__(cargo, _FIELDS, self._texts_in, self._job_with)

    def show(self, parcel: ParcelId | None, kind: DeclaredKind) -> None:
        self.cargo.commit()
        self.parcel = parcel
        self.kind = kind
        self._added.clear()
        self._typed_in = []
        self.reload()

    def usual_kind(self, parcel: ParcelId | None) -> DeclaredKind:
        """Return the document of the job's operation, unless the parcel has only another that replaces it."""
        job = self.cargo.document
        usual = _USUAL_KINDS.get(job.operation) if job.operation else None
        typed = [figure.kind for figure in job.declared if _is_for(job, figure, parcel)]
        if typed and usual not in typed and job.operation is not Operation.DISCHARGE:
            return typed[0]
        return usual or DeclaredKind.OTHER

    def listed(self) -> list[str]:
        """Return the fields to show: the usual totals, those that are filled in, and those that have been added."""
        self._added |= {name: self.units[name] for name, text in self.texts.items() if text}
        usual = [_name(total, 0) for total in _USUAL_TOTALS]
        return [name for name in self.fields if name in usual or name in self._added]

    def choices(self) -> list[tuple[Total, str]]:
        """Return each total and unit that a figure can be added in."""
        shown = {(_total_of(name), self.units[name]) for name in self.listed()}
        pairs = [
            (total, unit) for total in map(Total, COMPARABLE_TOTALS) for unit in comparable_units(self.cargo, total)
        ]
        return [pair for pair in pairs if pair not in shown]

    def add(self, total: Total, unit: str) -> str:
        """List another field, and return its name."""
        listed = self.listed()
        name = next((name for name in self.fields if _total_of(name) == total and name not in listed), None)
        if name is None:
            raise InnageError(f"A document can have at most {_MAX_OF_ONE_TOTAL} figures for the {total.short_label}.")
        self._added[name] = unit
        self.units[name] = unit
        return name

    def field_at(self, position: int) -> str | None:
        """Return the field of the figure that has this index in the job, or None if the form does not show it."""
        return next((name for name, index in self._positions(self.cargo.document).items() if index == position), None)

    def _complete_loading(self) -> None:
        """Give each blank field the job's own unit, unless it was added with another."""
        own_units = {total: comparable_units(self.cargo, Total(total))[0] for total in COMPARABLE_TOTALS}
        for name, text in self.texts.items():
            if not text and _total_of(name) in own_units:
                self.units[name] = self._added.get(name) or own_units[_total_of(name)]

    def _positions(self, job: JobDocument) -> dict[str, int]:
        """Return the index in `job.declared` of each field that has a figure there."""
        by_total: dict[str, list[int]] = {}
        for index, figure in enumerate(job.declared):
            if figure.kind is self.kind and _is_for(job, figure, self.parcel):
                by_total.setdefault((figure.total and _TOTALS.key(figure.total)) or _UNSTATED, []).append(index)
        positions: dict[str, int] = {}
        for total, indexes in by_total.items():
            names = [name for name in self._typed_in if _total_of(name) == total]
            if len(names) != len(indexes):
                names = [name for name in self.fields if _total_of(name) == total]
            positions.update(zip(names, indexes, strict=False))
        return positions

    def _texts_in(self, job: JobDocument) -> Texts:
        return {name: job.declared[index].value for name, index in self._positions(job).items()}

    def _job_with(self, job: JobDocument, texts: Texts) -> JobDocument:
        positions = self._positions(job)
        declared = list(job.declared)
        for name, text in texts.items():
            if name not in positions:
                positions[name] = len(declared)
                declared.append(
                    DeclaredDocument(self.kind, self.parcel.name if self.parcel else "", _total_of(name), "")
                )
            declared[positions[name]] = declared[positions[name]]._replace(value=text)
        self._typed_in = sorted(texts, key=positions.__getitem__)
        emptied = {index for name, index in positions.items() if name not in texts}
        return replace(job, declared=tuple(figure for index, figure in enumerate(declared) if index not in emptied))


def _is_for(job: JobDocument, figure: DeclaredDocument, parcel: ParcelId | None) -> bool:
    """Return whether a figure is for a parcel. One that names none is for the only parcel, or else for all of them."""
    named = parcel_id(figure.parcel)
    if named != NO_PARCEL:
        return named == parcel
    return parcel is None or job_parcels.listed(job) == [parcel]


def comparable_units(cargo: CargoModel, total: Total) -> list[str]:
    """Return the units in which the job gives a total, with its own unit first."""
    known = next((result.totals for result in cargo.report.surveys.values() if result.totals), None)
    if known:
        return list(dict.fromkeys((known[total].unit, *known.in_every_unit(total))))
    settings = cargo.document.settings
    if total.is_weight:
        own, trade = settings.get("weight_unit"), ("MT", "LT")
    else:
        own, trade = settings.get("volume_unit"), ("m3", "bbl")
    return list(dict.fromkeys((own if own and own in WEIGHTS + VOLUMES else trade[0], *trade)))
