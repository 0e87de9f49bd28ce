"""A trial that installs an earlier release, saves data with it, and installs this release over it."""

import json
import shutil
import time
from functools import partial
from pathlib import Path, PureWindowsPath

from installer_trial import expect, switch_to
from machines import Windows, wait_for

from innage import __version__


def run(windows: Windows, earlier: Path, setup: Path) -> None:
    local_data = windows.folder("LOCALAPPDATA")
    program = local_data / "Programs/Innage"
    data = local_data / "Innage"
    cli = partial(windows.run, program / "innage-cli.exe")
    example = program / "_internal/innage/resources/examples/loading.csv"

    windows.run(earlier, "/S")
    expect("an earlier release is installed", __version__ not in cli("--version"))
    cli("product", "add", "Cut", "--degree", "1", *(f"--point={t}C={900 - t}kg/m3" for t in (10, 20, 30)))
    output = cli("cargo", example, "--commodity=crude", "--issue", "--pdf=old.pdf", "--output=old.innage", "--json")
    before = json.loads(output.splitlines()[0])
    left_open = _tanks_after_typing(windows, program, data, "<ctrl+6>", "<ctrl+l>")

    windows.run(setup, "/S")
    expect("this release replaces it", __version__ in cli("--version"))
    number = before["certificate"]
    cli("register", "export", number, "again.pdf")
    expect(
        "the register gives the same bytes",
        (windows.work / "again.pdf").read_bytes() == (windows.work / "old.pdf").read_bytes(),
    )
    expect("the earlier certificate rechecks", "it is current" in cli("check", "old.pdf"))
    after = json.loads(cli("cargo", "old.innage", "--issue", f"--corrects={number}", "--reason=Trial", "--json"))
    expect(
        "the earlier job gives the same totals",
        all(after["results"][key] == result for key, result in before["results"].items()),
    )
    expect("the numbers go on", after["certificate"] == f"{number[:-1]}2")
    expect("the own product is there", "Cut" in cli("product", "list"))
    expect(
        "the job that was left open is there",
        left_open and _tanks_after_typing(windows, program, data, "<ctrl+6>") == left_open,
    )

    windows.run(program / "Uninstall.exe", "/S")
    wait_for("the program to go", lambda: not program.exists())
    shutil.rmtree(data)


def _tanks_after_typing(windows: Windows, program: Path, data: Path, *strokes: str) -> object:
    """Open the window, type the strokes and close it. Return the tanks of the job that was left open."""
    with windows.start(program / "Innage.exe") as window:
        try:
            switch_to(windows, "Innage")
            windows.type(*strokes)
            time.sleep(2)
            windows.screenshot(windows.work / "upgrade.png")
            windows.type("<ctrl+q>")
            expect("the window closes cleanly", window.wait(60) == 0 and not (data / "errors.log").exists())
        finally:
            window.kill()
    return _tanks_left_open(data)


def _tanks_left_open(data: Path) -> object:
    """Return the tanks of the last survey of the job that a data folder's session has open, in any release's format."""
    state = json.loads((data / "session-1.json").read_bytes())["cargo"]
    job = state.get("job")
    if job is None:  # It is in the jobs folder. The session has its path as Windows sees it.
        job = json.loads((data / "jobs" / PureWindowsPath(state["path"]).name).read_bytes())
    return job["sites"][0]["surveys"]["after"]["tanks"] if "sites" in job else job["tanks"]
