"""The benchmarks, each against its baseline in the same run. They need Linux, and a display for real figures.

python packaging/dev.py bench [NAMES]
"""

import compileall
import os
import sys
import tempfile
from pathlib import Path

import measuring
import of_files
import of_papers
import of_window

import innage

BENCHMARKS = {
    "start": of_window.start,
    "calculators": of_window.calculator_keystrokes,
    "cargo": of_window.cargo_keystrokes,
    "job": of_window.whole_job,
    "log": of_window.log,
    "batch": of_files.batch,
    "tables": of_files.tables,
    "ullages": of_files.ullage_sheet,
    "paper": of_papers.paper,
    "report": of_papers.inspection_report,
    "register": of_papers.register,
    "explaining": of_papers.explaining,
    "chance": of_papers.chance_explanations,
}


def main():
    names = sys.argv[1:] or list(BENCHMARKS)
    if not set(names) <= BENCHMARKS.keys():
        sys.exit(f"The benchmarks are: {', '.join(BENCHMARKS)}.")
    compileall.compile_dir(Path(innage.__file__).parent, quiet=1)  # as an installation does
    os.environ.pop("INNAGE_HOME", None)
    if not os.environ.get("DISPLAY"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    for name in names:
        with tempfile.TemporaryDirectory() as folder:
            os.environ["XDG_DATA_HOME"] = folder
            os.chdir(folder)
            BENCHMARKS[name]()
    sys.exit(bool(measuring.missed))


if __name__ == "__main__":
    main()
