"""The page of one site: its name, its capacity tables, its settings and the particulars of its tanks."""

from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QLineEdit

from innage.cargo import columns
from innage.cargo.attendance import titles
from innage.cargo.attendance.messages import Message
from innage.cargo.document import SurveyKey
from innage.cargo.identity import tank_id
from innage.engine.errors import InnageError
from innage.gauging.fields import LBP
from innage.ui import theme
from innage.ui.cargo.grid_view import GridView
from innage.ui.cargo.part_page import PartPage
from innage.ui.cargo.site_bar import SiteBar
from innage.ui.site_commands import SiteCommands
from innage.ui.widgets import basic
from innage.ui.widgets.message import Message as MessageLabel
from innage.viewmodels.cargo.particulars import ParticularsEditor, ParticularsGrid, ParticularsKeeper
from innage.viewmodels.job import sites
from innage.viewmodels.job.parts import Part
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.session import Session

_KEEP_AFTER_MS = 800
_MAX_ERRORS_SHOWN = 3
_TYPED_VOLUMES = (
    "Type the names of the tanks here or in the first survey, where you will type their volumes. "
    'To have gauges looked up instead, choose "Library…" and import the capacity tables.'
)


class TanksPage(PartPage):
    """The site that is shown. The particulars that are typed here are also kept in the library, under its name."""

    help = "gauging.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.editor = ParticularsEditor(self.cargo)
        self.grid = ParticularsGrid(self.editor)
        self._site_commands = SiteCommands(self, session)
        self._keeper = ParticularsKeeper(self.cargo)
        self._keep_timer = QTimer(self, singleShot=True, interval=_KEEP_AFTER_MS)
        self._library_name = ""  # This is the name that the site had when its name was last complete.
        self._is_naming = False

        self.title = basic.heading("")
        self.name = QLineEdit(maxLength=sites.MAX_NAME_LENGTH)
        self.name.setAccessibleName("Name")
        self.name.setMinimumWidth(theme.em(self, 8))
        self.bar = SiteBar(session)
        self.view = GridView(self.grid, "Particulars of the tanks")
        self.notice = MessageLabel()
        self.next_button = basic.primary("", self._go_on)
        self.gauging_link = basic.link("Settings for &gauges", self._show_gauging, "For gauged tanks with no tables")
        name = basic.column(basic.label("&Name", self.name), self.name)
        name.setSpacing(2)
        table_heading = basic.row(basic.title("Tanks and their particulars"), None, self.gauging_link)
        table = basic.column(table_heading, self.view.with_totals(), self.notice)
        layout = basic.column(basic.row((name, 1), self.bar), (basic.panel(table, 10), 1))
        layout.insertLayout(0, basic.row(self.title, None, self.next_button))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8)
        self.setLayout(layout)

        self.name.textEdited.connect(self._name_typed)
        self.name.editingFinished.connect(self._name_finished)
        self.editor.rows_set.connect(self.display)
        self._keep_timer.timeout.connect(self._keep)

    def enter(self) -> None:
        self._keep()
        self._is_naming = False
        self.grid.shows_gauging = False
        self._site_commands.load_particulars_of_new_site()
        self._start_keeping()

    def _start_keeping(self) -> None:
        self._keeper.start(self.editor.site)
        self._library_name = sites.library_name(self.cargo.document, self.editor.site)

    def display(self) -> None:
        job = self.cargo.document
        site = self.editor.site
        self.title.setText(f"{titles.site_title(job, site)}: tanks and tables")
        self.next_button.setText(f"Ne&xt: {titles.stage_title(job, self._first_survey)}")
        self.grid.shows_gauging |= sites.uses_gauges(site)
        self.gauging_link.setVisible(not self.grid.shows_gauging)
        self.bar.form.setVisible(self.grid.shows_gauging)
        if self.name.text() != sites.name_of(job, site):
            self.name.setText(sites.name_of(job, site))
        needs_lbp = site.kind.floats or LBP.name in site.settings
        self.bar.form.hidden = set() if needs_lbp else {LBP.name}
        of_site = (
            message for message in self.cargo.report.messages if message.survey and message.survey.site == site.key
        )
        self.bar.display({message.field: message.text for message in of_site if message.stops_results})
        self.grid.refresh()
        self.notice.display(self._notice())
        if self._is_naming:
            return
        if sites.library_name(job, site) != self._library_name:  # Other tables were chosen, or a name was undone.
            self._keep()
            self._start_keeping()
        elif self._keeper.note_changes(site, is_edit=site is self.editor.last_written):
            self._keep_timer.start()

    @property
    def _first_survey(self) -> SurveyKey:
        site = self.editor.site
        return SurveyKey(site.key, site.listed_stages[0])

    def _go_on(self) -> None:
        self._name_finished()
        self.cargo.show_part(Part.of_survey(self._first_survey))

    def _show_gauging(self) -> None:
        self.grid.shows_gauging = True
        self.view.setFocus()
        self.display()

    def _notice(self) -> Notice:
        if self.grid.errors:
            return Notice(" ".join(self.grid.errors[:_MAX_ERRORS_SHOWN]), Severity.ERROR)
        name = sites.library_name(self.cargo.document, self.editor.site)
        if self.grid.shown == {columns.TANK.name}:
            return Notice(_TYPED_VOLUMES)
        saved = f"They are saved in the library with {name}." if name else "Type a name to save them for later jobs."
        grey = " Grey values are from the tables." if self.editor.site.ship else ""
        return Notice(f"Most tanks need only a name. Any particulars are used in every survey. {saved}{grey}")

    def _name_typed(self, text: str) -> None:
        self._is_naming = True
        self.cargo.type(sites.with_name(self.cargo.document, self.editor.site.key, text), self.name)

    def _name_finished(self) -> None:
        if not self._is_naming:
            return
        self._is_naming = False
        self._keep()
        old_name = self._library_name
        self.cargo.edit(self._site_commands.with_kept_particulars(self.cargo.document, self.editor.site.key, old_name))
        self._start_keeping()
        self._keep(with_new_tanks=True)

    def _keep(self, with_new_tanks: bool = False) -> None:
        self._keep_timer.stop()
        try:
            if with_new_tanks:
                self._keeper.note_new_tanks()
            self._keeper.save()
        except InnageError as error:
            self.session.problem_occurred.emit(f"{error} The particulars are in the job, but not in the library.")

    def hideEvent(self, event: QHideEvent) -> None:
        self._keep()
        super().hideEvent(event)

    def show_cause(self, message: Message) -> None:
        if message.field in {*self.bar.form.views, *sites.GAUGING_NAMES}:
            self._show_gauging()
        if message.field in self.bar.form.views:
            self.bar.form.focus_field(message.field)
            return
        if message.survey and message.rows and message.field in self.grid.shown:
            typed = self.cargo.document.survey_at(message.survey).rows[message.rows[0]]
            tanks = [tank_id(row.get(columns.TANK.name, "")) for row in self.editor.rows]
            tank = tank_id(typed.get(columns.TANK.name, ""))
            self.view.go_to(tanks.index(tank) if tank in tanks else 0, message.field)
        self.view.setFocus()

    def take_focus(self) -> None:
        (self.view if self.name.text() else self.name).setFocus()

    def take_file(self, path: Path) -> bool:
        self._site_commands.show_library(path)
        return True
