"""The rules that give an ullage report's heading its field, once its kind of quantity, such as volume, is known.

Each rule takes the heading's words in English, without its unit, its base, its stage and its side of the ship.
`with_all_words_understood` then checks that no word is left over.
"""

from collections.abc import Iterable
from functools import cache

from innage.cargo import columns
from innage.engine.chemicals import DCF_UNITS
from innage.engine.units import METRES, VOLUMES, WEIGHTS
from innage.importers.core import headings, vocabulary
from innage.importers.core.headings import Heading, left_over, read_heading
from innage.importers.ullage.meanings import (
    HARMLESS,
    TAPE_CORRECTION,
    UNKNOWN,
    WATER_GAUGE,
    Certainty,
    HeadingMeaning,
    doubtful,
)

SAMPLE_WORDS = frozenset({"sample", "lab", "test", "hydrometer", "density"})
OIL_WORDS = frozenset({"oil", "product", "cargo"})
DENSITY_NAMES = frozenset({"density", "api", "gravity", "sg", "rd"})
_FIELD_FOR_GAUGE_WORD = {"ullage": "ullage", "innage": "innage", "dip": "innage", "level": "innage"}
_GAUGE_WORDS = frozenset({*_FIELD_FOR_GAUGE_WORD, "gauge", "height"})
_LEVEL_FOR_WORD = {
    "top": "top",
    "upper": "top",
    "middle": "middle",
    "mid": "middle",
    "bottom": "bottom",
    "lower": "bottom",
}
_DEPTH_WORDS = frozenset(_LEVEL_FOR_WORD)
_NAME_WORDS = frozenset("name type description code fuel loaded stored car rail wagon truck shore".split())
_ROOF_WORDS = frozenset("roof correction deduction volume weight api gravity deg standard".split())
_VOLUME_WORDS = frozenset("tov gov volume ambient net trim list".split())
# The words that may stand in the heading of each input, beside the neutral ones.
_WORDS_OF_FIELD = {
    "tov": _VOLUME_WORDS,
    "their_gov": _VOLUME_WORDS,
    "free_water": frozenset("free water interface volume bottom".split()),
    "temperature": SAMPLE_WORDS | _DEPTH_WORDS,
    "density": DENSITY_NAMES | vocabulary.word_group("density_sources"),
    "sediment": vocabulary.word_group("sediment_tests") | {"sediment", "water", "cut", "content", "volume", "v"},
    "ullage": _GAUGE_WORDS | {"inch", "tape"},
    "innage": _GAUGE_WORDS | {"inch", "tape"},
    WATER_GAUGE: _GAUGE_WORDS | {"inch", "free", "water", "interface", "cut", "bottom", "paste"},
    "roof_volume": _ROOF_WORDS,
    "roof_deduction": _ROOF_WORDS,
    "roof_weight": _ROOF_WORDS,
    "tank_factor": frozenset("ctsh cts tsc shell steel factor correction".split()),
    "csw": frozenset("csw sediment factor correction".split()),
}


def with_all_words_understood(meaning: HeadingMeaning, words: set[str]) -> HeadingMeaning:
    """Return a heading's meaning, or a weaker one if a word is left over that could change it.

    The user must then confirm an input. A column that no calculation needs is reported, and so is a column of parcels.
    A column of tanks gives way to a clearer one.
    """
    neutral = vocabulary.word_group("beside_a_reading")
    if meaning.certainty == Certainty.DOUBTFUL:
        return meaning
    if meaning.field in _WORDS_OF_FIELD and (word := left_over(words, _WORDS_OF_FIELD[meaning.field] | neutral)):
        return doubtful(meaning.field, meaning.warning or f'says "{word}", which may change its meaning')
    is_no_input = meaning.field in (HARMLESS, "their_weight")
    if is_no_input and left_over((word for word in words if not word.isdigit()), _harmless_words()):
        return HeadingMeaning(UNKNOWN)
    if meaning.field in ("tank", "parcel") and left_over(words, neutral | _NAME_WORDS):
        return HeadingMeaning("tank", Certainty.WEAK) if meaning.field == "tank" else HeadingMeaning(UNKNOWN)
    return meaning


@cache
def _harmless_words() -> frozenset[str]:
    groups = map(vocabulary.word_group, ("beside_a_reading", "incidentals", "identifiers", "surroundings"))
    return vocabulary.known_words().union(*groups) - {"correction", "deduction"}


def gauge(words: set[str]) -> HeadingMeaning:
    """Return the meaning of a heading that names a length: an ullage, an innage, a water gauge or a tape's correction.

    The user must confirm a gauge whose heading is unclear or says "corrected", and any correction to the gauge.
    """
    if "correction" in words:
        if words & {"trim", "list", "water"}:
            return HeadingMeaning(UNKNOWN)
        return doubtful(TAPE_CORRECTION, "may be a correction that is still to be added to each gauge")
    if words & {"water", "interface"}:
        return HeadingMeaning(WATER_GAUGE)
    if words & {"standard", "total", "max"}:
        return HeadingMeaning(HARMLESS)
    if words & {"trim", "list", "draft"} or not words & _GAUGE_WORDS:
        return HeadingMeaning(UNKNOWN)
    field = gauge_field(words)
    if not field:
        return doubtful("ullage", "could be an ullage or an innage")
    if "corrected" in words:
        return doubtful(field, "may already be corrected for trim. The capacity tables would then correct it twice")
    return HeadingMeaning(field, fallback=HARMLESS)


def gauge_field(words: Iterable[str]) -> str:
    """Return "ullage" or "innage", or "" if the words do not say which of the two a gauge is."""
    fields = {_FIELD_FOR_GAUGE_WORD[word] for word in words if word in _FIELD_FOR_GAUGE_WORD}
    return fields.pop() if len(fields) == 1 else ""


def roof(words: set[str], unit: str) -> HeadingMeaning:
    """Return the meaning of a heading about a floating roof."""
    if "per" in words:
        return HeadingMeaning("roof_per_degree")
    if unit == "API" or "api" in words:
        return HeadingMeaning("roof_api")
    if unit in WEIGHTS or "weight" in words:
        return HeadingMeaning("roof_weight")
    if unit in METRES:
        return HeadingMeaning(HARMLESS)
    return HeadingMeaning("roof_deduction" if "deduction" in words else "roof_volume")


def factor(words: set[str], unit: str) -> HeadingMeaning | None:
    """Return the meaning of a heading that names a correction factor, or None for any other heading.

    The factors that are recognised are the DCF, the report's VCF, the shell correction and the factor for S&W (CSW). A
    weight conversion factor is ignored, and any other factor is left out with a warning.
    """
    if "dcf" in words or unit in DCF_UNITS or {"density", "correction", "factor"} <= words:
        return HeadingMeaning("dcf")
    if "wcf" in words:
        return HeadingMeaning(HARMLESS)
    if unit in VOLUMES + WEIGHTS:
        return None
    if "vcf" in words or {"volume", "factor"} <= words:
        return HeadingMeaning("their_vcf")
    if words & {"ctsh", "cts", "tsc"} or ("shell" in words and words & {"factor", "correction"}):
        return HeadingMeaning("tank_factor")
    if "csw" in words or {"sediment", "factor"} <= words:
        return HeadingMeaning("csw")
    if "factor" in words and words & {"air", "vacuo", "weight", "density"}:
        return HeadingMeaning(HARMLESS)
    if "factor" in words or ("correction" in words and words & {"temperature", "density"}):
        return HeadingMeaning(UNKNOWN)
    return None


def volume(words: set[str], heading: Heading) -> HeadingMeaning:
    """Return the meaning of a heading that names a volume.

    The TOV and the free water are inputs. A result such as the GSV is compared with the one that Innage calculates. A
    capacity is ignored. A volume of sediment, a correction or a difference is left out with a warning.
    """
    if words & {"sediment", "correction", "difference"}:
        return HeadingMeaning(UNKNOWN)
    if words & {"capacity", "max", "full"}:
        return HeadingMeaning(HARMLESS)
    if words & {"water", "interface"} and "tov" not in words:
        return HeadingMeaning("free_water")
    for name in ("nsv", "tcv", "gsv"):
        if name in words:
            return HeadingMeaning(f"their_{name}")
    if heading.base or "standard" in words:
        return HeadingMeaning("their_volume" if words & {"net", "total"} else "their_gsv")
    return _observed_volume(words, heading)


def _observed_volume(words: set[str], heading: Heading) -> HeadingMeaning:
    warning = headings.warning_for(heading, columns.TOV.field)
    if "gov" in words or ({"gross", "observed"} <= words and "total" not in words):
        return HeadingMeaning("their_gov", warning=warning)
    if "tov" in words or {"total", "observed"} <= words:
        certainty = Certainty.DOUBTFUL if warning else Certainty.SURE
        return HeadingMeaning("tov", certainty, warning, "their_volume")
    if "net" in words:
        return doubtful(
            "tov", "may already exclude the free water, or may be at a standard temperature", "their_volume"
        )
    if "corrected" in words:
        return doubtful(
            "tov", "may be corrected for trim, or may be corrected to a standard temperature", "their_volume"
        )
    if warning:
        return doubtful("tov", warning)
    if words & OIL_WORDS and "total" not in words:
        return HeadingMeaning("their_gov")
    return HeadingMeaning("tov", fallback="their_volume")


def weight(words: set[str]) -> HeadingMeaning:
    """Return the meaning of a heading that names a weight: in air, in vacuo, or not stated.

    The weight of a tank's oil is compared with the one that Innage calculates. Any other weight, such as that of water
    or of the bill of lading, is left out with a warning.
    """
    is_another_partys = words & {"bol", "lading", "shore"}
    if is_another_partys or words & {"water", "sediment", "difference", "capacity"}:
        return HeadingMeaning(UNKNOWN)
    if "air" in words:
        return HeadingMeaning("their_weight_air")
    if "vacuo" in words:
        return HeadingMeaning("their_weight_vacuo")
    return HeadingMeaning("their_weight")


def percentage(words: set[str]) -> HeadingMeaning:
    """Return the meaning of a heading that names a percentage.

    A percentage of sediment or water is the S&W. One that no calculation needs, such as how full the tank is, is
    ignored. Any other is left out with a warning.
    """
    if "sediment" in words:
        return HeadingMeaning("sediment", Certainty.SURE)
    if "water" in words:
        return HeadingMeaning("sediment")
    if words & {"volume", "tank", "level", *vocabulary.word_group("harmless")}:
        return HeadingMeaning(HARMLESS)
    return HeadingMeaning(UNKNOWN)


def density(words: set[str], heading: Heading) -> HeadingMeaning:
    """Return the meaning of a heading that names a density.

    The density of water is ignored. The user must confirm an observed density, or one whose heading is unclear. A
    density in vacuo is preferred to a density in air.
    """
    if words & {"water", "sea"}:
        return HeadingMeaning(HARMLESS)
    is_at_base = bool(heading.base) or "standard" in words
    if not is_at_base and words & headings.OBSERVED_WORDS:
        return doubtful("density", headings.OBSERVED_DENSITY, HARMLESS)
    without_temperature = heading._replace(words=tuple(words - {"t", "temperature"}))
    warning = headings.warning_for(without_temperature, columns.DENSITY.field)
    if {"air", "vacuo"} <= words:
        warning = 'says both "in air" and "in vacuo"'
    if warning:
        return doubtful("density", warning, HARMLESS)
    certainty = Certainty.WEAK if "air" in words else Certainty.PLAIN
    return HeadingMeaning("density", certainty, fallback=HARMLESS)


def temperature(words: set[str], heading: Heading) -> HeadingMeaning:
    """Return the meaning of a heading that names a temperature: of the cargo, of the air, or of the tank's shell.

    For the cargo, the whole tank's temperature is preferred to that of a sample or of one depth. For the shell, only
    the temperature that the capacity table assumes is used. Any other shell temperature, or a base temperature, is left
    out with a warning. An irrelevant temperature, such as that of the sea or a flash point, is ignored.
    """
    if "shell" in words:
        return HeadingMeaning("shell_reference" if words & {"table", "standard"} else UNKNOWN)
    if words & {"ambient", "air"}:
        return HeadingMeaning("ambient")
    if words & {"sea", "water", "vapour", "flash", "pour"}:
        return HeadingMeaning(HARMLESS)
    if heading.base or "standard" in words:
        return HeadingMeaning(UNKNOWN)
    if words & (SAMPLE_WORDS | _DEPTH_WORDS):
        return HeadingMeaning("temperature", Certainty.WEAK, fallback=HARMLESS)
    certainty = Certainty.SURE if words & {"avg", "tank"} else Certainty.PLAIN
    return HeadingMeaning("temperature", certainty)


def level_temperature(text: str) -> str:
    """Return the field for a temperature's heading that names the top, the middle or the bottom, or else ""."""
    words = set(read_heading(text).words)
    levels = {_LEVEL_FOR_WORD[word] for word in words & _DEPTH_WORDS}
    if len(levels) != 1 or left_over(words, vocabulary.word_group("beside_a_reading") | _DEPTH_WORDS):
        return ""
    return f"temperature_{levels.pop()}"
