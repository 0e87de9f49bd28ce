"""The line with a site's capacity tables and with the settings for its gauges."""

from collections.abc import Iterable

from PySide6.QtWidgets import QWidget

from innage.ui.cargo.unit_guard import guard_units
from innage.ui.site_commands import SiteCommands
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.ui.widgets.ship_chooser import ShipChooser
from innage.viewmodels.cargo.ship_list import IMPORT, ShipList
from innage.viewmodels.cargo.survey_forms import site_form
from innage.viewmodels.job import sites
from innage.viewmodels.session import Session


class SiteBar(QWidget):
    """The tables and the named settings of the site that is shown, each under its label."""

    def __init__(self, session: Session, names: Iterable[str] | None = None) -> None:
        super().__init__()
        self._cargo = session.cargo()
        self._commands = SiteCommands(self, session)
        self._ships = ShipList()
        self.tables = ShipChooser(self._ships)
        self.tables.activated.connect(self._tables_chosen)
        self.ships_button = basic.button("&Library…", self._commands.show_library, "Import and check capacity tables")
        self._settings = site_form(self._cargo)
        self.form = Form(self._settings, names, across=True)
        guard_units(self._cargo, self.form.views)

        tables = basic.column(basic.label("Capacity ta&bles", self.tables), basic.row(self.tables, self.ships_button))
        tables.setSpacing(2)
        layout = basic.row(tables, self.form)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        session.library_changed.connect(self._refresh_tables)

    def display(self, errors: dict[str, str]) -> None:
        if not self._ships.was_made_for(sites.shown_site(self._cargo.document, self._cargo.part).ship):
            self._refresh_tables()
        self._settings.refresh()
        self.form.show_errors(errors)

    def _refresh_tables(self) -> None:
        self._ships.refresh(sites.shown_site(self._cargo.document, self._cargo.part).ship)
        self.tables.display()

    def _tables_chosen(self) -> None:
        try:
            if self.tables.key() == IMPORT:
                self._commands.show_library()
            else:
                self._commands.choose_tables(self._ships.ship(self.tables.key()))
        finally:
            self._refresh_tables()
