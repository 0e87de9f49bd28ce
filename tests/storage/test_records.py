"""A cargo sheet's record gives the same figures again, or an honest certificate would fail its check."""

import json

import pytest
from support import job_document

from innage.cargo.calculation import calculate_document
from innage.cargo.document import Stage
from innage.storage import records
from innage.worksheet.fields import ParseContext

SETTINGS = {"commodity": "products", "base": "15C", "volume_unit": "m3"}
FULL = {"tov": "100", "temperature": "30 C", "density": "740 kg/m3"}


@pytest.mark.parametrize(
    "tanks",
    [
        ({"parcel": ""}, FULL | {"parcel": "B"}, FULL | {"tov": "55"}),
        ({"tov": "empty", "parcel": " "}, FULL | {"parcel": "A"}, FULL | {"parcel": "B"}),
        (FULL | {"tov": "0"}, FULL | {"parcel": "B"}),
    ],
    ids=["a blank row", "a blank parcel", "an empty tank beside the only parcel"],
)
def test_a_record_recomputes_to_itself(tanks):
    made = calculate_document(job_document(SETTINGS, tanks, parcels={"B": {"commodity": "crude"}}), ParseContext())
    again = records.recompute(json.loads(json.dumps(records.to_record(made))))
    assert not made.errors
    assert records.as_json(again) == records.as_json(made)


def test_a_warning_of_1_1_0_about_the_spelling_of_a_tank_is_not_kept_as_a_note():
    document = job_document(SETTINGS, [FULL | {"tank": "1P"}], [FULL | {"tank": "1p"}])
    record = records.to_record(calculate_document(document, ParseContext()))
    del record["job"]
    record["warnings"] = ["A column was passed over.", "On only one of the opening and closing sheets: 1P, 1p."]
    assert records.job_from(record).survey(Stage.AFTER).notes == ("A column was passed over.",)
