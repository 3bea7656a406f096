"""Makes the view follow the slider of a contour filter's panel, with no Apply.

Python can add no widget to ParaView, but it can hear the panel's own slider move. It cannot hear
the button, so a drag is over when the slider has rested.
"""

import contextlib
from typing import Any, Callable, Iterator

from paraview.modules.vtkRemotingServerManager import vtkSMProxyManager, vtkSMTrace

from .preview import Preview
from .proxies import Observer, displays_of, number, numbers, put

SOON, REST = 1, 500  # delays, in milliseconds


@contextlib.contextmanager
def _one_change(proxy: Any, label: str) -> Iterator[None]:
    """Makes what is done to a proxy's properties one step of undo, and one line of any trace."""
    traced = None
    if vtkSMTrace.GetActiveTracer():
        from paraview import smtrace
        traced = smtrace.PropertiesModified(proxy)
    undo = vtkSMProxyManager.GetProxyManager().GetUndoStackBuilder()
    undo.Begin(label)
    yield
    undo.EndAndPushToStack()
    if traced:
        traced.finalize()


def _put_without_undo(proxy: Any, **properties: Any) -> None:
    undo = vtkSMProxyManager.GetProxyManager().GetUndoStackBuilder()
    was_ignoring = undo.GetIgnoreAllChanges()
    undo.SetIgnoreAllChanges(True)
    put(proxy, **properties)
    undo.SetIgnoreAllChanges(was_ignoring)


class Slider(Observer):
    """Ties a filter's FirstIsovalue to its isovalues. `views` gives the session's render views."""

    def __init__(self, contour: Any, views: Callable[[], list[Any]]) -> None:
        super().__init__()
        self._contour, self._views, self._preview = contour, views, Preview(contour)
        self._handle = contour.GetProperty("FirstIsovalue")
        self._handle.SetPanelVisibility("default")
        self._before: list[float] | None = None  # the isovalues before the drag, during one
        self._has_moved = False  # since the last frame
        self._timer, self._timer_id = Observer(), 0
        self._follow_list()
        self.observe(contour.GetProperty("ContourValues"), "ModifiedEvent", self._on_new_list)
        self.observe(self._handle, "UncheckedPropertyModifiedEvent", self._on_move)

    def close(self) -> None:
        self._timer.close()
        super().close()

    def _follow_list(self) -> None:
        if values := numbers(self._contour, "ContourValues"):
            self._handle.SetElement(0, values[0])

    def _on_new_list(self) -> None:
        if self._before is None:
            self._advance_in(SOON)  # a trace that is recording this change would take ours too

    def _on_move(self) -> None:
        if self._before is not None or (
                self._handle.GetUncheckedElement(0) != self._handle.GetElement(0)):
            self._has_moved = True
            self._advance_in(SOON)

    def _advance_in(self, milliseconds: int) -> None:
        """Starts the timer again. All the moves until it fires make one step."""
        self._timer.close()
        for view in self._views():
            if interactor := view.GetInteractor():
                self._timer.observe_integer(interactor, "TimerEvent", self._on_timer)
                self._timer_id = interactor.CreateOneShotTimer(milliseconds)
                return
        if self._has_moved:  # there is no view to follow
            self._has_moved = False
            self._apply(self._values())
        self._follow_list()

    def _on_timer(self, timer_id: int) -> None:
        if timer_id != self._timer_id:
            return
        self._timer.close()
        if self._contour.GetSession().GetPendingProgress():
            self._advance_in(10 * SOON)
        elif self._has_moved:
            self._draw_frame()
            self._advance_in(SOON if self._has_moved else REST)
        elif self._before is not None:
            self._preview.end()
            _put_without_undo(self._contour, ContourValues=self._before)  # for undo to go back to
            self._apply(self._values())
            self._before = None
            self._follow_list()
            self._render()
        else:
            self._follow_list()

    def _values(self) -> list[float]:
        return [self._handle.GetUncheckedElement(0), *numbers(self._contour, "ContourValues")[1:]]

    def _draw_frame(self) -> None:
        self._has_moved = False
        if self._before is None:
            self._before = numbers(self._contour, "ContourValues")
        self._preview.begin_frame(False)
        _put_without_undo(self._contour, ContourValues=self._values())
        self._render(is_rough=number(self._contour, "PreviewStep") > 1)
        self._preview.end_frame()

    def _apply(self, values: list[float]) -> None:
        with _one_change(self._contour, "Move Isovalue"):
            put(self._contour, ContourValues=values)

    def _render(self, is_rough: bool = False) -> None:
        """Draws the views of the filter. Without a GPU, antialiasing would double a rough frame."""
        for view in self._views():
            if displays_of(self._contour, view):
                drawing, is_smoothed = view.GetClientSideObject(), bool(number(view, "UseFXAA"))
                drawing.SetUseFXAA(is_smoothed and not is_rough)
                view.StillRender()
                drawing.SetUseFXAA(is_smoothed)
