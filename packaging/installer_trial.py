"""A trial that installs, uses, upgrades and removes the Windows build, as a user would."""

import json
import re
import sys
import time
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import pypdf
from machines import STAND_INS, Windows, call, wait_for

from innage import __version__

_UNINSTALL_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Innage"
_CLASSES_KEY = r"HKCU\Software\Classes"
_FONTS_KEY = r"HKLM\Software\Microsoft\Windows NT\CurrentVersion\Fonts"
_EXAMPLE = ("convert", "--density", "58.61API", "--quantity", "361901bbl", "--to", "LT")
PUBLISHED = "42,107.7820"  # API MPMS 11.5.1, 4.12
_PRINT_FONT_FAMILY = """
import sys
from PySide6.QtGui import QFont, QFontDatabase, QFontInfo, QGuiApplication
app = QGuiApplication()
QFontDatabase.addApplicationFont(sys.argv[1])
print(QFontInfo(QFont("Innage Inter")).family())
"""


def expect(claim: str, is_true: object) -> None:
    """Print the claim if it is true, and exit with a failure if it is not."""
    if not is_true:
        sys.exit(f"FAILED: {claim}")
    print(f"ok: {claim}", flush=True)


def text_of(pdf: Path) -> str:
    return " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader(pdf).pages).split())


def _has_colour_profile(pdf: Path) -> bool:
    """Return whether the PDF has the ICC profile that PDF/A needs, which Qt keeps inside its own library."""
    catalogue: Any = pypdf.PdfReader(pdf).root_object
    return b"acsp" in catalogue["/OutputIntents"][0]["/DestOutputProfile"].get_data()


def _embeds(pdf: Path, family: str) -> bool:
    """Return whether the PDF has fonts, and all of them are of this family and embedded."""
    descriptors = []
    for page in pypdf.PdfReader(pdf).pages:
        for font in page["/Resources"]["/Font"].values():  # type: ignore[index]
            descriptors.append(font.get_object()["/DescendantFonts"][0]["/FontDescriptor"])
    return bool(descriptors) and all(family in font["/FontName"] and "/FontFile2" in font for font in descriptors)


def switch_to(windows: Windows, title: str) -> None:
    """Wait for the window with this title, let it finish opening, and give it the focus."""
    wait_for(f"the window {title}", lambda: windows.focus(title))
    time.sleep(3)
    windows.focus(title)


def run(windows: Windows, bundle: Path, setup: Path, portable: Path) -> None:
    files = [path.relative_to(bundle) for path in bundle.rglob("*") if path.is_file()]
    expect("the installer is at most 25 MB", setup.stat().st_size <= 25e6)
    expect("no Wine stand-in is bundled", STAND_INS.keys().isdisjoint(file.name.lower() for file in files))
    expect("_wmi is not bundled", not any(file.name.startswith("_wmi.") for file in files))
    program = windows.folder("LOCALAPPDATA") / "Programs/Innage"
    register = windows.folder("LOCALAPPDATA") / "Innage/register.sqlite"
    shortcut = windows.folder("APPDATA") / "Microsoft/Windows/Start Menu/Programs/Innage.lnk"
    cli = partial(windows.run, program / "innage-cli.exe")

    _fail_to_write(windows, setup, program, shortcut)
    _spare_another_product(windows, setup, program)
    windows.run(setup, "/S")
    expect("a silent install copies every file", all((program / file).exists() for file in files))
    expect("it has a Start menu entry", shortcut.exists())
    expect("it has an Apps & features entry", __version__ in windows.run("reg", "query", _UNINSTALL_KEY))
    notices = (program / "licences/README.txt").read_text()
    expect(
        "the notices name Qt's version and its source", re.search(r"Qt (6\.\d+\.\d+),.*/\1/single/", notices, re.DOTALL)
    )
    expect("the certificate's font is not installed", "Liberation" not in windows.run("reg", "query", _FONTS_KEY))
    font = program / "_internal/innage/resources/theme/InnageInter-Regular.otf"
    expect("Qt loads the window's font", "Innage Inter" in windows.run(windows.python, "-c", _PRINT_FONT_FAMILY, font))
    _use_the_window(windows, program, setup, register)
    number = cli("register", "list").split()[0]
    cli("register", "export", number, "issued.pdf")
    expect(f"the certificate issued in the window shows {PUBLISHED}", PUBLISHED in text_of(windows.work / "issued.pdf"))
    expect("the bundled font is embedded in it", _embeds(windows.work / "issued.pdf", "LiberationSans"))
    expect("it has the colour profile of PDF/A", _has_colour_profile(windows.work / "issued.pdf"))
    expect("the certificate rechecks", number in cli("check", "issued.pdf"))
    _use_the_command_line(windows, cli, program / "_internal/innage/resources/examples")
    _open_a_job(windows, register.parent)

    register_before = register.read_bytes()
    users_file = program / "notes.txt"
    users_file.write_text("the user's own file")
    (program / files[0]).unlink()
    windows.run(setup, "/S")
    expect("installing over the top restores the program", all((program / file).exists() for file in files))
    expect("the register is intact", register.read_bytes() == register_before and number in cli("register", "list"))

    _use_the_portable_build(windows, portable)

    windows.run(program / "Uninstall.exe", "/S")  # it returns at once, and goes on from a copy of itself
    wait_for("the program to go, and nothing else", lambda: list(program.iterdir()) == [users_file])
    expect(
        "its entries are gone",
        not shortcut.exists() and __version__ not in windows.run("reg", "query", _UNINSTALL_KEY, status=1),
    )
    windows.run("reg", "query", rf"{_CLASSES_KEY}\.innage", status=1)
    expect("the register is still there", register.read_bytes() == register_before)


def _fail_to_write(windows: Windows, setup: Path, folder: Path, shortcut: Path) -> None:
    """Check an installation that cannot write. A file blocks the folder, since an administrator ignores permissions."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    folder.touch()
    windows.run(setup, "/S", status=5)
    listed = __version__ in windows.run("reg", "query", _UNINSTALL_KEY, status=None)
    expect("a silent install that cannot write fails, and adds no entries", not listed and not shortcut.exists())
    folder.unlink()


def _spare_another_product(windows: Windows, setup: Path, folder: Path) -> None:
    """Check that another product's uninstaller in the folder is left alone. It creates a file if it is ever run."""
    folder.mkdir(parents=True, exist_ok=True)
    script = windows.work / "foreign.nsi"
    foreign = folder / "Uninstall.exe"
    script.write_text(
        f'Target {windows.nsis_target}\nOutFile "{foreign}"\nRequestExecutionLevel user\nSilentInstall silent\n'
        'VIProductVersion 1.0.0.0\nVIAddVersionKey ProductName "Other"\n'
        'Section\nFileOpen $0 "$EXEDIR\\ran" w\nSectionEnd\n',
        encoding="utf-8-sig",
    )
    call(windows.makensis, "-V1", script)
    before = foreign.read_bytes()
    windows.run(setup, "/S", status=3)
    untouched = list(folder.iterdir()) == [foreign] and foreign.read_bytes() == before
    expect("another product's uninstaller is neither run nor replaced", untouched)
    foreign.unlink()


def _use_the_portable_build(windows: Windows, portable: Path) -> None:
    with zipfile.ZipFile(portable) as archive:
        archive.extractall(windows.work / "Prüfer Ø")
    program = windows.work / "Prüfer Ø/Innage"
    windows.run(program / "innage-cli.exe", *_EXAMPLE, "--issue")
    expect("the portable build keeps its data beside it", (program / "data/register.sqlite").exists())
    _fail_to_start(windows, program)


def _fail_to_start(windows: Windows, portable: Path) -> None:
    """Check that the program explains why it cannot start when a library of Qt is missing."""
    next(portable.rglob("Qt6Widgets.dll")).unlink()
    with windows.start(portable / "Innage.exe") as window:
        try:
            wait_for("a message", lambda: windows.focus("Innage could not start"))
            time.sleep(2)
            windows.screenshot(windows.work / "failed-start.png")
            windows.type("<Escape>")
            logged = (portable / "data/errors.log").read_text(encoding="utf-8")
            expect("a start that fails says so, and logs why", window.wait(60) == 2 and "Qt lacks" in logged)
        finally:
            window.kill()


def _use_the_window(windows: Windows, program: Path, setup: Path, register: Path) -> None:
    with windows.start(program / "Innage.exe") as window:
        try:
            switch_to(windows, "Innage")
            windows.type("58.61 API", "<Tab>", "<Tab>", "361901 bbl", "<Tab>", "lo")
            windows.screenshot(windows.work / "window.png")
            windows.type("<ctrl+p>")
            switch_to(windows, "Certificate")
            windows.type("Example Star", *["<Tab>"] * 5, "4 March 2026", "<alt+i>")
            switch_to(windows, "Issuer details")  # asked for before the first issue
            windows.type("Harbour Inspection", "<alt+s>")
            switch_to(windows, "Certificate")
            windows.type("<alt+i>")
            wait_for("the register", lambda: register.exists() and register.stat().st_size)
            time.sleep(2)
            windows.screenshot(windows.work / "certificate.png")
            windows.type("<Escape>")
            windows.run(setup, "/S", status=2)
            expect("a silent upgrade stops while the program runs", window.poll() is None)
            switch_to(windows, "Innage")
            windows.type("<ctrl+q>")
            expect("the window closes cleanly", window.wait(60) == 0 and not register.with_name("errors.log").exists())
        finally:
            window.kill()


def _open_a_job(windows: Windows, data: Path) -> None:
    """Open a job with the command that a double click runs. Wine's shell ignores one user's file types."""

    def registered(key: str) -> str:
        return windows.run("reg", "query", rf"{_CLASSES_KEY}\{key}", "/ve").partition("REG_SZ")[2].strip()

    program, argument = re.findall('"([^"]*)"', registered(rf"{registered('.innage')}\shell\open\command"))
    with windows.start(program, argument.replace("%1", "loading.innage")) as window:
        try:
            switch_to(windows, "Innage")
            windows.screenshot(windows.work / "job.png")
            windows.type("<ctrl+q>")
            window.wait(60)
        finally:
            window.kill()
    session = json.loads((data / "session-1.json").read_bytes())
    expect("a .innage file opens in the window", session["cargo"]["path"].endswith("loading.innage"))


def _use_the_command_line(windows: Windows, cli: Callable[..., str], examples: Path) -> None:
    printed = cli(*_EXAMPLE)
    expect("° and ³ come through a pipe", all(part in printed for part in (PUBLISHED, "60 °F", "kg/m³")))
    expect(
        "it verifies itself",
        "PASSED" in cli("verify", "--pdf", "v.pdf") and "PASSED" in text_of(windows.work / "v.pdf"),
    )
    expect(
        "the report names the build of Windows", re.search(r"on Windows 10\.0\.\d+,", text_of(windows.work / "v.pdf"))
    )
    batch = ("batch", "hydrometer", "--commodity", "products", "--instrument", "glass-15C", "--base", "15C")
    cli(*batch, examples / "readings.csv", "--output", "results.xlsx")
    expect("it writes and reads a workbook", cli(*batch, "results.xlsx").count(",842.3,") == 2)  # Table 53B
    (windows.work / "cyrillic.csv").write_bytes(
        "Проба,Density (kg/m3),Temp (C)\nДизельное топливо,834,27\n".encode("cp1251")
    )
    expect("it reads a legacy code page", "Дизельное топливо,834,27,842.3" in cli(*batch, "cyrillic.csv"))
    # Innage recognises Russian by itself. Greek needs charset-normalizer, which has compiled modules.
    (windows.work / "greek.csv").write_bytes(
        "Δείγμα,Density (kg/m3),Temp (C)\nΠετρέλαιο κίνησης,834,27\n".encode("cp1253")
    )
    expect("it detects a code page", "Πετρέλαιο κίνησης,834,27,842.3" in cli(*batch, "greek.csv"))
    cli("table", "aromatic", "--temperature", "50:60:0.5C", "--output", "table.pdf")
    expect("it prints a look-up table", "0.95772" in text_of(windows.work / "table.pdf"))  # D1555M, Table 4
    cli("product", "add", "Cut", "--degree", "1", *(f"--point={t}C={900 - t}kg/m3" for t in (10, 20, 30)))
    fitted = json.loads(cli("aromatic", "--product", "Cut", "--temperature", "25C", "--json"))
    expect("it fits an impure product", fitted["results"]["vcf"]["value"] == f"{875 / 885:.5f}")
    propane = cli("vcf", "--commodity", "propane", "--density", "0.4RD", "--temperature", "25F")
    expect("it corrects LPG", "1.10076" in propane)  # GPA TP-27, example 24/2
    cli("cargo", examples / "loading.csv", "--commodity", "crude", "--pdf", "cargo.pdf", "--output", "loading.innage")
    expect("it makes and rechecks a quantity report", "checks" in cli("check", "cargo.pdf"))
    cli("job", "new", "transfer.innage", "--operation", "transfer")
    cli("job", "survey", "transfer.innage", examples / "shore.csv", "--site", "shore", "--stage", "after")
    shown = cli("job", "show", "transfer.innage", "--output", "transfer.xlsx")
    expect("it builds and exports a whole job", "Shore, delivered" in shown)
    cli("job", "paper", "transfer.innage", "shore", "--pdf", "shore.pdf")
    expect("it makes and rechecks a job's paper", "checks" in cli("check", "shore.pdf"))
