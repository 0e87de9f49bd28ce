"""Sample jobs, and what a user does to them, for the tests of the cargo view-models."""

from contextlib import contextmanager
from pathlib import Path

from support import job_document

from innage.importers import example
from innage.importers.core import table_files
from innage.importers.core.questions import Answers
from innage.importers.ullage import table_search
from innage.storage import jobs, ship_library
from innage.viewmodels.cargo.sheet_import import ImportTarget, SheetImport
from innage.viewmodels.session import Session

HEADINGS = "Tank,TOV (m3),Temp (C),Density @15C (kg/m3)"


@contextmanager
def running():
    """Start Innage without a window, and close it as the window does."""
    session = Session()
    try:
        yield session
    finally:
        session.close()


def typed_job(vessel="Alpha", tov="100", commodity="products"):
    """One tank at the base temperature, so that its GSV equals its TOV."""
    tank = {"tank": "1P", "tov": tov, "temperature": "15", "density": "850"}
    return job_document({"commodity": commodity, "base": "15C"}, (tank,), details={"vessel": vessel})


def ship_named(name):
    return ship_library.save(ship_library.make_ship(name, example.ship().tanks))


def open_job(session, path):
    session.job_files().open(jobs.read(Path(path)))


def sheet_import(model, *lines):
    Path("sheet.csv").write_text("\n".join(lines), encoding="utf-8")
    return SheetImport(ImportTarget(model), table_search.find_tanks(table_files.open_sheets(Path("sheet.csv"))))


def import_sheet(model, *lines):
    sheet = sheet_import(model, *lines)
    sheet.apply(sheet.read(Answers({}, {}, {}, {"commodity": "products"}), sheet.suggested_ship()).job())
