"""The view-model of a tab with one or more calculators."""

from PySide6.QtCore import QObject, Signal

from innage.viewmodels import use_in
from innage.viewmodels.form import CalculatorModel
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.session import Session
from innage.viewmodels.tabs import Preset, TabSpec
from innage.worksheet import render


class CalculatorTabModel(QObject):
    """What a tab's calculators share: the message under them, and the commands that act on all of them."""

    changed = Signal()

    def __init__(self, session: Session, spec: TabSpec) -> None:
        super().__init__()
        self._session = session
        self.spec = spec
        self.forms = [session.model(panel.calculator) for panel in spec.panels]
        for form in self.forms:
            form.calculated.connect(self.changed)

    @property
    def notice(self) -> Notice:
        """The errors or warnings of the calculators that have input, or of the first calculator if none has any."""
        forms = [form for form in self.forms if form.started] or self.forms[:1]
        text = " ".join(form.notice() for form in forms).strip()
        if any(form.has_invalid_input for form in forms):
            return Notice(text, Severity.ERROR)
        if any(form.calculation.warnings and not form.calculation.errors for form in forms):
            return Notice(text, Severity.WARNING)
        return Notice(text)

    @property
    def is_ready(self) -> bool:
        """Whether there are results to copy, to use in another tab or to certify."""
        return bool(self._complete_forms())

    @property
    def certifiable(self) -> list[str]:
        """The names of the calculators whose results can go on a certificate."""
        return [form.calculator.name for form in self._complete_forms()]

    @property
    def example_source(self) -> str:
        return "; ".join(dict.fromkeys(form.calculator.example_source for form in self.forms))

    @property
    def shows_products_button(self) -> bool:
        button = self.spec.products_button
        if button is None:
            return False
        return not button.shown_with or self.forms[0].shown(button.shown_with)

    def _complete_forms(self) -> list[CalculatorModel]:
        return [form for form in self.forms if not form.calculation.errors]

    def clipboard_text(self) -> str:
        return "\n\n".join(render.clipboard_text(form.calculation) for form in self._complete_forms())

    def offers(self) -> list[use_in.Offer]:
        """Return the entries of the "Use in" menu."""
        return [offer for form in self.forms for offer in use_in.menu_entries(form.calculation)]

    def use(self, offer: use_in.Offer) -> None:
        """Put the offer's figures into the inputs of the calculator that it names, and show that calculator."""
        self._session.model(offer.calculator).replace(offer.inputs, self._session.context.mark, keep_others=True)
        self._session.page_requested.emit(offer.calculator)

    def apply_preset(self, preset: Preset) -> None:
        self.forms[0].load(preset.inputs, keep_others=True)

    def load_example(self) -> None:
        for form in self.forms:
            form.replace(form.calculator.example)

    def clear(self) -> None:
        for form in self.forms:
            form.replace({})

    def undo(self) -> None:
        for form in self.forms:
            form.undo()
