"""Comparing the names of tanks and ships: 1P, "1 PORT" and "No. 1 COT (P)" are one tank."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache

from innage.worksheet.unit_names import fold

_SIDES = {"port": "p", "starboard": "s", "stbd": "s", "stb": "s", "centre": "c", "center": "c", "ctr": "c"}
_SHIP_PREFIX = re.compile(r"^\W*(m\W?[tvs]|m\W?t\W?s|s\W?s|barge|lpg\W?c)\b")
_POINT_IN_INITIALS = re.compile(r"(?<=\b[a-z])\.(?=[a-z]\b)")
_WORD_OR_NUMBER = re.compile(r"[^\W\d_]+|[0-9]+")
_MAX_LISTED = 30
_FILLER_WORDS = frozenset({"no", "nr", "tank", "tk", "cot", "ct", "cargo"})


@lru_cache(maxsize=4096)
def key_of(name: str) -> str:
    """Return a key that is the same for every way of writing one tank's name.

    >>> {key_of(name) for name in ("1P", "1 PORT", "No.01 C.O.T. (P)", "COT1P")}, key_of("WBT 1P")
    ({'1 p'}, 'wbt 1 p')
    """
    words = _WORD_OR_NUMBER.findall(_POINT_IN_INITIALS.sub("", fold(name)))
    significant = [_normalized(word) for word in words if word not in _FILLER_WORDS]
    return " ".join(significant or words) or name


def _normalized(word: str) -> str:
    """Shorten a side to its letter, and remove the leading zeros of a number."""
    if word in _SIDES:
        return _SIDES[word]
    return word.lstrip("0") or "0"


def among(name: str, names: Iterable[str]) -> str | None:
    """Return the one of `names` that means the same tank as `name`, or None."""
    key = key_of(name)
    return next((other for other in names if key_of(other) == key), None)


def listed(names: Collection[str]) -> str:
    """Return the names of some tanks for a message. Of a long list, only the first are named."""
    text = ", ".join(list(names)[:_MAX_LISTED])
    return f"{text} and {len(names) - _MAX_LISTED} more" if len(names) > _MAX_LISTED else text


def same_ship(one: str, other: str) -> bool:
    """Return whether two names differ only in case, spacing, punctuation or a prefix such as MT.

    >>> same_ship("M/T Nordic Star", "NORDIC STAR"), same_ship("Nordic Star II", "Nordic Star")
    (True, False)
    """
    return _ship_key(one) == _ship_key(other)


def _ship_key(name: str) -> str:
    return re.sub(r"[\W_]", "", _SHIP_PREFIX.sub("", fold(name)))
