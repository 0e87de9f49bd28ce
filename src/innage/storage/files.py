"""Writing a file whole or not at all."""

import errno
import json
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TypeVar

from innage.engine.errors import InnageError
from innage.storage import paths

T = TypeVar("T")
_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5)  # seconds


def retry_if_locked(attempt: Callable[[], T]) -> T:
    """Tries again for a while: on Windows, a virus scanner holds a file for a moment after each change."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            return attempt()
        time.sleep(pause)
    return attempt()


def open_binary(path: Path) -> BinaryIO:
    return retry_if_locked(lambda: path.open("rb"))


@contextmanager
def explain_errors(action: str, path: Path) -> Iterator[None]:
    """Turns the system's refusal into one that says what to do."""
    try:
        yield
    except OSError as error:
        reason = error.strerror or str(error)
        if error.errno == errno.ENOSPC:
            reason = "the disk is full"
        elif isinstance(error, PermissionError):
            reason = "it is open in another program, or access to it is denied"
        raise InnageError(f"Cannot {action} {path}: {reason}.") from error


def exists(path: Path) -> bool:
    """Return whether the file exists, and raise if that is not known.

    From Python 3.14, `Path.exists` and `Path.is_file` return False for a file that cannot be reached.
    """
    with explain_errors("read", path):
        try:
            retry_if_locked(path.stat)
        except (FileNotFoundError, NotADirectoryError):
            return False
    return True


def has_content(path: Path) -> bool:
    """Return whether the file exists and is not empty."""
    with explain_errors("read", path):
        return exists(path) and path.stat().st_size > 0


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` only if the block finishes."""
    refuse_same(paths.register(), path)
    refuse_same(paths.library(), path)
    scratch = path.parent / f".innage-{os.urandom(6).hex()}.tmp"
    try:
        with explain_errors("write", path):
            scratch.touch()
            yield scratch
            with retry_if_locked(lambda: scratch.open("rb+")) as written:
                os.fsync(written.fileno())
            retry_if_locked(lambda: scratch.replace(path))
    finally:
        with suppress(OSError):
            scratch.unlink()


def write(path: Path, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)


def json_bytes(record: object) -> bytes:
    return json.dumps(record, indent=1, ensure_ascii=False).encode(errors="replace") + b"\n"


def write_json(path: Path, record: object) -> None:
    write(path, json_bytes(record))


def read(path: Path, most_mb: int) -> bytes:
    with explain_errors("read", path), open_binary(path) as file:
        data = file.read(most_mb * 2**20 + 1) if path.stat().st_size <= most_mb * 2**20 else None
    if data is None or len(data) > most_mb * 2**20:
        raise InnageError(f"{path.name} is larger than the limit of {most_mb} MB.")
    return data


def refuse_same(source: Path, output: Path) -> None:
    with suppress(OSError):
        if output.samefile(source):
            raise InnageError(f"The output must not replace {source.name}: choose another name.")
