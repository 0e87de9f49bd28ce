"""Making a look-up table."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from innage import calculators
from innage.certificates import reports
from innage.engine.errors import InnageError
from innage.tools import lookup
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.ui.widgets.tables import TableView
from innage.viewmodels.form import FormModel
from innage.viewmodels.notice import Severity
from innage.viewmodels.session import Session
from innage.worksheet.numbers import split

_PETROLEUM = {"commodity": "products", "base": "15C", "temperature": "10:40:0.5 C"}
STARTS = {
    "Factors by API gravity (11.5.1, Annex C)": ("convert", {"density": "10:70:0.5 API"}),
    "Aromatics to 15 °C (D1555M, Table 4)": ("aromatic", {"temperature": "-20:65.5:0.5 C", "base": "15C"}),
    "Aromatics to 20 °C (D1555M, Table 5)": ("aromatic", {"temperature": "-20:65.5:0.5 C", "base": "20C"}),
    "Temperatures (11.5.1, Annex E)": ("temperature", {"value": "-50:400:1"}),
    "Petroleum VCF by density and temperature": ("vcf", _PETROLEUM | {"density": "820:865:5 kg/m3"}),
    "Hydrometer by reading and temperature": (
        "hydrometer",
        _PETROLEUM | {"reading": "820:865:5 kg/m3", "instrument": "glass-15C"},
    ),
}
_NOT_FOR_TABLES = "quantity to air decimals volume weight weight_unit ton_places volume_unit estimate".split()
_PREVIEW = 25


class TableDialog(prompts.Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Look-up table", 78, 40)
        self._session = session
        self.start = basic.ComboBox("Table", {name: name for name in STARTS}, letters=34)
        self.start.on_change(self._use)
        self._side = basic.scroller(lines_wide=26.5)
        self.preview, self.notice = TableView("Preview"), basic.Note(2)
        self._title = basic.label("")
        self._title.setFont(theme.font(self, 1, bold=True))
        self._timer = QTimer(self, singleShot=True, interval=150)
        self._timer.timeout.connect(self._display)
        self.save = basic.button("&Save as PDF, xlsx or CSV…", self._save)
        top = basic.row(basic.label("&Table", self.start), self.start, None)
        bar = basic.row((self.notice, 1), self.save, basic.button("Close", self.reject))
        self.setLayout(
            basic.column(top, (basic.row(self._side, (basic.column(self._title, (self.preview, 1)), 1)), 1), bar)
        )
        self._use(self.start.key())

    def _use(self, start: str) -> None:
        name, inputs = STARTS[start]
        self._calculator = calculators.get(name)
        unwanted = (*_NOT_FOR_TABLES, "density") if name == "aromatic" else _NOT_FOR_TABLES
        fields = [field._replace(required=False) for field in self._calculator.fields if field.name not in unwanted]
        self.model = FormModel(fields, self._session.context)
        for field, text in inputs.items():
            if " " in text:
                inputs = inputs | {field: text.split()[0]}
                self.model.units[field] = text.split()[1]
        self.model.units.pop("value", None)  # Annex E reads each figure in both scales
        self.model.load(inputs)
        self._form = Form(self.model)
        self._side.setWidget(self._form)
        self.model.edited.connect(self._timer.start)
        self._display()

    def _inputs(self) -> dict[str, str]:
        inputs = self.model.inputs()
        for name, text in inputs.items():
            if ":" in text and not any(split(part)[1] for part in text.split(":")):
                inputs[name] = f"{text} {self.model.units.get(name, '')}".strip()
        return inputs

    def _display(self) -> None:
        self._form.show_errors({})
        context = self._session.context
        try:
            table = lookup.build(self._calculator, self._inputs(), context, most=_PREVIEW)
            self.notice.say("Write one value or two as FROM:TO:STEP. The preview shows a sample of a long range.")
        except InnageError as error:
            table = None
            self.notice.say(str(error), Severity.ERROR)
        self._title.setText(table.title if table else "")
        self.preview.display(table, context.mark)
        self.save.setEnabled(table is not None)

    def _save(self) -> None:
        filters = "PDF files (*.pdf);;Excel workbooks (*.xlsx);;CSV files (*.csv)"
        context, paper = self._session.context, self._session.settings.get("paper", "A4")
        build = partial(lookup.build, self._calculator, self._inputs(), context)
        if path := prompts.save_path(self, "Save the table", "table.pdf", filters):
            prompts.run_long(
                self, "Making the table…", lambda p: reports.save_table(path, build(p), context.mark, paper, p)
            )
