"""Putting a certificate's inputs back into the tabs."""

from dataclasses import replace

from innage import calculators
from innage.certificates.certificate import PROTEST, PROTEST_KEYS, job_details
from innage.engine.errors import InnageError
from innage.storage import records, ship_library, validation
from innage.viewmodels.session import Session


def load_certificate(session: Session, record: validation.Record) -> str:
    """Puts each of its calculations back into its tab, and returns the last one's name."""
    if any(stored["calculator"] in calculators.GAUGING for stored in record["calculations"]):
        raise InnageError("A certificate of one gauge or one wedge has no tab. Work it again on the command line.")
    session.correct("")
    is_protest = record.get("document") == PROTEST
    with validation.parsing("The certificate"):
        details = {key: text for key, text in job_details(record).items() if key not in PROTEST_KEYS or not is_protest}
        for stored in record["calculations"]:
            context, name = records.context_from(stored), stored["calculator"]
            renamed = session.adopt(context)
            inputs = {key: renamed.get(text, text) for key, text in validation.texts(stored["inputs"]).items()}
            if name == "cargo":
                job = records.job_from(stored).with_products_renamed(renamed)
                session.cargo().replace(
                    replace(job, details=details).with_ship(ship_library.full_tables(job.ship)), context.mark
                )
            else:
                session.model(name).replace(inputs, context.mark)
    return str(name)
