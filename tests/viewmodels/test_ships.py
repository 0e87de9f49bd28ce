from decimal import Decimal
from pathlib import Path

import pytest
from tables import box

from innage.engine.capacity import TableKind
from innage.engine.errors import InnageError
from innage.storage import ship_library, ships
from innage.viewmodels.notice import Severity
from innage.viewmodels.ships import ShipFileImport, ShipsModel
from innage.worksheet.fields import ParseContext

ROW_AT_1000_MM = 10


@pytest.fixture
def model(cli):
    for name in ("Moon", "Star"):
        cli(f"capacity import {name} {box()} --reference-height 10m")
    return ShipsModel(ParseContext(), "Star")


def type_cell(model, column, text):
    model.cells.setData(model.cells.index(ROW_AT_1000_MM, column), text)
    model.check_edited_table()


def stored_volume():
    return ship_library.get("Star").tanks["1P"].tables[TableKind.VOLUMES].cell(ROW_AT_1000_MM, 0)


def test_an_empty_library_says_how_to_fill_it():
    assert "no ship or terminal yet" in ShipsModel(ParseContext()).notice.text


def test_it_opens_at_the_named_ship(model):
    assert (model.ship.name, model.table_labels) == ("Star", ["1P, volumes"])


def test_an_unknown_name_opens_the_first_ship(model):
    model.reload("Sun")
    assert model.ship.name == "Moon"


def test_there_is_nothing_to_keep_before_an_edit(model):
    assert not model.can_keep


def test_an_edit_is_not_stored_until_it_is_kept(model):
    type_cell(model, 1, "900.1")
    assert (model.can_keep, stored_volume()) == (True, 900)


def test_a_kept_edit_is_stored(model):
    type_cell(model, 1, "900.1")
    model.keep_edits()
    assert stored_volume() == Decimal("900.1")


def test_a_kept_edit_is_offered_to_a_job_with_that_ship(model):
    before = model.ship
    type_cell(model, 1, "900.1")
    model.keep_edits()
    assert model.newer_edition_of(before).edition == ship_library.get("Star").edition != before.edition


def test_an_unchanged_ship_has_no_newer_edition(model):
    assert model.newer_edition_of(model.ship) is None


def test_another_ship_discards_the_edit(model):
    type_cell(model, 1, "900.1")
    model.choose_ship("Moon")
    assert (model.can_keep, stored_volume()) == (False, 900)


def test_a_table_that_cannot_be_read_cannot_be_kept(model):
    for row in range(model.cells.rowCount()):
        model.cells.setData(model.cells.index(row, 0), "?")
    model.check_edited_table()
    assert (model.can_keep, model.notice.severity) == (False, Severity.ERROR)


def test_a_reference_height_below_the_table_is_refused(model):
    model.measures.type("reference_height", "2 m")
    with pytest.raises(InnageError, match="too low"):
        model.keep_edits()


def test_a_ship_can_be_removed(model):
    model.remove()
    assert (model.names, model.ship.name) == (["Moon"], "Moon")


def test_an_exported_ship_would_replace_the_one_in_the_library(model):
    model.export(Path(model.suggested_file_name))
    assert ShipFileImport(Path("Star.innage-ship")).replaces_a_ship()


def test_an_exported_ship_can_be_imported_again(model):
    model.export(Path("star.innage-ship"))
    model.remove()
    ShipFileImport(Path("star.innage-ship")).save_tables()
    assert stored_volume() == 900


def test_a_renamed_tank_is_offered_to_a_job_with_that_ship(model):
    before = model.ship
    model.rename_tank("Slop")
    assert list(model.newer_edition_of(before).tanks) == ["Slop"]


@pytest.mark.parametrize(("name", "can_rename"), [("1P", False), (" ", False), ("x" * 61, False), ("1 Port", True)])
def test_a_tank_can_be_renamed_only_to_a_new_and_valid_name(model, name, can_rename):
    assert model.can_rename_tank(name) is can_rename


@pytest.fixture
def file_in_capitals(model):
    """Return a ship file for Star, in which the name is spelled in capitals."""
    ships.save(Path("star.innage-ship"), ship_library.make_ship("STAR", model.ship.tanks))
    return ShipFileImport(Path("star.innage-ship"))


def test_a_ship_file_with_another_spelling_would_replace_the_ship(file_in_capitals):
    assert file_in_capitals.replaces_a_ship()


def test_an_edition_with_another_spelling_is_offered_to_a_job_with_that_ship(model, file_in_capitals):
    saved = file_in_capitals.save_tables()
    model.note_new_edition(saved)
    assert model.newer_edition_of(model.ship) is saved
