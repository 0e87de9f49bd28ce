import json
from dataclasses import replace
from pathlib import Path

import pytest
from support import ROOT
from whole_jobs import CONTEXT, SHIP_AFTER, loading, with_declared

from innage.cargo.attendance import report
from innage.cargo.document import IssuedPaper, LoadPortFigure
from innage.engine.errors import InnageError
from innage.storage import jobs

# The jobs of these versions have one site. test_released_1_2_0.py opens those that have several.
RELEASED_JOBS = sorted(path for path in (ROOT / "tests/data").rglob("*.innage") if "release-1.2.0" not in path.parts)


def test_a_whole_job_comes_back_as_it_was_saved():
    job = with_declared(loading(), "2000 m3")
    job = job.with_survey_at(
        SHIP_AFTER, replace(job.survey_at(SHIP_AFTER), time="21 Dec 2026 03:10", drafts={"list": "1 port"})
    )
    job = job.with_site(
        replace(job.sites[1], name="Berth 4", tanks={"T1": {"roof_api": "35"}}, settings={"gauge_unit": "mm"})
    )
    job = replace(
        job,
        vef_history={"voyages": "1|10||10|"},
        load_port=(LoadPortFigure("Gasoil", "gsv", "1 m3", "2 m3"),),
        papers=(IssuedPaper("AB-2026-0001", "ullage", "ship", "after"),),
    )
    jobs.save(Path("job.innage"), job, CONTEXT)
    assert jobs.load(Path("job.innage"))[0] == job


@pytest.mark.parametrize("path", RELEASED_JOBS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_released_job_keeps_its_figures_when_it_is_saved_again(cli, path):
    jobs.save(Path("again.innage"), *jobs.load(path))
    assert cli("cargo again.innage --json").objects == cli("cargo --json", path).objects


@pytest.mark.parametrize("path", RELEASED_JOBS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_the_summary_of_a_released_job_has_the_figures_of_its_sheet(cli, path):
    summary = report.calculate(*jobs.load(path)).summaries[-1]
    (values,) = cli("cargo --json", path).values
    weight = values.get("transferred_weight_air", values["weight_air"])
    assert f"{abs(summary.figures[0].quantities.results['weight_air'].value):f}" == weight.lstrip("-")


def test_a_file_with_too_many_surveys_is_refused():
    record = jobs.to_record(loading(), CONTEXT)
    record["sites"] = [record["sites"][0] | {"key": f"ship-{number}"} for number in range(11)]
    Path("job.innage").write_text(json.dumps(record))
    with pytest.raises(InnageError, match="at most 20 surveys"):
        jobs.load(Path("job.innage"))
