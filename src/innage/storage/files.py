"""Reading and writing files, with clear errors. A file is written completely or not at all."""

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
_RETRY_SECONDS = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5)


def retry_if_locked(attempt: Callable[[], T]) -> T:
    """Call a function and return its result, trying again for a short time if access is denied.

    On Windows, a virus scanner locks a file for a moment after each change.
    """
    for pause in _RETRY_SECONDS:
        with suppress(PermissionError):
            return attempt()
        time.sleep(pause)
    return attempt()


def open_binary(path: Path) -> BinaryIO:
    return retry_if_locked(lambda: path.open("rb"))


@contextmanager
def explain_errors(action: str, path: Path) -> Iterator[None]:
    """Turn an OSError into an InnageError that names the action, the file and the reason."""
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
    """Yield the path of a temporary file, which replaces `path` only if the `with` block ends without an error.

    Raise if `path` is the existing register, ship library or file of logs, or if it cannot be written.
    """
    refuse_same(paths.register(), path)
    refuse_same(paths.library(), path)
    refuse_same(paths.logs(), path)
    temporary = path.parent / f".innage-{os.urandom(6).hex()}.tmp"
    try:
        with explain_errors("write", path):
            temporary.touch()
            yield temporary
            with retry_if_locked(lambda: temporary.open("rb+")) as written:
                os.fsync(written.fileno())
            retry_if_locked(lambda: temporary.replace(path))
    finally:
        with suppress(OSError):
            temporary.unlink()


def name_for_damaged(path: Path) -> Path:
    """Return a new path in the same folder, under which a damaged file can be kept."""
    return path.with_suffix(f".damaged-{os.urandom(3).hex()}")


def write(path: Path, data: bytes) -> None:
    with replacing(path) as temporary:
        temporary.write_bytes(data)


def json_bytes(record: object) -> bytes:
    return json.dumps(record, indent=1, ensure_ascii=False).encode(errors="replace") + b"\n"


def write_json(path: Path, record: object) -> None:
    write(path, json_bytes(record))


def read(path: Path, max_mb: int) -> bytes:
    """Return a file's content, or raise if it is larger than `max_mb` megabytes."""
    max_bytes = max_mb * 2**20
    with explain_errors("read", path), open_binary(path) as file:
        if path.stat().st_size <= max_bytes:
            data = file.read(max_bytes + 1)  # a pipe or a growing file can hold more than its size says
            if len(data) <= max_bytes:
                return data
    raise InnageError(f"{path.name} is larger than the limit of {max_mb} MB.")


def refuse_same(source: Path, output: Path) -> None:
    """Raise if writing the output would replace the source."""
    with suppress(OSError):
        if output.samefile(source):
            raise InnageError(f"The output must not replace {source.name}: choose another name.")
