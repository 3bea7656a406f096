"""Puts the engine's results into polydata, without a copy."""

from typing import Any

import numpy as np

from .._model import Numbers, Result, Table
from .host import INTERPOLATE, NEAREST_NEIGHBOUR, Host, host_of

# The names of the columns of a Table.
MEASURES = "RegionArea", "RegionVolume", "RegionCentroid", "RegionClosed", "RegionLabel"


def copy_description(source: Any, array: Any) -> None:
    """Gives `array` the name, the information keys and the lookup table of `source`."""
    array.SetName(source.GetName())
    if source.HasInformation():
        array.CopyInformation(source.GetInformation(), 1)
        array.Modified()  # drops the cached ranges that came with the keys
    if source.IsA("vtkDataArray") and source.GetLookupTable() is not None:
        array.SetLookupTable(source.GetLookupTable())


def carry(host: Host, numbers: Numbers, place: int, given: Any, to: Any) -> None:
    """Adds a carried array to the attributes `to`, like the array at `place` in `given`.

    It keeps that array's type, description and roles. `numbers` are its values; or for an array
    that holds no numbers, the ids of the tuples to copy.
    """
    source = given.GetAbstractArray(place)
    array = host.core.vtkAbstractArray.CreateArray(source.GetDataType())
    if source.IsA("vtkDataArray"):
        host.fill(array, numbers)
    else:
        array.SetNumberOfComponents(source.GetNumberOfComponents())
        for tuple_id in numbers.ravel().tolist():  # only VTK can copy strings
            array.InsertNextTuple(tuple_id, source)
    array.CopyComponentNames(source)
    copy_description(source, array)
    index = to.AddArray(array)
    for role in host.roles if given.IsArrayAnAttribute(place) >= 0 else ():
        if given.GetAbstractAttribute(role) is source:
            to.SetActiveAttribute(index, role)
            if given.GetCopyAttribute(role, INTERPOLATE) == NEAREST_NEIGHBOUR:
                to.SetCopyAttribute(role, NEAREST_NEIGHBOUR, INTERPOLATE)


def add_geometry(host: Host, result: Result, output: Any) -> None:
    """Gives the polydata `output` the result's points and primitives."""
    core = host.core
    points = core.vtkPoints()
    points.SetData(host.fill(
        core.vtkDoubleArray() if result.points.itemsize == 8 else core.vtkFloatArray(),
        result.points))
    output.SetPoints(points)
    for offsets, ids, put in zip(result.offsets, result.connectivity,
                                 (output.SetVerts, output.SetLines, output.SetPolys)):
        if offsets is not None and ids is not None and len(ids) > 0:
            kind = core.vtkTypeInt64Array if ids.itemsize == 8 else core.vtkTypeInt32Array
            cells = host.model.vtkCellArray()
            cells.SetData(host.fill(kind(), offsets), host.fill(kind(), ids))
            put(cells)


def wrap(result: Result, data: Any, output: Any) -> None:
    """Fills the polydata `output` with a result. `data` is the dataset that was contoured."""
    host, points = host_of(data), output.GetPointData()
    for place, numbers in result.on_points.items():
        # The cells of a hyper tree grid are the points of its dual grid.
        given = data.GetCellData() if data.IsA("vtkHyperTreeGrid") else data.GetPointData()
        carry(host, numbers, place, given, points)
    for place, numbers in result.on_cells.items():
        carry(host, numbers, place, data.GetCellData(), output.GetCellData())
    add_geometry(host, result, output)
    core = host.core
    for found, kind, name, role in (
            (result.normals, core.vtkFloatArray, "Normals", points.NORMALS),
            (result.gradients, core.vtkFloatArray, "Gradients", points.VECTORS),
            (result.values, core.vtkDoubleArray, None, points.SCALARS),
            (result.region_ids, core.vtkIdTypeArray, "RegionId",
             points.SCALARS if result.shows_regions else None)):
        if found is not None:
            array = host.fill(kind(), found)
            if name:
                array.SetName(name)
            else:
                on_cells, place = result.scalars
                copy_description(data.GetAttributes(int(on_cells)).GetAbstractArray(place), array)
            place = points.AddArray(array)
            if role is not None:
                points.SetActiveAttribute(place, role)
    if result.caps is not None:
        output.GetCellData().AddArray(named(host, core.vtkUnsignedCharArray(), "Cap", result.caps))
    if result.labels is not None:
        cells = output.GetCellData()
        labels = named(host, host.array_for(result.labels.dtype), "Label", result.labels)
        cells.SetActiveAttribute(cells.AddArray(labels), cells.SCALARS)
        if not result.shows_regions:  # so that the labels are what it is coloured by
            points.SetActiveAttribute(-1, points.SCALARS)
    if result.reduction_error is not None:
        output.GetFieldData().AddArray(
            named(host, core.vtkDoubleArray(), "ReductionError",
                  np.array([result.reduction_error])))


def named(host: Host, array: Any, name: str, numbers: Numbers) -> Any:
    """Gives a new VTK array its name and its numbers, and returns it."""
    array.SetName(name)
    return host.fill(array, numbers)


def measure_arrays(host: Host, table: Table) -> list[Any]:
    """Returns the four field arrays that hold the measures of regions, and any of labels."""
    return [named(host, host.array_for(column.dtype), name, column)
            for name, column in zip(MEASURES, table) if len(column) > 0 or name != "RegionLabel"]
