"""Holding stored JSON to the shape in which Innage writes it."""

from collections.abc import Iterator
from contextlib import contextmanager
from json import JSONDecodeError
from typing import Any

from innage.engine.errors import InnageError

Record = dict[str, Any]


@contextmanager
def parsing(what: str) -> Iterator[None]:
    """Turns any fault in the shape of stored JSON into a refusal."""
    try:
        yield
    except InnageError as error:
        raise InnageError(f"{what} cannot be used: {error}") from None
    except (JSONDecodeError, UnicodeDecodeError) as error:
        raise InnageError(f"{what} is damaged: it is not JSON in UTF-8 ({error}).") from None
    except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError):
        raise InnageError(f"{what} is damaged: an entry is missing, or is not as Innage writes it.") from None


def check_format(record: Record, name: str, newest: int) -> None:
    if record["format"] != name or type(record["version"]) is not int or record["version"] < 1:
        raise ValueError(name)
    if record["version"] > newest:
        raise InnageError(f"it has format {record['version']}, from a newer Innage. Upgrade to open it.")


def texts(stored: Any) -> dict[str, str]:
    if not all(isinstance(text, str) for text in stored.values()):
        raise TypeError(stored)
    return {name: text.encode(errors="replace").decode() for name, text in stored.items()}
