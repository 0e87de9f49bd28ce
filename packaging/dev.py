"""Run, test and package Innage on a machine that has only Python.

python packaging/dev.py run [ARGUMENTS]    the window, or a command
python packaging/dev.py test [ARGUMENTS]   pytest
python packaging/dev.py lint               ruff, strict mypy and the layer check
python packaging/dev.py bench [NAMES]      the benchmarks
python packaging/dev.py installer [SETUP]  the Windows installer and the portable zip; an upgrade from SETUP is tried
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")


def tool(name: str, *arguments: str, folder: Path | None = ROOT) -> None:
    """Runs a program of the project's environment, and stops if it fails."""
    if status := subprocess.call([str(SCRIPTS / name), *arguments], cwd=folder):
        sys.exit(status)


def prepare() -> None:
    """Makes the environment, and installs into it again whenever pyproject.toml changes."""
    stamp = ENVIRONMENT / "installed-from"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if not (stamp.exists() and stamp.read_text() == wanted):
        print(f"Installing into {ENVIRONMENT} ...", file=sys.stderr)
        shutil.rmtree(ENVIRONMENT, ignore_errors=True)
        venv.create(ENVIRONMENT, with_pip=True)
        tool("python", "-m", "pip", "install", "--quiet", "--editable", ".[dev]")
        stamp.write_text(wanted)


def main() -> None:
    command, arguments = "".join(sys.argv[1:2]), sys.argv[2:]
    if command not in ("run", "test", "lint", "bench", "installer"):
        sys.exit(__doc__)
    if tuple(sys.version_info) < (3, 11):
        sys.exit("Innage needs Python 3.11 or later.")
    prepare()
    if command == "run":
        tool("python", "-m", "innage", *arguments, folder=None)
    elif command == "test":
        tool("python", "-m", "pytest", *arguments)
    elif command == "installer":
        tool("python", "packaging/installer.py", *arguments)
    elif command == "bench":
        tool("python", "tests/benchmarks/run.py", *arguments)
    else:
        tool("ruff", "check", ".")
        tool("ruff", "format", "--check", ".")
        tool("mypy")
        tool("lint-imports")


if __name__ == "__main__":
    main()
