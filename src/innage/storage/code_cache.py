"""Importing PySide quickly.

PySide keeps its helper modules as source inside its library, and compiles them at every import. Caching
that bytecode, and leaving out what only PySide's own tools use, shortens the window's start.
"""

import builtins
import marshal
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from innage.engine.errors import InnageError
from innage.storage import files, places


@contextmanager
def caching_pyside() -> Iterator[None]:
    """Code is reused only for source with the same checksum. A damaged or unwritable cache is ignored."""
    path, real = places.cache() / f"pyside.{sys.implementation.cache_tag}.cache", builtins.compile
    kept: dict[tuple[str, int], Any] = {}
    used: dict[tuple[str, int], Any] = {}
    with suppress(OSError, zlib.error):
        kept = marshal.loads(zlib.decompress(path.read_bytes()))  # zlib checks its checksum

    def compile_once(source: Any, name: Any, *more: Any, **named: Any) -> Any:
        if not str(name).startswith(("shibokensupport", "signature_bootstrap")):
            return real(source, name, *more, **named)
        if name.endswith("/pyi_generator.py"):  # it writes PySide's type stubs, and is slow to load
            source = b""
        key = name, zlib.crc32(source if isinstance(source, bytes) else source.encode())
        used[key] = kept.get(key) or real(source, name, *more, **named)
        return used[key]

    plain_import = builtins.__import__
    builtins.compile = compile_once  # type: ignore[assignment]
    try:
        yield
    finally:
        builtins.compile = real
        # PySide's own __import__ reads the source of every module, for a `from __feature__` that Innage never uses.
        builtins.__import__ = plain_import
    if used.keys() - kept.keys():
        with suppress(InnageError, OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            files.write(path, zlib.compress(marshal.dumps(used), 0))
