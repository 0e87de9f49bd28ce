"""The columns of the time log and of the list of samples."""

from innage.cargo.kinds import RecordKind
from innage.worksheet.fields import Field, FieldType

MAX_LINES = 1000
MAX_TEXT_LENGTH = 500
TICKED = "yes"
SAMPLE_KINDS = ("Running", "Upper", "Middle", "Lower", "Composite", "First foot", "Drip")

_TIME_HELP = "Type 0310, or a date and a time. F5 enters the time now."


def _column(name: str, label: str, help_text: str, aliases: str, required: bool = False) -> Field:
    return Field(name, label, FieldType(), help_text, required=required, aliases=aliases)


EVENT = _column("event", "Event", "Choose a usual event, or type any other.", "activity,description", required=True)
START = _column("start", "Start", _TIME_HELP, "from,time,start time,date and time,date/time,began", required=True)
END = _column("end", "End", f"A stop needs an end. {_TIME_HELP}", "to,until,end time,finish,ended")
PARCEL = _column("parcel", "Parcel", "Leave it blank for the whole cargo.", "grade,product,cargo")
REPORTED = _column(
    "reported",
    "As told",
    "Tick a time that the ship or the terminal gave you. It is printed with an asterisk.",
    "given,given *,*",
)
COMMENT = _column("comment", "Comment", "It is printed beside the event.", "comments,remark,remarks,note,notes")

NUMBER = _column(
    "number",
    "No.",
    "It is filled in with the next number after that of the line above.",
    "#,sample,sample no,sample number",
    True,
)
TIME = _column("time", "Time", _TIME_HELP, "taken,drawn,date and time,date/time")
SOURCE = _column("source", "Source", "The tank or the line that it was drawn from.", "tank,from,location", True)
KIND = _column("kind", "Kind", "Choose a usual kind, or type any other.", "type,sample type")
SIZE = _column("size", "Size", "The size of the sample, such as 1 L.", "volume,quantity")
SEALS = _column("seals", "Seal numbers", "The numbers of all the sample's seals.", "seal,seal no,seal nos,seal number")
HOLDER = _column("holder", "Held by", "Who has the sample now.", "who holds it,distribution,given to,receiver")

FIELDS = {
    RecordKind.TIME_LOG: (EVENT, START, END, PARCEL, COMMENT, REPORTED),
    RecordKind.SAMPLES: (NUMBER, TIME, SOURCE, KIND, SIZE, SEALS, HOLDER, PARCEL),
}
TIME_FIELDS = {RecordKind.TIME_LOG: (START, END), RecordKind.SAMPLES: (TIME,)}
