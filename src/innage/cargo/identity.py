"""The identities of tanks and parcels. Each keeps its name as typed, and compares without regard to spelling."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from innage.gauging import names
from innage.worksheet.unit_names import fold

NO_PARCEL_LABEL = "(no parcel)"


@dataclass(frozen=True)
class TankId:
    """Identifies a tank. 1P, 1p and 1 PORT are equal."""

    key: str
    name: str = field(compare=False)


@dataclass(frozen=True)
class ParcelId:
    """Identifies a parcel. Gasoil and GAS OIL are equal, but 0.5 and 05 are not."""

    key: str
    name: str = field(compare=False)

    @property
    def label(self) -> str:
        """The name to show, which is never blank."""
        return self.name or NO_PARCEL_LABEL


def tank_id(name: str) -> TankId:
    return TankId(names.key_of(name), name)


def unnamed_tank_id(number: int) -> TankId:
    """Return the identity of a tank that has no name, from its position among the tanks of its survey."""
    return TankId(f"#{number}", f"#{number}")


@lru_cache(maxsize=4096)
def parcel_id(name: str) -> ParcelId:
    return ParcelId(re.sub(r"[\s_-]", "", fold(name)).rstrip(".:"), name.strip())


NO_PARCEL = parcel_id("")
