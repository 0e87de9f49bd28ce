"""Writing a PDF as PDF/A-3b (ISO 19005-3), the archival format that allows an attachment.

Qt writes only PDF/A-1b, which brings the embedded fonts and the colour profile. The rest is added here.
"""

import io
import re
from typing import cast

import pypdf
from pypdf.generic import ArrayObject, NameObject, NumberObject, StreamObject, TextStringObject

_TRAPPED = re.compile(rb'\s+pdf:Trapped="\w*"')  # PDF/A-3 does not know this property.
_PART = re.compile(rb'pdfaid:part="\d"')


def attach_json(writer: pypdf.PdfWriter, name: str, data: bytes, description: str) -> None:
    """Attach a JSON file, with the entries by which PDF/A-3 associates it with the document."""
    attachment = writer.add_attachment(name, data)
    attachment.alternative_name = TextStringObject(name)
    attachment.description = TextStringObject(description)
    attachment.subtype = NameObject("/application/json")
    attachment.associated_file_relationship = NameObject("/Source")
    attachment.size = NumberObject(len(data))
    attachment.modification_date = writer.metadata.creation_date if writer.metadata else None
    writer.root_object[NameObject("/AF")] = ArrayObject([attachment.pdf_object.indirect_reference])


def write(writer: pypdf.PdfWriter) -> bytes:
    """Return the document as PDF/A-3b. The writer must be a copy of Qt's PDF/A-1b."""
    metadata = cast(StreamObject, writer.root_object["/Metadata"])
    metadata.set_data(_PART.sub(b'pdfaid:part="3"', _TRAPPED.sub(b"", metadata.get_data())))
    writer.pdf_header = "%PDF-1.7"
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


def from_qt(pdf: bytes) -> bytes:
    """Return Qt's PDF/A-1b as PDF/A-3b, with no attachment."""
    return write(pypdf.PdfWriter(clone_from=io.BytesIO(pdf)))
