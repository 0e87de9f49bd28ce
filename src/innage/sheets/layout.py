"""Finding the table in a sheet: its headings, what each column is, and its decimal mark."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice, pairwise
from math import log10
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.sheets import headings
from innage.sheets.headings import read_heading
from innage.sheets.source import MOST_COLUMNS, MOST_ROWS, Row, Sheet
from innage.worksheet import numbers
from innage.worksheet.fields import Field, Measure
from innage.worksheet.spelling import BASE_NAMES, pretty, squash, unit_of

_TOP, _SAMPLE, _DEEPEST = 60, 2000, 4
_NOT_MEASURED = ("tank", "commodity", "product", "instrument", "base", "to")
_SHARED = ("density", "temperature", "sediment", "commodity", "product")  # never a quantity, which would count twice
_DASHES = "-–—[]"  # in a row of units, for a column that has none


class Column(NamedTuple):
    place: int
    heading: str
    field: str = ""  # none for a column that is only carried along
    unit: str = ""
    base: str = ""
    units_beside: bool = False  # each row's unit is in the next column
    mark: str = "."
    doubt: str = ""  # why the user must confirm it


class Layout(NamedTuple):
    sheet: Sheet
    start: int  # the number of rows above the data
    columns: tuple[Column, ...]
    mark: str = "."  # for writing results
    others: tuple[str, ...] = ()  # other sheets that fit as well

    @property
    def used(self) -> list[Column]:
        return [column for column in self.columns if column.field]

    def data(self) -> Iterator[tuple[int, Row]]:
        """Each row that is not empty, with its number in the sheet."""
        measured = [column for column in self.used if column.field not in _NOT_MEASURED]
        first = measured[0].place if measured else 0
        merged = self._merged_down()
        for number, row in enumerate(islice(self.sheet.rows(), self.start, None), self.start + 1):
            if number in merged:
                row = [merged[number].get(place, cell) for place, cell in enumerate(row)]
            probe = row[first] if first < len(row) else ""
            figure = not isinstance(probe, str) or probe[:1].isdigit()
            if figure or (any(map(cell_text, row)) and not _repeats_headings(number, row, measured)):
                yield number, row

    def _merged_down(self) -> dict[int, dict[int, object]]:
        """By row number and place, what a cell merged over several rows says for those below its first."""
        shared = {column.place for column in self.used if column.field in _SHARED}
        spans = [
            (top, end, left) for (top, left), (end, _) in self.sheet.merges if left in shared and top >= self.start
        ]
        rows = list(self.sheet.rows()) if spans else []
        merged: dict[int, dict[int, object]] = {}
        for top, end, left in spans:
            for row in range(top + 1, min(end + 1, len(rows))):
                merged.setdefault(row + 1, {})[left] = rows[top][left]
        return merged


def _repeats_headings(number: int, row: Row, columns: list[Column]) -> bool:
    """As after a page break. Headings that change a unit or a base start another table, and are refused."""
    cells = [(cell_text(row[c.place]), read_heading(c.heading)) for c in columns if c.place < len(row)]
    pairs = [(read_heading(text), old) for text, old in cells if text and not is_number(text)]
    alike = [(new, old) for new, old in pairs if set(new.words) & set(old.words) or (new.unit and not new.words)]
    if (
        not alike
        or len(alike) < min(2, len(columns))
        or any(is_number(text) and text[-1].isdigit() for text, _ in cells)
    ):
        return False
    if any(new.unit not in ("", old.unit) or new.base not in ("", old.base) for new, old in pairs):
        raise InnageError(f"Row {number} starts a table with other units or another base. Give it a sheet of its own.")
    return True


def cell_text(cell: object, mark: str = ".") -> str:
    """A workbook's number keeps the 15 digits that Excel shows."""
    if isinstance(cell, float):
        return f"{cell:.15g}".replace(".", mark)
    return str(cell).strip(" \t\r\n\u00a0\u3000\u200b\ufeff\0\x1a")


def is_number(cell: object) -> bool:
    digits, rest = numbers.split(cell_text(cell))
    return bool(digits) and (not rest or unit_of(rest) is not None)


def find(sheets: Sequence[Sheet], fields: Sequence[Field], name: str | None = None) -> Layout:
    """The sheet (or separator) and the rows of headings that fit the fields best."""
    if name and not sheets[0].separator:
        names = [sheet.name for sheet in sheets]
        named = [s for s in sheets if squash(s.name) == squash(name)]
        sheets = named or [sheet for count, sheet in enumerate(sheets, 1) if str(count) == name]
        if not sheets:
            raise InnageError(f'There is no sheet "{name}". The sheets are: {", ".join(names)}.')
    found, faults = [], []
    for sheet in sheets:
        try:
            found += _candidates(sheet, fields)
        except InnageError as fault:
            faults.append(fault)
    if not found:
        raise faults[0] if faults else InnageError("The file has no row of headings with data under it.")
    score, best = max(found, key=lambda candidate: candidate[0])
    if best.sheet.length - best.start > MOST_ROWS:
        raise InnageError(f"The file has more rows than the limit of {MOST_ROWS:,}.")
    rivals = (other.sheet.name for points, other in found if points[:2] == score[:2] and score[0])
    return best._replace(others=tuple(dict.fromkeys(name for name in rivals if name != best.sheet.name)))


def _candidates(sheet: Sheet, fields: Sequence[Field]) -> list[tuple[tuple[int, ...], Layout]]:
    top: list[list[str]] = []
    try:
        for row in islice(sheet.rows(), _TOP + _DEEPEST):
            if len(row) > MOST_COLUMNS:
                raise InnageError(f"The file has more columns than the limit of {MOST_COLUMNS:,}.")
            top.append([" ".join(cell_text(cell).split()) for cell in row])
    except InnageError:  # reported when the rows are read, if this proves to be the separator
        if not top:
            raise
    found: list[tuple[tuple[int, ...], Layout]] = []
    for first, row in enumerate(top[:_TOP]):
        if not any(row) or 2 * sum(map(is_number, row)) >= sum(map(bool, row)):
            continue
        if first and _is_subheading(row, top[first - 1], fields):
            continue
        end = first + 1
        while end < min(len(top), first + _DEEPEST) and _continues(top[end], fields):
            end += 1
        columns, points = _assign(_joined(sheet, top, first, end), fields)
        below = [each for each in top[end:] if any(each)]
        has_data = any(is_number(each[c.place]) for each in below for c in columns if c.field and c.place < len(each))
        regular = all(not any(each[len(columns) :]) for each in below)
        named = sum(bool(column.heading) for column in columns)
        lone_title = sum(map(bool, row)) == 1 and end > first + 1
        score = (points * has_data, points, regular, named, not lone_title)
        found.append((score, Layout(sheet, end, columns)))
    return found


def _continues(row: list[str], fields: Sequence[Field]) -> bool:
    cells = [cell for cell in row if cell.strip(_DASHES)]
    if not cells:
        return any(row)
    if any(is_number(cell) and (cell[-1].isdigit() or not read_heading(cell).base) for cell in cells):
        return False
    known = sum(headings.continues_heading(cell, fields) for cell in cells)
    return 2 * known > len(cells) and not all(is_number(cell) for cell in cells[1:] or [""])


def _is_subheading(row: list[str], above: list[str], fields: Sequence[Field]) -> bool:
    """Alone, the "VOL." under "FREE WATER" would pass for the cargo's volume."""
    sparser = sum(map(bool, row)) < sum(map(bool, above)) or not any(read_heading(cell).words for cell in row)
    labelled = any(":" in cell or is_number(cell) for cell in above)  # a title line: "Vessel:", "Example Star"
    return sparser and sum(map(bool, above)) > 2 and not labelled and _continues(row, fields)


def _joined(sheet: Sheet, top: list[list[str]], first: int, end: int) -> list[str]:
    """One heading for each column, from the rows `first` to `end`, a merged cell counting for all its columns."""
    width = max(len(row) for row in top[first:end])
    rows = [row + [""] * (width - len(row)) for row in top[first:end]]
    for (row, left), (_, right) in sheet.merges:
        if first <= row < end and left < width:
            rows[row - first][left : right + 1] = [rows[row - first][left]] * (min(right + 1, width) - left)
    if not sheet.merges:  # a CSV file keeps only the first cell of a merge: "FREE WATER,," over "DIP,VOL"
        for upper, lower in pairwise(rows):
            for place in range(1, width):
                pair = [read_heading(cell).words for cell in lower[place - 1 : place + 1]]
                if not upper[place] and all(pair) and len(pair[1]) == 1 and pair[1][0] in headings.SUBHEADINGS:
                    upper[place] = upper[place - 1]
    return [" ".join(part for part in parts if part.strip(_DASHES)) for parts in zip(*rows, strict=True)]


def _assign(texts: list[str], fields: Sequence[Field]) -> tuple[tuple[Column, ...], int]:
    """Gives each field the columns that fit it best. Two such columns are a problem for the user to settle."""
    read = [read_heading(text) for text in texts]
    fits = [max(((headings.fit(h, f), f.name) for f in fields), key=lambda pair: pair[0]) for h in read]
    best = {field.name: max((fit for fit, name in fits if name == field.name), default=0) for field in fields}
    columns = []
    for place, (text, heading, (fit, name)) in enumerate(zip(texts, read, fits, strict=True)):
        if fit and fit == best[name]:
            base = "" if heading.unit in ("API", "RD") or name != "density" else heading.base
            beside = place + 1 < len(read) and read[place + 1].names_a_unit and not fits[place + 1][0]
            doubt = headings.doubt(heading, next(field for field in fields if field.name == name))
            columns.append(Column(place, text, name, heading.unit or heading.unknown_unit, base, beside, doubt=doubt))
        else:
            columns.append(Column(place, text))
    return tuple(columns), sum(best.values())


def reassign(layout: Layout, choices: Mapping[int, tuple[str, str]]) -> Layout:
    """With the user's own field and unit for some columns, by place."""
    taken = {name for name, _ in choices.values()}
    columns = [column._replace(field="") if column.field in taken else column for column in layout.columns]
    for place, (name, unit) in choices.items():
        heading = read_heading(columns[place].heading)
        unit = unit or heading.unit
        base = heading.base if name == "density" and unit not in ("API", "RD") else ""
        columns[place] = columns[place]._replace(field=name, unit=unit, base=base, doubt="")
    return layout._replace(columns=tuple(columns))


def settle_marks(layout: Layout, fields: Sequence[Field], setting: str) -> Layout:
    """For `24,386`, a column's other cells decide, then the other columns, and only then the setting."""
    kinds = {field.name: field.kind for field in fields if isinstance(field.kind, Measure)}
    columns = [column for column in layout.used if column.field in kinds]
    seen: dict[int, set[str]] = {column.place: set() for column in columns}
    real: dict[int, float] = {}
    doubtful: dict[int, str] = {}
    for count, (_, row) in enumerate(layout.data()):
        if count >= _SAMPLE and (any(seen.values()) or real):
            break
        for column in columns:
            cell = row[column.place] if column.place < len(row) else ""
            if isinstance(cell, str):
                digits, rest = numbers.split(cell)
                if "." in digits or "," in digits:
                    kind = kinds[column.field]
                    below = kind.below.get(unit_of(rest) or column.unit or kind.implied or "")
                    if mark := numbers.evident_mark(digits, below):
                        seen[column.place].add(mark)
                    else:
                        doubtful[column.place] = digits
            elif isinstance(cell, int | float):
                real[column.place] = max(abs(cell), real.get(column.place, 0))
    for place, digits in doubtful.items():  # text among real numbers: the reading nearest them in size
        if not seen[place] and real.get(place):
            with suppress(ValueError):
                gaps = {m: abs(log10(abs(float(numbers.parse(digits, m)[0])) / real[place])) for m in ".,"}
                seen[place].add(min(gaps, key=gaps.__getitem__))
    everywhere = set().union(*seen.values())

    def mark_of(marks: set[str]) -> str:
        return setting if not marks else min(marks) if len(marks) == 1 else numbers.UNDECIDED

    settled = tuple(c._replace(mark=mark_of(seen.get(c.place) or everywhere)) for c in layout.columns)
    return layout._replace(columns=settled, mark=mark_of(everywhere) or setting)


def check(layout: Layout, fields: Sequence[Field], given: Mapping[str, str]) -> None:
    """Refuses a layout that lacks a field, or that could be read in two ways."""
    if layout.others:
        names = ", ".join(f'"{name}"' for name in (layout.sheet.name, *layout.others))
        raise InnageError(f"Several sheets hold such a table: {names}. Choose one (--sheet).")
    for field in fields:
        columns = [column for column in layout.used if column.field == field.name]
        if len(columns) > 1:
            names = " and ".join(f'"{column.heading}"' for column in columns[:3])
            raise InnageError(f'{names} could each be the {field.name}. Choose one (--column "HEADING={field.name}").')
        if columns and columns[0].doubt:
            raise InnageError(
                f'The column "{columns[0].heading}" {columns[0].doubt}. If it is the {field.name} after all, '
                f'choose it yourself (--column "HEADING={field.name}").'
            )
        if not columns and field.required and not given.get(field.name):
            names = ", ".join(f'"{column.heading[:40]}"' for column in layout.columns[:20] if column.heading)
            raise InnageError(f"{field.name} is needed: no column holds it, and no value is given. Headings: {names}.")
    if not layout.used:
        raise InnageError("No column was recognised. Choose them (--column).")


def base_from(layout: Layout, given: str) -> str:
    """The base that was given or, failing that, the one in the density's heading."""
    for column in layout.used:
        if column.base:
            if given and read_heading(given).base != column.base:
                raise InnageError(f'base "{given}" contradicts the heading "{column.heading}".')
            return column.base
    return given


def describe(layout: Layout) -> list[str]:
    """How the columns were understood."""
    parts = [
        f'"{c.heading}" as {c.field}'
        + (f" in {pretty(c.unit)}" if c.unit else "")
        + (f" at {BASE_NAMES[c.base]}" if c.base else "")
        for c in layout.used
    ]
    where = f'sheet "{layout.sheet.name}": ' if layout.sheet.name else ""
    return [f"Read {where}{', '.join(parts)}.", *filter(None, [layout.sheet.note])]


def cautions(layout: Layout, fields: Sequence[Field]) -> list[str]:
    """Columns left out that may hold a figure which the calculation lacks."""
    absent = [f for f in fields if isinstance(f.kind, Measure) and all(c.field != f.name for c in layout.columns)]
    notes = [
        f'The column "{column.heading}" was not used as {field.name}.'
        for field in absent
        for column in layout.columns
        if not column.field and headings.mentions(read_heading(column.heading), field)
    ]
    if hidden := [str(number) for number in layout.sheet.hidden if number > layout.start]:
        notes.append(f"Hidden rows were read like the others: {', '.join(hidden[:20])}{'…' * (len(hidden) > 20)}.")
    return notes
