"""Distinguishing the ordinary head and foot of a form from a note that may change a figure.

A text is harmless only if it is recognised: as a name, a title, an identifier such as a date or a page number, a figure
about the weather or the ship, or the standard wording above a signature. The words are in resources/vocabulary/.
"""

import re
from collections.abc import Collection
from functools import cache, lru_cache

from innage.engine.units import VOLUMES
from innage.importers.core import vocabulary
from innage.importers.core.cells import means_nil
from innage.importers.core.headings import read_heading, units_in
from innage.importers.core.vocabulary import word_group
from innage.worksheet import lengths
from innage.worksheet.unit_names import unit_of

_MAX_LENGTH = 200  # The vocabulary reads no further, so a longer text is judged in parts.
# A text with this many unusual words is taken for a statement.
_MIN_SENTENCE_WORDS = 5
_MIN_WORDS_ABOUT_A_QUANTITY = 2
_BASE = re.compile(r"(?:@|\b(?:at|a|à|bei|bij|при)) ?(15|20|60) ?[°º]? ?([CF])\b", re.IGNORECASE)
_FOOTNOTE = re.compile(r"(\*{1,3}|[†‡]|\([0-9a-z]\)) ?[^\W_][^*]*$")
_READING_UNITS = frozenset((*VOLUMES, *lengths.UNITS, "C", "F", "kg/m3", "g/mL", "lb/gal"))
_UNIT_OR_WORD = re.compile(r"(?:\bin |[°º(\[] ?)([^\W\d]{1,2})(?![\w/.])|(?<![\w/.])([^\W\d][\w/]+)", re.IGNORECASE)
_MAX_WORDS_ABOUT_THE_SURROUNDINGS = 2
_BETWEEN_SENTENCES = re.compile(r"(?<=[a-z]{4})\. +(?=[A-Z])|; +")
_MEASURED_FIGURE = re.compile(r"[0-9][.,][0-9]|(?<![\w)])[-+−][0-9]")
_LABEL_GROUPS = ("identifiers", "names", "surroundings")
_MAX_WORDS_OF_A_FIELD = 6
_LIKE_A_CORRECTION = re.compile(
    r"""(?<![\w)])[-+−][0-9]  # a sign
    | (?<![0-9.,])[01][.,][0-9]+(?![0-9 ]*%)  # a factor, or less than 2 m
    | (?<![0-9.,])(?<![0-9][ ])[0-9]{1,3}([.,][0-9]+)?[ ]?(mm|cm)\b  # a few millimetres or centimetres
    | (?<!'[ ])(?<!ft[ ])(?<![0-9'-])[0-9]+[ ]?(in\b|")  # inches with no feet
    | [0-9][ ]?[°º]  # a temperature or a list
    """,
    re.VERBOSE,
)
_NONZERO_DIGIT = re.compile("[1-9]")
# These stand for the label of an identifier. The vocabulary would read M/T as a unit, and "Ref." as "standard".
_SHORT_LABEL = re.compile(
    r"^\s*(m[./]?[tvs]\b\W+(?=[^\W\d])|[\w ]*\bs/n\b|((our|your) )?ref(erence)?\b\.? ?:)", re.IGNORECASE
)
_TIME_OF_DAY = re.compile(r"\b[0-9]{1,2}[:h][0-9]{2}(:[0-9]{2})?\b|(?<!\S)0[0-9][0-5][0-9]\b")
_CODES_AND_DATES = re.compile(
    r"""\b[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{2,4}\b  # a date
    | \b([0-9]{1,2}(st|nd|rd|th)?[-/. ]*)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/., ]*
      ([0-9]{1,2},?[ ])?[0-9]{2,4}\b
    | \b(api[ ]mpms|mpms|astm|iso|ip|en|din|gost|chapter)\b[a-z .-]{0,10}[0-9][0-9a-z.:/-]*  # a standard
    | \b[a-z]+[0-9][0-9a-z/-]* | \b[a-z]{1,4}[-/][0-9][0-9a-z/-]*  # a code such as H100, or a unit such as m3
    | \b[0-9]+[a-z]{2,}[0-9]\w* | \b0[0-9]{2,}[a-z]?\b  # a code such as 9XEX4 or 0999X
    | (?-i:\b[A-Z]{1,2})[ ][0-9]{4,}\b(?![.,][0-9])  # a code such as E 4471
    | \b[0-9]{2,}[-/][0-9]{2,}\b  # a code such as 26-1187
    | \b[0-9]{7,}\b(?![.,][0-9])  # a long number, such as that of an order
    | (\#|№|\bn\.?[°º])[ .:]*[0-9][\w/-]*  # a number after its sign
    | \b[0-9]{1,2}[ ]?[x×][ ]?[0-9.,]+[ ]?(l|ml|lit(re|er)s?)\b  # the bottles of samples
    | \btanks\W*[0-9]{1,2}$  # how many tanks there are
    | ^[0-9]/[0-9]$  # a page
    | \S+@\S+ | \bwww\.\S+
    """,
    re.VERBOSE | re.IGNORECASE,
)
# An address has the number of a house, and ends with a place after a comma.
_ADDRESS = re.compile(r"(?=[^,]*[0-9])[^,:]*[^\W\d]{3}[^,:]*(, [^,:]+)*, ([0-9]{4,6} )?(?P<place>[^\W\d]{2})[^,:]*")


def is_harmless(text: str, expected: Collection[str] = ()) -> bool:
    """Return whether a text outside a table is known to change no figure.

    `expected` has the units and the base that the table was read in, and the English labels of values that this
    import does not need, such as "draft".

    >>> [is_harmless(text) for text in ("Vessel: Example Star 2", "Page 1 of 2", "Sea temperature 18 °C")]
    [True, True, True]
    >>> [is_harmless(text) for text in ("Add 15 cm", "Trim in feet", "Offset 15", "Corrections are to be deducted")]
    [False, False, False, False]
    """
    sentences = _BETWEEN_SENTENCES.split(text)
    parts = (one[start : start + _MAX_LENGTH] for one in sentences for start in range(0, len(one), _MAX_LENGTH))
    return all(_is_harmless(part, frozenset(expected)) for part in parts)


def could_be_a_field(text: str, expected: Collection[str] = ()) -> bool:
    """Return whether a text could be a label and its value in the head of a form, and is not like a correction.

    A correction has a word of the trade, a sign, the size of a factor, or the unit of a volume or a small length.

    >>> [could_be_a_field(text) for text in ("Track: 3", "Height of shell 14.8 m", "Offset 3", "Zuschlag 15 cm")]
    [True, True, False, False]
    """
    words = vocabulary.words(text).difference(expected)
    note_words = word_group("instructions") | word_group("statements") | word_group("adjustments")
    if (
        words & note_words
        or len(words) > _MAX_WORDS_OF_A_FIELD
        or _FOOTNOTE.match(text)
        or _qualifies_a_quantity(words)
    ):
        return False
    has_a_volume = not set(_units_of_figures(text)).isdisjoint(VOLUMES) and "capacity" not in vocabulary.words(text)
    has_a_label = bool(vocabulary.words(text)) and text[0].isalpha()
    return has_a_label and _has_a_figure(text) and not has_a_volume and not _LIKE_A_CORRECTION.search(text)


def _units_of_figures(text: str) -> tuple[str, ...]:
    """Return the units of length and of volume in a text. Those of a density or a rate, such as t/m³, do not count."""
    return units_in(re.sub(r"\w+/\w+", " ", text))


def is_routine_remark(text: str) -> bool:
    """Return whether a remark beside one row of figures says only something routine, such as "Sampled, seal 40417"."""
    return vocabulary.words(text) <= word_group("routine") | word_group("filler") and is_harmless(text)


def is_only_a_name(text: str) -> bool:
    """Return whether the name of a tank or a grade has no note in it.

    >>> [is_only_a_name(text) for text in ("Slop tank 2P", "Gasoil 50 ppm", "2S - not cargo", "Gasoil less 20 m3")]
    [True, True, False, False]
    """
    note_words = word_group("instructions") | word_group("statements") | {"ballast"}
    return note_words.isdisjoint(vocabulary.words(text))


def is_label(text: str) -> bool:
    """Return whether a text is only a label, so that the next cell holds its value."""
    words = vocabulary.words(text)
    is_known = bool(words) and words <= set[str]().union(*map(word_group, _LABEL_GROUPS), {"of", "the", "s"})
    return text.endswith(":") or (is_known and not re.search("[0-9]", text))


@lru_cache(maxsize=4096)
def _is_harmless(text: str, expected: frozenset[str]) -> bool:
    text = _SHORT_LABEL.sub("id: ", text)
    if vocabulary.words(text).isdisjoint({"volume", "quantity", "figure"}):  # Those would not be as observed.
        text = _BASE.sub(lambda match: "" if f"{match[1]}{match[2].upper()}" in expected else match[0], text)
    words = vocabulary.words(text)
    if means_nil(text) or _is_expected(text, expected) or _is_about_the_surroundings(text):
        return True
    if (
        words & word_group("instructions") - expected
        or _FOOTNOTE.match(text)
        or _qualifies_a_quantity(words - expected)
    ):
        return False
    if _has_a_figure(text):
        return not units_in(_without_codes(text)) and (_is_an_address(text) or _is_a_labelled_name(text))
    return expected.issuperset(_units_named(text)) and not _is_a_statement(_without_codes(text))


def _without_codes(text: str) -> str:
    """Return a text without its dates, its times and its codes. A unit such as m3 is kept."""
    return _CODES_AND_DATES.sub(lambda code: code[0] if unit_of(code[0]) else " ", _TIME_OF_DAY.sub(" ", text))


def _is_about_the_surroundings(text: str) -> bool:
    """Return whether a text only gives a figure about the weather, the ship or the times, such as "Wind force 3"."""
    words = {word for word in vocabulary.words(text) if not unit_of(word)}
    others = words - word_group("surroundings") - word_group("of_the_surroundings") - _plain_words()
    is_about_the_cargo = bool(words & word_group("quantities") - word_group("of_the_surroundings"))
    if is_about_the_cargo or words & word_group("instructions") or not set(_units_of_figures(text)).isdisjoint(VOLUMES):
        return False
    return bool(words & word_group("surroundings")) and len(others) <= _MAX_WORDS_ABOUT_THE_SURROUNDINGS


def _qualifies_a_quantity(words: set[str]) -> bool:
    """Return whether some words say that the figures are of another kind than usual, as "observed densities" does."""
    if "air" in words or ("corrected" in words and words & word_group("quantities")):
        return True
    if words == {"standard", "density"}:
        return False
    return bool(words & word_group("qualifiers") and words & {"volume", "density", "gravity"})


def _is_expected(text: str, expected: frozenset[str]) -> bool:
    """Return whether a text is a label that the import expects, with nothing after it but figures and units."""
    words = {word for word in read_heading(text).words if not word[0].isdigit() and not unit_of(word)}
    return bool(words & expected) and words <= expected | word_group("companions") | word_group("filler")


@cache
def _identifier_pattern() -> re.Pattern[str]:
    """Return a pattern for an identifier with its figures, such as "page 1 of 2" or "berth 4"."""
    labels = "|".join(sorted(word_group("identifiers")))
    return re.compile(rf"\b({labels})\b\W*[0-9][\w/-]*(?![\w/-]|[.,][0-9])( *([^\W\d]{{2,3}} |/)? *[0-9]+\b)?")


def _has_a_figure(text: str) -> bool:
    """Return whether a text has a figure other than zero that is not a date, a code or an identifier."""
    english = vocabulary.to_english(_without_codes(text)).replace("m3", "")
    if not units_in(_without_codes(text)):  # "Port 12 m3" is a quantity.
        english = _identifier_pattern().sub(" ", english)
    return bool(_NONZERO_DIGIT.search(english))


def _units_named(text: str) -> set[str]:
    """Return the units of the readings that a text names. A lone letter counts only where a unit would stand."""
    units = set()
    for match in _UNIT_OR_WORD.finditer(text):
        unit = unit_of(match[1] or match[2])
        if unit in _READING_UNITS and (match[1] or match[2].lower() not in ("in", "of", "meter")):
            units.add(unit)
    return units


def _is_an_address(text: str) -> bool:
    words = vocabulary.words(text)
    if words & {"telephone", "fax"}:
        return True
    if _MEASURED_FIGURE.search(_without_codes(text)) or words & word_group("statements"):
        return False
    match = _ADDRESS.fullmatch(text)
    return "address" in words or bool(match and match["place"][0].isupper() and not words & word_group("quantities"))


def _is_a_labelled_name(text: str) -> bool:
    """Return whether a text is a name or an identifier after its label. Those have no signed or decimal figure."""
    if _MEASURED_FIGURE.search(_without_codes(text)) or vocabulary.words(text) & word_group("quantities"):
        return False
    label, _, value = text.partition(":")
    label_words = vocabulary.words(label)
    if label_words & word_group("identifiers"):
        return bool(value)
    return bool(label_words & word_group("names")) and bool(vocabulary.words(value))


@cache
def _plain_words() -> frozenset[str]:
    groups = map(word_group, ("filler", "quantities", "names", "identifiers"))
    return frozenset({"opening", "closing", "on", "for", "shore"}).union(*groups)


def _is_a_statement(text: str) -> bool:
    """Return whether a text is a sentence, or says something about a quantity, and is not a name or a title.

    Standard wording is not a statement, unless it also says what the gauges or the tanks are.
    """
    words = {word for word in vocabulary.words(text) if len(word) > 1}
    has_a_verb = bool(words & word_group("statements")) and len(words) > 1
    if words & word_group("formalities"):
        return has_a_verb and bool(words & word_group("quantities") - word_group("of_routine_work"))
    if has_a_verb or words & word_group("titles_of_forms"):
        return has_a_verb
    limit = _MIN_WORDS_ABOUT_A_QUANTITY if words & word_group("quantities") else _MIN_SENTENCE_WORDS
    return len(vocabulary.words(text.rpartition(":")[2]) & words - _plain_words()) >= limit
