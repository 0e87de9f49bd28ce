"""The script of both programs in the Windows build: Innage.exe, and innage-cli.exe for the console."""

import sys
from pathlib import Path

from innage import launch
from innage.__main__ import main

if Path(sys.executable).stem.lower().endswith("-cli") or sys.argv[1:2] == ["--read-workbook"]:
    main()
else:  # Innage.exe has no standard output, so its arguments are files to open
    sys.exit(launch.window(sys.argv[1:]))
