"""Asking what was meant when a unit or the base of the cargo job changes under typed figures."""

from collections.abc import Mapping
from functools import partial

from innage.cargo.settings import SITE_FIELDS
from innage.ui.dialogs import prompts
from innage.ui.widgets.field import FieldView
from innage.viewmodels.cargo import unit_change
from innage.viewmodels.cargo.unit_change import GUARDED_SETTINGS, SettingChange, TypedFigures
from innage.viewmodels.job.model import CargoModel

_SITE_SETTINGS = {field.name for field in SITE_FIELDS}


def guard_units(cargo: CargoModel, views: Mapping[str, FieldView]) -> None:
    """Make each of the `views` that shows a unit or the base ask before it changes the meaning of a figure.

    A site's setting is that of the site whose part is shown.
    """
    for name in views.keys() & GUARDED_SETTINGS:
        views[name].choose = partial(_choose, cargo, views[name], name)


def _choose(cargo: CargoModel, view: FieldView, name: str, value: str) -> None:
    cargo.commit()
    change = SettingChange(name, value, cargo.part.site if name in _SITE_SETTINGS else "")
    question = unit_change.question(cargo.document, change)
    answer = prompts.ask(view, question.text, question.captions) if question else TypedFigures.RELABEL
    if answer is None:
        view.reload()
    else:
        cargo.edit(unit_change.changed(cargo.document, change, answer))
