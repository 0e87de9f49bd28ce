"""Other processes, for the tests that kill one, run many at once, or read a workbook.

Where the system allows it, each is forked from a server that has already imported Innage, so it starts at once.
"""

import itertools
import multiprocessing
import os
import pkgutil
import sqlite3
import sys
import tempfile
import time
from pathlib import Path

import innage.cli

RUN_COMMAND = "import sys; from innage.cli.main import run; sys.exit(run(sys.argv[1:]))"
KILLED = 9
_TIMEOUT_SECONDS = 300

if sys.platform == "linux":
    _context = multiprocessing.get_context("forkserver")
    _commands = [module.name for module in pkgutil.iter_modules(innage.cli.__path__, "innage.cli.")]
    _loaded_late = ["pypdf", "innage.certificates.pagination", "innage.importers.core.workbook_reader"]
    _context.set_forkserver_preload(["pytest", *_commands, *_loaded_late])
else:
    _context = multiprocessing.get_context("spawn")


class Process:
    """A process that runs Python code in the test's folder and environment. The code finds `arguments` in sys.argv."""

    def __init__(self, code, *arguments):
        handle, name = tempfile.mkstemp(".out", dir=Path.cwd())
        os.close(handle)
        self._output = Path(name)
        self._process = _start(code, arguments, name)

    def printed_words(self):
        return self._output.read_text("utf-8").split()

    def wait(self):
        """Wait for the process to end, and return its exit status."""
        self._process.join(_TIMEOUT_SECONDS)
        return self._process.exitcode

    def wait_for_output(self):
        deadline = time.monotonic() + _TIMEOUT_SECONDS
        while not self.printed_words():
            assert self._process.is_alive() and time.monotonic() < deadline
            time.sleep(0.002)

    def kill(self):
        self._process.kill()
        self.wait()


class ForkedPopen:
    """Takes the place of `subprocess.Popen` for a command that runs `-m innage` and whose output is not read."""

    def __init__(self, command, **_streams):
        arguments = command[command.index("innage") + 1 :]
        self._process = _start("from innage.__main__ import main; main()", arguments, os.devnull)
        self.returncode = None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.join()
        self.poll()
        self._process.close()

    def poll(self):
        self.returncode = self._process.exitcode
        return self.returncode

    def kill(self):
        if self.poll() is None:
            self._process.kill()


def _start(code, arguments, output):
    process = _context.Process(target=_main, args=(code, arguments, dict(os.environ), output), daemon=True)
    process.start()
    return process


def _main(code, arguments, environment, output):
    os.environ.clear()
    os.environ.update(environment)
    sys.argv[1:] = arguments
    sys.stdout = Path(output).open("w", encoding="utf-8")  # noqa: SIM115 - It stays open until the process ends.
    exec(code, {})


def trace_statements(action):
    """Call `action` with a count from 1 whenever SQLite starts a statement. This is for use in a `Process`."""
    numbers = itertools.count(1)
    connect = sqlite3.connect

    def traced(*arguments, **named):
        db = connect(*arguments, **named)
        db.execute("PRAGMA cache_size = 1")  # The file is then written to before the commit.
        db.set_trace_callback(lambda _: action(next(numbers)))
        return db

    sqlite3.connect = traced


def count_statements(code, *arguments):
    """Run the code to its end in another process, and return the number of its SQLite statements."""
    tracing = "import processes; processes.trace_statements(lambda _: print(' <statement>'))"
    process = Process(f"{tracing}\n{code}", *arguments)
    assert process.wait() == 0
    return process.printed_words().count("<statement>")


def kill_at_statement(number, code, *arguments):
    """Run the code in a process that dies, with no chance to tidy up, as SQLite starts that statement."""
    tracing = f"import os, processes; processes.trace_statements(lambda n: n == {number} and os._exit({KILLED}))"
    assert Process(f"{tracing}\n{code}", *arguments).wait() == KILLED
