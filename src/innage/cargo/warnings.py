"""What is worth a warning on a sheet whose every tank can be worked out."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from statistics import median

from innage.cargo import parcels
from innage.cargo.document import JobDocument
from innage.cargo.parcels import key_of
from innage.cargo.totals import Sheets, Side, name_of
from innage.engine.units import Quantity, degrees
from innage.gauging import names as tank_names
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import ParseContext
from innage.worksheet.standard_fields import TEMPERATURE_KIND
from innage.worksheet.warnings import Advice, CalculationWarning, ImportNote

_TIME = re.compile(r"\d:\d\d|\d ?hrs\b", re.IGNORECASE)
_CORRECTIONS = {"roof": ("roof_api", "roof_weight", "roof_volume"), "shell": ("shell_reference", "tank_factor")}
_FAR = 25  # °C
_WATER = re.compile(r"\b(water|ballast)\b", re.IGNORECASE)


@dataclass(frozen=True)
class AdviceText(Advice):
    text: str

    def __str__(self) -> str:
        return self.text


def prefixed(prefix: str, warning: CalculationWarning) -> CalculationWarning:
    """Return a warning with its place in front of it. Advice stays advice."""
    text = f"{prefix}: {warning}"
    return ImportNote(text) if warning.on_paper else AdviceText(text)


def warnings(sheets: Sheets) -> list[CalculationWarning]:
    return [ImportNote(warning) if isinstance(warning, str) else warning for warning in _warnings(sheets)]


def _warnings(sheets: Sheets) -> Iterator[str | CalculationWarning]:
    names = {side: [name_of(row, number) for number, row in enumerate(rows, 1)] for side, rows in sheets.items()}
    for side, rows in sheets.items():
        yield from _of_sheet(rows, names[side], f" on the {side.word.lower()} sheet" if side.word else "")
    yield from _factors_that_serve_too_many([row for rows in sheets.values() for row in rows if "vcf" in row.results])
    if Side.OPENING in sheets:
        yield from _between_sheets(sheets)


def _identity(row: Calculation, number: int) -> str:
    """Return a key that is the same for 1P, 1p and 1 PORT."""
    return tank_names.key_of(row.inputs["tank"]) if "tank" in row.inputs else name_of(row, number)


def _between_sheets(sheets: Sheets) -> Iterator[str]:
    """Warn of tanks, and of their roof and shell corrections, that are on only one sheet."""
    opening, closing = (
        {_identity(row, number): (name_of(row, number), row) for number, row in enumerate(sheets[side], 1)}
        for side in (Side.OPENING, Side.CLOSING)
    )
    if odd := sorted((opening | closing)[key][0] for key in opening.keys() ^ closing.keys()):
        yield f"On only one of the opening and closing sheets: {', '.join(odd)}."
    for correction, inputs in _CORRECTIONS.items():
        for word, one, other in (("opening", opening, closing), ("closing", closing, opening)):
            lacking = [
                name
                for key, (name, row) in one.items()
                if key in other
                and not row.inputs.keys().isdisjoint(inputs)
                and other[key][1].inputs.keys().isdisjoint(inputs)
                and "vcf" in other[key][1].results
                and other[key][1].results["gov"].value
            ]
            if lacking:
                yield f"A {correction} correction is given on the {word} sheet only, for: {', '.join(lacking)}."


def unused_figures(job: JobDocument) -> Iterator[str]:
    """Warn of a density or S&W that is stated for the whole sheet, although no tank takes it."""
    rows = [row for row in job.tanks + job.opening if row.get("temperature")]
    for name, label in (("density", "density"), ("sediment", "S&W")):
        if rows and job.settings.get(name):
            own = (row.get(name) or parcels.own(job, row.get("parcel", "")).get(name) for row in rows)
            if all(own):
                yield f"The {label} that is given for all tanks is not used, because each tank or parcel has its own."


def _factors_that_serve_too_many(rows: Sequence[Calculation]) -> Iterator[str]:
    served: dict[tuple[str, str], set[tuple[str, ...]]] = {}
    for inputs in (row.inputs for row in rows):
        parcel = key_of(inputs.get("parcel", ""))
        if "vcf" in inputs and "typed_vcf" not in inputs:
            served.setdefault(("vcf", parcel), set()).add((inputs.get("temperature", ""), inputs.get("density", "")))
        if "dcf" in inputs:
            served.setdefault(("dcf", inputs["dcf"]), set()).add((parcel,))
    for (name, which), kinds in served.items():
        if len(kinds) > 1 and name == "vcf":
            yield "One typed VCF serves tanks of different temperatures or densities. Each can have its own."
        elif len(kinds) > 1:
            yield f"One DCF, {which}, serves several parcels. Each can have its own."


def _far_from_their_fellows(rows: Sequence[Calculation], names: list[str]) -> list[str]:
    """By temperature, in a parcel of three tanks or more."""
    by_parcel: dict[str, dict[str, Decimal]] = {}
    for name, row in zip(names, rows, strict=True):
        if (
            "vcf" in row.results
            and (celsius := _celsius(row.inputs.get("temperature", ""), row.context.mark)) is not None
        ):
            by_parcel.setdefault(_parcel_of(row), {})[name] = celsius
    usual = [(median(tanks.values()), tanks) for tanks in by_parcel.values() if len(tanks) > 2]
    return [name for middle, tanks in usual for name, celsius in tanks.items() if abs(celsius - middle) > _FAR]


@lru_cache(maxsize=4096)
def _celsius(text: str, mark: str) -> Decimal | None:
    value = TEMPERATURE_KIND.read(text, ParseContext(mark))[0] if text else None
    return degrees(value, "C") if isinstance(value, Quantity) else None


def _parcel_of(row: Calculation) -> str:
    return key_of(row.inputs.get("parcel", ""))


def _called(name: str) -> str:
    return name if name.lower().startswith("tank") else f"Tank {name}"


def _misnamed(rows: Sequence[Calculation], names: list[str], where: str) -> Iterator[str]:
    listed = set(names)
    for name, row in zip(names, rows, strict=True):
        if _TIME.search(name) or (" " in name and _extends_another(name, listed)):
            yield f"{_called(name)}{where} may be a second gauge of one tank. Each row is counted."
        if _WATER.search(f"{name} {row.inputs.get('parcel', '')}") and "vcf" in row.results:
            yield f"{_called(name)}{where} is counted as oil."


def _extends_another(name: str, listed: set[str]) -> bool:
    return any(name[:end] in listed for end in range(2, len(name)) if name[end] == " ")


def _without_a_deduction(rows: Sequence[Calculation], names: list[str], where: str) -> Iterator[str]:
    """That others of their parcel have."""
    for keys, label in ((("free_water", "water_gauge"), "free water"), (("sediment",), "S&W")):
        having = {_parcel_of(row) for key in keys for row in rows if key in row.inputs}
        blank = [
            name
            for name, row in zip(names, rows, strict=True)
            if _parcel_of(row) in having and "vcf" in row.results and row.inputs.keys().isdisjoint(keys)
        ]
        if blank:
            yield f"No {label} is given{where}, so none is deducted, for: {', '.join(blank)}."


def _of_sheet(rows: Sequence[Calculation], names: list[str], where: str) -> Iterator[str | CalculationWarning]:
    shared: dict[CalculationWarning, list[str]] = {}
    for name, row in zip(names, rows, strict=True):
        for warning in row.warnings:
            shared.setdefault(warning, []).append(name)
    for warning, tanks in shared.items():
        which = _called(tanks[0]) if len(tanks) == 1 else f"Tanks {', '.join(tanks)}"
        yield prefixed(which + where, warning)
    *others, last = (row.results["tov"].value for row in rows)
    if len(others) > 1 and last == sum(others) > 0 and "tov" in rows[-1].inputs:
        yield AdviceText(f"Tank {names[-1]}{where} holds as much as all the others. Is it a total row?")
    identities = [_identity(row, number) for number, row in enumerate(rows, 1)]
    tables = [next((each.tank for each in row.rows_used), "") for row in rows]
    times_named, times_looked_up = Counter(identities), Counter(filter(None, tables))
    repeated = zip(names, identities, tables, strict=True)
    if twice := sorted({name for name, key, table in repeated if times_named[key] > 1 or times_looked_up[table] > 1}):
        yield f"Listed more than once{where}, and counted each time: {', '.join(twice)}."
    if odd := _far_from_their_fellows(rows, names):
        yield f"More than {_FAR} °C from the rest of the parcel{where}; check its unit: {', '.join(odd)}."
    yield from _misnamed(rows, names, where)
    yield from _without_a_deduction(rows, names, where)
    stray = [n for n, row in zip(names, rows, strict=True) if "parcel" not in row.inputs and "vcf" in row.results]
    if stray and any("parcel" in row.inputs for row in rows):
        yield f"No parcel is given{where} for: {', '.join(stray)}."
