"""The check of a certificate's PDF: is its arithmetic right, is it unchanged, and is it still current?"""

import hashlib
import json
from contextlib import suppress
from decimal import Decimal
from pathlib import Path

from innage.cargo import columns, error_text
from innage.cargo.attendance.papers.paper import JobPaper
from innage.cargo.attendance.papers.scope import Lacking
from innage.cargo.results import JobReport
from innage.certificates import legacy_v1, report_pages, summary
from innage.certificates.certificate import FORMAT, MAX_ENCLOSURES, VERSION
from innage.certificates.pdf import MAX_MB, Pdf, record_digest
from innage.certificates.register import Register, RegisterEntry
from innage.certificates.verdict import Standing, Status, Verdict, unsigned_field_errors
from innage.engine.errors import InnageError
from innage.logs.certified import LOG, row_name
from innage.storage import certified_logs, files, paper_records, records, validation
from innage.storage.result_records import results_record
from innage.storage.validation import Record
from innage.worksheet.calculation import first_error

_MAX_CALCULATIONS = 100
_WAIT_SECONDS = 3
_TANK_LABELS = {column.name: column.label for column in columns.COLUMNS}


def check(path: Path) -> Verdict:
    """Recalculate a certificate's PDF, look for changes to it, and compare it with this machine's register.

    A failed check is returned as errors in the verdict. Raise only if the file cannot be read as a certificate at all.
    """
    pdf = Pdf(files.read(path, MAX_MB), path.name)
    attachment = pdf.attachment()
    with validation.parsing(f"The calculation in {path.name}"):
        record = json.loads(attachment)
        validation.check_format(record, FORMAT, VERSION)
        record |= validation.texts({key: record[key] for key in ("number", "issued", "corrects", "reason")})
        record["details"] = validation.texts(record["details"])
        papers = record.get("papers", ())
        if len(papers) > MAX_ENCLOSURES:
            raise ValueError(path)
        errors = _bound_paper_errors(record) if papers else _calculation_errors(record)
        certificates = [paper["record"] for paper in papers] or [record]
        compared = sum(_result_count(stored) for one in certificates for stored in one["calculations"])
        signatures = pdf.signatures()
        page_digests = pdf.page_digests()
        errors += pdf.additions() + unsigned_field_errors(signatures)
        if record["version"] == 1:
            errors += legacy_v1.errors(record, pdf.text())
        else:
            errors += _digest_errors(record, page_digests)
        figures = summary.main_figures(record)
        standing, register_errors = _compare_with_register(record, page_digests)
        if papers:
            standing, paper_errors = _compare_papers_with_register(record, standing)
            register_errors += paper_errors
        outdates = _still_current(record) if record["number"] and standing.status is Status.UNKNOWN else []
    return Verdict(record, figures, compared, errors + register_errors, standing, signatures, outdates)


def _calculation_errors(record: Record) -> list[str]:
    if not 0 < len(record["calculations"]) <= _MAX_CALCULATIONS:
        raise ValueError(len(record["calculations"]))
    errors = []
    for stored in record["calculations"]:
        if stored["calculator"] == LOG:
            errors += _log_errors(stored)
        elif stored["calculator"] == JobPaper.calculator:
            errors += _paper_errors(stored)
        else:
            errors += _recalculation_errors(stored)
    return errors


def _bound_paper_errors(report: Record) -> list[str]:
    """Calculate each paper of an inspection report again, and compare it with its own digests."""
    errors = []
    for paper, digests in zip(report["papers"], report_pages.digests_by_paper(report), strict=True):
        record = paper["record"]
        validation.check_format(record, FORMAT, VERSION)
        paper_errors = _calculation_errors(record)
        if record["version"] > 1:
            paper_errors += _record_errors(record) + _page_errors(record, digests)
        errors += [f"{report_pages.name_of(paper)}: {error}" for error in paper_errors]
    return errors


def _tanks(stored: Record) -> list[Record]:
    return [*stored.get("tanks", ()), *stored.get("opening", ())]


def _result_count(stored: Record) -> int:
    if stored["calculator"] == LOG:
        return len(stored["totals"]) + sum(len(row["results"]) for row in stored["rows"])
    return sum(len(part["results"]) for part in (stored, *_tanks(stored)))


def _log_errors(stored: Record) -> list[str]:
    """Return a sentence for each result of a log's rows, and each total, that differs when it is calculated again."""
    try:
        log = certified_logs.recompute(stored)
    except InnageError as error:
        return [f"The log cannot be calculated again: {error}"]
    differences = []
    for number, (row, calculation) in enumerate(zip(stored["rows"], log.calculations, strict=True), 1):
        again = {"results": results_record(calculation.results)}
        differences += _differences(row_name(number, row["sample"]), row, again)
    totals = {_total_identity(total): total["value"] for total in certified_logs.to_record(log)["totals"]}
    for total in stored["totals"]:
        value = totals.get(_total_identity(total))
        if value is None or Decimal(value) != Decimal(total["value"]):
            ours = f"recomputes to {value} {total['unit']}" if value else "is not a total of these rows"
            differences.append(f"{total['label']} is stored as {total['value']} {total['unit']}, but {ours}.")
    return differences


def _total_identity(total: Record) -> tuple[object, ...]:
    """Return what a log's total adds up. Its label is left out, because a later version may word it differently."""
    return total["kind"], total["key"], total["unit"], *total["rows"]


def _paper_errors(stored: Record) -> list[str]:
    """Return a sentence for each result of a job's paper, or of its tanks, that differs when it is calculated again."""
    paper = paper_records.recompute(stored)
    try:
        again = paper_records.to_record(paper)
    except Lacking as error:
        return [f"{paper.title} cannot be calculated again: {error}"]
    if not (stored["results"] or again["results"]):  # A statement of facts has no figures.
        return []
    return _differences(paper.title, stored, again) + _tank_differences(stored, again)


def _tank_differences(stored: Record, again: Record) -> list[str]:
    differences = []
    for stored_tank, tank in zip(_tanks(stored), _tanks(again), strict=True):
        differences += _differences(f"Tank {tank['inputs'].get('tank', '')}", stored_tank, tank)
    return differences


def _recalculation_errors(stored: Record) -> list[str]:
    """Return a sentence for each stored result that differs when it is calculated again."""
    calculation = records.recompute(stored)
    if isinstance(calculation, JobReport):
        if calculation.errors:
            return [f"{calculation.title} cannot be calculated again: {error_text.describe(calculation.errors[0])}"]
    elif calculation.errors:
        return [
            f"{calculation.title} cannot be calculated again: {first_error(calculation.errors, calculation.inputs)}"
        ]
    again = records.as_json(calculation)
    differences = _differences(calculation.title, stored, again) + _tank_differences(stored, again)
    if "parcels" in stored:  # Innage 1.0.0 had none.
        for stored_parcel, parcel in zip(stored["parcels"], again["parcels"], strict=True):
            if len(again["parcels"]) > 1:  # An only parcel repeats the totals.
                differences += _differences(f"Parcel {parcel['name']}", stored_parcel, parcel)
    return differences


def _differences(name: str, stored: Record, again: Record) -> list[str]:
    if not stored["results"]:
        return [f"{name}: no results are stored."]
    differences = []
    for key, before in stored["results"].items():
        now = again["results"].get(key)
        if now is None or (Decimal(now["value"]), now["unit"]) != (Decimal(before["value"]), before["unit"]):
            ours = f"{now['value']} {now['unit']}".strip() if now else "nothing"
            as_stored = f"{before['value']} {before['unit']}".strip()
            differences.append(f"{name}: {_label(stored, key)} is stored as {as_stored}, but recomputes to {ours}.")
    return differences


def _label(stored: Record, key: str) -> str:
    """Return the label under which a stored result was printed, or else its key in words."""
    printed = stored.get("printed", {}).get("results", {})
    return str(printed.get(key) or _TANK_LABELS.get(key) or key.replace("_", " "))


def _digest_errors(record: Record, page_digests: list[str]) -> list[str]:
    """Return an error for each part of the certificate that no longer matches its stored digest."""
    page_errors = report_pages.errors if record.get("papers") else _page_errors
    return _record_errors(record) + page_errors(record, page_digests)


def _record_errors(record: Record) -> list[str]:
    if record.get("digest") == record_digest(record):
        return []
    return ["Its stored calculation or details have been changed since it was made."]


def _page_errors(record: Record, actual_digests: list[str]) -> list[str]:
    errors = []
    stored_digests = record.get("page_digests", [])
    if len(stored_digests) != len(actual_digests):
        noun = "page" if len(stored_digests) == 1 else "pages"
        errors.append(f"It was made with {len(stored_digests)} {noun}, and now has {len(actual_digests)}.")
    for number, (stored, actual) in enumerate(zip(stored_digests, actual_digests, strict=False), 1):
        if stored != actual:
            errors.append(f"Page {number} has been changed since it was made.")
    return errors


def _compare_papers_with_register(report: Record, own: Standing) -> tuple[Standing, list[str]]:
    """Return the standing of a report, whose `own` is known, and the errors of its papers in the register.

    A report cannot be relied on if one of its papers cannot.
    """
    errors = []
    unreliable = []
    for paper, digests in zip(report["papers"], report_pages.digests_by_paper(report), strict=True):
        name = report_pages.name_of(paper)
        standing, paper_errors = _compare_with_register(paper["record"], digests)
        errors += [f"{name}: {error}" for error in paper_errors]
        if standing.is_unreliable:
            unreliable.append(standing._replace(message=f"- {name}: {standing.message}"))
    if own.is_unreliable or not unreliable:
        return own, errors
    lines = ["Some of the papers in this report are not current:", *(standing.message for standing in unreliable)]
    return Standing(unreliable[0].status, "\n".join(lines)), errors


def _compare_with_register(record: Record, page_digests: list[str]) -> tuple[Standing, list[str]]:
    """Return the certificate's status in this machine's register, and a list of errors.

    There is an error if only the pages, or only the stored calculation, differ from the register's copy. If both
    differ, the status says that the register has a different certificate with this number, and there is no error.
    """
    if not record["number"]:
        return Standing(Status.DRAFT), []
    try:
        stored = Register(wait=_WAIT_SECONDS).find(record["number"])
    except InnageError as error:
        return Standing(Status.UNKNOWN, f"Innage does not know whether it has been superseded. {error}"), []
    if stored is None:
        message = "It is not in the register here, so Innage does not know whether it has been superseded."
        return Standing(Status.UNKNOWN, message), []

    registered_pdf = Pdf(stored.pdf, "The register's copy")
    same_record = json.loads(registered_pdf.attachment()) == record
    same_pages = registered_pdf.page_digests() == page_digests
    if not (same_record or same_pages):
        for_vessel = f", for {stored.entry.vessel}" if stored.entry.vessel else ""
        message = (
            f"The register here holds a different certificate under its number{for_vessel}. "
            "This one was altered, or two laptops share a station code."
        )
        return Standing(Status.DIFFERENT, message), []
    errors = []
    if not same_pages:
        errors.append("Its pages differ from the copy in the register here.")
    if not same_record:
        errors.append("Its stored calculation differs from the copy in the register here.")
    return _standing_of(stored.entry), errors


def _still_current(record: Record) -> list[str]:
    """Return the papers that a certificate, or a paper in it, supersedes, and that the register has as current."""
    numbers = []
    for certificate in (record, *(paper["record"] for paper in record.get("papers", ()))):
        for number, sha256 in validation.texts(certificate.get("supersedes", {})).items():
            with suppress(InnageError):
                stored = Register(wait=0).find(number)
                if stored and not stored.entry.superseded_by and hashlib.sha256(stored.pdf).hexdigest() == sha256:
                    numbers.append(number)
    return numbers


def _standing_of(entry: RegisterEntry) -> Standing:
    if entry.superseded_by:
        return Standing(Status.SUPERSEDED, f"It is {entry.status}.")
    if entry.rivals:
        return Standing(Status.RIVALLED, f"It {entry.status}.")
    return Standing(Status.CURRENT, "In the register here it is current.")
