"""A script that builds the Windows installer and the portable zip, and tests them. Run it through dev.py."""

import json
import os
import shutil
import sys
import zipfile
from pathlib import Path, PureWindowsPath

import installer_trial
import qt_notices
import signing
import upgrade_trial
from machines import Windows, call, machine

from innage import __version__

HERE = Path(__file__).resolve().parent
WORK = HERE.parent / "build/windows"
DIST = HERE.parent / "dist"
SETUP = DIST / f"Innage-{__version__}-Setup.exe"
PORTABLE = DIST / f"Innage-{__version__}-portable.zip"
BUNDLE = WORK / "dist/Innage"
_BUILD_ONLY = ("altgraph", "packaging", "pefile", "pip", "pyinstaller_hooks", "pywin32", "setuptools")
_UNDER_LGPL = ("pyside6", "shiboken6")  # their wheels lack the text of the LGPL, so it comes from licences/
_VERSIONS = "import PySide6.QtCore; print(PySide6.QtCore.qVersion(), PySide6.__version__)"


def freeze(windows: Windows) -> None:
    """Build the program's folder with PyInstaller, and add the licences of everything in it."""
    python_licence = windows.prepare_python()
    windows.run(windows.python, "-m", "PyInstaller", "--noconfirm", HERE / "innage.spec")
    licences = shutil.copytree(HERE / "licences", BUNDLE / "licences")
    qt, pyside = windows.run(windows.python, "-c", _VERSIONS).split()[-2:]
    qt_series = qt.rpartition(".")[0]
    if qt_series != qt_notices.described_series():
        sys.exit(f"The notices are not for Qt {qt_series}. Write them again with packaging/qt_notices.py.")
    notices = licences / "README.txt"
    notices.write_text(notices.read_text().format(qt=qt, qt_series=qt_series, pyside=pyside))
    shutil.copy(python_licence, licences / "Python.txt")
    for name in ("fonts/OFL.txt", "theme/Inter-OFL.txt", "theme/Lucide-ISC.txt"):
        shutil.copy(HERE.parent / "resources" / name, licences)
    for package in windows.site_packages.glob("*.dist-info"):
        if not package.name.lower().startswith(_BUILD_ONLY + _UNDER_LGPL):
            copy_licences(package, licences / package.stem)


def copy_licences(package: Path, folder: Path) -> None:
    """Copy a package's licence texts, and list the components in its software bill of materials if it has one."""
    texts = [path for path in package.rglob("*") if path.is_file() and path.name.startswith(("LICEN", "COPYING"))]
    if not texts:
        sys.exit(f"{package.name} has no licence text to ship.")
    folder.mkdir()
    for text in texts:
        shutil.copy(text, folder)
    for bill in package.glob("sboms/*.cyclonedx.json"):
        lines = (
            f"{part['name']} {part['version']} ({part.get('author', 'authors')}): {part['licenses'][0]['expression']}"
            for part in json.loads(bill.read_bytes())["components"]
        )
        (folder / "contains.txt").write_text("\n".join(lines), encoding="utf-8")


def pack(windows: Windows) -> None:
    """Make the installer and the portable zip from the program's folder. INNAGE_SIGN may give a signing command."""
    sign_command = os.environ.get("INNAGE_SIGN")
    if sign_command:
        signing.sign_folder(BUNDLE, sign_command)
    DIST.mkdir(exist_ok=True)
    _make_installer(windows, sign_command)
    _make_portable_zip()


def _uninstall_instructions() -> str:
    """Return the NSIS instructions that remove the installed files and folders, and nothing else."""
    lines = []
    for path in sorted(BUNDLE.rglob("*"), reverse=True):  # a folder comes after its contents
        instruction = "RMDir" if path.is_dir() else "Delete"
        lines.append(f'{instruction} "$INSTDIR\\{PureWindowsPath(path.relative_to(BUNDLE))}"\n')
    return "".join(lines)


def _make_installer(windows: Windows, sign_command: str | None) -> None:
    removals = WORK / "removals.nsh"
    removals.write_text(_uninstall_instructions())
    definitions = {
        "TARGET": windows.nsis_target,
        "VERSION": __version__,
        "BUNDLE": BUNDLE / "*",
        "REMOVALS": removals,
        "OUTPUT": SETUP,
    }
    if sign_command:
        definitions["SIGN"] = sign_command
    flags = [f"-D{name}={value}" for name, value in definitions.items()]
    print(call(windows.makensis, "-V2", *flags, HERE / "innage.nsi"), end="")


def _make_portable_zip() -> None:
    with zipfile.ZipFile(PORTABLE, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(BUNDLE.rglob("*")):
            archive.write(path, path.relative_to(BUNDLE.parent))
        archive.writestr("Innage/portable.txt", "While this file is here, Innage keeps its data in the folder data.")


def main() -> None:
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    with machine(WORK) as windows:
        freeze(windows)
        pack(windows)
        for product in (SETUP, PORTABLE):
            print(f"{product}: {product.stat().st_size / 1e6:.1f} MB", flush=True)
        if os.name != "nt" or os.environ.get("CI"):  # on a person's own Windows it would replace their Innage
            for earlier in sys.argv[1:]:
                upgrade_trial.run(windows, Path(earlier).resolve(), SETUP)
            installer_trial.run(windows, BUNDLE, SETUP, PORTABLE)


if __name__ == "__main__":
    main()
