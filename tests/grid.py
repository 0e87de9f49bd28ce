"""Reaching the cells of the Cargo tab."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel

from innage.viewmodels.cargo.grid_rows import KEYS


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
    return [row.get(key, "") for row in tab.model.rows]
