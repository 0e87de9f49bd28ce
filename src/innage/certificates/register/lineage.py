"""The links between corrections in the register and the certificates that they supersede.

A link names the SHA-256 of a PDF and not its number, because two laptops may have issued the same number.
"""

import sqlite3
from collections import defaultdict
from typing import NamedTuple


class CorrectingDocument(NamedTuple):
    """The columns of a document that supersedes others. See `rows.Listing` for their meaning."""

    number: str
    vessel: str
    sha256: str
    supersedes: str
    issued: str

    @property
    def predecessors(self) -> list[str]:
        return str(self.supersedes).split()


class Lineage:
    """All the corrections in a register. Each method identifies a document by the SHA-256 of its PDF."""

    def __init__(self, db: sqlite3.Connection) -> None:
        query = f"SELECT {', '.join(CorrectingDocument._fields)} FROM certificates WHERE corrects > ''"
        corrections = [CorrectingDocument(*row) for row in db.execute(query)]
        self._corrections = {correction.sha256: correction for correction in corrections}
        self._successors: dict[str, list[CorrectingDocument]] = defaultdict(list)
        for correction in self._corrections.values():
            for predecessor in correction.predecessors:
                self._successors[predecessor].append(correction)

    def successors(self, sha256: str) -> list[CorrectingDocument]:
        """Return the corrections that directly supersede a document."""
        return sorted(self._successors.get(sha256, ()))

    def later_versions(self, sha256: str) -> list[CorrectingDocument]:
        """Return a document's correction, that correction's own, and so on. Of two rivals, it follows the first."""
        versions: list[CorrectingDocument] = []
        while (successors := self.successors(sha256)) and successors[0] not in versions:
            versions.append(successors[0])
            sha256 = successors[0].sha256
        return versions

    def rivals(self, sha256: str) -> list[CorrectingDocument]:
        """Return the other current corrections of the same original. A superseded document has none.

        Rivals arise when two laptops each correct the same certificate.
        """
        if sha256 in self._successors:
            return []
        current = self.family(sha256) - self._successors.keys() - {sha256}
        return sorted(self._corrections[member] for member in current)

    def family(self, sha256: str) -> set[str]:
        """Return a document and all those that are linked to it by corrections, in either direction."""
        family = set()
        waiting = [sha256]
        while waiting:
            member = waiting.pop()
            if member in family:
                continue
            family.add(member)
            waiting += [successor.sha256 for successor in self.successors(member)]
            if member in self._corrections:
                waiting += self._corrections[member].predecessors
        return family

    def rivalries(self) -> list[tuple[str, ...]]:
        """Return the certificate numbers in each set of rivals."""
        rivalries = set()
        for correction in self._corrections.values():
            if rivals := self.rivals(correction.sha256):
                numbers = [member.number for member in (correction, *rivals)]
                rivalries.add(tuple(sorted(numbers)))
        return sorted(rivalries)
