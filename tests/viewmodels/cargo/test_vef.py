from dataclasses import replace

import pytest
from whole_jobs import CONTEXT, calculate, loading, with_settings

from innage.cargo.attendance import experience
from innage.cargo.attendance.papers import scope
from innage.cargo.document import IssuedPaper
from innage.engine.errors import InnageError
from innage.storage import voyage_history
from innage.viewmodels.cargo.vef import VefModel
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.voyages import HEADINGS, VoyageGrid

ALPHA = {"ship": "Alpha", "operation": "load"}
VOYAGES = "\n".join(f"{number}|{1001 * number}||{1000 * number}|" for number in range(11, 16))  # Each ratio is 1.001.


@pytest.fixture
def cargo(session):
    session.cargo().replace(replace(loading(), details={"vessel": "Alpha", "place": "Sines"}))
    return session.cargo()


@pytest.fixture
def empty(cargo):
    return VefModel(cargo)


@pytest.fixture
def vef(empty):
    empty.enter()
    empty.form.fill({"voyages": VOYAGES})
    return empty


@pytest.fixture
def stored():
    voyage_history.save(ALPHA | {"voyages": VOYAGES}, ".")


def agree(question):
    return True


def applied(cargo):
    return str(cargo.report.contract.vef)


def rename_vessel(cargo):
    cargo.edit(replace(cargo.document, details={"vessel": "Bravo"}))


def test_the_factor_applies_at_once(vef, cargo):
    assert (applied(cargo), vef.figures[0].caption) == ("1.0010", "The summary uses it.")


def test_the_list_is_undone_with_the_job(vef, cargo):
    cargo.undo()
    assert (vef.form.texts["voyages"], cargo.report.contract.vef) == ("", None)


def test_a_typed_factor_is_used_until_the_user_prefers_the_lists(vef, cargo):
    cargo.edit(with_settings(cargo.document, vef="1.003"))
    assert vef.figures[0].caption == "The summary uses the typed VEF, 1.003."
    vef.use_factor()
    assert applied(cargo) == "1.0010"


def test_an_empty_list_starts_from_the_library(stored, empty, cargo):
    empty.enter()
    assert applied(cargo) == "1.0010"


def test_the_other_operations_history_is_not_taken(empty):
    voyage_history.save(ALPHA | {"operation": "discharge", "voyages": VOYAGES}, ".")
    empty.enter()
    assert not empty.has_voyages


def test_a_list_that_was_undone_does_not_come_back(stored, empty, cargo):
    empty.enter()
    cargo.undo()
    empty.enter()
    assert not empty.has_voyages and empty.can_take_stored


def test_a_job_that_has_issued_a_paper_keeps_its_figures(stored, empty, cargo):
    cargo.add_paper(IssuedPaper("A-1", "quantity"))
    empty.enter()
    assert not empty.has_voyages


def test_a_list_does_not_pass_to_another_ship(vef, cargo):
    rename_vessel(cargo)
    vef.form.fill({"voyages": f"{VOYAGES}\n16|16016||16000|"})
    assert cargo.report.contract.vef is None and "those of Alpha" in vef.notice.text
    with pytest.raises(InnageError, match="those of Alpha"):
        vef.history.save(agree)


def test_the_user_can_say_that_two_names_are_one_ship(vef, cargo):
    rename_vessel(cargo)
    vef.rename_ship()
    assert applied(cargo) == "1.0010"


def test_a_job_with_no_operation_refuses_the_list_of_the_other_direction(vef, cargo):
    cargo.edit(replace(cargo.document, operation=None))
    vef.form.fill({"operation": "discharge"})
    with pytest.raises(InnageError, match="This job is a load"):
        vef.use_factor()


def test_a_job_with_no_operation_uses_the_factor_when_told(vef, cargo):
    cargo.edit(replace(cargo.document, operation=None))
    vef.use_factor()
    assert applied(cargo) == "1.0010"


def test_a_list_that_is_saved_cannot_be_saved_again(vef):
    assert vef.can_save
    vef.history.save(agree)
    assert not vef.can_save


def test_adding_the_job_saves_its_voyage_and_numbers_the_job(vef):
    vef.add_job("16", agree)
    assert (
        voyage_history.get(ALPHA)["voyages"].splitlines()[-1] == "16|2000.000 m3|10.000 m3|2000.000 m3|||Sines|Gasoil"
    )
    assert vef.job_voyage == "16"


def test_a_job_that_has_been_added_is_not_judged_by_itself(vef):
    vef.add_job("16", agree)
    assert VoyageGrid(vef.form).index(5, HEADINGS.index("Outcome")).data() == "Out: this job's own voyage"
    assert vef.figures[1].text == "5"


def test_the_record_leaves_out_the_jobs_own_voyage_too(vef, cargo):
    vef.add_job("16", agree)
    on_paper = scope.reduced(calculate(cargo.document), scope.Scope(vef_history=True))
    assert experience.calculate(on_paper, CONTEXT).inputs["voyages"] == VOYAGES


def test_a_voyage_is_not_added_twice(vef):
    with pytest.raises(InnageError, match="has voyage 15 already"):
        vef.add_job("15", agree)


def test_imported_voyages_replace_those_listed(vef):
    imported = vef.start_import(Spreadsheet.from_paste([["Shore", "Ship", "Voyage"], ["1000", "1002", "7"]]))
    vef.finish_import(imported)
    assert vef.form.texts["voyages"] == "7|1002||1000|"


def test_a_damaged_history_is_reported_and_not_listed(stored, empty, home):
    path = home / "ships.sqlite"
    path.write_bytes(path.read_bytes().replace(b"|11011|", b"|11017|"))
    empty.enter()
    assert "is damaged" in empty.notice.text and not empty.has_voyages


def test_an_answer_about_a_remark_excludes_the_imported_voyage(vef):
    block = [["Voyage", "Ship", "Shore", "Remarks"], ["7", "1002", "1000", "STS"], ["8", "2002", "2000", ""]]
    imported = vef.start_import(Spreadsheet.from_paste(block))
    imported.choose_answer(imported.answer_labels.index("It is a reason to exclude"))
    vef.finish_import(imported)
    assert vef.form.texts["voyages"] == "7|1002||1000|STS\n8|2002||2000|"
