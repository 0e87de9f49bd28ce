"""The benchmarks of papers, the register and the explanation of a difference."""

import random
import sqlite3
import subprocess
import sys
import tempfile
from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import cycle, islice
from pathlib import Path

from measuring import INNAGE, LOADING, PROGRAMS, compare, report, seconds, timed, unpack_release

from innage.cargo import comparison
from innage.cargo.attendance import papers
from innage.cargo.attendance.report import calculate
from innage.cargo.calculation import calculate_document
from innage.cargo.reconcile import search
from innage.cargo.reconcile.variants import Variants
from innage.certificates import binding, job_paper, pagination, qt
from innage.certificates.register import Register
from innage.importers import example
from innage.progress import unwatched
from innage.storage import jobs
from innage.storage.store import Store
from innage.worksheet.fields import ParseContext

CARGO = [*INNAGE, "cargo", LOADING, "--commodity=crude"]


def paper():
    def preview(*prefix):
        with tempfile.TemporaryDirectory() as folder:  # Each version has its own job file and its own data folder.
            prefix = [*prefix, "env", f"INNAGE_HOME={folder}/home"]
            subprocess.run([*prefix, *CARGO, "--output=job.innage"], cwd=folder, check=True, capture_output=True)
            return float(subprocess.check_output([*prefix, sys.executable, PROGRAMS / "preview.py"], cwd=folder))

    compare("preview of 16 tanks, against 1.1.0", preview, partial(preview, *unpack_release()), 1.2, pairs=3)
    make = partial(seconds, *CARGO, "--pdf=c.pdf")
    make()
    compare("checking a paper, against making it", partial(seconds, *INNAGE, "check", "c.pdf"), make, 0.5)


def inspection_report():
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
    report("a report of twelve papers, against issuing them one by one", bound, singly, 1, "s")


def explaining():
    """Time the explanation of a figure that the 1980 edition and Table 56 give, and of one that nothing gives."""
    release = unpack_release()
    for name, figure in (("that fits", "77738.392"), ("that nothing fits", "77747.392")):
        command = [*CARGO, f"--reference={figure}MT", "--compare=weight_air", "--explain"]
        released = partial(seconds, *release, *command)
        compare(f"explaining a figure {name}, against 1.1.0", partial(seconds, *command), released, 1.15)


def chance_explanations():
    """Count how often a figure that has nothing to do with the sheet is explained. This is not a speed."""
    seconds(*CARGO, "--reference=77738.392MT", "--compare=weight_air", "--output=job.innage")
    job, context = jobs.load_site(Path("job.innage"))
    compared = comparison.require(calculate_document(job, context))
    variants = Variants(job, context, compared)
    dice = random.Random(0)
    for decimals in (3, 2, 1, 0):
        count = 0
        for _ in range(2000):
            figure = round(compared.ours * Decimal(dice.uniform(0.995, 1.005)), decimals)
            variants.comparison = replace(compared, theirs=compared.theirs._replace(number=figure))
            count += bool(search.fitting(variants, unwatched))
        print(f"     random figures with {decimals} decimals that are explained: {count} of 2000", flush=True)


def register():
    seconds(*INNAGE, "temperature", "18C", "--issue")
    dice = random.Random(1)
    columns = "number, sequence, issued, vessel, words, station, year, "
    columns += "cargo, client, corrects, sha256, kind, supersedes, subject, quantity, unit"
    blanks = ", ".join(["''"] * 9)
    with sqlite3.connect(Register().path) as db:
        for n in range(50_000):
            number, vessel = f"EX-2020-{n:05d}", f"vessel {dice.randrange(3000)}"
            words = f"{number} 2020-01-01 example trading limited job {n} {vessel} crude oil jetty 2 hydrometer".lower()
            row = (number, n, f"2020-01-01T{n:06d}", vessel, words)
            db.execute(f"INSERT INTO certificates ({columns}) VALUES (?, ?, ?, ?, ?, 'EX', 2020, {blanks})", row)
            db.execute("INSERT INTO documents VALUES (?, '', '', zeroblob(30000))", (number,))
    command = [*INNAGE, "register", "list", "vessel", "1234"]
    released = partial(seconds, *unpack_release(), *command)
    compare("search of 50,000 certificates, against 1.1.0", partial(seconds, *command), released, 1.15)
