"""Finding which voyages a file leaves out: by a column of yes and no, a remark, a footnote or a line between voyages.

Innage never decides by itself what such a text means. It asks if leaving the voyages out would change the VEF.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from innage.importers.core import vocabulary
from innage.importers.core.accounting import CellAccount
from innage.importers.core.cells import SheetColumn, is_number, means_nil
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers, ColumnMeaning, Option, Question, column_option, row_option
from innage.importers.core.vocabulary import word_group
from innage.importers.voyages.columns import EXCLUSIONS, heading_of, says
from innage.importers.voyages.rows import MARKS, Rows, VoyageRow
from innage.worksheet.unit_names import fold

ROW_KINDS = ("voyage", "excluded", "note", "exclude-above", "exclude-below")
_QUOTE_LENGTH = 120
_MAX_NAMED = 10

# Says whether the result would change if the voyages in the rows with these numbers were left out.
Matters = Callable[[Collection[int]], bool]


class _Comment(NamedTuple):
    """What a remark or a footnote says of a voyage."""

    text: str
    may_exclude: bool  # It may be a reason to leave the voyage out.


def _is_yes(text: str) -> bool:
    return fold(text) in word_group("yes")


def _is_no(text: str) -> bool:
    return fold(text) in word_group("no")


def _is_in_order(text: str) -> bool:
    words = vocabulary.words(text)
    return words == {"no", "remarks"} or (bool(words) and words <= word_group("in_order"))


def _holds_yes_or_no(column: SheetColumn, voyages: Sequence[VoyageRow]) -> bool:
    cells = (row.text(column) for row in voyages)
    texts = [text for text in cells if _is_no(text) or (text and not means_nil(text))]
    return bool(texts) and all(_is_yes(text) or _is_no(text) for text in texts)


def without_unclear_columns(layout: Layout, rows: Rows, choices: Mapping[int, ColumnMeaning]) -> Layout:
    """Take the field away from a column such as "Include/Exclude", where a yes could mean either."""
    columns = list(layout.columns)
    for column in layout.used:
        words = set(heading_of(column.heading).words)
        is_unclear = words & (word_group("in_order") | {"not"}) and _holds_yes_or_no(column, rows.voyages)
        if column.field == "excluded" and is_unclear and column.position not in choices:
            columns[column.position] = column._replace(field="")
    return layout._replace(columns=tuple(columns))


def exclude(layout: Layout, rows: Rows, kinds: Mapping[int, str]) -> None:
    """Give each voyage the reasons to leave it out that the columns and the user's answers about rows have."""
    reasons_by_column = [_reasons(column, rows.voyages) for column in layout.used if column.field in EXCLUSIONS]
    comments = _comments(layout, rows)
    for row in rows.voyages:
        reasons = [reasons[row.number] for reasons in reasons_by_column if row.number in reasons]
        if kinds.get(row.number) == "excluded":
            reasons.append(next((comment.text for comment, named in comments.items() if row in named), "yes"))
        for number, text in rows.notes.items():
            if kinds.get(number) == ("exclude-above" if row.number < number else "exclude-below"):
                reasons.append(text)
        row.inputs["excluded"] = next((reason for reason in reasons if not _is_yes(reason)), "yes" if reasons else "")


def _reasons(column: SheetColumn, voyages: Sequence[VoyageRow]) -> dict[int, str]:
    """Return the reason for each voyage that a column leaves out, by its row's number."""
    texts = {row.number: row.text(column) for row in voyages}
    if column.field == "excluded":
        counted = {number for number, text in texts.items() if not text or _is_no(text) or means_nil(text)}
        counted |= {number for number, text in texts.items() if _is_in_order(text)}
    else:
        counted = {number for number, text in texts.items() if _is_yes(text) or _is_in_order(text)}
        if not counted:  # Only the voyages that do not count are marked.
            counted = {number for number, text in texts.items() if not text}
    is_plain = column.field == "excluded" and "exclude" in heading_of(column.heading).words
    return {
        number: text if is_plain else f"{column.heading}: {text or 'blank'}"
        for number, text in texts.items()
        if number not in counted
    }


def ask_about_columns(layout: Layout, rows: Rows, chosen: Collection[int], matters: Matters) -> set[int]:
    """Raise a question about a column of yes and no that would change the VEF. Return those that would not."""
    harmless = set()
    for column in layout.columns:
        is_about_counting = says(column.heading, "voyage_counts")
        if column.field or column.position in chosen or not _holds_yes_or_no(column, rows.voyages):
            continue
        if is_about_counting or says(column.heading, "voyage_doubts"):
            is_a_reason = says(column.heading, "voyage_doubts") and not says(column.heading, "in_order")
            fields = ("excluded", "included") if is_a_reason else ("included", "excluded")
            if matters(_reasons(column._replace(field=fields[0]), rows.voyages)):
                options = [_column_option(layout, rows, column, field) for field in fields]
                options.append(column_option("It excludes no voyage", layout.headings, column.position, ""))
                raise Question(
                    f'The column "{column.heading}" may say which voyages count. What does it mean?', options
                )
            harmless.add(column.position)
    return harmless


def _column_option(layout: Layout, rows: Rows, column: SheetColumn, field: str) -> Option:
    """Return the option that gives a column the field, and that keeps it for the other columns which have it."""
    is_the_word = _is_yes if field == "excluded" else _is_no
    usual_word = "Yes" if field == "excluded" else "A blank cell"
    word = next((text for row in rows.voyages if is_the_word(text := row.text(column))), usual_word)
    positions = [other.position for other in layout.used if other.field == field] + [column.position]
    answers = Answers(columns=dict.fromkeys(positions, ColumnMeaning(field)))
    return Option(f"{word} excludes a voyage", answers, layout.headings)


def _comment_columns(layout: Layout, rows: Rows) -> Iterator[SheetColumn]:
    """Yield the columns of remarks, and the other columns of text that have a reason to leave a voyage out."""
    for column in layout.columns:
        texts = [row.text(column) for row in rows.voyages]
        if column.field not in ("", "voyage", "port", "cargo") or _holds_yes_or_no(column, rows.voyages):
            continue
        words = set(heading_of(column.heading).words)
        is_for_remarks = not column.heading or bool(words & {"remarks", "reason", *word_group("voyage_counts")})
        is_for_remarks = is_for_remarks and not column.field
        has_a_reason = any(says(text, "voyage_doubts") for text in texts)
        if has_a_reason or (is_for_remarks and not any(map(is_number, texts))):
            yield column


def _footnote(mark: str, rows: Rows) -> int | None:
    """Return the number of the row that explains a mark, or None."""
    for number, text in rows.notes.items():
        start = text.lstrip("(")
        if start.startswith(mark) and not start.removeprefix(mark).startswith(tuple(MARKS)):
            return number
    return None


def _comments(layout: Layout, rows: Rows) -> dict[_Comment, list[VoyageRow]]:
    """Return the voyages that each remark and each footnote is about."""
    comments = defaultdict(list)
    columns = list(_comment_columns(layout, rows))
    for row in rows.voyages:
        texts = [
            text
            for column in columns
            if (text := row.text(column)) and (not column.field or says(text, "voyage_doubts"))
        ]
        for text in dict.fromkeys(texts + row.marks):
            number = None if text.strip(MARKS) else _footnote(text, rows)
            comment = rows.notes[number] if number else text
            if not (means_nil(comment) or _is_in_order(comment)):
                comments[_Comment(comment[:_QUOTE_LENGTH], _may_exclude(comment))].append(row)
    return comments


def _may_exclude(comment: str) -> bool:
    """Return whether a comment may be a reason to exclude a voyage. A mark that no footnote explains may be one."""
    is_negative = bool({"no", "not"} & vocabulary.words(comment))
    return says(comment, "voyage_doubts") or is_negative or not comment.strip(MARKS)


def ask_about_comments(
    layout: Layout, rows: Rows, answers: Answers, matters: Matters, account: CellAccount
) -> Iterator[str]:
    """Raise a question about a remark or a footnote that may leave voyages out. Yield a warning for each other one."""
    for column in _comment_columns(layout, rows):
        for row in rows.voyages:
            account.use_cell(row.number, column.position)
    quoted = 0
    for comment, named in _comments(layout, rows).items():
        account.use_rows(*(number for number, text in rows.notes.items() if text[:_QUOTE_LENGTH] == comment.text))
        counted = [row for row in named if not row.inputs["excluded"] and row.number not in answers.rows]
        numbers = [row.number for row in counted]
        if (quoted > _MAX_NAMED and not comment.may_exclude) or not matters(numbers):
            continue
        text = f'The file says "{comment.text}" about {_voyages(counted)}.'
        if comment.may_exclude:
            options = [
                Option("It is a reason to exclude", Answers(rows=dict.fromkeys(numbers, "excluded"))),
                Option("It changes nothing", Answers(rows=dict.fromkeys(numbers, "voyage"))),
            ]
            raise Question(f"{text} What does that mean?", options)
        quoted += 1
        if quoted <= _MAX_NAMED:
            yield f"{text} No voyage was excluded for that."
        else:
            yield "The file has more remarks. No voyage was excluded for them."


def _voyages(rows: Sequence[VoyageRow]) -> str:
    names = list(dict.fromkeys(row.name for row in rows))
    listed = ", ".join(names[:_MAX_NAMED]) + ("…" if len(names) > _MAX_NAMED else "")
    return f"voyage {listed}" if len(names) == 1 else f"voyages {listed}"


def ask_about_lines(rows: Rows, kinds: Mapping[int, str], account: CellAccount) -> Iterator[str]:
    """Raise a question about a line between voyages that mentions a change to the ship. Yield a warning for others."""
    for number, text in rows.notes.items():
        quote = f'Row {number} says "{text[:_QUOTE_LENGTH].rstrip(".")}"'
        if number in kinds:
            account.use_rows(number)
        elif number in rows.look_like_voyages or rows.voyages[0].number < number < rows.voyages[-1].number:
            if says(text, "ship_changes"):
                options = [
                    row_option("Only those below it", number, "exclude-above"),
                    row_option("Only those above it", number, "exclude-below"),
                    row_option("All of them", number, "note"),
                ]
                reason = "A voyage does not count if the ship got new capacity tables after it."
                raise Question(f"{quote}. {reason} Which voyages count?", options)
            account.use_rows(number)
            yield f"{quote}, and was not read as a voyage."
