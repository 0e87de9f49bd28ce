"""The dialog that lists a calculator's earlier logs by date, and reopens one."""

from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.viewmodels import log_files
from innage.viewmodels.log import LogModel


class EarlierLogsDialog(prompts.Dialog):
    def __init__(self, parent: QWidget, model: LogModel) -> None:
        logs = log_files.earlier_logs(model)
        super().__init__(parent, f"Earlier logs of {model.calculator.title}", 42, 24)
        self._model = model
        self._logs = logs
        self.list = QTreeWidget()
        self.list.setAccessibleName("Earlier logs")
        self.list.setRootIsDecorated(False)
        self.list.setHeaderLabels(log_files.EARLIER_HEADINGS)
        self.list.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.list.addTopLevelItems([QTreeWidgetItem(list(log.cells)) for log in logs])
        self.list.setCurrentIndex(self.list.model().index(0, 0))
        self.list.itemDoubleClicked.connect(self.reopen)

        self.open_button = basic.primary("&Open", self.reopen)
        self.open_button.setDefault(True)
        self.open_button.setEnabled(bool(logs))
        if logs:
            note = "When you open one, the current log is kept in this list."
        else:
            note = 'There are no earlier logs yet. When you choose "New log", the current log is kept here.'
        buttons = basic.row((basic.label(note, wrap=True), 1), self.open_button, basic.button("Cancel", self.reject))
        self.setLayout(basic.column((self.list, 1), buttons))

    def reopen(self) -> None:
        self._model.reopen(self._logs[self.list.currentIndex().row()].id)
        self.accept()
