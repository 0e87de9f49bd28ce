"""Which of the grid's rarer columns are shown. A column that affects a result is never hidden."""

from enum import Enum, auto

from PySide6.QtCore import QObject, Signal

from innage.cargo import columns, flat
from innage.cargo.columns import Group
from innage.cargo.quantities import Basis, Total
from innage.gauging.fields import LBP
from innage.viewmodels.job.model import CargoModel


class OptionalColumns(Enum):
    """A set of columns that the user can tick."""

    GAUGES = auto()
    ON_BOARD = auto()
    PARCELS = auto()
    SHORE = auto()
    TYPED_VCF = auto()


def _names_in(*groups: Group) -> set[str]:
    return {column.name for column in columns.columns_in(*groups)}


_COLUMN_NAMES = {
    OptionalColumns.GAUGES: _names_in(Group.GAUGE),
    OptionalColumns.ON_BOARD: _names_in(Group.ON_BOARD),
    OptionalColumns.PARCELS: _names_in(Group.PARCEL),
    OptionalColumns.SHORE: _names_in(Group.SHORE),
    OptionalColumns.TYPED_VCF: _names_in(Group.TYPED_VCF),
}
# A set is in use as soon as one of these columns or settings is filled in.
_INPUT_NAMES = _COLUMN_NAMES | {
    OptionalColumns.GAUGES: _names_in(Group.GAUGE, Group.ROOF_ZONE, Group.BOOK) | set(flat.GAUGING_NAMES),
    OptionalColumns.ON_BOARD: _names_in(Group.ON_BOARD) | {LBP.name},
    OptionalColumns.SHORE: _names_in(Group.SHORE, Group.ROOF_ZONE),
}
_ROOF_ZONE = _names_in(Group.ROOF_ZONE)
_NET_TOTALS = {total.value for total in Total if total.basis is Basis.NET}


class ColumnGroupsModel(QObject):
    """The cargo grid's optional sets of columns that are `shown`. Those that are `in_use` are always among them."""

    changed = Signal()  # It is emitted when the user ticks or clears a set.

    def __init__(self, cargo: CargoModel) -> None:
        super().__init__()
        self._cargo = cargo
        self._has_sediment = False
        self.shown: set[OptionalColumns] = set()
        self.in_use: set[OptionalColumns] = set()
        cargo.calculated.connect(self._follow_job)
        cargo.replaced.connect(self._hide_unused)
        self._follow_job()

    def set_shown(self, option: OptionalColumns, is_shown: bool) -> None:
        if is_shown:
            self.shown.add(option)
        elif option not in self.in_use:
            self.shown.discard(option)
        self.changed.emit()

    def hidden_columns(self) -> set[str]:
        hidden = set()
        for option, names in _COLUMN_NAMES.items():
            if option not in self.shown:
                hidden |= names
        if OptionalColumns.GAUGES in self.shown:  # The gauges need its room.
            hidden.add(Total.TCV.value)
        if not self.shown >= {OptionalColumns.GAUGES, OptionalColumns.SHORE}:
            hidden |= _ROOF_ZONE
        if not self._has_sediment:  # The net totals would only repeat the gross ones.
            hidden |= _NET_TOTALS
        return hidden

    def _follow_job(self) -> None:
        filled_in = self._cargo.names_in_use()
        self._has_sediment = columns.SEDIMENT.name in filled_in
        self.in_use = {option for option, names in _INPUT_NAMES.items() if names & filled_in}
        if self._cargo.ship:
            self.in_use.add(OptionalColumns.GAUGES)
        self.shown |= self.in_use

    def _hide_unused(self) -> None:
        self.shown = set(self.in_use)
