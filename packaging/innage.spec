# A folder build: two programs that share one set of libraries. Run by installer.py.
import re
import sys
from pathlib import Path

from PyInstaller.utils.win32 import versioninfo as info

root = Path(SPECPATH).parent
sys.path.insert(0, str(root / "src"))
from innage import __version__, calculators

UNUSED_MODULES = [
    "PySide6.QtNetwork", "ssl", "_ssl", "_hashlib", "tkinter", "unittest", "pydoc", "asyncio", "multiprocessing",
    "setuptools", "PIL", "cryptography",
    "_wmi",  # a query to WMI can hang, and the module platform does without it
]
UNUSED_FILES = re.compile(
    r"opengl32sw|/translations/|Qt6(Network|Qml|Quick|OpenGL|Pdf|VirtualKeyboard)|qdirect2d|qminimal|qoffscreen"
    r"|/plugins/(tls|networkinformation|generic|styles|iconengines)/|/imageformats/(?!qsvg|qjpeg)|/docs/images/",
    re.IGNORECASE,
)

analysis = Analysis(
    [str(root / "packaging/launcher.py")],
    pathex=[str(root / "src")],
    datas=[(str(root / name), f"innage/{name}") for name in ("resources", "docs")],
    hiddenimports=[
        *(f"innage.calculators.{name}" for name in calculators.COMMANDS),
        *(f"innage.cli.{path.stem}" for path in root.glob("src/innage/cli/[a-z]*.py")),
    ],
    excludes=UNUSED_MODULES,
)
modules = PYZ(analysis.pure)


def program(name, description, console):
    numbers = (*map(int, __version__.split(".")), 0)
    texts = {
        "ProductName": "Innage", "ProductVersion": __version__, "FileVersion": __version__,
        "FileDescription": description, "OriginalFilename": f"{name}.exe",
    }
    version = info.VSVersionInfo(
        info.FixedFileInfo(filevers=numbers, prodvers=numbers),
        [
            info.StringFileInfo([info.StringTable("040904B0", [info.StringStruct(*pair) for pair in texts.items()])]),
            info.VarFileInfo([info.VarStruct("Translation", [0x409, 1200])]),
        ],
    )
    return EXE(
        modules, analysis.scripts, exclude_binaries=True, name=name, console=console, upx=False, version=version,
        icon=str(root / "packaging/icon.ico"),
    )


def used(entries):
    return [entry for entry in entries if not UNUSED_FILES.search("/" + entry[0].replace("\\", "/"))]


# Windows ignores case, so the console program cannot be innage.exe.
programs = program("Innage", "Innage", False), program("innage-cli", "Innage command line", True)
COLLECT(*programs, used(analysis.binaries), used(analysis.datas), name="Innage", upx=False)
