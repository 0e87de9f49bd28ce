"""What a finished job gives to a voyage: the figures for its analysis, and its row in the ship's history."""

from innage.calculators import vef
from innage.calculators.voyage import BASIS
from innage.cargo import comparison, totals
from innage.cargo.totals import Side
from innage.engine.errors import InnageError
from innage.gauging import names as ship_names
from innage.worksheet import numbers, voyages
from innage.worksheet.calculation import Calculation
from innage.worksheet.calculator import checked
from innage.worksheet.fields import Choice, ParseContext, Texts
from innage.worksheet.unit_names import pretty, squash, unit_in

# The ship's figures, each with the sheet that holds it in a job of two.
ON_BOARD = {"obq": Side.OPENING, "sailing": Side.CLOSING, "arrival": Side.OPENING, "rob": Side.CLOSING}
_OF_ONE_JOB = (("obq", "sailing"), ("arrival", "rob"))


def figures(report: Calculation, name: str, inputs: Texts, mark: str) -> dict[str, str]:
    """The figure `name` of a voyage with these inputs and, from a job with an opening sheet, its fellow."""
    assert isinstance(BASIS.kind, Choice)
    if not (basis := BASIS.kind.key(inputs.get("basis", ""))):
        raise InnageError("Say first what the figures are (--basis), such as TCV.")
    if len(report.parcels) > 1:
        raise InnageError(f"Choose the parcel (--only): {', '.join(parcel.title for parcel in report.parcels)}.")
    names = next(pair for pair in _OF_ONE_JOB if name in pair) if report.opening else (name,)
    if report.opening and (report.results["transferred_tcv"].value > 0) != ("sailing" in names):
        raise InnageError(f"The job is a {'discharge' if 'sailing' in names else 'loading'}, and has no {name} figure.")
    unit = unit_in(inputs.get("bill_of_lading", "")) or report.results[basis].unit
    found = {}
    for each in names:
        sums = totals.of(report, ON_BOARD[each] if report.opening else Side.ONLY)
        if (number := comparison.in_every_unit(sums, basis).get(unit)) is None:
            raise InnageError(f"The job has no {BASIS.kind.show(basis)} in {pretty(unit)}, as the bill of lading is.")
        found[each] = f"{numbers.plain(number, mark)} {unit}"
    return found


def operation_of(report: Calculation) -> str:
    """Blank for a job of one sheet, which could be a load or a discharge."""
    return "" if not report.opening else "load" if report.results["transferred_tcv"].value > 0 else "discharge"


def with_own_voyage(history: Texts, report: Calculation, name: str, mark: str) -> dict[str, str]:
    """The inputs of `vef`, with the job's TCV against the shore's as its latest voyage."""
    compared, rows = comparison.of(report), voyages.rows_of(history.get("voyages", ""))
    if not compared or compared.key != "tcv":
        raise InnageError("The job must be compared with the shore's TCV (--reference, and --compare tcv).")
    if not name.strip():
        raise InnageError('The job needs the number of its voyage (--detail "Voyage=…").')
    if lists(history, name):
        raise InnageError(f"The history has voyage {name} already.")
    if operation_of(report) not in ("", history.get("operation")):
        raise InnageError(f"The job is a {operation_of(report)}, and belongs in the other history.")
    sheets = [
        totals.of(report, side)["tcv"].value
        for side in ((Side.OPENING, Side.CLOSING) if report.opening else (Side.ONLY,))
    ]
    cells = {"ship": max(sheets), "shore": compared.theirs.number} | ({"obq": min(sheets)} if report.opening else {})
    row = {"voyage": name} | {key: f"{numbers.plain(n, mark)} {compared.theirs.unit}" for key, n in cells.items()}
    rows = [row, *rows] if history.get("order") == vef.LATEST_FIRST else [*rows, row]
    return {**history, "voyages": voyages.text_of(rows)}


def lists(history: Texts, name: str, counted: bool = False) -> bool:
    """Whether it has that voyage; with `counted`, without a reason to exclude it."""
    rows = (row for row in voyages.rows_of(history.get("voyages", "")) if not (counted and row["excluded"]))
    return bool(squash(name)) and any(squash(row["voyage"]) == squash(name) for row in rows)


def refuse_faults(history: Texts, context: ParseContext) -> None:
    """Such as another unit. That it now has to say which of its voyages are the latest is none."""
    checked(vef.CALCULATOR.calculate({"order": vef.LATEST_LAST, **history}, context, explain=False))


def refuse_two_ships(one: str, other: str) -> None:
    """Raise if the names are those of two ships. A name may be blank, or have a prefix such as MT."""
    if one.strip() and other.strip() and not ship_names.same_ship(one, other):
        raise InnageError(f'"{one}" and "{other}" are two ships, and it must be about one.')
