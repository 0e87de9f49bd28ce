from pathlib import Path

import pytest
from support import write_csv
from tables import ULLAGES, box, box_by_trim, trim_in_mm

from innage.storage import ship_library
from innage.viewmodels.capacity_import import CapacityImportModel, OpenedFile
from innage.viewmodels.notice import Notice, Severity
from innage.worksheet.fields import ParseContext


def check(model):
    model.check()
    model.show_check()


def open_import(path, name="Star"):
    model = CapacityImportModel(ParseContext(), OpenedFile.read(Path(path)))
    model.check_needed.connect(lambda: check(model))
    check(model)
    model.set_name(name)
    return model


@pytest.fixture
def folder():
    """Write a plain table for tank 1P, and one for 2P that does not say which sign of trim is by the stern."""
    Path("Moon").mkdir()
    box("Moon/1P.csv")
    box_by_trim("Moon/2P.csv")
    return Path("Moon")


def test_a_folder_suggests_the_ships_name(folder):
    assert OpenedFile.read(folder).suggested_name == "Moon"


def test_the_vessel_of_the_job_is_offered_before_the_name_of_the_folder(folder):
    assert CapacityImportModel(ParseContext(), OpenedFile.read(folder), "MT Star").name == "MT Star"


def test_the_vessel_is_not_offered_if_the_library_has_its_tables(cli, folder):
    cli(f"capacity import Star {box()}")
    assert CapacityImportModel(ParseContext(), OpenedFile.read(folder), "Star").name == "Moon"


def test_a_file_suggests_no_name():
    assert OpenedFile.read(Path(box())).suggested_name == ""


def test_it_is_not_ready_without_a_name():
    model = open_import(box(), name=" ")
    assert (model.is_ready, model.notice.severity) == (False, Severity.PROMPT)


def test_a_plain_table_is_ready():
    model = open_import(box())
    assert (model.is_ready, model.notice) == (True, Notice("Star will have 1 tank."))


def test_a_question_selects_the_table_that_it_is_about(folder):
    model = open_import(folder)
    assert (model.notice.severity, model.tables[model.selected].tank) == (Severity.PROMPT, "2P")


def test_an_answer_makes_it_ready(folder):
    model = open_import(folder)
    model.choose_answer(0)
    assert model.is_ready


def test_forgetting_the_answers_asks_again(folder):
    model = open_import(folder)
    model.choose_answer(0)
    model.forget_answers()
    assert model.notice.severity is Severity.PROMPT


def test_a_table_that_is_left_out_is_not_imported(folder):
    model = open_import(folder)
    model.edit_table(1, "2P", is_wanted=False)
    model.save()
    assert list(ship_library.get("Star").tanks) == ["1P"]


def test_a_tank_can_be_renamed():
    model = open_import(box())
    model.edit_table(0, "Slop", is_wanted=True)
    model.save()
    assert list(ship_library.get("Star").tanks) == ["Slop"]


def test_at_least_one_table_is_needed():
    model = open_import(box())
    model.edit_table(0, "1P", is_wanted=False)
    assert model.notice == Notice("Tick at least one table.", Severity.ERROR)


def test_a_cancelled_check_is_not_ready():
    def cancel(done, total):
        raise KeyboardInterrupt

    model = open_import(box())
    with pytest.raises(KeyboardInterrupt):
        model.check(cancel)
    model.show_check()
    assert not model.is_ready


def test_the_question_of_the_sign_cannot_be_answered_with_trims():
    assert not open_import(box_by_trim()).typing_hint


def test_columns_without_trims_can_be_given_them():
    rows = [[ullage, (10000 - ullage) / 10, (10000 - ullage) / 10 + 5] for ullage in ULLAGES]
    model = open_import(write_csv("1P.csv", [["Volumes in m3"], ["Ullage (mm)", "", ""], *rows]))
    assert "trim of each column" in model.typing_hint
    model.type_answer("0, 1 m stern")
    assert model.is_ready, model.notice.text


def test_it_warns_if_an_answer_makes_it_read_an_edited_cell_again():
    rows = [[ullage, (10000 - ullage) / 10, (10000 - ullage) / 10 + 5] for ullage in ULLAGES]
    model = open_import(write_csv("1P.csv", [["Volumes in m3"], ["Ullage (mm)", "", ""], *rows]))
    model.cells.setData(model.cells.index(0, 1), "999")
    assert model.warnings == []
    model.type_answer("0, 1 m stern")
    assert "Type your changes to their cells again" in model.warnings[0]


def test_a_warning_points_to_its_cell():
    rows = [[ullage, 980 if ullage == 1100 else (10000 - ullage) // 10] for ullage in ULLAGES]
    cells = open_import(write_csv("1P.csv", [["Ullage (mm)", "Volume (m3)"], *rows])).cells
    assert cells.data(cells.cell_of_message(0)) == "⚠ 980"


def test_renaming_a_tank_renames_all_its_tables():
    Path("Moon").mkdir()
    box("Moon/1P.csv")
    trim_in_mm("Moon/1P-trim-mm.csv")
    model = open_import("Moon")
    while model.question:
        model.choose_answer(0)
    model.edit_table([table.source for table in model.tables].index("1P.csv"), "Slop", is_wanted=True)
    assert [table.tank for table in model.tables] == ["Slop", "Slop"]


def test_one_of_two_tables_of_volumes_for_a_tank_is_renamed_alone():
    Path("Moon").mkdir()
    box("Moon/1P.csv")
    box("Moon/1S.csv")
    model = open_import("Moon")
    model.edit_table(1, "1P", is_wanted=True)
    model.edit_table(1, "2P", is_wanted=True)
    assert [table.tank for table in model.tables] == ["1P", "2P"]


@pytest.fixture
def answered_for_star():
    model = open_import(box_by_trim())
    model.choose_answer(0)
    model.save()


def test_a_sign_is_remembered_for_the_same_ship(answered_for_star):
    assert open_import(box_by_trim("3P.csv"), "STAR").is_ready


def test_a_remembered_sign_is_dropped_when_another_ship_is_typed(answered_for_star):
    model = open_import(box_by_trim("3P.csv"), "Star")
    model.set_name("Star II")
    assert (model.is_ready, len(model.answer_labels)) == (False, 2)


def test_a_book_lists_the_tanks_that_could_not_be_read():
    rows = []
    for tank in ("1P", "2P", "3P"):
        rows += [[f"Tank: {tank}"], ["Ullage (mm)", "Volume (m3)"], *([u, (10000 - u) // 10] for u in ULLAGES)]
    rows += [["Tank: 4P"], ["Ullage (mm)", "Volume (m3)"], *([u, "?" if u else 7] for u in ULLAGES)]
    model = open_import(write_csv("book.csv", rows))
    assert "3 tanks. ⚠ 1 tank could not be read." in model.notice.text
    assert model.warnings[0].startswith("Tank 4P could not be read. ")
    assert [table.is_unread for table in model.tables] == [False, False, False, True]


def test_editing_a_cell_builds_only_its_own_table_again(folder):
    model = open_import(folder)
    model.choose_answer(0)
    other = model.tables[1].built
    model.select(0)
    model.cells.setData(model.cells.index(0, 1), "999")
    check(model)
    assert model.tables[0].built.table.cell(0, 0) == 999
    assert model.tables[1].built is other


def test_a_heading_that_was_not_wholly_understood_is_among_the_warnings():
    model = open_import(box(headings=("Ullage (mm)", "Volume (m3) zorbed")))
    assert any("zorbed" in warning for warning in model.warnings)
