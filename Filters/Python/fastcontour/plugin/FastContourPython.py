"""Adds FastContour's filters to a ParaView that has no compiled plugin.

Load this file as a plugin. It adds nothing if the compiled plugin is loaded already.
"""

import importlib.util
import sys
from pathlib import Path

from paraview.modules.vtkRemotingCore import vtkPVPluginTracker

paraview_plugin_name = "FastContourPython"


def _import_package() -> None:
    """Imports fastcontour from beside this file, and checks that its engine suits this Python.

    So ParaView needs no entry in its path, and keeps its own NumPy and VTK.
    """
    if "fastcontour" not in sys.modules:
        spec = importlib.util.spec_from_file_location(
            "fastcontour", Path(__file__).resolve().parents[1] / "__init__.py")
        assert spec and spec.loader
        sys.modules["fastcontour"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["fastcontour"])
    try:
        importlib.import_module("fastcontour._engine")
    except ImportError as error:
        raise ImportError("This fastcontour was not built for ParaView's Python, which is "
                          f"{sys.version_info[0]}.{sys.version_info[1]}: install it with that "
                          "version's pip.") from error


def _has_compiled_plugin() -> bool:
    tracker = vtkPVPluginTracker.GetInstance()
    return any(tracker.GetPluginName(i) == "FastContour" and tracker.GetPluginLoaded(i)
               for i in range(tracker.GetNumberOfPlugins()))


if _has_compiled_plugin():
    class Nothing:
        """ParaView refuses a plugin that has no XML at all."""

        _pvsm_proxy_xml = "<ServerManagerConfiguration/>"
else:
    _import_package()
    globals().update(importlib.import_module("fastcontour._paraview").definitions())
    importlib.import_module("fastcontour._paraview.client").start()
