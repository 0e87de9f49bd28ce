import re
import shlex

import pytest
from support import write_csv


@pytest.fixture
def cargo(cli):
    """Works out a sheet, given as lines of CSV apart by slashes."""

    def run(text, *flags, commodity="products", status=0):
        write_csv("in.csv", [[line] for line in text.split(" / ")])
        found = cli("cargo in.csv --json", *([f"--commodity={commodity}"] if commodity else []), *flags, status=status)
        if not status:
            found.totals, found.warnings = found.values[0], " ".join(found.objects[0]["warnings"])
            found.parcels = {each["name"]: each["results"] for each in found.objects[0]["parcels"]}
        found.answers = [shlex.split(flag) for flag in re.findall(r"^    (--.*)", found.err, re.MULTILINE)]
        return found

    return run
