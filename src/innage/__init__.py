"""Innage's Python API: petroleum and petrochemical volume corrections, conversion factors and rounding.

The names in `__all__` are the public API. Every submodule is private and may change.
"""

from innage.engine.aromatics import aromatic_vcf
from innage.engine.errors import InputError
from innage.engine.intraconversion import intraconversion_factor
from innage.engine.petroleum import base_to_observed, observed_to_base
from innage.engine.rounding import round_half_up

__version__ = "1.2.0"
__all__ = [
    "InputError",
    "aromatic_vcf",
    "base_to_observed",
    "intraconversion_factor",
    "observed_to_base",
    "round_half_up",
]
