"""Writes the capacity tables of the made-up ship in resources/examples/example-star/.

She has four pairs of wing tanks. Each is a prism 12 m deep, whose outer bilge is cut off by a hopper that slopes at
45° and is 1.5 m high. It is gauged on deck, 3 m forward of its aft bulkhead and 1 m outboard of its middle, from a
reference height of 12.6 m. Her length between perpendiculars is 110 m. The gauge is taken square to the keel.
"""

import math
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "resources/examples/example-star"
SIZES = {1: (14.0, 6.5), 2: (18.0, 8.0), 3: (18.0, 8.0), 4: (16.0, 7.5)}  # length and breadth, m
DEPTH, HOPPER, HEIGHT, FROM_AFT, OUTBOARD, LBP = 12.0, 1.5, 12.6, 3.0, 1.0, 110.0
TRIMS = (-1, 0, 1, 2, 3)  # m by the stern
LISTS = (2, 1, -1, -2)  # degrees to port
SLICES = 400


def section(breadth: float, level: float) -> float:
    """The area under a level, in m²."""
    level = min(max(level, 0), DEPTH)
    in_hopper = min(level, HOPPER)
    return breadth * level - (HOPPER * in_hopper - in_hopper**2 / 2)


def volume(length: float, breadth: float, innage: float, trim: float) -> float:
    middles = ((count + 0.5) * length / SLICES for count in range(SLICES))
    return sum(section(breadth, innage + (FROM_AFT - x) * trim / LBP) for x in middles) * length / SLICES


def volume_table(length: float, breadth: float) -> str:
    heads = ("Even keel" if not trim else f"{abs(trim)} m {'stern' if trim > 0 else 'head'}" for trim in TRIMS)
    lines = [f"Volumes in m3; reference height {HEIGHT} m", ",".join(["Ullage (cm)", *heads])]
    for ullage in range(60, 1261, 10):
        cells = (f"{volume(length, breadth, HEIGHT - ullage / 100, trim):.3f}" for trim in TRIMS)
        lines.append(",".join([str(ullage), *cells]))
    return "\n".join(lines) + "\n"


def list_table(side: str) -> str:
    """A list towards the tank's own side raises the liquid at its gauge, so the ullage reads short."""
    heads = (f"{abs(degrees)} deg {'port' if degrees > 0 else 'starboard'}" for degrees in LISTS)
    shifts = [round(1000 * OUTBOARD * math.tan(math.radians(n)) * (1 if side == "P" else -1)) for n in LISTS]
    rows = (",".join(map(str, [ullage, *shifts])) for ullage in (60, 1260))
    return "\n".join(["List correction in mm", ",".join(["Ullage (cm)", *heads]), *rows]) + "\n"


def tables() -> dict[str, str]:
    found = {}
    for number, size in SIZES.items():
        for side in "PS":
            found[f"{number}{side}.csv"] = volume_table(*size)
            found[f"{number}{side}-list.csv"] = list_table(side)
    return found


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for name, text in tables().items():
        (FOLDER / name).write_text(text, encoding="utf-8", newline="\n")
