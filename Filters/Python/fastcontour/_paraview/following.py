"""Makes View Dependent Contour follow the camera, as vtkSMViewDependentContourProxy does."""

from typing import Any

from vtkmodules.vtkCommonMath import vtkMatrix4x4

from .._model import View
from .._vtk.view import are_alike, elements_of
from .preview import Preview
from .proxies import Observer, displays_of, number, numbers, proxies_in, put, text

STILL_RENDERS, WHILE_INTERACTING, FROZEN = range(3)  # the values of FollowCamera
BACKFACES_FOLLOW = 400  # the usual value of a display's BackfaceRepresentation

NO_CAMERA = View([0.0] * 16, None, [1, 1], False)

# The kinds of selection that pick by position, value or block, and so hold for any output.
LASTING = {"SelectionQuerySource", "FrustumSelectionSource", "LocationSelectionSource",
           "ThresholdSelectionSource", "BlockSelectionSource", "BlockSelectorsSelectionSource"}


def _camera_on(display: Any, view: Any) -> View:
    """Returns the view's camera in the coordinates of a display's data."""
    renderer = view.GetRenderer()
    width, height, *_ = box = [[0] for _ in range(4)]
    renderer.GetTiledSizeAndOrigin(*box)
    is_tiled = (max(view.GetRenderWindow().GetTileScale()) > 1
                or view.GetSession().GetServerInformation().GetIsInTileDisplay())
    if is_tiled or min(width[0], height[0]) < 1:
        return NO_CAMERA
    matrix = vtkMatrix4x4()
    matrix.DeepCopy(renderer.GetActiveCamera().GetCompositeProjectionTransformMatrix(
        renderer.GetTiledAspectRatio(), -1, 1))
    drawn = display.GetClientSideObject()
    drawn = drawn.GetActiveRepresentation() if drawn.IsA("vtkCompositeRepresentation") else drawn
    if drawn and drawn.IsA("vtkGeometryRepresentation"):
        if drawn.GetActor().GetMatrix().Determinant() == 0:
            return NO_CAMERA
        vtkMatrix4x4.Multiply4x4(matrix, drawn.GetActor().GetMatrix(), matrix)
    return View(elements_of(matrix), None, [width[0], height[0]], False)


def _shows_what_is_behind(display: Any) -> bool:
    maps_opacity = any(number(colours, "EnableOpacityMapping")
                       for colours in proxies_in(display, "LookupTable"))
    return bool(number(display, "Opacity", 1) < 1
                or not text(display, "Representation").startswith("Surface")
                or number(display, "BackfaceRepresentation", BACKFACES_FOLLOW) != BACKFACES_FOLLOW
                or numbers(display, "BlockOpacities")
                or maps_opacity and text(display, "ColorArrayName", 4))


def _lasts(selection: Any) -> bool:
    parts = proxies_in(selection, "Input")
    return all(map(_lasts, parts)) if parts else selection.GetXMLName() in LASTING


def _clear_selections(source: Any) -> None:
    """Clears the selections that name cells or points by number, here and downstream."""
    for port in range(source.GetNumberOfOutputPorts()):
        if (selection := source.GetSelectionInput(port)) and not _lasts(selection):
            source.CleanSelectionInputs(port)
    for each in map(source.GetConsumerProxy, range(source.GetNumberOfConsumers())):
        if (each and each.IsA("vtkSMSourceProxy") and not each.IsA("vtkSMRepresentationProxy")
                and source in proxies_in(each, "Input")):
            _clear_selections(each)


class Follower(Observer):
    """Sends one filter the camera of each render view that is about to draw it."""

    def __init__(self, contour: Any) -> None:
        super().__init__()
        self._contour, self._turning = contour, Preview(contour)
        self._followed: Any = None  # the view whose camera was last sent
        self.observe(contour.GetProperty("FollowCamera"), "ModifiedEvent", self._trace_if_frozen)
        self._trace_if_frozen()

    def before_render(self, view: Any, is_interactive: bool) -> None:
        displays = displays_of(self._contour, view)
        cameras = [_camera_on(display, view) for display in displays] or [NO_CAMERA]
        agree = all(are_alike(camera, cameras[0]) for camera in cameras)
        camera = cameras[0] if agree else NO_CAMERA
        following = number(self._contour, "FollowCamera")
        if following == STILL_RENDERS and is_interactive:
            if displays and (self._turning.is_shown or not are_alike(camera, self._sent())):
                self._turning.begin_frame(True)
                _clear_selections(self._contour)
            return
        self._turning.end()
        if displays and following != FROZEN:
            self._followed = view
            self._send(camera, any(map(_shows_what_is_behind, displays)))

    def after_render(self) -> None:
        self._turning.end_frame()

    def forget(self, view: Any) -> None:
        """With its view gone, the surface is whole again."""
        if view is self._followed:
            self._followed = None
            if number(self._contour, "FollowCamera") != FROZEN:
                self._send(NO_CAMERA, False)

    def _sent(self) -> View:
        size = list(map(int, numbers(self._contour, "ViewportSize")))
        return View(numbers(self._contour, "ViewMatrix"), None, size, False)

    def _send(self, camera: View, is_see_through: bool) -> None:
        if (not are_alike(camera, self._sent())
                or is_see_through != bool(number(self._contour, "SeeThrough"))):
            put(self._contour, ViewMatrix=camera.matrix, ViewportSize=camera.size,
                SeeThrough=int(is_see_through))
            _clear_selections(self._contour)

    def _trace_if_frozen(self) -> None:
        """The tracer skips the properties whose panel visibility is "never"."""
        is_frozen = number(self._contour, "FollowCamera") == FROZEN
        for name in "ViewMatrix", "ViewportSize", "SeeThrough":
            self._contour.GetProperty(name).SetPanelVisibility("frozen" if is_frozen else "never")
