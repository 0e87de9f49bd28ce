"""`innage register`: the issued certificates."""

import json
from pathlib import Path

import click

from innage.calculators.cargo import TOTALS
from innage.calculators.spelling import pretty
from innage.certificates.certificate import DETAILS
from innage.certificates.register import Register
from innage.cli.options import PATH
from innage.storage import files


@click.group()
def register() -> None:
    """List, reprint, back up and restore issued certificates."""


@register.command("list")
@click.argument("words", nargs=-1)
def list_certificates(words: tuple[str, ...]) -> None:
    """A line for each certificate that has all the WORDS, the newest first."""
    for entry in Register().search(" ".join(words)):
        click.echo(
            f"{entry.number}  {entry.issued[:10]}  {entry.vessel or '-'}  {entry.cargo or '-'}  {entry.status}".rstrip()
        )


@register.command()
@click.argument("number")
@click.option("--json", "as_json", is_flag=True, help="Print the stored record.")
def show(number: str, as_json: bool) -> None:
    """A certificate's details, inputs and results, as they were issued."""
    entry, record, *_ = Register().get(number)
    if as_json:
        click.echo(json.dumps(record | {"superseded_by": entry.superseded_by}))
        return
    lines = [("Number", entry.number), ("Issued", entry.issued), ("Status", entry.status)]
    lines += [("Corrects", entry.corrects), ("Reason", record["reason"])]
    lines += [(DETAILS[key][0] if key in DETAILS else key, text) for key, text in record["details"].items()]
    for calculation in record["calculations"]:
        printed, results = calculation["printed"], calculation["results"]
        lines += [("Calculator", calculation["calculator"]), *printed["inputs"].values()]
        labels = {key: label for key, label in TOTALS.items() if "tanks" in calculation} | printed["results"]
        lines += [(label, f"{results[k]['value']} {pretty(results[k]['unit'])}") for k, label in labels.items()]
        for key, title in (("opening", "Opening tank"), ("tanks", "Tank")):
            lines += [(title, "; ".join(f"{k} {v}" for k, v in t["inputs"].items())) for t in calculation.get(key, ())]
        lines += [("Warning", warning) for warning in calculation["warnings"]]
    width = max(len(label) for label, _ in lines)
    click.echo("\n".join(f"{label:{width}}  {text}".rstrip() for label, text in lines if text))


@register.command()
@click.argument("number")
@click.argument("file", type=PATH)
def export(number: str, file: Path) -> None:
    """Write a certificate's PDF: the same bytes as when it was issued."""
    stored = Register().get(number)
    files.write(file, stored.pdf)
    if stored.entry.superseded_by:
        click.echo(f"{stored.entry.number} is {stored.entry.status}.", err=True)


@register.command()
@click.argument("file", type=PATH)
def backup(file: Path) -> None:
    """Copy the register to FILE, or add to an earlier backup there."""
    click.echo(f"Certificates backed up to {file}: {Register().backup(file)}.")


@register.command()
@click.argument("file", type=PATH)
def restore(file: Path) -> int:
    """Add a backup's certificates to the register. Nothing is overwritten."""
    restored = Register().restore(file)
    click.echo(str(restored))
    return int(bool(restored.refused))


def command(name: str) -> click.Command:
    return register
