"""The user's answers about one capacity table, and the questions that ask for them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from innage.engine.capacity import TableKind
from innage.engine.errors import InnageError
from innage.importers.capacity.raw_table import RawTable
from innage.importers.core import file_units
from innage.importers.core.questions import Question, scoped_key, setting_option
from innage.worksheet.fields import Texts
from innage.worksheet.unit_names import UNIT_NAMES


@dataclass
class Asker:
    """Looks up the user's answers about one table, and makes a question when an answer is missing.

    An answer applies to every table of the import, unless its key has a scope: one source, or one kind of table.
    """

    raw: RawTable
    answers: Texts
    mark: str  # the user's decimal mark
    known_trims: Texts  # the trims of other tables in words, by the name of their tank or their source
    is_only_table: bool
    overrules_trims: bool = False  # No other table needs typed trims, so they replace headings that can be read.
    has_two_corrections: bool = False  # The import may have corrections for both trim and list.
    kind: TableKind | None = None  # It is set as soon as it is known.
    used_texts: list[str] = field(default_factory=list)  # the titles and footnotes that were acted on
    used_units: set[str] = field(default_factory=set)  # the units in which the table was read

    def answer(self, name: str) -> str:
        """Return the answer for an input that applies to this table, or ""."""
        for input_name in (f"{self.kind}_{name}", name):
            for scope in (self.raw.source, self.kind or "", ""):
                if answer := self.answers.get(scoped_key(input_name, scope)):
                    return answer
        return ""

    def remarks(self, is_wanted: Callable[[str], object]) -> tuple[str, ...]:
        """Return the rows of text in the table's sheet for which a function is true."""
        return remarks_where(self.raw.remarks, is_wanted)

    def for_this_kind(self, name: str) -> str:
        """Return the name of an input about corrections, so that its answer applies only to trim or only to list."""
        return f"{self.kind}_{name}" if self.has_two_corrections else name

    def question(self, text: str, name: str, choices: Texts, scope: str = "", can_type: bool = False) -> Question:
        """Return a question about the input `name`. `choices` maps each answer that is offered to its label.

        `scope` limits the answer to one source or one kind of table. With `can_type`, the user may type another answer.
        """
        options = [setting_option(label, scoped_key(name, scope), answer) for answer, label in choices.items()]
        text = f"{self.raw.source}: {text}"
        if not self.is_only_table and scope != self.raw.source:
            text += " The answer applies to the other tables too."
        return Question(text, options, inputs=[name] if can_type else [])

    def unit_question(self, text: str, name: str, units: Sequence[str], scope: str = "") -> Question:
        names = {unit: UNIT_NAMES.get(unit) or file_units.label(unit) for unit in units}
        choices = {unit: name[0].upper() + name[1:] for unit, name in names.items()}
        return self.question(f"{text} Which unit is that?", name, choices, scope)

    def stated_or_answered(self, name: str, stated: str) -> str:
        """Return the user's answer for the input `name`, or else `stated`, which the file gives, or else "".

        Raise an error if the file and the answer differ. A unit such as imperial gallons is not a contradiction,
        because a file often leaves out the word that sets it apart.
        """
        answer = self.answer(name)
        if answer and stated and answer != stated and file_units.input_unit(answer) == answer:
            noun = name.replace("_", " ")
            chosen, in_file = file_units.label(answer), file_units.label(stated)
            raise InnageError(f"The chosen {noun}, {chosen}, contradicts {self.raw.source}, which has {in_file}.")
        return answer or stated


@lru_cache(maxsize=16)  # All the tables of a book have the same remarks.
def remarks_where(remarks: tuple[str, ...], is_wanted: Callable[[str], object]) -> tuple[str, ...]:
    return tuple(filter(is_wanted, remarks))
