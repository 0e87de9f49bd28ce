"""Every option of every question in the corpus works when its flags are pasted as they were printed."""

import re
from dataclasses import replace

import pytest
from corpus_runner import documents, run_document

QUESTIONS = [(document, index) for document in documents() for index in range(len(document.answers))]
REFUSED_FLAG = re.compile(
    r'No such option|Invalid value|unexpected extra|requires an arg|(column|row|parcel) ".*" must'
)


def outcome_after(document, answers):
    return run_document(replace(document, answers=tuple(answers)))


@pytest.mark.parametrize(
    ("document", "index"), QUESTIONS, ids=[f"{document.name}-{index + 1}" for document, index in QUESTIONS]
)
def test_each_option_is_accepted_and_settles_its_question(document, index):
    earlier = document.answers[:index]
    question = outcome_after(document, earlier)
    assert question.status == 2, "The document has more answers than questions."
    for label, flags in question.options.items():
        answered = outcome_after(document, [*earlier, flags])
        assert answered.status != 3 and not REFUSED_FLAG.search(answered.message), f"{label}: {answered.message}"
        assert answered.message != question.message, f'"{label}" brings the same question back.'
    if question.options:
        assert question.message.splitlines()[-1].startswith("If none of these")
