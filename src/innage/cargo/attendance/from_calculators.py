"""Making a job from the inputs of the VEF or the voyage calculator, as a certificate or an older session has them.

The job's figures have the same decimal mark as the inputs.
"""

from dataclasses import replace

from innage.calculators import vef, voyage
from innage.cargo.attendance import structure
from innage.cargo.document import JobDocument, LoadPortFigure
from innage.cargo.kinds import Operation
from innage.worksheet.fields import Choice, Texts
from innage.worksheet.unit_names import unit_in


def job_from_vef(inputs: Texts) -> JobDocument:
    """Return a job with no readings, whose list of voyages gives the same VEF as the inputs."""
    history = {field.name: inputs[field.name] for field in vef.CALCULATOR.fields if inputs.get(field.name)}
    operation = vef.OPERATIONS.key(history.get("operation", ""))
    job = structure.new_job(Operation(operation) if operation else None, {})
    details = {"vessel": history["ship"]} if "ship" in history else {}
    return replace(job, vef_history=history, details=details)


def job_from_voyage(inputs: Texts) -> JobDocument:
    """Return a discharge with no readings, in whose voyage analysis every figure is typed as in the inputs."""
    assert isinstance(voyage.BASIS.kind, Choice)
    typed = {field.name: inputs.get(field.name, "") for field in voyage.FIGURES}
    units = (unit for text in typed.values() if (unit := unit_in(text)))
    total = voyage.BASIS.kind.key(inputs.get("basis", "")) or ""
    entry = LoadPortFigure("", total, vef=inputs.get("vef", ""), unit=next(units, "m3"), **typed)
    settings = {name: inputs[name] for name in ("tolerance", "ton_places") if inputs.get(name)}
    return replace(structure.new_job(Operation.DISCHARGE, {}), settings=settings, load_port=(entry,))
