"""The words of the trade in eight languages, from resources/vocabulary.toml, read as English ones."""

import re
import tomllib
from functools import cache, lru_cache
from typing import Any

from innage.storage.paths import shipped
from innage.worksheet.unit_names import fold


@cache
def _file() -> dict[str, Any]:
    return tomllib.loads(shipped("resources/vocabulary.toml").read_text(encoding="utf-8"))


@cache
def word_group(name: str) -> frozenset[str]:
    return frozenset(_file()["kinds"][name].split())


def _folded(text: str) -> str:
    return fold(text).replace("ı", "i").replace("_", " ")


@cache
def _phrases() -> dict[str, list[tuple[str, str]]]:
    """Each phrase's pattern and its meaning, by its first letter, the longest first."""
    languages = (words for name, words in _file().items() if name != "kinds")
    pairs = [(_folded(phrase), word) for words in languages for word, phrases in words.items() for phrase in phrases]
    found: dict[str, list[tuple[str, str]]] = {}
    for phrase, word in sorted(pairs, key=lambda pair: -len(pair[0])):
        found.setdefault(phrase[0], []).append((phrase.replace("*", r"\w*").replace(" ", r"[^\w%]*"), word))
    return found


@cache
def _starting(letter: str) -> re.Pattern[str]:
    groups = "|".join(f"({pattern})" for pattern, _ in _phrases().get(letter, ()))
    return re.compile(rf"(?:{groups or '(?!)'})(?![^\W\d])")


@lru_cache(maxsize=4096)
def to_english(text: str) -> str:
    """
    >>> to_english("Eau libre (m³)"), to_english("B.S.&W."), to_english("Плотность при 15")
    ('free water (m3)', 'sediment.', 'density at 15')
    """
    text, parts, done = _folded(text[:200]), [], 0
    for start in re.finditer(r"(?<!\w)[^\W\d]", text):
        if start.start() >= done and (found := _starting(start[0]).match(text, start.start())) and found.lastindex:
            parts += [text[done : found.start()], _phrases()[start[0]][found.lastindex - 1][1]]
            done = found.end()
    return "".join([*parts, text[done:]])


def words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d]+", to_english(text)))


@cache
def known_words() -> frozenset[str]:
    """Every word that a phrase is read as, or that is of a kind."""
    meanings = (word for pairs in _phrases().values() for _, meaning in pairs for word in meaning.split())
    return frozenset(meanings).union(*map(word_group, _file()["kinds"]))
