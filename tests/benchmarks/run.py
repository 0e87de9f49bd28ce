"""The speed goals, each against its baseline in the same run. Linux only; give it a display for real figures.

python packaging/dev.py bench [NAMES]
"""

import compileall
import json
import os
import random
import sqlite3
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from decimal import Decimal
from itertools import cycle, islice
from pathlib import Path
from statistics import median, quantiles

import innage
from innage.cargo import flat
from innage.cargo.calculation import calculate_document
from innage.storage import paths, ship_library

HERE = Path(__file__).resolve().parent
INNAGE = [sys.executable, "-m", "innage"]
RELEASE = "21a8cb8"  # 1.1.0
METRIC = {"volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"}
missed = []


def report(name, figure, goal, unit, detail):
    print(f"{'ok  ' if figure <= goal else 'MISS'} {name}: {figure:.2f} {unit} (goal {goal:g}); {detail}", flush=True)
    if figure > goal:
        missed.append(name)


def ratio(name, ours, baseline, goal, unit):
    """Of runs made turn about: the median of each pair's ratio, which a machine's changing speed disturbs least."""
    paired = median(a / b for a, b in zip(ours, baseline, strict=True))
    report(name, paired, goal, "×", f"{median(ours):.3g} against {median(baseline):.3g} {unit}")


def timed(function, *arguments):
    start = time.perf_counter()
    function(*arguments)
    return time.perf_counter() - start


def process(*command):
    """Its seconds, and its peak memory in MiB."""
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0, command
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def first_paint(which, *environment):
    start = time.perf_counter()
    with subprocess.Popen(
        ["env", *environment, sys.executable, HERE / "first_paint.py", which], stdout=subprocess.PIPE
    ) as child:
        child.stdout.readline()
        return time.perf_counter() - start, int(child.stdout.readline()) / 1024


def unpack_release():
    """Unpack the last release in the current folder, and return the setting that makes Python use it."""
    archive = subprocess.check_output(["git", "archive", RELEASE, "src", "resources", "docs"], cwd=HERE.parents[1])
    subprocess.run(["tar", "-x"], input=archive, check=True)
    compileall.compile_dir("src", quiet=1)
    return f"PYTHONPATH={Path('src').resolve()}"


def start():
    from innage import calculators
    from innage.storage.store import Store

    example = calculators.get("convert").example
    Store("session-1").update(convert={"texts": dict(example)})  # so that the window opens with results to paint
    convert = [*INNAGE, "convert", *(f"--{name}={text}" for name, text in example.items())]
    release = unpack_release()
    runs = [
        (*first_paint("bare"), *first_paint("innage"), first_paint("innage", release)[0], process(*convert)[0])
        for _ in range(31)
    ]
    _, bare_memory, ours, memory, released, command = zip(*runs, strict=True)
    ratio("start to a usable window", ours, released, 1.15, "s")
    ratio("memory when idle", memory, bare_memory, 2, "MiB")
    print(f"     one command-line calculation: {median(command):.2f} s")


def batch():
    def readings(count):
        dice = random.Random(1)
        with Path("in.csv").open("w") as file:
            file.write("Sample,Density (kg/m3),Temperature (C)\n")
            file.writelines(f"{n},{dice.uniform(700, 990):.1f},{dice.uniform(5, 45):.1f}\n" for n in range(count))

    release = unpack_release()
    command = [*INNAGE, "batch", "hydrometer", "in.csv", "--commodity=products", "--instrument=glass-15C", "--base=15C"]
    ours, released = [*command, "--output=ours.csv"], ["env", release, *command, "--output=released.csv"]
    readings(1_000_000)
    long, long_memory = process(*ours)
    readings(100_000)
    runs = [(*process(*ours), process(*released)[0]) for _ in range(9)]
    seconds, memory, baseline = zip(*runs, strict=True)
    assert Path("ours.csv").read_bytes() == Path("released.csv").read_bytes()
    ratio("100,000 hydrometer rows", seconds, baseline, 1.1, "s")
    ratio("time per row at 1,000,000 rows", [long], [median(seconds) * 10], 1.2, "µs")
    ratio("memory at 1,000,000 rows", [long_memory], [median(memory)], 1.2, "MiB")


BARE_IMPORT = """
import csv, decimal, pathlib, sys
tables = []
for path in pathlib.Path(sys.argv[1]).iterdir():
    with path.open(newline="") as file:
        tables.append([[decimal.Decimal(cell) for cell in row] for row in list(csv.reader(file))[1:]])
"""
TABLE_FLAGS = ["--volume-unit=m3", "--stern=positive"]


def write_tables(folder, rows):
    """40 tanks, with 11 trims each."""
    Path(folder).mkdir()
    trims = [n / 2 - 1 for n in range(11)]
    for tank in range(40):
        lines = [",".join(["Ullage (mm)", *map(str, trims)])]
        for row in range(rows):
            full = 1 - row / rows
            volumes = ((9000 + 50 * tank) * full * (0.9 + full / 10) + 3 * (trim + 1) for trim in trims)
            lines.append(",".join([str(row * 25_000 // rows), *(f"{volume:.3f}" for volume in volumes)]))
        Path(folder, f"{tank // 2 + 1}{'PS'[tank % 2]}.csv").write_text("\n".join(lines) + "\n")


def tables():
    def importing(folder):
        paths.library().unlink(missing_ok=True)
        return process(*INNAGE, "capacity", "import", folder, folder, *TABLE_FLAGS)[0]

    write_tables("usual", 2500), write_tables("long", 25_000)
    runs = [(importing("usual"), process(sys.executable, "-c", BARE_IMPORT, "usual")[0]) for _ in range(7)]
    ours, bare = zip(*runs, strict=True)
    ratio("importing 40 tanks of 2,500 rows and 11 trims", ours, bare, 3, "s")
    long, usual = zip(*((importing("long"), importing("usual")) for _ in range(7)), strict=True)
    ratio("importing ten times the rows", long, usual, 10, "s")


# It reads a sheet whose layout it knows, and calculates and prints the same report as `innage cargo --json`.
BARE_CARGO = """
import csv, json, sys
from innage.cargo import calculation, flat
from innage.storage import records
from innage.worksheet.fields import ParseContext
with open(sys.argv[1], newline="") as file:
    tanks = list(csv.DictReader(file, ["tank", "tov", "temperature", "density"]))[1:]
settings = {"commodity": "crude", "base": "15C", "volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"}
report = calculation.calculate_document(flat.document(settings, tanks), ParseContext())
assert not report.errors
print(json.dumps(records.as_json(report)))
"""


def tanks():
    """Time the import of an ullage sheet, both alone and as a whole command that also calculates it."""
    from innage.importers.core import table_files
    from innage.importers.core.questions import Answers
    from innage.importers.ullage import table_search
    from innage.importers.ullage.importer import UllageImport
    from innage.worksheet.fields import ParseContext

    def write(count):
        dice, path = random.Random(1), Path(f"{count}.csv")
        rows = (f"T{n},{dice.uniform(100, 9000):.3f},{dice.uniform(10, 30):.1f},850\n" for n in range(count))
        path.write_text("Tank,TOV (m3),Temp (C),Density @15C (kg/m3)\n" + "".join(rows))
        return path

    def read(path):
        UllageImport(
            table_search.find_tanks(table_files.open_sheets(path)), {"commodity": "crude"}, Answers(), ParseContext()
        ).job()

    def command(path):
        return process(*INNAGE, "cargo", path, "--commodity=crude", "--json")[0]

    many, few = write(1000), write(100)
    read(few)  # The vocabulary is loaded once.
    long, usual = zip(*((timed(read, many), timed(read, few)) for _ in range(7)), strict=True)
    ratio("importing 1,000 tanks against 100", long, usual, 10, "s")
    long, usual = zip(*((command(many), command(few)) for _ in range(7)), strict=True)
    ratio("the same, as whole commands", long, usual, 10, "s")
    runs = [(command(many), process(sys.executable, "-c", BARE_CARGO, many)[0]) for _ in range(7)]
    ours, bare = zip(*runs, strict=True)
    ratio("a sheet of 1,000 tanks against a bare script", ours, bare, 3, "s")


def keystrokes():
    """Time a keystroke on each calculator, which both versions restore from the same session file."""
    from innage import calculators

    release = unpack_release()
    typed = {"convert": "density", "aromatic": "density", "hydrometer": "reading", "temperature": "value"}
    for tab, (name, field) in enumerate((typed | {"vcf": "density"}).items()):
        texts = dict(calculators.get(name).example) | ({"value": "18.5 C"} if name == "temperature" else {})
        session = json.dumps({"version": 1, "tab": tab, name: {"texts": texts}})

        def milliseconds(*environment, session=session, field=field):
            paths.home().mkdir(parents=True, exist_ok=True)
            (paths.home() / "session-1.json").write_text(session)
            command = ["env", *environment, sys.executable, HERE / "calculator_keystroke.py", field]
            return float(subprocess.check_output(command))

        ours, released = zip(*((milliseconds(), milliseconds(release)) for _ in range(5)), strict=True)
        ratio(f"keystroke, {name}", ours, released, 1.15, "ms")


def open_window():
    from PySide6.QtTest import QTest

    from innage.certificates import qt
    from innage.ui.window import Window

    qt.application(window=True)
    window = Window()
    window.show()
    QTest.qWaitForWindowActive(window)
    return window


def time_typing(window, job, column, rounds=50):
    """Open a job, type in the sixth row of its first survey, and return each keystroke's milliseconds."""
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    window.session.cargo().replace(job)
    page = window.show_page("cargo")
    page.view.go_to(5, column)
    page.view.edit(page.view.currentIndex())
    editor = page.view.focusWidget()
    editor.end(False)

    def strike(key):
        QTest.keyClick(editor, key)
        for _ in range(4):  # Qt puts some painting off to a later turn.
            QApplication.processEvents()

    dice = random.Random(time.perf_counter_ns())  # No cache has the figures of an earlier run.
    times = []
    seen = set()
    for _ in range(rounds):
        for key in [*dice.choices("123456789", k=3), *[Qt.Key.Key_Backspace] * 3]:
            times.append(timed(strike, key) * 1000)
            seen.add(tuple(page.grid.totals()[-1]))
    assert len(seen) > 3, "The results did not follow the typing."
    QTest.keyClick(editor, Qt.Key.Key_Escape)
    return times


def typed_tanks(count):
    return tuple(
        {"tank": f"T{n}", "tov": f"{1000 + n}.", "temperature": f"{20 + n / 10:.1f}", "density": "850"}
        for n in range(count)
    )


def grid():
    from innage.cargo.attendance import structure

    window = open_window()

    def measure(name, sheet, column):
        times = time_typing(window, structure.from_sheet(sheet), column)
        slow = quantiles(times, n=20)[-1]
        report(f"keystroke, {name}", slow, 16, "ms", f"95th percentile; median {median(times):.1f}")

    settings = {"commodity": "crude", "base": "15C", **METRIC}
    measure("cargo of 200 tanks", flat.document(settings, typed_tanks(200)), "tov")
    write_tables("ship", 2500)
    process(*INNAGE, "capacity", "import", "ship", "ship", *TABLE_FLAGS)
    ship = ship_library.get("ship")
    readings = {"temperature": "25", "density": "850"}
    tanks = (readings | {"tank": name, "ullage": f"{1003 + 7 * n}."} for n, name in enumerate(ship.tanks))
    settings |= {"gauge_unit": "mm", "draft_forward": "8 m", "draft_aft": "9.2 m"}
    measure("a gauge, among 40 tanks", flat.document(settings, tanks).with_ship(ship), "ullage")
    window.session.close()


def job():
    """Time a keystroke in a loading of four surveys against one in a job of a single survey. Each has 40 tanks."""
    from innage.cargo.attendance import structure
    from innage.cargo.document import SurveyDocument
    from innage.cargo.kinds import Operation

    def filled(operation):
        blank = structure.new_job(operation, {"commodity": "crude", "base": "15C", **METRIC})
        for key in blank.survey_keys:
            blank = blank.with_survey_at(key, SurveyDocument(typed_tanks(40)))
        return blank

    window = open_window()
    jobs = (filled(Operation.LOAD), filled(None))
    runs = [[median(time_typing(window, typed, "tov", rounds=10)) for typed in jobs] for _ in range(7)]
    four, one = zip(*runs, strict=True)
    ratio("keystroke in a job of four surveys against one", four, one, 1.3, "ms")
    window.session.close()


def draft():
    """Time a keystroke in a draft that moves 40 tanks. The release makes the job, so that both versions can open it."""
    release = unpack_release()
    write_tables("ship", 2500)
    process("env", release, *INNAGE, "capacity", "import", "ship", "ship", *TABLE_FLAGS)
    rows = (f"{n // 2 + 1}{'PS'[n % 2]},{1003 + 7 * n},25,850\n" for n in range(40))
    Path("gauges.csv").write_text("Tank,Ullage (mm),Temp (C),Density @15C (kg/m3)\n" + "".join(rows))
    flags = ["--commodity=crude", "--tables=ship", "--draft-forward=8m", "--draft-aft=9.2m", "--output=job.innage"]
    process("env", release, *INNAGE, "cargo", "gauges.csv", *flags)
    cargo = {"job": json.loads(Path("job.innage").read_bytes()), "path": "", "unsaved": True}

    def milliseconds(*environment):
        (paths.home() / "session-1.json").write_text(json.dumps({"version": 1, "tab": 5, "cargo": cargo}))
        return float(subprocess.check_output(["env", *environment, sys.executable, HERE / "draft_keystroke.py"]))

    ours, released = zip(*((milliseconds(), milliseconds(release)) for _ in range(7)), strict=True)
    ratio("keystroke in a draft that moves 40 tanks", ours, released, 0.8, "ms")


def log():
    """Time a calculator whose log has 10,000 rows against one whose log is empty."""

    def milliseconds(rows):
        with tempfile.TemporaryDirectory() as home:
            command = ["env", f"INNAGE_HOME={home}", sys.executable, HERE / "long_log.py"]
            subprocess.run([*command, str(rows)], check=True)
            return [float(figure) for figure in subprocess.check_output(command).split()]

    long, empty = zip(*((milliseconds(10_000), milliseconds(0)) for _ in range(5)), strict=True)
    goals = {
        "processor time to start": 1.15,
        "keystroke while it is calculated": 1.15,
        "keystroke": 1.15,
        "added row": 2,
    }
    for index, (name, goal) in enumerate(goals.items()):
        ratio(f"log of 10,000 rows, {name}", [run[index] for run in long], [run[index] for run in empty], goal, "ms")


def preview_against_release():
    release = unpack_release()
    sheet = str(paths.shipped("resources/examples/loading.csv"))

    def seconds(*environment):
        with tempfile.TemporaryDirectory() as folder:  # Each version has its own job file and its own data folder.
            python = ["env", *environment, f"INNAGE_HOME={folder}/home", sys.executable]
            save = [*python, "-m", "innage", "cargo", sheet, "--commodity=crude", "--output=job.innage"]
            subprocess.run(save, cwd=folder, check=True, capture_output=True)
            return float(subprocess.check_output([*python, HERE / "preview.py"], cwd=folder))

    ours, released = zip(*((seconds(), seconds(release)) for _ in range(5)), strict=True)
    ratio("preview of 16 tanks", ours, released, 1.2, "s")


def paper():
    from PySide6.QtTest import QTest

    from innage.cargo.attendance.papers import PaperKey, PaperKind
    from innage.certificates import job_paper, pagination, qt, recheck
    from innage.storage import jobs
    from innage.ui.dialogs.certificate import CertificateDialog
    from innage.ui.window import Window
    from innage.viewmodels.cargo.paper import PaperModel

    preview_against_release()
    app, window = qt.application(window=True), Window()
    window.show()
    QTest.qWaitForWindowActive(window)
    cargo = [*INNAGE, "cargo", str(paths.shipped("resources/examples/loading.csv")), "--commodity=crude"]
    process(*cargo, "--output=job.innage")
    job, model = jobs.load(Path("job.innage"))[0], window.session.cargo()
    ullage = PaperKey(PaperKind.ULLAGE, job.site.key)
    window.show_page("cargo")

    def another_job(count):
        """So that nothing that has been worked or set before can serve again."""
        model.replace(job.with_each_row(lambda row: {**row, "temperature": f"{20 + count / 10:.1f} C"}))
        app.processEvents()

    def preview():
        dialogs.append(CertificateDialog(window, PaperModel(window.session, ullage)))
        dialogs[-1].show()
        dialogs[-1].grab()

    def strike(key):
        QTest.keyClick(dialogs[-1].form.edits["vessel"], key)
        dialogs[-1].display()  # as after a pause in the typing
        app.processEvents()

    def make():
        draft = job_paper.draft(model.report, ullage, window.session.settings)
        Path("c.pdf").write_bytes(pagination.certificate_pdf(draft)[0])

    dialogs, making, checking = [], [], []
    another_job(0)
    preview()
    QTest.qWaitForWindowExposed(dialogs[-1])
    times = [timed(strike, key) * 1000 for key in "examplestar" * 6]
    report("keystroke and a new preview", quantiles(times, n=20)[-1], 50, "ms", f"median {median(times):.1f}")
    for count in range(10, 19):
        another_job(count)
        making.append(timed(make))
        forget_tanks()  # the other party has not worked these tanks
        checking.append(timed(recheck.check, Path("c.pdf")))
    ratio("checking against making", checking, making, 0.5, "s")
    runs = [(process(*cargo, "--pdf=c.pdf")[0], process(*INNAGE, "check", "c.pdf")[0]) for _ in range(9)]
    making, checking = zip(*runs, strict=True)
    ratio("the same, as whole commands", checking, making, 0.5, "s")
    window.session.close()


def inspection_report():
    from innage.cargo.attendance import papers
    from innage.cargo.attendance.report import calculate
    from innage.certificates import binding, job_paper, pagination, qt
    from innage.certificates.register import Register
    from innage.importers import example
    from innage.storage.store import Store
    from innage.worksheet.fields import ParseContext

    qt.application()
    settings = Store("settings")
    unissued = calculate(example.job(), ParseContext())
    usual = papers.usual_papers(unissued)
    ready = [key for key in usual if papers.state(unissued, key).status is papers.PaperStatus.READY]

    def issue_papers(listed):
        for key in islice(cycle(ready), 12):
            draft = job_paper.draft(unissued, key, settings)._replace(brief=True)
            listed.append(job_paper.as_issued(draft, Register().issue(draft, pagination.certificate_pdf)))

    def issue_report(calculated):
        collected = binding.collect(calculated, make_draft=None)
        cover = job_paper.draft(calculated, papers.PaperKey(papers.PaperKind.REPORT), settings)
        Register().issue(collected.applied_to(cover, None), pagination.certificate_pdf)

    singly, bound = [], []
    for _ in range(5):
        listed = []
        singly.append(timed(issue_papers, listed))
        bound.append(timed(issue_report, calculate(replace(unissued.document, papers=tuple(listed)), ParseContext())))
    ratio("a report of twelve papers, against issuing them one by one", bound, singly, 1, "s")


def forget_tanks():
    from innage.cargo import parse, tank

    parse._tank.cache_clear()
    tank.calculate.cache_clear()


def explaining():
    """Also how often a figure that has nothing to do with the sheet is explained."""
    from innage.cargo import comparison
    from innage.cargo.reconcile import search
    from innage.cargo.reconcile.explain import explain as explain_job
    from innage.cargo.reconcile.variants import Variants
    from innage.progress import unwatched
    from innage.storage import jobs

    process(
        *INNAGE, "cargo", str(paths.shipped("resources/examples/loading.csv")), "--commodity=crude", "--output=j.innage"
    )
    job, context = jobs.load(Path("j.innage"))
    theirs = {**job.settings, "edition": "1980", "air_convention": "table-56"}
    true = calculate_document(replace(job, settings=theirs), context).site.sums.outcome.results["weight_air"].value

    def compared_with(figure):
        return replace(job, settings={**job.settings, "reference": f"{figure} MT", "compare": "weight_air"})

    def explain(figure):
        forget_tanks()
        return timed(explain_job, compared_with(figure), context)

    for name, figure in (
        ("that fits", round(true, 3)),
        ("that nothing fits", round(true + 9, 3)),
        ("too round", round(true)),
    ):
        report(
            f"explaining 16 tanks, a figure {name}", median(explain(figure) for _ in range(7)), 1, "s", "median of 7"
        )
    compared, dice = comparison.require(calculate_document(compared_with(true), context)), random.Random(0)
    trials = Variants(job, context, compared)
    for places_typed in (3, 2, 1, 0):
        count = 0
        for _ in range(2000):
            figure = round(compared.ours * Decimal(dice.uniform(0.995, 1.005)), places_typed)
            trials.comparison = replace(compared, theirs=compared.theirs._replace(number=figure))
            count += bool(search.fitting(trials, unwatched))
        print(f"     random figures with {places_typed} decimals that are explained: {count} of 2000", flush=True)


def register():
    from innage.certificates.register import Register

    process(*INNAGE, "temperature", "18C", "--issue")
    kept, dice = Register(), random.Random(1)
    columns = "number, sequence, issued, vessel, words, station, year, "
    columns += "cargo, client, corrects, sha256, kind, supersedes, subject, quantity, unit"
    blanks = ", ".join(["''"] * 9)
    with sqlite3.connect(kept.path) as db:
        for n in range(50_000):
            number, vessel = f"EX-2020-{n:05d}", f"vessel {dice.randrange(3000)}"
            words = f"{number} 2020-01-01 example trading limited job {n} {vessel} crude oil jetty 2 hydrometer".lower()
            row = (number, n, f"2020-01-01T{n:06d}", vessel, words)
            db.execute(f"INSERT INTO certificates ({columns}) VALUES (?, ?, ?, ?, ?, 'EX', 2020, {blanks})", row)
            db.execute("INSERT INTO documents VALUES (?, '', '', zeroblob(30000))", (number,))
    searches = ("", "vessel 1234", "crude jetty", "ex-2020-00007", "nowhere")
    slowest = max(median(timed(kept.search, text, 200) for _ in range(7)) for text in searches)
    report("search of 50,000 certificates", slowest * 1000, 100, "ms", f"the slowest of {len(searches)} searches")


if __name__ == "__main__":
    compileall.compile_dir(Path(innage.__file__).parent, quiet=1)  # as an installation does
    os.environ.pop("INNAGE_HOME", None)
    if not os.environ.get("DISPLAY"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    benchmarks = (start, batch, tables, tanks, keystrokes, grid, job, draft, log, paper, explaining, register)
    for name, benchmark in ({one.__name__: one for one in benchmarks} | {"report": inspection_report}).items():
        if name in sys.argv[1:] or not sys.argv[1:]:
            with tempfile.TemporaryDirectory() as folder:
                os.environ["XDG_DATA_HOME"] = folder
                os.chdir(folder)
                benchmark()
    sys.exit(bool(missed))
