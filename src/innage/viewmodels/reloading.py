"""Putting a certificate's inputs back into the tabs."""

from innage.certificates.certificate import job_details
from innage.storage import records, shapes
from innage.survey.job import renaming_products
from innage.viewmodels.session import Session


def load_certificate(session: Session, record: shapes.Record) -> str:
    """Puts each of its calculations back into its tab, and returns the last one's name."""

    session.correct("")
    with shapes.reading("The certificate"):
        details = job_details(record)
        for stored in record["calculations"]:
            context, name = records.context_from(stored), stored["calculator"]
            renamed = session.adopt(context)
            inputs = {key: renamed.get(text, text) for key, text in shapes.texts(stored["inputs"]).items()}
            if name == "cargo":
                job = renaming_products(records.job_from(stored), renamed)
                session.cargo().replace(job._replace(details=details), context.mark)
            else:
                session.model(name).replace(inputs, context.mark)
    return str(name)
