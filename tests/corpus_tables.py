"""The CSV documents of the corpus as rows of cells, which a test can change and then import again."""

import csv
import io
import shlex
import shutil
import tempfile
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from corpus_runner import Document, documents, run_document

IMPORTERS = ("cargo", "capacity", "vef", "batch")


@dataclass(frozen=True, eq=False, repr=False)
class CorpusTable:
    """A document of the corpus, with the rows of its CSV file."""

    document: Document
    path: Path
    separator: str
    rows: list

    def __repr__(self):
        return self.document.name

    @property
    def commands(self):
        return [*self.document.setup, self.document.command]

    @property
    def import_command(self):
        return next(command for command in self.commands if self.path.name in shlex.split(command))

    @property
    def importer(self):
        return self.import_command.split()[0]

    def read_by(self, command):
        """Return this table with one other command in place of its own."""
        return replace(self, document=replace(self.document, setup=(), command=command, answers=()))

    def with_flags(self, flags):
        """Return this table with more flags on the command that imports it."""
        *setup, last = (f"{each} {flags}" if each == self.import_command else each for each in self.commands)
        return replace(self, document=replace(self.document, setup=setup, command=last))

    def run(self, rows, answer=None):
        """Run the document's commands on a copy of its files, in which the table has these rows."""
        with tempfile.TemporaryDirectory() as folder:
            for word in {word for command in self.commands for word in shlex.split(command)}:
                source = self.path.parent / word
                if word and source.exists():
                    (shutil.copytree if source.is_dir() else shutil.copy)(source, Path(folder, word))
            with Path(folder, self.path.name).open("w", encoding="utf-8", newline="") as file:
                csv.writer(file, delimiter=self.separator).writerows(rows)
            return run_document(self.document, folder, answer)


@cache
def corpus_tables():
    """Return each document that is a CSV file in UTF-8, and that has the name of its TOML file."""
    tables = []
    for document in documents():
        path = document.path.with_suffix(".csv")
        if not any(path.name in shlex.split(command) for command in (*document.setup, document.command)):
            continue
        try:
            text = path.read_text("utf-8-sig")
        except UnicodeDecodeError:
            continue
        separator = _separator(text.splitlines())
        tables.append(CorpusTable(document, path, separator, list(csv.reader(io.StringIO(text), delimiter=separator))))
    return tables


def _separator(lines):
    return next((mark for mark in ";\t|" if sum(mark in line for line in lines) > len(lines) / 3), ",")
