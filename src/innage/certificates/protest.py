"""What a letter of protest says. Its figures come from the cargo's comparison, and only its wording is the user's."""

from innage.cargo import comparison, voyage_figures
from innage.cargo.columns import TOTALS
from innage.cargo.comparison import Compared
from innage.certificates.blocks import Block, BlockKind, table_block
from innage.certificates.certificate import THEIR_SOURCE, TO, WORDING, Certificate
from innage.certificates.sections import Figure, Headline
from innage.worksheet.calculation import Calculation, Cell, Fact, Table
from innage.worksheet.numbers import grouped, plain
from innage.worksheet.unit_names import BASE_NAMES, pretty

USUAL_WORDING = (
    "On behalf of our principals we protest this difference. "
    "We reserve all their rights, including that to claim for any loss which arises from it."
)


def parties(certificate: Certificate) -> list[tuple[str, str]]:
    """With the grade, unless the details name the cargo."""
    details, (found,) = certificate.details, certificate.calculations
    pairs = [("From", details.get("issuer") or details.get("inspector", "")), (TO, details.get(TO, ""))]
    grades = ", ".join(parcel.title or parcel.stated.get("commodity", ("", ""))[1] for parcel in found.parcels)
    return pairs + ([("Cargo", grades)] if grades and "cargo" not in details else [])


def body(certificate: Certificate) -> list[Block]:
    (found,) = certificate.calculations
    compared, mark = comparison.needed(found), found.context.mark
    large = [
        Figure(
            found.results[key].label,
            grouped(found.results[key].value, mark),
            pretty(compared.theirs.unit),
            [_percent(found, key)],
        )
        for key in ("difference", "vef_difference")
        if key in found.results
    ]
    wording = certificate.details.get(WORDING, USUAL_WORDING)
    return [
        Block(BlockKind.HEADLINE, [Headline("", "", large)]),
        table_block(_figures(found, compared, certificate.details.get(THEIR_SOURCE, "")), mark),
        Block(BlockKind.TEXT, ["", _statement(found, compared), "", *wording.splitlines(), ""]),
        Block(BlockKind.NOTICE, [f"Warning: {warning}" for warning in found.warnings_for_paper]),
    ]


def _percent(found: Calculation, key: str) -> str:
    return f"{grouped(found.results[f'{key}_percent'].value, found.context.mark)} % of the other figure"


def _figures(found: Calculation, compared: Compared, source: str) -> Table:
    total = TOTALS[compared.key]
    count = max(sum("vcf" in tank.results for tank in sheet) for sheet in (found.tanks, found.opening))
    moved = {"": "", "load": ", received: closing less opening", "discharge": ", delivered: opening less closing"}
    label = total.label if total.weighs else f"{total.label} at {_base_of(found, compared.theirs.unit)}"
    basis = [f"{label} of {count} tank{'s' * (count > 1)}{moved[voyage_figures.operation_of(found)]}"]
    basis += ["It is the GSV, weighed at the transfer density"] * (total.weighs and "transfer_density" in found.stated)
    facts = (Fact.TABLE, *([Fact.AIR] if compared.key.endswith("air") else []))
    basis += [f"{fact}: {found.facts[fact]}" for fact in facts if fact in found.facts]
    basis += [
        ": ".join(found.stated[name]) for name in ("lookup", "vcf_places", "transfer_density") if name in found.stated
    ]
    rows: list[tuple[Cell, ...]] = [
        ("Our figure", compared.ours, ". ".join(basis)),
        ("Other figure", compared.theirs.number, ". ".join(filter(None, (label, source)))),
    ]
    if compared.vef:
        vef = plain(compared.vef, found.context.mark)
        rows.append(("Ours with VEF", found.results["vef_adjusted"].value, f"Divided by {vef}, ship / shore"))
    whole = tuple((str(name).replace(" ", "\u00a0") + "\u2003", *rest) for name, *rest in rows)  # the basis alone wraps
    return Table("", ("", pretty(compared.theirs.unit), "Basis"), whole)


def _base_of(found: Calculation, unit: str) -> str:
    """In another unit than the sheet's, barrels are at 60 °F and cubic metres at a metric base."""
    base = found.facts[Fact.BASE]
    if unit == found.results["gsv"].unit:
        return base
    return BASE_NAMES["60F"] if unit == "bbl" else BASE_NAMES["15C"] if base == BASE_NAMES["60F"] else base


def _statement(found: Calculation, compared: Compared) -> str:
    def gap(key: str) -> str:
        difference, percent = (
            grouped(abs(found.results[each].value), found.context.mark) for each in (key, f"{key}_percent")
        )
        way = "less" if found.results[key].exact < 0 else "more"
        return f"{difference} {pretty(compared.theirs.unit)}, or {percent} %, {way}"

    with_vef = f" With the vessel's experience factor it is {gap('vef_difference')}." if compared.vef else ""
    return f"Our figure is {gap('difference')} than the other.{with_vef}"
