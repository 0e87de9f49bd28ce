"""The usual events of a time log, and what an event means for the pumping time."""

import re
from enum import Enum, auto
from functools import lru_cache

from innage.cargo.kinds import Operation
from innage.worksheet.unit_names import fold


class EventRole(Enum):
    COMMENCED = auto()
    COMPLETED = auto()
    STOPPED = auto()
    RESUMED = auto()
    UNCLEAR = auto()  # Its words may or may not be about the pumping.
    OTHER = auto()


_ARRIVAL = (
    "End of sea passage",
    "Notice of readiness tendered",
    "Anchored",
    "Pilot on board",
    "All fast",
    "Gangway down",
    "Inspector on board",
    "Notice of readiness accepted",
)
_PUMPING = ("Hoses connected", "Cargo commenced", "Stopped", "Cargo completed", "Hoses disconnected")
_FIGURES = ("Gauging", "Sampling", "Calculations completed")
_DEPARTURE = ("Documents on board", "Inspector left", "Sailed")
_USUAL = {
    Operation.LOAD: (*_ARRIVAL, "Key meeting", "Tanks inspected", *_PUMPING, *_FIGURES, *_DEPARTURE),
    Operation.DISCHARGE: (
        *(*_ARRIVAL, "Key meeting", "Tanks gauged", "Sampling", *_PUMPING),
        *("Tanks inspected", "Calculations completed", *_DEPARTURE),
    ),
    Operation.BUNKERING: (
        *("Inspector on board", "Barge alongside", "Key meeting", "Tanks gauged", *_PUMPING, *_FIGURES),
        *("Documents on board", "Barge away", "Inspector left"),
    ),
    Operation.TRANSFER: (
        *("Inspector arrived", "Key meeting", "Tanks gauged", "Cargo commenced", "Stopped", "Cargo completed"),
        *(*_FIGURES, "Inspector left"),
    ),
}

_CARGO = r"(?:cargo|load(?:ing)?|discharg(?:e|ing)|unloading|pumping|bunkering|transfer)"
_FILLER = rf"(?:{_CARGO}|of|operations?)"
_VERBS = {
    EventRole.COMMENCED: r"(?:commenc(?:e|ed|ement)|start(?:ed)?|began)",
    EventRole.COMPLETED: r"(?:complet(?:e|ed|ion)|finish(?:ed)?|end(?:ed)?)",
    EventRole.STOPPED: r"(?:stop(?:ped|page)?|suspend(?:ed)?|interrupted|paused)",
    EventRole.RESUMED: r"(?:resum(?:e|ed)|re ?started|re ?commenced)",
}
_PARTY = r"(?:(?:shore|ship|terminal|vessel|barge|emergency)(?: s)? )?"
_REASON = r"(?: (?:for|due|by|at|on|because)\b.*)?"
_PHRASES = {role: re.compile(rf"(?:{_FILLER} )*{verb}(?: {_FILLER})*") for role, verb in _VERBS.items()}
_PHRASES[EventRole.STOPPED] = re.compile(_PARTY + _PHRASES[EventRole.STOPPED].pattern + _REASON)
_AFTER_THE_EVENT = re.compile(r"[,:;(]|\s[-–—]\s")
_INTERRUPTION = re.compile(
    rf"\b(?:{_VERBS[EventRole.STOPPED]}|{_VERBS[EventRole.RESUMED]}|delay(?:ed)?|breakdown|shut ?down)\b"
)
_START_OR_END = re.compile(rf"\b(?:{_VERBS[EventRole.COMMENCED]}|{_VERBS[EventRole.COMPLETED]})\b")
_ABOUT_CARGO = re.compile(rf"\b{_CARGO}\b")
_OTHER_WORK = re.compile(
    r"ballast|\b(?:engine|cow\b|wash|heating|inert|sampl|gaug|ullag|calculat|document|inspect|survey|hose|arms?\b|analys)"
)


def usual_events(operation: Operation | None) -> tuple[str, ...]:
    """Return the events to offer, in the order in which they usually happen."""
    return _USUAL[operation or Operation.LOAD]


@lru_cache(maxsize=2048)
def role_of(event: str) -> EventRole:
    """Return what an event means for the pumping time.

    >>> [role_of(text).name for text in ("Commenced loading", "Stopped (lightning)", "Deballasting stopped")]
    ['COMMENCED', 'STOPPED', 'OTHER']
    >>> [role_of(text).name for text in ("Cargo calculations completed", "Completed loading 3P", "Pump 2 stopped")]
    ['OTHER', 'UNCLEAR', 'UNCLEAR']
    """
    words = _words(event)
    for role, phrase in _PHRASES.items():
        if phrase.fullmatch(words):
            return role
    if _PHRASES[EventRole.STOPPED].fullmatch(_words(_AFTER_THE_EVENT.split(event)[0])):
        return EventRole.STOPPED
    if _INTERRUPTION.search(words) and (_ABOUT_CARGO.search(words) or not _OTHER_WORK.search(words)):
        return EventRole.UNCLEAR
    if _START_OR_END.search(words) and _ABOUT_CARGO.search(words) and not _OTHER_WORK.search(words):
        return EventRole.UNCLEAR
    return EventRole.OTHER


def _words(text: str) -> str:
    return " ".join(re.findall(r"\w+", fold(text)))
