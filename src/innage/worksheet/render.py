"""A calculation laid out as tables, and tables as text. Nothing here computes."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from innage.worksheet.calculation import SUM_OF_ROWS, Calculation, Result, Step, Table
from innage.worksheet.numbers import grouped, localize, plain
from innage.worksheet.unit_names import pretty

_SIGNED_VALUE = re.compile(r"[-+]+|[-+] ?[0-9.,]+(e-?[0-9]+)? ?(°? ?[CF]|°? ?API|psig?|kPa|barg?|%)?", re.IGNORECASE)


class FormattedCell(NamedTuple):
    """A cell ready to show. A number needs room for `pad` more characters to line up its decimal mark."""

    text: str
    numeric: bool
    pad: int = 0
    whole: bool = False  # its padding includes the place of a decimal mark
    subtotal: bool = False

    def padding(self, digit_width: float) -> int:
        return round((self.pad - 0.5 * self.whole) * digit_width)


def lay_out(table: Table, mark: str) -> tuple[list[FormattedCell], list[list[FormattedCell]]]:
    """The headings and the rows."""
    texts = [[grouped(c, mark) if isinstance(c, Decimal) else c for c in row] for row in table.rows]
    tails = [[len(text) - text.find(mark) if mark in text else 0 for text in row] for row in texts]
    longest = [
        max((tail[i] for tail, row in zip(tails, table.rows, strict=True) if isinstance(row[i], Decimal)), default=-1)
        for i in range(len(table.headings))
    ]
    rows = [
        [
            FormattedCell(text, True, most - tail, most > 0 == tail)
            if isinstance(cell, Decimal)
            else FormattedCell(text, most >= 0)
            for cell, text, tail, most in zip(*row, longest, strict=True)
        ]
        for row in zip(table.rows, texts, tails, strict=True)
    ]
    for place in table.subtotals:
        rows[place] = [cell._replace(subtotal=True) for cell in rows[place]]
    return [FormattedCell(text, most >= 0) for text, most in zip(table.headings, longest, strict=True)], rows


def results_table(results: Mapping[str, Result]) -> Table:
    rows = tuple((r.label, r.value, pretty(r.unit), r.source) for r in results.values() if not r.minor)
    return Table("Results", ("Result", "Value", "Unit", "Source"), rows)


def certified(calculation: Calculation) -> dict[str, Result]:
    """The results that a certificate lists. A cargo's sums stand under their columns instead."""
    return {key: r for key, r in calculation.results.items() if not r.minor and r.source != SUM_OF_ROWS}


def particulars(calculation: Calculation) -> list[tuple[str, str]]:
    """The inputs as typed, and what else the calculation rests on."""
    facts = {fact.value: text for fact, text in calculation.facts.items()}
    return list((dict(calculation.stated.values()) | facts).items())


def shown_step(step: Step, mark: str) -> Step:
    formula, numbers, result = (localize(text, mark) for text in (step.formula, step.numbers, step.result))
    numbers = numbers.replace(" = ", "\u00a0=\u00a0")  # so that a line never breaks between a symbol and its value
    return Step(step.name, formula, numbers, result, pretty(step.unit), step.clause)


def table_text(table: Table, mark: str) -> str:
    """Aligned for a terminal."""
    headings, rows = lay_out(table, mark)
    lines = [cell.text.split("\n") for cell in headings]
    top = [
        [
            cell._replace(text=parts[line] if line < len(parts) else "")
            for cell, parts in zip(headings, lines, strict=True)
        ]
        for line in range(max(map(len, lines)))
    ]
    rows = top + rows
    widths = [max(len(row[i].text) + row[i].pad for row in rows) for i in range(len(headings))]
    return "\n".join(
        "  ".join(
            (cell.text + " " * cell.pad).rjust(width) if cell.numeric else cell.text.ljust(width)
            for cell, width in zip(row, widths, strict=True)
        ).rstrip()
        for row in rows
    )


def working_text(calculation: Calculation) -> str:
    lines = []
    for step in calculation.working:
        name, formula, numbers, result, unit, clause = shown_step(step, calculation.context.mark)
        lines.append(f"{name}  [{clause}]" if clause else name)
        lines += [
            f"    {line}".rstrip() for line in (*formula.split("\n"), numbers, result and f"= {result} {unit}") if line
        ]
    return "\n".join(lines)


def clipboard_text(calculation: Calculation) -> str:
    """Tabs between cells and no grouping, so that it pastes into a spreadsheet."""
    mark = calculation.context.mark
    lines = [(calculation.title,), *particulars(calculation), *results_table(calculation.results).rows]
    for table in calculation.tables:
        lines += [(), (table.title,), table.headings, *table.rows]
    lines += [("Warning", str(warning)) for warning in calculation.warnings]
    return "\n".join(
        "\t".join(plain(c, mark) if isinstance(c, Decimal) else escape_formula(" ".join(c.split())) for c in line)
        for line in lines
    )


def escape_formula(text: str) -> str:
    """Text that a spreadsheet would take for a formula, behind the apostrophe that marks it as text."""
    start = text.lstrip()[:1]
    if start in ("=", "@") or (start in ("+", "-") and not _SIGNED_VALUE.fullmatch(text.strip())):
        return "'" + text
    return text
