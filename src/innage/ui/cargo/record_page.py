"""The pages of a job's time log and of its samples."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QMenu, QPushButton, QWidget

from innage.cargo.attendance import text_summary
from innage.cargo.attendance.messages import Message
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.records import columns, events, pumping, utc_offset
from innage.cargo.kinds import RecordKind
from innage.ui import theme
from innage.ui.cargo.messages_view import MessagesView
from innage.ui.cargo.part_page import PartPage
from innage.ui.cargo.record_view import RecordView
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.viewmodels.cargo.records import RecordEditor, RecordGrid
from innage.viewmodels.session import Session

_MESSAGES_HEIGHT = 4.2  # These two are in lines of text.
_OFFSET_WIDTH = 4.5
_MAX_PARCELS_SHOWN = 2


class RecordPage(PartPage):
    """What the two pages share: the grid, the offset from UTC, the messages and the paper."""

    help = "records.md"

    def __init__(self, session: Session, kind: RecordKind, paper_caption: str, hint: str) -> None:
        super().__init__(session)
        self.kind = kind
        self.editor = RecordEditor(self.cargo, kind)
        self.editor.ask_day_first = self._ask_day_first
        self.editor.tell = partial(prompts.tell, self)
        self.grid = RecordGrid(self.editor)
        self.view = RecordView(self.grid)
        self.now = basic.button("&Now (F5)", self.view.enter_now, "Enter the current time in the selected line")
        self.now.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.certificate = self.certificate_button(paper_caption)
        self.offset = QLineEdit(maxLength=12)
        self.offset.setAccessibleName("Offset from UTC")
        self.offset.setFixedWidth(theme.em(self, _OFFSET_WIDTH))
        self.offer = basic.link("", self._use_computers_offset)
        self.messages = MessagesView(self.cargo, hint)
        self.messages.setFixedHeight(theme.em(self, _MESSAGES_HEIGHT))
        self.offset.textEdited.connect(self.editor.type_offset)
        self.offset.editingFinished.connect(self.cargo.commit)

    def _arrange(self, buttons: list[QWidget], under_grid: list[QWidget]) -> None:
        heading = basic.row(basic.heading(self.kind.label), None, *buttons, self.certificate)
        offset = basic.row(basic.label("Local time is &UTC", self.offset), self.offset, self.offer, None)
        table = basic.panel(basic.column((self.view.with_totals(), 1), *under_grid), 10)
        layout = basic.column(heading, offset, (table, 1), self.messages)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(6)
        self.setLayout(layout)

    def enter(self) -> None:
        self.grid.refresh()
        self.view.go_to_first_blank_line()

    def display(self) -> None:
        typed = self.cargo.document.utc_offset
        if self.offset.text() != typed:
            self.offset.setText(typed)
        self.offer.setText(f"Use this computer's, {utc_offset.of_this_computer()}")
        self.offer.setVisible(utc_offset.read(typed) is None)
        self.grid.refresh()
        self.messages.display(self.grid.messages)

    def _use_computers_offset(self) -> None:
        self.editor.type_offset(utc_offset.of_this_computer())
        self.cargo.commit()
        self.view.setFocus()

    def _ask_day_first(self, time: str) -> bool | None:
        captions = {True: "The &day", False: "The &month"}
        return prompts.ask(self, f'Which comes first in "{time}" and the other pasted dates?', captions)

    def take_focus(self) -> None:
        self.view.setFocus()

    def show_cause(self, message: Message) -> None:
        if message.rows:
            self.view.go_to(message.rows[0], message.field)
        (self.view if message.rows else self.offset).setFocus()

    def certify(self) -> None:
        self.editor.finish_typing()
        self.commands.paper(PaperKey(PaperKind(self.kind)))


class SamplesPage(RecordPage):
    def __init__(self, session: Session) -> None:
        hint = "Press F5 for the current time, or type a time such as 0310. Each new sample gets the next number."
        super().__init__(session, RecordKind.SAMPLES, "&Sample report…", hint)
        self._arrange([self.now], [])


class TimeLogPage(RecordPage):
    def __init__(self, session: Session) -> None:
        hint = "Type part of an event's name. Then press F5 for the current time, or press Enter and type a time."
        super().__init__(session, RecordKind.TIME_LOG, "Time &log…", hint)
        self.events = QMenu(self)
        self.add = QPushButton("&Add event")
        self.add.setMenu(self.events)
        self.summary = basic.button("Copy su&mmary", self.copy, "Copy the times and the quantities for an e-mail")
        self.pumping = basic.label("", wrap=True)
        self.pumping.setAccessibleName("Net pumping time")
        self._arrange([self.add, self.now, self.summary], [self.pumping])

    def enter(self) -> None:
        super().enter()
        self.events.clear()
        for event in events.usual_events(self.cargo.document.operation):
            self.events.addAction(event, partial(self._add_event, event))

    def _add_event(self, event: str) -> None:
        self.view.go_to(self.editor.add_event(event), columns.START.name)
        self.view.setFocus()

    def display(self) -> None:
        super().display()
        log = pumping.analyse(self.cargo.document)
        shown = log.pumping if len(log.pumping) <= _MAX_PARCELS_SHOWN + 1 else log.pumping[-1:]
        sentences = [
            f"{one.parcel.name or 'Whole cargo'}: {text_summary.pumping_sentence(self.cargo.report, one)}"
            for one in shown
        ]
        if log.lacks:
            sentences.append(f"There is no net pumping time yet. {log.lacks}")
        self.pumping.setText("\n".join(sentences))

    def copy(self) -> None:
        self.editor.finish_typing()
        basic.copy_figure(self.summary, text_summary.text(self.cargo.report), name="the summary")
