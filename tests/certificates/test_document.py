import unicodedata

import pypdf
import pytest
from PySide6.QtGui import QFontDatabase
from support import CONVERT, HYDROMETER, TANK_HEADINGS, pdf_pages, pdf_text, python, write_csv

DETAILS = [f"--detail={label}=Some text" for label in ("Issuer", "Client", "Job", "Vessel", "Cargo", "Place", "Date")]
USUAL = {
    CONVERT: "Weight in vacuo 42,107.7820 LT",
    "aromatic --product p-xylene --temperature 31.7C --volume 35129L --density 0.8646g/mL": "34,546 L",
    f"{HYDROMETER} --reading 727kg/m3 --temperature 30C --meniscus 0.7 --correction -0.7 --volume 9m3": "740.4 kg/m³",
    "vcf --density 17.785API --commodity crude --temperature -27.7F --volume 10000bbl": "10,330.10 bbl",
    "temperature 18C": "64.4 °F",
    "units 1LT --to MT": "1.0160469088 MT",
}


@pytest.mark.parametrize(("paper", "size"), [("A4", (595, 842)), ("Letter", (612, 792))])
@pytest.mark.parametrize("command", USUAL, ids=lambda command: command.split()[0])
def test_a_usual_calculation_fits_one_page_and_rechecks(cli, command, paper, size):
    cli(f"{command} --pdf c.pdf --paper {paper} --brief", *DETAILS)
    (page,) = pdf_pages("c.pdf")
    for part in ("Calculation certificate", "DRAFT", "page 1 of 1", USUAL[command], "signature", "End of document"):
        assert part in page
    assert "Remarks" not in page and "Date of issue" not in page
    assert tuple(map(round, pypdf.PdfReader("c.pdf").pages[0].mediabox[2:])) == size
    assert "not a signature" in cli("check c.pdf").out


@pytest.mark.parametrize("name", ["<b>Ægir</b> & {{7*7}}", "Академик Губкин", "远大湖", "<img src=x>"])
def test_a_name_prints_exactly_as_typed(cli, name):
    if name == "远大湖" and not QFontDatabase.families(QFontDatabase.WritingSystem.SimplifiedChinese):
        pytest.skip("this machine has no Chinese font")
    cli(f"{CONVERT} --pdf c.pdf", *(f"--detail={label}={name}" for label in ("Vessel", "Client", "Remarks", "<i>")))
    # NFKC, because a font may draw 大 and the radical ⼤ with one glyph, which the PDF then names either way.
    assert unicodedata.normalize("NFKC", pdf_text("c.pdf")).count(name) == 4
    assert "<i>" in pdf_text("c.pdf")
    cli(f"{CONVERT} --pdf c.pdf", f"--detail=Issuer={name}")  # in bold, which a font without one strikes twice
    assert name in unicodedata.normalize("NFKC", pdf_text("c.pdf"))


def test_a_long_report_repeats_its_headings_and_its_number(cli):
    write_csv("farm.csv", [TANK_HEADINGS, *([f"T{n}x", 1000 + n, 1, 20, 0.85, 0.1] for n in range(70))])
    number = cli("cargo farm.csv --commodity crude --issue --pdf c.pdf --json").objects[0]["certificate"]
    pages = pdf_pages("c.pdf")
    assert all(number in page and f"page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    assert "Tanks (continued)" in pages[1] and "Free water" in pages[1] and "DRAFT" not in pages[0]
    assert all(" ".join(pages).count(f"T{n}x ") == 2 for n in range(1, 70))
    assert pages[1].count("Total 72,415.000") == 2 and "signature and date" in pages[1] and "T1x" in pages[0]
    cli("check c.pdf")


def test_a_comma_certificate_rechecks_on_a_point_machine(cli):
    cli("aromatic --product px --temperature 31,7C --volume 35.129L --decimal-mark comma --pdf c.pdf")
    assert all(part in pdf_text("c.pdf") for part in ("34 546 L", "mark is a comma"))
    cli("check c.pdf")


def test_an_impure_product_rechecks_on_a_machine_that_never_saw_it(cli, home):
    cli("product add Cut", *(f"--point={t}C={880 - t + t * t / 1000}kg/m3" for t in (10, 20, 30, 40)))
    assert (
        cli("aromatic --product cut --temperature 30C --pdf c.pdf --json").values[0]["vcf"] == f"{850.9 / 865.225:.5f}"
    )
    assert all(part in pdf_text("c.pdf") for part in ("Measurements of Cut", "841.6", "a = 880", "b = −1"))
    assert "40.0 °C" in cli("aromatic --product Cut --temperature 41C", status=2).err
    cli("product remove Cut")
    cli("aromatic --product Cut --temperature 30C", status=2)
    cli("check c.pdf")


def test_a_pdf_needs_no_display_and_no_printer():
    script = (
        "import sys; from innage.cli.main import run; print(run(sys.argv[1:]), 'PySide6.QtPrintSupport' in sys.modules)"
    )
    done = python("-c", script, *CONVERT.split(), "--pdf", "c.pdf", DISPLAY=None, QT_QPA_PLATFORM=None)
    assert done.stdout.endswith("0 False\n") and "42,107.7820" in pdf_text("c.pdf")
