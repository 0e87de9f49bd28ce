import pytest

from innage.engine.errors import InnageError
from innage.viewmodels.printing import PrintJob


def test_a_range_can_be_printed_backwards():
    assert PrintJob(4, {2, 3}, last_page_first=True).page_indexes() == [2, 1]


def test_collated_copies_repeat_the_document():
    assert PrintJob(2, copies=2, collate=True).page_indexes() == [0, 1, 0, 1]


def test_uncollated_copies_repeat_each_page():
    assert PrintJob(2, copies=2, collate=False).page_indexes() == [0, 0, 1, 1]


def test_a_range_beyond_the_last_page_is_refused():
    with pytest.raises(InnageError, match="from 1 to 4"):
        PrintJob(4, {7}).page_indexes()
