from innage.liquids import products
from innage.worksheet.fields import ParseContext


def with_solvent(dcf):
    return ParseContext(".", {"Solvent": products.factored("Solvent", f"{dcf} kg/L/C", ".")})


def test_a_new_product_keeps_its_name(session):
    assert session.adopt(with_solvent("0.0009")) == {"Solvent": "Solvent"}


def test_a_different_product_with_the_same_name_gets_a_number(session):
    session.adopt(with_solvent("0.0009"))
    assert session.adopt(with_solvent("0.0008")) == {"Solvent": "Solvent (2)"}


def test_the_same_product_is_not_added_twice(session):
    for dcf in ("0.0009", "0.0008", "0.0008"):
        session.adopt(with_solvent(dcf))
    assert list(session.context.products) == ["Solvent", "Solvent (2)"]


def test_a_correction_cannot_be_undone_into_another_calculation(session):
    model = session.model("convert")
    model.replace({"density": "35"})
    session.correct("AB1-2026-0001")
    model.history.undo()
    assert model.texts["density"] == "35"
