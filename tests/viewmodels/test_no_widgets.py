"""import-linter sees PySide6 as one package, so it cannot tell QtCore from the modules that need a screen."""

import ast

from support import ROOT


def imported_names(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_view_models_use_only_qtcore():
    names = [name for path in (ROOT / "src/innage/viewmodels").rglob("*.py") for name in imported_names(path)]
    qt_modules = {".".join(name.split(".")[:2]) for name in names if name.startswith("PySide6")}
    assert qt_modules == {"PySide6.QtCore"}
