"""The commands that give a site of the job its capacity tables and its particulars, with their questions."""

from enum import Enum, auto
from pathlib import Path

from PySide6.QtWidgets import QWidget

from innage.cargo.attendance import titles
from innage.cargo.document import JobDocument, SiteDocument
from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.ui.dialogs import prompts
from innage.ui.job_commands import JobCommands
from innage.ui.widgets import basic
from innage.viewmodels.job import sites
from innage.viewmodels.session import Session


class _Readings(Enum):
    OF_THESE_TABLES = auto()
    OF_ANOTHER_JOB = auto()


class SiteCommands:
    """The commands on the site that is shown."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        self._parent = parent
        self._session = session
        self._cargo = session.cargo()
        self._jobs = JobCommands(parent, session)
        self._attempts: set[tuple[str, str, str]] = set()

    @property
    def _site(self) -> SiteDocument:
        return sites.shown_site(self._cargo.document, self._cargo.part)

    def show_library(self, path: Path | None = None) -> None:
        """Show the library of ships, and give a site the tables that the user chooses there.

        If none are chosen but the site's tables were changed, offer the new ones. If `path` is given, the dialog starts
        by importing it.
        """
        from innage.ui.dialogs.ships import ShipsDialog
        from innage.viewmodels.ships import ShipsModel

        present = self._site.ship
        library = ShipsModel(self._session.context, present.name if present else "")
        site_name = "" if present else sites.name_of(self._cargo.document, self._site).strip()
        chosen = library.ship if ShipsDialog(self._parent, library, path, site_name).run() else None
        self._session.library_changed.emit()
        if chosen:
            self._use_for_a_site(chosen)
            return
        for site in self._cargo.document.sites:
            if newer := library.newer_edition_of(site.ship):
                text = f"The open job uses the earlier tables of {newer.name}. Do you want to use the new ones?"
                if prompts.confirm(self._parent, text, "&Use the new ones"):
                    self._use_tables(site.key, newer)
                    self._jobs.show()

    def _use_for_a_site(self, ship: Ship) -> None:
        if not self._cargo.is_open and not self._jobs.start(None):
            return
        job = self._cargo.document
        key: str | None = self._site.key
        if len(job.sites) > 1 and not self._cargo.part.site:
            captions = {site.key: basic.escape_mnemonics(titles.site_title(job, site)) for site in job.sites}
            key = prompts.ask(self._parent, f"Which part of the job should use the tables of {ship.name}?", captions)
        if key is None:
            return
        if sites.readings_may_be_of_another(job.site_with(key), ship):
            self._use_tables_if_confirmed(key, ship)
        else:
            self._use_tables(key, ship)
        self._jobs.show()

    def choose_tables(self, ship: Ship | None) -> None:
        """Give the site other tables, or none. Ask first if its readings were looked up in different ones."""
        site = self._site
        if ship and site.ship and ship.edition != site.ship.edition and sites.has_readings(site):
            self._use_tables_if_confirmed(site.key, ship)
        else:
            self._use_tables(site.key, ship)

    def _use_tables_if_confirmed(self, site_key: str, ship: Ship) -> None:
        text = f"The job already has readings. Do you want to look them up in these tables of {ship.name}?"
        captions = {_Readings.OF_THESE_TABLES: "&Yes"}
        if self._cargo.document.operation is None:
            captions = {_Readings.OF_ANOTHER_JOB: "No: start a &new job", **captions}
        answer = prompts.ask(self._parent, text, captions)
        if answer is _Readings.OF_THESE_TABLES:
            self._use_tables(site_key, ship)
        elif answer is _Readings.OF_ANOTHER_JOB and self._jobs.start(None):
            self._use_tables(self._site.key, ship)

    def _use_tables(self, site_key: str, ship: Ship | None) -> None:
        job = self._cargo.document
        site = job.site_with(site_key)
        old_name = sites.library_name(job, site)
        if sites.gains_tanks(site, ship):
            old_name = ""  # The library's particulars are loaded again, because a renamed tank took its own with it.
        self._cargo.edit(self.with_kept_particulars(sites.with_tables(job, site_key, ship), site_key, old_name))

    def load_particulars_of_new_site(self) -> None:
        """Give the site what the library keeps under its name, if it has neither readings nor particulars yet.

        This is done once for each name, so that it can be undone.
        """
        job = self._cargo.document
        site = self._site
        attempt = (job.job_id, site.key, sites.library_name(job, site))
        if attempt not in self._attempts and not site.tanks and not sites.has_readings(site):
            self._attempts.add(attempt)
            self._cargo.edit(self.with_kept_particulars(job, site.key))

    def with_kept_particulars(self, job: JobDocument, site_key: str, old_name: str = "") -> JobDocument:
        """Return the job with the particulars that the library keeps under a site's name.

        They replace any that came from the library under `old_name`. If the site has readings, the user is asked.
        """
        site = job.site_with(site_key)
        try:
            changed = sites.with_kept_particulars(job, site_key, old_name, self._cargo.context.mark)
        except InnageError as error:
            self._session.problem_occurred.emit(str(error))
            return job
        if changed == job or not sites.has_readings(site):
            return changed
        text = (
            f"The library has other particulars for the tanks of {sites.library_name(job, site)}, "
            "such as reference heights or roofs. Using them may change the results."
        )
        return changed if prompts.confirm(self._parent, text, "&Use them") else job
