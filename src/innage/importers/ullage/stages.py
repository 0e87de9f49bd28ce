"""The words that a report uses for its opening survey and its closing survey.

The vocabulary translates "before", "arrival", "final" and the like into these two words.
"""

from innage.cargo.document import Stage
from innage.importers.core import vocabulary

STAGE_FIELD = "side"  # Saved answers and flags use this name for a column that holds each row's stage.
WORD_FOR_STAGE = {Stage.BEFORE: "opening", Stage.AFTER: "closing"}
STAGE_WORDS = frozenset(WORD_FOR_STAGE.values())


def names_a_stage(text: str) -> bool:
    """Return whether a text names either stage, or both."""
    return not STAGE_WORDS.isdisjoint(vocabulary.words(text))


def stage_in(text: str) -> Stage | None:
    """Return the stage that a text names, or None if it names neither or both."""
    words = vocabulary.words(text)
    stages = [stage for stage, word in WORD_FOR_STAGE.items() if word in words]
    return stages[0] if len(stages) == 1 else None
