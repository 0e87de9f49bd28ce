"""A small versioned JSON file in the data folder, which never stops the program and never loses data."""

import json
import os
from typing import Any, TypeVar

from innage.engine.errors import InnageError
from innage.storage import files, paths

VERSION = 1
T = TypeVar("T")


class Store:
    """A damaged file is set aside when next written. One that could not be read, or is from a newer Innage, is not."""

    def __init__(self, name: str) -> None:
        self.path = paths.home() / f"{name}.json"
        self.problem = ""
        self._damaged = False
        self.unread = False  # its owner has seen only defaults, and must not save them over what is there
        try:
            self._values = self._load()
        except InnageError as error:
            self._values, self.problem, self.unread = {}, str(error), True

    def required(self) -> "Store":
        """Return this store, or raise if it could not be read, so that it does not look empty."""
        if self.unread:
            raise InnageError(self.problem)
        return self

    def get(self, key: str, default: T) -> T:
        value = self._values.get(key)
        return value if isinstance(value, type(default)) else default

    def record(self, key: str) -> dict[str, Any]:
        value = self._values.get(key)
        return value if isinstance(value, dict) else {}

    def texts(self, key: str) -> dict[str, str]:
        return {name: text for name, text in self.record(key).items() if isinstance(text, str)}

    def update(self, **changes: object) -> None:
        """Takes effect even if it cannot be saved, which raises. What another copy saved is kept."""
        self._values |= changes
        self.required()
        self._values |= self._load() | changes
        with files.explain_errors("write", self.path):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if self._damaged:
                self.path.rename(self.path.with_suffix(f".damaged-{os.urandom(3).hex()}"))
        files.write_json(self.path, {**self._values, "version": VERSION})

    def _load(self) -> dict[str, Any]:
        self._damaged = False
        with files.explain_errors("read", self.path):
            try:
                with files.open_binary(self.path) as file:
                    values = dict(json.loads(file.read()))
                newer = values["version"] > VERSION
            except (FileNotFoundError, NotADirectoryError):
                return {}
            except (KeyError, RecursionError, TypeError, ValueError):
                self._damaged, self.problem = True, f"{self.path} is damaged. It is kept, and defaults are used."
                return {}
        if newer:
            raise InnageError(f"{self.path} is from a newer Innage, and is left as it is.")
        return values
