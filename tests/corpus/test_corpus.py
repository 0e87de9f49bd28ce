"""Every document in this folder gives the results that were calculated for it. corpus_runner.py gives the format."""

import pytest
from corpus_runner import documents, run_document, wrong_results


@pytest.mark.parametrize("document", documents(), ids=lambda document: document.name)
def test_a_document_gives_its_results_and_its_warnings(document):
    outcome = run_document(document)

    assert outcome.status == 0, f"{outcome.message}\nAnswers not used: {outcome.unused_answers}"
    assert outcome.unused_answers == [], "No question asked for these answers."
    assert document.results
    assert wrong_results(document, outcome) == []
    missing = [part for part in document.warnings if not any(part in text for text in outcome.warnings)]
    assert missing == [], f"The warnings are: {outcome.warnings}"
    unexpected = [text for text in outcome.import_warnings if not any(part in text for part in document.warnings)]
    assert unexpected == []
