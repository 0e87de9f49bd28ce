"""Turning the VEF and voyage forms in a session of 1.1.0 into jobs. That release kept both apart from its job."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from innage.calculators import vef, voyage
from innage.cargo.attendance import structure
from innage.cargo.document import JobDocument, LoadPortFigure
from innage.cargo.kinds import Operation
from innage.storage import job_folder, jobs, validation
from innage.storage.store import Store
from innage.worksheet.fields import ParseContext, Texts, with_unit

_DONE = "forms_saved_as_jobs"  # This lists the forms that have been saved. They stay in the session for 1.1.0.


class _Form(NamedTuple):
    texts: Texts  # These are the fields that are filled in.
    units: Texts
    mark: str


def save_as_jobs(session: Store, settings: Texts) -> Iterator[str]:
    """Save each form that holds figures as a job with these settings, unless that was done before.

    Yield a sentence for each, which tells the user where it is.
    """
    for key, title, make_job in (("vef", "VEF", _vef_job), ("voyage", "Voyage analysis", _voyage_job)):
        done = session.get(_DONE, list[object]())
        form = _read(session, key)
        if key not in done and (job := make_job(form, settings)):
            path = job_folder.add(f"{title} from an earlier Innage", jobs.to_bytes(job, ParseContext(form.mark)))
            session.update(**{_DONE: [*done, key]})
            yield f'"{path.stem}" is now a job, under File > Recent jobs.'


def _read(session: Store, key: str) -> _Form:
    def texts_in(stored: object) -> Texts:
        entries = stored.items() if isinstance(stored, dict) else ()
        return {name: validation.valid_text(text) for name, text in entries if isinstance(text, str) and text.strip()}

    state = session.record(key)
    return _Form(texts_in(state.get("texts")), texts_in(state.get("units")), "," if state.get("mark") == "," else ".")


def _vef_job(form: _Form, settings: Texts) -> JobDocument | None:
    if not form.texts.get("voyages", "").strip("|\n "):
        return None
    is_discharge = vef.OPERATIONS.key(form.texts.get("operation", "")) == Operation.DISCHARGE
    job = structure.new_job(Operation.DISCHARGE if is_discharge else Operation.LOAD, settings)
    return replace(job, vef_history=form.texts)


def _voyage_job(form: _Form, settings: Texts) -> JobDocument | None:
    typed = [field.name for field in voyage.FIGURES if field.name in form.texts]
    if not typed:
        return None
    entry = LoadPortFigure(
        parcel="",
        total=form.texts.get("basis", ""),
        vef=form.texts.get("vef", ""),
        unit=form.units.get("bill_of_lading", ""),
        **{name: with_unit(form.texts[name], form.units.get(name, "")) for name in typed},
    )
    contract = {name: form.texts[name] for name in ("tolerance", "ton_places") if name in form.texts}
    return replace(structure.new_job(Operation.DISCHARGE, {**settings, **contract}), load_port=(entry,))
