"""Lists the filters' properties, from the engine's table in Core/Engine/PropertyTable.cxx."""

from enum import IntEnum
from typing import Any, NamedTuple

from . import _engine


class Kind(IntEnum):
    """The type of a property's value. The numbers are those of Property::Kind in C++."""

    FLAG = 0
    INTEGER = 1
    CHOICE = 2
    DOUBLES = 3
    INTEGERS = 4
    TEXT = 5
    DOUBLE = 6


class Property(NamedTuple):
    """One row of the table: a property's names, type, default, limits and help."""

    owner: str  # the class that declares it
    name: str
    keyword: str  # in the NumPy interface and the PyVista accessor; empty for none
    kind: int  # a Kind
    default: Any
    least: int
    most: int
    choices: dict[str, str]  # each one's name in VTK, and its word as a keyword's value
    help: str


ALL = [Property(*row) for row in _engine.properties()]
BY_KEYWORD = {each.keyword: each for each in ALL if each.keyword}

# Where two classes have a property of one name, the engine starts from the first one's default.
DEFAULTS = {each.name: each.default for each in reversed(ALL)}
