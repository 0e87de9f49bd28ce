"""Running Innage and a baseline in turns, and reporting the ratio of their times."""

import compileall
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from innage.storage import paths

PROGRAMS = Path(__file__).resolve().parent / "programs"
INNAGE = [sys.executable, "-m", "innage"]
RELEASE = "21a8cb8"  # 1.1.0
LOADING = paths.shipped("resources/examples/loading.csv")
# A child's peak is at least the size of its parent, so the command is started from this small process.
_PRINT_PEAK_MEMORY = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], capture_output=True, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
missed = []


def report(name, ours, baseline, goal, unit):
    """Print the median of the ratios of pairs of runs, which a machine's changing speed disturbs least."""
    ratio = median(a / b for a, b in zip(ours, baseline, strict=True))
    if goal and ratio > goal:
        missed.append(name)
    verdict = "MISS" if name in missed else "ok  "
    times = f"{median(ours):.3g} against {median(baseline):.3g} {unit}"
    print(f"{verdict} {name}: {ratio:.2f} × (goal {goal or 'none'}); {times}", flush=True)


def compare(name, ours, baseline, goal, unit="s", pairs=5):
    """Call two functions in turns, and report the ratio of the figures that they return."""
    figures = [(ours(), baseline()) for _ in range(pairs)]
    report(name, *zip(*figures, strict=True), goal, unit)


def timed(function, *arguments):
    start = time.perf_counter()
    function(*arguments)
    return time.perf_counter() - start


def seconds(*command):
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def peak_memory(*command):
    """Run a command, and return its peak memory in MiB."""
    return printed_figure(sys.executable, "-c", _PRINT_PEAK_MEMORY, *command) / 1024


def printed_figure(*command):
    """Run a program that times itself, and return the figure that it prints."""
    return float(subprocess.check_output(command))


def unpack_release():
    """Unpack the last release in the current folder, and return the prefix that makes a command use it."""
    archive = subprocess.check_output(["git", "archive", RELEASE, "src", "resources", "docs"], cwd=PROGRAMS.parents[2])
    subprocess.run(["tar", "-x"], input=archive, check=True)
    compileall.compile_dir("src", quiet=1)
    return ["env", f"PYTHONPATH={Path('src').resolve()}"]
