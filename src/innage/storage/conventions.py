"""Saved sets of a contract's conventions. Each set has a name, such as that of a client."""

from typing import Any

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
_MAX_NAME_LENGTH = 60


def non_defaults(settings: Texts) -> dict[str, str]:
    """Return the conventions in the settings that differ from the defaults, in their standard spelling.

    Raise if a convention is invalid, or if a look-up is chosen for an edition other than 1980.
    """
    values = read_fields(FIELDS, settings, ParseContext(), [])
    if values.errors:
        raise InnageError(first_error(values.errors, settings))
    if values["lookup"] and values["edition"] != "1980":
        raise InnageError(first_error({"lookup": "applies only to the 1980 edition"}, settings))
    return {field.name: values[field.name] for field in FIELDS if values[field.name] not in (None, field.default)}


def saved() -> dict[str, dict[str, str]]:
    """Return the saved sets by name. A set that cannot be read is left out, but it stays in the file."""
    sets = Store("conventions").record("conventions")
    return {name: choices for name, choices in sets.items() if _is_readable(choices)}


def _is_readable(choices: Any) -> bool:
    try:
        return bool(choices.keys() <= {field.name for field in FIELDS} and non_defaults(choices) == choices)
    except (AttributeError, InnageError):
        return False


def get(name: str) -> dict[str, str]:
    """Return the saved set of conventions that has this name, or raise if there is none.

    A convention that is left at its default is returned as "", so that the set also clears a job's earlier choice.
    """
    Store("conventions").required()
    sets = saved()
    for saved_name, choices in sets.items():
        if squash(saved_name) == squash(name):
            return {field.name: choices.get(field.name, "") for field in FIELDS}
    raise InnageError(f'There are no conventions named "{name}". Those saved are: {", ".join(sets) or "none"}.')


def is_taken(name: str) -> bool:
    return squash(name) in map(squash, Store("conventions").record("conventions"))


def save(name: str, settings: Texts) -> None:
    """Save the conventions in the settings under a name. They replace any set that has this name."""
    name = " ".join(name.split())
    if not squash(name) or len(name) > _MAX_NAME_LENGTH:
        raise InnageError(f"The name must have 1 to {_MAX_NAME_LENGTH} characters.")
    store = Store("conventions")
    store.update(conventions=_sets_without(store, name) | {name: non_defaults(settings)})


def remove(name: str) -> None:
    store = Store("conventions").required()
    if not is_taken(name):
        raise InnageError(f'There are no conventions named "{name}".')
    store.update(conventions=_sets_without(store, name))


def _sets_without(store: Store, name: str) -> dict[str, object]:
    sets = store.record("conventions")
    return {saved_name: choices for saved_name, choices in sets.items() if squash(saved_name) != squash(name)}


def describe(choices: Texts) -> str:
    """Return a set as one line of text, with the label and value of each convention that it changes."""
    parts = [f"{field.label}: {field.kind.show(choices[field.name])}" for field in FIELDS if choices.get(field.name)]
    return "; ".join(parts) or "the defaults"
