"""Reading the XML members of an xlsx or ods archive."""

import io
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree


def elements(data: bytes, *tags: str) -> Iterator[ElementTree.Element]:
    """Yield each complete XML element that has one of the tags.

    The element is emptied afterwards, so that a long sheet takes little memory.
    """
    for _, element in ElementTree.iterparse(io.BytesIO(data)):
        if element.tag.rpartition("}")[2] in tags:
            yield element
            element.clear()


def read_member(archive: zipfile.ZipFile, name: str) -> bytes:
    """Return the XML of an archive's member, or of an empty element if there is no such member."""
    return archive.read(name) if name in archive.namelist() else b"<none/>"


def parse_member(archive: zipfile.ZipFile, name: str) -> ElementTree.Element:
    return ElementTree.fromstring(read_member(archive, name))
