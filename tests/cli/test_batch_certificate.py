import json
from pathlib import Path

import pytest
from support import pdf_text, write_csv

from innage.certificates.register import Register

# ASTM D1555M, Examples 1 and 2: 34,546 L at 15 °C, and 29,869 kg in vacuo.
COMMAND = "batch aromatic cars.csv --product p-xylene --density 0.8646g/mL"
HEADINGS = ["sample", "temperature (C)", "volume (L)"]
CARS = [["Car 1", "31.7", "35129"], ["Car 2", "31.7", "35129"]]


def test_the_paper_names_the_rows_and_totals_them(cli):
    write_csv("cars.csv", [HEADINGS, *CARS])
    cli(COMMAND, "--pdf", "log.pdf", "--detail", "Client=Example Chemicals")
    assert all(text in pdf_text("log.pdf") for text in ("Car 2", "69,092", "59,738", "Example Chemicals"))
    assert "checks" in cli("check log.pdf").out


def test_a_paper_does_not_change_the_printed_rows(cli):
    write_csv("cars.csv", [HEADINGS, *CARS])
    assert cli(COMMAND, "--issue").out == cli(COMMAND).out


def test_an_issued_log_is_shown_and_corrected_like_any_certificate(cli):
    write_csv("cars.csv", [HEADINGS, *CARS])
    cli(COMMAND, "--issue")
    (first,) = Register().search("")
    assert "69,092 L" in cli(f"register show {first.number}").out
    cli(COMMAND, "--issue", "--corrects", first.number, "--reason", "Wrong client")
    assert json.loads(cli(f"register show {first.number} --json").out)["superseded_by"]


def test_a_file_with_decimal_commas_keeps_its_meaning(cli):
    write_csv(
        "cars.csv", [["sample", "temperature (C)", "volume (m3)"], ["A", "31,7", "35,129"], ["B", "15", "1,5"]], ";"
    )
    cli(COMMAND, "--pdf", "log.pdf")
    assert "36.629" in pdf_text("log.pdf")


@pytest.mark.parametrize(
    ("row", "message"),
    [(["Car 3", "500", "100"], 'Row 4 (Car 3): temperature "500 C"'), (["Total", "31.7", "70258"], "Row 4 (Total)")],
)
def test_a_failed_row_or_a_total_refuses_the_paper(cli, row, message):
    write_csv("cars.csv", [HEADINGS, *CARS, row])
    assert message in cli(COMMAND, "--pdf", "log.pdf", "--issue", status=2).err
    assert not Path("log.pdf").exists() and not Register().search("")


def test_an_unlabelled_total_is_pointed_out(cli):
    write_csv("cars.csv", [HEADINGS, *CARS, ["", "31.7", "70258"]])
    assert "is the sum of the others" in cli(COMMAND, "--pdf", "log.pdf").err


def test_more_than_a_thousand_rows_refuse_the_paper(cli):
    write_csv("cars.csv", [HEADINGS, *[CARS[0]] * 1001])
    assert "at most 1,000 rows" in cli(COMMAND, "--pdf", "log.pdf", status=2).err


def test_the_paper_does_not_overwrite_the_spreadsheet(cli):
    write_csv("cars.csv", [HEADINGS, *CARS])
    cli(COMMAND, "--pdf", "cars.csv", status=2)
    assert "Car 1" in Path("cars.csv").read_text()
