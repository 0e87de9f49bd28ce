"""The user's answers about one table, and the questions that are put to them."""

from collections.abc import Sequence
from dataclasses import dataclass

from innage.engine.capacity import TableKind
from innage.engine.errors import InnageError
from innage.importers.capacity.raw_table import RawTable
from innage.importers.core.questions import Question, scoped_key, setting_option
from innage.worksheet.fields import Texts
from innage.worksheet.unit_names import UNIT_NAMES


@dataclass
class Asker:
    """`said` is by flag. A name that is followed by a source, or by what a table holds, is for those alone."""

    draft: RawTable
    said: Texts
    mark: str  # the user's own
    known_trims: Texts  # other tables' columns in words, by whose they are
    alone: bool  # it is the only table being imported
    holds: TableKind | None = None  # once that is settled

    def answer(self, name: str) -> str:
        keys = (f"{name} {self.draft.source}", f"{name} {self.holds}", name)
        return next(filter(None, map(self.said.get, keys)), "")

    def ask(self, text: str, name: str, labels: Texts, scope: object = "", typed: bool = False) -> Question:
        key = scoped_key(name, str(scope))
        options = [setting_option(label, key, answer) for answer, label in labels.items()]
        shared = "" if self.alone or scope == self.draft.source else " The answer serves the other tables too."
        return Question(f"{self.draft.source}: {text}{shared}", options, [name] if typed else [])

    def ask_for_unit(self, text: str, name: str, units: Sequence[str], scope: object = "") -> Question:
        labels = {unit: UNIT_NAMES[unit][0].upper() + UNIT_NAMES[unit][1:] for unit in units}
        return self.ask(f"{text} In which unit?", name, labels, scope)

    def agreed(self, name: str, stated: str) -> str:
        """What the file states, or else the answer."""
        answer = self.answer(name)
        if answer and stated and answer != stated:
            raise InnageError(
                f'{name.replace("_", "-")} "{answer}" contradicts {self.draft.source}, which has {stated}.'
            )
        return stated or answer
