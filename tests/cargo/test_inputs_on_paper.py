"""Every input that moves a total appears on the paper, so that the other party can repeat the calculation."""

import re
from decimal import Decimal
from functools import cache

import pytest
from support import ROOT, flat_results, job_document

from innage.cargo import columns, flat
from innage.cargo.calculation import calculate_document
from innage.certificates import sections
from innage.storage import ships
from innage.worksheet.fields import Choice, ParseContext
from innage.worksheet.numbers import NumberError

SETTINGS = {"commodity": "crude", "base": "15C", "volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"}
TYPED = {"tank": "A", "tov": "1000", "temperature": "30", "density": "850"}
GAUGED = {"tank": "A", "innage": "725 mm", "temperature": "30", "density": "850"}
BOOK = {"book_gauge_1": "600 mm", "book_gauge_2": "900 mm", "book_1a": "500", "book_2a": "800"}
TRIM_COLUMNS = {"book_trim_a": "0", "book_trim_b": "4 m stern", "book_1b": "520", "book_2b": "820"}
TRIM_CORRECTIONS = {
    **{"correction_gauge_1": "600 mm", "correction_gauge_2": "900 mm"},
    **{"correction_trim_a": "0.5 m stern", "correction_trim_b": "4 m stern"},
    **{"correction_1a": "10 mm", "correction_1b": "20 mm", "correction_2a": "30 mm", "correction_2b": "60 mm"},
}
WEDGE = {"innage": "50 mm", "residue": "liquid", "breadth": "20 m", "tank_length": "30 m", "gauge_from_aft": "3 m"}
AFLOAT = {"trim": "3 m stern", "lbp": "200 m"}
ROOF_ZONE = {"roof_volume": "-20", "zone_bottom": "1 m", "zone_top": "2 m"}
LPG = {"commodity": "lpg", "density": "507.6"}
LIQUID = {"tank": "A", "tov": "100", "temperature": "25"}
VAPOUR = {"tank_volume": "1750", "vapour_temperature": "25", "vapour_pressure": "8.5 barg"}

# Each is the settings and the tank of a job in which some more inputs have an effect.
JOBS = [
    ({}, TYPED),
    ({"density": "850", "edition": "1980"}, {"tank": "A", "tov": "1000", "temperature": "30.1"}),
    ({}, {"tank": "A", "tov": "1000", "temperature_middle": "30", "density": "850"}),
    ({"commodity": "special", "alpha": "0.0009 /C"}, TYPED),
    ({"commodity": "chemical", "dcf": "0.0009 kg/L/C", "density_in": "vacuo"}, TYPED),
    ({}, TYPED | {"shell_reference": "15", "ambient": "10"}),
    ({}, TYPED | {"roof_api": "35", "roof_per_degree": "2"}),
    ({}, GAUGED | BOOK | ROOF_ZONE),
    (AFLOAT, GAUGED | BOOK | TRIM_COLUMNS),
    (AFLOAT, GAUGED | BOOK | TRIM_CORRECTIONS),
    (AFLOAT, GAUGED | WEDGE | {"reference_height": "20 m"}),
    ({"draft_forward": "1 m", "draft_aft": "3 m", "lbp": "200 m"}, GAUGED | WEDGE | {"pipe": "yes"}),
    (LPG, LIQUID),
    (LPG | {"molar_mass": "44.097"}, LIQUID | VAPOUR),
]
# No other figure of those jobs has these digits, so finding them on the paper proves that the input is printed.
NUMBERS = "837.37 537.37 37.37 3.737 1.237 0.9937 0.8437 0.637 0.517 0.037 0.00073 0.000017".split()
UNIT_SETTINGS = {field.name for field in flat.FIELDS if field.name.endswith("_unit")}  # These are in the headings.


def probes(field):
    """Return texts to try for a field, in a list for each unit. Each has the text that the paper must then show."""
    if isinstance(field.kind, Choice):
        return [list(field.kind.options.items())]
    groups = [[(number, number) for number in NUMBERS]]
    for unit in (*field.kind.units[:5], "m stern"):
        groups.append([(f"{number} {unit}", number) for number in NUMBERS if is_accepted(field, f"{number} {unit}")])
    return groups


def is_accepted(field, text):
    try:
        field.kind.read(text, ParseContext())
    except NumberError:
        return False
    return True


def totals(report):
    return None if report.errors else {key: result.value for key, result in flat_results(report).items()}


def paper_text(report):
    section = sections.section_for(report, ())
    blocks = [*section.figures, *section.method, *section.appendix]
    return " ".join(str((block.columns, block.rows)) for block in blocks if block.kind != "working")


@cache
def unchanged_totals():
    documents = [job_document(SETTINGS | settings, [tank]) for settings, tank in JOBS]
    return [totals(calculate_document(document, ParseContext(), explain=False)) for document in documents]


def effective_probes(field, job_with):
    """Return the first report of each job whose totals the field moves, with the text that it must show."""
    groups = probes(field)
    effective = []
    for (settings, tank), before in zip(JOBS, unchanged_totals(), strict=True):
        assert before
        for group in groups:
            was_calculated = False
            for text, shown in group:
                document = job_with(SETTINGS | settings, tank, {field.name: text})
                after = totals(calculate_document(document, ParseContext(), explain=False))
                was_calculated |= after is not None
                if after not in (None, before):
                    effective.append((calculate_document(document, ParseContext()), shown))
                    break
            if was_calculated:  # The numbers cover every size, so another unit would show nothing more.
                break
    return effective


def is_printed(shown, text):
    """Return whether the paper has the text, or the number in another multiple of its unit, such as mm for m."""
    if not re.fullmatch(r"[0-9.]+", shown) or "." not in shown:
        return shown.casefold() in text.casefold()
    multiples = {f"{Decimal(shown).scaleb(power).normalize():f}" for power in (-3, -2, -1, 0, 1, 2, 3)}
    return any(number in text.replace(",", "") for number in multiples)


def with_cell(settings, tank, cell):
    return job_document(settings, [tank | cell])


def with_setting(settings, tank, setting):
    return job_document(settings | setting, [tank])


# These need a ship's tables, a second survey or a declared figure, and are tested together at the end of this file.
NOT_PROBED = {
    *("tank", "parcel", "ullage", "water_gauge", "zone_top"),
    "observed_reference_height",  # It moves no total.
    *("transfer_density", "compare", "vef", "tolerance", "reference", "list", "water_is"),
    *(field.name for field in flat.SURVEY_FIELDS if field.name.startswith("opening_")),
}


@pytest.mark.parametrize(
    ("field", "job_with"),
    [
        *(pytest.param(field, with_cell, id=field.name) for field in columns.FIELDS if field.name not in NOT_PROBED),
        *(
            pytest.param(field, with_setting, id=f"job's {field.name}")
            for field in flat.FIELDS
            if field.name not in NOT_PROBED | UNIT_SETTINGS
        ),
    ],
)
def test_an_input_that_moves_a_total_is_printed(field, job_with):
    effective = effective_probes(field, job_with)
    assert effective, "No job in JOBS depends on this input. Add one that does."
    for report, shown in effective:
        assert is_printed(shown, paper_text(report))


@pytest.mark.parametrize(
    "shown",
    [
        *("1P", "Lot 7", "112.7", "3.7", "11.37", "Dips"),
        *("0.73 m by the stern", "0.37° to port", "1.37 m by the stern", "0.73° to starboard"),
        *("Draft forward", "7.11 m", "7.84 m", "Opening draft forward", "5.11 m", "6.48 m"),
        *("863.7 kg/m³", "737.37", "Gross in air", "1.0037", "0.37"),
    ],
)
def test_a_gauged_transfer_prints_its_inputs(gauged_transfer, shown):
    assert shown in gauged_transfer


@pytest.fixture(scope="module")
def gauged_transfer():
    ship = ships.load(ROOT / "tests/data/release-1.1.0/home/example-star.innage-ship").ship
    settings = SETTINGS | {"gauge_unit": "cm", "water_is": "innage", "transfer_density": "863.7 kg/m3"}
    settings |= {"draft_forward": "7.11 m", "draft_aft": "7.84 m", "list": "0.37 port"}
    settings |= {"opening_draft_forward": "5.11 m", "opening_draft_aft": "6.48 m", "opening_list": "0.73 starboard"}
    settings |= {"reference": "737.37 MT", "compare": "weight_air", "vef": "1.0037", "tolerance": "0.37"}
    tank = {"tank": "1P", "parcel": "Lot 7", "temperature": "30", "density": "850", "water_gauge": "3.7"}
    closing = tank | {"ullage": "112.7", "zone_bottom": "1 m", "zone_top": "11.37 m"}
    report = calculate_document(job_document(settings, [closing], [tank | {"ullage": "1100"}], ship), ParseContext())
    return paper_text(report) + str(sections.section_for(report, ()).headline.rows)
