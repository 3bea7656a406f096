"""The filter that follows a camera."""

from typing import Any

import numpy as np
from vtkmodules.vtkCommonCore import vtkWeakReference

from .. import _engine
from .._model import Method, Options, Sight, View
from . import properties
from .indexed import vtkIndexedContourFilter


def _weak(target: Any) -> Any:
    """Python's own weak references die with the wrapper, while a pipeline still has the object."""
    link = vtkWeakReference()
    link.Set(target)
    return link


def _are_alike(a: View | None, b: View | None) -> bool:
    try:
        return a == b or bool(a and b and _engine.are_alike(a, b))
    except ValueError:  # the update will say what is wrong with it
        return False


class vtkViewDependentContourFilter(vtkIndexedContourFilter):
    """Gives only what a camera sees (Livnat, 1999; Liu, 2008); with none, the whole surface."""

    SAGE, WISE, RAY_PROPAGATION = range(3)

    _Camera = properties.anything()
    _ViewportSize = properties.vector(1024, 768)
    _ViewMatrix = properties.vector(*[0.0] * 16)
    _Method = properties.enumeration(0, "Sage", "Wise", "RayPropagation")
    _SubpixelSimplification = properties.flag(False)
    _KeepHiddenLayers = properties.flag(False)
    _UseNearPlane = properties.flag(False)
    _KeepBounds = properties.flag(False)
    _SeeThrough = properties.flag(False)
    _AdaptiveResolution = properties.flag(False)
    _RayBudget = properties.integer(0, 0, 2**63 - 1)
    _PropagationLimit = properties.integer(1024, 1)
    _PatchCacheSize = properties.integer(256, 0)

    _view: View | None = None
    _was_see_through = False

    def __init__(self, **settings: Any) -> None:
        self._renderer, self._actor = _weak(None), _weak(None)
        self._watched: list[tuple[Any, int]] = []
        self._is_looking = False
        super().__init__(**settings)

    def SetRenderer(self, renderer: Any) -> None:
        """Follow its active camera and its viewport, in place of Camera. It is not kept alive."""
        if renderer is not self.GetRenderer():
            self._renderer.Set(renderer)
            self.Modified()

    def GetRenderer(self) -> Any:
        return self._renderer.Get()

    def SetActor(self, actor: Any) -> None:
        """Follow its transform, and keep hidden layers while one can see through it."""
        if actor is not self.GetActor():
            self._actor.Set(actor)
            self.Modified()

    def GetActor(self) -> Any:
        return self._actor.Get()

    @staticmethod
    def IsSeeThrough(actor: Any) -> bool:
        look, mapper = actor.GetProperty(), actor.GetMapper()
        return bool(
            actor.GetForceTranslucent() or look.GetOpacity() < 1
            or look.GetRepresentationAsString() != "Surface" or look.GetFrontfaceCulling()
            or look.GetBackfaceCulling()
            or mapper and mapper.GetScalarVisibility() and not mapper.GetLookupTable().IsOpaque())

    def _is_see_through(self) -> bool:
        return self.GetActor() is not None and self.IsSeeThrough(self.GetActor())

    def GetNumberOfRaysCast(self) -> int:
        return int(self._statistic("rays"))

    def GetNumberOfShearedBlocks(self) -> int:
        return int(self._statistic("sheared_blocks"))

    def _camera(self) -> Any:
        renderer = self.GetRenderer()
        if renderer is None:
            return self._Camera
        # Asking for a camera that is not there yet would make one, from the bounds of our output.
        return renderer.GetActiveCamera() if renderer.IsActiveCameraCreated() else None

    def _read_view(self) -> View | None:
        renderer, camera, size = self.GetRenderer(), self._camera(), self._ViewportSize
        aspect = size[0] / size[1] if size[1] else 1
        if renderer is not None:
            box = [[0] for _ in range(4)]
            if renderer.GetVTKWindow() is not None:
                renderer.GetTiledSizeAndOrigin(*box)
                aspect = renderer.GetTiledAspectRatio()
            size = box[0][0], box[1][0]
        matrix = self._ViewMatrix
        if camera is not None:
            element = camera.GetCompositeProjectionTransformMatrix(
                aspect if aspect > 0 else 1, -1, 1).GetElement
            matrix = [element(i // 4, i % 4) for i in range(16)]
        elif renderer is not None or not any(matrix):
            return None
        if (actor := self.GetActor()) is not None:
            if actor.GetMatrix().Determinant() == 0:
                return None
            model = [[actor.GetMatrix().GetElement(i, j) for j in range(4)] for i in range(4)]
            matrix = (np.reshape(matrix, (4, 4)) @ model).ravel().tolist()
        return View(matrix, size, bool(self._UseNearPlane))

    def _watch(self) -> None:
        """The pipeline cannot ask Python for a time of modification, so events must tell it."""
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
        if not self._is_looking:
            self._is_looking = True
            try:
                if (not _are_alike(self._read_view(), self._view)
                        or self._is_see_through() != self._was_see_through):
                    self.Modified()
            finally:
                self._is_looking = False

    def GetMTime(self) -> int:
        """A camera that has moved counts as a modification."""
        self._look()
        return int(super().GetMTime())

    def Update(self, *arguments: Any) -> Any:
        self._look()
        return super().Update(*arguments)

    def _configure(self, options: Options) -> None:
        super()._configure(options)
        self._view, self._was_see_through = self._read_view(), self._is_see_through()
        self._watch()
        options.method = Method.OCTREE
        options.sight = None if self._view is None else Sight(
            self._view, self._Method,
            bool(self._KeepHiddenLayers or self._SeeThrough or self._was_see_through),
            bool(self._KeepBounds), self._RayBudget, self._PropagationLimit,
            self._PatchCacheSize << 20, bool(self._SubpixelSimplification),
            bool(self._AdaptiveResolution))


for _name in ("Renderer", "Actor", "NumberOfRaysCast", "NumberOfShearedBlocks"):
    properties.alias(vtkViewDependentContourFilter, _name)
