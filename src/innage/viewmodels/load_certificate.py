"""Putting a certificate's inputs back into the tabs."""

from innage import calculators
from innage.certificates import job_paper
from innage.engine.errors import InnageError
from innage.logs.certified import LOG
from innage.storage import certified_logs, records, validation
from innage.viewmodels.cargo.papers import part_of
from innage.viewmodels.session import Session


def replaces_cargo_job(record: validation.Record) -> bool:
    return job_paper.is_of_a_job(record) and "papers" not in record


def load_certificate(session: Session, record: validation.Record) -> str:
    """Put each of a certificate's calculations back into its tab, and return the name of the last one's page.

    This ends any correction, and adds the certificate's user-defined products to the user's own. A job's paper, a
    cargo, a VEF or a voyage becomes a new job, which takes the place of the open one. A log's rows open as a new log,
    and the present log is kept. Raise if a calculator, such as that for one gauge, has no tab.
    """
    if any(stored["calculator"] in calculators.GAUGING for stored in record["calculations"]):
        raise InnageError(
            "The window cannot load a certificate of one gauge or one wedge. Calculate it again on the command line."
        )
    if "papers" in record:
        raise InnageError("An inspection report has no inputs of its own. Open its job, or use one of its papers.")
    session.correct("")
    page = "cargo"
    with validation.parsing("The certificate"):
        for stored in record["calculations"]:
            if stored["calculator"] not in job_paper.JOB_CALCULATORS:
                page = _load_calculation(session, stored)
    if not replaces_cargo_job(record):
        return page
    _load_job(session, record)
    return "cargo"


def _load_calculation(session: Session, stored: validation.Record) -> str:
    context = records.context_from(stored)
    if stored["calculator"] == LOG:
        name = certified_logs.calculator_of(stored).name
        session.log(name).open_as_new(certified_logs.entries_from(stored), context)
        return name
    name = str(stored["calculator"])
    new_names = session.adopt(context)
    inputs = {key: new_names.get(text, text) for key, text in validation.texts(stored["inputs"]).items()}
    if name in calculators.NAMES:
        session.log(name).stop_editing()
    session.model(name).replace(inputs, context.mark)
    return name


def _load_job(session: Session, record: validation.Record) -> None:
    job, context, key = job_paper.job_from(record)
    session.cargo().replace(job.with_products_renamed(session.adopt(context)), context.mark, part_of(key))
