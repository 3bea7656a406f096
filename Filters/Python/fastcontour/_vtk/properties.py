"""Gives the filters in Python the methods that VTK's macros give to the compiled ones."""

import operator
import os
import re
from enum import IntEnum
from typing import Any, Callable, Sequence, TypeVar

from .._properties import ALL, Kind, Property

Class = TypeVar("Class", bound=type)


def _in_snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", name).lower()


def alias(cls: type, name: str) -> None:
    """Adds the name in snake case that VTK's wrappers give to a pair of Get and Set."""
    def put(self: Any, value: Any) -> None:
        getattr(self, "Set" + name)(value)

    setattr(cls, _in_snake_case(name), property(
        lambda self: getattr(self, "Get" + name)(), put if hasattr(cls, "Set" + name) else None))


def _add_accessors(cls: type, name: str, default: Any, convert: Callable[[Any], Any],
                   help: str) -> None:
    """Adds SetName and GetName. A filter keeps the values that were set in its `_settings`."""
    def get(algorithm: Any) -> Any:
        return algorithm._settings.get(name, default)

    def put(algorithm: Any, *values: Any) -> None:
        value = convert(values[0] if len(values) == 1 else values)
        if value != get(algorithm):
            algorithm._settings[name] = value
            algorithm.Modified()

    get.__doc__ = put.__doc__ = help
    setattr(cls, "Get" + name, get)
    setattr(cls, "Set" + name, put)
    alias(cls, name)


def _converter(described: Property) -> Callable[[Any], Any]:
    """Returns a function that checks a new value, and clamps it, as the compiled setter does."""
    def numbers(values: Sequence[float]) -> tuple[float, ...]:
        if len(values) != len(described.default):
            raise TypeError(f"expected {len(described.default)} numbers, got {len(values)}")
        return tuple(map(int if described.kind == Kind.INTEGERS else float, values))

    if described.kind == Kind.FLAG:
        return operator.index
    if described.kind in (Kind.INTEGER, Kind.CHOICE):
        return lambda value: min(max(operator.index(value), described.least), described.most)
    if described.kind == Kind.DOUBLE:
        return lambda value: float(min(max(value, described.least), described.most))
    if described.kind == Kind.TEXT:
        return lambda text: None if text is None else os.fsdecode(text)
    return numbers


def _add_property(cls: type, described: Property) -> None:
    """Adds all of one property's methods: Set and Get, and On, Off, limits or choices by kind."""
    name, convert = described.name, _converter(described)
    _add_accessors(cls, name, None if described.kind == Kind.TEXT else convert(described.default),
                   convert, described.help)

    def add_setter(method: str, value: int) -> None:
        setattr(cls, method, lambda algorithm: getattr(algorithm, "Set" + name)(value))

    if described.kind == Kind.FLAG:
        add_setter(name + "On", 1)
        add_setter(name + "Off", 0)
    if described.kind in (Kind.INTEGER, Kind.CHOICE, Kind.DOUBLE):
        setattr(cls, f"Get{name}MinValue", lambda _: described.least)
        setattr(cls, f"Get{name}MaxValue", lambda _: described.most)
    if choices := list(described.choices):
        for value, choice in enumerate(choices):
            add_setter(f"Set{name}To{choice}", value)
        constants = [_in_snake_case(choice).upper() for choice in choices]
        if all(hasattr(cls, constant) for constant in constants):  # VTK wraps such an enum's type
            setattr(cls, name + "s", IntEnum(name + "s", constants, start=0))
        setattr(cls, f"Get{name}AsString", lambda it: choices[getattr(it, "Get" + name)()])


def from_table(cls: Class) -> Class:
    """Decorates a filter with all the properties that the table lists under its name."""
    for described in ALL:
        if described.owner == cls.__name__:
            _add_property(cls, described)
    return cls


def add_object(cls: type, name: str, help: str) -> None:
    """Adds a property that holds one of VTK's objects, which the engine never sees."""
    _add_accessors(cls, name, None, lambda value: value, help)
