"""A trial that installs an earlier release, saves data with it, and installs this release over it."""

import json
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PureWindowsPath
from typing import Any

from installer_trial import PUBLISHED, expect, switch_to, text_of
from machines import Windows, wait_for

from innage import __version__

_SHIP = "Example Star"
_ISSUER = "Harbour Inspection"
_SETTINGS = {"station": "UP1", "issuer": {"issuer": _ISSUER}, "paper": "Letter", "theme": "dark"}
Command = Callable[..., str]


def run(windows: Windows, earlier: Path, setup: Path) -> None:
    local_data = windows.folder("LOCALAPPDATA")
    program = local_data / "Programs/Innage"
    data = local_data / "Innage"
    cli = partial(windows.run, program / "innage-cli.exe")
    examples = program / "_internal/innage/resources/examples"

    windows.run(earlier, "/S")
    expect("an earlier release is installed", __version__ not in cli("--version"))
    data.mkdir(exist_ok=True)
    (data / "settings.json").write_text(json.dumps({"version": 1, **_SETTINGS}))
    cli("product", "add", "Cut", "--degree", "1", *(f"--point={t}C={900 - t}kg/m3" for t in (10, 20, 30)))
    cli("capacity", "import", _SHIP, examples / "example-star")
    cli("vef", examples / "voyages.csv", "--ship", _SHIP, "--operation=load", "--keep")
    ship_figures = _ship_figures(cli)
    issue = ("--commodity=crude", "--issue", "--pdf=old.pdf", "--output=old.innage", "--json")
    issued = _first_object(cli("cargo", examples / "loading.csv", *issue))
    _use_the_window(windows, program, data, "earlier.png", "<ctrl+l>", "<ctrl+6>", "<ctrl+l>")
    tanks = _tanks_left_open(data)

    windows.run(setup, "/S")
    expect("this release replaces it", __version__ in cli("--version"))
    _check_the_certificate_and_its_job(windows, cli, issued)
    expect("the user's own product is there", "Cut" in cli("product", "list"))
    expect("the ship's tables and voyages give the same figures", _ship_figures(cli) == ship_figures)
    _use_the_window(windows, program, data, "upgraded.png", "<ctrl+6>")
    expect("the job that was left open is there", tanks and _tanks_left_open(data) == tanks)
    _issue_the_first_tab(windows, program, data)
    cli("register", "export", f"{issued['certificate'][:-1]}3", "session.pdf")
    printed = text_of(windows.work / "session.pdf")
    expect("the calculator that was left open is there", PUBLISHED in printed)
    settings = json.loads((data / "settings.json").read_bytes())
    expect("the settings are there", settings.items() >= _SETTINGS.items() and _ISSUER in printed)

    windows.run(program / "Uninstall.exe", "/S")
    wait_for("the program to go", lambda: not program.exists())
    shutil.rmtree(data)


def _first_object(output: str) -> Any:
    return json.loads(output.splitlines()[0])


def _ship_figures(cli: Command) -> tuple[str, str]:
    """Return a volume from the tables of the ship in the library, and the VEF of its voyages."""
    gauge = cli("gauge", "--tables", _SHIP, "--tank=1P", "--ullage=112.5cm", "--trim=1 m stern", "--list=0", "--json")
    vef = cli("vef", "--ship", _SHIP, "--operation=load", "--json")
    return _first_object(gauge)["results"]["tov"]["value"], _first_object(vef)["results"]["vef"]["value"]


def _check_the_certificate_and_its_job(windows: Windows, cli: Command, issued: Any) -> None:
    """Check the certificate that the earlier release issued, and correct it from its job."""
    number = issued["certificate"]
    cli("register", "export", number, "again.pdf")
    expect(
        "the register gives the same bytes",
        (windows.work / "again.pdf").read_bytes() == (windows.work / "old.pdf").read_bytes(),
    )
    expect("the earlier certificate rechecks", "it is current" in cli("check", "old.pdf"))
    corrected = _first_object(cli("cargo", "old.innage", "--issue", f"--corrects={number}", "--reason=Trial", "--json"))
    expect(
        "the earlier job gives the same totals",
        all(corrected["results"][key]["value"] == result["value"] for key, result in issued["results"].items()),
    )
    expect("the numbers go on", corrected["certificate"] == f"{number[:-1]}2")


@contextmanager
def _window(windows: Windows, program: Path, data: Path) -> Iterator[None]:
    """Open the window for the body of a `with` statement, and check that it then closes without an error."""
    with windows.start(program / "Innage.exe") as window:
        try:
            switch_to(windows, "Innage")
            yield
            windows.type("<ctrl+q>")
            expect("the window closes cleanly", window.wait(60) == 0 and not (data / "errors.log").exists())
        finally:
            window.kill()


def _use_the_window(windows: Windows, program: Path, data: Path, picture: str, *strokes: str) -> None:
    with _window(windows, program, data):
        windows.type(*strokes)
        time.sleep(2)
        windows.screenshot(windows.work / picture)


def _issue_the_first_tab(windows: Windows, program: Path, data: Path) -> None:
    with _window(windows, program, data):
        windows.type("<ctrl+1>", "<ctrl+p>")
        switch_to(windows, "Certificate")
        windows.type("Example Star", *["<Tab>"] * 5, "4 March 2026", "<alt+i>")
        time.sleep(5)
        windows.type("<Escape>")
        switch_to(windows, "Innage")


def _tanks_left_open(data: Path) -> object:
    """Return the tanks of the last survey of the job that a data folder's session has open, in any release's format."""
    state = json.loads((data / "session-1.json").read_bytes())["cargo"]
    job = state.get("job")
    if job is None:  # It is in the jobs folder. The session has its path as Windows sees it.
        job = json.loads((data / "jobs" / PureWindowsPath(state["path"]).name).read_bytes())
    return job["sites"][0]["surveys"]["after"]["tanks"] if "sites" in job else job["tanks"]
