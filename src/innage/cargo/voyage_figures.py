"""What a finished job gives to a voyage: the figures for its analysis, and its row in the ship's history."""

from collections.abc import Iterable
from types import MappingProxyType

from innage.calculators import vef
from innage.calculators.voyage import BASIS
from innage.cargo.document import Stage
from innage.cargo.identity import ParcelId
from innage.cargo.kinds import Operation
from innage.cargo.quantities import Total
from innage.cargo.results import SiteReport
from innage.engine.errors import InnageError
from innage.gauging.names import same_ship
from innage.worksheet import dates, numbers, voyages
from innage.worksheet.calculator import checked
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import Choice, ParseContext, Texts
from innage.worksheet.unit_names import pretty, squash, unit_in

# The ship's figures in a voyage analysis, by the operation and the survey that give them.
_SHIP_FIGURES = {
    Operation.LOAD: {"obq": Stage.BEFORE, "sailing": Stage.AFTER},
    Operation.DISCHARGE: {"arrival": Stage.BEFORE, "rob": Stage.AFTER},
}
SHIP_FIGURE_NAMES = tuple(name for stages in _SHIP_FIGURES.values() for name in stages)
_FIGURE_LABELS = {"obq": "OBQ", "sailing": "sailing", "arrival": "arrival", "rob": "ROB"}


def operation_of(site: SiteReport) -> Operation | None:
    """Return LOAD if the TCV rose between the surveys, DISCHARGE if it did not, or None if there is only one survey.

    If vapour is counted, the weight decides, because vapour has no TCV.
    """
    transferred = site.sums.transferred
    if transferred is None:
        return None
    change = transferred.amount if transferred.counts_vapour else transferred[Total.TCV]
    return Operation.LOAD if change.value > 0 else Operation.DISCHARGE


def figures(site: SiteReport, name: str, inputs: Texts, mark: str) -> dict[str, str]:
    """Return the ship's figures from a job, as texts for the fields of a voyage analysis that has these `inputs`.

    A single survey fills the field `name`. A transfer fills two fields, one from each survey, and `name` must be one.
    `inputs` choose the total and the unit, and `mark` is the decimal mark. Raise if the job has several parcels, or
    cannot give the figure.
    """
    assert isinstance(BASIS.kind, Choice)
    basis = BASIS.kind.key(inputs.get("basis", ""))
    if not basis:
        raise InputNeeded("Choose which total the figures are, such as TCV.", "basis")
    if site.subtotals:
        raise InputNeeded(f"Choose the parcel: {', '.join(parcel.id.name for parcel in site.parcels)}.", "only")
    operation = operation_of(site)
    stages = _SHIP_FIGURES[operation] if operation else {name: Stage.AFTER}
    if name not in stages:
        words = "loading" if operation is Operation.LOAD else "discharge"
        raise InnageError(f"The job is a {words}, and has no {_FIGURE_LABELS[name]} figure.")

    total = Total(basis)
    unit = unit_in(inputs.get("bill_of_lading", "")) or site.sums.outcome[total].unit
    texts = {}
    for figure_name, stage in stages.items():
        number = site.sums.by_stage[stage].in_every_unit(total).get(unit)
        if number is None:
            raise InnageError(f"The job has no {BASIS.kind.show(basis)} in {pretty(unit)}, the bill of lading's unit.")
        texts[figure_name] = f"{numbers.plain(number, mark)} {unit}"
    return texts


def with_own_voyage(
    history: Texts, site: SiteReport, voyage: str, mark: str, details: Texts = MappingProxyType({})
) -> dict[str, str]:
    """Return the VEF calculator's inputs, `history`, with the job added as the latest voyage, named `voyage`.

    The new row has the ship's TCV, the shore's TCV and, for a transfer, the OBQ or ROB. Raise if the job is not
    compared with the shore's TCV, if `voyage` is blank or already listed, or if the history is for the other operation.
    The job's `details` give the date, the port and the cargo.
    """
    compared = site.comparison
    if not compared or compared.total is not Total.TCV:
        raise InputNeeded("The job must be compared with the shore's TCV.", "reference", "compare")
    if not voyage.strip():
        raise InputNeeded("The job needs its voyage number. Enter it as the detail named Voyage.", "detail")
    operation = operation_of(site)
    if operation and operation != history.get("operation"):
        raise InnageError(f"The job is a {operation}, and belongs in the other history.")

    on_board = [quantities[Total.TCV].value for quantities in site.sums.by_stage.values()]
    volumes = {"ship": max(on_board), "shore": compared.theirs.number}
    if site.is_transfer:
        volumes["obq"] = min(on_board)
    row = {name: f"{numbers.plain(number, mark)} {compared.theirs.unit}" for name, number in volumes.items()}
    row |= description(details, (parcel.id for parcel in site.parcels))
    return with_latest(history, {**row, "voyage": voyage})


def description(details: Texts, parcels: Iterable[ParcelId], survey_time: str = "") -> dict[str, str]:
    """Return a job's date, port and cargo, for its row. The time of its last survey stands in for a blank date."""
    moment = dates.read_moment(survey_time)
    return {
        "date": details.get("inspected") or (dates.written(moment.date()) if moment else ""),
        "port": details.get("place", ""),
        "cargo": details.get("cargo") or ", ".join(parcel.name for parcel in parcels if parcel.name),
    }


def with_latest(history: Texts, row: Texts) -> dict[str, str]:
    """Return the VEF calculator's inputs with a row added as the latest voyage. Raise if that voyage is listed."""
    if has_voyage(history, row["voyage"]):
        raise InnageError(f"The history has voyage {row['voyage']} already.")
    rows = voyages.rows_of(history.get("voyages", ""))
    longer = [row, *rows] if history.get("order") == vef.LATEST_FIRST else [*rows, row]
    return {**history, "voyages": voyages.text_of(longer)}


def has_voyage(history: Texts, voyage: str) -> bool:
    if not squash(voyage):
        return False
    rows = voyages.rows_of(history.get("voyages", ""))
    return any(squash(row["voyage"]) == squash(voyage) for row in rows)


def validate_history(history: Texts, context: ParseContext) -> None:
    """Raise if the history is invalid. A missing sort order is allowed."""
    checked(vef.CALCULATOR.calculate({"order": vef.LATEST_LAST, **history}, context, explain=False))


def check_same_ship(one: str, other: str) -> None:
    """Raise if the names are those of two ships. A name may be blank, or have a prefix such as MT."""
    if one.strip() and other.strip() and not same_ship(one, other):
        raise InnageError(f'"{one}" and "{other}" are different ships. Use the same ship for both.')
