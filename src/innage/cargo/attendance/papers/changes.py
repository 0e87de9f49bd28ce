"""What has changed between a paper and its correction."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from innage.cargo.attendance import titles
from innage.cargo.attendance.papers import readings
from innage.cargo.attendance.papers.paper import JobPaper
from innage.cargo.attendance.papers.readings import Reading
from innage.worksheet.calculation import Result
from innage.worksheet.numbers import grouped, restate
from innage.worksheet.unit_names import pretty

NOTHING = "–"
_MAX_ROWS = 12  # This is for the readings, and again for the results.
_MAX_TANKS_NAMED = 4
_MAX_TEXT_LENGTH = 60


class Change(NamedTuple):
    subject: str
    old: str
    new: str


def between(old: JobPaper, new: JobPaper) -> list[Change]:
    """Return the readings that differ, and then the results. A long list ends with a count of the rest."""
    inputs = [*_readings(old, new), *_other_inputs(old, new)]
    return [*_first_few(inputs, "readings"), *_first_few(list(_results(old, new)), "results")]


def _first_few(changes: list[Change], noun: str) -> list[Change]:
    if len(changes) <= _MAX_ROWS + 1:
        return changes
    return [*changes[:_MAX_ROWS], Change(f"{len(changes) - _MAX_ROWS:,} more {noun} have changed", "", "")]


def _by_survey(paper: JobPaper) -> dict[str, dict[str, dict[str, Reading]]]:
    """Return the readings by the title of their survey, by their tank, and by their name."""
    surveys: dict[str, dict[str, dict[str, Reading]]] = {}
    keys = paper.scope.surveys
    for key in keys:
        tanks = surveys[titles.survey_title(paper.report.document, key) if len(keys) > 1 else ""] = {"": {}}
        for reading in readings.of_survey(paper.report.surveys[key], None):
            tanks.setdefault(reading.tank, {})[reading.name] = reading
    return surveys


def _readings(old: JobPaper, new: JobPaper) -> Iterator[Change]:
    old_surveys = _by_survey(old)
    new_surveys = _by_survey(new)
    for survey in old_surveys | new_surveys:
        if survey not in old_surveys or survey not in new_surveys:
            if survey:
                yield Change(survey, *("used" if survey in used else NOTHING for used in (old_surveys, new_surveys)))
            continue
        tanks_by_change: dict[Change, list[str]] = {}
        for tank in old_surveys[survey] | new_surveys[survey]:
            for change in _of_tank(old_surveys[survey].get(tank), new_surveys[survey].get(tank)):
                tanks_by_change.setdefault(change, []).append(tank)
        for change, tanks in tanks_by_change.items():  # A parcel's density, for example, changes in all its tanks.
            names = f"{len(tanks)} tanks" if len(tanks) > _MAX_TANKS_NAMED else ", ".join(tanks)
            yield change._replace(subject=": ".join(filter(None, (survey, names, change.subject))))


def _of_tank(old: Mapping[str, Reading] | None, new: Mapping[str, Reading] | None) -> Iterator[Change]:
    if old is None or new is None:
        yield Change("", *(NOTHING if tank is None else "listed" for tank in (old, new)))
        return
    for name, reading in {**old, **new}.items():
        if name not in old or name not in new or old[name].value != new[name].value:
            yield Change(reading.label, *(tank[name].text if name in tank else NOTHING for tank in (old, new)))


def _other_inputs(old: JobPaper, new: JobPaper) -> Iterator[Change]:
    before, after = (dict(paper.kind.other_inputs(paper.report, paper.key)) for paper in (old, new))
    for label in before | after:
        texts = [restate(inputs.get(label, NOTHING), ".", new.context.mark) for inputs in (before, after)]
        if texts[0] != texts[1]:
            is_long = max(map(len, texts)) > _MAX_TEXT_LENGTH
            yield Change(label, "", "changed") if is_long else Change(label, *texts)


def _results(old: JobPaper, new: JobPaper) -> Iterator[Change]:
    def text(result: Result | None) -> str:
        return f"{grouped(result.value, new.context.mark)} {pretty(result.unit)}".strip() if result else NOTHING

    before = old.results()
    after = new.results()
    for name, result in (before | after).items():
        if not result.minor and text(before.get(name)) != text(after.get(name)):
            yield Change(result.label, text(before.get(name)), text(after.get(name)))
