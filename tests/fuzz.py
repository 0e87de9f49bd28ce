"""Mutates sound inputs and feeds them to the readers. Anything but a result or a refusal is a fault.

python tests/fuzz.py TARGET SECONDS   runs one for longer than test_fuzz.py does, under caps on memory and time
"""

import io
import json
import os
import random
import sqlite3
import sys
import tempfile
import time
import zipfile
from contextlib import closing, suppress
from dataclasses import replace
from functools import cache, partial
from itertools import zip_longest
from pathlib import Path

import pypdf
from corpus_tables import IMPORTERS, corpus_tables
from support import EXAMPLES, RELEASED, ROOT, write_ullage_report
from whole_jobs import loading, with_declared

from innage import calculators
from innage.cargo import columns, error_text
from innage.cargo.attendance import report as attendance
from innage.cargo.calculation import calculate_document
from innage.cargo.flat import FIELDS
from innage.cargo.report import overview
from innage.certificates import recheck
from innage.certificates.pdf import ATTACHMENT, Pdf, record_digest
from innage.certificates.register import handover
from innage.engine.errors import InnageError
from innage.importers import example
from innage.importers.capacity import importer
from innage.importers.capacity.reading import CapacityReading
from innage.importers.core import column_mapping, table_files
from innage.importers.core.questions import Answers
from innage.importers.ullage import table_search
from innage.importers.ullage.reader import UllageReader
from innage.importers.voyages import importer as voyage_sheets
from innage.storage import job_index, jobs, records, ship_library, ships, validation
from innage.tools.batch import Batch
from innage.worksheet import render
from innage.worksheet.fields import Choice, Measure, ParseContext

FORMAT_1 = ROOT / "tests/data/format-1"
TOKENS = [
    "",
    " ",
    "0",
    "-0",
    "-1",
    "1e12",
    "1e-20",
    "1e999",
    "9" * 39,
    "0." + "0" * 30 + "1",
    "nan",
    ",",
    ".",
    ";",
    "\t",
    '"',
    "\n",
    "\r",
    "\0",
    "\ud800",
    "−",
    "°C",
    "API",
    "%",
    "=",
    ":",
    "(",
    "total",
    "nil",
    "pure",
    "-131.5",
    "1,234",
    "@15",
]
LENGTHS = [b"21 ft 9 3/4 in", b"3'-1 1/2\"", b"0.25 m stern", b"1 port", b"1040 mm", b"empty", b"5 cm", b"liquid"]
ODD_JSON = [None, True, 0, -1, 1.5, 10**30, [], {}, [[]], [{}], {"a": 1}, ["x"] * 3, *TOKENS]


def mutate_bytes(dice, data):
    data = bytearray(data)
    for _ in range(dice.choice([1, 1, 2, 8])):
        at, size = dice.randrange(len(data) + 1), dice.choice([0, 1, 1, 3, 40])
        copied = data[(start := dice.randrange(len(data) + 1)) : start + 30]
        data[at : at + size] = dice.choice([dice.randbytes(size), dice.choice(TOKENS).encode(errors="replace"), copied])
    return bytes(data)


def mutate_json(dice, node):
    if not isinstance(node, dict | list) or not node or dice.random() < 0.08:
        if isinstance(node, str) and dice.random() < 0.5:
            return mutate_bytes(dice, node.encode(errors="replace")).decode(errors="replace")
        return dice.choice(ODD_JSON)
    key = dice.choice(list(node) if isinstance(node, dict) else range(len(node)))
    node = node.copy()
    if dice.random() < 0.1:
        del node[key]
    else:
        node[key] = mutate_json(dice, node[key])
    return node


def typed(dice, field):
    if isinstance(field.kind, Choice):
        return dice.choice([*field.kind.options, dice.choice(TOKENS)])
    number = f"{dice.choice([1, 1, -1]) * 10 ** dice.uniform(-5, 4):.{dice.randrange(9)}f}"
    unit = dice.choice(field.kind.units or [""]) if isinstance(field.kind, Measure) else ""
    return f"{dice.choice([number, number, dice.choice(TOKENS), number + dice.choice(TOKENS)])} {unit}"


def numbers(dice):
    """Through the parser and on into a calculator, which must cope with whatever the parser accepts."""
    calculator, context = calculators.get(dice.choice([*calculators.NAMES, "voyage"])), ParseContext(dice.choice(".,"))
    changes = {field.name: typed(dice, field) for field in dice.choices(calculator.fields, k=dice.randint(1, 4))}
    found = calculator.calculate({**calculator.example, **changes}, context)
    render.clipboard_text(found), render.working_text(found), records.to_record(found)


def job(dice):
    record = json.loads((FORMAT_1 / "job.innage").read_bytes())
    for field in dice.choices(columns.FIELDS + FIELDS, k=dice.randrange(4)):
        (record["settings"] if field in FIELDS else record["tanks"][0])[field.name] = typed(dice, field)
    data = json.dumps(mutate_json(dice, record) if dice.random() < 0.4 else record).encode()
    Path("fuzzed").write_bytes(mutate_bytes(dice, data) if dice.random() < 0.2 else data)
    show(calculate_document(*jobs.load_site(Path("fuzzed"))))


def whole_job(dice):
    """Open a changed file of version 4, and list it among the recent jobs."""
    record = jobs.to_record(with_declared(loading(), "2000 m3"), ParseContext())
    data = json.dumps(mutate_json(dice, record)).encode()
    Path("fuzzed").write_bytes(mutate_bytes(dice, data) if dice.random() < 0.2 else data)
    job_index.remember(Path("fuzzed"))
    job_index.listed()
    jobs.to_bytes(*jobs.load(Path("fuzzed")))


@cache
def handover_file():
    job = loading()
    tables = ship_library.make_ship("S", {"1P": example.ship().tanks["1P"]})
    handover.write(Path("seed"), job.with_site(replace(job.sites[0], ship=tables)), ParseContext())
    return Path("seed").read_bytes()


def handed_over(dice):
    """Change the file's bytes, or else its record, whose digest is then renewed so that the change is read."""
    data = handover_file()
    if dice.random() < 0.3:
        at = dice.randrange(len(data))
        Path("fuzzed").write_bytes(dice.choice([mutate_bytes(dice, data), data[:at] + b"\xff" + data[at + 1 :]]))
    else:
        Path("fuzzed").write_bytes(data)
        with closing(sqlite3.connect("fuzzed")) as db, db:
            text = json.dumps(mutate_json(dice, json.loads(db.execute("SELECT record FROM handover").fetchone()[0])))
            db.execute("UPDATE handover SET record = ?, digest = ?", (text, ships.digest(text)))
    attendance.calculate(*jobs.load(handover.receive(Path("fuzzed")).path))


@cache
def workbook():
    return Path(write_ullage_report("seed.xlsx")).read_bytes()


def sheet(dice):
    data = mutate_bytes(dice, dice.choice([(EXAMPLES / name).read_bytes() for name in ("loading.csv", "readings.csv")]))
    if dice.random() < 0.01:
        data = mutate_bytes(dice, dice.choice([workbook(), (ROOT / "tests/data/readings.xls").read_bytes()]))
    elif dice.random() < 0.02:
        with zipfile.ZipFile(io.BytesIO(workbook())) as old, zipfile.ZipFile(packed := io.BytesIO(), "w") as new:
            for name in old.namelist():
                new.writestr(name, mutate_bytes(dice, old.read(name)) if dice.random() < 0.15 else old.read(name))
        data = packed.getvalue()
    Path("fuzzed").write_bytes(data)
    sheets, hydrometer = table_files.open_sheets(Path("fuzzed")), calculators.get("hydrometer")
    with suppress(InnageError):
        calculate_document(
            UllageReader(table_search.find_tanks(sheets), {"commodity": "crude"}, Answers(), ParseContext()).job(),
            ParseContext(),
        )
    defaults = {"commodity": "crude", "instrument": "digital"}
    list(Batch(hydrometer, column_mapping.find(sheets, hydrometer.fields), defaults, ParseContext()).table())


@cache
def issued():
    """Certificates of 1.0.0, and the same ones with the digests that later releases add."""
    old = [path.read_bytes() for path in sorted(RELEASED.glob("certificates/*.pdf")) if path.stat().st_size < 45_000]
    return [*old, *map(with_digests, old)]


def with_digests(data):
    pdf = Pdf(data, "")
    record = json.loads(pdf.attachment()) | {"version": 2, "page_digests": pdf.page_digests()}
    writer, output = pypdf.PdfWriter(clone_from=io.BytesIO(without_attachment(data))), io.BytesIO()
    writer.add_attachment(ATTACHMENT, json.dumps(record | {"digest": record_digest(record)}).encode())
    writer.write(output)
    return output.getvalue()


def without_attachment(data):
    writer, output = pypdf.PdfWriter(), io.BytesIO()
    for page in pypdf.PdfReader(io.BytesIO(data)).pages:
        writer.add_page(page)
    writer.write(output)
    return output.getvalue()


def certificate(dice):
    data = dice.choice(issued())
    if dice.random() < 0.5:
        Path("fuzzed").write_bytes(mutate_bytes(dice, data))
    else:
        writer = pypdf.PdfWriter(clone_from=io.BytesIO(without_attachment(data)))
        record = json.loads(Pdf(data, "").attachment())
        record["calculations"] = mutate_json(dice, record["calculations"])
        writer.add_attachment(
            ATTACHMENT, json.dumps(mutate_json(dice, record) if dice.random() < 0.2 else record).encode()
        )
        writer.write("fuzzed")
    str(recheck.check(Path("fuzzed")))


@cache
def gauged_job():
    found = example.ship()
    ships.save(Path("seed.innage-ship"), ship_library.make_ship("S", {"1P": found.tanks["1P"]}))
    return (ROOT / "tests/data/release-1.1.0/home/gauged.innage").read_text("utf-8"), Path(
        "seed.innage-ship"
    ).read_text("utf-8")


def gauges(dice):
    """Lengths, trims and rows from the book, in a job of version 2, whose rows have no digest to protect them."""
    record = json.loads(gauged_job()[0])
    record["ship"]["edition"] = "0" * 64  # so that the library's does not stand in
    for field in dice.choices(columns.FIELDS + FIELDS, k=dice.randrange(6)):
        text = dice.choice([typed(dice, field), mutate_bytes(dice, dice.choice(LENGTHS)).decode(errors="replace")])
        (record["settings"] if field in FIELDS else record["tanks"][0])[field.name] = text
    if dice.random() < 0.4:
        record["ship"] = mutate_json(dice, record["ship"])
    Path("fuzzed").write_text(json.dumps(record))
    show(calculate_document(*jobs.load_site(Path("fuzzed"))))


def show(report):
    """Make the text of a report's errors, or else its tables and its record."""
    if report.errors:
        return [error_text.describe(error) for error in report.errors]
    return render.clipboard_text(overview.of_job(report)), records.to_record(report)


def ship(dice):
    """Sealed anew half of the time, for the digest would stop nearly every change."""
    record = mutate_json(dice, json.loads(gauged_job()[1])) if dice.random() < 0.9 else json.loads(gauged_job()[1])
    with suppress(InnageError), validation.parsing("It"):
        record["edition"] = (
            ships.edition_of(ships.tanks_from(record["tanks"])) if dice.random() < 0.5 else record["edition"]
        )
    Path("fuzzed").write_text(json.dumps(record))
    look_in(ships.load(Path("fuzzed")).ship)


def look_in(found):
    for tank in found.tanks.values():
        inputs = {
            "tables": "S",
            "tank": tank.name,
            "ullage": "1 m",
            "trim": "0.5 m stern",
            "list": "1 port",
            "water": "9 cm",
        }
        records.to_record(calculators.command("gauge").calculate(inputs, ParseContext(ship=found)))
        for table in tank.tables.values():
            importer.describe_table(table)


def capacity(dice):
    lines = (EXAMPLES / "example-star" / dice.choice(["1P.csv", "1P.csv", "1P-list.csv"])).read_bytes().splitlines()
    data = b"\n".join(
        line[: dice.choice([15, 99])] if dice.random() < 0.02 else line for line in lines[: dice.choice([5, 30, 200])]
    )
    Path("1P.csv").write_bytes(mutate_bytes(dice, mutate_bytes(dice, data[:150]) + data[150:]))
    said = {"subtract": "no", "stern": "positive", "port": "positive"}
    said |= dice.choice([{}, {"gauge_unit": "cm", "volume_unit": "m3"}, {"gauge_unit": "ft", "trims": "0,1,2,3,4"}])
    reading = CapacityReading.open(Path("1P.csv"))
    found = reading.build(reading.find(Answers(settings=said)), said, ".", "S")
    reading.unused()
    ships.save(Path("fuzzed"), importer.add_to_ship("S", None, found, {}).ship)
    try:
        look_in(ships.load(Path("fuzzed")).ship)
    except InnageError as error:
        raise AssertionError("What was imported cannot be read back") from error


def voyages(dice):
    """As a file, and as what is typed into the table."""
    context, vef = ParseContext(dice.choice(".,")), calculators.get("vef")
    text = vef.example["voyages"]
    if dice.random() < 0.5:
        Path("fuzzed").write_bytes(
            mutate_bytes(
                dice, f"Voyage|Ship (m3)|OBQ|Shore|Excluded\n{text}".replace("|", dice.choice(",;\t")).encode()
            )
        )
        text, _ = voyage_sheets.read(
            voyage_sheets.find(table_files.open_sheets(Path("fuzzed"), None)), Answers(), context.mark
        )
    else:
        text = mutate_bytes(dice, text.encode()).decode(errors="replace")
    found = vef.calculate({"voyages": text}, context)
    render.clipboard_text(found), render.working_text(found), records.to_record(found)


CELLS = [
    *(token for token in TOKENS if token != "\ud800"),
    *(length.decode() for length in LENGTHS),
    *"Tank,Ullage (cm),Trim,Heel,m,cm,ft,in,Volume,x1000 L,Opening,Closing,Port,Page 2,Ship,Shore,3-08,1/8,do".split(
        ","
    ),
]
# The command that reads a table of another kind, and the fields that --column may name, for each importer.
COMMANDS = {
    "cargo": "cargo {} --commodity products --base 15C",
    "capacity": "capacity import Site {} --tank T",
    "vef": "vef {}",
    "batch": "batch vcf {} --commodity products --base 15C",
}
POINTED_FIELDS = {
    "cargo": "tank,tank,tov m3,tov 1000L,ullage m,ullage cm,innage ft.in,ullage ft-in,temperature C,density kg/m3,",
    "capacity": "tank,ullage m,innage ft,innage ft.in,gauge,part cm,volume m3,volume imp-gal,empty gal,increment,"
    "volume at 1 m stern,volume at even keel,correction mm at 2 port,",
    "vef": "voyage,ship m3,shore bbl,ship 1000bbl,obq,excluded,date,cargo,",
    "batch": "density kg/m3,temperature F,volume L,volume imp-gal,commodity,",
}
MAX_ANSWERS = 6


def mutate_list(dice, items, replacement):
    """Return a list in which one item is dropped, swapped, repeated or replaced, or which is cut short."""
    items = list(items) or [replacement]
    at, other = dice.randrange(len(items)), dice.randrange(len(items))
    change = dice.choice(["drop", "swap", "repeat", "replace", "insert", "cut"])
    if change == "swap":
        items[at], items[other] = items[other], items[at]
    elif change == "cut":
        items = dice.choice([items[at:], items[: at + 1]])
    else:
        items[at : at + 1] = {
            "drop": [],
            "repeat": [items[other], items[at]],
            "replace": [replacement],
            "insert": [replacement, items[at]],
        }[change]
    return items


def mutate_table(dice, rows):
    """Return the rows with one change to a cell, a row or a column. New content may come from another document."""
    foreign_row = dice.choice(dice.choice(corpus_tables()).rows)
    cell = dice.choice([dice.choice(CELLS), dice.choice(foreign_row or [""])])
    part = dice.choice(["cell", "cell", "row", "column"])
    if part == "row" or not any(rows):
        return mutate_list(dice, rows, dice.choice([foreign_row, [], [cell]]))
    if part == "column":
        grid = list(zip_longest(*rows, fillvalue=""))
        return [list(row) for row in zip(*mutate_list(dice, grid, [cell] * len(rows)), strict=True)]
    at = dice.randrange(len(rows))
    return [*rows[:at], mutate_list(dice, rows[at], cell), *rows[at + 1 :]]


def pointing_flags(dice, importer_name, rows):
    """Return flags that point at some rows and columns, which may lie outside the table."""
    flags = []
    if dice.random() < 0.7:
        first = dice.randint(1, min(len(rows), 8) + 1)
        flags.append(f"--rows {first}-{dice.randint(first, len(rows) + 2)}")
    fields = POINTED_FIELDS[importer_name].split(",")
    width = max(map(len, rows), default=0)
    for number in dice.sample(range(1, width + 2), dice.randint(0, min(width, 5))):
        flags.append(f'--column "{number}={dice.choice(fields)}"')
    return " ".join(flags)


def document(importer_name, dice):
    """Import a changed document of the corpus on the command line, and answer its questions at random."""
    own = [table for table in corpus_tables() if table.importer == importer_name]
    table = dice.choice(own if own and dice.random() < 0.8 else corpus_tables())
    if table.importer != importer_name:
        table = table.read_by(COMMANDS[importer_name].format(table.path.name))
    rows = table.rows
    for _ in range(dice.choice([0, 1, 1, 2, 3, 8])):
        rows = mutate_table(dice, rows)
    if dice.random() < 0.4:
        table = table.with_flags(pointing_flags(dice, importer_name, rows))
    answers = []

    def answer(outcome):
        if not outcome.options or len(answers) == MAX_ANSWERS:
            return ""
        answers.append(dice.choice(list(outcome.options.values())))
        return answers[-1]

    outcome = table.run(rows, answer)
    details = f"{outcome.message}\n{table.import_command} {' '.join(answers)}\n{rows}"
    assert outcome.status != 3, details
    assert "No such option" not in outcome.message, details
    if outcome.status == 2:
        raise InnageError(outcome.message)


TARGETS = {
    target.__name__: target
    for target in (numbers, job, whole_job, handed_over, sheet, certificate, gauges, ship, capacity, voyages)
} | {f"{name}_document": partial(document, name) for name in IMPORTERS}


def survives(name, seed):
    """Return True for a result, and False for a refusal."""
    try:
        TARGETS[name](random.Random(seed))
    except InnageError:
        return False
    except Exception as error:
        error.add_note(f"fuzz target {name}, seed {seed}")
        raise
    return True


def main(name, seconds):
    import resource
    import signal

    resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
    seed = first = random.randrange(10**9)
    deadline = time.monotonic() + float(seconds)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["INNAGE_HOME"] = folder
        while time.monotonic() < deadline:
            signal.alarm(10)  # its default action ends the process
            survives(name, seed)
            seed += 1
    print(f"{name}: no fault in {seed - first:,} inputs from seed {first}")


if __name__ == "__main__":
    main(*sys.argv[1:])
