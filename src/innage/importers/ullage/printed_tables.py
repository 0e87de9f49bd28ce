"""The names of the printed VCF tables, such as 54B, each of which is for one commodity."""

import re

_NAME = re.compile(r"(?:astm\W*)?(?:tab(?:le|\.)?\W*|t)?\b(?:5|6|23|24|53|54|59|60) ?([abde])\b", re.IGNORECASE)
_LABELLED_NAME = re.compile(r"(?:astm|tab(?:le|\.)?)\W*(?:5|6|23|24|53|54|59|60) ?[abde]\b", re.IGNORECASE)
_COMMODITY_FOR_LETTER = {"a": "crude", "b": "products", "d": "lubricants", "e": "lpg"}


def is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text))


def names_in(text: str) -> list[str]:
    """Return the tables that a note names. A name needs its label there, because 6A could also be a tank.

    >>> names_in("VCF by Table 54A for tank 6B")
    ['Table 54A']
    """
    return _LABELLED_NAME.findall(text)


def commodity_of(name: str) -> str:
    """Return the commodity of a printed table, or "" if the text names none."""
    match = _NAME.fullmatch(name)
    return _COMMODITY_FOR_LETTER[match[1].lower()] if match else ""
