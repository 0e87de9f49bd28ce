"""Checks that stored JSON has the structure that Innage writes."""

from collections.abc import Iterator
from contextlib import contextmanager
from json import JSONDecodeError
from typing import Any

from innage.engine.errors import InnageError

Record = dict[str, Any]


@contextmanager
def parsing(what: str) -> Iterator[None]:
    """Turn any error from reading malformed JSON into an InnageError whose message starts with `what`."""
    try:
        yield
    except InnageError as error:
        raise InnageError(f"{what} cannot be used: {error}") from None
    except (JSONDecodeError, UnicodeDecodeError) as error:
        raise InnageError(f"{what} is damaged: it is not JSON in UTF-8 ({error}).") from None
    except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError):
        raise InnageError(f"{what} is damaged: an entry is missing, or is not as Innage writes it.") from None


def check_format(record: Record, name: str, newest: int) -> None:
    """Raise unless the record has the named format, in a version from 1 to `newest`. Call it within `parsing`."""
    if record["format"] != name or type(record["version"]) is not int or record["version"] < 1:
        raise ValueError(name)
    if record["version"] > newest:
        raise InnageError(f"it has format {record['version']}, from a newer Innage. Upgrade to open it.")


def valid_text(stored: object) -> str:
    """Return a stored string with "?" for each character that UTF-8 cannot encode. Raise TypeError for another type."""
    if not isinstance(stored, str):
        raise TypeError(stored)
    return stored.encode(errors="replace").decode()


def texts(stored: Any) -> dict[str, str]:
    """Return a stored JSON object whose values must all be strings, each cleaned by `valid_text`."""
    return {name: valid_text(text) for name, text in stored.items()}
