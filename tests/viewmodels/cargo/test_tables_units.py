"""The job's volume unit when capacity tables in cubic metres are chosen."""

from dataclasses import replace

from cargo_models import ship_named
from whole_jobs import new_job, with_declared

from innage.viewmodels.job import sites


def in_barrels():
    job = new_job()
    return replace(job, settings={**job.settings, "volume_unit": "bbl", "base": "60F"})


def test_a_job_without_figures_takes_the_unit_of_the_tables():
    assert sites.with_tables(in_barrels(), "ship", ship_named("Alpha")).settings["volume_unit"] == "m3"


def test_a_job_with_a_declared_figure_keeps_its_unit():
    job = with_declared(in_barrels(), "1000 m3", "gsv")
    assert sites.with_tables(job, "ship", ship_named("Alpha")).settings["volume_unit"] == "bbl"
