"""The details that are typed for a certificate, and which of them belong to one paper alone."""

from collections.abc import Mapping

from innage.cargo.identity import parcel_id
from innage.certificates.certificate import PROTEST, PROTEST_KEYS
from innage.worksheet.fields import Texts


class PaperDetails:
    """Keeps the details of each of a job's papers separate. A paper is a certificate or a letter of protest.

    The whole job and each parcel can have both kinds. Most details, such as the vessel, are shared by all the papers.
    `parcel` is the parcel of the paper that is being edited, or "" for the whole job.
    """

    def __init__(self, shared: Texts, by_paper: Mapping[str, Texts], is_protest: bool) -> None:
        self.parcel = ""
        self._shared = dict(shared)
        self._by_paper = dict(by_paper)
        self._is_protest = is_protest

    def open(self, parcel: str) -> dict[str, str]:
        """Make a parcel's paper the present one, and return all of its details."""
        self.parcel = parcel
        return {**self._shared, **self._by_paper.get(self._paper_key(), {})}

    def keep(self, details: Texts) -> None:
        """Remember what was typed for the present paper, before another is opened."""
        self._by_paper[self._paper_key()] = self.specific_part(details)
        specific_keys = self._specific_keys()
        inherited = {key: text for key, text in self._shared.items() if key in specific_keys}
        self._shared = self.shared_part(details) | inherited

    def shared_part(self, details: Texts) -> dict[str, str]:
        specific_keys = self._specific_keys()
        return {key: text for key, text in details.items() if key not in specific_keys}

    def specific_part(self, details: Texts) -> dict[str, str]:
        """Return the details that belong to the present paper alone, and that differ from the shared ones."""
        typed = {key: details.get(key, "") for key in sorted(self._specific_keys())}
        return {key: text for key, text in typed.items() if text != self._shared.get(key, "")}

    def for_job(self, specific: Texts) -> dict[str, Texts]:
        """Return the job's new `paper_details`: each paper's details, with `specific` for this one."""
        return self._by_paper | {self._paper_key(): specific}

    def _paper_key(self) -> str:
        kind = PROTEST if self._is_protest else "certificate"
        return f"{kind}:{parcel_id(self.parcel).key}"

    def _specific_keys(self) -> set[str]:
        keys = set()
        if self.parcel:  # One parcel's cargo and client are not the next one's.
            keys |= {"cargo", "client", "remarks"}
        if self._is_protest:
            keys |= {*PROTEST_KEYS, "remarks"}
        return keys
