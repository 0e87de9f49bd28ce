"""Run, test and package Innage on a machine that has only Python.

python packaging/dev.py run [ARGUMENTS]    the window, or a command
python packaging/dev.py test [ARGUMENTS]   pytest, on all cores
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
# On Windows the tests open real windows, and two processes would take the keyboard focus from each other.
ON_ALL_CORES = () if os.name == "nt" else ("--numprocesses=logical", "--dist=worksteal")


def run_tool(name: str, *arguments: str, folder: Path | None = ROOT) -> None:
    """Run a program from the project's environment, and exit if it fails."""
    if status := subprocess.call([str(SCRIPTS / name), *arguments], cwd=folder):
        sys.exit(status)


def prepare_environment() -> None:
    """Create the environment. It is created again whenever pyproject.toml changes or the project is moved."""
    stamp = ENVIRONMENT / "installed-from"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if not (stamp.exists() and stamp.read_text() == wanted):
        print(f"Installing into {ENVIRONMENT} ...", file=sys.stderr)
        shutil.rmtree(ENVIRONMENT, ignore_errors=True)
        venv.create(ENVIRONMENT, with_pip=True)
        run_tool("python", "-m", "pip", "install", "--quiet", "--editable", ".[dev]")
        stamp.write_text(wanted)


def main() -> None:
    command = sys.argv[1] if len(sys.argv) > 1 else ""
    arguments = sys.argv[2:]
    if command not in ("run", "test", "lint", "bench", "installer"):
        sys.exit(__doc__)
    if tuple(sys.version_info) < (3, 11):
        sys.exit("Innage needs Python 3.11 or later.")
    prepare_environment()
    if command == "run":
        run_tool("python", "-m", "innage", *arguments, folder=None)
    elif command == "test":
        run_tool("python", "-m", "pytest", *ON_ALL_CORES, *arguments)
    elif command == "installer":
        run_tool("python", "packaging/installer.py", *arguments)
    elif command == "bench":
        run_tool("python", "tests/benchmarks/run.py", *arguments)
    else:
        run_tool("ruff", "check", ".")
        run_tool("ruff", "format", "--check", ".")
        run_tool("mypy")
        run_tool("lint-imports")


if __name__ == "__main__":
    main()
