"""`innage check` on copies that were digitally signed or encrypted after issue. pyHanko makes the signatures."""

import datetime
import io
import shutil
from pathlib import Path

import pypdf
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.crypt.pubkey import RecipientEncryptionPolicy
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import copy_into_new_writer
from pyhanko.sign import fields, signers, timestamps
from pypdf.annotations import FreeText
from pypdf.generic import ArrayObject, NameObject
from support import RELEASED, ROOT, issue, python
from whole_jobs import CONTEXT, loading

from innage.storage import jobs

# A certificate that never changes, and places on its first page in points from the lower left corner.
FIXED = ROOT / "tests/data/release-1.1.0/certificates/hydrometer.pdf"
MARGIN = (2, 300, 30, 400)
WHOLE_PAGE = (0, 0, 595, 842)
RESULT = (340, 700, 360, 710)  # the middle of 9,905.10
SIGNING_SPACE = (42, 461, 288, 490)
CAPTION = (40, 441, 280, 490)  # the signing space and the words under it


@pytest.fixture(scope="module")
def signer():
    key = rsa.generate_private_key(65537, 2048)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Test signer")])
    start, end = datetime.datetime(2020, 1, 1), datetime.datetime(2120, 1, 1)
    certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, start, end).sign(key, hashes.SHA256())
    data = pkcs12.serialize_key_and_certificates(b"test", key, certificate, None, serialization.NoEncryption())
    return signers.SimpleSigner.load_pkcs12_data(data, other_certs=[])


@pytest.fixture
def sign(signer):
    """Return a function that signs a file as signed.pdf. The signature is invisible unless it is given a box."""

    def sign(path, box=None, name="Inspector", certify=False, **field):
        spec = fields.SigFieldSpec(name, box=box, **field)
        metadata = signers.PdfSignatureMetadata(name, certify=certify)
        signed = signers.sign_pdf(updating(path), metadata, signer, new_field_spec=spec)
        Path("signed.pdf").write_bytes(signed.getvalue())

    return sign


@pytest.fixture
def issued(cli, once):
    once("issued", lambda: issue(cli, "--pdf=issued.pdf"))
    return "issued.pdf"


def updating(path):
    return IncrementalPdfFileWriter(io.BytesIO(Path(path).read_bytes()))


def save(writer, path="signed.pdf"):
    with Path(path).open("wb") as file:
        writer.write(file)


def check(cli, path="signed.pdf", status=0):
    return cli("check --json", path, status=status).objects[0]


def test_an_unsigned_certificate_has_no_signatures(cli, issued):
    assert check(cli, issued)["signatures"] == 0
    assert "after issue" not in cli("check", issued).out


@pytest.mark.parametrize(
    "how", [{}, {"box": MARGIN}, {"certify": True}, {"box": MARGIN, "combine_annotation": False}], ids=str
)
def test_a_signed_copy_passes_and_matches_the_register(cli, issued, sign, how):
    sign(issued, **how)
    verdict = check(cli)
    assert (verdict["signatures"], verdict["status"], verdict["faults"], verdict["warnings"]) == (1, "current", [], [])
    assert "1 digital signature was added after issue. Innage does not verify it" in cli("check signed.pdf").out


def test_the_signatures_of_both_parties_are_counted(cli, issued, sign):
    sign(issued, MARGIN)
    sign("signed.pdf", name="Chief Officer")
    assert check(cli)["signatures"] == 2


def test_a_time_stamp_is_not_counted_as_a_signature(cli, issued, sign, signer):
    sign(issued)
    clock = timestamps.DummyTimeStamper(signer.signing_cert, signer.signing_key)
    stamped = signers.PdfTimeStamper(clock).timestamp_pdf(updating("signed.pdf"), "sha256")
    Path("signed.pdf").write_bytes(stamped.getvalue())
    assert check(cli)["signatures"] == 1


def test_a_signed_copy_from_release_1_0_0_matches_the_register(cli, home, sign):
    shutil.copytree(RELEASED / "home", home)
    sign(RELEASED / "certificates/transfer.pdf", MARGIN)
    verdict = check(cli)
    assert (verdict["signatures"], verdict["status"]) == (1, "current")


@pytest.mark.parametrize("box", [RESULT, RESULT[2:] + RESULT[:2], WHOLE_PAGE])
def test_a_signature_over_a_figure_passes_with_a_warning(cli, sign, box):
    sign(FIXED, box)
    (warning,) = check(cli)["warnings"]
    assert warning.startswith("A signature on page 1 could cover a figure")
    assert cli("check signed.pdf").out.startswith(f"WARNING: {warning}")


def test_the_warning_quotes_the_covered_figure(cli, sign):
    sign(FIXED, RESULT)
    assert "figure: “9,905.10”." in check(cli)["warnings"][0]


def test_a_signature_in_its_own_space_covers_nothing(cli, sign):
    sign(FIXED, SIGNING_SPACE)
    verdict = cli("check signed.pdf").out
    assert "Page 1 has a signature field, and what it shows was not checked.\n" in verdict
    assert "WARNING" not in verdict


def test_a_signature_over_words_quotes_them_without_a_warning(cli, sign):
    sign(FIXED, CAPTION)
    assert check(cli)["warnings"] == []
    assert "“signature and date”" in cli("check signed.pdf").out


def test_a_signature_that_ignores_the_zoom_could_cover_any_figure(cli, sign):
    sign(FIXED, MARGIN, visible_sig_settings=fields.VisibleSigSettings(scale_with_page_zoom=False))
    assert "could cover a figure" in check(cli)["warnings"][0]


def test_an_empty_field_for_the_other_party_passes_and_is_not_counted(cli, sign):
    writer = updating(FIXED)
    fields.append_signature_field(writer, fields.SigFieldSpec("Chief Officer", box=CAPTION))
    save(writer)
    sign("signed.pdf")
    assert check(cli)["signatures"] == 1


def test_an_empty_field_over_a_figure_fails(cli):
    writer = updating(FIXED)
    fields.append_signature_field(writer, fields.SigFieldSpec("Cover", box=RESULT, empty_field_appearance=True))
    save(writer)
    assert "unsigned signature field" in check(cli, status=1)["faults"][0]


def test_a_page_changed_after_signing_fails(cli, issued, sign):
    sign(issued, MARGIN)
    writer = updating("signed.pdf")
    writer.add_stream_to_page(0, writer.add_object(generic.StreamObject(stream_data=b"1 g 0 0 900 900 re f")))
    save(writer)
    assert check(cli, status=1)["faults"] == [
        "Page 1 has been changed since it was made.",
        "Its pages differ from the copy in the register here.",
    ]


@pytest.mark.parametrize(
    "entries", [{}, {"/FT": "/Sig"}, {"/Subtype": "/Widget", "/FT": "/Tx"}], ids=["box", "marked box", "text field"]
)
def test_another_annotation_on_a_signed_copy_fails(cli, issued, sign, entries):
    sign(issued, MARGIN)
    writer, box = pypdf.PdfWriter(clone_from="signed.pdf"), FreeText(text="9,999", rect=MARGIN)
    box.update({NameObject(key): NameObject(value) for key, value in entries.items()})
    writer.root_object["/AcroForm"]["/Fields"].append(writer.add_annotation(0, box).indirect_reference)
    save(writer)
    assert "Page 1 has an annotation" in check(cli, status=1)["faults"][0]


def test_a_field_that_is_its_own_child_is_counted_once(cli, issued, sign):
    sign(issued, MARGIN)
    writer = pypdf.PdfWriter(clone_from="signed.pdf")
    field = writer.pages[0]["/Annots"][0]
    field.get_object()[NameObject("/Kids")] = ArrayObject([field])
    save(writer)
    assert check(cli)["signatures"] == 1


@pytest.mark.parametrize("password", ["", "secret"])
@pytest.mark.parametrize("algorithm", ["RC4-128", "AES-128", "AES-256"])
def test_an_encrypted_copy_is_called_encrypted(cli, algorithm, password):
    writer = pypdf.PdfWriter(clone_from=FIXED)
    writer.encrypt(password, "owner", algorithm=algorithm)
    save(writer, "locked.pdf")
    assert "locked.pdf is encrypted" in cli("check locked.pdf", status=2).err


def test_a_copy_encrypted_for_a_recipient_is_called_encrypted(cli, signer):
    writer = copy_into_new_writer(PdfFileReader(io.BytesIO(FIXED.read_bytes())))
    writer.encrypt_pubkey([signer.signing_cert], policy=RecipientEncryptionPolicy(ignore_key_usage=True))
    save(writer, "locked.pdf")
    assert "locked.pdf is encrypted" in cli("check locked.pdf", status=2).err


def test_an_encrypted_copy_is_recognised_without_a_cryptography_library():
    """The installed product has none, and pypdf then cannot even open the file."""
    writer = pypdf.PdfWriter(clone_from=FIXED)
    writer.encrypt("secret", algorithm="AES-256")
    save(writer, "locked.pdf")
    code = "import sys; sys.modules['cryptography'] = None; from innage.__main__ import main; main()"
    assert "locked.pdf is encrypted" in python("-c", code, "check", "locked.pdf").stderr


def test_a_signed_inspection_report_passes(cli, sign):
    jobs.save(Path("a.innage"), loading(), CONTEXT)
    cli("job paper a.innage quantity --issue")
    cli("job paper a.innage report --issue --pdf report.pdf")
    sign("report.pdf", MARGIN)
    verdict = check(cli)
    assert (verdict["status"], verdict["signatures"]) == ("current", 1)
