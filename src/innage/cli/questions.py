"""An importer's question as text for the terminal, with a flag that is ready to paste for each answer."""

import re
from collections.abc import Collection, Iterator, Sequence

from innage.importers.core.questions import NoTableFound, Option, Question, setting_name
from innage.worksheet.errors import InputNeeded

# A shell would change a heading that matches this, or it would be taken for a flag or a column's number.
_UNSAFE_HEADING = re.compile(r'["$`\\!]|%.*%|^-|^[0-9]*$')
_PLAIN_WORD = re.compile(r"[\w./=-]+")
_SPECIAL_IN_DOUBLE_QUOTES = re.compile(r'["$`\\!]')


def inputs_message(error: InputNeeded) -> str:
    """Return the error's message, followed by the flags of the inputs that it needs."""
    if not error.inputs:
        return str(error)
    return f"{error} Use {' and '.join(map(_flag, error.inputs))}."


def question_message(question: Question, prefix: str = "", prefixed: Collection[str] = ()) -> str:
    """Return the question, followed by each option's label and the flags that choose that option.

    Each flag that is named in `prefixed` starts with `prefix`. For example, a question about the opening survey's file
    offers --opening-row instead of --row.
    """
    options = [option for option in question.options if not option.needs_typing]
    if not options:
        return inputs_message(question)
    lines = [f"{inputs_message(question)} Add the flag that applies."]
    for option in options:
        words = []
        for name, value in _arguments(option):
            words.append(f"{_flag(name, prefix, prefixed)} {value}".strip())
        lines += [f"  {option.label}:", f"    {' '.join(words)}"]
    return "\n".join(lines)


def with_pointing(error: Question | NoTableFound, prefix: str = "", prefixed: Collection[str] = ()) -> str:
    """Return a question or an error, with a last line that says how to point at the table. See `question_message`."""
    rows, column = (_flag(name, prefix, prefixed) for name in ("rows", "column"))
    how = f'the table\'s rows of figures with {rows} FIRST-LAST, and each column with {column} "NUMBER=FIELD UNIT".'
    if isinstance(error, Question):
        return f"{question_message(error, prefix, prefixed)}\nIf none of these applies, give {how}"
    return f"{error}\nYou can give {how}"


def _flag(name: str, prefix: str = "", prefixed: Collection[str] = ()) -> str:
    if name in prefixed:
        name = f"{prefix}-{name}"
    return f"--{name.replace('_', '-')}"


def _arguments(option: Option) -> Iterator[tuple[str, str]]:
    """Yield the name and the quoted value of each flag that gives the option's answers."""
    answers = option.answers
    if answers.table_rows:
        yield "rows", "-".join(map(str, answers.table_rows))
    if answers.across:
        yield "across", ""
    for position, meaning in answers.columns.items():
        field_and_unit = f"{meaning.field} {meaning.unit}".strip()
        yield "column", f'"{_column_name(option.headings, position)}={field_and_unit}"'
    for number, kind in answers.rows.items():
        yield "row", f"{number}={kind}"
    for parcel, commodity in answers.parcels.items():
        yield "parcel", _quoted(f"{parcel}={commodity}")
    for key, text in answers.settings.items():
        yield setting_name(key), _quoted(text)


def _column_name(headings: Sequence[str], position: int) -> str:
    """Return the column's heading, or its number if the heading is not unique or is not safe in a shell."""
    heading = headings[position]
    if _UNSAFE_HEADING.search(heading) or headings.count(heading) > 1:
        return str(position + 1)
    return heading


def _quoted(text: str) -> str:
    """Quote text for a shell. Double quotes are preferred, because they work on Windows too."""
    if _PLAIN_WORD.fullmatch(text):
        return text
    if _SPECIAL_IN_DOUBLE_QUOTES.search(text):
        return "'" + text.replace("'", "'\\''") + "'"
    return f'"{text}"'
