"""Preparing a job that is opened: moving its units into its settings, and adding its products to the context.

No function changes its arguments.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from innage.cargo import columns
from innage.cargo.document import JobDocument, Stage, SurveyDocument, without, without_units
from innage.cargo.settings import GAUGE_UNIT
from innage.worksheet.fields import OwnProduct, ParseContext, Texts
from innage.worksheet.unit_names import squash, unit_in


def with_units_in_settings(job: JobDocument) -> JobDocument:
    """Return the job with the unit removed from each cell whose unit is the same as in its job's or site's settings.

    A job from the command line may have no unit settings. These are then taken from the first row that has the unit.
    """
    for site in job.sites:
        first_row = next((row for stage in reversed(Stage) for row in site.surveys[stage].rows), {})
        units = {
            setting: unit
            for name, setting in columns.UNIT_SETTINGS.items()
            if (unit := unit_in(first_row.get(name) or job.settings.get(name, "")))
        }
        site_units = {
            name: unit for name, unit in units.items() if name == GAUGE_UNIT.name and name not in job.settings
        }
        job = replace(job, settings={**without(units, GAUGE_UNIT.name), **job.settings})
        site = replace(site, settings={**site_units, **site.settings})
        job = job.with_site(site.with_each_survey(partial(_without_units, settings={**job.settings, **site.settings})))
    return job


def _without_units(survey: SurveyDocument, settings: Texts) -> SurveyDocument:
    return replace(survey, rows=tuple(without_units(row, settings) for row in survey.rows))


def with_removed_products(context: ParseContext, used: Mapping[str, OwnProduct]) -> ParseContext:
    """Return the context with those products of `used` added whose names it does not define.

    `used` has a job's own copies of its products, so the job still works after the user has removed one.
    """
    defined = {squash(name) for name in context.products}
    removed = {name: product for name, product in used.items() if squash(name) not in defined}
    return context._replace(products={**context.products, **removed})
