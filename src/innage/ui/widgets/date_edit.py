"""An input for a date, which is typed or picked from a calendar."""

import datetime

from PySide6.QtCore import QDate, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCalendarWidget, QLineEdit

from innage.ui import theme
from innage.worksheet import dates


class DateEdit(QLineEdit):
    """A line of text with a calendar. A text that is not a date stays as it was typed.

    It is not a QDateEdit, because that turns a typed 2025-03-04 into 3 December.
    """

    def __init__(self) -> None:
        super().__init__(placeholderText="day month year")
        self.calendar: QCalendarWidget | None = None
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("30 September 2026") + theme.em(self, 2.8))
        action = self.addAction(theme.icon("chevron-down", theme.MUTED), QLineEdit.ActionPosition.TrailingPosition)
        action.setToolTip("Pick it from a calendar (Down)")
        action.triggered.connect(self._open_calendar)
        self.editingFinished.connect(self._write_in_full)

    def _write_in_full(self) -> None:
        if date := dates.read(self.text()):
            self.setText(dates.written(date))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Down, Qt.Key.Key_F4):
            self._open_calendar()
        else:
            super().keyPressEvent(event)

    def _open_calendar(self) -> None:
        if self.calendar is None:
            self.calendar = QCalendarWidget(self)
            self.calendar.setWindowFlag(Qt.WindowType.Popup)
            self.calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
            for picked in (self.calendar.clicked, self.calendar.activated):
                picked.connect(self._pick)
                picked.connect(self.calendar.hide)
        date = dates.read(self.text()) or datetime.date.today()
        self.calendar.setSelectedDate(QDate(date.year, date.month, date.day))
        self.calendar.move(self.mapToGlobal(self.rect().bottomLeft()))
        self.calendar.show()
        self.calendar.setFocus()

    def _pick(self, date: QDate) -> None:
        self.setText(dates.written(datetime.date(date.year(), date.month(), date.day())))
