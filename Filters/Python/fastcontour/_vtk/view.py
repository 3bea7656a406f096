"""Defines the filter that contours only what a camera sees."""

from typing import Any

from vtkmodules.vtkCommonCore import vtkWeakReference

from .. import _engine
from .._model import Method, Options, View
from . import properties
from .indexed import vtkIndexedContourFilter


def _weak(target: Any) -> Any:
    """Returns a vtkWeakReference to a VTK object.

    Python's own weak references die with the wrapper, while a pipeline still has the object.
    """
    link = vtkWeakReference()
    link.Set(target)
    return link


def elements_of(matrix: Any) -> list[float]:
    return [matrix.GetElement(i // 4, i % 4) for i in range(16)]


def are_alike(a: View | None, b: View | None) -> bool:
    try:
        return a == b or _engine.are_alike(a, b)
    except ValueError:  # the update will say what is wrong with it
        return False


@properties.from_table
class vtkViewDependentContourFilter(vtkIndexedContourFilter):
    """Gives only what a camera sees (Livnat, 1999; Liu, 2008); with none, the whole surface."""

    SAGE, WISE, RAY_PROPAGATION = range(3)

    _view: View | None = None
    _was_see_through = False

    def __init__(self, **settings: Any) -> None:
        self._renderer, self._actor = _weak(None), _weak(None)
        self._watched: list[tuple[Any, int]] = []
        self._is_looking = False
        super().__init__(**settings)

    def SetRenderer(self, renderer: Any) -> None:
        """Follows a renderer's camera and viewport, in place of Camera. It is not kept alive."""
        if renderer is not self.GetRenderer():
            self._renderer.Set(renderer)
            self.Modified()

    def GetRenderer(self) -> Any:
        return self._renderer.Get()

    def SetActor(self, actor: Any) -> None:
        """Follows an actor's transform, and keeps hidden layers while one can see through it."""
        if actor is not self.GetActor():
            self._actor.Set(actor)
            self.Modified()

    def GetActor(self) -> Any:
        return self._actor.Get()

    @staticmethod
    def IsSeeThrough(actor: Any) -> bool:
        """Returns whether an actor is translucent, is drawn as points or lines, or culls faces."""
        if actor is None:
            return False
        look, mapper = actor.GetProperty(), actor.GetMapper()
        return bool(
            actor.GetForceTranslucent() or look.GetOpacity() < 1
            or look.GetRepresentationAsString() != "Surface" or look.GetFrontfaceCulling()
            or look.GetBackfaceCulling()
            or mapper and mapper.GetScalarVisibility() and not mapper.GetLookupTable().IsOpaque())

    def _is_see_through(self) -> bool:
        return self.IsSeeThrough(self.GetActor())

    def GetNumberOfRaysCast(self) -> int:
        return int(self._statistic("rays"))

    def GetNumberOfShearedBlocks(self) -> int:
        return int(self._statistic("sheared_blocks"))

    def _camera(self) -> Any:
        renderer = self.GetRenderer()
        if renderer is None:
            return self.GetCamera()
        # Asking for a camera that is not there yet would make one, from the bounds of our output.
        return renderer.GetActiveCamera() if renderer.IsActiveCameraCreated() else None

    def _read_view(self) -> View | None:
        """Returns the present view, or None if the filter follows a renderer that has no camera."""
        renderer, camera, size = self.GetRenderer(), self._camera(), self.GetViewportSize()
        aspect = size[0] / size[1] if size[1] else 1
        if renderer is not None:
            box = [[0] for _ in range(4)]
            if renderer.GetVTKWindow() is not None:
                renderer.GetTiledSizeAndOrigin(*box)
                aspect = renderer.GetTiledAspectRatio()
            size = box[0][0], box[1][0]
        matrix = self.GetViewMatrix()
        if camera is not None:
            matrix = elements_of(
                camera.GetCompositeProjectionTransformMatrix(aspect if aspect > 0 else 1, -1, 1))
        elif renderer is not None:
            return None
        actor = self.GetActor()
        return View(matrix, None if actor is None else elements_of(actor.GetMatrix()), size,
                    bool(self.GetUseNearPlane()))

    def _watch(self) -> None:
        """Observes every object that the view depends on, in place of those observed before.

        The pipeline cannot ask Python for a time of modification, so events must tell it.
        """
        renderer = self.GetRenderer()
        wanted = [(self._camera(), "ModifiedEvent")]
        if (actor := self.GetActor()) is not None:
            wanted += [(actor, "ModifiedEvent"), (actor.GetProperty(), "ModifiedEvent")]
        if renderer is not None:
            wanted += [(renderer, event) for event in ("ModifiedEvent", "StartEvent",
                                                       "ActiveCameraEvent", "CreateCameraEvent")]
            wanted.append((renderer.GetVTKWindow(), "ModifiedEvent"))
        for link, tag in self._watched:
            if link.Get() is not None:
                link.Get().RemoveObserver(tag)
        own = _weak(self)

        def look(*_: Any) -> None:
            if own.Get() is not None:
                own.Get()._look()

        self._watched = [(_weak(target), target.AddObserver(event, look))
                         for target, event in wanted if target is not None]

    def _look(self) -> None:
        """Marks the filter as modified if the view differs from the one that it last used."""
        if not self._is_looking:
            self._is_looking = True
            try:
                if (not are_alike(self._read_view(), self._view)
                        or self._is_see_through() != self._was_see_through):
                    self.Modified()
            finally:
                self._is_looking = False

    def GetMTime(self) -> int:
        """Returns the modification time. A camera that has moved counts as a modification."""
        self._look()
        return int(super().GetMTime())

    def Update(self, *arguments: Any) -> Any:
        self._look()
        return super().Update(*arguments)

    def _options(self, is_executing: bool = False) -> Options:
        options = super()._options(is_executing)
        self._view, self._was_see_through = self._read_view(), self._is_see_through()
        self._watch()
        options.method, options.camera = Method.OCTREE, self._view
        if self._was_see_through:
            options.properties["SeeThrough"] = 1
        return options


properties.add_object(vtkViewDependentContourFilter, "Camera",
                      "Follow this camera, with a viewport of ViewportSize pixels.")
for _name in ("Renderer", "Actor", "NumberOfRaysCast", "NumberOfShearedBlocks"):
    properties.alias(vtkViewDependentContourFilter, _name)
