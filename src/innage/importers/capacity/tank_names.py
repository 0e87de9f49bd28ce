"""Finding the name of a tank in the titles and headings of a capacity table, or in the name of its file."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from innage.importers.core import vocabulary

_LABELLED_TANK = re.compile(
    r"\b(?:tank|(?<!of )compartment)(?: name| no\.?)? *: *([^,;:]{1,40}?)(?:$|[,;]| {2}| \w+:| frames? )", re.IGNORECASE
)
_SECTION_TITLE = re.compile(r"[0-9]{1,2}\.[0-9]{1,2} [A-Z]{1,2}[0-9][0-9.]* ([^\W\d_][^:]{1,40})")
_TANK_NAME = re.compile(
    r"(?:(?:no|nr|tank|tk|cot|ct|t|cargo|slop|[a-z]{2,3}t)\W*){0,3}[0-9]{1,4}\W*(?:(?:cot|cargo|tank|slop|wing)\W*){0,2}"
    r"(?:[a-z]|port|starboard|centre)?\W*|slop\W*(?:tank\W*)?(?:[psc]|port|starboard|centre)?\W*"
)
_TABLE_WORD = re.compile(
    r"(?<![^\W_])(trim|list|heel|corr(ections?)?|tables?|volumes?|vol|capacity|calibration|ullages?|soundings?|innage"
    r"|mm|cm|m3|m³|bbls?|litres|liters|for|of|sheet ?[0-9]*|page [0-9]+|cont(inue)?d)(?![^\W_])",
    re.IGNORECASE,
)


def without_table_words(text: str) -> str:
    """Return a title or a file's name without the words that describe the table, which leaves the tank's name.

    >>> without_table_words("1P-trim-mm"), without_table_words("Capacity table for Tank: No. 2 (S)")
    ('1P', 'Tank: No. 2 (S)')
    """
    text = _TABLE_WORD.sub("", text)
    text = re.sub(r"\(\s*\)|\[\s*\]", "", text).replace("_", " ")
    return " ".join(text.split()).strip(" -–.,:;")


@lru_cache(maxsize=4096)
def tank_in(text: str) -> str:
    """Return the tank that a title clearly names, or "".

    >>> [tank_in(text) for text in ("Capacity table for Tank: No. 2 (S)", "1 PORT", "Page 3", "Tank: Fore peak")]
    ['No. 2 (S)', '1 PORT', '', 'Fore peak']
    """
    if match := _LABELLED_TANK.search(text):
        return match[1].strip()
    for part in (text, *re.split(r"[,;:]| [-–] ", text)):
        name = without_table_words(part[:120])
        if _TANK_NAME.fullmatch(vocabulary.to_english(name).replace("fore", "f")) and not name.isdigit():
            return name
    return ""


def first_tank_in(texts: Iterable[str]) -> str:
    """Return the tank from the first text that clearly names one, or ""."""
    return next(filter(None, map(tank_in, texts)), "")


def in_section_title(text: str) -> str:
    """Return the name in a title that has a section's number, a tank's code and the tank's name, or "".

    >>> in_section_title("3.2 T4 GAS OIL STORE P")
    'GAS OIL STORE P'
    """
    match = _SECTION_TITLE.fullmatch(text)
    return match[1] if match else ""


def labelled_in(titles: Iterable[str]) -> list[str]:
    """Return the names that follow a label such as "Tank:" in the titles, each once."""
    return list(dict.fromkeys(match[1].strip() for title in titles if (match := _LABELLED_TANK.search(title))))


def tank_in_titles(titles: Sequence[str]) -> str:
    """Return the tank that the titles of a table name, or "". The labelled name nearest to the table comes first."""
    nearest_first = titles[::-1]
    names = [*labelled_in(nearest_first), *map(in_section_title, nearest_first)]
    return next(filter(None, names), "") or first_tank_in(titles)


def natural_sort_key(name: str) -> list[tuple[int, str]]:
    """Return a key that sorts 2P before 10P, and numbers before letters."""
    parts = re.findall(r"[0-9]{1,6}|\D", name.lower())
    return [(int(part), "") if part.isdecimal() else (10**9, part) for part in parts]
