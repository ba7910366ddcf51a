"""The values that one key takes: lists, and linear or logarithmic ranges."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Set
from decimal import Context, Decimal, localcontext
from itertools import islice
from math import isfinite, isnan
from numbers import Real

import numpy as np

from ...problems import InputError

Value = float | str | bool

MAX_SWEEP_POINTS = 100_000
TOO_MANY = f"a sweep has at most {MAX_SWEEP_POINTS:,} points; use fewer values, or split it"

# No leading zeros, so that 1,000 is not taken for two values.
_NUMBER = re.compile(r"[+-]?(inf|((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?)", re.ASCII)
_WORD = re.compile(r"[a-z][a-z0-9_-]*")
_RANGES = "lin:FIRST:LAST:COUNT or log:FIRST:LAST:COUNT"


def read_assignments(assignments: Iterable[str]) -> dict[str, str]:
    """Split each KEY=VALUES of a command line."""
    vary: dict[str, str] = {}
    for assignment in assignments:
        key, equals, values = (part.strip() for part in assignment.partition("="))
        if not key or not equals:
            raise InputError("--vary", assignment, "write KEY=VALUES, as in beam.EI=1,8,27")
        if key in vary:
            raise InputError(key, values, "this key is varied twice; give all its values in one list")
        vary[key] = values
    return vary


def checked_values(key: str, given: object) -> tuple[Value, ...]:
    """The values in a list, or in text such as `1,8,27`, `rough,slippery` or `log:1:1000:4`."""
    if isinstance(given, str):
        text = given.lower().replace("\N{MINUS SIGN}", "-")
        items: Iterable[object] = (value for part in text.split(",") for value in _read(key, part.strip()))
    elif isinstance(given, Iterable) and not isinstance(given, Mapping | Set | bytes):
        items = np.atleast_1d(given) if isinstance(given, np.ndarray) else given
    else:
        raise InputError(key, given, "give a list of values")
    values = tuple(_checked(key, item) for item in islice(items, MAX_SWEEP_POINTS + 1))
    if len(values) > MAX_SWEEP_POINTS:
        raise InputError(key, given, TOO_MANY)
    if not values:
        raise InputError(key, given, "give at least one value")
    if len(set(map(type, values))) > 1:
        raise InputError(key, given, "give only numbers, only words, or only true and false")
    repeated, count = Counter(values).most_common(1)[0]
    if count > 1:
        raise InputError(key, given, f"{repeated!r} comes twice; give each value once, with a decimal point")
    return values


def _checked(key: str, item: object) -> Value:
    if isinstance(item, bool | np.bool_):
        return bool(item)
    if isinstance(item, str):
        return item.strip().lower()
    if isinstance(item, Real) and not isnan(item):
        return float(item)
    raise InputError(key, item, "use a number, a word, or true or false")


def _read(key: str, text: str) -> list[Value]:
    if ":" in text:
        return [*_read_range(key, text)]
    if _NUMBER.fullmatch(text) and (isfinite(float(text)) or text.endswith("inf")):
        return [float(text)]
    if _WORD.fullmatch(text) and text != "nan":
        return [{"true": True, "false": False}.get(text, text)]
    raise InputError(key, text, f"separate words, or numbers like 0.5 or 2e3, by commas; or use {_RANGES}")


def _read_range(key: str, text: str) -> list[float]:
    # A bare 1:10:5 is refused, as Python, MATLAB and linspace would each read it differently.
    spacing, *parts = (part.strip() for part in text.split(":"))
    if spacing not in ("lin", "log") or len(parts) != 3 or not all(map(_NUMBER.fullmatch, parts)):
        raise InputError(key, text, f"write a range as {_RANGES}, as in log:1:1000:4")
    first, last, count = map(Decimal, parts)
    if count > MAX_SWEEP_POINTS:
        raise InputError(key, text, TOO_MANY)
    if count < 2 or count != int(count):
        raise InputError(key, text, "end the range with the number of values: a whole number, 2 or more")
    if not (isfinite(first) and isfinite(last)) or first == last:
        raise InputError(key, text, "give the range two different, finite ends")
    if spacing == "log" and first * last <= 0:
        raise InputError(key, text, "give the ends themselves, not exponents: of one sign, and not zero")
    steps = int(count) - 1
    # Decimals give 0.3 and not 0.30000000000000004, and the same digits on every machine.
    with localcontext(Context(prec=34)):
        if spacing == "lin":
            return [float((first * (steps - step) + last * step) / steps) for step in range(steps + 1)]
        ratio = (last / first) ** (Decimal(1) / steps)
        return [float(first * ratio**step) for step in range(steps + 1)]
