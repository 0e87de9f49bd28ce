"""The lines above a survey's grid: its time and drafts, and the settings that can be folded away."""

from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QLineEdit, QWidget

from innage.cargo.settings import GAUGE_UNIT, MOLAR_MASS
from innage.gauging import trim_list
from innage.gauging.fields import TAPE_CORRECTION, WATER_IS
from innage.ui import theme
from innage.ui.cargo.site_bar import SiteBar
from innage.ui.cargo.unit_guard import guard_units
from innage.ui.widgets import basic
from innage.ui.widgets.field import FieldView
from innage.ui.widgets.form import Form
from innage.viewmodels.cargo import gas
from innage.viewmodels.cargo.column_groups import ColumnChoice
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.cargo.survey_forms import COMMODITY_SETTINGS, SHEET_SETTINGS, TIME, SurveyForm, sheet_form
from innage.viewmodels.session import Session


class _FieldStyle(NamedTuple):
    label: str
    width: float  # This is the width of the input, in lines of text.
    min_width: float  # It shrinks to this in a narrow window.
    placeholder: str = ""


_STYLES = {
    TIME.name: _FieldStyle("&Gauged", 8.8, 8.8, "e.g. 0310"),
    trim_list.DRAFT_FORWARD.name: _FieldStyle("&Draft fwd", 3.6, 2.8),
    trim_list.DRAFT_AFT.name: _FieldStyle("aft", 3.6, 2.8),
    trim_list.TRIM.name: _FieldStyle("or trim", 7.4, 4, "e.g. 0.5 m stern"),
    trim_list.LIST.name: _FieldStyle("List", 5.6, 3.8, "e.g. 1 port"),
}
_FIRST_TO_GROW = 100  # With this stretch factor, the trim in words wraps only if there is no room to spare.
_GAS_WIDTH = 40  # This is in lines of text.
_DRAFTS = [field.name for field in trim_list.FIELDS]


class SurveyBar(QWidget):
    """The survey's time, drafts and list. Under them, "Settings" unfolds its tables, units and tape correction.

    In a plain sheet of tanks, the settings include the commodity and the base, so that no other page is needed.
    """

    def __init__(self, session: Session, survey: SurveyModel, columns: ColumnChoice) -> None:
        super().__init__()
        self._columns = columns
        self._survey = survey
        self.form = SurveyForm(survey, session.unit_system)
        self.views = {name: self._make_view(name, style) for name, style in _STYLES.items()}
        self.now = basic.link("Now", self.form.take_present_time, "Enter the current date and time")
        self.trim_words = basic.label("", wrap=True)
        self.trim_words.setContentsMargins(0, 0, 6, 0)
        self.trim_words.setForegroundRole(theme.MUTED)
        self.more = basic.link("Setti&ngs", self.display, "The capacity tables, the units and the tape correction")
        self.more.setCheckable(True)
        self.sheet_form = sheet_form(survey.cargo)
        self.sheet = Form(self.sheet_form, SHEET_SETTINGS, across=True)
        self.commodity = Form(self.sheet_form, COMMODITY_SETTINGS, across=True)
        self.gas = Form(self.sheet_form, gas.SETTINGS, across=True)
        self.gas.setMaximumWidth(theme.em(self, _GAS_WIDTH))
        guard_units(survey.cargo, self.sheet.views)
        self.site = SiteBar(session, (GAUGE_UNIT.name, WATER_IS.name))
        self.views[TAPE_CORRECTION.name] = FieldView(self.form, TAPE_CORRECTION, stacked=True)
        self.views[TAPE_CORRECTION.name].input.setFixedWidth(theme.em(self, 4))

        time, forward, aft, trim, heel, tape = self.views.values()
        line = basic.row(time, self.now, forward, aft, trim, (self.trim_words, _FIRST_TO_GROW), heel, None, self.more)
        line.setSpacing(6)
        self._settings = basic.holder(
            basic.column(basic.row(self.sheet, None), basic.row(self.commodity, self.site, tape, None), self.gas)
        )
        layout = basic.column(line, self._settings)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.form.loaded.connect(self._reload)

    def _make_view(self, name: str, style: _FieldStyle) -> FieldView:
        view = FieldView(self.form, self.form.fields[name], stacked=True)
        view.inline(style.label)
        assert isinstance(view.input, QLineEdit)
        view.input.setMaximumWidth(theme.em(self, style.width))
        view.input.setMinimumWidth(theme.em(self, style.min_width))
        view.input.setPlaceholderText(style.placeholder)
        return view

    def _reload(self) -> None:
        for view in self.views.values():
            view.reload()

    def enter(self) -> None:
        """Unfold the settings of a survey that still needs some, and fold them otherwise."""
        survey = self._survey
        is_new = not survey.typed.has_readings and (survey.is_plain_sheet or not any(survey.rows))
        self._set_unfolded(is_new or self.first_missing_setting() is not None)

    def first_missing_setting(self) -> FieldView | None:
        """Return the commodity or the base of a plain sheet, if it has still to be chosen."""
        survey = self._survey
        if not survey.is_plain_sheet:
            return None
        if survey.lacks_commodity:
            return self.sheet.views["commodity"]
        return self.sheet.views["base"] if any(message.field == "base" for message in survey.messages) else None

    def _set_unfolded(self, is_unfolded: bool) -> None:
        with QSignalBlocker(self.more):
            self.more.setChecked(is_unfolded)

    def display(self) -> None:
        survey = self._survey
        self.form.refresh()
        texts = self.form.texts
        # A tank may have its own tape correction, whose error is not that of the survey's.
        errors = {
            message.field: message.text
            for message in survey.messages
            if message.stops_results and not any(message.field in survey.rows[row] for row in message.rows)
        }
        may_float = survey.site.kind.floats and (self._columns.has_gauges or not survey.is_plain_sheet)
        has_drafts = may_float or any(texts[name] for name in _DRAFTS)
        words = self.form.trim_from_drafts
        trim = self.views[trim_list.TRIM.name]
        if trim.input.hasFocus():
            words = ""
        self.trim_words.setText(words)
        self.trim_words.setMaximumWidth(self.fontMetrics().horizontalAdvance(words) + theme.em(self))
        self.trim_words.setVisible(bool(words))
        for name, view in self.views.items():
            if name in _DRAFTS:
                view.setVisible(has_drafts and not (view is trim and words))
            view.display(self.form.field_notice(name, errors.get(name, "")))
        self._display_settings(errors)

    def _display_settings(self, errors: dict[str, str]) -> None:
        is_unfolded = self.more.isChecked()
        if self._settings.isHidden() == is_unfolded or self.more.icon().isNull():
            self.more.setIcon(theme.icon("chevron-down" if is_unfolded else "chevron-right", theme.ACCENT))
        self._settings.setVisible(is_unfolded)
        if is_unfolded:
            self.sheet_form.refresh()
            self.sheet.setVisible(self._survey.is_plain_sheet)
            self.sheet.show_errors(errors)
            is_needed = any(map(self.sheet_form.shown, COMMODITY_SETTINGS))
            self.commodity.setVisible(self._survey.is_plain_sheet and is_needed)
            self.commodity.show_errors(errors)
            self.site.display(errors)
            self._display_gas(errors)

    @property
    def _has_gas_settings(self) -> bool:
        """Whether the job is a plain sheet of LPG. Any other job has the gas settings with each parcel."""
        return self._columns.has_gas and self._survey.is_plain_sheet and self.sheet_form.shown(MOLAR_MASS.name)

    def _display_gas(self, errors: dict[str, str]) -> None:
        is_needed = self._has_gas_settings
        self.gas.setVisible(is_needed)
        if is_needed:
            self.gas.set_placeholders(gas.placeholders(self.sheet_form))
            self.gas.show_errors(errors)

    def focus_field(self, name: str) -> bool:
        """Give the focus to the named field, and return True. Return False if there is no such field here."""
        view = {**self.site.form.views, **self.views}.get(name)
        if view is None:
            return False
        if name not in _STYLES:
            self._set_unfolded(True)
            self.display()
        view.take_focus()
        return True
