"""One value as people type it: 16 in, 8'6", 7 1/2 ft, 2 lb 3 oz or 2,500 lbs."""

import itertools
import re
import unicodedata

from ..._model.errors import Field, InputError, prefixed, shown
from .names import in_si, measures, symbol, unit_size

NUMBER = r"[-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
THOUSANDS = r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?(?![\d.]|,\d)"
_FRACTION = r"(?:(?P<whole>\d+)[ -]+)?(?P<over>\d+)/(?P<under>0*[1-9]\d*)(?![\d.])"
_AMOUNT = re.compile(
    rf"(?P<sign>[-+−]?)(?:{_FRACTION}|(?P<plain>{THOUSANDS}|(?![-+−]){NUMBER}|(?:nan|inf(?:inity)?)\b))"
    r"\s*(?P<unit>.*)",
    re.IGNORECASE | re.DOTALL,
)
# The next part of a mixed value starts at a digit that is no unit's power.
_NEXT_PART = re.compile(r"(?:(?<=[a-z])\.?[\s-]*\s|(?<=ft)-?(?=\d+\s*in))(?=\d)", re.IGNORECASE)
_MARKS = [(r"\s*(?:[\"”“″]|['’′]{2})\s*", " in "), (r"\s*['’‘′]\s*-?\s*", " ft ")]
# With these, 2,500 would be a tiny amount to three decimals, so the comma marks thousands.
_SMALL_UNITS = ("lb", "lbf", "kg", "kgf", "N", "g", "mm", "L", "W", "ft/min")
_LONGEST = 200
# Several engines, as in "2 x 60 hp" or "60 hp x 2".
_ENGINES_FIRST = re.compile(r"\s*(?P<count>[1-8])\s*[x×]\s*(?P<each>\d.*)", re.IGNORECASE)
_ENGINES_LAST = re.compile(r"(?P<each>.*[a-z])\s*[x×]\s*(?P<count>[1-8])\s*", re.IGNORECASE)


def ambiguous_comma() -> InputError:
    return InputError(
        "the comma is ambiguous.",
        remedy="For a list, put a space after each comma. For one number, use a decimal point and "
        "no thousands separator.",
    )


def engines_in(power: object) -> int | None:
    """How many engines a power such as "2 x 60 hp" names."""
    if not isinstance(power, str):
        return None
    engines = _ENGINES_FIRST.fullmatch(power) or _ENGINES_LAST.fullmatch(power)
    return int(engines["count"]) if engines else None


def parts(text: str) -> list[tuple[float, str]]:
    """Each number with its unit: one pair, or several as in "8 ft 6 in"."""
    if len(text) > _LONGEST:
        raise InputError("that is too long for a value.", remedy="Shorten it.")
    if engines := _ENGINES_FIRST.fullmatch(text) or _ENGINES_LAST.fullmatch(text):
        number, unit = _part(engines["each"].strip())
        if not unit or not measures(unit, "power"):  # "9 x 12 in" is a size, and no product
            raise InputError(
                'only a power may be multiplied, as in "2 x 60 hp".', remedy="Give one value."
            )
        return [(int(engines["count"]) * number, unit)]
    spelled = re.sub("[¼-¾⅐-⅞]", lambda m: " " + unicodedata.normalize("NFKD", m[0]), text)
    spelled = spelled.replace("⁄", "/")
    for mark, unit in _MARKS:
        spelled = re.sub(mark, unit, spelled)
    found = [_part(each) for each in _NEXT_PART.split(spelled.strip())]
    if len(found) == 2 and symbol(found[0][1]) == "ft" and not found[1][1]:
        found[1] = found[1][0], "in"
    sign = -1 if spelled.strip()[0] in "-−" else 1
    return [found[0], *((sign * number, unit) for number, unit in found[1:])]


def _part(text: str) -> tuple[float, str]:
    match = _AMOUNT.fullmatch(text)
    if match is None:
        raise InputError(
            "it does not start with a number.", remedy='Write it like "16 in", "90 hp" or 0.4.'
        )
    plain, unit = match["plain"], match["unit"].strip()
    if unit.startswith(","):
        raise ambiguous_comma()
    if re.match(r"\d", unit):
        raise InputError("that is two numbers.", remedy="Write one number, with no space in it.")
    if plain and re.fullmatch(r"\d+,\d+", plain) and symbol(unit) not in _SMALL_UNITS:
        raise ambiguous_comma()
    if plain:
        number = float(plain.replace(",", ""))
    else:
        number = int(match["whole"] or 0) + int(match["over"]) / int(match["under"])
    return -number if match["sign"] in ("-", "−") else number, unit


def total(pairs: list[tuple[float, str]], kind: str) -> float:
    if len(pairs) > 1:
        fits = kind in ("length", "force") and all(unit for _, unit in pairs)
        sizes = [(abs(number), unit_size(unit, kind)) for number, unit in pairs] if fits else []
        if not fits or any(
            after >= before or number * after >= before * (1 - 1e-9)
            for (_, before), (number, after) in itertools.pairwise(sizes)
        ):
            raise InputError(
                "that is several values.",
                remedy='Give one value, or parts that fall in size as in "8 ft 6 in".',
            )
    return float(sum(in_si(number, unit, kind) for number, unit in pairs))


def quantity(name: str, value: object, kind: str) -> float:
    """A number, or a text such as "16 in", in SI."""
    try:
        if isinstance(value, str):
            return total(parts(value), kind)
        if isinstance(value, bool) or not hasattr(value, "__float__") or hasattr(value, "units"):
            raise InputError(
                "that is no number.", remedy='Give a number, or a text with a unit such as "16 in".'
            )
        return float(value)
    except InputError as error:
        raise prefixed(error, Field(name), f" is {shown(value)}: ") from None
    except (OverflowError, TypeError) as error:
        raise InputError(
            Field(name), f" is {shown(value)}: {error}.", remedy="Give one number of a usual size."
        ) from None


def scale_ratio(text: str) -> float:
    """A ratio of sizes, written as "6", "1/6" or "1:6"."""
    new, *old = (quantity("scale", part, "") for part in re.split("[/:]", text, maxsplit=1))
    if not all(1e-6 < each < 1e6 for each in (new, *old)):
        raise InputError(
            Field("scale"),
            f" is {shown(text)}.",
            remedy="Give new size over old, such as 6 or 1/6.",
        )
    return new / (old[0] if old else 1)
