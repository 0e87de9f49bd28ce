"""Tests of a known cargo in random layouts. Its total must be right, or come with a warning or a question."""

import random
from decimal import Decimal
from pathlib import Path

import openpyxl
from support import flat_results, job_document, write_csv

from innage.cargo.calculation import calculate_document
from innage.engine.errors import InnageError
from innage.importers.core import table_files
from innage.importers.core.questions import Answers
from innage.importers.ullage import table_search
from innage.importers.ullage.reader import UllageReader
from innage.worksheet.fields import ParseContext

KEYS = ("tank", "tov", "free_water", "temperature", "density", "sediment")
UNITS = ("", "m3", "m3", "°C", "kg/m3", "%")
LANGUAGES = [
    ("Tank", "TOV", "Free water", "Temp", "Density @15C", "S&W", "Total"),
    ("COT", "Obs. volume", "F/W vol.", "Avg temp", "Dens. at 15 °C", "BS&W", "Sub-total"),
    ("Tanque", "Volumen total", "Agua libre", "Temperatura", "Densidad a 15 °C", "Agua y sedimentos", "Suma"),
    ("Citerne", "Volume observé", "Eau libre", "Température", "Densité à 15 °C", "Eau et sédiments", "Totaux"),
    ("Tank", "Gesamtvolumen", "Freiwasser", "Temperatur", "Dichte bei 15 °C", "Wasser und Sediment", "Summe"),
    ("Танк", "Объём", "Подтоварная вода", "Температура", "Плотность при 15 °C", "Вода и примеси", "Итого"),
    # Innage does not know all the words of these two.
    ("Δεξαμενή", "Volume", "Νερό", "Temp", "Density @15C", "Ίζημα", "Σύνολο"),
    ("Tank", "TOV", "Free water", "Temp", "Density @15C", "S&W", "合計"),
]
SETTINGS = {
    "commodity": "products",
    "base": "15C",
    "volume_unit": "m3",
    "temperature_unit": "C",
    "density_unit": "kg/m3",
}


def random_parcels(rng):
    names = iter([f"{number}{side}" for number in range(1, 9) for side in "PS"])
    decimals = rng.choice([0, 3])

    def tank(density):
        volume = Decimal(rng.choice([1000, 2000]) if rng.random() < 0.2 else f"{rng.uniform(50, 3000):.{decimals}f}")
        figures = (
            volume,
            Decimal(rng.randrange(90)) / 10,
            Decimal(rng.randrange(100, 400)) / 10,
            density,
            Decimal("0.25"),
        )
        return dict(zip(KEYS, (next(names), *figures), strict=True))

    grades = rng.sample([("Gasoil", 845), ("Gasoline", 742), ("Jet A-1", 801)], rng.randint(1, 3))
    return {name: [tank(density) for _ in range(rng.randint(1, 5))] for name, density in grades}


def random_report(rng, parcels):
    *names, total = rng.choice(LANGUAGES)
    columns = list(zip(KEYS, names, UNITS, strict=True))
    columns += rng.sample(
        [("x", "Ullage", "cm"), ("x", "Qwerty", "m3"), ("x", "Zeta", ""), ("x", "Capacity", "m3")], rng.randint(0, 2)
    )
    by_column = rng.random() < 0.4
    if by_column:
        columns.append(("parcel", "Grade", ""))
    columns[1:] = rng.sample(columns[1:], len(columns) - 1)
    two_rows = [[name for _, name, _ in columns], [unit for *_, unit in columns]]
    headings = rng.choice([two_rows, [[f"{name} ({unit})" if unit else name for _, name, unit in columns]]])
    rows = [["MT Example"], ["Date:", "2026-01-01"], []][: rng.randrange(4)] + headings
    titles, subtotals, averages, repeats = (rng.random() < 0.5 for _ in range(4))

    def row_of(cells):
        return [rng.randrange(100, 900) if key == "x" else cells.get(key, "") for key, *_ in columns]

    def sums(label, tanks):
        cells = {key: sum(tank[key] for tank in tanks) for key in ("tov", "free_water")}
        return row_of((tanks[0] if averages else {}) | cells | {"tank": label})

    for count, (name, tanks) in enumerate(parcels.items()):
        if repeats and count > 0:
            rows += headings
        if titles and not by_column:
            rows.append([name])
        rows += [row_of(tank | {"parcel": name}) for tank in tanks]
        subtotal = sums(rng.choice([total, f"{name} {total}", "", name]), tanks)
        if subtotals:
            rows.append(subtotal)
    if rng.random() < 0.6:
        rows.append(sums(total, [tank for tanks in parcels.values() for tank in tanks]))
    if rng.randrange(2):
        rows += [[], ["Surveyor:", "A. Name"]]
    return rows


def as_merged_workbook(rows):
    book = openpyxl.Workbook()
    for down, row in enumerate(rows, 1):
        for across, cell in enumerate(row):
            book.active.cell(down, 2 * across + 1, float(cell) if isinstance(cell, Decimal) else cell or None)
            book.active.merge_cells(
                start_row=down, end_row=down, start_column=2 * across + 1, end_column=2 * across + 2
            )
    book.save("in.xlsx")
    return "in.xlsx"


def outcome(seed):
    """Import one random report, and return "right", "warned" or "asked". Fail if a wrong total has no warning."""
    rng = random.Random(seed)
    parcels = random_parcels(rng)
    rows = random_report(rng, parcels)
    mark = rng.choice(".,")
    if seed % 25:
        cells = [[str(cell).replace(".", mark) if isinstance(cell, Decimal) else cell for cell in row] for row in rows]
        name = write_csv("in.csv", cells, ";")
    else:
        name = as_merged_workbook(rows)
    tanks = tuple({key: str(cell) for key, cell in tank.items()} for group in parcels.values() for tank in group)
    known = calculate_document(job_document(SETTINGS, tanks), ParseContext(), explain=False)
    try:
        layout = table_search.find_tanks(table_files.open_sheets(Path(name)))
        job = UllageReader(layout, {"commodity": "products"}, Answers(), ParseContext()).job()
    except InnageError:
        return "asked"
    report = calculate_document(job, ParseContext(), explain=False)
    if report.errors:
        return "asked"
    wrong = [
        key
        for key in ("tov", "nsv", "net_weight_air")
        if flat_results(report)[key].value != flat_results(known)[key].value
    ]
    # Only the Greek columns can be left out, and a warning must then say so.
    assert not wrong or ("tov" not in wrong and "Ίζημα" in " ".join(map(str, report.warnings))), (seed, rows)
    return "warned" if wrong else "right"


def test_no_total_is_wrong_without_a_warning():
    outcomes = [outcome(seed) for seed in range(500)]
    assert outcomes.count("right") > 350
