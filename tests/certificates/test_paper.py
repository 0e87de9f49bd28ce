"""What is on the page that is signed, and what is not."""

from pathlib import Path

import pypdf
import pytest
from PySide6.QtGui import QFont, QFontDatabase, QRawFont
from support import CONVERT, EXAMPLES, TANK_HEADINGS, TANK_TOTALS, TANKS, pdf_pages, pdf_text, write_csv

JOB = ("Issuer", "Address", "Client", "Job", "Vessel", "Voyage", "Cargo", "Place", "Stage", "Date", "Time", "Remarks")
DETAILS = [f"--detail={label}=Some text" for label in JOB]
SIGNING = [f"--signatory={role}=A name" for role in ("Inspector", "Chief Officer", "Terminal", "Receiver")]
CARGO = "cargo s.csv --commodity products --pdf c.pdf"
CRUDE = "hydrometer --reading 36.6API --temperature 80F --commodity crude --instrument digital --volume 12000bbl"


def largest(path):
    """Return the figures that are printed in the largest font on the first page."""
    seen = []
    pypdf.PdfReader(path).pages[0].extract_text(visitor_text=lambda text, cm, tm, font, size: seen.append((size, text)))
    seen = [(size, text.strip()) for size, text in seen if any(letter.isdigit() for letter in text)]
    return [text for size, text in seen if size == max(seen)[0]]


def test_a_calculator_opens_with_its_answer_and_sets_its_inputs(cli):
    (values,) = cli(f"{CRUDE} --pdf c.pdf --json").values
    assert largest("c.pdf") == ["35.0", f"{float(values['standard_volume']):,.2f}"]
    page, appendix = pdf_pages("c.pdf")
    assert all(text in page for text in ("36.6 API", "80 °F", "12000 bbl"))
    assert page.index("35.0") < page.index("12000 bbl") < page.index("signature and") and "Appendix" in appendix


def test_a_cargo_opens_with_its_answer_and_not_the_comparison(cli):
    write_csv("s.csv", [TANK_HEADINGS, *TANKS])
    cli(f"{CARGO} --reference 2100.0MT --compare weight_air")
    assert largest("c.pdf")[:3] == ["2,793.870", "2,117.9348", "2,793.120"]
    page = pdf_pages("c.pdf")[0]
    assert page.index("2,117.9348") < page.index("2,100.0 17.9348") < page.index("exceeds the tolerance")
    assert "2,120.9677 MT in vacuo" in page


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_twenty_tanks_of_two_parcels_share_a_page_with_four_signatures(cli, paper):
    rows = [[f"T{n}x", 11000 + n, 12.5, 20, 0.85, 0.1, "Gasoil" if n % 2 else "Jet A-1"] for n in range(20)]
    write_csv("s.csv", [[*TANK_HEADINGS, "Grade"], *rows, ["Total", 1]])
    cli(f"{CARGO} --paper {paper} --issue", *DETAILS, *SIGNING)
    signed, *rest = pdf_pages("c.pdf")
    assert all(f"T{n}x " in signed for n in range(20)) and signed.count("signature and date") == 4
    assert all(text in signed for text in ("54B", "Warning:", "Total Gasoil", "Chief Officer", "Stage", "Voyage"))
    assert "Appendix: working" in rest[0] and "End of document" in rest[-1]
    cli(f"{CARGO} --paper {paper} --brief", *DETAILS, *SIGNING)
    (page,) = pdf_pages("c.pdf")
    assert "Appendix" not in page and "End of document" in page
    cli("check c.pdf")


def test_brief_never_leaves_a_tank_out(cli):
    write_csv("s.csv", [TANK_HEADINGS, *([f"T{n}x", 1000, 0, 20, 0.85, 0] for n in range(70))])
    cli(f"{CARGO} --brief")
    text = pdf_text("c.pdf")
    assert all(f"T{n}x " in text for n in range(70)) and "Appendix" not in text


def test_what_says_nothing_is_left_out(cli):
    write_csv("s.csv", [TANK_HEADINGS, *TANKS[:2]])
    cli(CARGO)
    page = pdf_text("c.pdf")
    assert not any(word in page for word in ("Net", "NSV", "S&W", "Free water", "TCV", "D1555M", "bbl", " LT"))
    cli("cargo s.csv --commodity toluene --pdf c.pdf")
    assert "but the VCF is unrounded" in pdf_text("c.pdf")


def test_the_units_that_were_chosen_lead_the_paper_the_verdict_and_the_register(cli):
    write_csv("s.csv", [TANK_HEADINGS, *TANKS])
    (values,) = cli(f"{CARGO} --issue --json --print-units bbl,LT-vacuo,MT-air").values
    barrels, tons = f"{float(values['gsv_bbl']):,.2f}", f"{float(values['weight_vacuo_lt']):,.4f}"
    assert float(values["weight_vacuo_lt"]) == pytest.approx(float(TANK_TOTALS["weight_vacuo"]) / 1.0160469, abs=0.02)
    assert largest("c.pdf")[:2] == [barrels, tons]
    assert "MT in vacuo" not in pdf_text("c.pdf") and pdf_text("c.pdf").count(barrels) == 3  # under the tanks too
    assert all(text in cli("check c.pdf").out for text in (f"{barrels} bbl", f"{tons} LT", "2,117.9348 MT"))
    cli("register list --output r.csv")
    assert f"Cargo quantity,,,,{values['weight_vacuo_lt']},LT in vacuo" in Path("r.csv").read_text("utf-8")


def test_a_print_unit_must_say_whether_it_is_in_air(cli):
    write_csv("s.csv", [TANK_HEADINGS, *TANKS])
    assert "MT-air" in cli(f"{CARGO} --print-units MT", status=2).err


def test_a_transfer_opens_with_what_was_moved(cli):
    write_csv("s.csv", [TANK_HEADINGS, ["1", 100, 0, 15, 0.85, 0]])
    write_csv("o.csv", [TANK_HEADINGS, ["1", 1100, 0, 15, 0.85, 0]])
    cli(f"{CARGO} --opening o.csv --print-units MT-vacuo")
    assert largest("c.pdf") == ["1,000.000", "850.0000"] and "Delivered, gross" in pdf_text("c.pdf")


def test_the_gauges_are_on_the_page_that_is_signed(cli):
    cli("capacity import Star", EXAMPLES / "example-star")
    flags = "--tables Star --volume-unit m3 --draft-forward 7.1m --draft-aft 7.85m --list 0 --pdf c.pdf --brief"
    cli(f"cargo {flags}", EXAMPLES / "gauges.csv")
    (page,) = pdf_pages("c.pdf")
    assert all(text in page for text in ("Corrected ullage", "112.5", "0.75 m by the stern", "Capacity tables"))


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_twenty_gauged_tanks_with_water_and_sediment_still_fit(cli, paper):
    for n in range(20):
        write_csv("t.csv", [["Ullage (mm)", "Volume (bbl)"], *([u, (25000 - u) * 5] for u in range(0, 25001, 500))])
        cli(f"capacity import Big t.csv --tank {n + 1}P --reference-height 25m")
    headings = ["Tank", "Ullage (mm)", "Water dip (mm)", "Temp (F)", "API", "S&W %"]
    write_csv("s.csv", [headings, *([f"{n + 1}P", 1234, 55, 100.5, 33.4, 0.125] for n in range(20))])
    flags = f"--commodity crude --tables Big --volume-unit bbl --trim 0 --list 0 --paper {paper} --pdf c.pdf --brief"
    cli(f"cargo s.csv {flags}", *DETAILS, *SIGNING)
    (page,) = pdf_pages("c.pdf")
    assert "20P 1,234" in page and "2,376,600.00" in page  # 20 × (25,000 − 1,234) × 5


def test_a_signatory_follows_the_inspector(cli):
    cli(f"{CONVERT} --pdf c.pdf --detail Inspector=First", "--signatory=Chief Officer=<b>Second")
    assert "Inspector First signature and date Chief Officer <b>Second signature" in pdf_text("c.pdf")


def test_a_surveyor_signs_first(cli):
    cli(f"{CONVERT} --pdf c.pdf --signatory Master= --signatory Surveyor=First")
    assert "Surveyor First signature and date Master signature" in pdf_text("c.pdf")


def test_a_fifth_signatory_is_refused(cli):
    assert "at most 4" in cli(f"{CONVERT} --pdf c.pdf --signatory Master=", *SIGNING, status=2).err


def test_a_signatory_without_an_equals_sign_is_refused(cli):
    assert "ROLE=NAME" in cli(f"{CONVERT} --pdf c.pdf --signatory Master", status=2).err


def test_a_letter_that_no_font_has_is_warned_of(cli):
    fonts = [QRawFont.fromFont(QFont(family)) for family in QFontDatabase.families()]
    hieroglyph = 0x13000
    chinese = ord("远")
    if any(font.supportsCharacter(hieroglyph) for font in fonts):
        pytest.skip("this machine has a font even for hieroglyphs")
    assert "U+13000" in cli(f"{CONVERT} --pdf c.pdf --detail Vessel=Star\U00013000").err
    borrowed = chr(chinese) if any(font.supportsCharacter(chinese) for font in fonts) else ""  # not in our font
    assert cli(f"{CONVERT} --pdf c.pdf --detail Vessel=Ægir{borrowed}Губкин").err == ""
