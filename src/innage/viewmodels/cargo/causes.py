"""Finding the part of a job in which the cause of an error or a warning can be fixed."""

from innage.cargo import columns
from innage.cargo.attendance import declared, parcel_edits
from innage.cargo.attendance.messages import Message
from innage.cargo.document import JobDocument
from innage.cargo.settings import SITE_FIELDS
from innage.gauging import trim_list
from innage.viewmodels.cargo.contract import CONVENTIONS, UNITS
from innage.viewmodels.job.parts import Part, PartKind

# The volume at 100 % is left out, because it has a cell in the survey's grid.
_PARTICULARS = {column.name for column in columns.PARTICULARS if column is not columns.TANK_VOLUME}
_SITE_SETTINGS = {field.name for field in SITE_FIELDS}
_PARTS_BY_FIELD = {
    **dict.fromkeys((field.name for field in parcel_edits.FIELDS), PartKind.PARCELS),
    **dict.fromkeys((*CONVENTIONS, *UNITS), PartKind.CONTRACT),
    **dict.fromkeys((declared.FIELD, "vef", "tolerance"), PartKind.SUMMARY),
    "voyages": PartKind.VEF,
}


def part_of(job: JobDocument, message: Message) -> Part:
    if message.record:
        return Part(PartKind(message.record))
    key = message.survey
    if key is None:
        return Part(_PARTS_BY_FIELD.get(message.field, PartKind.SUMMARY))
    rows = job.survey_at(key).rows
    is_in_a_row = any(message.field in rows[index] for index in message.rows if index < len(rows))
    if message.field in _SITE_SETTINGS or (message.field in _PARTICULARS and not is_in_a_row):
        return Part(PartKind.TANKS, key.site)
    is_a_cell = message.rows and any(column.name == message.field for column in columns.INPUTS)
    if message.field in _PARTS_BY_FIELD and not is_a_cell:
        return Part(_PARTS_BY_FIELD[message.field])
    return Part.of_survey(key)


def link_caption(job: JobDocument, message: Message) -> str:
    """Return the caption of the link that goes to a message's cause, or "" if it has no single cause."""
    part = part_of(job, message)
    is_above_the_grid = any(field.name == message.field for field in trim_list.FIELDS)
    if (part.kind is PartKind.SURVEY or message.record) and message.rows and not is_above_the_grid:
        return "Go to the cell"
    return "Go to the field" if message.field else ""
