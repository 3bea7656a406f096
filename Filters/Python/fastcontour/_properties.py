"""The filters' properties, as the engine's table in Core/Engine/PropertyTable.cxx describes them."""

from enum import IntEnum
from typing import Any, NamedTuple

from . import _engine


class Kind(IntEnum):
    FLAG = 0
    INTEGER = 1
    CHOICE = 2
    DOUBLES = 3
    INTEGERS = 4
    TEXT = 5


class Property(NamedTuple):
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
