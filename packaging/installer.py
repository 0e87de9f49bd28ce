"""Builds the Windows installer and the portable zip, and tries them. Run it through dev.py."""

import json
import os
import shutil
import sys
import zipfile
from pathlib import Path, PureWindowsPath

import installer_trial
import signing
import upgrade_trial
from machines import Windows, call, machine

from innage import __version__

HERE = Path(__file__).resolve().parent
WORK, DIST = HERE.parent / "build/windows", HERE.parent / "dist"
SETUP, PORTABLE = DIST / f"Innage-{__version__}-Setup.exe", DIST / f"Innage-{__version__}-portable.zip"
BUNDLE = WORK / "dist/Innage"
_BUILD_ONLY = ("altgraph", "packaging", "pefile", "pip", "pyinstaller_hooks", "pywin32", "setuptools")
_UNDER_LGPL = ("pyside6", "shiboken6")  # their wheels lack that text; licences/ has it
_VERSIONS = "import PySide6.QtCore; print(PySide6.QtCore.qVersion(), PySide6.__version__)"


def freeze(windows: Windows) -> None:
    python, python_licence = windows.prepare_python()
    windows.run(python, "-m", "PyInstaller", "--noconfirm", HERE / "innage.spec")
    licences = shutil.copytree(HERE / "licences", BUNDLE / "licences")
    qt, pyside = windows.run(python, "-c", _VERSIONS).split()[-2:]
    notices = licences / "README.txt"
    notices.write_text(notices.read_text().format(qt=qt, qt_series=qt.rpartition(".")[0], pyside=pyside))
    shutil.copy(python_licence, licences / "Python.txt")
    shutil.copy(HERE.parent / "resources/fonts/OFL.txt", licences)
    for package in windows.site_packages.glob("*.dist-info"):
        if not package.name.lower().startswith(_BUILD_ONLY + _UNDER_LGPL):
            copy_licences(package, licences / package.stem)


def copy_licences(package: Path, folder: Path) -> None:
    texts = [path for path in package.rglob("*") if path.is_file() and path.name.startswith(("LICEN", "COPYING"))]
    if not texts:
        sys.exit(f"{package.name} has no licence text to ship.")
    folder.mkdir()
    for text in texts:
        shutil.copy(text, folder)
    for parts in package.glob("sboms/*.cyclonedx.json"):
        lines = (
            f"{part['name']} {part['version']} ({part.get('author', 'authors')}): {part['licenses'][0]['expression']}"
            for part in json.loads(parts.read_bytes())["components"]
        )
        (folder / "contains.txt").write_text("\n".join(lines), encoding="utf-8")


def pack(windows: Windows) -> None:
    sign = os.environ.get("INNAGE_SIGN")
    if sign:
        signing.sign_folder(BUNDLE, sign)
    paths = sorted(BUNDLE.rglob("*"), reverse=True)  # a folder after what it holds
    removals = WORK / "removals.nsh"
    removals.write_text(
        "".join(
            f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{PureWindowsPath(path.relative_to(BUNDLE))}"\n'
            for path in paths
        )
    )
    defined = {"TARGET": windows.nsis_target, "VERSION": __version__, "BUNDLE": BUNDLE / "*", "REMOVALS": removals}
    defined |= {"OUTPUT": SETUP, **({"SIGN": sign} if sign else {})}
    DIST.mkdir(exist_ok=True)
    print(call(windows.makensis, "-V2", *(f"-D{k}={v}" for k, v in defined.items()), HERE / "innage.nsi"), end="")
    with zipfile.ZipFile(PORTABLE, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in reversed(paths):
            archive.write(path, path.relative_to(BUNDLE.parent))
        archive.writestr("Innage/portable.txt", "While this file is here, Innage keeps its data in the folder data.")


def main() -> None:
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    with machine(WORK) as windows:
        freeze(windows)
        pack(windows)
        for made in (SETUP, PORTABLE):
            print(f"{made}: {made.stat().st_size / 1e6:.1f} MB", flush=True)
        if os.name != "nt" or os.environ.get("CI"):  # on a person's own Windows it would replace their Innage
            for earlier in sys.argv[1:]:
                upgrade_trial.run(windows, Path(earlier).resolve(), SETUP)
            installer_trial.run(windows, BUNDLE, SETUP, PORTABLE)


if __name__ == "__main__":
    main()
