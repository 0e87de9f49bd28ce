"""Tests of whether the words in a row of an ullage report suggest a tank, a total, a title or a remark.

The row classifier weighs these signs against the row's figures.
"""

import re

from innage.importers.core import vocabulary
from innage.importers.core.cells import row_texts
from innage.importers.core.table_files import Row
from innage.importers.ullage import header_values
from innage.importers.ullage.report_rows import ReportRow
from innage.importers.ullage.stages import STAGE_FIELD, STAGE_WORDS

_TOTAL_WORDS = frozenset({"total", "tov", "avg", "difference"})
_REMARK_WORDS = frozenset("trim list sea ambient signature gov gsv nsv tcv volume weight vcf".split())
_GENERAL_WORDS = frozenset("cargo tank side port starboard centre wing bunker fuel oil ship shore".split())
_OTHER_FIGURE = re.compile(r"\bb/?l\b|\bbol\b|\bbdn\b|lading|figure|quantity|loaded|discharged|\b(obq|rob|vef)\b")
_FOOTER = re.compile(r"source:|(page|sheet|revision)\W+\d|\brows\b|^# |\.{4}|^\W*$")
_TANK_NUMBER = re.compile(r"(tank|no|t)?\W*\d{1,3}\W*([^\W\d]{1,2}|port|starboard|centre)?")
_SUBTOTAL = re.compile("sub|ara |sous|zwischen")  # These are English, Turkish, French and German.
_END_OF_TITLE = re.compile(r"\s{2,}|[;|(]|,\s|\s[-–—/]\s")


def has_digit(text: str) -> bool:
    return bool(re.search(r"\d", text))


def is_tank_number(label: str) -> bool:
    """Return whether a label is only the number of a tank, such as "1P" or "Tank 4"."""
    return bool(_TANK_NUMBER.fullmatch(vocabulary.to_english(label)))


def could_name_a_tank(label: str) -> bool:
    """Return whether a label has a digit, a usual word for a tank such as "slop", or the name of a stage."""
    return has_digit(label) or bool(vocabulary.words(label) & (vocabulary.word_group("tanks") | STAGE_WORDS))


def label_pattern(label: str) -> str:
    """Return a label with each word as "a" and each number as "9", so that labels of one form are equal.

    >>> label_pattern("COT 12-P")
    'a 9-a'
    """
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", label))


def names_another_figure(label: str) -> bool:
    """Return whether a label names a figure that is not a tank's, such as the bill of lading or the OBQ."""
    return bool(_OTHER_FIGURE.search(label.lower()))


def names_the_grand_total(label: str) -> bool:
    """Return whether the label of a total says nothing that limits it to some of the tanks."""
    is_general = vocabulary.words(label) <= {"total", "grand", "cargo", "ship", "general"}
    return is_general and not _SUBTOTAL.search(label.lower())


def is_called_a_total(row: ReportRow) -> bool:
    """Return whether a row is labelled as a total, an average or a difference."""
    labels = [row.label]
    labels += [text for text in row.texts if vocabulary.words(text) <= {"total", "grand"}]
    if not has_digit(row.cells.get("tank", "")):
        labels += [row.cells.get("parcel", ""), row.cells.get(STAGE_FIELD, "")]
    return any(vocabulary.words(label) & _TOTAL_WORDS for label in labels)


def is_remark(row: ReportRow) -> bool:
    """Return whether a row is a remark such as "Draft aft: 9.2", whose figure happens to be under the volumes."""
    remark_words = vocabulary.word_group("gauges") | vocabulary.word_group("harmless") | _REMARK_WORDS
    if vocabulary.words(row.label) & (remark_words - {"m", "full"}):
        return True
    is_labelled_value = bool(header_values.in_row(row.raw_cells)) or (row.is_gauged and row.label.endswith(":"))
    return is_labelled_value and not is_tank_number(row.label.rstrip(":"))


def is_footer_or_form_line(row: ReportRow) -> bool:
    """Return whether a row has no label, or looks like a footer or like a line of a form that is to be filled in."""
    if not row.label or ":" in row.label or "___" in row.text:
        return True
    return bool(_FOOTER.search(vocabulary.to_english(row.text)))


def is_general_text(row: ReportRow) -> bool:
    """Return whether a row is a caption such as "Port side", a sentence, or a line for a signature or a date."""
    words = vocabulary.words(row.excerpt)
    is_caption = bool(words) and words <= _GENERAL_WORDS and not has_digit(row.text)
    is_sentence = len(row.label.split()) > 5
    return is_caption or is_sentence or bool(words & {"signature", "remarks", "date"})


def numbers_the_columns(row: ReportRow) -> bool:
    """Return whether a row holds 1, 2, 3 and so on, as it does under the headings of official forms."""
    figures = [text.strip("()") for text in row.texts]
    return len(figures) > 2 and figures == [str(number) for number in range(1, len(figures) + 1)]


def name_in_title(title: Row) -> str:
    """Return the parcel's name in a title, without anything else that the title says."""
    for value in header_values.in_row(title):
        if value.field == "parcel":
            return str(value.cell)
    texts = row_texts(title)
    if not texts:
        return ""
    return _END_OF_TITLE.split(texts[0])[0].strip(" :-–—*=")
