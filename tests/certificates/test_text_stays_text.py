"""A name that looks like markup or a formula stays text, on paper and in a workbook."""

from pathlib import Path

import openpyxl
from support import EXAMPLES, pdf_text, write_csv

NAME = "<b>=1+1</b>"
FORMULA = "=1+1"


def formulas(path):
    return [
        cell.value for sheet in openpyxl.load_workbook(path) for row in sheet for cell in row if cell.data_type == "f"
    ]


def test_a_parcel_a_ship_a_product_and_a_protest(cli):
    for name in (NAME, FORMULA):
        cli("capacity import --stern positive --port positive", name, EXAMPLES / "example-star")
        cli("product add --dcf 0.0009kg/L/C", name)
        write_csv(
            "in.csv", [["Tank", "Grade", "Ullage (cm)", "Temp (C)", "Density @15C (kg/m3)"], ["1P", name, 150, 20, 845]]
        )
        cargo = [
            "cargo in.csv --trim 0 --list 0 --density-in air --reference 900MT --compare weight_air",
            "--tables",
            name,
        ]
        cli(*cargo, "--pdf=report.pdf", "--output=report.xlsx")
        assert f"Capacity tables {name}" in pdf_text("report.pdf") and f"{name} Gross (GSV)" in pdf_text("report.pdf")
        details = [f"--detail={label}={name}" for label in ("Vessel", "To", "Wording", "Other figure from")]
        cli(*cargo, "--document=protest", "--issue", "--pdf=letter.pdf", *details)
        assert pdf_text("letter.pdf").count(name) == 5  # and as its cargo
        cli("register list --output list.xlsx")
        assert formulas("report.xlsx") == formulas("list.xlsx") == []
        assert name in [cell.value for row in openpyxl.load_workbook("list.xlsx").active for cell in row]
        cli(*cargo, "--output=report.csv")
    assert f",'{FORMULA}," in Path("report.csv").read_text(encoding="utf-8-sig")
