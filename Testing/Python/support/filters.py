"""The filters under test, and stock Contour."""

from functools import partial
from importlib import import_module

import fastcontour
from vtkmodules.vtkFiltersCore import vtkContourFilter
from vtkmodules.vtkRenderingCore import vtkCamera

from . import sight


def configured(cls, **properties):
    algorithm = cls()
    for name, value in properties.items():
        getattr(algorithm, "Set" + name)(value)
    return algorithm


def variant(name, **properties):
    return partial(configured, getattr(fastcontour, name), **properties)


span_space = variant("vtkSpanSpaceContourFilter")
seed_set = variant("vtkSeedSetContourFilter")
skeleton = variant("vtkExtremaSkeletonContourFilter")
view_dependent = variant("vtkViewDependentContourFilter")


def with_camera(**properties):
    """`update` aims the camera, and tells `assert_same_surface` of it."""
    algorithm = view_dependent(Camera=vtkCamera(), ViewportSize=sight.VIEWPORT, **properties)
    algorithm.is_aimed = True
    return algorithm


WHOLE_KINDS = {
    "span": span_space,
    "span-kd-cells": variant("vtkSpanSpaceContourFilter", SearchStructure=1, BlockSize=1),
    "span-lattice-4": variant("vtkSpanSpaceContourFilter", SearchStructure=0, BlockSize=4),
    "seeds": seed_set,
    "skeleton": skeleton,
    "view": view_dependent,
}
# With the wheel, all of those are the filters in Python. A native build has one of them beside.
if fastcontour._IS_NATIVE and "Index" in fastcontour.__all__:
    WHOLE_KINDS["python"] = partial(
        configured, import_module("fastcontour._vtk.classes").vtkSpanSpaceContourFilter)
KINDS = WHOLE_KINDS | {f"camera-{name}": partial(with_camera, Method=method)
                       for method, name in enumerate(["sage", "wise", "rays"])}

stock = partial(configured, vtkContourFilter)


def choose(algorithm, name, association=0):
    algorithm.SetInputArrayToProcess(0, 0, 0, association, name)


def prepare(kind, data, *values, array=None, **properties):
    algorithm = kind(**properties)
    algorithm.SetInputDataObject(data)
    for i, value in enumerate(values):
        algorithm.SetValue(i, value)
    if array:
        choose(algorithm, array)
    return algorithm


def update(algorithm, value=None):
    """A shallow copy of the output, which later updates leave alone."""
    if value is not None:
        algorithm.SetValue(0, value)
    matrix = None
    if getattr(algorithm, "is_aimed", False):
        matrix = sight.aim(algorithm.GetCamera(), algorithm.GetInputDataObject(0, 0))
    algorithm.Update()
    output = algorithm.GetOutputDataObject(0)
    result = output.NewInstance()
    result.ShallowCopy(output)
    for leaf in sight.leaves(result) if matrix else []:
        leaf.seen_through = matrix
    return result


def contour(kind, data, *values, **properties):
    return update(prepare(kind, data, *values, **properties))
