"""The check for inputs that were typed with both decimal marks, such as 31,7 and 35.129."""

from collections.abc import Sequence

from innage.worksheet import numbers
from innage.worksheet.fields import Field, Measure, Texts
from innage.worksheet.warnings import MixedDecimalMarks


def check(fields: Sequence[Field], typed: Texts, mark: str) -> list[MixedDecimalMarks]:
    """Question each quantity whose mark could group thousands, if another input clearly uses the other decimal mark."""
    other_mark = numbers.other_mark(mark)
    kinds = {field.name: field.kind for field in fields if field.name in typed and isinstance(field.kind, Measure)}
    with_other = [typed[name] for name in kinds if numbers.evident_mark(typed[name]) == other_mark]
    if not with_other:
        return []
    warnings = []
    for name, kind in kinds.items():
        digits, unit = numbers.split(typed[name])
        if not kind.below and mark in digits and numbers.is_ambiguous(digits):
            ungrouped = f"{digits.replace(mark, '')} {unit}".strip()
            warnings.append(MixedDecimalMarks(name, digits, numbers.split(with_other[0])[0], ungrouped))
    return warnings
