"""Three-way merging of two copies of a ship's tanks or voyages.

`base` is the version that both copies came from. A change made in only one copy is taken. Where both copies changed
the same tank or voyage, `ours` is taken and the conflict is reported.
"""

import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from innage.calculators import vef
from innage.engine.capacity import Tank
from innage.gauging import names
from innage.storage import ships
from innage.worksheet import voyages
from innage.worksheet.fields import Choice, Texts
from innage.worksheet.unit_names import squash

K = TypeVar("K")
V = TypeVar("V")


class _VoyageKey(NamedTuple):
    """The identity by which a voyage is matched between two copies of a history."""

    name: str
    occurrence: int  # from 1, since two voyages in a history may have the same name


_Rows = dict[_VoyageKey, dict[str, str]]


class MergedTanks(NamedTuple):
    """A ship's tanks after two copies were merged, and the names of those that both copies had changed."""

    tanks: dict[str, Tank]
    conflicts: list[str]  # the names of the tanks


class MergedHistory(NamedTuple):
    """A ship's voyages after two copies were merged, as inputs of the VEF calculator, and any conflicts."""

    inputs: dict[str, str]
    conflicts: list[str]  # sentences


def common_base(ours: Mapping[K, str], theirs: Mapping[K, str]) -> K | None:
    """Return the latest version that both copies have, or None if they share none.

    Each argument maps a version to the time when that copy last saved the version.
    """
    shared = [version for version in ours if version in theirs]
    return max(shared, key=lambda version: min(ours[version], theirs[version]), default=None)


def _merge(base: Mapping[K, V], ours: Mapping[K, V], theirs: Mapping[K, V]) -> tuple[dict[K, V], list[K]]:
    """Return the merged entries, and the keys that both copies changed differently from `base`.

    In such a conflict `ours` wins, but an edit always wins over a removal.
    """
    merged = {}
    conflicts = []
    for key in {**ours, **theirs}:
        old = base.get(key)
        our = ours.get(key)
        their = theirs.get(key)
        if their in (old, our):
            value = our
        elif our == old:
            value = their
        else:
            value = their if our is None else our
            conflicts.append(key)
        if value is not None:
            merged[key] = value
    return merged, conflicts


def _natural_order(name: str) -> list[tuple[bool, int, str]]:
    """Return a sort key that compares runs of digits as numbers, so that "2P" comes before "10P"."""
    parts = re.findall(r"[0-9]{1,9}|[^0-9]", name.lower())
    return [(False, int(part), "") if part.isdecimal() else (True, 0, part) for part in parts]


def _tank_digests(tanks: Mapping[str, Tank]) -> dict[str, str]:
    return {names.key_of(name): ships.edition_of({name: tank}) for name, tank in tanks.items()}


def merge_tanks(
    base: Mapping[str, Tank], ours: Mapping[str, Tank], theirs: Mapping[str, Tank], keep: Mapping[str, Tank]
) -> MergedTanks:
    """Merge two versions of a ship's tanks, and return the result with the names of the tanks in conflict.

    `base` is the version that both came from. In a conflict `ours` wins, but an edit always wins over a removal. No
    tank of `keep` is removed.
    """
    our_digests = _tank_digests(ours)
    their_digests = _tank_digests(theirs)
    merged, conflicts = _merge(_tank_digests(base), our_digests, their_digests)
    merged = _tank_digests(keep) | merged
    by_digest = {ships.edition_of({tank.name: tank}): tank for tank in (*ours.values(), *theirs.values())}
    conflicting = [by_digest[merged[key]].name for key in conflicts]
    for tanks, digests in ((ours, our_digests), (theirs, their_digests)):
        if merged == digests:  # keeps the order of the tanks, and so the edition
            return MergedTanks(dict(tanks), conflicting)
    in_order = [by_digest[merged[key]] for key in sorted(merged, key=_natural_order)]
    return MergedTanks({tank.name: tank for tank in in_order}, conflicting)


def tank_changes(before: Mapping[str, Tank], after: Mapping[str, Tank]) -> list[str]:
    """Describe which tanks were added or changed."""
    old = _tank_digests(before)
    new = _tank_digests(after)
    keys = {name: names.key_of(name) for name in after}
    added = [name for name, key in keys.items() if key not in old]
    changed = [name for name, key in keys.items() if key in old and old[key] != new[key]]
    return _sentences("Tanks", {"added": added, "changed": changed}, ", ")


def _sentences(subject: str, groups: Mapping[str, list[str]], separator: str) -> list[str]:
    return [f"{subject} {verb}: {separator.join(group)}." for verb, group in groups.items() if group]


def _settings(history: Texts) -> dict[str, str]:
    """Return the unit and the order of a history's voyages, in their standard spelling."""
    settings = {}
    for field in vef.CALCULATOR.fields:
        if field.name in ("unit", "order") and isinstance(field.kind, Choice) and (text := history.get(field.name)):
            settings[field.name] = field.kind.key(text) or text
    return settings


def _rows(history: Texts, default_order: str = "") -> _Rows:
    """Return a history's voyages by key, the oldest first. The key is made from the name, or else from the figures.

    `default_order` says whether the latest voyage is listed first or last, if the history itself does not say.
    """
    rows = [row for row in voyages.rows_of(history.get("voyages", "")) if any(row.values())]
    if _settings(history).get("order", default_order) == vef.LATEST_FIRST:
        rows.reverse()
    keyed: _Rows = {}
    occurrences = Counter[str]()
    for row in rows:
        name = squash(row["voyage"]) or f"|{row['ship']}|{row['shore']}"
        occurrences[name] += 1
        keyed[_VoyageKey(name, occurrences[name])] = row
    return keyed


def _describe(row: Texts) -> str:
    cells = ", ".join(f"{field.label}: {row[field.name]}" for field in voyages.COLUMNS[1:] if row[field.name])
    return f"{row['voyage']} ({cells})".strip()


def _interleave(ours: _Rows, theirs: _Rows) -> list[_VoyageKey]:
    """Return the keys of both lists of voyages, in the order of `ours`.

    A voyage that is only in `theirs` is placed after the voyage that comes before it there.
    """
    order = list(ours)
    position = 0
    for key in theirs:
        if key not in ours:
            while (
                position < len(order)
                and order[position] not in theirs
                and _natural_order(order[position].name) < _natural_order(key.name)
            ):
                position += 1
            order.insert(position, key)
        position = order.index(key) + 1
    return order


def merge_histories(base: Texts, ours: Texts, theirs: Texts, *, trust_their_removals: bool = True) -> MergedHistory:
    """Merge two histories voyage by voyage, and return the result with a sentence for each conflict.

    If `trust_their_removals` is false, a voyage in `ours` is kept even if `theirs` has removed it. Histories in
    different units are not merged: `ours` is returned, with a conflict.
    """
    if not theirs or theirs in (base, ours):
        return MergedHistory(dict(ours), [])
    if not ours or (ours == base and trust_their_removals):
        return MergedHistory(dict(theirs), [])
    our_settings = _settings(ours)
    their_settings = _settings(theirs)
    settings, _ = _merge(_settings(base), our_settings, their_settings)
    units = {our_settings.get("unit"), their_settings.get("unit")}
    is_newly_labelled = bool(base) and "unit" not in _settings(base) and None in units
    if len(units) > 1 and not is_newly_labelled:
        return MergedHistory(dict(ours), ["The two lists are not in the same unit, and cannot be merged."])
    order = settings.get("order", "")
    base_rows = _rows(base, order)
    our_rows = _rows(ours, order)
    their_rows = _rows(theirs, order)
    merged, conflicts = _merge(base_rows, our_rows, their_rows)
    if not trust_their_removals:
        merged = our_rows | merged
    rows = [merged[key] for key in _interleave(our_rows, their_rows) if key in merged]
    if order == vef.LATEST_FIRST:
        rows.reverse()
    sentences = [_describe_conflict(our_rows.get(key), their_rows.get(key), merged[key]) for key in conflicts]
    return MergedHistory(settings | {"voyages": voyages.text_of(rows)}, sentences)


def _describe_conflict(our: Texts | None, their: Texts | None, taken: Texts) -> str:
    if our and their:
        return f"Voyage {_describe(our)} takes the place of {_describe(their)}."
    return f"Voyage {_describe(taken)} was removed from one list but edited in the other, so it is kept."


def removed_voyages(before: Texts, after: Texts) -> list[str]:
    """Describe the voyages that were removed, in one sentence or none."""
    remaining = _rows(after)
    removed = [_describe(row) for key, row in _rows(before).items() if key not in remaining]
    return _sentences("Voyages", {"removed": removed}, "; ")


def voyage_changes(before: Texts, after: Texts) -> list[str]:
    """Describe which voyages were added, changed or removed."""
    old = _rows(before)
    new = _rows(after)
    added = [_describe(row) for key, row in new.items() if key not in old]
    changed = [f"{_describe(old[key])} to {_describe(row)}" for key, row in new.items() if old.get(key, row) != row]
    return _sentences("Voyages", {"added": added, "changed": changed}, "; ") + removed_voyages(before, after)
