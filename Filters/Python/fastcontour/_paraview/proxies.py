"""Reads and sets the properties of ParaView's proxies, and observes them."""

from typing import Any, Callable

from paraview.modules.vtkRemotingServerManager import vtkSMPropertyHelper
from vtkmodules.vtkCommonCore import VTK_INT


def numbers(proxy: Any, name: str) -> list[float]:
    """Returns the numbers of a property, or none if the proxy has no such property."""
    found = proxy.GetProperty(name)
    return [found.GetElement(i) for i in range(found.GetNumberOfElements())] if found else []


def number(proxy: Any, name: str, otherwise: float = 0) -> float:
    return next(iter(numbers(proxy, name)), otherwise)


def text(proxy: Any, name: str, element: int = 0) -> str:
    found = proxy.GetProperty(name)
    return (found and vtkSMPropertyHelper(found).GetAsString(element)) or ""


def proxies_in(proxy: Any, name: str) -> list[Any]:
    """Returns the proxies that a property holds, or none if the proxy has no such property."""
    found = proxy.GetProperty(name)
    held = [found.GetProxy(i) for i in range(found.GetNumberOfProxies())] if found else []
    return [each for each in held if each]


def put(proxy: Any, **properties: Any) -> None:
    """Sets properties, each to a number or a list of them, and pushes them to the server."""
    for name, values in properties.items():
        values = values if isinstance(values, (list, tuple)) else [values]
        found = proxy.GetProperty(name)
        if len(values) != found.GetNumberOfElements():
            found.SetNumberOfElements(len(values))
        for i, value in enumerate(values):
            found.SetElement(i, value)
    proxy.UpdateVTKObjects()


def is_downstream(proxy: Any, source: Any) -> bool:
    """Returns whether `proxy` is `source`, or takes its input from it by any chain of filters."""
    inputs = proxies_in(proxy, "Input")
    return proxy is source or any(is_downstream(each, source) for each in inputs)


def displays_of(source: Any, view: Any) -> list[Any]:
    """Returns the view's visible displays of `source`, and of the filters downstream of it."""
    return [display for display in proxies_in(view, "Representations")
            if number(display, "Visibility") and is_downstream(display, source)]


class Observer:
    """Keeps track of callbacks on VTK's objects, so that all can be removed at once."""

    def __init__(self) -> None:
        self._tags: list[tuple[Any, int]] = []

    def observe(self, subject: Any, event: str | int, call: Callable[[], None]) -> None:
        self._tags.append((subject, subject.AddObserver(event, lambda *_: call())))

    def observe_integer(self, subject: Any, event: str, call: Callable[[int], None]) -> None:
        """Observes an event that comes with an integer, and passes that on."""
        def callback(_subject: Any, _event: str, integer: int) -> None:
            call(integer)

        setattr(callback, "CallDataType", VTK_INT)
        self._tags.append((subject, subject.AddObserver(event, callback)))

    def close(self) -> None:
        while self._tags:
            subject, tag = self._tags.pop()
            subject.RemoveObserver(tag)
