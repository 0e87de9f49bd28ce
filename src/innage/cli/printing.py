"""A calculation as text for a terminal."""

from collections.abc import Iterator, Sequence

from innage.worksheet import render
from innage.worksheet.calculation import Calculation, TableRole


def paragraphs(calculation: Calculation, explanation: Sequence[str] = (), *, with_working: bool) -> Iterator[str]:
    """Yield the paragraphs of a calculation. `explanation` has the lines that explain a difference."""
    mark = calculation.context.mark
    yield render.table_text(render.results_table(calculation.results), mark)
    if calculation.facts:
        yield "\n".join(f"{label}: {text}" for label, text in calculation.facts.items())
    for table in calculation.tables:
        is_detail = table.role in (TableRole.DETAIL, TableRole.TRADE, TableRole.EDITIONS)
        if (table.printed or table.role is TableRole.EDITIONS) and (with_working or not is_detail):
            yield f"{table.title}\n{render.table_text(table, mark)}\n{table.note}".rstrip()
    if with_working:
        yield f"Working\n{render.working_text(calculation)}"
    if explanation:
        yield "\n".join(explanation)
    for warning in calculation.warnings:
        yield f"Warning: {warning}"
