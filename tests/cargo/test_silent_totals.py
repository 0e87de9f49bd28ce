"""No input changes a total without a warning. At 15 °C a weight in vacuo is the volume times the density."""

import json
from pathlib import Path

import pytest
from support import EXAMPLES, pdf_text

UNITS = {"base": "15C", "volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3", "commodity": "crude"}


def tank(name, tov, **cells):
    return {"tank": name, "tov": tov, "temperature": "15", "density": "800", **cells}


def write_job(name, tanks, opening=(), parcels=None, **settings):
    job = {"format": "innage-job", "version": 2, "decimal_mark": "point", "products": {}, "details": {}}
    job |= {"notes": [], "opening_notes": [], "parcels": parcels or {}, "settings": UNITS | settings}
    Path(name).write_text(json.dumps(job | {"tanks": list(tanks), "opening": list(opening)}))
    return name


def warnings_of(cli, job):
    return cli("cargo --json", job).objects[0]["warnings"]


@pytest.mark.parametrize(
    ("given", "key"), [({"sediment": "1"}, "nsv"), ({"vcf": "0.99"}, "gsv")], ids=["sediment", "typed VCF"]
)
@pytest.mark.parametrize("whose", ["job", "parcel"])
def test_the_closing_jobs_figure_does_not_reach_the_opening_tanks(cli, given, key, whose):
    write_job("o.innage", [tank("1", "1000", parcel="A")])
    settings = given if whose == "job" else {"parcels": {"A": given}}
    write_job("c.innage", [tank("1", "3000", parcel="A")], **settings)
    (totals,) = cli("cargo c.innage --opening o.innage --json").values
    assert (totals[f"opening_{key}"], totals[key]) == ("1000.000", "2970.000")


def test_a_flag_reaches_both_jobs(cli):
    write_job("o.innage", [tank("1", "1000")])
    write_job("c.innage", [tank("1", "3000")])
    (totals,) = cli("cargo c.innage --opening o.innage --sediment 1 --json").values
    assert (totals["opening_nsv"], totals["nsv"]) == ("990.000", "2970.000")


@pytest.mark.parametrize(
    ("opening", "closing", "words"),
    [({}, {"density_in": "air"}, "in air on one sheet"), ({"water_is": "innage"}, {"water_is": "ullage"}, "are dips")],
)
def test_two_jobs_that_read_their_figures_differently_are_refused(cli, opening, closing, words):
    write_job("o.innage", [tank("1", "1000")], **opening)
    write_job("c.innage", [tank("1", "3000")], **closing)
    assert words in cli("cargo c.innage --opening o.innage", status=2).err


@pytest.mark.parametrize("tov", ["500", "+500", "+ 500", "５００", "5e2"])
def test_a_tank_without_a_parcel_is_weighed_however_its_volume_is_written(cli, tov):
    opening = [tank("1", "100", parcel="A"), tank("2", "100", parcel="B"), tank("3", "empty")]
    closing = [tank("1", "200", parcel="A"), tank("2", "200", parcel="B"), tank("3", tov)]
    (totals,) = cli("cargo --json", write_job("j.innage", closing, opening)).values
    assert totals["transferred_weight_vacuo"] == "560.0000"


@pytest.mark.parametrize(
    ("cells", "correction"),
    [({"roof_volume": "-80"}, "roof"), ({"roof_weight": "60 MT"}, "roof"), ({"tank_factor": "1.0004"}, "shell")],
)
@pytest.mark.parametrize("sheet", ["opening", "closing"])
def test_a_correction_on_one_sheet_only_gets_a_warning(cli, cells, correction, sheet):
    sheets = {"opening": [tank("T1", "9000")], "closing": [tank("t1", "4000")]}
    sheets[sheet][0] |= cells
    (warning,) = warnings_of(cli, write_job("j.innage", sheets["closing"], sheets["opening"]))
    assert f"A {correction} correction is given on the {sheet} sheet only" in warning


@pytest.mark.parametrize("closing", [tank("T1", "4000", roof_volume="-80"), tank("T1", "empty")])
def test_a_roof_on_both_sheets_or_over_an_empty_tank_gets_no_warning(cli, closing):
    assert warnings_of(cli, write_job("j.innage", [closing], [tank("T1", "9000", roof_volume="-80")])) == []


def test_a_parcel_is_one_parcel_however_it_is_spelt(cli):
    tanks = [
        tank("1", "10", parcel="Gasoil", sediment="0.1"),
        tank("2", "10", parcel="Gasoil", sediment="0.1"),
        tank("3", "10", parcel="gasoil", temperature="59"),
    ]
    assert warnings_of(cli, write_job("j.innage", tanks, commodity="products")) == [
        "Tank 3: The temperature is more than 25 °C from the rest of the parcel. Check it, and its unit.",
        "No S&W is given, so none is deducted, for: 3.",
    ]


@pytest.mark.parametrize("again", ["1p", "1 PORT", "No. 1 P"])
def test_a_tank_listed_under_two_spellings_gets_a_warning(cli, again):
    (warning,) = warnings_of(cli, write_job("j.innage", [tank("1P", "10"), tank(again, "20")]))
    assert warning.startswith("These tanks are listed more than once")


def test_a_tank_spelt_differently_on_the_two_sheets_is_on_both(cli):
    assert warnings_of(cli, write_job("j.innage", [tank("1P", "20")], [tank("1 Port", "10")])) == []


def test_a_tank_without_a_name_is_not_taken_for_tank_1(cli):
    assert warnings_of(cli, write_job("j.innage", [tank("", "10"), tank("1", "20")])) == []


@pytest.mark.parametrize("word", ["air", "vacuo"])
def test_insulated_takes_only_yes_or_no(cli, word):
    job = write_job("j.innage", [tank("1", "10", shell_reference="15", ambient="10", insulated=word)])
    assert f'Insulated "{word}" must be one of: no, yes' in cli("cargo", job, status=2).err


@pytest.mark.parametrize(("setting", "label"), [({"density": "860 kg/m3"}, "density"), ({"sediment": "2"}, "S&W")])
def test_a_figure_that_no_tank_uses_gets_a_warning(cli, setting, label):
    (warning,) = warnings_of(cli, write_job("j.innage", [tank("1", "10", sediment="1")], **setting))
    assert warning.startswith(f"The {label} that is given for all tanks is not used")


def test_the_sheets_own_figure_is_compared_with_a_rounded_figure(cli):
    """1,000 m³ is 6,289.81 bbl."""
    job = write_job("j.innage", [tank("1", "1000", theirs="gov=6000.00 bbl")])
    assert warnings_of(cli, job) == ["Tank 1: The sheet's GOV is 6000.00 bbl, but ours is 6289.81."]


def vef_for(cli, ship, vessel, status):
    return cli("vef --operation load", EXAMPLES / "voyages.csv", "--ship", ship, "--detail", vessel, status=status)


@pytest.mark.parametrize("vessel", ["Nordic Star II", "Star", "New Nordic Star", "Nordic Star 2"])
def test_a_ship_with_a_similar_name_is_another_ship(cli, vessel):
    assert "different ships" in vef_for(cli, "Nordic Star", f"Vessel={vessel}", status=2).err


@pytest.mark.parametrize("vessel", ["MT Nordic Star", "M/T NORDIC STAR", 'M.V. "Nordic Star"'])
def test_a_prefix_does_not_make_another_ship(cli, vessel):
    assert "1.0012" in vef_for(cli, "Nordic Star", f"Vessel={vessel}", status=0).out


def test_advice_on_a_calculators_number_stays_off_the_paper(cli):
    printed = cli("convert --density 58.61API --quantity 361,901bbl --to LT --decimal-mark point --issue --pdf c.pdf")
    assert "was read as 361901" in printed.out
    assert "Warning" not in pdf_text("c.pdf")


def test_advice_on_a_tank_stays_off_the_paper_but_a_qualification_does_not(cli):
    tanks = [tank("1", "1,901", parcel="A", sediment="1"), tank("2", "10", parcel="A"), tank("3", "10", parcel="B")]
    job = write_job("j.innage", tanks, parcels={"B": {"reference": "1,000 MT", "compare": "weight_air"}})
    printed = cli("cargo --pdf c.pdf", job)
    assert printed.out.count("was read as") == 2
    assert "was read as" not in pdf_text("c.pdf")
    assert "No S&W is given" in pdf_text("c.pdf")


def test_a_refused_command_writes_no_file(cli):
    cli("cargo --reason x --output out.csv", write_job("j.innage", [tank("1", "10")]), status=2)
    assert not Path("out.csv").exists()
