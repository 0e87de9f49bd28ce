"""Running the documents of tests/corpus through the command line, in this process.

Each document has a TOML file beside it, with these keys:

    about       The layout, and what changes the figure.
    arithmetic  How the results were calculated, independently of Innage.
    setup       Optional. Commands that run first, in an empty data folder and from the document's folder.
    command     The command whose results are compared.
    answers     Optional. For each question in turn, a part of the label of the option to choose. The flags that the
                question printed for it are added to the command that asked. An answer that starts with "--" is added
                as it is, which suits a question that asks for a typed value or for pointing.
    warnings    Optional. A part of each expected warning. An import warning that matches none of them is a failure.
    tolerance   Optional. The relative difference that is allowed. Without it, the numbers must be equal.
    row         Optional. For a batch, the number in the file of the row to compare. The default is the first row.
    [results]   The expected values, by their JSON keys.
"""

import contextlib
import io
import json
import os
import re
import shlex
import tempfile
import tomllib
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from unittest import mock

from innage.cli.import_options import RECALLED
from innage.cli.main import run
from innage.importers.core.accounting import FIELDS_NOT_USED
from innage.storage import records
from innage.worksheet.warnings import ImportNote

CORPUS = Path(__file__).parent / "corpus"
_OPTION = re.compile(r"^  (\S.*):\n    (--.*)$", re.MULTILINE)


@dataclass(frozen=True)
class Document:
    """The description of one document, as its TOML file gives it."""

    path: Path
    about: str
    arithmetic: str
    command: str
    results: dict
    setup: tuple = ()
    answers: tuple = ()
    warnings: tuple = ()
    tolerance: float = 0
    row: int | None = None

    @property
    def name(self):
        return f"{self.path.parent.name}/{self.path.stem}"


@dataclass
class Outcome:
    """What a document's commands gave. The status and the message are those of the last command that ran."""

    status: int = 0
    message: str = ""  # everything that was printed to stderr
    records: list = field(default_factory=list)  # the JSON objects that were printed
    warnings: list = field(default_factory=list)  # of every command, whether about the import or the calculation
    import_warnings: list = field(default_factory=list)
    remarks: list = field(default_factory=list)  # the lists of a form's fields that were not used
    questions: list = field(default_factory=list)  # the first line of each one that was answered
    editions: list = field(default_factory=list)  # the digest of the ship's tables after each import of them
    unused_answers: list = field(default_factory=list)

    @property
    def options(self):
        """The flags of each option of the question that was asked, by the option's label."""
        return dict(_OPTION.findall(self.message)) if self.status == 2 else {}

    def values(self, row=None):
        """Return the results by their keys. For a batch, they are those of that row, or else of the first."""
        record = next((record for record in self.records if row in (None, record.get("row"))), {})
        return {key: result["value"] for key, result in record.get("results", {}).items()}


def documents(folder=CORPUS):
    return [Document(path, **tomllib.loads(path.read_text("utf-8"))) for path in sorted(folder.rglob("*.toml"))]


def run_document(document, folder=None, answer=None):
    """Run a document's commands in an empty data folder, with its answers, until one of them fails.

    They run from `folder`, which by default is the document's own. `answer` replaces the document's answers. It is a
    function of the outcome so far, which returns the flags to add, or "" to stop.
    """
    outcome = Outcome(unused_answers=list(document.answers))
    with (
        tempfile.TemporaryDirectory() as home,
        mock.patch.dict(os.environ, INNAGE_HOME=home),
        contextlib.chdir(folder or document.path.parent),
    ):
        for command in (*document.setup, document.command):
            _run_with_answers(shlex.split(command), outcome, answer or _next_answer)
            if outcome.status == 3:
                outcome.message += Path(home, "errors.log").read_text("utf-8")
            if outcome.status:
                break
    return outcome


def wrong_results(document, outcome):
    """Return a sentence for each of the document's results that the outcome lacks or contradicts."""
    values = outcome.values(document.row)
    return [
        f"{key} is {values.get(key, 'absent')}, and should be {expected}."
        for key, expected in document.results.items()
        if key not in values or not _agrees(values[key], expected, document.tolerance)
    ]


def _agrees(found, expected, tolerance):
    expected = Decimal(str(expected))
    return abs(Decimal(str(found)) - expected) <= abs(expected) * Decimal(str(tolerance))


def _run_with_answers(arguments, outcome, answer):
    _run_command(arguments, outcome)
    while outcome.status == 2 and (flags := answer(outcome)):
        outcome.questions.append(outcome.message.partition("\n")[0])
        arguments = [*arguments, *shlex.split(flags)]
        _run_command(arguments, outcome)


def _next_answer(outcome):
    """Use up the document's next answer and return its flags, or return "" if it does not fit the question."""
    flags = _flags_for(outcome.unused_answers[0], outcome.options) if outcome.unused_answers else ""
    if flags:
        del outcome.unused_answers[0]
    return flags


def _flags_for(answer, options):
    """Return the flags of the option that has this label, or else of the only one whose label contains it."""
    if answer.startswith("--"):
        return answer
    matches = [flags for label, flags in options.items() if answer in label]
    return options.get(answer) or (matches[0] if len(matches) == 1 else "")


def _run_command(arguments, outcome):
    """Run one command with --json, and record what it printed in `outcome`."""
    is_capacity = arguments[0] == "capacity"
    prints_json = not is_capacity or arguments[1] == "import"
    out, err = io.StringIO(), io.StringIO()
    with (
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        mock.patch.object(records, "as_json", wraps=records.as_json) as as_json,  # JSON omits a warning's class.
    ):
        outcome.status = run([*arguments, "--json"] if prints_json else arguments)
    outcome.message = err.getvalue()
    outcome.records = [json.loads(line) for line in out.getvalue().splitlines() if line.startswith("{")]
    if outcome.status > 1:
        return
    in_json = [warning for record in outcome.records for warning in record.get("warnings", ())]
    lines = outcome.message.splitlines()
    outcome.remarks += [line for line in lines if FIELDS_NOT_USED in line]
    printed = _printed_warnings(arguments[0], [line for line in lines if FIELDS_NOT_USED not in line])
    calculated = [warning for call in as_json.call_args_list for warning in call.args[0].warnings]
    notes = [str(warning) for warning in calculated if isinstance(warning, ImportNote)]
    outcome.editions += [record["edition"] for record in outcome.records if is_capacity]
    outcome.warnings += [*in_json, *printed]
    outcome.import_warnings += [*(in_json if is_capacity else notes), *printed]


def _printed_warnings(command, lines):
    """Return the warnings among the lines of stderr. A batch prints them between its columns and its summary."""
    if command == "batch":
        lines = [line for line in lines[1:-1] if line != RECALLED and "--encoding" not in line]
        return [line.removeprefix("Warning: ") for line in lines]
    return [line.removeprefix("Warning: ") for line in lines if line.startswith("Warning: ")]
