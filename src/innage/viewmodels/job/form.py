"""A form whose fields are a part of the open job."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import Signal

from innage.cargo.document import JobDocument
from innage.viewmodels.form import FormModel
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.fields import Field, ParseContext, Texts
from innage.worksheet.worksheet import read_fields

Reader = Callable[[JobDocument], Texts]
Writer = Callable[[JobDocument, Texts], JobDocument]


class JobForm(FormModel):
    """A form that shows some of the job's texts, and puts every change straight into the job.

    `read` returns the texts from a job, and may return others too. `write` returns a job with those texts replaced.
    Only the texts that the user has edited differ from what `read` returned.
    """

    finished = Signal()  # The user has left a field that they typed in, so its error can now be shown.

    def __init__(self, cargo: CargoModel, fields: Sequence[Field], read: Reader, write: Writer) -> None:
        super().__init__(fields, cargo.context)
        self.cargo = cargo
        self._read = read
        self._write = write
        self._shown: tuple[Texts, ParseContext] | None = None  # The form and the job last agreed on this.
        self._last_inputs: Texts = {}
        self._typing = ""
        self._unfinished = ""
        self._is_loading = False
        self.edited.connect(self._store)
        cargo.calculated.connect(self.refresh)
        cargo.part_shown.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        """Fill the form from the job, unless it shows the job's texts already."""
        texts = self._read(self.cargo.document)
        if (texts, self.cargo.context) == self._shown:
            return
        self._shown = (texts, self.cargo.context)
        self.context = self.cargo.context
        self._is_loading = True
        try:
            self.load(texts, self.context.mark)
        finally:
            self._is_loading = False
        self._last_inputs = self.inputs()

    def reload(self) -> None:
        """Fill the form from the job, because it is now about another parcel or site."""
        self._shown = None
        self.refresh()

    def errors(self) -> dict[str, str]:
        """Return the reason for each typed value that cannot be read, except for the one that is being typed."""
        values = read_fields(self.fields.values(), self.inputs(), self.context, [])
        unreadable = values.errors.keys() - values.missing - {self._unfinished}
        return {name: values.errors[name] for name in unreadable}

    def type(self, name: str, text: str) -> None:
        self._typing = name
        self._unfinished = name
        try:
            super().type(name, text)
        finally:
            self._typing = ""

    def finish_typing(self, name: str) -> None:
        super().finish_typing(name)
        self.cargo.commit()
        if self._unfinished:
            self._unfinished = ""
            self.finished.emit()

    def _store(self) -> None:
        if self._is_loading:
            return
        inputs = self.inputs()
        changed = {name for name in self.fields if inputs.get(name) != self._last_inputs.get(name)}
        self._last_inputs = inputs
        if not changed:
            return
        texts = {name: text for name, text in self._read(self.cargo.document).items() if name not in changed}
        texts |= {name: text for name, text in inputs.items() if name in changed}
        document = self._write(self.cargo.document, texts)
        self._shown = (self._read(document), self.context)
        if self._typing:
            self.cargo.type(document, (self, self._typing))
        else:
            self.cargo.edit(document)


def settings_form(cargo: CargoModel, fields: Sequence[Field]) -> JobForm:
    """Return a form for some of the job's own settings."""
    return JobForm(cargo, fields, lambda job: job.settings, lambda job, texts: replace(job, settings=texts))
