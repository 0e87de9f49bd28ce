"""Translating the words of the trade from eight languages into plain English, by resources/vocabulary/."""

import re
import tomllib
from functools import cache, lru_cache
from typing import Any, NamedTuple

from innage.storage.paths import shipped
from innage.worksheet.unit_names import fold

_WORD_START = re.compile(r"(?<!\w)[^\W\d]")


class _Phrase(NamedTuple):
    """A phrase of the trade in one of the known languages, and the English word that replaces it in a heading."""

    text: str  # A space stands for any punctuation or none, and * stands for any ending.
    english: str

    @property
    def pattern(self) -> str:
        return self.text.replace("*", r"\w*").replace(" ", r"[^\w%]*")


@cache
def _files() -> dict[str, dict[str, Any]]:
    paths = sorted(shipped("resources/vocabulary").glob("*.toml"))
    return {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in paths}


@cache
def _word_groups() -> dict[str, frozenset[str]]:
    groups = [(name, text) for file in _files().values() for name, text in file["kinds"].items()]
    assert len(dict(groups)) == len(groups), "Two files of the vocabulary have a group of the same name."
    return {name: frozenset(text.split()) for name, text in groups}


def word_group(name: str) -> frozenset[str]:
    """Return one of the groups of English words that the vocabulary lists under [kinds]."""
    return _word_groups()[name]


def _normalise(text: str) -> str:
    return fold(text).replace("ı", "i").replace("_", " ")


@cache
def _phrases_by_letter() -> dict[str, list[_Phrase]]:
    """Return the phrases of every language by their first letter, with the longest first."""
    phrases = []
    for file in _files().values():
        for section, translations in file.items():
            if section != "kinds":
                for english, texts in translations.items():
                    phrases += [_Phrase(_normalise(text), english) for text in texts]
    by_letter: dict[str, list[_Phrase]] = {}
    for phrase in sorted(phrases, key=lambda phrase: -len(phrase.text)):
        by_letter.setdefault(phrase.text[0], []).append(phrase)
    return by_letter


@cache
def _pattern_for(letter: str) -> re.Pattern[str]:
    """Return a pattern that has one group for each phrase that starts with the letter, in their order."""
    groups = "|".join(f"({phrase.pattern})" for phrase in _phrases_by_letter().get(letter, ()))
    never = "(?!)"
    return re.compile(rf"(?:{groups or never})(?![^\W\d])")


@lru_cache(maxsize=4096)
def to_english(text: str) -> str:
    """Return the text in lower case without accents, with each known phrase replaced by its English word.

    >>> to_english("Eau libre (m³)"), to_english("B.S.&W."), to_english("Плотность при 15")
    ('free water (m3)', 'sediment.', 'density at 15')
    """
    text = _normalise(text[:200])
    parts = []
    translated_to = 0
    for word in _WORD_START.finditer(text):
        if word.start() < translated_to:
            continue
        letter = word[0]
        match = _pattern_for(letter).match(text, word.start())
        if match and match.lastindex:
            phrase = _phrases_by_letter()[letter][match.lastindex - 1]
            parts += [text[translated_to : match.start()], phrase.english]
            translated_to = match.end()
    return "".join([*parts, text[translated_to:]])


def words(text: str) -> set[str]:
    """Return the words of a text, translated into English."""
    return set(re.findall(r"[^\W\d]+", to_english(text)))


@cache
def known_words() -> frozenset[str]:
    """Return the English words of readings.toml: those that a phrase is translated to, and those in a word group."""
    file = _files()["readings"]
    known = {word for text in file["kinds"].values() for word in text.split()}
    for section, translations in file.items():
        if section != "kinds":
            known.update(word for english in translations for word in english.split())
    return frozenset(known)
