"""The wording of the cargo's warnings and errors is tested here, once. Other tests compare the data."""

from decimal import Decimal

import pytest

from innage.cargo import warnings
from innage.cargo.document import Stage
from innage.cargo.error_text import describe
from innage.cargo.errors import CargoError, ErrorCode, Place
from innage.cargo.identity import NO_PARCEL, parcel_id, tank_id
from innage.cargo.warnings import Deduction, ShoreCorrection
from innage.cli.delivery import input_name
from innage.worksheet.warnings import ImportNote, RegroupedNumber

REGROUPED = RegroupedNumber("1,250", Decimal(1250))


@pytest.mark.parametrize(
    ("warning", "text"),
    [
        (
            warnings.DuplicateTanks(("1P", "1p")),
            "These tanks are listed more than once, and are counted each time: 1P, 1p.",
        ),
        (
            warnings.MissingDeduction(("2S",), Deduction.SEDIMENT, stage=Stage.BEFORE),
            "No S&W is given on the opening sheet, so none is deducted, for: 2S.",
        ),
        (
            warnings.CorrectionInOneSurvey(("T1",), ShoreCorrection.ROOF, stage=Stage.AFTER),
            "A roof correction is given on the closing sheet only, for: T1.",
        ),
        (warnings.InTanks(("1P",), ImportNote("Note.")), "Tank 1P: Note."),
        (warnings.InTanks(("Tank 7",), ImportNote("Note.")), "Tank 7: Note."),
        (warnings.InTanks(("1P", "1S"), ImportNote("Note.")), "Tanks 1P, 1S: Note."),
        (warnings.ParcelWarning(NO_PARCEL, ImportNote("Note.")), "(no parcel): Note."),
        (
            warnings.PastTolerance(Decimal("-0.612"), Decimal("0.5"), with_vef=True),
            "The difference with VEF, −0.612 %, exceeds the tolerance of 0.5 %.",
        ),
    ],
)
def test_the_wording_of_a_warning(warning, text):
    assert str(warning) == text


@pytest.mark.parametrize(
    ("warning", "on_paper"),
    [
        (warnings.DuplicateTanks(("1P",)), True),
        (warnings.PossibleTotalRow(("9",)), False),
        (warnings.InTanks(("1P",), REGROUPED), False),
        (warnings.ParcelWarning(parcel_id("A"), REGROUPED), False),
        (warnings.ParcelWarning(parcel_id("A"), warnings.TransferDensityFar()), True),
    ],
)
def test_only_a_warning_that_qualifies_a_figure_is_for_the_paper(warning, on_paper):
    assert warning.on_paper is on_paper


@pytest.mark.parametrize(
    ("field", "place", "in_window", "on_command_line"),
    [
        (
            "free_water",
            Place(Stage.BEFORE, tank_id("1P")),
            "opening tank 1P: Free water",
            "opening tank 1P: free-water",
        ),
        ("draft_aft", Place(Stage.BEFORE), "Opening draft aft", "opening-draft-aft"),
        ("ton_places", Place(), "Ton places", "ton-places"),
    ],
)
def test_an_error_names_its_input_as_the_user_knows_it(field, place, in_window, on_command_line):
    error = CargoError(ErrorCode.UNREADABLE, field, "is wrong", "x", place)
    assert (describe(error), describe(error, input_name)) == (
        f'{in_window} "x" is wrong',
        f'{on_command_line} "x" is wrong',
    )


def test_an_error_of_a_parcel_names_the_parcel():
    error = CargoError(ErrorCode.MISSING, "commodity", "is needed", place=Place(parcel=parcel_id("Lot 7")))
    assert describe(error) == "Commodity is needed (parcel Lot 7)"
