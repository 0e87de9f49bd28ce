"""The rule of the importers, tested on changed copies of the corpus's CSV documents.

A figure that is added to a readable sheet changes the result or is reported, by a warning, a question or a refusal.
In a sheet that has the head of a form, it may instead be listed among the form's fields that were not used.
The ordinary head and foot of a form change nothing, and give no warning.

The first half leaves out the labels that are known to be harmless, so the lists below have none of them:
- identifiers, such as a date, a page, a voyage, a seal or a serial number
- figures about the weather or the ship's build, such as the wind or the deadweight
- columns that a sheet calculates for itself or that no calculation needs, such as a ratio or a tank's percentage full
It also leaves out these figures:
- zero, which adds nothing, and 15, 20 and 60, which name a base temperature in a heading
- a length on an ullage sheet that has no capacity tables, because its volumes need no gauge
- a note above a capacity table that starts like the title of a chapter, such as "12.75 Pipeline"

It leaves out one position too: a note beside the last line of the headings, or directly under it. Such a note becomes
a part of the headings. Most are reported, but a few still pass as a heading that is understood.

The second half leaves out the foot of a batch. A batch calculates every row under its headings, so a line for a
signature is reported as a row that failed.
"""

import re
from functools import cache
from itertools import count

import pytest
from corpus_tables import IMPORTERS, corpus_tables
from hypothesis import assume, given, settings
from hypothesis import strategies as st

TRADE_LABELS = [
    "Correction",
    "Tape correction",
    "Offset",
    "Allowance",
    "Deduction",
    "Line content",
    "Pipeline",
    "Sludge",
    "Wedge",
    "Deadwood",
    "Datum plate",
    "Meter factor",
    "Shrinkage",
    "Adjustment",
    "Thermometer error",
    "Not measured",
]
FOREIGN_LABELS = ["Korrektur", "Abzug", "Corrección", "Ajuste", "Décalage", "Aftrek", "Поправка", "修正", "Düzeltme"]
HEADS = [
    ["EXAMPLE MARINE SURVEYS LTD"],
    ["12 Harbour Road, Exampleton"],
    ["Tel: +44 20 7946 0123", "Email: office@example.com"],
    ["Vessel:", "EXAMPLE STAR"],
    ["IMO No. 9000001"],
    ["Date:", "2026-03-14"],
    ["Terminal: Example Quay", "Berth 4"],
    ["Our reference: EX-2026-0412"],
    ["Form QF-12 Rev. 3"],
    ["Page 1 of 1"],
]
FEET = [
    ["Chief Officer", "", "Surveyor"],
    ["Signature: ____________"],
    ["Checked by:", "A. Example"],
    ["Signed for receipt only, without prejudice."],
    ["Date: 14/03/2026", "Time: 14:30"],
    ["Page 1 of 1"],
]

# Syllables of a consonant and a vowel, after a start that no word of any vocabulary has.
invented_labels = st.from_regex(r"(Zq|Xv|Qo)([bdgklmnprstv][aeiou]){1,3}", fullmatch=True)
labels = st.one_of(st.sampled_from(TRADE_LABELS), st.sampled_from(FOREIGN_LABELS), invented_labels)
units = st.sampled_from(["", "", "cm", "mm", "m3", "bbl", "L", "°C", "%", "kg"])
figures = st.sampled_from(["3", "14", "-2", "+4", "120", "0.5", "12.75", "2500"])


def tables_of(importer):
    return st.sampled_from([table for table in corpus_tables() if table.importer == importer])


@cache
def unchanged(table):
    outcome = table.run(table.rows)
    assert outcome.status == 0, outcome.message
    return outcome


def results(outcome):
    """Return every figure that was calculated, and the digest of any capacity tables that were imported."""
    return [record.get("results") for record in outcome.records], outcome.editions


def new_messages(table, outcome):
    """Return the warnings and questions that the unchanged table does not give. Numbers of rows may have moved."""

    def without_numbers(text):
        return re.sub("[0-9]+", "#", text)

    known = set(map(without_numbers, unchanged(table).warnings + unchanged(table).questions))
    return [text for text in outcome.warnings + outcome.questions if without_numbers(text) not in known]


def assert_noticed(table, rows):
    outcome = table.run(rows)
    assert outcome.status != 3, outcome.message
    is_reported = outcome.status != 0 or new_messages(table, outcome) or outcome.remarks != unchanged(table).remarks
    assert is_reported or results(outcome) != results(unchanged(table)), "\n".join(map(table.separator.join, rows))


def is_a_needless_length(table, unit):
    return table.importer == "cargo" and unit in ("cm", "mm") and "--tables" not in table.import_command


def reads_all_its_rows(table):
    """Return whether the table reports no range of rows as unused. A note in such a range is reported already."""
    return not any("rows were not used" in text for text in unchanged(table).warnings)


def in_its_notation(figure, table):
    return figure.replace(".", ",") if table.separator == ";" else figure


def holds_figures(row):
    return sum(bool(re.fullmatch(r"[-+]?[0-9][0-9., ]*", cell)) for cell in row) >= 2


def ends_the_headings(rows, index):
    """Return whether the row at this index has words, and is directly above the first table's figures."""
    if not 0 <= index < len(rows) - 1:
        return False
    has_words = any(cell[:1].isalpha() for cell in rows[index])
    return has_words and holds_figures(rows[index + 1]) and not any(map(holds_figures, rows[:index]))


def with_column(rows, position, heading, cells):
    """Return the rows with another column. It has a cell in each row of figures, and a heading above each block."""
    changed = []
    for row, row_below in zip(rows, [*rows[1:], []], strict=True):
        cell = ""
        if holds_figures(row):
            cell = next(cells)
        elif any(row) and holds_figures(row_below):
            cell = heading
        padded = row + [""] * (position - len(row))
        changed.append([*padded[:position], cell, *padded[position:]])
    return changed


@pytest.mark.parametrize("importer", IMPORTERS)
@settings(max_examples=40)
@given(data=st.data(), label=labels, unit=units, figure=figures, varies=st.booleans())
def test_an_added_column_of_figures_changes_the_result_or_is_reported(importer, data, label, unit, figure, varies):
    table = data.draw(tables_of(importer).filter(lambda table: any(map(holds_figures, table.rows))))
    assume(not is_a_needless_length(table, unit))
    position = data.draw(st.integers(0, max(map(len, table.rows))))
    cells = (str(7 + index * 5 % 13) if varies else in_its_notation(figure, table) for index in count())
    assert_noticed(table, with_column(table.rows, position, f"{label} ({unit})" if unit else label, cells))


@pytest.mark.parametrize("importer", IMPORTERS)
@settings(max_examples=60)
@given(data=st.data(), label=labels, unit=units, figure=figures)
def test_an_added_note_with_a_figure_changes_the_result_or_is_reported(importer, data, label, unit, figure):
    table = data.draw(tables_of(importer).filter(reads_all_its_rows))
    assume(not is_a_needless_length(table, unit))
    figure = in_its_notation(figure, table)
    amount = f"{figure} {unit}".strip()
    forms = [
        [f"{label} {amount}"],
        [f"{label}: {amount}"],
        [f"{amount} {label}"],
        [label, amount],
        [label, figure, unit],
    ]
    note = data.draw(st.sampled_from(forms))
    assume(not (importer == "capacity" and note == [f"{figure} {label}"]))
    width = max(map(len, table.rows))
    index = data.draw(st.integers(0, len(table.rows)))
    rows = list(table.rows)
    is_beside = index < len(rows) and data.draw(st.booleans(), label="beside a row")
    assume(not ends_the_headings(rows, index if is_beside else index - 1))
    if is_beside:
        rows[index] = [*rows[index], *[""] * (width - len(rows[index]) + data.draw(st.integers(0, 1))), *note]
    else:
        rows.insert(index, [""] * data.draw(st.integers(0, width)) + note)
    assert_noticed(table, rows)


@pytest.mark.parametrize("importer", IMPORTERS)
@settings(max_examples=25)
@given(
    data=st.data(),
    head=st.lists(st.sampled_from(HEADS), max_size=4, unique_by=tuple),
    foot=st.lists(st.sampled_from(FEET), max_size=3, unique_by=tuple),
)
def test_an_ordinary_head_and_foot_change_nothing_and_give_no_warning(importer, data, head, foot):
    table = data.draw(tables_of(importer))
    names_its_rows = "--row" in " ".join([*table.commands, *table.document.answers])
    above = [*head, []] if head and not names_its_rows else []
    outcome = table.run([*above, *table.rows, [], *([] if importer == "batch" else foot)])
    assert outcome.status == 0, outcome.message
    assert new_messages(table, outcome) == []
    assert results(outcome)[0] == results(unchanged(table))[0]
