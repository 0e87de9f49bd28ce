"""Telling the ordinary head and foot of a form from a note that may change a figure.

A text is harmless only if it is recognised: as a name, a title, an identifier such as a date or a page number, a figure
about the weather or the ship, or the standard wording above a signature. The words are in resources/vocabulary/.
"""

import re
from collections.abc import Collection
from functools import lru_cache

from innage.importers.core import vocabulary
from innage.importers.core.cells import means_nil
from innage.importers.core.headings import units_in
from innage.importers.core.vocabulary import word_group

_MAX_LENGTH = 200  # The vocabulary reads no further, so a longer text is judged in parts.
_MIN_SENTENCE_WORDS = 4
_NOT_QUANTITIES = re.compile(
    r"""\b[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{2,4}\b  # a date
    | \b[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?  # a time of day
    | \b([0-9]{1,2}(st|nd|rd|th)?[-/. ]*)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/., ]*[0-9][0-9, ]*
    | \b(api|mpms|astm|iso|ip|en|din|gost|chapter)\b[a-z .-]{0,14}[0-9][0-9a-z.:/-]*  # a standard
    | \b[a-z]+[-/]?[0-9][0-9a-z./-]*  # a code that starts with a letter, or a unit such as m3
    | \S+@\S+ | \bwww\.\S+
    """,
    re.VERBOSE,
)
_NONZERO_DIGIT = re.compile("[1-9]")


def is_harmless(text: str, expected: Collection[str] = ()) -> bool:
    """Return whether a text outside a table is known to change no figure.

    `expected` has the units that the table was read in, and the English labels of values that this import does not
    need, such as "draft".

    >>> [is_harmless(text) for text in ("Vessel: Example Star 2", "Page 1 of 2", "Sea temperature 18 °C")]
    [True, True, True]
    >>> [is_harmless(text) for text in ("Add 15 cm", "Trim in feet", "Offset 15", "Corrections are to be deducted")]
    [False, False, False, False]
    """
    parts = (text[start : start + _MAX_LENGTH] for start in range(0, len(text), _MAX_LENGTH))
    return all(_is_harmless(part, frozenset(expected)) for part in parts)


@lru_cache(maxsize=4096)
def _is_harmless(text: str, expected: frozenset[str]) -> bool:
    if means_nil(text):
        return True
    words = vocabulary.words(text)
    if words & word_group("instructions") - expected:
        return False
    if words & (word_group("surroundings") | expected) - set(units_in(text)):
        return True
    names_a_quantity = bool(words & word_group("quantities"))
    has_another_unit = not expected.issuperset(units_in(text))
    if _NONZERO_DIGIT.search(_NOT_QUANTITIES.sub("", text.lower())):
        is_title = bool(words & word_group("documents"))
        return bool(words & word_group("identifiers")) and not units_in(text) and (is_title or not names_a_quantity)
    if words & word_group("formalities"):
        return True
    if has_another_unit and "in" in words:
        return False
    is_sentence = len(words) >= _MIN_SENTENCE_WORDS and not words & word_group("documents")
    return not (names_a_quantity and (is_sentence or words & word_group("statements")))
