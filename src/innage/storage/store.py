"""Reading and saving the small JSON files in the data folder, such as the settings and the user's products."""

import json
from typing import Any, TypeVar

from innage.engine.errors import InnageError
from innage.storage import files, paths

VERSION = 1
T = TypeVar("T")


class Store:
    """A small JSON file with a version number. A bad file neither stops the program nor loses data.

    If the file cannot be used, the store is empty and `problem` says why. A damaged file is renamed when the store is
    next saved. A file that could not be opened, or that is from a newer Innage, is never written.
    """

    def __init__(self, name: str, version: int = VERSION) -> None:
        self._version = version
        self.path = paths.home() / f"{name}.json"
        self.problem = ""
        self._damaged = False
        self.unread = False  # if true, the caller has seen only defaults, and must not save them over the file
        try:
            self._values = self._load()
        except InnageError as error:
            self._values = {}
            self.problem = str(error)
            self.unread = True

    def required(self) -> "Store":
        """Return this store, or raise if its file could not be opened or is from a newer Innage.

        A missing or damaged file does not raise: the store is then empty.
        """
        if self.unread:
            raise InnageError(self.problem)
        return self

    def get(self, key: str, default: T) -> T:
        """Return a value, or the default if the value is missing or is not of the default's type."""
        value = self._values.get(key)
        return value if isinstance(value, type(default)) else default

    def record(self, key: str) -> dict[str, Any]:
        """Return the JSON object under a key, or an empty one."""
        value = self._values.get(key)
        return value if isinstance(value, dict) else {}

    def texts(self, key: str) -> dict[str, str]:
        """Return the entries of the JSON object under a key whose values are text."""
        return {name: text for name, text in self.record(key).items() if isinstance(text, str)}

    def update(self, **changes: object) -> None:
        """Change some values and save the file, keeping what another running copy of Innage has saved.

        If the file cannot be saved, this raises, but the changes still take effect in this store.
        """
        self._values |= changes
        self.required()
        self._values |= self._load() | changes
        with files.explain_errors("write", self.path):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if self._damaged:
                self.path.rename(files.name_for_damaged(self.path))
        files.write_json(self.path, {**self._values, "version": self._version})

    def _load(self) -> dict[str, Any]:
        self._damaged = False
        with files.explain_errors("read", self.path):
            try:
                with files.open_binary(self.path) as file:
                    values = dict(json.loads(file.read()))
                is_newer = values["version"] > self._version
            except (FileNotFoundError, NotADirectoryError):
                return {}
            except (KeyError, RecursionError, TypeError, ValueError):
                self._damaged = True
                self.problem = f"{self.path} is damaged. It is kept, and defaults are used."
                return {}
        if is_newer:
            raise InnageError(f"{self.path} is from a newer Innage, and is left as it is.")
        return values
