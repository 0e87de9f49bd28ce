"""The list from which a ship's or a terminal's capacity tables are chosen."""

from innage.ui.widgets import basic
from innage.viewmodels.cargo.ship_list import ShipList


class ShipChooser(basic.ComboBox):
    """The drop-down list in which the user chooses the ship or terminal whose capacity tables a job uses."""

    def __init__(self, ships: ShipList) -> None:
        super().__init__("Capacity tables", letters=18)
        self._ships = ships

    def display(self) -> None:
        self.offer(self._ships.labels, self._ships.key)
