"""With MemoryLimit, Span Space Contour asks its upstream only for the extents that it needs."""

import os

import fastcontour
import numpy as np
import pytest
from vtkmodules import vtkIOXML
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkRectilinearGrid, vtkStructuredGrid
from vtkmodules.vtkFiltersCore import vtkAppendPolyData
from vtkmodules.vtkFiltersGeneral import vtkTimeSourceExample
from vtkmodules.vtkIOImage import vtkMetaImageReader, vtkMetaImageWriter, vtkNrrdReader
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource

from support import surfaces, volume_files
from support.chunks import waves
from support.filters import configured, contour, stock, update

CLASSES = {"main": fastcontour}
if fastcontour._IS_NATIVE and "Index" in fastcontour.__all__:
    from fastcontour._vtk import classes
    CLASSES["python"] = classes


@pytest.fixture(params=CLASSES)
def package(request):
    return CLASSES[request.param]


def behind(package, source, *values, **properties):
    ours = configured(package.vtkSpanSpaceContourFilter, **{"MemoryLimit": 4} | properties)
    ours.SetInputConnection(source.GetOutputPort())
    ours.SetContourValues(values)
    return ours


def watched(source):
    """Returns a list that gets the extent of each of a source's executions."""
    extents = []
    source.AddObserver("EndEvent", lambda it,
                       _: extents.append(it.GetOutputDataObject(0).GetExtent()))
    return extents


def samples_in(extents):
    return [int(np.prod(np.diff(extent)[::2] + 1)) for extent in extents]


def assert_alike(ours, expected):
    """The same primitives, points, arrays and active arrays, in any order."""
    def rows(surface):
        ids = vtk_to_numpy(max(surface.GetPolys(), surface.GetLines(),
                               key=lambda cells: cells.GetNumberOfCells()).GetConnectivityArray())
        columns = [surfaces.points(surface)[ids]]
        for data, at in (surface.GetPointData(), ids), (surface.GetCellData(), slice(None)):
            columns += [vtk_to_numpy(data.GetArray(i))[at] for i in range(data.GetNumberOfArrays())]
        table = np.hstack([column.reshape(surface.GetNumberOfCells(), -1) for column in columns])
        return table[np.lexsort(table.T[:3 * len(ids) // len(table)])]

    def names(surface):
        return [(data.GetArrayName(i), data.GetArray(i).GetDataType(), data.IsArrayAnAttribute(i)
                 if side < 2 else 0) for side in range(3)
                for data in [surface.GetAttributesAsFieldData(side)]
                for i in range(data.GetNumberOfArrays())]

    assert names(ours) == names(expected)
    assert ours.GetNumberOfPoints() == expected.GetNumberOfPoints() > 0
    np.testing.assert_allclose(rows(ours), rows(expected), rtol=1e-4, atol=1e-4)
    for i in range(expected.GetFieldData().GetNumberOfArrays()):
        np.testing.assert_allclose(*(vtk_to_numpy(each.GetFieldData().GetArray(i))
                                     for each in (ours, expected)), rtol=1e-6, atol=1e-6)


def wavelet(extent=(-70, 80, -40, 45, -35, 40)):
    source = vtkRTAnalyticSource()
    source.SetWholeExtent(*extent)
    return source


def loaded(source):
    source.UpdateWholeExtent()
    data = source.GetOutputDataObject(0).NewInstance()
    data.DeepCopy(source.GetOutputDataObject(0))
    return data


def test_only_the_extents_that_are_needed_are_asked_for(package):
    whole, source = loaded(wavelet()), wavelet()
    extents = watched(source)
    ours = behind(package, source)
    ours.Update()
    assert whole.GetNumberOfPoints() <= sum(samples_in(extents)) < 1.01 * whole.GetNumberOfPoints()
    assert 4 * max(samples_in(extents)) <= 1 << 20
    extents.clear()
    surfaces.assert_same_surface(update(ours, 275.5), contour(stock, whole, 275.5))
    assert 0 < sum(samples_in(extents)) < 0.4 * whole.GetNumberOfPoints()
    extents.clear()
    update(ours, 276.5)
    ours.Update()
    assert extents == [] and ours.GetNumberOfIndexBuilds() == 1
    assert 0 < ours.GetIndexMemorySize() < 10_000

    in_memory = behind(package, wavelet(), MemoryLimit=0)
    ours.SetMemoryLimit(2)
    assert (ours.CountActiveCells(150), ours.CountCellsBelow(150)) == (
        in_memory.CountActiveCells(150), in_memory.CountCellsBelow(150))
    assert ours.GetNumberOfIndexBuilds() == 1 and 4 * max(samples_in(extents)) <= 1 << 20

    source.SetMaximum(300)
    in_memory.GetInputAlgorithm().SetMaximum(300)
    assert_alike(update(ours, 250), update(in_memory, 250))
    ours.SetMemoryLimit(0)
    assert_alike(update(ours), update(in_memory))
    assert extents[-1] == whole.GetExtent()


def on_disk(folder, kind, shape):
    """Returns a function that makes a reader of a grid that has arrays of every sort."""
    random = np.random.default_rng(1)
    grid = {"ImageData": vtkImageData, "RectilinearGrid": vtkRectilinearGrid,
            "StructuredGrid": vtkStructuredGrid}[kind]()
    grid.SetExtent([end for first, size in zip((-7, 3, 5), shape[::-1])
                    for end in (first, first + size - 1)])
    ticks = [np.cumsum(random.uniform(0.5, 1.5, size)) for size in shape[::-1]]
    if kind == "ImageData":
        grid.SetSpacing(0.5, -1, 2)
    elif kind == "RectilinearGrid":
        for axis, values in zip("XYZ", ticks):
            getattr(grid, f"Set{axis}Coordinates")(numpy_to_vtk(values, True))
    else:
        z, y, x = np.meshgrid(*ticks[::-1], indexing="ij")
        grid.SetPoints(vtkPoints())
        grid.GetPoints().SetData(numpy_to_vtk(np.stack([x + 0.2 * y, y, z], -1).reshape(-1, 3),
                                              True))
    cells = tuple(max(size - 1, 1) for size in shape)
    for data, name, values in [
            (grid.GetPointData(), "other", random.integers(0, 99, shape).astype(np.int16)),
            (grid.GetPointData(), "pair", np.stack([waves(shape, 1), waves(shape, 2)], -1)),
            (grid.GetCellData(), "cells", waves(cells, 3, float)),
            (grid.GetCellData(), "vtkGhostType", np.uint8(32) * (random.random(cells) < 0.002))]:
        array = numpy_to_vtk(values.reshape(np.prod(values.shape[:3]), -1), True)
        array.SetName(name)
        data.AddArray(array)
    path = str(folder / "grid.xml")
    writer = configured(getattr(vtkIOXML, f"vtkXML{kind}Writer"), FileName=path, CompressorType=0,
                        EncodeAppendedData=0)
    writer.SetInputData(grid)
    writer.Write()
    return lambda: configured(getattr(vtkIOXML, f"vtkXML{kind}Reader"), FileName=path)


@pytest.mark.parametrize("shape", [(33, 36, 132), (260, 1, 270)], ids=["3D", "2D"])
@pytest.mark.parametrize("kind", ["ImageData", "RectilinearGrid", "StructuredGrid"])
def test_every_structured_grid_and_array_gives_what_it_gives_in_memory(package, kind, shape,
                                                                       tmp_path):
    reader = on_disk(tmp_path, kind, shape)
    extents = watched(source := reader())
    pair = behind(package, source, 88), behind(package, reader(), 88, MemoryLimit=0)
    for side, name, properties in [
            (0, "pair", {"ArrayComponent": 1}),
            (0, "pair", {"Capping": 1, "ComputeMeasures": 1, "ComputeGradients": 1}),
            (1, "cells", {"ArrayComponent": 0, "SampleStep": 2, "ExtractionMode": 1})]:
        for each in pair:
            configured(lambda: each, **properties).SetInputArrayToProcess(0, 0, 0, side, name)
        assert_alike(*map(update, pair))
    assert pair[0].GetNumberOfExtractedRegions() == 1
    assert max(samples_in(extents)) < np.prod(shape)


def test_polygons_and_narrow_ids(package):
    ours, expected = (update(behind(package, wavelet(), 260, GenerateTriangles=0, Use64BitIds=0,
                                    MemoryLimit=limit)) for limit in (2, 0))

    def polygons(surface):
        cells = surface.GetPolys()
        assert not cells.IsStorage64Bit()
        corners = surfaces.points(surface)[vtk_to_numpy(cells.GetConnectivityArray())]
        return sorted(each.tolist() for each in np.split(
            corners, vtk_to_numpy(cells.GetOffsetsArray())[1:-1]))
    assert polygons(ours) == polygons(expected)


@pytest.mark.parametrize("properties", [{}, {"ExtractionMode": 1}])
def test_streamed_pieces_add_up(package, properties):
    ours, whole = behind(package, wavelet(), 250, **properties), vtkAppendPolyData()
    for piece in range(3):
        ours.UpdatePiece(piece, 3, 0)
        part = ours.GetOutput().NewInstance()
        part.ShallowCopy(ours.GetOutput())
        whole.AddInputData(part)
    whole.Update()
    surfaces.assert_same_surface(
        whole.GetOutput(), update(behind(package, wavelet(), 250, MemoryLimit=0, **properties)))
    assert ours.GetNumberOfIndexBuilds() == 1


def test_input_that_cannot_be_or_need_not_be_read_in_parts_is_taken_whole(package):
    whole = loaded(wavelet())
    ours = configured(package.vtkSpanSpaceContourFilter, MemoryLimit=1, InputData=whole)
    surfaces.assert_same_surface(update(ours, 250), contour(stock, whole, 250))
    mesh = vtkTimeSourceExample()
    assert_alike(*(update(behind(package, mesh, 0.5, MemoryLimit=limit,
                                 InputArray="Point X")) for limit in (1, 0)))
    ours = behind(package, wavelet(), 250)
    ours.UpdateExtent((0, 80, -40, 45, -35, 40))
    assert ours.GetOutput().GetBounds()[0] == 0


def test_a_saved_index_spares_the_reading_and_is_rebuilt_if_stale(package, tmp_path, messages):
    path = str(tmp_path / "index")
    behind(package, wavelet(), IndexFileName=path).Update()
    extents = watched(source := wavelet())
    ours = behind(package, source, IndexFileName=path)
    ours.Update()
    assert ours.GetNumberOfIndexLoads() == 1 and sum(samples_in(extents)) < 3000
    source.SetMaximum(100)
    assert_alike(update(ours, 90), update(behind(package, source, 90, MemoryLimit=0)))
    warning, = messages.take()
    assert "stale" in warning


def test_a_change_that_only_a_chunk_shows_rebuilds_a_saved_index(package, tmp_path, messages):
    values, path = volume_files.volume(), str(tmp_path / "index")
    source = configured(package.vtkFileContourSource, IndexFileName=path,
                        **(settings := volume_files.write_all(tmp_path, values)["a.mha"]))
    before = update(source, 600.5)
    status = os.stat(settings["FileName"])
    volume_files.write_all(tmp_path, values + 50)
    os.utime(settings["FileName"], ns=(status.st_atime_ns, status.st_mtime_ns))
    again = configured(package.vtkFileContourSource, IndexFileName=path, **settings)
    surfaces.assert_same_surface(update(again, 650.5), before)
    warning, = messages.take()
    assert "has changed" in warning


def test_errors_and_aborts_leave_the_filter_usable(package, messages):
    ours = behind(package, wavelet(), 250, InputArray="Density")
    assert surfaces.is_empty(update(ours))
    error, = messages.take()
    assert "no point array 'Density'" in error and "RTData" in error
    ours.SetInputArray("RTData")
    seen = []

    def abort(algorithm, _):
        seen.append(algorithm.GetProgress())
        algorithm.SetAbortExecute(0.1 < seen[-1] < 1)
    tag = ours.AddObserver("ProgressEvent", abort)
    assert surfaces.is_empty(update(ours)) and ours.GetNumberOfIndexBuilds() == 0
    ours.RemoveObserver(tag)
    ours.SetAbortExecute(0)
    ours.Modified()
    assert_alike(update(ours), update(behind(package, wavelet(), 250, MemoryLimit=0)))


def test_arrays_of_strings_are_left_out(package, tmp_path):
    image = loaded(wavelet((0, 140, 0, 3, 0, 3)))
    names = vtkStringArray()
    names.SetName("names")
    names.SetNumberOfValues(image.GetNumberOfPoints())
    image.GetPointData().AddArray(names)
    ours = configured(package.vtkSpanSpaceContourFilter, MemoryLimit=1, InputData=image)
    ours.SetValue(0, 200)
    ours.UpdatePiece(1, 2, 0)
    assert ours.GetOutput().GetNumberOfCells() > 0
    assert not ours.GetOutput().GetPointData().HasArray("names")


def as_image(values):
    image = configured(vtkImageData, Dimensions=values.shape[::-1], Spacing=volume_files.SPACING,
                       Origin=volume_files.ORIGIN)
    image.GetPointData().SetScalars(numpy_to_vtk(values.ravel(), True))
    return image


def test_the_source_reads_every_format(package, tmp_path):
    values = volume_files.volume()
    expected = contour(stock, as_image(values), 600.5)
    for settings in volume_files.write_all(tmp_path, values).values():
        source = configured(package.vtkFileContourSource, MemoryLimit=1, **settings)
        assert source.GetValueRange() == (0, 0)
        surfaces.assert_same_surface(update(source, 600.5), expected)
        assert source.GetValueRange() == (values.min(), values.max())
        assert source.GetSampleCount() == values.size
        assert source.CountActiveCells(600.5) > 0 and source.GetNumberOfIndexBuilds() == 1


def test_the_source_agrees_with_vtks_readers_and_applies_the_direction(package, tmp_path):
    values = volume_files.volume()
    writer = configured(vtkMetaImageWriter, FileName=str(tmp_path / "v.mhd"), Compression=False,
                        InputData=as_image(values))
    writer.Write()
    nrrd = volume_files.write_all(tmp_path, values)["c.nrrd"]
    for reader, path, component in ((vtkMetaImageReader, writer.GetFileName(), 0),
                                    (vtkNrrdReader, nrrd["FileName"], 1)):
        source = configured(package.vtkFileContourSource, FileName=path, ArrayComponent=component)
        assert_alike(update(source, 600.5), update(behind(
            package, configured(reader, FileName=path), 600.5, MemoryLimit=0,
            ArrayComponent=component)))

    source = configured(package.vtkFileContourSource, FileName=writer.GetFileName())
    upright = surfaces.points(update(source, 600.5)) - volume_files.ORIGIN
    header = tmp_path / "v.mhd"
    header.write_text(header.read_text().replace("1 0 0 0 1 0 0 0 1", "0 1 0 -1 0 0 0 0 1"))
    source.Modified()
    turned = surfaces.points(update(source)) - volume_files.ORIGIN
    np.testing.assert_allclose(turned, upright[:, [1, 0, 2]] * (-1, 1, 1), atol=1e-4)
    assert source.GetNumberOfIndexBuilds() == 1


def test_the_source_starts_in_the_middle_and_previews_from_memory(package, tmp_path):
    values = volume_files.volume((100, 150, 160))
    (tmp_path / "v.raw").write_bytes(values.tobytes())
    source = configured(package.vtkFileContourSource, FileName=str(tmp_path / "v.raw"),
                        MemoryLimit=2,
                        RawDimensions=values.shape[::-1], RawScalarType=2,
                        RawSpacing=volume_files.SPACING, RawOrigin=volume_files.ORIGIN)
    middle = update(source).GetPointData().GetScalars().GetRange()
    assert middle == ((int(values.min()) + int(values.max())) / 2,) * 2
    assert source.GetLeastPreviewStep() == 2
    status = os.stat(tmp_path / "v.raw")
    (tmp_path / "v.raw").write_bytes(bytes(values.nbytes))  # so that any reading would show
    os.utime(tmp_path / "v.raw", ns=(status.st_atime_ns, status.st_mtime_ns))
    source.SetPreviewStep(4)
    coarse = as_image(values[::4, ::4, ::4])
    coarse.SetSpacing(*(4 * step for step in volume_files.SPACING))
    surfaces.assert_same_surface(update(source, 600.5), contour(stock, coarse, 600.5))


@pytest.mark.parametrize("name, old, new, words", [
    ("b.mhd", b"MET_SHORT", b"MET_STRING", "'ElementType' must name a type"),
    ("b.mhd", b"NDims = 3", b"NDims = 4", "'NDims' must hold whole numbers from 1 to 3"),
    ("b.mhd", b"140 45 40", b"140 45", "'DimSize' must hold 3 numbers"),
    ("b.mhd", b"140 45 40", b"2000000000 2000000000 2000000000", "too few"),
    ("b.mhd", b"0.5 2", b"0,5 2", "'ElementSpacing' must hold 3 numbers"),
    ("b.mhd", b"data.raw", b"gone.raw", "gone.raw': No such file"),
    ("b.mhd", b"data.raw", b"LIST", "several files"),
    ("b.mhd", b"Elem", b"", "not a MetaImage"),
    ("a.mha", b"NDims", b"CompressedData = True\nNDims", "compressed"),
    ("d.NHDR", b"encoding: raw", b"encoding: gzip", "compressed"),
    ("d.NHDR", b"NRRD", b"JFIF", "does not start with NRRD"),
    ("d.NHDR", b"skip: 7", b"skip: 8", "too few"),
    ("c.nrrd", b"sizes: 2", b"sizes: 1", "Component 1")])
def test_a_bad_file_gets_one_error(package, name, old, new, words, tmp_path, messages):
    source = configured(package.vtkFileContourSource,
                        **volume_files.write_all(tmp_path, volume_files.volume())[name])
    sound = (tmp_path / name).read_bytes()
    (tmp_path / name).write_bytes(sound.replace(old, new))
    assert surfaces.is_empty(update(source, 600.5))
    error, = messages.take()
    assert words in error
    (tmp_path / name).write_bytes(sound)
    assert not surfaces.is_empty(update(source, 601.5))


def test_a_source_with_no_file_or_no_size_says_so(package, messages):
    for path, words in (None, "set FileName"), ("/nowhere.mha", "No such"), (__file__,
                                                                             "RawDimensions"):
        assert surfaces.is_empty(update(configured(package.vtkFileContourSource, FileName=path)))
        error, = messages.take()
        assert words in error
