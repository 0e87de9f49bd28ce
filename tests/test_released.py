"""What release 1.0.0 printed and stored. data/release-1.0.0/ was recorded from it: never rewrite it.

These hold the promise that scripts and files keep working. That the figures are right is for the published examples.
"""

import json
import shutil

import pytest
from support import RELEASED, as_far_as, in_released_wording, with_one_formula_in_a_step

PINNED = [json.loads(line) for line in (RELEASED / "commands.jsonl").read_text("utf-8").splitlines()]


@pytest.mark.parametrize("pinned", PINNED, ids=lambda pinned: pinned["command"])
def test_a_command_prints_what_it_did(cli, home, pinned):
    shutil.copytree(RELEASED / "home", home)
    shutil.copytree(RELEASED / "sheets", "sheets")
    printed = in_released_wording(cli(f"{pinned['command']} --json").objects)
    expected = with_one_formula_in_a_step(pinned["output"])
    assert as_far_as(expected, printed) == expected


@pytest.mark.parametrize("pdf", sorted(RELEASED.glob("certificates/*.pdf")), ids=lambda pdf: pdf.stem)
def test_a_certificate_still_checks(cli, pdf):
    assert " checks" in cli("check", pdf).out


def test_a_saved_job_gives_what_its_sheets_did(cli):
    (pinned,) = next(each["output"] for each in PINNED if "--opening" in each["command"])
    found = cli("cargo --json", RELEASED / "home/transfer.innage").objects[0]
    assert as_far_as(pinned["results"], found["results"]) == pinned["results"]
