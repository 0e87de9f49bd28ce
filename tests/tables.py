"""Made-up capacity tables, whose figures are easy to work by hand.

The box holds 0.1 m³ for each millimetre of its 10 m, so V = (10000 − ullage) / 10.
"""

from support import write_csv

ULLAGES = range(0, 10001, 100)


def box(name="1P.csv", headings=("Ullage (mm)", "Volume (m3)")):
    return write_csv(name, [headings, *([u, f"{(10000 - u) / 10:.1f}"] for u in ULLAGES)])


def box_by_trim(name="2P.csv", heads=(-1, 0, 1, 2), headings=True):
    """Each metre of the heading adds 5 m³."""
    rows = [[u, *(f"{(10000 - u) / 10 + 5 * head + 5:.1f}" for head in heads)] for u in ULLAGES]
    return write_csv(name, [["Volumes in m3"], ["Ullage (mm)", *heads], *rows] if headings else rows)


def trim_in_mm(name="1P-trim-mm.csv"):
    """5 mm for each metre of the heading at the top, and 15 mm at the bottom."""
    return write_csv(name, [["Ullage (mm)", -2, 0, 1], *([u, -2 * n, 0, n] for u, n in ((0, 5), (10000, 15)))])


def gauge(cli, words, *more, name="S"):
    return cli(f"gauge --tables {name} --json {words}", *more).values[0]


def box_in_another_language(name="1P.csv"):
    """Write the box under headings in Swahili. Its figures are in rows 3 to 103, and the first column counts them."""
    rows = [[number, u, f"{(10000 - u) / 10:.1f}"] for number, u in enumerate(ULLAGES, 1)]
    return write_csv(name, [["Jedwali"], ["Namba", "Nafasi", "Ujazo"], *rows])
