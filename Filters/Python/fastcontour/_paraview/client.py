"""Does in the client what the compiled plugin does with proxy classes and widgets of its own.

It watches ParaView's lists of sources and views, and attaches observers to those that it serves.
"""

import functools
from typing import Any

from paraview.modules.vtkRemotingCore import vtkProcessModule
from paraview.modules.vtkRemotingServerManager import (
    vtkSMPropertyHelper, vtkSMProxyIterator, vtkSMProxyManager)

from . import FILTERS
from .following import Follower
from .proxies import Observer, number, proxies_in, text
from .slider import Slider


def _registered(group: str) -> list[Any]:
    """Returns the proxies of a group, such as "views", in the active session."""
    manager = vtkSMProxyManager.GetProxyManager().GetActiveSessionProxyManager()
    if not manager:
        return []
    proxies, at = [], vtkSMProxyIterator()
    at.SetSessionProxyManager(manager)
    at.SetModeToOneGroup()
    at.Begin(group)
    while not at.IsAtEnd():
        proxies.append(at.GetProxy())
        at.Next()
    return proxies


def _render_views() -> list[Any]:
    return [view for view in _registered("views") if view.IsA("vtkSMRenderViewProxy")]


class AxisTitles(Observer):
    """Gives titles to a chart's axes when a spectrum becomes its only display."""

    def __init__(self, chart: Any) -> None:
        super().__init__()
        self._chart = chart
        self.observe(chart.GetProperty("Representations"), "ModifiedEvent", self._on_change)

    def _on_change(self) -> None:
        kinds = [display.GetXMLName() for display in proxies_in(self._chart, "Representations")]
        for name, title in ("BottomAxisTitle", "Isovalue"), ("LeftAxisTitle", "Number of Cells"):
            if kinds == ["IsovalueSpectrumRepresentation"] and not text(self._chart, name):
                vtkSMPropertyHelper(self._chart, name).Set(title)


class RegionColors(Observer):
    """Colours a filter's displays by its regions, or no longer, once Color Regions is applied."""

    def __init__(self, contour: Any) -> None:
        super().__init__()
        self._contour, self._was_on = contour, number(contour, "ColorRegions")
        self.observe(contour, "UpdateDataEvent", self._on_update)

    def _on_update(self) -> None:
        if (is_on := number(self._contour, "ColorRegions")) == self._was_on:
            return
        self._was_on = is_on
        for view in _render_views():
            for display in proxies_in(view, "Representations"):
                if (self._contour in proxies_in(display, "Input")
                        and display.IsA("vtkSMPVRepresentationProxy")
                        and bool(is_on) != (text(display, "ColorArrayName", 4) == "RegionId")):
                    display.SetScalarColoring("RegionId" if is_on else None, 0)
                    if is_on:
                        display.RescaleTransferFunctionToDataRange(True, False)


class Client:
    """Keeps observers on the views and on this plugin's filters, for as long as they exist."""

    def __init__(self) -> None:
        self._observers: dict[Any, list[Observer]] = {}
        for event in "RegisterEvent", "UnRegisterEvent":
            vtkSMProxyManager.GetProxyManager().AddObserver(event, self._catch_up)
        self._catch_up()

    def _catch_up(self, *_: Any) -> None:
        present = _registered("views") + [source for source in _registered("sources")
                                          if (source.GetVTKClassName() or "").startswith(FILTERS)]
        for proxy in self._observers.keys() - set(present):
            for observer in self._observers.pop(proxy):
                observer.close()
            for follower in self._followers():
                follower.forget(proxy)
        for proxy in present:
            if proxy not in self._observers:
                self._observers[proxy] = self._observers_for(proxy)

    def _observers_for(self, proxy: Any) -> list[Observer]:
        observers: list[Observer] = []
        if proxy.IsA("vtkSMRenderViewProxy"):
            observers.append(renders := Observer())
            renders.observe_integer(proxy, "StartEvent", functools.partial(self._start, proxy))
            renders.observe(proxy, "EndEvent", self._end)
        if proxy.GetProperty("BottomAxisTitle"):
            observers.append(AxisTitles(proxy))
        if proxy.GetProperty("FollowCamera"):
            observers.append(Follower(proxy))
        if proxy.GetProperty("ValueRange"):  # which is known only once the file is indexed
            observers.append(updates := Observer())
            updates.observe(proxy, "UpdateDataEvent", proxy.UpdatePropertyInformation)
        # Only ParaView's window has undo.
        has_window = bool(vtkSMProxyManager.GetProxyManager().GetUndoStackBuilder())
        if has_window and proxy.GetProperty("FirstIsovalue"):
            observers.append(Slider(proxy, _render_views))
        if has_window and proxy.GetProperty("ColorRegions"):
            observers.append(RegionColors(proxy))
        return observers

    def _followers(self) -> list[Follower]:
        return [observer for observers in self._observers.values() for observer in observers
                if isinstance(observer, Follower)]

    def _start(self, view: Any, is_interactive: int) -> None:
        for follower in self._followers():
            follower.before_render(view, bool(is_interactive))

    def _end(self) -> None:
        for follower in self._followers():
            follower.after_render()


@functools.cache
def start() -> Client | None:
    """Starts to watch, once however often the plugin is loaded. A server has nothing to watch."""
    servers = (vtkProcessModule.PROCESS_SERVER, vtkProcessModule.PROCESS_DATA_SERVER,
               vtkProcessModule.PROCESS_RENDER_SERVER)
    return None if vtkProcessModule.GetProcessType() in servers else Client()
