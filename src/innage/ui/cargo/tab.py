"""The Cargo tab: the list of a job's parts on the left, and one part at a time beside it."""

from collections.abc import Callable

from PySide6.QtWidgets import QStackedWidget

from innage.cargo.attendance.messages import Message
from innage.ui.cargo.contract_page import ContractPage
from innage.ui.cargo.explanation_page import ExplanationPage
from innage.ui.cargo.navigation import Navigation
from innage.ui.cargo.papers_page import PapersPage
from innage.ui.cargo.parcels_page import ParcelsPage
from innage.ui.cargo.part_page import PartPage
from innage.ui.cargo.record_page import SamplesPage, TimeLogPage
from innage.ui.cargo.start_page import StartPage
from innage.ui.cargo.summary_page import SummaryPage
from innage.ui.cargo.survey_page import SurveyPage
from innage.ui.cargo.tanks_page import TanksPage
from innage.ui.cargo.vef_page import VefPage
from innage.ui.cargo.voyage_page import VoyagePage
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.session import Session

_PAGE_CLASSES: dict[PartKind, Callable[[Session], PartPage]] = {
    PartKind.CONTRACT: ContractPage,
    PartKind.PARCELS: ParcelsPage,
    PartKind.TANKS: TanksPage,
    PartKind.SURVEY: SurveyPage,
    PartKind.SUMMARY: SummaryPage,
    PartKind.EXPLANATION: ExplanationPage,
    PartKind.VEF: VefPage,
    PartKind.VOYAGE: VoyagePage,
    PartKind.TIME_LOG: TimeLogPage,
    PartKind.SAMPLES: SamplesPage,
    PartKind.PAPERS: PapersPage,
}


class CargoTab(Page):
    """The open job, or the start page while there is none. A part's page is built when it is first shown."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.cargo = session.cargo()
        self.navigation = Navigation(session)
        self.start_page = StartPage(session)
        self._pages: dict[PartKind, PartPage] = {}
        self._entered: Part | None = None
        self._stack = QStackedWidget()
        self._stack.addWidget(self.start_page)
        layout = basic.row(self.navigation, (self._stack, 1))
        layout.setContentsMargins(12, 10, 12, 10)
        layout.setSpacing(12)
        self.setLayout(layout)
        self.cargo.part_shown.connect(self._show_current_part)
        self.cargo.calculated.connect(self._display)
        self.cargo.replaced.connect(self._forget_part)
        self.cargo.cause_wanted.connect(self._show_cause)
        self.navigation.entered.connect(lambda: self.front().take_focus())
        self._show_current_part()

    def front(self) -> Page:
        page = self._stack.currentWidget()
        assert isinstance(page, Page)
        return page

    def show_part(self, name: str) -> None:
        """Show the part of the open job that has this kind, if it is one that every job has."""
        if self.cargo.is_open and name in tuple(PartKind):
            self.cargo.show_part(Part(PartKind(name)))

    def _page_of(self, kind: PartKind) -> PartPage:
        if kind not in self._pages:
            self._pages[kind] = _PAGE_CLASSES[kind](self.session)
            self._stack.addWidget(self._pages[kind])
        return self._pages[kind]

    def _show_current_part(self) -> None:
        is_browsing = self.navigation.parts.hasFocus()  # The arrow keys must be able to go on down the list.
        page = self._page_of(self.cargo.part.kind) if self.cargo.is_open else self.start_page
        self.navigation.setVisible(self.cargo.is_open)
        self._stack.setCurrentWidget(page)
        self._entered = self.cargo.part
        page.enter()
        self._display()
        if self.isVisible() and not is_browsing:
            page.take_focus()

    def _forget_part(self) -> None:
        self._entered = None

    def _display(self) -> None:
        """Bring the page up to date, unless another part is about to take its place."""
        page = self.front()
        if isinstance(page, PartPage) and self.cargo.is_open and self.cargo.part == self._entered:
            page.display()

    def _show_cause(self, message: Message) -> None:
        self._page_of(self.cargo.part.kind).show_cause(message)
