"""What users store opens in every later release. data/format-1/ was written by the first: never rewrite it."""

import json
import shutil
from pathlib import Path

import pytest
from support import ROOT, TANK_TOTALS

from innage.engine.errors import InnageError
from innage.storage import files
from innage.storage.store import Store
from innage.viewmodels.session import Session

FORMAT_1 = ROOT / "tests/data/format-1"


def test_format_1_opens_whole(cli, home):
    shutil.copytree(FORMAT_1, home)
    assert cli("cargo --json", home / "job.innage").values[0].items() >= TANK_TOTALS.items()
    numbers = [line.split()[0] for line in cli("register list").out.splitlines()]
    assert len(numbers) == 7
    for number in numbers:
        cli(f"register export {number} old.pdf")
        assert "checks" in cli("check old.pdf").out
    assert cli("aromatic --product Cut --temperature 25C --json").values[0]["vcf"] == f"{875 / 885:.5f}"
    session = Session()
    assert not session.problems() and session.settings.texts("issuer")["issuer"] == "Example Inspection"
    assert str(session.model("convert").calculation.results["quantity"].value) == "42107.7820"
    (survey,) = session.cargo().report.surveys.values()
    assert str(survey.report.site.sums.outcome.results["gsv"].value) == TANK_TOTALS["gsv"]
    session.close()


@pytest.mark.parametrize("damage", [b"", b"\xff\x00", b"[1]", b'{"version": "x"}', b"[" * 100_000], ids=range(5))
def test_damaged_settings_are_set_aside(home, damage):
    home.mkdir()
    (home / "settings.json").write_bytes(damage)
    store = Store("settings")
    assert "damaged" in store.problem and store.get("theme", "default") == "default"
    store.update(theme="dark")
    assert Store("settings").get("theme", "") == "dark"
    assert [path.read_bytes() for path in home.glob("settings.damaged-*")] == [damage]


def test_newer_settings_are_left_alone(home):
    home.mkdir()
    (home / "settings.json").write_text('{"version": 2}')
    with pytest.raises(InnageError, match="newer"):
        Store("settings").update(theme="dark")
    assert (home / "settings.json").read_text() == '{"version": 2}'


def test_two_copies_keep_each_others_settings():
    first, second = Store("settings"), Store("settings")
    first.update(theme="dark")
    second.update(paper="Letter")
    assert (Store("settings").get("theme", ""), Store("settings").get("paper", "")) == ("dark", "Letter")


def test_a_failed_write_leaves_the_old_file_and_no_temporary_file(tmp_path):
    Path("job").write_text("old")
    with pytest.raises(InnageError, match="disk is full"), files.replacing(Path("job")) as scratch:
        scratch.write_text("half")
        raise OSError(28, "No space left on device")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"version": 99}, "newer"),
        ({"tanks": 5}, "damaged"),
        ({"tanks": [{"water": "5"}]}, "water"),
        ({"format": 1}, "damaged"),
    ],
)
def test_a_malformed_job_file_is_refused(cli, change, reason):
    Path("job.innage").write_text(json.dumps(json.loads((FORMAT_1 / "job.innage").read_bytes()) | change))
    assert reason in cli("cargo job.innage", status=2).err


def test_a_stored_product_keeps_a_name_that_has_since_become_an_everyday_one(cli):
    points = ["10 C; 920 kg/m3", "20 C; 910 kg/m3", "30 C; 900 kg/m3"]
    Store("products").update(products={"VGO": {"degree": 1, "points": points}})
    result = cli("aromatic --product VGO --temperature 25C --json")
    assert result.values[0]["vcf"] == "0.98907"  # 905 / 915
