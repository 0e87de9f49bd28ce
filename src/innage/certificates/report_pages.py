"""Finding which of an inspection report's pages have been changed, moved, removed or added, and whose they are."""

from difflib import SequenceMatcher

from innage.storage.validation import Record


def name_of(paper: Record) -> str:
    """Return what a message calls one of the `papers` in a report's record."""
    return f"{paper['title']} ({paper['record']['number'] or 'DRAFT'})"


def digests_by_paper(report: Record) -> list[list[str]]:
    """Return the page digests that the report has stored for each of its papers. The cover's come before them."""
    digests = report["page_digests"]
    start = len(digests) - sum(paper["pages"] for paper in report["papers"])
    by_paper = []
    for paper in report["papers"]:
        by_paper.append(digests[start : start + paper["pages"]])
        start += paper["pages"]
    return by_paper


def errors(report: Record, actual: list[str]) -> list[str]:
    """Return a sentence for each difference between the report's stored page digests and the `actual` ones."""
    stored = report["page_digests"]
    names = []
    for paper, digests in zip(report["papers"], digests_by_paper(report), strict=True):
        names += [f"{name_of(paper)}: its page {number}" for number in range(1, len(digests) + 1)]
    names[:0] = [f"The cover: its page {number}" for number in range(1, len(stored) - len(names) + 1)]

    sentences = []
    for tag, first, end, actual_first, actual_end in SequenceMatcher(None, stored, actual, False).get_opcodes():
        if tag == "equal":
            continue
        strangers = [index for index in range(actual_first, actual_end) if not _is_moved(actual[index], stored, actual)]
        for index in range(first, end):
            if _is_moved(stored[index], stored, actual):
                sentences.append(f"{names[index]} has been moved.")
            elif strangers:
                sentences.append(f"{names[index]} has been changed. It is page {strangers.pop(0) + 1} of the file.")
            else:
                sentences.append(f"{names[index]} is missing.")
        sentences += [f"Page {index + 1} of the file has been added." for index in strangers]
    return sentences


def _is_moved(digest: str, stored: list[str], actual: list[str]) -> bool:
    return stored.count(digest) == actual.count(digest)
