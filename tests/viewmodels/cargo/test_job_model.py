from dataclasses import replace

import pytest
from whole_jobs import CONTEXT, SHIP_AFTER, SHORE_AFTER, loading, tank, with_tanks

from innage.cargo.attendance import structure
from innage.cargo.document import IssuedPaper
from innage.cargo.settings import JOB_FIELDS
from innage.viewmodels.job.form import JobForm
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.parts import Part, PartKind
from innage.worksheet.fields import ParseContext


@pytest.fixture
def model(qapp):
    model = CargoModel(CONTEXT)
    model.replace(loading())
    return model


@pytest.fixture
def form(model):
    return JobForm(model, JOB_FIELDS, lambda job: job.settings, lambda job, texts: replace(job, settings=texts))


def test_typing_in_one_field_is_one_step(model, form):
    before = model.document
    for text in ("1", "1.0", "1.001"):
        form.type("vef", text)
    model.undo()
    assert (model.document, form.texts["vef"]) == (before, "")


def test_a_form_writes_only_what_was_edited(model, form):
    before = model.document.settings
    form.type("vef", "1.001")
    assert model.document.settings == {**before, "vef": "1.001"}


def test_undo_shows_the_part_that_it_changes(model):
    model.show_part(Part.of_survey(SHORE_AFTER))
    model.edit(with_tanks(model.document, SHORE_AFTER, tank("T1", 1)))
    model.show_part(Part(PartKind.SUMMARY))
    model.undo()
    assert model.part.survey == SHORE_AFTER


def test_undo_keeps_an_issued_paper(model):
    model.edit(with_tanks(model.document, SHIP_AFTER, tank("1P", 1)))
    model.add_paper(IssuedPaper("AB-2026-0001", "ullage"))
    model.undo()
    assert len(model.document.papers) == 1


def test_removing_the_survey_that_is_shown_shows_another_part(model):
    model.show_part(Part.of_survey(SHORE_AFTER))
    model.edit(structure.without_survey(model.document, SHORE_AFTER))
    assert model.part.kind is PartKind.CONTRACT


def test_another_decimal_mark_rewrites_the_form(model, form):
    form.type("vef", "1.001")
    model.set_context(ParseContext(","))
    assert form.texts["vef"] == "1,001"
