"""Checks what the user passes, and brings it into the forms that the engine takes.

Where a function takes a `name`, that is the argument's name, for the messages of its errors.
"""

import functools
import operator
import os
import re
from typing import Any, Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _engine
from ._arrays import real_array
from ._properties import BY_KEYWORD, Kind, Property


def numbers(values: ArrayLike, name: str) -> list[float]:
    """Returns a list of floats, from one number or from a flat sequence of them."""
    array = real_array(values, name)
    if array.ndim > 1:
        raise ValueError(f"{name} must be one number or a list, not of shape {array.shape}")
    return list(map(float, array.reshape(-1).tolist()))


def vector(values: ArrayLike, name: str, size: int) -> list[float]:
    """Returns `size` finite numbers, padded with zeros to three. One number stands for all."""
    array = real_array(values, name)
    found = numbers(array, name) * (size if array.ndim == 0 else 1)
    if len(found) != size or not np.isfinite(found).all():
        raise ValueError(f"{name} must be {size} finite numbers, one for each axis, not {found}")
    return found + [0.0] * (3 - size)


def whole_number(value: Any, name: str, least: int) -> int:
    """Returns `value` as an int, which must be at least `least` and fit in 64 bits."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, not {value!r}") from None
    if not least <= number < 2**63:
        raise ValueError(f"{name} must be at least {least} and less than 2**63, not {number}")
    return number


def label_ids(labels: Any, name: str) -> list[int]:
    """Returns exact integers, from one whole number or from any flat collection of them."""
    if hasattr(labels, "__array__"):
        labels = np.asarray(labels).tolist()
    ids = []
    each = labels if isinstance(labels, Iterable) and not isinstance(labels, str) else [labels]
    for label in each:
        if not isinstance(label, (int, float, np.integer, np.floating, np.bool_)):
            raise TypeError(f"{name} must be whole numbers, not {label!r}")
        if not isinstance(label, int) and not float(label).is_integer():
            raise ValueError(f"{name} must be whole numbers, not {label}")
        ids.append(int(label))
    return ids


def byte_count(size: Any, name: str) -> int:
    """Returns a positive number of bytes, from a number or a text such as "2GB" or "64 MiB"."""
    number = size
    if isinstance(size, str):
        found = re.fullmatch(r"(\d+\.?\d*|\.\d+)\s*(?:([kmgt])(i?))?b?", size.strip().lower())
        number = found and float(found[1]) * (1024 if found[3] else 1000) ** (
            " kmgt".index(found[2] or " "))
    elif isinstance(size, bool) or not isinstance(size, (int, float, np.integer, np.floating)):
        raise TypeError(f"{name} must be a number of bytes or a text such as '2GB', not {size!r}")
    if not number or not 1 <= number < 2**62:
        raise ValueError(f"{name} must be a positive size, such as 2e9, '2GB' or '512MiB', "
                         f"not {size!r}")
    return int(number)


def choice(value: Any, name: str, choices: Sequence[str]) -> int:
    """Returns the position of `value` among `choices`, or raises ValueError."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices.index(value)


@functools.lru_cache(maxsize=1)
def _cores_among(_affinity: int) -> int:
    """Returns how many cores the process may use. A new `_affinity` makes it ask again."""
    return _engine.allowed_cores()


def thread_count(threads: int | None) -> int:
    """Returns how many threads to use: `threads` up to 1024, or for None all allowed cores."""
    if threads is not None:
        return min(whole_number(threads, "threads", 1), 1024)
    return _cores_among(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else 0)


def _fraction(value: Any, name: str) -> float:
    if not isinstance(value, (int, float, np.integer, np.floating)):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if not 0 <= value < 1:
        raise ValueError(f"{name} must be at least 0 and less than 1, such as 0.9, not {value}")
    return float(value)


def _property_value(described: Property, value: Any, dimension: int) -> Any:
    """Checks the value of one keyword, and returns it in the form that its property takes."""
    if described.kind == Kind.FLAG:
        return int(bool(value))
    if described.kind == Kind.CHOICE:
        return choice(value, described.keyword, list(described.choices.values()))
    if described.kind == Kind.DOUBLE:
        return _fraction(value, described.keyword)
    if described.kind == Kind.DOUBLES:
        return vector(value, described.keyword, dimension)
    return min(whole_number(value, described.keyword, described.least), described.most)


def properties_of(keywords: dict[str, Any], dimension: int) -> dict[str, Any]:
    """Checks keywords such as those of `Index.contour`, and returns them as Options.properties."""
    if unknown := keywords.keys() - BY_KEYWORD.keys():
        raise TypeError(f"contour() got an unexpected keyword argument {min(unknown)!r}")
    given = dict(keywords)
    if given.get("closest_point") is not None:
        given["extraction_mode"] = given.get("extraction_mode") or "closest"
    else:
        given.pop("closest_point", None)
        given["extraction_mode"] = given.get("extraction_mode") or "all"
        if given["extraction_mode"] == "closest":
            raise ValueError("extraction_mode 'closest' needs a closest_point")
    return {BY_KEYWORD[keyword].name: _property_value(BY_KEYWORD[keyword], value, dimension)
            for keyword, value in given.items()}
