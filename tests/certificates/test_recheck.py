"""Each forgery is tried on today's certificate and, where `check` claims to see it, on one of release 1.0.0."""

import json
import re
import shutil
from pathlib import Path

import pypdf
import pytest
from pypdf.annotations import FreeText
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject
from support import CONVERT, RELEASED, TANK_HEADINGS, TANKS, issue, write_csv

from innage.cargo.report import tables
from innage.certificates.pdf import ATTACHMENT

DETAILS = ["--detail=Vessel=Example Star", "--detail=Client=First", "--detail=Date=21 December 2026"]
CARGO = "cargo in.csv --commodity products --reference 2000MT --compare weight_air"


@pytest.fixture
def report(cli, once):
    write_csv("in.csv", [TANK_HEADINGS, *TANKS])
    once("report", lambda: cli(f"{CARGO} --pdf c.pdf", *DETAILS))
    return Path("c.pdf")


@pytest.fixture(params=["today", "1.0.0"])
def either(request):
    return request.getfixturevalue("report") if request.param == "today" else RELEASED / "certificates/transfer.pdf"


def attachment(path):
    return json.loads(pypdf.PdfReader(path).attachments[ATTACHMENT][0])


def forge(pages_from, record, change=lambda writer: None):
    writer = pypdf.PdfWriter()
    for page in pypdf.PdfReader(pages_from).pages:
        writer.add_page(page)
    change(writer)
    if record:
        writer.add_attachment(ATTACHMENT, json.dumps(record).encode())
    writer.write("forged.pdf")


def draw(page, data):
    stream = DecodedStreamObject()
    stream.set_data(data)
    page.replace_contents(stream)


def text_box(writer):
    writer.add_annotation(0, FreeText(text="9,999.9999", rect=(600, 380, 700, 400)))


def white_box(writer):
    page = writer.pages[0]
    draw(page, b"q " + page.get_contents().get_data() + b" Q 1 g 600 380 100 20 re f")


def white_box_and_new_text(writer):
    white_box(writer)
    page, names = writer.pages[0], {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
    font = DictionaryObject({NameObject(key): NameObject(name) for key, name in names.items()})
    page["/Resources"]["/Font"][NameObject("/New")] = font
    draw(page, page.get_contents().get_data() + b" BT 0 g /New 8 Tf 600 385 Td (9,999.9999) Tj ET")


def glyph_moved(writer):
    page = writer.pages[0]
    data = page.get_contents().get_data()
    step = list(re.finditer(rb"([0-9.]+) 0 Td", data))[500]
    draw(page, data[: step.start()] + b"400 0 Td" + data[step.end() :])


def font_altered(writer):
    font = next(iter(writer.pages[0]["/Resources"]["/Font"].values())).get_object()
    outlines = font["/DescendantFonts"][0].get_object()["/FontDescriptor"]["/FontFile2"]
    outlines.set_data(outlines.get_data()[:-50] + bytes(range(50)))


def cropped(writer):
    writer.pages[0].cropbox.top = 300


@pytest.mark.parametrize(
    ("change", "reported"),
    [
        (text_box, "annotation"),
        *((change, "Page 1 has been changed") for change in (white_box, glyph_moved, font_altered, cropped)),
        (lambda writer: writer.add_blank_page(), "and now has"),
        (lambda writer: writer.remove_page(1), "and now has"),
    ],
)
def test_any_change_to_the_pages_is_reported(cli, report, change, reported):
    forge(report, attachment(report), change)
    assert reported in cli("check forged.pdf", status=1).out


@pytest.mark.parametrize("change", [text_box, white_box_and_new_text])
def test_new_text_is_seen_in_either_format(cli, either, change):
    forge(either, attachment(either), change)
    assert "Page 1 has" in cli("check forged.pdf", status=1).out


@pytest.mark.parametrize(
    "other",
    [
        [DETAILS[0] + "s", *DETAILS[1:]],
        [DETAILS[0], "--detail=Client=Second", DETAILS[2]],
        [*DETAILS[:2], "--detail=Date=22 December 2026"],
        [*DETAILS, "--tolerance=0.6"],  # another warning
        [*DETAILS, "--weight-unit=LT"],
    ],
)
def test_another_certificates_pages_are_reported(cli, report, other):
    cli(f"{CARGO} --pdf other.pdf", *other)
    forge("other.pdf", attachment(report))
    assert "Page 1 has been changed" in cli("check forged.pdf", status=1).out


@pytest.mark.parametrize(
    "change",
    [
        lambda record: record["details"].update(vessel="Another Star"),
        lambda record: record["details"].update(inspected="22 December 2026"),
        lambda record: record["calculations"][0]["warnings"].insert(0, "All is well."),
        lambda record: record["calculations"][0]["printed"]["results"].pop("difference"),
        lambda record: record["calculations"][0]["printed"]["inputs"].pop("reference"),
        lambda record: record["calculations"][0]["tanks"][0]["inputs"].update(temperature="19.50001"),
        lambda record: record["calculations"][0]["results"]["gsv"].update(value="2793.871"),
    ],
)
def test_a_change_to_the_attachment_is_reported_in_either_format(cli, either, change):
    change(record := attachment(either))
    forge(either, record)
    assert "FAILS" in cli("check forged.pdf", status=1).out


def test_the_digests_cannot_be_shed_by_claiming_to_be_old(cli, report):
    old = {key: value for key, value in attachment(report).items() if "digest" not in key} | {"version": 1}
    forge(report, old, white_box)
    assert "claims to be from Innage 1.0.0" in cli("check forged.pdf", status=1).out


def test_a_wrong_result_is_named(cli):
    cli(f"{CONVERT} --pdf c.pdf")
    record = attachment("c.pdf")
    record["calculations"][0]["results"]["quantity"]["value"] = "42107.7821"
    forge("c.pdf", record)
    assert "recomputes to 42107.7820" in cli("check forged.pdf", status=1).out


def test_a_plain_saving_again_passes(cli, either):
    def repack(writer):
        for page in writer.pages:
            draw(page, page.get_contents().get_data().replace(b"\n", b"\r\n"))
            page.compress_content_streams(level=1)
        writer.compress_identical_objects()
        writer.add_metadata({"/Producer": "A viewer"})

    forge(either, attachment(either), repack)
    assert " checks" in cli("check forged.pdf").out


def test_a_new_layout_fails_no_old_certificate(cli, either, monkeypatch):
    monkeypatch.setattr(tables, "every_table", lambda *_: [tables.Table("New", ("Column",), (("cell",),))])
    assert " checks" in cli("check", either).out


def test_the_verdict_lists_the_figures_to_compare_with_the_paper(cli, report):
    verdict = cli("check", report).out
    assert all(part in verdict for part in ("Example Star", "21 December 2026", "2,117.9348 MT", "not a signature"))
    assert "No change to its pages" in verdict


def test_the_verdict_on_a_1_0_0_certificate_says_what_was_not_checked(cli):
    assert "cannot check whether anything else" in cli("check", RELEASED / "certificates/cargo.pdf").out


def test_the_verdict_in_json(cli, report):
    (verdict,) = cli("check --json", report).objects
    assert (verdict["number"], verdict["status"], verdict["faults"]) == ("", "draft", [])
    assert verdict["details"]["client"] == "First"


def test_the_status_comes_from_the_register_here(cli, laptop):
    def status(name):
        return cli("check --json", name).objects[0]["status"]

    laptop("a", "SAME")
    new = issue(cli, "--pdf=new.pdf", f"--corrects={issue(cli, '--pdf=old.pdf')}", "--reason=Regauged")
    assert (status("old.pdf"), status("new.pdf")) == ("superseded", "current")
    assert cli("check old.pdf").out.startswith(f"DO NOT RELY ON IT. It is superseded by {new}")
    laptop("b", "SAME")
    assert status("old.pdf") == "unknown"
    issue(cli, "--detail=Vessel=Moon")
    assert status("old.pdf") == "different"


def test_the_issuing_laptop_sees_any_change_to_an_old_certificate(cli, home):
    shutil.copytree(RELEASED / "home", home)
    old = RELEASED / "certificates/transfer.pdf"
    forge(old, attachment(old), white_box)
    assert "pages differ from the copy in the register" in cli("check forged.pdf", status=1).out


def test_a_pdf_without_a_calculation_is_refused(cli, report):
    forge(report, None)
    assert "no Innage calculation" in cli("check forged.pdf", status=2).err


def test_a_certificate_from_a_newer_release_is_refused(cli, report):
    forge(report, attachment(report) | {"version": 99})
    assert "newer" in cli("check forged.pdf", status=2).err


def test_a_pdf_with_two_calculations_is_refused(cli, report):
    forge(report, attachment(report), lambda writer: writer.add_attachment(ATTACHMENT, b"{}"))
    assert "more than one" in cli("check forged.pdf", status=2).err


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda data: data[:3000], "damaged"),
        (lambda data: b"hello", "not a PDF"),
        (lambda data: data + bytes(20 * 2**20), "20 MB"),
    ],
)
def test_a_file_that_cannot_be_read_as_a_pdf_is_refused(cli, report, change, reason):
    Path("bad.pdf").write_bytes(change(report.read_bytes()))
    assert reason in cli("check bad.pdf", status=2).err
