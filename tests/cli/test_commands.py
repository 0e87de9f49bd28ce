import csv
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import click
import openpyxl
import pytest
from support import CONVERT, EXAMPLES, ROOT, pdf_text, python

from innage.calculators import temperature
from innage.cli.main import innage

LINUX = pytest.mark.skipif(sys.platform != "linux", reason="about Linux machines")


@pytest.fixture
def conversion(cli):
    (output,) = cli(f"{CONVERT} --json").objects
    return output


def test_json_has_its_keys_in_order(conversion):
    assert list(conversion) == ["calculator", "inputs", "results", "working", "warnings"]


def test_one_calculation_loads_no_cargo_and_no_certificate():
    script = "import sys; from innage.cli.main import run; run(sys.argv[1:]); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script, *CONVERT.split()], capture_output=True, check=True).stdout
    assert b"innage.calculators.convert" in loaded
    assert not re.search(rb"innage\.(cargo|certificates|cli\.job)", loaded)


def test_every_listed_command_is_found_under_its_own_name():
    context = click.Context(innage)
    names = innage.list_commands(context)
    assert [innage.get_command(context, name).name for name in names] == names


def test_json_has_the_inputs_as_typed(conversion):
    assert conversion["inputs"] == {"density": "58.61API", "quantity": "361901bbl", "to": "LT"}


def test_a_result_in_json_has_its_exact_value_unit_and_source(conversion):
    assert conversion["results"]["quantity"] == {
        "value": "42107.7820",
        "exact": "42107.7820332798",
        "unit": "LT",
        "source": "API MPMS 11.5.1, Table 1",
    }


def test_json_leaves_out_the_results_at_15c_of_a_conversion_at_60f(conversion):
    assert "density_15c" not in conversion["results"]
    assert "l_per_bbl" not in conversion["results"]


def test_the_working_flag_prints_the_steps(cli):
    assert "361901 × 0.1163516598" in cli(f"{CONVERT} --working").out


def test_the_decimals_flag_rounds_the_result(cli):
    assert cli(f"{CONVERT} --decimals 1 --json").values[0]["quantity"] == "42107.8"


def test_the_decimal_mark_can_come_before_the_command(cli):
    assert "42\u00a0107,7820" in cli(f"--decimal-mark comma {CONVERT}").out


def test_a_negative_value_is_not_taken_for_a_flag(cli):
    assert cli("temperature -40C --json").values == cli("temperature --json -40 F").values


@pytest.mark.parametrize(
    ("command", "parts"),
    [
        ("vcf --density 30API --commodity crude --temperature 303F", ["temperature", "303F", "302"]),
        ("convert --density nanAPI", ["density", "nanAPI"]),
        ("convert", ["density", "needed"]),
        ("temperature 18C --jsn", ["--jsn"]),
        (f"{CONVERT} --pdf missing/c.pdf", ["Cannot write"]),
        (f"{CONVERT} --pdf c.pdf --detail Vessel", ["LABEL=TEXT"]),
        ("check absent.pdf", ["absent.pdf"]),
        ("register show X-1", ["X-1"]),
        ("product add Benzol --degree 1 --point 10C=880kg/m3 --point 20C=870kg/m3 --point 30C=860kg/m3", ["taken"]),
        ("table temperature 0:100000:0.5C", ["100,000"]),
        ("table convert --density 0:100:0.02API", ["100,000"]),
        ("table temperature 5:1:1C", ["lower value to a higher"]),
        ("table vcf --density 20:30:1API --temperature 70F", ["commodity"]),
    ],
)
def test_a_refusal_is_one_line_on_standard_error(cli, command, parts):
    result = cli(command, status=2)
    assert not result.out
    assert result.err.count("\n") == 1
    assert all(part in result.err for part in parts)


def test_an_unexpected_error_is_logged(cli, home, monkeypatch):
    monkeypatch.setattr(temperature, "degrees", None)
    assert "Traceback" not in cli("temperature 18C", status=3).err
    assert "Traceback" in (home / "errors.log").read_text()


def test_calculators_do_not_load_qt():
    script = "import sys; from innage.cli.main import run; run(sys.argv[1:]); print('PySide6' in sys.modules)"
    for command in (CONVERT.split(), ["cargo", str(EXAMPLES / "loading.csv"), "--commodity=crude"], ["--help"]):
        assert python("-c", script, *command).stdout.endswith("False\n")


@LINUX
def test_without_a_display_it_says_what_to_do():
    done = python("-m", "innage", DISPLAY=None, WAYLAND_DISPLAY=None, QT_QPA_PLATFORM=None)
    assert done.returncode == 2 and "no display" in done.stderr and "libxcb-icccm4" in done.stderr


@LINUX
def test_with_an_unreachable_display_it_says_that_it_cannot_open_a_window():
    done = python("-m", "innage", DISPLAY="nonsense", WAYLAND_DISPLAY=None, QT_QPA_PLATFORM=None)
    assert done.returncode == 2 and "cannot open a window" in done.stderr


@LINUX
def test_a_german_machine_has_the_decimal_comma():
    if b"de_DE.utf8" not in subprocess.check_output(["locale", "-a"]):
        pytest.skip("this machine has no German locale")
    assert "42\u00a0107,7820" in python("-m", "innage", *CONVERT.split(), LC_ALL="de_DE.UTF-8").stdout


def test_table_4_has_the_published_cells_and_blanks(cli):
    cli("table aromatic --temperature -20:65.5:0.5C --output t.csv")
    rows = {row[0]: row for row in csv.reader(Path("t.csv").read_text("utf-8-sig").splitlines())}
    assert rows["65.5"][1:] == [""] * 8 + ["0.94912", "", ""]
    assert rows["5.5"][1] == "" and rows["6.0"][1] == "1.01054"


def test_a_temperature_table_converts_in_both_directions(cli):
    assert re.search(r"64\.4 +18 +-7\.8", cli("table temperature -50:400:1").out)  # Annex E's example


def test_a_table_is_saved_as_a_pdf(cli):
    cli("table convert --density 58.60:58.62:0.01API --commodity products --output t.pdf")
    assert all(factor in pdf_text("t.pdf") for factor in ("6.205421857", "0.1163516598", "158.8792570"))


def test_a_table_is_saved_as_a_workbook(cli):
    cli(
        "table vcf --density 800:816:16kg/m3 --temperature 20C:34C:14C --base 15C --commodity products --edition 1980",
        "--output=t.xlsx",
    )
    rows = list(openpyxl.load_workbook("t.xlsx").active.values)
    assert (rows[1][1], rows[2][2]) == (0.9953, 0.9830)  # published cells of 54B


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda path: path.name)
def test_the_manual_runs_as_written_and_its_links_hold(cli, page):
    shutil.copytree(EXAMPLES, "resources/examples")
    text = page.read_text(encoding="utf-8")
    for line in re.findall(r"^innage (.+)", text.replace("\\\n", ""), re.MULTILINE):
        command, _, promised = line.partition("#")
        assert promised.strip() in " ".join(cli("", *shlex.split(command)).out.split())
    assert all((page.parent / link).exists() for link in re.findall(r"\]\((?!http)([^)#]+)", text))
