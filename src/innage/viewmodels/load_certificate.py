"""Putting a certificate's inputs back into the tabs."""

from dataclasses import replace

from innage import calculators
from innage.certificates.certificate import PROTEST, PROTEST_KEYS, job_details
from innage.engine.errors import InnageError
from innage.logs.certified import LOG
from innage.storage import certified_logs, records, ship_library, validation
from innage.viewmodels.session import Session


def replaces_cargo_job(record: validation.Record) -> bool:
    return any(stored["calculator"] == "cargo" for stored in record["calculations"])


def load_certificate(session: Session, record: validation.Record) -> str:
    """Put each of a certificate's calculations back into its tab, and return the last one's calculator name.

    This ends any correction, and adds the certificate's user-defined products to the user's own. A cargo calculation
    replaces the open job without asking. A log's rows open as a new log, and the present log is kept. Raise if a
    calculator, such as that for one gauge, has no tab.
    """
    if any(stored["calculator"] in calculators.GAUGING for stored in record["calculations"]):
        raise InnageError("A certificate of one gauge or one wedge has no tab. Work it again on the command line.")
    session.correct("")
    with validation.parsing("The certificate"):
        details = job_details(record)
        if record.get("document") == PROTEST:  # The letter's addressee and wording are not details of the job.
            details = {key: text for key, text in details.items() if key not in PROTEST_KEYS}
        for stored in record["calculations"]:
            name = stored["calculator"]
            context = records.context_from(stored)
            if name == LOG:
                name = certified_logs.calculator_of(stored).name
                session.log(name).open_as_new(certified_logs.entries_from(stored), context)
                continue
            new_names = session.adopt(context)
            inputs = {key: new_names.get(text, text) for key, text in validation.texts(stored["inputs"]).items()}
            if name == "cargo":
                job = records.job_from(stored).with_products_renamed(new_names)
                job = replace(job, details=details).with_ship(ship_library.full_tables(job.ship))
                session.cargo().replace(job, context.mark)
            else:
                if name in calculators.NAMES:
                    session.log(name).stop_editing()
                session.model(name).replace(inputs, context.mark)
    return str(name)
