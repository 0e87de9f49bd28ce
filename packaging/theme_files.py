"""Make the window's font and icons in resources/theme. The README.txt in that folder says how to run this."""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from innage.ui.theme.colours import DARK, LIGHT

FOLDER = Path(__file__).parent.parent / "resources/theme"
FAMILY = "Innage Inter"
# Latin, Greek, Cyrillic, punctuation, currencies, arrows, mathematics, and a few marks.
CHARACTERS = "20-24F,2C6-2DD,300-4FF,1E00-1EFF,2000-22FF,25A0-25FF,26A0,2713,2717"
DIGIT_SPACE = 0x2007
MARK_SPACE = 0x2008
ICON_PIXELS = 64
LUCIDE_NAMES = {
    "arrow-left": "arrow-left",
    "arrow-right": "arrow-right",
    "check": "check",
    "chevron-down": "chevron-down",
    "chevron-right": "chevron-right",
    "enter": "corner-down-left",
    "plus": "plus",
    "search": "search",
    "swap": "arrow-left-right",
    "warning": "triangle-alert",
}


def make_font(source: Path, style: str) -> None:
    font = TTFont(source, recalcTimestamp=False)
    use_tabular_figures(font)
    subsetter = subset.Subsetter(subset.Options(layout_features=["kern", "mark", "ccmp"], name_IDs=[0, 5, 13, 14]))
    subsetter.populate(unicodes=subset.parse_unicodes(CHARACTERS))
    subsetter.subset(font)
    rename(font, style)
    font.save(FOLDER / f"InnageInter-{style}.otf")


def use_tabular_figures(font: TTFont) -> None:
    """Make the tabular digits the usual ones, and give their widths to the spaces that line figures up.

    The font's own "tnum" feature is not used, because it also widens every hyphen and space in ordinary text.
    """
    substitutions = font["GSUB"].table
    feature = next(record.Feature for record in substitutions.FeatureList.FeatureRecord if record.FeatureTag == "tnum")
    tabular = {}
    for index in feature.LookupListIndex:
        for table in substitutions.LookupList.Lookup[index].SubTable:
            tabular.update(getattr(table, "ExtSubTable", table).mapping)
    glyphs = dict(font.getBestCmap())
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap.update({code: tabular[glyphs[code]] for code in b"0123456789"})
    widths = font["hmtx"]
    widths[glyphs[DIGIT_SPACE]] = widths[tabular[glyphs[ord("0")]]]
    widths[glyphs[MARK_SPACE]] = widths[glyphs[ord(".")]]


def rename(font: TTFont, style: str) -> None:
    """Give the font a family of its own, so that an installed copy of Inter cannot take its place."""
    postscript_name = f"InnageInter-{style}"
    for name_id, text in {1: FAMILY, 2: style, 3: postscript_name, 4: f"{FAMILY} {style}", 6: postscript_name}.items():
        font["name"].setName(text, name_id, 3, 1, 0x409)
    font["CFF "].cff.fontNames = [postscript_name]
    if style == "Bold":
        font["OS/2"].usWeightClass = 700
        font["OS/2"].fsSelection = font["OS/2"].fsSelection & ~0x40 | 0x20  # It is bold, and not regular.
        font["head"].macStyle |= 1


def make_icon(source: Path, name: str, colour: str, stroke: float = 2) -> None:
    drawing = source.read_text(encoding="utf-8").replace("currentColor", colour)
    drawing = drawing.replace('stroke-width="2"', f'stroke-width="{stroke}"')
    image = QImage(ICON_PIXELS, ICON_PIXELS, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(drawing.encode()).render(painter)
    image.save(str(FOLDER / f"icons/{name}.png"))


def main(inter: Path, lucide: Path) -> None:
    make_font(inter / "Inter-Regular.otf", "Regular")
    make_font(inter / "Inter-SemiBold.otf", "Bold")
    for name, lucide_name in LUCIDE_NAMES.items():
        make_icon(lucide / f"{lucide_name}.svg", name, "black")
    for colours in (LIGHT, DARK):  # A style sheet cannot colour a picture, so it needs these for each theme.
        make_icon(lucide / "chevron-down.svg", f"{colours.name}-arrow", colours.muted, stroke=2.5)
        make_icon(lucide / "check.svg", f"{colours.name}-tick", colours.on_accent, stroke=3.5)


if __name__ == "__main__":
    application = QGuiApplication(["theme_files", "-platform", "offscreen"])
    main(Path(sys.argv[1]), Path(sys.argv[2]))
