"""The `innage register` command: list, show, export, back up and restore certificates, and set the station code."""

import json
from pathlib import Path

import click

from innage.cargo.quantities import Total
from innage.certificates.certificate import label_of
from innage.certificates.register import Register, backups, listing, station
from innage.certificates.summary import log_figures
from innage.cli import options
from innage.cli.options import PATH
from innage.logs.certified import LOG, row_name
from innage.storage import files
from innage.storage.store import Store
from innage.storage.validation import Record
from innage.worksheet.unit_names import pretty


@click.group()
def register() -> None:
    """List, reprint, back up and restore issued certificates."""


@register.command("list")
@click.argument("words", nargs=-1)
@click.option("--output", type=PATH, help="Write the list as .xlsx or .csv, and add the kind, client and quantity.")
def list_certificates(words: tuple[str, ...], output: Path | None) -> None:
    """List the certificates that have all the WORDS, the newest first."""
    entries = Register().search(" ".join(words))
    if output:
        listing.save(output, entries, options.context({"decimal_mark": None}).mark)
        return
    for entry in entries:
        click.echo(
            f"{entry.number}  {entry.issued[:10]}  {entry.vessel or '-'}  {entry.cargo or '-'}  {entry.status}".rstrip()
        )


@register.command()
@click.argument("number")
@click.option("--json", "as_json", is_flag=True, help="Print the stored record.")
def show(number: str, as_json: bool) -> None:
    """Print a certificate's details, inputs and results, as they were issued."""
    stored = Register().get(number)
    entry = stored.entry
    record = stored.record
    if as_json:
        click.echo(json.dumps(record | {"superseded_by": entry.superseded_by}))
        return
    lines = [("Number", entry.number), ("Issued", entry.issued), ("Status", entry.status)]
    lines += [("Corrects", entry.corrects), ("Reason", record["reason"])]
    lines += [(label_of(key), text) for key, text in record["details"].items()]
    for calculation in record["calculations"]:
        lines += _log_lines(calculation) if calculation["calculator"] == LOG else _calculation_lines(calculation)
    width = max(len(label) for label, _ in lines)
    click.echo("\n".join(f"{label:{width}}  {text}".rstrip() for label, text in lines if text))


def _log_lines(log: Record) -> list[tuple[str, str]]:
    """Return a line for each row of a stored log, with its inputs, results and warnings, and then the totals."""
    lines = [("Log of", log["log_of"])]
    for number, row in enumerate(log["rows"], 1):
        inputs = ", ".join(f"{name} {text}" for name, text in row["inputs"].items())
        results = [
            f"{key} {result['value']} {pretty(result['unit'])}".strip() for key, result in row["results"].items()
        ]
        lines.append((row_name(number, row["sample"]), f"{inputs}; gives {', '.join(results)}"))
        lines += [("Warning", warning) for warning in row["warnings"]]
    return lines + log_figures(log)


def _calculation_lines(calculation: Record) -> list[tuple[str, str]]:
    """Return the label and text of each input, result, tank and warning of a stored calculation."""
    printed = calculation["printed"]
    lines = [("Calculator", calculation["calculator"]), *printed["inputs"].values()]
    labels = {}
    if "tanks" in calculation:
        labels = {total.value: total.label for total in Total}
    for key, label in (labels | printed["results"]).items():
        result = calculation["results"][key]
        lines.append((label, f"{result['value']} {pretty(result['unit'])}"))
    for survey, label in (("opening", "Opening tank"), ("tanks", "Tank")):
        for tank in calculation.get(survey, ()):
            lines.append((label, "; ".join(f"{name} {text}" for name, text in tank["inputs"].items())))
    lines += [("Warning", warning) for warning in calculation["warnings"]]
    return lines


@register.command()
@click.argument("number")
@click.argument("file", type=PATH)
def export(number: str, file: Path) -> None:
    """Write a certificate's PDF, exactly as it was issued."""
    stored = Register().get(number)
    files.write(file, stored.pdf)
    if stored.entry.superseded_by:
        click.echo(f"{stored.entry.number} is {stored.entry.status}.", err=True)


@register.command()
@click.argument("file", type=PATH)
def backup(file: Path) -> int:
    """Copy the register to FILE, or add to an earlier backup there."""
    return _report(backups.back_up(file))


@register.command()
@click.argument("file", type=PATH)
def restore(file: Path) -> int:
    """Add a backup's certificates to the register, and repair any that are damaged here."""
    return _report(backups.restore(file))


def _report(outcome: backups.Outcome) -> int:
    """Print the outcome of a backup or a restore, and return the exit status."""
    click.echo(outcome.text)
    return 0 if outcome.is_complete else 1


@register.command("station")
@click.argument("code")
def set_station(code: str) -> None:
    """Set the CODE that starts this laptop's certificate numbers. Each laptop needs a different code."""
    station.validate(code.upper())
    station.claim(code.upper())
    Store("settings").update(station=code.upper())
