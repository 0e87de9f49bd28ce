"""The commands `innage check`, which checks a certificate, and `innage verify`, which checks the published figures."""

import json
from pathlib import Path

import click

from innage.certificates import verification
from innage.cli import options
from innage.worksheet import render


@click.command()
@click.argument("file", type=options.PATH)
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
def check(file: Path, as_json: bool) -> int:
    """Recalculate a certificate's PDF, and look for changes to it. This does not show who made it."""
    from innage.certificates import recheck

    verdict = recheck.check(file)
    click.echo(json.dumps(verdict.as_json()) if as_json else str(verdict))
    return 1 if verdict.errors else 0


@click.command(params=[options.PAPER])
@click.option("--pdf", type=options.PATH, help="Write the report as a PDF too.")
@click.option("--all", "every_cell", is_flag=True, help="List every cell of the tables.")
def verify(pdf: Path | None, every_cell: bool, paper: str | None) -> int:
    """Recalculate every published example on this computer, and print a report."""
    report = verification.report(every_cell)
    if pdf:
        report.save(pdf, options.paper({"paper": paper}))
    paragraphs = [f"{verification.TITLE}\n{report.lead}"]
    for table in report.tables:
        paragraphs.append(f"{table.title}\n{render.table_text(table, '.')}\n{table.note}".rstrip())
    paragraphs.append(report.verdict)
    click.echo("\n\n".join(paragraphs))
    return 0 if report.passed else 1
