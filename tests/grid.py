"""Reaching the cells of a survey's page."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel

from innage.cargo.attendance import structure
from innage.viewmodels.cargo.grid_rows import KEYS
from innage.viewmodels.job.parts import Part


def total(tab, key="gsv"):
    sums = tab.view.footer.model()
    return sums.item(sums.rowCount() - 1, KEYS.index(key)).text()


def go(tab, row, key):
    index = tab.view.grid.index(row, KEYS.index(key))
    tab.view.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)


def select(tab, first, last, key):
    go(tab, first, key)
    ends = (tab.view.grid.index(row, KEYS.index(key)) for row in (first, last))
    tab.view.selectionModel().select(QItemSelection(*ends), QItemSelectionModel.SelectionFlag.ClearAndSelect)


def column(tab, key):
    return [row.get(key, "") for row in tab.survey.rows]


def warnings(tab):
    return " ".join(message.text for message in tab.survey.messages)


def show_survey(tab, stage):
    """Show the other survey of a sheet of tanks, and add it first if the job lacks it."""
    key = tab.survey.key._replace(stage=stage)
    tab.cargo.edit(structure.with_survey_listed(tab.cargo.document, key))
    tab.cargo.show_part(Part.of_survey(key))
