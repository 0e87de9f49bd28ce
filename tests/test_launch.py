import sys

import pytest

from innage import launch
from innage.certificates import qt
from innage.engine.errors import InnageError


@pytest.mark.parametrize("error", [InnageError("Qt lacks a library"), RuntimeError("Qt lacks a library")])
def test_a_windowed_start_that_fails_says_so_and_logs_it(monkeypatch, home, error):
    def fail(**_):
        raise error

    shown = []
    monkeypatch.setattr(qt, "application", fail)
    monkeypatch.setattr(launch, "_message_box", shown.append)
    monkeypatch.setattr(sys, "stderr", None)  # as in a program without a console
    assert launch.window([]) in (2, 3)
    assert "Qt lacks a library" in shown[0] and "Qt lacks a library" in (home / "errors.log").read_text()
