"""What several kinds of paper share: the parties' figures, their totals, their methods and their warnings."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from innage.cargo.attendance import titles
from innage.cargo.attendance.declared import Declared
from innage.cargo.attendance.papers.kind import Pairs
from innage.cargo.attendance.papers.scope import Lacking, complete_surveys
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import Compared, ParcelSummary, PartyFigure
from innage.cargo.attendance.warnings import FreeWaterGrew
from innage.cargo.document import SurveyKey
from innage.cargo.gas_warnings import VapourAtSomeSites
from innage.cargo.kinds import SiteKind
from innage.cargo.quantities import Phase, Quantities, Total
from innage.cargo.report import gas, overview
from innage.cargo.warnings import ParcelWarning
from innage.worksheet.calculation import Fact, Result
from innage.worksheet.numbers import plain
from innage.worksheet.warnings import CalculationWarning

_MAIN_TOTALS = (Total.WEIGHT_AIR, Total.GSV)
_MAX_WARNINGS_OF_WATER = 4
_METHOD_FACTS = (Fact.TABLE, Fact.BASE, Fact.AIR, Fact.TABLES)
_METHOD_SETTINGS = ("lookup", "vcf_places")
_SITE_LABELS = {SiteKind.SHORE: "Terminal", SiteKind.BARGE: "Barge"}


def figure_key(figure: PartyFigure) -> str:
    """Return the stored name of a party's figure, such as "shore-delivered"."""
    return f"{figure.party}-{'received' if figure.is_received else 'delivered'}"


def find_figure(summary: ParcelSummary, wanted: str) -> PartyFigure:
    """Return the figure that has this `figure_key`, or this party. Raise `Lacking` if there is none."""
    for figure in summary.figures:
        if wanted in (figure_key(figure), figure.party):
            return figure
    name = wanted.removesuffix("-received").removesuffix("-delivered").replace("-", " ").replace("_vef", " with VEF")
    raise Lacking(f"The job has no {name} figure for this paper.")


def line_key(summary: ParcelSummary, line: Compared) -> str:
    """Return the stored name of a line, such as "ship-received/bill-of-lading/gsv/m3/0".

    The last part distinguishes the declared figures that are alike in everything else.
    """
    if isinstance(line.against, PartyFigure):
        other = figure_key(line.against)
        index = 0
    else:
        other = line.against.kind.value
        index = declared_alike(summary, other, line.total, line.theirs.unit).index(line.against)
    return "/".join((figure_key(line.figure), other, line.total, line.theirs.unit, str(index)))


def declared_alike(summary: ParcelSummary, kind: str, total: str, unit: str) -> list[Declared]:
    return [one for one in summary.declared if (one.kind, one.total, one.quantity.unit) == (kind, total, unit)]


def surveys_of(figure: PartyFigure) -> list[SurveyKey]:
    sites = [movement.site for movement in figure.movements]
    return [SurveyKey(site.key, stage) for site in sites for stage in site.listed_stages]


def known_surveys(report: AttendanceReport, figures: Sequence[PartyFigure]) -> tuple[SurveyKey, ...]:
    """Return the surveys that give the figures. Raise `Lacking` if one of the figures is not known yet."""
    surveys = complete_surveys(report, (key for figure in figures for key in surveys_of(figure)))
    for figure in figures:
        if figure.quantities is None:
            raise lacking_quantity(report, surveys, f"{figure.name}: a quantity needs a survey before and one after.")
    return surveys


def lacking_quantity(report: AttendanceReport, surveys: Sequence[SurveyKey], otherwise: str) -> Lacking:
    """Return the error that says why complete surveys give no quantity. `otherwise` is its text if no message does."""
    for key in surveys:
        if error := report.first_error(key):
            return Lacking(f"{titles.survey_title(report.document, key)}: {error}", key)
    return Lacking(report.first_error(None) or otherwise)


def totals(prefix: str, subject: str, quantities: Quantities, *, minor: bool = False) -> dict[str, Result]:
    """Return every total, with `prefix` before its key and `subject` before its label. The weight in air is first."""
    keys = dict.fromkeys((*(total.value for total in _MAIN_TOTALS), *quantities.results))
    results = {}
    for key in keys:
        result = quantities.results[key]
        label = f"{subject}: {result.label}" if subject else result.label
        results[prefix + key] = result._replace(label=label, minor=minor or key not in (*_MAIN_TOTALS, *Phase))
    return results


def given(label: str, number: Decimal, unit: str = "") -> Result:
    """Return a figure that was not calculated by the paper's own tanks, such as a declared one."""
    return Result(label, number, number, unit, "")


def method_lines(report: AttendanceReport) -> list[tuple[str, Pairs]]:
    """Return, for each site, the tables and the conventions by which its surveys were calculated."""
    lines: list[tuple[str, Pairs]] = []
    standards: dict[str, None] = {}
    for site in report.document.sites:
        texts: dict[str, dict[str, None]] = {}
        results = [result for key, result in report.surveys.items() if key.site == site.key and result.is_complete]
        for result in results:
            facts = overview.without_edition(overview.facts(result.report))
            stated = overview.stated(result.report)
            pairs = [(fact.value, facts[fact]) for fact in _METHOD_FACTS if fact in facts]
            for label, text in (*pairs, *(stated[name] for name in _METHOD_SETTINGS if name in stated)):
                texts.setdefault(label, {})[text] = None
            standards |= dict.fromkeys(overview.standards(result.report.site))
        pairs = [(label, "; ".join(values)) for label, values in texts.items()]
        pairs += vapour_pairs(report, [result.key for result in results])
        lines.append((titles.site_title(report.document, site), pairs))
    return [*lines, ("Method", [("Standards", "; ".join(standards))])]


def vapour_pairs(report: AttendanceReport, surveys: Sequence[SurveyKey]) -> list[tuple[str, str]]:
    """Return the labels and the texts that say how any vapour was counted in some complete surveys of one site."""
    tanks = {titles.stage_title(report.document, key): report.surveys[key].survey.tanks for key in surveys}
    return [(fact.value, text) for fact, text in gas.facts(tanks, report.context.mark).items()]


def vapour_warnings(report: AttendanceReport) -> list[str]:
    """Return the warnings that one site's figure includes the vapour, and another's does not."""
    return [message.text for message in report.messages if isinstance(_unwrapped(message.warning), VapourAtSomeSites)]


def _unwrapped(warning: CalculationWarning | None) -> CalculationWarning | None:
    return warning.warning if isinstance(warning, ParcelWarning) else warning


def vef_lines(report: AttendanceReport) -> list[tuple[str, Pairs]]:
    vef = report.contract.vef
    return [("", [("Vessel experience factor (VEF)", plain(vef, report.context.mark))])] if vef else []


def warnings(report: AttendanceReport) -> list[str]:
    """Return the warnings that belong on paper. If there are several surveys, each warning names its own."""
    is_one_survey = sum(result.is_started for result in report.surveys.values()) == 1
    return [
        f"{titles.survey_title(report.document, survey)}: {text}" if survey and not is_one_survey else text
        for survey, text in _printed_warnings(report)
    ]


def _printed_warnings(report: AttendanceReport) -> Iterator[tuple[SurveyKey | None, str]]:
    """Yield each warning's survey and text. If free water grew in many of a survey's tanks, they share one warning."""
    printed = [message for message in report.messages if message.warning and message.warning.on_paper]
    wet_tanks: dict[SurveyKey | None, list[str]] = {}
    for message in printed:
        if isinstance(message.warning, FreeWaterGrew):
            wet_tanks.setdefault(message.survey, []).extend(message.warning.tanks)
    shared = {survey: names for survey, names in wet_tanks.items() if len(names) > _MAX_WARNINGS_OF_WATER}
    for survey, names in shared.items():
        yield survey, f"Free water has increased in {len(names)} tanks: {', '.join(names)}."
    for message in printed:
        if not (isinstance(message.warning, FreeWaterGrew) and message.survey in shared):
            yield message.survey, message.text


def site_names(report: AttendanceReport) -> Mapping[str, str]:
    """Return the names of the terminals and the barges, by the label that is printed for them."""
    names: dict[str, list[str]] = {}
    for site in report.document.sites:
        if site.name and site.kind in _SITE_LABELS:
            names.setdefault(_SITE_LABELS[site.kind], []).append(site.name)
    return {label: ", ".join(texts) for label, texts in names.items()}
