from dataclasses import replace

import pytest
from whole_jobs import (
    GASOIL,
    GASOLINE,
    SHIP_AFTER,
    SHORE_AFTER,
    bunkering,
    loading,
    new_job,
    with_declared,
    with_settings,
    with_tanks,
)

from innage.cargo.document import DeclaredDocument
from innage.cargo.identity import parcel_id
from innage.cargo.kinds import DeclaredKind, Operation
from innage.cargo.quantities import Total
from innage.viewmodels.cargo.summary import SummaryModel

BILL = DeclaredKind.BILL_OF_LADING
VOYAGES = "\n".join(f"{number}|{1001 * number}||{1000 * number}|" for number in range(11, 16))  # Each ratio is 1.001.


@pytest.fixture
def summary_of(session):
    def make(job):
        session.cargo().replace(job)
        return SummaryModel(session)

    return make


def headline(model):
    return model.headline(model.lines())


def declared(session):
    return [tuple(figure) for figure in session.cargo().document.declared]


@pytest.mark.parametrize(
    ("operation", "kind"),
    [
        (Operation.LOAD, BILL),
        (Operation.DISCHARGE, DeclaredKind.OUTTURN),
        (Operation.BUNKERING, DeclaredKind.DELIVERY_NOTE),
    ],
)
def test_the_document_is_chosen_by_the_operation(summary_of, operation, kind):
    assert summary_of(new_job(operation)).declared.kind is kind


def test_a_figure_is_stored_with_its_document_parcel_total_and_unit(summary_of, session):
    summary_of(loading()).declared.type("gsv:0", "2001")
    assert declared(session) == [(BILL, "Gasoil", "gsv", "2001 m³")]


def test_the_difference_is_held_against_the_allowance_in_words(summary_of):
    model = summary_of(with_declared(loading(), "2000 m3"))
    assert (headline(model).difference.text, headline(model).percent.text) == ("−10.000 m³", "−0.500 %")
    assert "Within the allowance of 0.5 %" in headline(model).verdict.text
    model.comparison.type("tolerance", "0.3")
    assert "Exceeds the allowance of 0.3 %" in headline(model).verdict.text


def test_the_weight_leads_although_the_volume_was_typed_first(summary_of):
    shown = headline(summary_of(bunkering()))
    assert (shown.difference.text, shown.percent.text) == ("−10.500 MT", "−1.104 %")  # 990 × 0.95 − 951


def test_the_main_paper_of_a_bunkering_is_its_report(summary_of):
    assert summary_of(bunkering()).main_paper_title == "Bunker survey report"
    assert summary_of(loading()).main_paper_title == "Certificate of quantity"


def test_a_total_is_typed_in_a_second_unit(summary_of, session):
    form = summary_of(with_declared(loading(), "2000 m3")).declared
    form.type(form.add(Total.GSV, "bbl"), "12585")
    assert [value for *_, value in declared(session)] == ["2000 m3", "12585 bbl"]


def test_emptying_a_figure_leaves_the_next_one_in_its_field(summary_of, session):
    form = summary_of(with_declared(with_declared(loading(), "2000 m3"), "12585 bbl")).declared
    form.type("gsv:0", "")
    form.type("gsv:0", "2002")
    assert [value for *_, value in declared(session)] == ["12585 bbl", "2002 m³"]
    assert (form.texts["gsv:0"], form.texts["gsv:1"]) == ("2002", "12585")


def test_an_emptied_figure_leaves_the_job(summary_of, session):
    summary_of(with_declared(loading(), "2000 m3")).declared.type("gsv:0", "")
    assert declared(session) == []


def test_each_parcel_has_its_own_figures(summary_of, session):
    model = summary_of(new_job(Gasoil=GASOIL, Gasoline=GASOLINE))
    model.declared.type("weight_air:0", "100 LT")
    model.show_parcel(parcel_id("Gasoline"))
    assert not model.declared.texts["weight_air:0"]
    model.declared.type("weight_air:0", "200")
    assert declared(session) == [(BILL, "Gasoil", "weight_air", "100 LT"), (BILL, "Gasoline", "weight_air", "200 MT")]


def test_another_document_leaves_the_bill_of_lading_alone(summary_of, session):
    form = summary_of(with_declared(loading(), "2000 m3")).declared
    form.show(form.parcel, DeclaredKind.OTHER)
    form.type("gsv:0", "1999")
    assert [(kind, value) for kind, *_, value in declared(session)] == [
        (BILL, "2000 m3"),
        (DeclaredKind.OTHER, "1999 m³"),
    ]


def test_an_older_figure_with_no_total_is_shown_and_marked(summary_of):
    model = summary_of(replace(loading(), declared=(DeclaredDocument(DeclaredKind.OTHER, "", "", "2000 m3"),)))
    (name,) = model.invalid_fields()
    assert (model.declared.label(name), name in model.declared.listed()) == ("Not stated", True)


def test_undo_takes_a_typed_figure_back(summary_of, session):
    form = summary_of(loading()).declared
    for text in ("2", "20"):
        form.type("gsv:0", text)
    session.cargo().undo()
    assert (declared(session), form.texts["gsv:0"]) == ([], "")


def test_without_a_comparison_the_ships_weight_leads(summary_of):
    ours = headline(summary_of(with_tanks(loading(), SHORE_AFTER))).ours
    assert (ours.title, ours.caption) == ("Ship, loaded", "Gross in air")


def test_without_readings_the_leading_figure_says_what_it_needs(summary_of):
    assert "Ship, before loading" in headline(summary_of(new_job())).ours.caption


def test_the_chosen_line_stays_chosen_while_the_figures_change(summary_of):
    model = summary_of(with_declared(loading(), "2001 m3"))
    model.choose(model.summary.compared[1])
    model.declared.type("gsv:0", "2003")
    assert (headline(model).ours.title, headline(model).difference.text) == ("Shore, delivered", "−3.000 m³")


def test_no_stale_figure_is_shown_after_a_survey_is_emptied(summary_of, session):
    model = summary_of(with_tanks(with_declared(loading(), "2001 m3"), SHORE_AFTER))
    session.cargo().edit(with_tanks(session.cargo().document, SHIP_AFTER))
    assert (model.compared, headline(model).ours.text, headline(model).difference.text) == (None, "", "")


def test_it_says_which_vef_is_used(summary_of):
    job = replace(loading(), vef_history={"voyages": VOYAGES})
    assert summary_of(job).vef_note == "VEF 1.0010 is from the voyages."
    assert "typed VEF is used, instead of 1.0010" in summary_of(with_settings(job, vef="1.003")).vef_note


def test_the_table_is_copied_as_cells(summary_of):
    assert "Ship against bill of lading\t-11.000\t" in summary_of(with_declared(loading(), "2001 m3")).clipboard_text()
