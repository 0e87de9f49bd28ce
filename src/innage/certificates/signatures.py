"""The digital signatures in a PDF, and the text that lies under them. No signature is validated."""

from typing import Any, NamedTuple

import pypdf
from pypdf.generic import DictionaryObject

_NO_ZOOM = 8  # the flag of an annotation that keeps its size on screen, and so spreads as the page is zoomed out
# Generous limits of a letter, as fractions of the font size
_WIDTH = 1.0
_ASCENT = 0.8
_DESCENT = 0.2


class Rectangle(NamedTuple):
    """An area of a PDF page, used to find the letters that a signature field covers."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: list[tuple[float, float]]) -> "Rectangle":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def has_area(self) -> bool:
        return self.left < self.right and self.bottom < self.top

    def overlaps(self, other: "Rectangle") -> bool:
        horizontally = max(self.left, other.left) < min(self.right, other.right)
        vertically = max(self.bottom, other.bottom) < min(self.top, other.top)
        return horizontally and vertically


class PrintedText(NamedTuple):
    """A piece of printed text, with the rectangle around each letter."""

    words: str
    letters: list[Rectangle]


class VisibleField(NamedTuple):
    """A signature field that takes up room on a page."""

    page: int
    signed: bool
    covered: list[str]  # the pieces of text that it overlaps

    @property
    def covered_figures(self) -> list[str]:
        return [text for text in self.covered if any(letter.isdigit() for letter in text)]


class Signatures(NamedTuple):
    """The number of digital signatures in a PDF, and the signature fields that take up room on its pages."""

    total: int
    visible: list[VisibleField]


class SignatureForm:
    """The signature fields of a PDF's form. Objects are compared by identity, since pypdf reads each only once."""

    def __init__(self, fields: list[Any]) -> None:
        self._signed_by_widget: dict[int, bool] = {}
        self._signatures: set[int] = set()
        self._seen: set[int] = set()
        for field in fields:
            self._add(field.get_object(), None, None)

    def _add(self, field: Any, field_type: Any, value: Any) -> None:
        """Add a field and its children, which inherit its type and its value."""
        if not isinstance(field, DictionaryObject) or id(field) in self._seen:
            return
        self._seen.add(id(field))
        field_type = _entry(field, "/FT", field_type)
        value = _entry(field, "/V", value)
        if field_type == "/Sig":
            signed = isinstance(value, DictionaryObject) and "/ByteRange" in value and "/Contents" in value
            if signed and _entry(value, "/Type", None) != "/DocTimeStamp":
                self._signatures.add(id(value))
            if _entry(field, "/Subtype", None) == "/Widget":
                self._signed_by_widget[id(field)] = signed
        for child in _entry(field, "/Kids", []):
            self._add(child.get_object(), field_type, value)

    def signature_count(self) -> int:
        """Count the signatures. A time stamp is not one."""
        return len(self._signatures)

    def is_signature_field(self, annotation: Any) -> bool:
        return id(annotation) in self._signed_by_widget

    def visible_fields(self, number: int, page: pypdf.PageObject, annotations: list[Any]) -> list[VisibleField]:
        """Return those of a page's signature fields that have an area, each with the text under it.

        `number` is the page's number, which is only copied into each result.
        """
        fields = filter(self.is_signature_field, annotations)
        areas = [(field, area) for field in fields if (area := _area(field, page)).has_area]
        texts = _TextFinder().read(page) if areas else []
        visible = []
        for field, area in areas:
            covered = [text.words for text in texts if any(area.overlaps(letter) for letter in text.letters)]
            visible.append(VisibleField(number, self._signed_by_widget[id(field)], covered))
        return visible


def _entry(holder: Any, key: str, default: Any) -> Any:
    return holder[key] if key in holder else default  # noqa: SIM401 - pypdf's get() would not follow a reference


def _area(field: Any, page: pypdf.PageObject) -> Rectangle:
    """Return the part of the page that a field can cover."""
    x1, y1, x2, y2 = (float(edge.get_object()) for edge in field["/Rect"])
    area = Rectangle.around([(x1, y1), (x2, y2)])
    if area.has_area and _entry(field, "/F", 0) & _NO_ZOOM:
        return Rectangle(*map(float, page.mediabox))
    return area


class _TextFinder:
    """A collector of a page's text and its position. It relies on Qt, which places each letter separately."""

    def __init__(self) -> None:
        self._texts: list[PrintedText] = []
        self._words = ""
        self._letters: list[Rectangle] = []
        self._font_size = 0.0

    def read(self, page: pypdf.PageObject) -> list[PrintedText]:
        page.extract_text(visitor_operand_after=self._on_operator, visitor_text=self._on_text)
        return self._texts

    def _on_text(self, text: str, *_: object) -> None:
        self._words += text

    def _on_operator(self, operator: bytes, operands: Any, page_matrix: Any, text_matrix: Any) -> None:
        if operator == b"Tf":  # sets the font
            self._font_size = float(operands[1])
        elif operator == b"Tj":  # shows a letter
            size = self._font_size
            corners = [(x * size, y * size) for x in (0, _WIDTH) for y in (-_DESCENT, _ASCENT)]
            to_page = pypdf.Transformation(tuple(text_matrix)).transform(pypdf.Transformation(tuple(page_matrix)))
            self._letters.append(Rectangle.around([to_page.apply_on(corner) for corner in corners]))
        elif operator == b"ET":  # ends a piece of text
            if words := " ".join(self._words.split()):
                self._texts.append(PrintedText(words, self._letters))
            self._words = ""
            self._letters = []
