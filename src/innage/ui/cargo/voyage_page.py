"""The page that shows on which leg of a voyage a parcel's loss arose."""

from PySide6.QtWidgets import QApplication, QLayout, QTabWidget

from innage.calculators import voyage
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.scope import parcel_name
from innage.cargo.identity import NO_PARCEL, ParcelId
from innage.ui import theme
from innage.ui.cargo.parcel_tabs import ParcelTabs
from innage.ui.cargo.part_page import PartPage
from innage.ui.widgets import basic
from innage.ui.widgets.basic import NumberEdit
from innage.ui.widgets.field import FieldView
from innage.ui.widgets.figures import FigureView
from innage.ui.widgets.message import Message
from innage.ui.widgets.tables import TableView, WorkingView
from innage.ui.widgets.waterfall import WaterfallView
from innage.viewmodels.cargo.voyage import VoyageModel
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.session import Session

_PANE_WIDTH = 18  # These two are in lines of text.
_LABEL_WIDTH = 5.4


class VoyagePage(PartPage):
    """The six figures of a parcel's voyage, and the legs from its bill of lading to its outturn."""

    help = "voyage-analysis.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        model = VoyageModel(self.cargo)
        self.model = model
        self.tabs = ParcelTabs(self._show_parcel)
        self.copy_button = basic.button("Cop&y", self.copy)
        self.paper = self.certificate_button("Voyage &analysis…")
        self.basis = basic.ComboBox("Figures are", letters=8)
        self._bases: dict[str, str] = {}
        self.basis.on_change(model.choose_basis)
        self.views = {name: FieldView(model, field, stacked=False) for name, field in model.fields.items()}
        self.total = FigureView(leads=True)
        self.percent = FigureView()
        self.warnings = Message()
        self.legs = TableView("Legs")
        self.waterfall = WaterfallView("From the bill of lading to the outturn")
        self.working = WorkingView()
        self.setLayout(self._make_layout())
        for view in self.views.values():
            model.loaded.connect(view.reload)

    def _make_layout(self) -> QLayout:
        basis_label = basic.label("Figures are", self.basis)
        for label in (basis_label, *(view.label for view in self.views.values())):
            label.setFixedWidth(theme.em(self, _LABEL_WIDTH))
        basis = basic.row(basis_label, (self.basis, 1))
        basis.setSpacing(3)
        fields = basic.holder(basic.column(basis, *self.views.values(), None))
        inputs = basic.panel(basic.column(basic.scroller(fields, _PANE_WIDTH)), 10)
        details = QTabWidget(documentMode=True)
        details.addTab(basic.holder(basic.column((self.legs, 3), (self.waterfall, 2))), "Legs")
        details.addTab(self.working, "Working")
        figures = basic.panel(basic.column(basic.row((self.total, 3), (self.percent, 2)), self.warnings), 10)
        heading = basic.row(basic.heading("Voyage analysis"), self.tabs, None, self.copy_button, self.paper)
        layout = basic.column(heading, (basic.row(inputs, (basic.column(figures, (details, 1)), 1)), 1))
        layout.setContentsMargins(0, 0, 0, 0)
        return layout

    def display(self) -> None:
        model = self.model
        analysis = model.analysis()
        calculation = analysis.calculation
        mark = calculation.context.mark
        self.tabs.display(self.cargo.report.parcels, model.parcel)
        if (bases := model.bases()) != self._bases:
            self._bases = bases
            self.basis.offer(bases)
        self.basis.select(model.basis)
        for name, view in self.views.items():
            assert isinstance(view.input, NumberEdit)
            view.input.setPlaceholderText(model.placeholder(analysis, name))
            view.display(model.note(analysis, name))
        total, percent = model.figures(analysis)
        self.total.display(total)
        self.percent.display(percent)
        self.warnings.display(Notice(" ".join(map(str, calculation.warnings)), Severity.WARNING))
        self.legs.display(next(iter(calculation.tables), None), mark)
        self.waterfall.display(voyage.waterfall(calculation), mark)
        self.working.display(calculation)
        self.copy_button.setEnabled(not calculation.errors)
        self.paper.setEnabled(not calculation.errors)

    def _show_parcel(self, parcel: ParcelId | None) -> None:
        self.model.show_parcel(parcel or NO_PARCEL)
        self.display()

    def take_focus(self) -> None:
        """Give the focus to the first figure that is lacking, or else to the legs."""
        errors = self.model.analysis().calculation.errors
        if lacking := [view for name, view in self.views.items() if name in errors]:
            lacking[0].take_focus()
        else:
            self.legs.setFocus()

    def certify(self) -> None:
        report = self.cargo.report
        summary = report.summary_of(self.model.parcel) or report.parcels[0]
        self.commands.paper(PaperKey(PaperKind.VOYAGE, parcel=parcel_name(report, summary)))

    def copy(self) -> None:
        if text := self.model.clipboard_text():
            QApplication.clipboard().setText(text)
