"""The view-model of the bar that has a survey's drafts, trim and list."""

from innage.cargo import flat
from innage.cargo.document import Stage
from innage.cargo.settings import GAUGE_UNIT
from innage.engine.errors import InputError
from innage.gauging import trim_list
from innage.gauging.fields import LBP, WATER_IS
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.numbers import localize
from innage.worksheet.worksheet import read_fields

JOB_SETTINGS = (GAUGE_UNIT.name, WATER_IS.name, LBP.name)  # These are in the bar too, and serve every survey.


def survey_settings(stage: Stage) -> dict[str, str]:
    """Map the name of each field for drafts, trim and list to its name in the job's form for the survey `stage`."""
    return {field.name: flat.prefixed(stage, field.name) for field in trim_list.FIELDS}


class DraftsModel:
    """What the drafts bar needs from the job: the trim that the drafts give, and whether tanks can be listed."""

    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo

    @property
    def can_list_tanks(self) -> bool:
        """Whether tank names may be available to copy: the job has a ship, or the opening survey is shown.

        The opening survey can take the names from the closing survey.
        """
        return self._cargo.ship is not None or self._cargo.stage is Stage.BEFORE

    def trim_placeholder(self) -> str:
        """Return the trim that the shown survey's drafts give, or else an example of how to type one."""
        form = self._cargo.form
        stage = self._cargo.stage
        fields = [form.fields[name] for name in survey_settings(stage).values()]
        try:
            values = read_fields(fields, form.inputs(), form.context, [])
            trim = trim_list.read(values, flat.prefixed(stage, "")).trim
        except InputError:
            trim = None
        return localize(trim_list.trim_in_words(trim), form.context.mark) if trim else "e.g. 0.5 m stern"
