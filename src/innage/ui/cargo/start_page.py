"""What the Cargo tab shows while no job is open: the kinds of new job, and the recent jobs."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QGridLayout, QLineEdit, QListWidget, QListWidgetItem, QPushButton, QWidget

from innage.cargo.kinds import Operation
from innage.ui import theme
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.viewmodels.session import Session

_KINDS = {
    Operation.LOAD: ("&Loading", "The ship before and after, against shore tanks and the bill of lading"),
    Operation.DISCHARGE: ("&Discharge", "The ship before and after, against shore tanks and the outturn"),
    Operation.BUNKERING: ("&Bunkering", "The ship and the barge, against the delivery note"),
    Operation.TRANSFER: ("Shore t&ransfer", "Shore tanks, opening and closing"),
    None: ("&Sheet of tanks", "One set of tanks, with their totals"),
}
_PATH_ROLE = Qt.ItemDataRole.UserRole


class StartPage(Page):
    """A button for each kind of job, and a list of the jobs that have been saved."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.buttons: dict[Operation | None, QPushButton] = {}
        self.search = QLineEdit(clearButtonEnabled=True, placeholderText="Search by vessel, place or date")
        self.search.setAccessibleName("Search the jobs")
        self.recent = QListWidget()
        self.recent.setAccessibleName("Recent jobs")
        self.recent.setWordWrap(True)
        theme.set_look(self.recent, theme.Look.BARE)
        self._none_yet = basic.label("", wrap=True)
        self._none_yet.setForegroundRole(theme.MUTED)
        layout = basic.row((self._make_kinds(), 1), (self._make_recent(), 1))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(10)
        self.setLayout(layout)
        self.search.textChanged.connect(self.enter)
        self.recent.itemClicked.connect(self._open)
        self.recent.itemActivated.connect(self._open)

    def _make_kinds(self) -> QWidget:
        grid = QGridLayout()
        grid.setHorizontalSpacing(14)
        grid.setVerticalSpacing(12)
        grid.setColumnStretch(1, 1)
        for row, (operation, (caption, description)) in enumerate(_KINDS.items()):
            button = basic.button(caption, partial(self._start, operation))
            button.setAutoDefault(True)  # Enter then presses the button that has the focus.
            button.setAccessibleDescription(description)
            label = basic.label(description, wrap=True)
            label.setForegroundRole(theme.MUTED)
            grid.addWidget(button, row, 0)
            grid.addWidget(label, row, 1)
            self.buttons[operation] = button
        example = basic.link(
            "Show an e&xample", self.load_example, "Open a complete loading of an imaginary ship (Ctrl+L)"
        )
        import_link = basic.link("&Import an ullage sheet…", lambda: self.commands.import_ullage(), "Ctrl+I")
        layout = basic.column(basic.heading("New job"), grid, None, basic.row(example, import_link, None))
        layout.setSpacing(14)
        return basic.panel(layout, 20)

    def _make_recent(self) -> QWidget:
        open_button = basic.button(
            "&Open a file…", lambda: self.commands.jobs.open(), "Open a job file or a hand-over file"
        )
        heading = basic.row(basic.heading("Recent jobs"), None, open_button)
        return basic.panel(basic.column(heading, self.search, self._none_yet, (self.recent, 1)), 20)

    def enter(self) -> None:
        jobs = self.session.job_files().recent(self.search.text())
        self.recent.clear()
        for job in jobs:
            item = QListWidgetItem(f"{job.title}\n{job.subtitle}")
            item.setData(_PATH_ROLE, str(job.path))
            item.setSizeHint(QSize(0, theme.em(self, 2.9)))
            self.recent.addItem(item)
        has_search = bool(self.search.text().strip())
        self._none_yet.setText(
            "No job matches." if has_search else "Each job is saved as you type, and is listed here."
        )
        self._none_yet.setVisible(not jobs)

    def _start(self, operation: Operation | None) -> None:
        self.commands.jobs.start(operation)

    def _open(self, item: QListWidgetItem) -> None:
        if not self.session.cargo().is_open:  # A double click must not open it twice.
            self.commands.jobs.open(Path(item.data(_PATH_ROLE)))

    def take_focus(self) -> None:
        self.buttons[Operation.LOAD].setFocus()

    def load_example(self) -> None:
        self.commands.jobs.load_example()
