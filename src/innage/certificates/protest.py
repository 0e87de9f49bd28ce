"""What a letter of protest says. Its figures come from the cargo's comparison, and only its wording is the user's."""

from innage.certificates.blocks import Block, table_block
from innage.certificates.certificate import THEIR_SOURCE, TO, WORDING, Certificate
from innage.certificates.sections import Figure, Headline
from innage.survey import comparison
from innage.survey.columns import TOTALS
from innage.survey.comparison import Compared
from innage.worksheet.calculation import Calculation, Cell, Fact, Table
from innage.worksheet.numbers import grouped, plain
from innage.worksheet.spelling import pretty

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
        Block("headline", [Headline("", "", large)]),
        table_block(_figures(found, compared, certificate.details.get(THEIR_SOURCE, "")), mark),
        Block("text", ["", _statement(found, compared), "", *wording.splitlines(), ""]),
        Block("notice", [f"Warning: {warning}" for warning in found.warnings]),
    ]


def _percent(found: Calculation, key: str) -> str:
    return f"{grouped(found.results[f'{key}_percent'].value, found.context.mark)} % of the other figure"


def _figures(found: Calculation, compared: Compared, source: str) -> Table:
    total = TOTALS[compared.key]
    tanks = f"{len(found.tanks)} tank{'s' * (len(found.tanks) > 1)}"
    basis = [f"{total.label}{', closing less opening' * bool(found.opening)}, of {tanks}"]
    facts = (Fact.BASE, Fact.TABLE, *([Fact.AIR] if compared.key.endswith("air") else []))
    basis += [f"{fact}: {found.facts[fact]}" for fact in facts if fact in found.facts]
    basis += [
        ": ".join(found.stated[name]) for name in ("lookup", "vcf_places", "transfer_density") if name in found.stated
    ]
    rows: list[tuple[Cell, ...]] = [
        ("Our figure", compared.ours, ". ".join(basis)),
        ("The other figure", compared.theirs.number, ". ".join(filter(None, (total.label, source)))),
    ]
    if compared.vef:
        vef = plain(compared.vef, found.context.mark)
        rows.append(("Our figure with VEF", found.results["vef_adjusted"].value, f"Divided by {vef}, ship / shore"))
    return Table("", ("", pretty(compared.theirs.unit), "Basis"), tuple(rows))


def _statement(found: Calculation, compared: Compared) -> str:
    def gap(key: str) -> str:
        difference, percent = (
            grouped(abs(found.results[each].value), found.context.mark) for each in (key, f"{key}_percent")
        )
        way = "less" if found.results[key].exact < 0 else "more"
        return f"{difference} {pretty(compared.theirs.unit)}, or {percent} %, {way}"

    with_vef = f" With the vessel's experience factor it is {gap('vef_difference')}." if compared.vef else ""
    return f"Our figure is {gap('difference')} than the other.{with_vef}"
