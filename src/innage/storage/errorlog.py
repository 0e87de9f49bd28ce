"""Writing unexpected errors to errors.log in the data folder, and making the message that tells the user."""

import datetime
import traceback

from innage import __version__
from innage.storage import paths


def report(error: BaseException) -> str:
    """Write the traceback to the log, and return a message for the user."""
    path = paths.home() / "errors.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"\n{datetime.datetime.now():%Y-%m-%d %H:%M:%S} Innage {__version__}\n")
            traceback.print_exception(error, file=log)
        where = f"The details are in {path}."
    except OSError:
        where = f"The details could not be written to {path}."
    return f"Innage had an unexpected error ({type(error).__name__}: {error}). {where}"
