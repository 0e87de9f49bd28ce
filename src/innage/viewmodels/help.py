"""The view-model of the offline manual, and the text of the About box."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal, qVersion

from innage import __version__
from innage.storage import paths
from innage.viewmodels import help_text

GUIDE = "guide.md"
# These pages are for programmers and administrators. They are listed only with the commands, and always shown whole.
TECHNICAL_PAGES = (
    "architecture.md",
    "command-line.md",
    "file-formats.md",
    "installing.md",
    "performance.md",
    "python.md",
)
_EXCERPT_WORDS = 12


class Place(NamedTuple):
    """A page of the manual, or one of its sections."""

    page: str
    heading: str = ""  # This is empty for the top of the page.


class SearchResult(NamedTuple):
    place: Place
    title: str
    excerpt: str


class HelpModel(QObject):
    """The pages of the manual, the place that is shown, and the way back. A page is known by the name of its file."""

    changed = Signal()

    def __init__(self, page: str = GUIDE) -> None:
        super().__init__()
        files = sorted(paths.shipped("docs").glob("*.md"))
        self._texts = {path.name: help_text.without_pictures(path.read_text(encoding="utf-8")) for path in files}
        self._history: list[tuple[Place, int]] = []
        self.place = Place(page)
        self.scroll: int | None = None  # After `back`, this is how far the page had been scrolled.
        self.shows_commands = False

    @property
    def page(self) -> str:
        return self.place.page

    @property
    def titles(self) -> dict[str, str]:
        """The title of each listed page, in alphabetical order, but with the guide first and technical pages last."""
        pages = [page for page in self._texts if self.shows_commands or page not in TECHNICAL_PAGES]
        titles = {page: self._texts[page].partition("\n")[0].lstrip("# ") for page in pages}
        pages.sort(key=lambda page: (page != GUIDE, page in TECHNICAL_PAGES, titles[page]))
        return {page: titles[page] for page in pages}

    @property
    def markdown(self) -> str:
        return self._markdown_of(self.page)

    @property
    def can_go_back(self) -> bool:
        return bool(self._history)

    def go_to(self, page: str, heading: str = "", scroll: int = 0) -> None:
        """Show a page or its section, and remember how far the present one is scrolled.

        A link to anything but a page of the manual is ignored.
        """
        if page not in self._texts:
            return
        if Place(page, heading) != self.place:
            self._history.append((self.place, scroll))
        self.place = Place(page, heading)
        self.scroll = None
        self.changed.emit()

    def back(self) -> None:
        if self._history:
            self.place, self.scroll = self._history.pop()
            self.changed.emit()

    def show_commands(self, shown: bool) -> None:
        self.shows_commands = shown
        self.changed.emit()

    def search(self, query: str) -> list[SearchResult]:
        """Return the sections that hold every word of a query.

        Those with the whole query in their heading come first, and then those that have it most often in their text.
        """
        words = query.lower().split()
        if not words:
            return []
        phrase = " ".join(words)
        ranked = []
        for page, title in self.titles.items():
            for heading, text in help_text.sections(self._markdown_of(page)):
                searched = f"{heading} {text}".lower()
                if all(word in searched for word in words):
                    label = title if heading == title else f"{title} › {heading}"
                    result = SearchResult(Place(page, heading), label, _excerpt(text, [phrase, *words]))
                    ranked.append(((phrase in heading.lower(), searched.count(phrase)), result))
        ranked.sort(key=lambda entry: entry[0], reverse=True)
        return [result for _, result in ranked]

    def _markdown_of(self, page: str) -> str:
        if self.shows_commands or page in TECHNICAL_PAGES:
            return self._texts[page]
        return help_text.without_commands(self._texts[page])


def _excerpt(text: str, terms: list[str]) -> str:
    """Return a few words around the first of the terms that a text has, or else its first words."""
    position = next((text.lower().index(term) for term in terms if term in text.lower()), 0)
    first = max(text.count(" ", 0, position) - 2, 0)
    words = text.split()[first : first + _EXCERPT_WORDS]
    return ("… " if first else "") + " ".join(words)


def about_text(pyside_version: str) -> str:
    return (
        f"Innage {__version__}\nCargo calculations for petroleum and petrochemical inspectors.\n\n"
        f"It works offline, and is not approved by API or ASTM. It uses Qt {qVersion()} and PySide6 "
        f"{pyside_version} under the LGPL; their source is at download.qt.io.\n\n"
        f"Your register and settings are in {paths.home()}"
    )
