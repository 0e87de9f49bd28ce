"""The values that an ullage report gives for one grade: in a small table of grades, or on the grade's own line."""

from collections.abc import Iterator, Mapping

from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id
from innage.importers.core.cells import is_number, row_texts, single_spaced
from innage.importers.core.labelled_values import Labelled, Source
from innage.importers.core.table_files import Row
from innage.importers.ullage import header_values
from innage.importers.ullage.header_values import HeaderValue
from innage.importers.ullage.heading_rules import meaning_of
from innage.importers.ullage.sections import ReportOutline


def find(outline: ReportOutline) -> Iterator[HeaderValue]:
    """Yield each value outside the tanks' rows whose row names one grade, with that grade.

    Its label is in the same row, or else is the heading above it.
    """
    parcels = {tank.parcel_id for tank in outline.tanks} - {NO_PARCEL}
    table_headings = {row.number: {c.position: c.heading for c in row.columns} for row in outline.rows}
    headings: dict[int, str] = {}
    previous_number = 0
    for number, row in outline.rows_outside_the_table:
        if number > previous_number + 1 or not row_texts(row):
            headings = {}
        previous_number = number
        texts = dict(enumerate(map(single_spaced, row)))
        if any(meaning_of(text).field == "parcel" for text in texts.values()) and not any(map(is_number, row)):
            headings = texts
        elif grade := _grade_in(texts, headings, parcels):
            for value in _values_in(row, number, headings or table_headings.get(number, {})):
                yield value._replace(
                    grade=parcel_id(grade.text), sources=(*value.sources, grade._replace(row_number=number))
                )


def _grade_in(texts: Mapping[int, str], headings: Mapping[int, str], parcels: set[ParcelId]) -> Source | None:
    """Return the cell of a row that names a parcel of the tanks or is in a column of grades, if just one does."""
    named = [
        Source(0, text, position)
        for position, text in texts.items()
        if text and (parcel_id(text) in parcels or _is_a_heading_of_grades(headings, position))
    ]
    return named[0] if len(named) == 1 else None


def _is_a_heading_of_grades(headings: Mapping[int, str], position: int) -> bool:
    has_figures_too = any(meaning_of(text).field in header_values.FIGURE_FIELDS for text in headings.values())
    return has_figures_too and meaning_of(headings.get(position, "")).field == "parcel"


def _values_in(row: Row, number: int, headings: Mapping[int, str]) -> Iterator[HeaderValue]:
    labelled = [value for value in header_values.with_doubtful(row, (), number) if value.field != "parcel"]
    yield from labelled
    taken = {source.position for value in labelled for source in value.sources}
    for position, heading in headings.items():
        if position < len(row) and position not in taken and is_number(row[position]):
            source = Source(number, single_spaced(row[position]), position)
            if value := header_values.figure(Labelled(heading, row[position], (source,))):
                yield value
