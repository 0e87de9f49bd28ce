"""A script that writes the capacity tables of the made-up ship in resources/examples/example-star/.

The ship has four pairs of wing tanks. Each is a prism 12 m deep, whose outer bilge is cut off by a hopper that slopes
at 45° and is 1.5 m high. It is gauged on deck, 3 m forward of its aft bulkhead and 1 m outboard of its middle, from a
reference height of 12.6 m. The length between perpendiculars is 110 m. The gauge is taken square to the keel.
"""

import math
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "resources/examples/example-star"
SIZES = {1: (14.0, 6.5), 2: (18.0, 8.0), 3: (18.0, 8.0), 4: (16.0, 7.5)}  # length and breadth, m
DEPTH = 12.0
HOPPER_HEIGHT = 1.5
REFERENCE_HEIGHT = 12.6
GAUGE_FROM_AFT = 3.0
GAUGE_OUTBOARD = 1.0
LBP = 110.0
TRIMS = (-1, 0, 1, 2, 3)  # m by the stern
LISTS = (2, 1, -1, -2)  # degrees to port
SLICES = 400


def section_area(breadth: float, level: float) -> float:
    """Return the area of a tank's cross-section below a level, in m²."""
    level = min(max(level, 0), DEPTH)
    in_hopper = min(level, HOPPER_HEIGHT)
    return breadth * level - (HOPPER_HEIGHT * in_hopper - in_hopper**2 / 2)


def volume(length: float, breadth: float, innage: float, trim: float) -> float:
    """Return the volume of liquid in m³, as the sum of thin slices along the tank."""
    middles = [(index + 0.5) * length / SLICES for index in range(SLICES)]
    levels = [innage + (GAUGE_FROM_AFT - middle) * trim / LBP for middle in middles]
    return sum(section_area(breadth, level) for level in levels) * length / SLICES


def _trim_heading(trim: int) -> str:
    if trim == 0:
        return "Even keel"
    return f"{abs(trim)} m {'stern' if trim > 0 else 'head'}"


def volume_table(length: float, breadth: float) -> str:
    """Return a tank's volumes by ullage and trim, as CSV."""
    headings = ["Ullage (cm)", *map(_trim_heading, TRIMS)]
    lines = [f"Volumes in m3; reference height {REFERENCE_HEIGHT} m", ",".join(headings)]
    for ullage in range(60, 1261, 10):
        innage = REFERENCE_HEIGHT - ullage / 100
        cells = [f"{volume(length, breadth, innage, trim):.3f}" for trim in TRIMS]
        lines.append(",".join([str(ullage), *cells]))
    return "\n".join(lines) + "\n"


def list_table(side: str) -> str:
    """Return the list corrections of a port ("P") or starboard ("S") tank, as CSV.

    A list towards the tank's own side raises the liquid at its gauge, so the ullage reads short.
    """
    sign = 1 if side == "P" else -1
    headings = [f"{abs(degrees)} deg {'port' if degrees > 0 else 'starboard'}" for degrees in LISTS]
    corrections = [round(1000 * GAUGE_OUTBOARD * math.tan(math.radians(degrees)) * sign) for degrees in LISTS]
    lines = ["List correction in mm", ",".join(["Ullage (cm)", *headings])]
    for ullage in (60, 1260):
        lines.append(",".join(map(str, [ullage, *corrections])))
    return "\n".join(lines) + "\n"


def tables() -> dict[str, str]:
    """Return the text of every table, by file name."""
    files = {}
    for number, size in SIZES.items():
        for side in "PS":
            files[f"{number}{side}.csv"] = volume_table(*size)
            files[f"{number}{side}-list.csv"] = list_table(side)
    return files


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for name, text in tables().items():
        (FOLDER / name).write_text(text, encoding="utf-8", newline="\n")
