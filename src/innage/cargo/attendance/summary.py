"""The summary of a parcel: what the ship, the shore and the barges moved, against the declared figures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from innage.cargo import comparison
from innage.cargo.attendance import movements, titles
from innage.cargo.attendance.declared import Declared
from innage.cargo.attendance.movements import Movement
from innage.cargo.document import JobDocument
from innage.cargo.identity import ParcelId
from innage.cargo.kinds import DeclaredKind, Operation, SiteKind
from innage.cargo.model import Contract
from innage.cargo.quantities import Quantities, Total
from innage.cargo.results import Difference
from innage.engine.units import Quantity
from innage.worksheet.worksheet import Worksheet

# Of a document's totals, these are compared first, because they depend on both the volume and the density.
_WEIGHTS_IN_ORDER = (Total.WEIGHT_AIR, Total.NET_WEIGHT_AIR, Total.WEIGHT_VACUO, Total.NET_WEIGHT_VACUO)


class Party(StrEnum):
    """Whose measurement a figure is. Its value starts the figure's keys in JSON."""

    SHIP = "ship"
    SHIP_VEF = "ship_vef"
    SHORE = "shore"
    BARGE = "barge"


class PartyFigure(NamedTuple):
    """The quantity that all the sites of one kind moved. It is None until each of their surveys is complete."""

    party: Party
    name: str  # Such as "Ship with VEF".
    label: str  # Such as "Ship, loaded".
    movements: tuple[Movement, ...]
    quantities: Quantities | None

    @property
    def is_received(self) -> bool:
        return self.movements[0].is_received


class Compared(NamedTuple):
    """One party's figure against a declared figure, or against another party's, in one total and unit."""

    figure: PartyFigure
    against: Declared | PartyFigure
    total: Total
    ours: Decimal
    theirs: Quantity
    difference: Difference

    @property
    def their_name(self) -> str:
        """The other figure as it is named in a sentence, such as "bill of lading" or "shore"."""
        return (self.against.kind.label if isinstance(self.against, Declared) else self.against.name).lower()


@dataclass(frozen=True)
class ParcelSummary:
    """The figures of one parcel, or with no `id` those of all the parcels together."""

    id: ParcelId | None
    figures: tuple[PartyFigure, ...]
    declared: tuple[Declared, ...]
    compared: tuple[Compared, ...]  # Those against the declared figures come first, with the weights leading.

    @property
    def label(self) -> str:
        return self.id.label if self.id else "All parcels"

    @property
    def typed_declared(self) -> list[Declared]:
        """The declared figures that were typed for it, without the sums of the parcels' figures."""
        return [figure for figure in self.declared if not figure.is_sum]

    @property
    def own_compared(self) -> list[Compared]:
        """The comparisons that do not merely add up those of the parcels, and so deserve a warning or a protest."""
        if self.id is None and not self.typed_declared:
            return []
        return [line for line in self.compared if not (isinstance(line.against, Declared) and line.against.is_sum)]

    @property
    def movements(self) -> list[Movement]:
        return [
            movement for figure in self.figures if figure.party is not Party.SHIP_VEF for movement in figure.movements
        ]

    def at_source(self, line: Compared) -> Compared | None:
        """Return, for the ship against a document, that comparison for the shore or barge that the document is from.

        An outturn is from the party that received the cargo, and other documents are from the party that delivered it.
        """
        document = line.against
        if not isinstance(document, Declared) or line.figure.party not in (Party.SHIP, Party.SHIP_VEF):
            return None
        is_receivers = document.kind is DeclaredKind.OUTTURN
        others = [figure for figure in self.figures if figure.party in (Party.SHORE, Party.BARGE)]
        if len(others) != 1 or others[0].is_received != is_receivers or line.figure.is_received == is_receivers:
            return None
        return next((other for other in self.compared if other.figure is others[0] and other.against == document), None)

    def figure(self, party: Party) -> PartyFigure | None:
        return next((figure for figure in self.figures if figure.party is party), None)


def summarize(
    job: JobDocument,
    parcel: ParcelId | None,
    moved: Sequence[Movement],
    declared: Sequence[Declared],
    contract: Contract,
) -> ParcelSummary:
    """Return a parcel's summary from its movement at each site."""
    figures = tuple(_figures(job, moved, contract))
    ordered = _weights_first(declared)
    compared = [
        compare(figure, theirs, theirs.total, theirs.quantity, contract) for theirs in ordered for figure in figures
    ]
    total = ordered[0].total if ordered else Total.WEIGHT_AIR
    if job.operation is Operation.BUNKERING and not total.is_weight:  # Bunkers are sold by weight.
        total = Total.WEIGHT_AIR
    compared += _between_parties(figures, total, contract)
    return ParcelSummary(parcel, figures, tuple(declared), tuple(line for line in compared if line))


def _weights_first(declared: Sequence[Declared]) -> list[Declared]:
    """Return the figures by their kind of document, with each document's weights before its volumes."""
    kinds = [figure.kind for figure in declared]

    def order(figure: Declared) -> tuple[int, int]:
        rank = _WEIGHTS_IN_ORDER.index(figure.total) if figure.total.is_weight else len(_WEIGHTS_IN_ORDER)
        return kinds.index(figure.kind), rank

    return sorted(declared, key=order)


def leading(totals: Sequence[Compared]) -> Compared:
    """Return the comparison that represents one difference: the first that exceeds the allowance, or else the first.

    `totals` compare the same two parties. The headline, the percentage, the warning and the letter all use this one.
    """
    return next((line for line in totals if line.difference.past_tolerance), totals[0])


def combined(parts: Sequence[Movement]) -> Movement:
    """Return the sum of the movements of several parcels at one site."""
    first = parts[0]
    by_stage = {stage: movements.added([part.by_stage[stage] for part in parts]) for stage in first.by_stage}
    signed = [
        part.moved if part.is_received == first.is_received else part.moved.negated() for part in parts if part.moved
    ]
    moved = movements.added(signed) if len(signed) == len(parts) else None
    return Movement(first.site, by_stage, moved, first.is_received, any(part.at_transfer_density for part in parts))


def _figures(job: JobDocument, moved: Sequence[Movement], contract: Contract) -> Iterator[PartyFigure]:
    """Yield a figure for each kind of site. Sites that received and sites that delivered are never added together."""
    for kind in SiteKind:
        for is_received in (False, True):
            group = [
                movement for movement in moved if movement.site.kind is kind and movement.is_received == is_received
            ]
            if not group:
                continue
            figure = _figure(job, kind, is_received, group)
            yield figure
            if kind is SiteKind.SHIP and contract.vef:
                with_vef = figure.quantities and movements.divided_by_vef(figure.quantities, contract.vef, contract)
                name = f"{figure.name} with VEF"
                yield PartyFigure(Party.SHIP_VEF, name, name, figure.movements, with_vef)


def _figure(job: JobDocument, kind: SiteKind, is_received: bool, group: list[Movement]) -> PartyFigure:
    parts = [movement.moved for movement in group if movement.moved]
    is_known = len(parts) == len(group) and movements.have_same_units(parts)
    name = titles.site_title(job, group[0].site) if len(group) == 1 else kind.label
    is_on_hand = job.operation is None and all(len(movement.site.listed_stages) == 1 for movement in group)
    word = "on hand" if is_on_hand else titles.moved_word(job.operation, kind, is_received)
    return PartyFigure(Party(kind), name, f"{name}, {word}", tuple(group), movements.added(parts) if is_known else None)


def _between_parties(figures: Sequence[PartyFigure], total: Total, contract: Contract) -> Iterator[Compared | None]:
    """Yield the ship against the shore or barge. With no ship, yield the receiving tanks against the delivering.

    Two parties that both received, or both delivered, did not measure the same movement and are not compared.
    """
    ships = [figure for figure in figures if figure.party in (Party.SHIP, Party.SHIP_VEF)]
    others = [figure for figure in figures if figure not in ships]
    if len(others) == 1:
        pairs = [(ship, others[0]) for ship in ships]
    else:  # With both a shore and a barge, the ship's figure is not comparable with either one alone.
        pairs = [(others[1], others[0])] if len(others) == 2 and not ships else []
    for figure, other in pairs:
        if other.quantities and figure.is_received != other.is_received:
            theirs = other.quantities[total]
            yield compare(figure, other, total, Quantity(theirs.value, theirs.unit), contract)


def compare(
    figure: PartyFigure, against: Declared | PartyFigure, total: Total, theirs: Quantity, contract: Contract
) -> Compared | None:
    ours = figure.quantities.in_every_unit(total).get(theirs.unit) if figure.quantities else None
    if ours is None or theirs.number <= 0:
        return None
    sheet = Worksheet()
    sheet.ton_places = contract.units.ton_places
    difference = comparison.difference(ours, theirs, contract.tolerance, sheet, with_vef=False)
    return Compared(figure, against, total, ours, theirs, difference)
