"""Makes the filters for the Python plugin's proxies, which name their classes in this module."""

from typing import Any, Callable

from .._vtk import classes


def __getattr__(name: str) -> Callable[[], Any]:
    """Returns a function that makes the filter of that name, with an empty array name.

    On an input with no scalar, the proxy starts on no array. The filter then takes the first.
    """
    kind = getattr(classes, name)

    def make() -> Any:
        algorithm = kind()
        algorithm.SetInputArrayToProcess(0, 0, 0, 0, "")
        return algorithm
    return make
