"""The text of the manual as the window shows it: without screenshots, and without what only the command line needs."""

import re
from typing import NamedTuple

_COMMAND = r"`(?:--|innage)[^`]*`"
_COMMAND_BLOCK = re.compile(r"^```sh\n.*?^```\n?", re.MULTILINE | re.DOTALL)
_COMMAND_IN_BRACKETS = re.compile(rf"\s\([^()]*{_COMMAND}[^()]*\)")
_SENTENCE_END = re.compile(r"(?<=\.)\s+(?=[A-Z`*\[])")
_NEW_LIST_ITEM = re.compile(r"\n(?=- |\d+\. )")
_HEADING = re.compile(r"^#{1,4} (.*)\n", re.MULTILINE)
_LINK = re.compile(r"\[([^]]*)\]\([^)]*\)")
_MARKUP = re.compile(r"[`*]|-{3,}|^- ", re.MULTILINE)


class Section(NamedTuple):
    """A heading of a page, and the plain text under it."""

    heading: str
    text: str


def without_pictures(markdown: str) -> str:
    return "".join(line for line in markdown.splitlines(keepends=True) if not line.startswith("!["))


def without_commands(markdown: str) -> str:
    """Remove each block of commands, and each bracket, sentence or table column that names a command or a flag.

    >>> without_commands("Choose a sheet (`--sheet`). Run `innage check` for more. It is kept.")
    'Choose a sheet. It is kept.'
    """
    text = _COMMAND_IN_BRACKETS.sub("", _COMMAND_BLOCK.sub("", markdown))
    blocks = []
    for block in re.split(r"\n{2,}", text):
        if not re.search(_COMMAND, block):
            blocks.append(block)
        elif block.startswith("|"):
            blocks.append(_table_without_commands(block))
        else:
            blocks.append("\n".join(map(_prose_without_commands, _NEW_LIST_ITEM.split(block))))
    return "\n\n".join(block for block in blocks if block)


def _prose_without_commands(text: str) -> str:
    return " ".join(sentence for sentence in _SENTENCE_END.split(text) if not re.search(_COMMAND, sentence))


def _table_without_commands(table: str) -> str:
    """Remove the columns in which a cell begins with a flag, and the other cells' sentences that name a command."""
    rows = [[cell.strip() for cell in line.strip().strip("|").split("|")] for line in table.splitlines()]
    flag_columns = {column for row in rows for column, cell in enumerate(row) if cell.startswith("`--")}
    lines = []
    for row in rows:
        cells = [_prose_without_commands(cell) for column, cell in enumerate(row) if column not in flag_columns]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def sections(markdown: str) -> list[Section]:
    """Split a page at its headings."""
    _, *parts = _HEADING.split(markdown + "\n")
    return [Section(_plain(heading), _plain(text)) for heading, text in zip(parts[::2], parts[1::2], strict=True)]


def _plain(markdown: str) -> str:
    return " ".join(_MARKUP.sub("", _LINK.sub(r"\1", markdown)).replace("|", " ").split())
