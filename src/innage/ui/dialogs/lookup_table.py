"""The dialog that previews and saves a look-up table, which lists a calculator's results over ranges of inputs."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.ui.widgets.tables import TableView
from innage.viewmodels.lookup_table import TEMPLATES, LookupTableModel


class LookupTableDialog(prompts.Dialog):
    """The dialog in which the user picks a look-up table's template, types its ranges, and previews and saves it."""

    def __init__(self, parent: QWidget, model: LookupTableModel) -> None:
        super().__init__(parent, "Look-up table", 78, 40)
        self.model = model
        titles = {key: template.title for key, template in TEMPLATES.items()}
        self.template = basic.ComboBox("Table", titles, letters=34)
        self.template.on_change(model.choose_template)
        self._form_area = basic.scroller(lines_wide=22)
        self._title = basic.label("")
        self._title.setFont(theme.font(self, 1, bold=True))
        self.preview = TableView("Preview")
        self.notice = basic.Note(2)
        self.save_button = basic.primary("&Save as PDF, xlsx or CSV…", self._save)
        self._typing_pause = QTimer(self, singleShot=True, interval=150)
        self._typing_pause.timeout.connect(model.refresh)

        top = basic.row(basic.label("&Table", self.template), self.template, None)
        middle = basic.row(
            basic.panel(basic.column(self._form_area), margin=8),
            (basic.panel(basic.column(self._title, (self.preview, 1)), margin=12), 1),
        )
        bar = basic.row((self.notice, 1), self.save_button, basic.button("Close", self.reject))
        self.setLayout(basic.column(top, (middle, 1), bar))
        model.form_replaced.connect(self._build_form)
        model.changed.connect(self._display)
        self._build_form()
        self._display()

    def _build_form(self) -> None:
        self._form = Form(self.model.form)
        self._form_area.setWidget(self._form)
        self.model.form.edited.connect(self._typing_pause.start)

    def _display(self) -> None:
        model = self.model
        self._form.show_errors({})
        self.notice.display(model.notice)
        self._title.setText(model.preview.title if model.preview else "")
        self.preview.display(model.preview, model.context.mark)
        self.save_button.setEnabled(model.is_ready)

    def _save(self) -> None:
        filters = f"{prompts.PDF_FILES};;{prompts.SPREADSHEETS_TO_SAVE}"
        if path := prompts.save_path(self, "Save the table", "table.pdf", filters):
            prompts.run_long(self, "Making the table…", partial(self.model.save, path))
