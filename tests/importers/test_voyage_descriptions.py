"""A voyage keeps its date, port and cargo."""

from support import write_csv

from innage.calculators import vef
from innage.storage import voyage_history
from innage.worksheet import voyages
from innage.worksheet.fields import ParseContext


def kept(cli, *rows):
    write_csv("voyages.csv", rows)
    cli("vef voyages.csv --ship Star --operation load --keep")
    return voyage_history.get({"ship": "Star", "operation": "load"})["voyages"]


def test_they_are_imported_and_kept(cli):
    headings = ["Voyage", "B/L date", "Load port", "Grade", "Ship", "Shore"]
    assert kept(cli, headings, [7, "4 Mar 2026", "Sines", "Jet", 1001, 1000]) == "7|1001||1000||4 Mar 2026|Sines|Jet"


def test_a_second_column_of_ports_raises_no_question(cli):
    headings = ["Voyage", "Port", "Terminal name", "Ship", "Shore"]
    assert kept(cli, headings, [7, "Sines", "East", 1001, 1000]) == "7|1001||1000|||Sines|"


def test_a_column_of_quantities_is_not_the_cargo(cli):
    assert kept(cli, ["Voyage", "Cargo", "Ship", "Shore"], [7, 995, 1001, 1000]) == "7|1001||1000|"


def test_a_line_of_five_cells_stays_as_it_is():
    assert voyages.text_of(voyages.rows_of("7|1001||1000|")) == "7|1001||1000|"


def test_the_record_has_only_the_columns_that_are_filled_in():
    (table,) = vef.CALCULATOR.calculate({"voyages": "7|1001||1000|||Sines|"}, ParseContext()).tables
    assert table.headings == ("Voyage", "Port", "Ship", "Shore", "Ratio", "Outcome")
    assert table.rows[0][:3] == ("7", "Sines", 1001)
