"""The benchmarks of the start and of typing."""

import json
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from measuring import INNAGE, PROGRAMS, compare, printed_figure, report, seconds, unpack_release
from of_files import TABLE_FLAGS, write_tables

from innage import calculators
from innage.storage import paths

CARGO_TAB = 5


def write_session(**content):
    """Write a session in the format that both versions open."""
    paths.home().mkdir(parents=True, exist_ok=True)
    (paths.home() / "session-1.json").write_text(json.dumps({"version": 1, **content}))


def first_paint(which, prefix=()):
    """Open a bare window or Innage's, and return the seconds until it is painted and its memory in MiB."""
    start = time.perf_counter()
    command = [*prefix, sys.executable, PROGRAMS / "first_paint.py", which]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        child.stdout.readline()
        return time.perf_counter() - start, int(child.stdout.readline()) / 1024


def start():
    example = calculators.get("convert").example
    write_session(convert={"texts": dict(example)})  # The window then opens with results to paint.
    release = unpack_release()
    runs = [(*first_paint("bare"), *first_paint("innage"), first_paint("innage", release)[0]) for _ in range(15)]
    bare, bare_memory, ours, memory, released = zip(*runs, strict=True)
    report("start to a usable window, against 1.1.0", ours, released, 1.15, "s")
    report("start to a usable window, against a bare window", ours, bare, None, "s")
    report("memory when idle, against a bare window", memory, bare_memory, 2, "MiB")
    convert = [*INNAGE, "convert", *(f"--{name}={text}" for name, text in example.items())]
    released = partial(seconds, *release, *convert)
    compare("one command-line calculation, against 1.1.0", partial(seconds, *convert), released, 1.15, pairs=15)


def compare_typing(name, session, program, argument, release, goal):
    """Time the typing of one of the programs in both versions, which restore the same session."""

    def milliseconds(*prefix):
        write_session(**session)
        return printed_figure(*prefix, sys.executable, PROGRAMS / program, argument)

    compare(f"keystroke {name}, against 1.1.0", milliseconds, partial(milliseconds, *release), goal, "ms", pairs=3)


def calculator_keystrokes():
    release = unpack_release()
    typed = {"convert": "density", "aromatic": "density", "hydrometer": "reading", "temperature": "value"}
    for tab, (name, field) in enumerate((typed | {"vcf": "density"}).items()):
        texts = dict(calculators.get(name).example) | ({"value": "18.5 C"} if name == "temperature" else {})
        session = {"tab": tab, name: {"texts": texts}}
        compare_typing(f"in {name}", session, "calculator_keystroke.py", field, release, 1.15)


def cargo_keystrokes():
    """Time keystrokes in a survey. The release makes the jobs, so that both versions can open them."""
    release = unpack_release()

    def session_of(headings, rows, *flags):
        Path("sheet.csv").write_text("\n".join([f"Tank,{headings},Temp (C),Density @15C (kg/m3)", *rows]))
        seconds(*release, *INNAGE, "cargo", "sheet.csv", "--commodity=crude", "--output=job.innage", *flags)
        job = json.loads(Path("job.innage").read_bytes())
        return {"tab": CARGO_TAB, "cargo": {"job": job, "path": "", "unsaved": True}}

    typed = session_of("TOV (m3)", (f"T{n},{1000 + n}.1,{20 + n / 10:.1f},850" for n in range(200)))
    compare_typing("in a sheet of 200 tanks", typed, "cargo_keystroke.py", "1005.1", release, 1.15)
    write_tables("ship", 2500)
    seconds(*release, *INNAGE, "capacity", "import", "ship", "ship", *TABLE_FLAGS)
    gauges = (f"{n // 2 + 1}{'PS'[n % 2]},{1003 + 7 * n}.1,25,850" for n in range(40))
    gauged = session_of("Ullage (mm)", gauges, "--tables=ship", "--draft-forward=8m", "--draft-aft=9.2m")
    compare_typing("in a gauge among 40 tanks", gauged, "cargo_keystroke.py", "1038.1", release, 1.15)
    compare_typing("in a draft that moves 40 tanks", gauged, "cargo_keystroke.py", "9.2", release, 0.8)


def whole_job():
    def milliseconds(surveys):
        return printed_figure(sys.executable, PROGRAMS / "job_keystroke.py", surveys)

    name = "keystroke in a job of four surveys, against one"
    compare(name, partial(milliseconds, "four"), partial(milliseconds, "one"), 1.3, "ms")


def log():
    """Time a calculator whose log has 10,000 rows against one whose log is empty."""

    def milliseconds(rows):
        with tempfile.TemporaryDirectory() as home:
            command = ["env", f"INNAGE_HOME={home}", sys.executable, PROGRAMS / "long_log.py"]
            subprocess.run([*command, str(rows)], check=True)
            return [float(figure) for figure in subprocess.check_output(command).split()]

    long, empty = zip(*((milliseconds(10_000), milliseconds(0)) for _ in range(3)), strict=True)
    goals = {
        "processor time to start": 1.15,
        "keystroke while it is calculated": 1.15,
        "keystroke": 1.15,
        "added row": 2,
    }
    for index, (name, goal) in enumerate(goals.items()):
        title = f"log of 10,000 rows, {name}, against an empty log"
        report(title, [run[index] for run in long], [run[index] for run in empty], goal, "ms")
