"""The stop gauge. The expected figures are worked by hand, from the shapes in tables.py."""

from decimal import Decimal
from itertools import accumulate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import pdf_text, write_csv
from tables import ULLAGES, box, box_by_trim, gauge, trim_in_mm

from innage import calculators
from innage.engine.capacity import CapacityTable, Gauge, Ship, TableKind, Tank
from innage.engine.units import Quantity
from innage.worksheet.fields import ParseContext


@pytest.fixture
def ship(cli):
    cli(f"capacity import S {box()} --reference-height 10m")
    cli(f"capacity import S {trim_in_mm()} --stern negative")
    cli(f"capacity import S {box_by_trim()} --stern positive")


def warnings_of(cli, words):
    return " ".join(cli(f"gauge --tables S --json {words}").objects[0]["warnings"])


def import_box_with(cli, changed):
    rows = [[ullage, changed.get(ullage, (10000 - ullage) // 10)] for ullage in ULLAGES]
    cli(f"capacity import S {write_csv('1P.csv', [['Ullage (mm)', 'Volume (m3)'], *rows])}")


def test_the_stop_gauge_is_the_reading_before_its_trim_correction(cli, ship):
    """900.6 m³ is at 994 mm, and the correction at 1000 mm is −6 mm."""
    found = gauge(cli, "--tank 1P --volume 900.6m3 --trim", "1 m stern")
    keys = ("stop_gauge", "stop_ullage", "stop_innage", "corrected_gauge", "tov")
    assert [found[key] for key in keys] == ["1000", "1000", "9000", "994", "900.600"]


@pytest.mark.parametrize("kind", ["ullage", "innage"])
def test_a_typed_correction_is_allowed_for_in_each_kind_of_gauge(cli, ship, kind):
    """500 m³ is at 5000 mm from either end, so the reading is 4980 mm before 20 mm is added."""
    flags = "--tank 1P --trim 0 --gauge-correction 20mm"
    assert gauge(cli, f"{flags} --volume 500m3")[f"stop_{kind}"] == "4980"
    assert gauge(cli, f"{flags} --{kind} 4980mm")["tov"] == "500.000"


def test_trim_columns_are_interpolated(cli, ship):
    """At 1.5 m the table holds 12.5 m³ more than the box, so 500 m³ is at 5125 mm."""
    found = gauge(cli, "--tank 2P --volume 500m3 --trim", "1.5 m stern")
    assert found["stop_gauge"] == "5125" and "stop_innage" not in found


def test_the_nearest_millimetre_is_given_with_its_own_volume(cli, ship):
    found = gauge(cli, "--tank 1P --volume 500070L --trim 0")
    assert (found["stop_gauge"], found["tov"]) == ("4999", "500.100")


def test_a_table_in_inches_gives_the_nearest_eighth(cli):
    rows = [[inches, inches * 8] for inches in range(0, 481, 12)]
    cli(f"capacity import S {write_csv('T1.csv', [['Innage (in)', 'Volume (bbl)'], *rows])}")
    assert "21 ft 9 3/8 in" in cli("gauge --tables S --volume 2091.3bbl").out


@pytest.mark.parametrize("volume", ["9.9m3", "1010.1m3"])
def test_a_target_outside_the_table_is_refused_with_the_limits(cli, ship, volume):
    error = cli(f"gauge --tables S --tank 2P --volume {volume} --trim", "1 m stern", status=2).err
    assert "from 10.000 m³ at an ullage of 10000 mm to 1010.000 m³ at 0 mm" in error


@pytest.mark.parametrize(("volume", "is_warned"), [("980m3", False), ("980.1m3", True), ("1000m3", True)])
def test_a_target_above_98_per_cent_gets_a_warning(cli, ship, volume, is_warned):
    assert ("98 %" in warnings_of(cli, f"--tank 1P --trim 0 --volume {volume}")) is is_warned


def test_a_flat_stretch_gives_its_first_gauge_and_a_warning(cli):
    import_box_with(cli, {4900: 500, 5100: 500})
    assert gauge(cli, "--volume 500m3")["stop_gauge"] == "5100"
    assert "every gauge from 5100 mm to 4900 mm" in warnings_of(cli, "--volume 500m3")


def test_a_target_in_a_stretch_that_runs_backwards_is_refused(cli):
    import_box_with(cli, {5000: 550})
    assert "between an ullage of 5050 mm and 4800 mm" in cli("gauge --tables S --volume 520m3", status=2).err


def test_a_stretch_that_runs_backwards_does_not_affect_other_targets(cli):
    import_box_with(cli, {5000: 550})
    assert gauge(cli, "--volume 560m3")["stop_gauge"] == "4400"


def test_a_correction_that_makes_the_volume_run_backwards_is_refused(cli):
    cli(f"capacity import S {box()}")
    rows = [[0, 0, 0], [5020, 0, 0], [5030, 0, 200], [5040, 0, 0], [10000, 0, 0]]
    cli(f"capacity import S {write_csv('1P-trim-mm.csv', [['Ullage (mm)', 0, 1], *rows])} --stern positive")
    assert "more than one gauge" in cli("gauge --tables S --volume 490m3 --trim", "1 m stern", status=2).err


def test_a_missing_trim_is_asked_for(cli, ship):
    assert "trim or the two drafts are needed" in cli("gauge --tables S --tank 1P --volume 500m3", status=2).err


def test_a_target_and_a_gauge_together_are_refused(cli, ship):
    assert "left out" in cli("gauge --tables S --tank 1P --trim 0 --volume 500m3 --ullage 1m", status=2).err


def test_its_certificate_passes_the_check_without_the_library(cli, ship, monkeypatch, tmp_path):
    cli("gauge --tables S --tank 1P --volume 900.6m3 --issue --pdf stop.pdf --trim", "1 m stern")
    assert "Stop ullage" in pdf_text("stop.pdf")
    cli("capacity remove S")
    cli("check stop.pdf")


def table(holds, kind, gauge_unit, unit, rows, columns=()):
    text = "\n".join(",".join(map(str, row)) for row in rows)
    headings = tuple(map(Decimal, columns))
    return CapacityTable(
        holds=holds, gauge=kind, gauge_unit=gauge_unit, unit=unit, text=text, columns=headings, trim_unit="m"
    )


@st.composite
def tanks(draw):
    """Draw a tank 400 cm or inches high, with uneven rows and any mixture of corrections."""
    kind = draw(st.sampled_from(Gauge))
    unit = draw(st.sampled_from(["cm", "in"]))
    gauges = sorted({0, 400} | draw(st.sets(st.integers(1, 399), max_size=8)))
    areas = draw(st.lists(st.integers(2, 9), min_size=len(gauges), max_size=len(gauges)))
    layers = [area * (high - low) for area, low, high in zip(areas, gauges, gauges[1:], strict=False)]
    volumes = list(accumulate(layers, initial=50))
    if kind is Gauge.ULLAGE:
        volumes = [volumes[-1] + 50 - volume for volume in volumes]
    trims = draw(st.sampled_from([(), (-1, 0, 3)]))
    rows = [[g, *(volume + 7 * trim for trim in trims or [0])] for g, volume in zip(gauges, volumes, strict=True)]
    tables = {TableKind.VOLUMES: table(TableKind.VOLUMES, kind, unit, "m3", rows, trims)}
    for holds, columns in ((TableKind.TRIM, (-1, 3)), (TableKind.LIST, (-2, 2))):
        cell_unit = draw(st.sampled_from([None, unit, "m3"]))
        if cell_unit and not (trims and holds is TableKind.TRIM):
            cells = [[g, draw(st.integers(-9, 9)), draw(st.integers(-9, 9))] for g in (0, 200, 400)]
            tables[holds] = table(holds, draw(st.sampled_from(Gauge)), unit, cell_unit, cells, columns)
    measures = {"reference_height": 400, "datum": draw(st.integers(-5, 5))}
    return Tank("1P", tables, {name: Quantity(Decimal(number), unit) for name, number in measures.items()})


@settings(deadline=None)
@given(
    tank=tanks(),
    share=st.decimals("0.3", "0.7", places=6),
    trim=st.sampled_from(["0", "0.7 m head", "1.25 m stern", "3 m stern"]),
    heel=st.sampled_from(["0", "0.3 port", "1.5 starboard"]),
)
def test_looking_the_stop_gauge_up_again_gives_the_target_to_within_one_step(tank, share, trim, heel):
    context = ParseContext(ship=Ship("S", "edition", {"1P": tank}))
    volumes = tank.tables[TableKind.VOLUMES]
    step = Decimal("0.125" if volumes.gauge_unit == "in" else "0.1")
    target = round(share * max(volumes.cell(0, 0), volumes.cell(-1, 0)), 3)

    def results(**inputs):
        calculation = calculators.command("gauge").calculate(
            inputs | {"tables": "S", "trim": trim, "list": heel}, context
        )
        assert not calculation.errors
        return calculation.results

    stop = results(volume=f"{target} m3")
    assert stop["stop_gauge"].value % step == 0
    for kind in Gauge:
        reading = stop[f"stop_{kind}"].value
        before, at, after = (
            results(**{kind.value: f"{reading + offset} {volumes.gauge_unit}"})["tov"].exact
            for offset in (-step, 0, step)
        )
        assert at == stop["tov"].exact
        assert min(before, at, after) <= target <= max(before, at, after)
