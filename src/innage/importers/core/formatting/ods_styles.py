"""Reading the styles of an ods workbook, and translating its number formats into Excel's codes."""

import math
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from innage.importers.core.formatting import number_formats
from innage.importers.core.formatting.appearance import CellStyle

_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_LINE_THROUGH = (f"{_STYLE}text-line-through-style", f"{_STYLE}text-line-through-type")
_MAX_DIGITS = 20
_PLACEHOLDERS = {"scientific-number": "0", "fraction": "0", "text-content": "@"}


class Styles:
    """The styles of cells and of text in an ods workbook. A style inherits what it does not set from its parent."""

    def __init__(self) -> None:
        self._parents: dict[str, str] = {}
        self._struck: dict[str, bool] = {}
        self._data_styles: dict[str, str] = {}
        self._codes: dict[str, str] = {}
        self._conditions: dict[str, list[tuple[str, str]]] = {}  # each condition, with the data style that it chooses
        self._cell_styles: dict[str, CellStyle] = {}

    def add(self, root: Element) -> None:
        """Add all the styles that are defined within an element."""
        for style in root.iter(f"{_STYLE}style"):
            name = style.get(f"{_STYLE}name", "")
            self._parents[name] = style.get(f"{_STYLE}parent-style-name", "")
            if data_style := style.get(f"{_STYLE}data-style-name"):
                self._data_styles[name] = data_style
            for properties in style.iterfind(f"{_STYLE}text-properties"):
                if lines := [properties.get(key) for key in _LINE_THROUGH if key in properties.attrib]:
                    self._struck[name] = "none" not in lines
        for style in (*root.iter(f"{_NUMBER}number-style"), *root.iter(f"{_NUMBER}text-style")):
            name = style.get(f"{_STYLE}name", "")
            self._codes[name] = "".join(map(_code, style)) or '""'
            self._conditions[name] = [
                (entry.get(f"{_STYLE}condition", ""), entry.get(f"{_STYLE}apply-style-name", ""))
                for entry in style.iterfind(f"{_STYLE}map")
            ]

    def is_struck(self, name: str, default: bool = False) -> bool:
        return next((self._struck[each] for each in self._lineage(name) if each in self._struck), default)

    def of_cell(self, name: str) -> CellStyle:
        if name not in self._cell_styles:
            data_style = next(filter(None, map(self._data_styles.get, self._lineage(name))), "")
            self._cell_styles[name] = CellStyle(
                self.is_struck(name), number_formats.parse(self._whole_code(data_style))
            )
        return self._cell_styles[name]

    def _lineage(self, name: str) -> Iterator[str]:
        """Yield the name of a style, and then those of its ancestors."""
        seen = set()
        while name and name not in seen:
            seen.add(name)
            yield name
            name = self._parents.get(name, "")

    def _whole_code(self, data_style: str) -> str:
        sections = [
            f"[{condition.removeprefix('value()').replace('!=', '<>')}]{self._codes.get(other, '0')}"
            for condition, other in self._conditions.get(data_style, ())
        ]
        return ";".join([*sections, self._codes.get(data_style, "")])


def _code(part: Element) -> str:
    """Return Excel's code for one part of a data style. Decimals and grouping are left out."""
    tag = part.tag.removeprefix(_NUMBER)
    if tag == "text":
        return _escaped(part.text)
    if tag == "number":
        embedded = "".join(map(_embedded_code, part.iterfind(f"{_NUMBER}embedded-text")))
        factor = max(float(part.get(f"{_NUMBER}display-factor", 1)), 1)
        return f"0{embedded}{',' * round(math.log(factor, 1000))}"
    return _PLACEHOLDERS.get(tag, "")


def _embedded_code(text: Element) -> str:
    """Return Excel's code for a text between the digits, followed by the digits on its right."""
    digits = int(text.get(f"{_NUMBER}position", 1))
    return _escaped(text.text) + "0" * min(abs(digits), _MAX_DIGITS)


def _escaped(text: str | None) -> str:
    return "".join(f"\\{character}" for character in text or "")
