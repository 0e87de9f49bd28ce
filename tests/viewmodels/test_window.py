from pathlib import Path

import pytest

from innage.engine.errors import InnageError
from innage.viewmodels.window import FileKind, WindowModel, file_kind, report_error


def test_the_tab_is_remembered(session):
    WindowModel(session).choose_tab(2)
    session.save()
    assert WindowModel(session).tab.title == "Hydrometer"


def test_the_geometry_is_remembered(session):
    WindowModel(session).save_geometry(b"\x01\xd9")
    session.save()
    assert WindowModel(session).saved_geometry() == b"\x01\xd9"


def test_a_damaged_geometry_is_ignored(session):
    session.store.update(geometry="é?")
    assert WindowModel(session).saved_geometry() == b""


def test_the_decimal_mark_reaches_the_calculators(session):
    WindowModel(session).choose_decimal_mark("comma")
    assert session.model("convert").context.mark == ","


def test_a_correction_is_announced(session):
    session.correct("AB1-2026-0001")
    assert "AB1-2026-0001" in WindowModel(session).correction_message


def test_a_cancelled_correction_is_not_announced(session):
    session.correct("AB1-2026-0001")
    model = WindowModel(session)
    model.cancel_correction()
    assert model.correction_message == ""


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("c.PDF", FileKind.CERTIFICATE),
        ("job.innage", FileKind.JOB),
        ("star.innage-ship", FileKind.SHIP),
        (".", FileKind.SHIP),
        ("ullages.xlsx", FileKind.SPREADSHEET),
    ],
)
def test_a_dropped_file_is_known_by_its_name(name, kind):
    assert file_kind(Path(name)) is kind


def test_a_refusal_is_not_logged(home):
    assert report_error(InnageError("No.")) == "No."
    assert not (home / "errors.log").exists()


def test_an_unexpected_error_is_logged(home):
    report_error(TypeError("a bug"))
    assert "TypeError: a bug" in (home / "errors.log").read_text()
