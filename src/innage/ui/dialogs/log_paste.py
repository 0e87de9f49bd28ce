"""The dialog that previews rows that are pasted into a log."""

from PySide6.QtWidgets import QWidget

from innage.logs.entry import LogEntry
from innage.ui.dialogs import prompts
from innage.ui.dialogs.columns import ColumnsDialog
from innage.ui.widgets import basic
from innage.ui.widgets.tables import TableView
from innage.viewmodels.log_paste import LogPasteModel


class LogPasteDialog(ColumnsDialog[LogPasteModel]):
    """Shows how the pasted columns are read, and the first results. Once it is accepted, `entries` has every row."""

    def __init__(self, parent: QWidget, model: LogPasteModel) -> None:
        super().__init__(parent, "Paste rows into the log", model, "&Add to log")
        self.entries: list[LogEntry] = []
        self.results = TableView("The first results")
        pasted = basic.column(basic.title("The pasted cells"), (self.grid, 1))
        results = basic.column(basic.title("The first results"), (self.results, 1))
        self.lay_out(None, basic.column((pasted, 3), (results, 2)))
        self.focus_next_step()

    def display(self) -> None:
        self.results.display(self.model.results, self.model.mark)
        super().display()

    def finish(self) -> None:
        if entries := prompts.run_long(self, "Calculating…", self.model.entries):
            self.entries = entries
            self.accept()
