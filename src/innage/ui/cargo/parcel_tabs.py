"""The tabs with which a page chooses one of a job's parcels."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QTabBar

from innage.cargo.attendance.summary import ParcelSummary
from innage.cargo.identity import NO_PARCEL, ParcelId
from innage.ui.widgets import basic


class ParcelTabs(QTabBar):
    """A tab for each summary. It is hidden if the job's only parcel has no name."""

    def __init__(self, on_chosen: Callable[[ParcelId | None], object]) -> None:
        super().__init__(drawBase=False, expanding=False)
        self._parcels: list[ParcelId | None] = []
        self._labels: list[str] = []
        self.setAccessibleName("Parcels")
        self.setElideMode(Qt.TextElideMode.ElideNone)
        self.currentChanged.connect(lambda index: on_chosen(self._parcels[index]))

    def display(self, summaries: Sequence[ParcelSummary], chosen: ParcelId | None) -> None:
        self._parcels = [summary.id for summary in summaries]
        labels = [summary.label for summary in summaries]
        with QSignalBlocker(self):
            if labels != self._labels:
                self._labels = labels
                while self.count():
                    self.removeTab(0)
                for label in labels:
                    self.addTab(basic.escape_mnemonics(label))
            self.setCurrentIndex(self._parcels.index(chosen))
        self.setVisible(self._parcels != [NO_PARCEL])

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()
