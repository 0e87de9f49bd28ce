"""The letter of protest, the VEF record and the voyage analysis are certificates like any other."""

import json

import pytest
from support import pdf_pages, pdf_text, write_csv

SHEET = [["Tank", "Grade", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"], ["1P", "Gasoil", 1000, 15, 850]]
PROTEST = "cargo in.csv --reference 860MT --compare weight_vacuo --document protest"
DOCUMENTS = {
    "Letter of protest": PROTEST,
    "VEF record": "vef v.csv --ship Star --operation load",
    "Voyage analysis": "voyage --bill-of-lading 100MT --obq 0 --sailing 101MT --arrival 100MT --rob 1MT --outturn 98MT",
}


@pytest.fixture(autouse=True)
def files(home):
    write_csv("in.csv", SHEET)
    write_csv("v.csv", [["Voyage", "Ship", "Shore"], *([f"<b>{n}</b>", 1001 * n, 1000 * n] for n in range(10, 30))])


@pytest.mark.parametrize("title", DOCUMENTS)
def test_each_is_numbered_kept_corrected_and_rechecked(cli, laptop, title):
    first = cli(DOCUMENTS[title], "--issue", "--pdf=a.pdf", "--json").objects[0]["certificate"]
    signed = pdf_pages("a.pdf")[0]
    assert f"{title} No. {first}" in signed and "Inspector" in signed
    cli(DOCUMENTS[title], "--issue", "--pdf=b.pdf", f"--corrects={first}", "--reason=Misread")
    assert f"supersedes No. {first}" in pdf_text("b.pdf") and "DO NOT RELY" in cli("check a.pdf").out
    assert len(cli("register list").out.splitlines()) == 2 and first in cli("register show", first).out
    laptop("other")
    assert json.loads(cli("check b.pdf --json").out)["faults"] == []


def test_a_letter_says_all_that_it_must_on_one_page(cli):
    details = ["Issuer=Harbour Inspection", "to=The Master", "Vessel=<b>=1+1</b>", "Other figure from=Bill of lading"]
    cli(PROTEST, "--vef=0.9950", "--pdf=p.pdf", *(f"--detail={each}" for each in details))
    (page,) = pdf_pages("p.pdf")
    for words in (
        "To The Master",
        "Dear Sir or Madam, Subject: Difference in the quantity of cargo",
        "Yours faithfully, for Harbour Inspection",
        "Cargo Gasoil",
        "<b>=1+1</b>",
        "Gross weight in vacuo MT Our figure 850.0000 Other figure 860",
        "Source of the other figure: Bill of lading",
        "Our figure is 10.0000 MT, or 1.163 %, less than the other.",
        "factor it is 5.7286 MT, or 0.666 %, less.",  # 850 / 0.995 is 854.2714
        "We reserve all their rights",
        "Received, without prejudice",
        "Receiver's remarks",
    ):
        assert words in page
    assert "Difference: -10.0000 MT" in cli("check p.pdf").out
    cli(PROTEST, "--pdf=p.pdf", "--detail=Wording=We hold you liable.")
    assert "We hold you liable." in pdf_text("p.pdf") and "We reserve" not in pdf_text("p.pdf")


def test_a_letter_needs_one_difference(cli):
    assert "--reference" in cli("cargo in.csv --document protest --pdf p.pdf", status=2).err
    assert "--pdf" in cli(PROTEST, status=2).err
    assert "within the tolerance" in cli(PROTEST, "--pdf=p.pdf", "--tolerance=2").err


def test_a_record_lists_every_voyage_as_text_above_the_signatures(cli):
    cli(DOCUMENTS["VEF record"], "--pdf=v.pdf")
    page = pdf_pages("v.pdf")[0]
    assert "<b>29</b> 29,029 29,000 1.00100 Qualifies" in page and "ship / shore" in page


def test_a_letter_gives_the_true_base_and_direction_of_our_figure(cli):
    write_csv("rob.csv", [SHEET[0], ["1P", "Gasoil", 10, 15, 850], ["2P", "Gasoil", 0, "", ""]])
    cli("cargo rob.csv --opening in.csv --reference 6100bbl --compare gsv --document protest --pdf p.pdf")
    assert "(GSV) at 60 °F of 1 tank, delivered: opening less closing" in pdf_text("p.pdf")
