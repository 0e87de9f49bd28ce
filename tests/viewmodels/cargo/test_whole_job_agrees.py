"""After any sequence of edits, undo, saving, reopening and correction, every view of a job has the same figures.

The expected figures come from `Plain`, which is simple arithmetic: each tank is at the base temperature.
"""

import random
from contextlib import closing
from dataclasses import dataclass, field, replace
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import openpyxl
import pytest
from support import pdf_text
from whole_jobs import SHIP_AFTER, SHIP_BEFORE, SHORE_AFTER, SHORE_BEFORE, new_job, tank, with_tanks

from innage.cargo.attendance.papers import PaperKey, PaperKind, PaperStatus, state
from innage.certificates import recheck
from innage.exporters import job_workbook
from innage.progress import unwatched
from innage.storage import jobs
from innage.viewmodels.cargo.column_groups import ColumnChoice
from innage.viewmodels.cargo.grid import SurveyGrid
from innage.viewmodels.cargo.paper import PaperModel
from innage.viewmodels.cargo.parcel import ParcelForm
from innage.viewmodels.cargo.summary import SummaryModel
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.correction import Correction
from innage.viewmodels.job.parts import Part
from innage.viewmodels.session import Session

QUANTITY = PaperKey(PaperKind.QUANTITY, parcel="Gasoil", basis="ship")
VOLUMES = {SHIP_BEFORE: (5, 7), SHIP_AFTER: (1000, 1200), SHORE_BEFORE: (5000, 6000), SHORE_AFTER: (4000, 4800)}
ACTIONS = ("volume", "volume", "escape", "invalid", "density", "undo", "undo", "redo", "reopen", "restart", "issue")


@dataclass(frozen=True)
class Plain:
    """A loading of one parcel. A volume is None while its cell is invalid."""

    volumes: dict = field(default_factory=lambda: {key: tuple(map(Decimal, pair)) for key, pair in VOLUMES.items()})
    density: int = 850

    def with_volume(self, key, row, volume):
        pair = tuple(volume if index == row else old for index, old in enumerate(self.volumes[key]))
        return replace(self, volumes=self.volumes | {key: pair})

    def weight(self, key):
        if None in self.volumes[key]:
            return None
        tons = (volume * self.density / 1000 for volume in self.volumes[key])
        return sum(weight.quantize(Decimal("0.001"), ROUND_HALF_UP) for weight in tons)

    def moved(self, fuller, emptier):
        weights = self.weight(fuller), self.weight(emptier)
        return None if None in weights else weights[0] - weights[1]

    @property
    def figures(self):
        """The weight in vacuo on each line of the summary that can be calculated."""
        lines = {
            "Ship, loaded": self.moved(SHIP_AFTER, SHIP_BEFORE),
            "Shore, delivered": self.moved(SHORE_BEFORE, SHORE_AFTER),
        }
        return {label: weight for label, weight in lines.items() if weight is not None}

    @property
    def ship_inputs(self):
        return self.volumes[SHIP_BEFORE], self.volumes[SHIP_AFTER], self.density


class User:
    """Does the same things to Innage and to a `Plain` job."""

    def __init__(self, seed):
        self.dice = random.Random(seed)
        self.plain = Plain()
        self.past = []
        self.future = []
        self.issued = None  # This is the number of the last paper, and the job as it was then.
        self.start()
        job = new_job()
        for key, volumes in VOLUMES.items():
            job = with_tanks(job, key, *(tank(f"T{row}", volume) for row, volume in enumerate(volumes)))
        self.cargo.replace(job)
        self.files.keep()

    def start(self):
        self.session = Session()
        self.cargo = self.session.cargo()
        self.files = self.session.job_files()
        self.survey = SurveyModel(self.cargo)
        self.grid = SurveyGrid(self.survey, ColumnChoice(self.survey, self.session))
        self.parcel = ParcelForm(self.cargo)

    def change(self, plain):
        if plain != self.plain:
            self.past.append(self.plain)
            self.future = []
            self.plain = plain

    def type_in_a_cell(self, text):
        key = self.dice.choice(list(VOLUMES))
        row = self.dice.randrange(2)
        self.cargo.show_part(Part.of_survey(key))
        for length in range(1, len(text) + 1):
            self.survey.type(row, "tov", text[:length])
        return key, row

    def volume(self):
        text = f"{self.dice.randrange(1000, 9000)}.{self.dice.randrange(1000):03}"
        self.change(self.plain.with_volume(*self.type_in_a_cell(text), Decimal(text)))
        self.cargo.commit()

    def escape(self):
        self.type_in_a_cell("77")
        self.cargo.revert()

    def invalid(self):
        self.change(self.plain.with_volume(*self.type_in_a_cell("x"), None))
        self.cargo.commit()
        if self.dice.random() < 0.7:
            self.undo()

    def density(self):
        density = self.dice.choice([other for other in range(820, 880) if other != self.plain.density])
        self.parcel.type("density", str(density))
        self.parcel.finish_typing("density")
        self.change(replace(self.plain, density=density))

    def undo(self):
        self.cargo.undo()
        if self.past:
            self.future.append(self.plain)
            self.plain = self.past.pop()

    def redo(self):
        self.cargo.redo()
        if self.future:
            self.past.append(self.plain)
            self.plain = self.future.pop()

    def forget_history(self):
        self.past = []
        self.future = []

    def reopen(self):
        self.files.save()
        path = self.files.path
        self.cargo.close()
        self.files.open(jobs.read(path))
        self.forget_history()

    def restart(self):
        self.session.close()
        self.start()
        self.forget_history()

    def issue(self):
        """Issue the certificate of quantity, or correct the one that has been issued."""
        loaded = self.plain.figures.get("Ship, loaded")
        if loaded is None:
            return
        if self.issued:
            correction = Correction(self.session, self.issued[0])
            assert correction.job_id == self.cargo.document.job_id
            correction.start_in_open_job()
        model = PaperModel(self.session, QUANTITY)
        model.reason = "Gauged again" if self.issued else ""
        model.finish(model.store(unwatched))
        Path("paper.pdf").write_bytes(model.issued.pdf)
        assert model.issued.entry.corrects == (self.issued[0] if self.issued else "")
        assert f"{loaded:,f}" in pdf_text("paper.pdf")
        assert recheck.check(Path("paper.pdf")).errors == []
        self.issued = model.issued.entry.number, self.plain


def on_the_summary(user):
    model = SummaryModel(user.session)
    model.follow_job()
    lines = model.lines()
    column = next(index for index, column in enumerate(lines.columns) if column.total == "weight_vacuo")
    return {line.label: line.figures[column] for line in lines.quantities if line.figures[column] is not None}


def in_the_file(user, cli):
    user.files.save()
    (parcel,) = cli("job show --json", user.files.path).objects[0]["parcels"]
    keys = {"Ship, loaded": "ship_weight_vacuo", "Shore, delivered": "shore_weight_vacuo"}
    return {label: Decimal(parcel["results"][key]["value"]) for label, key in keys.items() if key in parcel["results"]}


def in_the_export(user):
    job_workbook.save(Path("job.xlsx"), user.cargo.report)
    with closing(openpyxl.load_workbook("job.xlsx", read_only=True)) as book:  # This parses no other sheet.
        return {row[0]: row for row in book["Summary"].values if row}


def grid_total(user):
    user.grid.refresh()
    return user.grid.totals()[-1]


@pytest.mark.parametrize("seed", range(6))
def test_the_screen_the_file_the_export_and_the_paper_agree(cli, seed):
    user = User(seed)
    for step in range(30):
        action = user.dice.choice(ACTIONS)
        getattr(user, action)()
        expected = user.plain.figures
        where = f"step {step}: {action}"

        summary = on_the_summary(user)
        assert {
            label: summary[label] for label in ("Ship, loaded", "Shore, delivered") if label in summary
        } == expected, where
        assert in_the_file(user, cli) == expected, where
        exported = in_the_export(user)
        assert all(float(weight) in exported[label] for label, weight in expected.items()), where
        weight = user.plain.weight(user.survey.key)
        assert ("No total" if weight is None else f"{weight:,f}") in grid_total(user), where
        if user.issued:
            is_current = user.issued[1].ship_inputs == user.plain.ship_inputs
            status = PaperStatus.ISSUED if is_current else PaperStatus.OUT_OF_DATE
            assert state(user.cargo.report, QUANTITY).status is status, where
    user.session.close()
