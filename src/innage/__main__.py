"""The entry point of the `innage` program. It opens the window if there are no arguments, or else runs a command."""

import sys


def main() -> None:
    arguments = sys.argv[1:]
    if not arguments:
        from innage import launch

        sys.exit(launch.window([]))
    if arguments[0] == "--read-workbook":  # not public: a workbook is read in a child process
        from innage.importers.core import workbook_reader

        workbook_reader.main(*arguments[1:])
    else:
        from innage.cli.main import run as run_command

        sys.exit(run_command(arguments))


if __name__ == "__main__":
    main()
