"""VTK's macros for properties."""

import operator
import re
from typing import Any, Callable, Sequence


def alias(cls: type, name: str) -> None:
    """Adds the name in snake case that VTK's wrappers give to a pair of Get and Set."""
    def put(self: Any, value: Any) -> None:
        getattr(self, "Set" + name)(value)

    setattr(cls, re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", name).lower(), property(
        lambda self: getattr(self, "Get" + name)(), put if hasattr(cls, "Set" + name) else None))


class Property:
    """In a class body, `_Name = Property(default)` gives SetName, GetName and `name`.

    A filter reads its value as `self._Name`.
    """

    def __init__(self, default: Any, convert: Callable[[Any], Any] = lambda value: value) -> None:
        self.default = default
        self.convert = convert

    def methods(self, name: str) -> dict[str, Callable[..., Any]]:
        def put(algorithm: Any, *values: Any) -> None:
            value = self.convert(values[0] if len(values) == 1 else values)
            if value != getattr(algorithm, "_" + name):
                setattr(algorithm, "_" + name, value)
                algorithm.Modified()

        return {"Set" + name: put, "Get" + name: lambda algorithm: getattr(algorithm, "_" + name)}

    def __set_name__(self, cls: type, attribute: str) -> None:
        setattr(cls, attribute, self.default)
        for name, method in self.methods(attribute[1:]).items():
            setattr(cls, name, method)
        alias(cls, attribute[1:])


def _setter(name: str, value: int) -> Callable[[Any], None]:
    def put(algorithm: Any) -> None:
        getattr(algorithm, "Set" + name)(value)
    return put


class _Flag(Property):
    def methods(self, name: str) -> dict[str, Callable[..., Any]]:
        return super().methods(name) | {
            name + "On": _setter(name, 1), name + "Off": _setter(name, 0)}


class _Integer(Property):
    def __init__(self, default: int, least: int, most: int, names: Sequence[str] = ()) -> None:
        super().__init__(default, lambda value: min(max(operator.index(value), least), most))
        self.limits = {"Min": least, "Max": most}
        self.names = names

    def methods(self, name: str) -> dict[str, Callable[..., Any]]:
        methods = super().methods(name)
        for end, limit in self.limits.items():
            methods[f"Get{name}{end}Value"] = lambda _, limit=limit: limit
        for value, choice in enumerate(self.names):
            methods[f"Set{name}To{choice}"] = _setter(name, value)
            methods[f"Get{name}AsString"] = lambda it: self.names[getattr(it, "_" + name)]
        return methods


def flag(default: bool) -> Any:
    return _Flag(int(default), operator.index)


def integer(default: int, least: int = -2**31, most: int = 2**31 - 1) -> Any:
    """It is clamped."""
    return _Integer(default, least, most)


def enumeration(default: int, *names: str) -> Any:
    return _Integer(default, 0, len(names) - 1, names)


def vector(*default: float) -> Any:
    """Of the type of the default's numbers."""
    def convert(values: Sequence[float]) -> tuple[float, ...]:
        if len(values) != len(default):
            raise TypeError(f"expected {len(default)} numbers, got {len(values)}")
        return tuple(map(type(default[0]), values))
    return Property(default, convert)


def anything(convert: Callable[[Any], Any] = lambda value: value) -> Any:
    """None at first."""
    return Property(None, lambda value: None if value is None else convert(value))
