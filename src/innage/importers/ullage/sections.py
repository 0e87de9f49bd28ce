"""Dividing an ullage report's tanks by the titles above them, and giving each tank its stage and its parcel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest

from innage.cargo.document import Stage
from innage.engine.errors import InnageError
from innage.importers.core import vocabulary
from innage.importers.core.cells import cell_at, cell_text, row_texts
from innage.importers.core.table_files import Row
from innage.importers.ullage import header_values
from innage.importers.ullage.header_values import HeaderValue
from innage.importers.ullage.report_rows import ReportRow, RowKind, tanks_among
from innage.importers.ullage.row_wording import name_in_title
from innage.importers.ullage.stages import STAGE_FIELD, STAGE_WORDS, names_a_stage, stage_in
from innage.liquids.methods import COMMODITIES
from innage.worksheet.fields import ParseContext

_ROWS_SEARCHED_FOR_FIRST_TITLE = 3


@dataclass
class TankSection:
    """The tanks under one title, and the values that are written among them."""

    parcel: str = ""
    stage: Stage | None = None
    values: list[HeaderValue] = field(default_factory=list)
    tanks: list[ReportRow] = field(default_factory=list)


class ReportOutline:
    """An ullage report's tanks in sections by title, with methods that give each tank its stage and its parcel.

    `rows_above` are the rows above the report's first headings.
    """

    def __init__(self, rows: Sequence[ReportRow], rows_above: Sequence[Row], context: ParseContext) -> None:
        self.rows = rows
        self.rows_above = rows_above
        self._context = context
        self.tanks = tanks_among(rows)
        self.stage_position: int | None = None  # `assign_stages` sets it, if a column gives the stages.
        self.general_values: list[HeaderValue] = []  # These are above the table, and apply to every section.
        for number, (row, row_below) in enumerate(zip_longest(rows_above, rows_above[1:], fillvalue=()), 1):
            self.general_values += header_values.with_doubtful(row, row_below, number)
        sections = self._split_at_titles()
        self.values = self.general_values + [value for section in sections for value in section.values]
        if len(sections) > 1 and sections[0].tanks:
            self._take_first_title_from_above(sections, rows_above)
        self.sections = [section for section in sections if section.tanks]

    @property
    def grade(self) -> str:
        """The grade that is named above the table, or "" if none or several are."""
        grades = header_values.grades_among(self.general_values)
        return grades[0].name if len(grades) == 1 else ""

    @property
    def rows_outside_the_table(self) -> list[tuple[int, Row]]:
        """The number and the cells of each row above the headings, and of each title and note under them."""
        below = [(row.number, row.raw_cells) for row in self.rows if row.kind in (RowKind.TITLE, RowKind.NOTE)]
        return [*enumerate(self.rows_above, 1), *below]

    def assign_stages(self) -> None:
        """Give each tank its stage, from a column that names both stages or else from its title.

        If a column gives the stages, words such as "opening" are also removed from the tanks' names. Raise an error if
        only some of the tanks have a stage.
        """
        if stages := self._stages_in_a_column():
            for tank, stage in zip(self.tanks, stages, strict=True):
                tank.stage = stage
            self._remove_stages_from_names()
        else:
            for section in self.sections:
                for tank in section.tanks:
                    tank.stage = section.stage
        without_stage = [tank for tank in self.tanks if tank.stage is None]
        if 0 < len(without_stage) < len(self.tanks):
            tank = without_stage[0]
            raise InnageError(
                f'Row {tank.number}, "{tank.excerpt}", does not say whether it is an opening or a closing gauge.'
            )

    def assign_parcels(self) -> list[str]:
        """Give each tank the parcel that the report shows for it, and return a note for each one that is assumed.

        A tank that is assumed to be in the parcel of the tank above also gets that tank's density.
        """
        self._name_parcels_by_title_or_commodity()
        if not self.has_parcels():
            self._name_parcels_by_subtotal()
        if not self.has_parcels():
            self._name_parcels_by_tank_name()
        return list(self._continue_parcels_downwards())

    def has_parcels(self) -> bool:
        return any("parcel" in tank.cells for tank in self.tanks)

    def _split_at_titles(self) -> list[TankSection]:
        sections = [TankSection()]
        for index, row in enumerate(self.rows):
            if row.kind is RowKind.TITLE:
                sections.append(self._section_under(row, sections[-1]))
            if row.kind is RowKind.TANK:
                sections[-1].tanks.append(row)
            elif row.kind in (RowKind.TITLE, RowKind.NOTE):
                sections[-1].values += header_values.with_doubtful(row.raw_cells, self._note_below(index), row.number)
        return sections

    def _note_below(self, index: int) -> Row:
        """Return the cells directly below the row at `index`, or no cells if that row is blank or is a tank."""
        for below in self.rows[index + 1 : index + 2]:
            if below.kind is not RowKind.TANK and not below.follows_blank_row:
                return below.raw_cells
        return ()

    def _section_under(self, title: ReportRow, previous: TankSection) -> TankSection:
        """Return the section that a title starts.

        A title that names only a stage keeps the previous parcel. A title that names no stage keeps the previous stage.
        """
        name = name_in_title(title.raw_cells)
        stage = stage_in(title.excerpt)
        if stage and names_a_stage(name):
            name = header_values.grade_in(name, self._context)
        if stage and not name:
            return TankSection(previous.parcel, stage, list(previous.values))
        unused_values = [] if previous.tanks else previous.values
        return TankSection(name, stage or previous.stage, unused_values)

    def _take_first_title_from_above(self, sections: list[TankSection], rows_above: Sequence[Row]) -> None:
        """Give the first section the stage and the parcel that are written above the headings.

        If it gets a parcel, `general_values` are moved into that section, and no longer apply to the others.
        """
        first = sections[0]
        nearest_first = [row for row in reversed(rows_above) if any(map(cell_text, row))]
        stages = (stage_in(" ".join(row_texts(row))) for row in nearest_first)
        first.stage = next(filter(None, stages), None)
        if not any(section.parcel for section in sections):
            return
        names = map(name_in_title, nearest_first[:_ROWS_SEARCHED_FOR_FIRST_TITLE])
        grades = (name for name in names if header_values.commodity_named(name, self._context))
        first.parcel = self.grade or next(grades, "")
        if first.parcel:  # The values beside that title are then for its tanks alone.
            first.values = first.values + self.general_values
            self.general_values = []

    def _stages_in_a_column(self) -> list[Stage | None]:
        """Return each tank's stage from the first column that names both stages, or an empty list."""
        positions: set[int] = set()
        for tank in self.tanks:
            positions.update(column.position for column in tank.columns if column.field in ("", "tank", STAGE_FIELD))
        for position in sorted(positions):
            stages = [stage_in(cell_text(cell_at(tank.raw_cells, position))) for tank in self.tanks]
            if set(Stage) <= set(stages):
                self.stage_position = position
                return stages
        return []

    def _remove_stages_from_names(self) -> None:
        """Turn a name such as "T1 opening gauge" into "T1". A row left without a name is for the tank above it."""
        name = "Tank"
        for tank in self.tanks:
            words = tank.cells.get("tank", "").split()
            kept = [word for word in words if not vocabulary.words(word) & {*STAGE_WORDS, "gauge"}]
            name = " ".join(kept).strip(" -–:,") or name
            tank.cells["tank"] = name

    def _name_parcels_by_title_or_commodity(self) -> None:
        commodities = {tank.cells.get("commodity") for tank in self.tanks}
        # An export gives all the tanks the key of one commodity, which is not the name of a grade.
        is_export = len(commodities) == 1 and commodities <= COMMODITIES.options.keys()
        for section in self.sections:
            for tank in section.tanks:
                name = tank.cells.get("parcel") or section.parcel
                if not name and not is_export:
                    name = tank.cells.get("commodity", "")
                if name:
                    tank.cells["parcel"] = name

    def _name_parcels_by_subtotal(self) -> None:
        """Put each tank in the parcel that the next subtotal row names.

        This is done only if there are several subtotals, each names a grade, and no tank comes after the last one.
        """
        groups: list[TankSection] = []
        tanks: list[ReportRow] = []
        for row in self.rows:
            if row.kind is RowKind.TANK:
                tanks.append(row)
            elif row.kind is RowKind.TOTAL and tanks:
                name = row.cells.get("parcel") or header_values.grade_in(row.label, self._context)
                groups.append(TankSection(name, tanks=tanks))
                tanks = []
        if tanks or len(groups) < 2 or not all(group.parcel for group in groups):
            return
        for group in groups:
            for tank in group.tanks:
                tank.cells["parcel"] = group.parcel

    def _name_parcels_by_tank_name(self) -> None:
        """Name the parcels after the tanks, if these have names such as "HFO 1P" and "MGO 2S"."""
        names = [header_values.grade_in(tank.label.rpartition(" ")[0], self._context) for tank in self.tanks]
        if all(names) and len(set(names)) > 1:
            for tank, name in zip(self.tanks, names, strict=True):
                tank.cells["parcel"] = name

    def _continue_parcels_downwards(self) -> Iterator[str]:
        """Give each tank that has a volume but no parcel the parcel and density of the tank above, and yield a note.

        A tank is left unchanged if it has a density that differs from that of the tank above.
        """
        for above, tank in pairwise(self.tanks):
            if "parcel" in tank.cells or "parcel" not in above.cells or not tank.holds_cargo:
                continue
            if "density" in tank.cells and tank.cells["density"] != above.cells.get("density"):
                continue
            tank.cells["parcel"] = above.cells["parcel"]
            if "density" in above.cells:
                tank.cells["density"] = above.cells["density"]
            yield f"Tank {tank.label} names no parcel, and was put in {tank.cells['parcel']}, like the tank above it."
