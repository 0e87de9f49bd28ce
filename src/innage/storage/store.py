"""A small versioned JSON file in the data folder, which never stops the program and never loses data."""

import json
import os
from typing import Any, TypeVar

from innage.engine.errors import InnageError
from innage.storage import files, places

VERSION = 1
T = TypeVar("T")


class Store:
    """A damaged file is set aside when next written; one from a newer Innage is left as it is."""

    def __init__(self, name: str) -> None:
        self.path = places.home() / f"{name}.json"
        self.problem = ""
        self._damaged = self._frozen = False
        self._values = self._load()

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
        self._values |= self._load() | changes
        if self._frozen:
            raise InnageError(self.problem)
        with files.explained("write", self.path):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if self._damaged:
                self.path.rename(self.path.with_suffix(f".damaged-{os.urandom(3).hex()}"))
        files.write_json(self.path, {**self._values, "version": VERSION})

    def _load(self) -> dict[str, Any]:
        self._damaged = self._frozen = False
        try:
            values = dict(json.loads(self.path.read_bytes()))
            if values["version"] <= VERSION:
                return values
            self._frozen, self.problem = True, f"{self.path} is from a newer Innage, and is left as it is."
        except (FileNotFoundError, NotADirectoryError):
            pass
        except OSError as error:
            self._frozen, self.problem = True, f"Cannot read {self.path}: {error.strerror}."
        except (KeyError, RecursionError, TypeError, ValueError):
            self._damaged, self.problem = True, f"{self.path} is damaged. It is kept, and defaults are used."
        return {}
