"""The conventions of a contract, kept under a name such as a client's."""

from innage.engine.errors import InnageError
from innage.liquids import contract, methods
from innage.liquids.air import AIR_CONVENTION
from innage.storage.store import Store
from innage.worksheet import standard_fields
from innage.worksheet.calculation import first_error
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.unit_names import squash
from innage.worksheet.worksheet import read_fields

FIELDS = (
    methods.EDITION,
    methods.LOOKUP,
    contract.VCF_PLACES,
    AIR_CONVENTION,
    standard_fields.WEIGHT_UNIT,
    standard_fields.TON_PLACES,
)
_LONGEST_NAME = 60


def non_defaults(settings: Texts) -> dict[str, str]:
    """Those that differ from the defaults, each by its key."""
    values = read_fields(FIELDS, settings, ParseContext(), [])
    if values.errors:
        raise InnageError(first_error(values.errors, settings))
    if values["lookup"] and values["edition"] != "1980":
        raise InnageError(first_error({"lookup": "applies only to the 1980 edition"}, settings))
    return {field.name: values[field.name] for field in FIELDS if values[field.name] not in (None, field.default)}


def saved() -> dict[str, dict[str, str]]:
    """A set that cannot be read stays in the file, but is not offered."""
    found = {}
    for name, kept in Store("conventions").record("conventions").items():
        try:
            readable = kept.keys() <= {field.name for field in FIELDS} and non_defaults(kept) == kept
        except (AttributeError, InnageError):
            readable = False
        if readable:
            found[name] = kept
    return found


def get(name: str) -> dict[str, str]:
    """With a blank for each default, so that the set replaces whatever a job had."""
    Store("conventions").required()
    every = saved()
    for other, kept in every.items():
        if squash(other) == squash(name):
            return {field.name: kept.get(field.name, "") for field in FIELDS}
    raise InnageError(f'There are no conventions named "{name}". Those saved are: {", ".join(every) or "none"}.')


def is_taken(name: str) -> bool:
    return squash(name) in map(squash, Store("conventions").record("conventions"))


def save(name: str, settings: Texts) -> None:
    """In place of any under that name."""
    name, store = " ".join(name.split()), Store("conventions")
    if not squash(name) or len(name) > _LONGEST_NAME:
        raise InnageError(f"The name must have 1 to {_LONGEST_NAME} characters.")
    store.update(conventions=_without(store, name) | {name: non_defaults(settings)})


def remove(name: str) -> None:
    store = Store("conventions").required()
    if not is_taken(name):
        raise InnageError(f'There are no conventions named "{name}".')
    store.update(conventions=_without(store, name))


def _without(store: Store, name: str) -> dict[str, object]:
    return {other: kept for other, kept in store.record("conventions").items() if squash(other) != squash(name)}


def described(kept: Texts) -> str:
    listed = (f"{field.label}: {field.kind.show(kept[field.name])}" for field in FIELDS if kept.get(field.name))
    return "; ".join(listed) or "the defaults"
