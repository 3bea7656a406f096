"""Defines how the command fails: with one line that names the cause."""

import importlib
from typing import Any

# The packages whose names on PyPI are not those of their modules.
_PACKAGES = {"nrrd": "pynrrd", "vtkmodules": "vtk"}


class CommandError(Exception):
    """A fault that the user can mend. Its message is all that is shown."""


def library(name: str, purpose: str) -> Any:
    """Imports a module that the extra `cli` has, or says how to get it."""
    try:
        return importlib.import_module(name)
    except ImportError as error:
        top = name.partition(".")[0]
        raise CommandError(f"{purpose} needs the package {_PACKAGES.get(top, top)}: install it, or "
                           f"all with: pip install 'fastcontour[cli]' ({error})") from None


def in_one_line(error: BaseException) -> str:
    """Returns an exception's message. That of ITK ends with the cause, after some source lines."""
    text = str(error).rpartition("ERROR:")[2] or type(error).__name__
    return " ".join(text.split())
