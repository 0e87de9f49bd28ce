"""Importing a capacity table by selecting its rows and saying what its columns are."""

from decimal import Decimal
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from support import write_csv
from tables import box, box_in_another_language, gauge

from innage.viewmodels.capacity_import import CapacityImportModel, OpenedFile
from innage.viewmodels.notice import Severity
from innage.worksheet.fields import ParseContext


def open_import(path, name="S"):
    def check():
        model.check()
        model.show_check()

    model = CapacityImportModel(ParseContext(), OpenedFile.read(Path(path))._replace(suggested_name=name))
    model.check_needed.connect(check)
    check()
    return model


def point(model, rows, *columns):
    pointing = model.start_pointing()
    pointing.choose_rows(rows)
    for position, (field, unit, *at) in enumerate(columns):
        pointing.choose_field(position, field)
        pointing.choose_unit(position, unit)
        pointing.type_trim_or_list(position, "".join(at))
    model.use_pointing(pointing)


def tov(cli, *more):
    return Decimal(gauge(cli, "--ullage 1m", *more)["tov"])


def point_at_the_box(model, unit="m3"):
    point(model, (3, 103), ("", ""), ("ullage", "mm"), ("volume", unit))


def test_a_table_in_an_unknown_language_is_imported(cli):
    model = open_import(box_in_another_language())
    assert not model.is_ready
    point_at_the_box(model)
    model.save()
    assert tov(cli) == 900


def test_imperial_gallons_can_be_chosen():
    model = open_import(box_in_another_language())
    point_at_the_box(model, "imp-gal")
    table = model.tables[0].built.table
    assert (table.unit, table.cell(0, 0)) == ("L", Decimal("4546.09"))


def test_two_columns_make_one_gauge(cli):
    rows = [[cm // 100, cm % 100, 1000 - cm] for cm in range(0, 1001, 25)]
    model = open_import(write_csv("1P.csv", [["Mita", "Sentimita", "Ujazo"], *rows]))
    point(model, (2, 42), ("ullage", "m"), ("part", "cm"), ("volume", "m3"))
    model.save()
    assert tov(cli) == 900


def test_each_column_of_volumes_is_given_its_trim(cli):
    rows = [[cm, 1000 - cm, 1010 - cm] for cm in range(0, 1001, 25)]
    model = open_import(write_csv("1P.csv", [["Nafasi", "Sawa", "Nyuma"], *rows]))
    point(model, (2, 42), ("ullage", "cm"), ("volume", "m3", "even keel"), ("volume", "m3", "2 m stern"))
    model.save()
    assert tov(cli, "--trim", "1 m stern") == 905


def test_the_columns_are_remembered_for_the_layout():
    first = open_import(box_in_another_language())
    point_at_the_box(first)
    first.save()
    second = open_import(box_in_another_language("2P.csv"), "Moon")
    assert second.is_ready
    assert "earlier answers" in second.notice.text


def test_remembered_columns_can_be_forgotten():
    first = open_import(box_in_another_language())
    point_at_the_box(first)
    first.save()
    open_import(box_in_another_language()).forget_answers()
    assert not open_import(box_in_another_language()).is_ready


def test_a_sheet_without_a_table_can_still_be_pointed_at():
    model = open_import(write_csv("notes.csv", [["Only"], ["words"]]))
    pointing = model.start_pointing()
    assert (model.tables, model.notice.severity) == ([], Severity.ERROR)
    assert (pointing.cells.text(1, 0), pointing.is_complete) == ("words", False)


def test_it_starts_with_the_table_as_it_was_read():
    pointing = open_import(box()).start_pointing()
    assert (pointing.rows, pointing.choice(0)[:2], pointing.choice(1)[:2]) == (
        (2, 102),
        ("ullage", "mm"),
        ("volume", "m3"),
    )


def test_a_tank_keeps_its_new_name_after_pointing():
    model = open_import(box())
    model.edit_table(0, "Slop", is_wanted=True)
    model.use_pointing(model.start_pointing())
    assert model.tables[0].tank == "Slop"


def test_a_volume_takes_the_unit_of_the_volume_on_its_left():
    pointing = open_import(box()).start_pointing()
    pointing.choose_field(2, "volume")
    assert pointing.choice(2).unit == "m3"


def test_a_unit_that_does_not_suit_the_new_field_is_dropped():
    pointing = open_import(box()).start_pointing()
    pointing.choose_field(0, "volume")
    assert pointing.choice(0).unit == ""


@pytest.mark.parametrize("at", ["", "1.5"])
def test_a_correction_needs_a_trim_or_a_list_with_its_side(at):
    pointing = open_import(box()).start_pointing()
    pointing.choose_field(1, "correction")
    pointing.type_trim_or_list(1, at)
    assert not pointing.is_complete
    assert "column 2" in pointing.notice.text.lower()


def test_a_cell_in_imperial_gallons_is_edited_in_imperial_gallons():
    model = open_import(box_in_another_language())
    point_at_the_box(model, "imp-gal")
    model.cells.setData(model.cells.index(0, 1), "1001")
    model.check()
    assert model.tables[0].built.table.cell(0, 0) == Decimal("4550.63609")


def test_it_starts_at_the_selected_table_if_that_has_other_headings():
    first = [["Tank: 1P"], ["Ullage (mm)", "Volume (m3)"], *([mm, 100 - mm] for mm in range(20))]
    second = [["Tank: 2P"], ["Sounding (cm)", "Litres"], *([cm, 10 * cm] for cm in range(10))]
    model = open_import(write_csv("book.csv", first + second))
    model.select(1)
    assert model.start_pointing().rows == (25, 34)


@pytest.mark.parametrize(
    ("field", "unit", "heading"),
    [("volume", "m3", "m³"), ("volume", "imp-gal", "imperial gallons"), ("increment", "m3", "as in the file")],
)
def test_the_preview_names_the_unit_that_the_cells_are_written_in(field, unit, heading):
    model = open_import(write_csv("1P.csv", [["Kina", "Ujazo"], *([cm, 5 + cm] for cm in range(20))]))
    point(model, (2, 21), ("innage", "cm"), (field, unit))
    assert model.cells.headerData(1, Qt.Orientation.Horizontal) == f"Volume\n{heading}"


def test_a_gauge_that_was_joined_from_two_columns_can_be_edited():
    rows = [[cm // 100, cm % 100, 1000 - cm] for cm in range(0, 1001, 25)]
    model = open_import(write_csv("1P.csv", [["Mita", "Sentimita", "Ujazo"], *rows]))
    point(model, (2, 42), ("ullage", "m"), ("part", "cm"), ("volume", "m3"))
    model.cells.setData(model.cells.index(1, 0), "26")
    model.check()
    assert model.tables[0].built.table.gauge_at(1) == 26
