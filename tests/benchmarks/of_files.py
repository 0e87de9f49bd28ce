"""The benchmarks of batches and imports."""

import random
import sys
from pathlib import Path
from statistics import median

from measuring import INNAGE, compare, peak_memory, report, seconds, unpack_release

from innage.storage import paths

BARE_IMPORT = """
import csv, decimal, pathlib, sys
tables = []
for path in pathlib.Path(sys.argv[1]).iterdir():
    with path.open(newline="") as file:
        tables.append([[decimal.Decimal(cell) for cell in row] for row in list(csv.reader(file))[1:]])
"""
TABLE_FLAGS = ["--volume-unit=m3", "--stern=positive"]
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


def batch():
    def write_readings(count):
        dice = random.Random(1)
        with Path("in.csv").open("w") as file:
            file.write("Sample,Density (kg/m3),Temperature (C)\n")
            file.writelines(f"{n},{dice.uniform(700, 990):.1f},{dice.uniform(5, 45):.1f}\n" for n in range(count))

    command = [*INNAGE, "batch", "hydrometer", "in.csv", "--commodity=products", "--instrument=glass-15C", "--base=15C"]
    ours = [*command, "--output=ours.csv"]
    released = [*unpack_release(), *command, "--output=released.csv"]
    write_readings(1_000_000)
    long = seconds(*ours)
    long_memory = peak_memory(*ours)
    write_readings(100_000)
    times, baseline = zip(*((seconds(*ours), seconds(*released)) for _ in range(9)), strict=True)
    assert Path("ours.csv").read_bytes() == Path("released.csv").read_bytes()
    report("100,000 hydrometer rows, against 1.1.0", times, baseline, 1.1, "s")
    report("time for each row at 1,000,000 rows, against 100,000", [long], [median(times) * 10], 1.2, "µs")
    report("memory at 1,000,000 rows, against 100,000", [long_memory], [peak_memory(*ours)], 1.2, "MiB")


def write_tables(folder, rows):
    """Write the capacity tables of 40 tanks, with 11 trims each."""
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
        return seconds(*INNAGE, "capacity", "import", folder, folder, *TABLE_FLAGS)

    write_tables("usual", 2500)
    write_tables("long", 25_000)
    compare(
        "importing 40 tanks of 2,500 rows and 11 trims, against a bare script",
        lambda: importing("usual"),
        lambda: seconds(sys.executable, "-c", BARE_IMPORT, "usual"),
        goal=3,
    )
    compare("importing ten times the rows", lambda: importing("long"), lambda: importing("usual"), goal=10, pairs=3)


def write_ullage_sheet(count):
    dice = random.Random(1)
    rows = (f"T{n},{dice.uniform(100, 9000):.3f},{dice.uniform(10, 30):.1f},850\n" for n in range(count))
    path = Path(f"{count}.csv")
    path.write_text("Tank,TOV (m3),Temp (C),Density @15C (kg/m3)\n" + "".join(rows))
    return path


def ullage_sheet():
    def importing(path):
        return seconds(*INNAGE, "cargo", path, "--commodity=crude", "--json")

    many = write_ullage_sheet(1000)
    few = write_ullage_sheet(100)
    compare(
        "an ullage sheet of 1,000 tanks, against a bare script",
        lambda: importing(many),
        lambda: seconds(sys.executable, "-c", BARE_CARGO, many),
        goal=3,
    )
    compare("1,000 tanks, against 100", lambda: importing(many), lambda: importing(few), goal=10)
