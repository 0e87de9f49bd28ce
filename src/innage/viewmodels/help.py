"""The view-model of the offline manual, and the text of the About box."""

from PySide6.QtCore import QObject, Signal, qVersion

from innage import __version__
from innage.storage import paths

GUIDE = "guide.md"


class HelpModel(QObject):
    """The pages of the manual, and the one that is shown. A page is known by the name of its file."""

    changed = Signal()

    def __init__(self, page: str = GUIDE) -> None:
        super().__init__()
        files = sorted(paths.shipped("docs").glob("*.md"), key=lambda path: (path.name != GUIDE, path.name))
        self._texts = {path.name: path.read_text(encoding="utf-8") for path in files}
        self.page = page

    @property
    def titles(self) -> dict[str, str]:
        """The first heading of each page. The guide comes first."""
        return {page: text.partition("\n")[0].lstrip("# ") for page, text in self._texts.items()}

    @property
    def markdown(self) -> str:
        """The text of the page without its screenshots, since the user has the window itself."""
        return "\n".join(line for line in self._texts[self.page].splitlines() if not line.startswith("!["))

    def go_to(self, page: str) -> None:
        """Show a page. A link to anything but a page of the manual is ignored."""
        if page in self._texts and page != self.page:
            self.page = page
            self.changed.emit()


def about_text(pyside_version: str) -> str:
    return (
        f"Innage {__version__}\nCargo calculations for petroleum and petrochemical inspectors.\n\n"
        f"It works offline, and is not approved by API or ASTM. It uses Qt {qVersion()} and PySide6 "
        f"{pyside_version} under the LGPL; their source is at download.qt.io.\n\n"
        f"Your register and settings are in {paths.home()}"
    )
