"""Which documents have taken the place of which. A correction knows its predecessor by content, not by number."""

import sqlite3
from collections import defaultdict
from typing import NamedTuple


class Link(NamedTuple):
    number: str
    vessel: str
    sha256: str
    supersedes: str


class Lineage:
    def __init__(self, db: sqlite3.Connection) -> None:
        query = f"SELECT {', '.join(Link._fields)} FROM certificates WHERE corrects > ''"
        self._corrections = {link.sha256: link for link in map(Link._make, db.execute(query))}
        self._successors: dict[str, list[Link]] = defaultdict(list)
        for link in self._corrections.values():
            for old in str(link.supersedes).split():
                self._successors[old].append(link)

    def successors(self, sha256: str) -> list[Link]:
        return sorted(self._successors.get(sha256, ()))

    def rivals(self, sha256: str) -> list[Link]:
        """The other current corrections of the same original, as when two laptops have each made one."""
        if sha256 in self._successors:
            return []
        family, waiting = set(), [sha256]
        while waiting:
            if (member := waiting.pop()) not in family:
                family.add(member)
                waiting += [link.sha256 for link in self.successors(member)]
                waiting += str(self._corrections[member].supersedes).split() if member in self._corrections else []
        current = family - self._successors.keys() - {sha256}
        return sorted(self._corrections[member] for member in current)

    def rivalries(self) -> list[tuple[str, ...]]:
        """The numbers of each set of rivals."""
        found = ([link, *self.rivals(link.sha256)] for link in self._corrections.values())
        return sorted({tuple(sorted(link.number for link in links)) for links in found if len(links) > 1})
