"""The entries that ISO 19005-3 asks for, and that Qt does not write by itself."""

import io
import re

import pypdf
import pytest
from whole_jobs import calculate, loading

from innage.cargo.attendance.papers import PaperKey, PaperKind
from innage.certificates import job_paper, pagination, qt
from innage.storage.store import Store


def made(**details):
    qt.application()
    draft = job_paper.draft(calculate(loading()), PaperKey(PaperKind.QUANTITY), Store("settings"), details)
    return pagination.certificate_pdf(draft)[0]


@pytest.fixture
def reader():
    return pypdf.PdfReader(io.BytesIO(made()))


def test_the_file_has_a_binary_header_of_version_1_7_and_an_identifier(reader):
    assert re.match(rb"%PDF-1\.7\n%[\x80-\xff]{4}", reader.stream.getvalue())
    assert len(reader.trailer["/ID"]) == 2


def test_the_metadata_claims_part_3_level_b(reader):
    metadata = reader.root_object["/Metadata"].get_data().decode()
    assert 'pdfaid:part="3" pdfaid:conformance="B"' in metadata
    assert "Trapped" not in metadata


def test_the_colour_profile_is_embedded(reader):
    (intent,) = reader.root_object["/OutputIntents"]
    assert intent.get_object()["/DestOutputProfile"].get_data()[36:40] == b"acsp"  # the signature of an ICC profile


def test_the_attachment_is_an_associated_file(reader):
    (associated,) = (entry.get_object() for entry in reader.root_object["/AF"])
    assert associated["/F"] == associated["/UF"] == "innage-calculation.json"
    assert associated["/AFRelationship"] == "/Source"
    assert associated["/EF"]["/F"]["/Subtype"] == "/application/json"
    assert associated["/EF"]["/F"]["/Params"]["/ModDate"].startswith("D:20")


@pytest.mark.parametrize("letter", ["\U0010fffd", "\x07"])
def test_a_letter_that_no_font_has_is_printed_as_a_box(letter):
    assert "A□B" in pypdf.PdfReader(io.BytesIO(made(client=f"A{letter}B"))).pages[0].extract_text()


def test_a_look_up_table_is_part_3_too(cli):
    cli("table convert --density 10:12:1API --commodity crude --output table.pdf")
    assert b'pdfaid:part="3"' in pypdf.PdfReader("table.pdf").root_object["/Metadata"].get_data()
