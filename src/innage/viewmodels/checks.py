"""The view-models of two commands: checking a certificate's PDF, and verifying Innage against published figures."""

from pathlib import Path
from typing import Any, NamedTuple

from innage.certificates import recheck, verification
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.session import Session


class CertificateCheck(NamedTuple):
    """The result of checking a certificate's PDF."""

    notice: Notice
    record: dict[str, Any] | None  # Only a certificate that can be relied on offers its inputs for loading.


def check_certificate(path: Path) -> CertificateCheck:
    verdict = recheck.check(path)
    if verdict.errors or verdict.standing.is_unreliable:
        return CertificateCheck(Notice(str(verdict), Severity.WARNING), None)
    has_inputs = "papers" not in verdict.record  # An inspection report has none of its own.
    return CertificateCheck(Notice(str(verdict), Severity.SUCCESS), verdict.record if has_inputs else None)


class VerificationModel:
    """The comparison of Innage's results with published figures. It is slow, so another thread may create it."""

    title = verification.TITLE

    def __init__(self, session: Session) -> None:
        self._paper = session.paper
        self._report = verification.report()
        self.verdict = Notice(self._report.verdict, Severity.SUCCESS if self._report.passed else Severity.ERROR)
        self.installation = self._report.lead
        self.tables = self._report.tables

    def save(self, path: Path) -> None:
        self._report.save(path, self._paper)
