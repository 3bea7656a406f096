"""Pieces, ghost levels and extents that a consumer asks for."""

import numpy as np
import pytest
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter, vtkPolyDataStreamer
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource

from support import grids, surfaces
from support.filters import KINDS, configured, contour, prepare, stock, update


def behind_wavelet(kind, tetrahedra=False, **properties):
    source = vtkRTAnalyticSource()
    source.Update()
    if tetrahedra:
        source = configured(vtkDataSetTriangleFilter, InputConnection=source.GetOutputPort())
    algorithm = kind(InputConnection=source.GetOutputPort(), **properties)
    algorithm.SetValue(0, 150)
    return algorithm


@pytest.mark.parametrize("tetrahedra", [False, True])
@pytest.mark.parametrize("normals", [False, True])
def test_streamed_pieces_add_up(whole_kind, tetrahedra, normals):
    algorithm = behind_wavelet(whole_kind, tetrahedra, ComputeNormals=normals)
    whole = update(algorithm)
    streamed = update(configured(
        vtkPolyDataStreamer, InputConnection=algorithm.GetOutputPort(), NumberOfStreamDivisions=3))
    surfaces.assert_same_surface(streamed, whole)
    assert not streamed.GetCellData().HasArray("vtkGhostType")
    if normals:
        np.testing.assert_allclose(
            surfaces.point_array(streamed, "Normals"),
            surfaces.point_array(whole, "Normals")[surfaces.matching(streamed, whole)], atol=1e-4)


@pytest.mark.parametrize("tetrahedra", [False, True])
def test_ghosts_are_given_only_on_request(whole_kind, tetrahedra):
    algorithm = behind_wavelet(whole_kind, tetrahedra)
    counts = []
    for levels in (0, 1, 0):
        algorithm.UpdatePiece(0, 2, levels)
        surface = algorithm.GetOutput()
        surfaces.assert_well_formed(surface)
        assert surface.GetCellData().HasArray("vtkGhostType") == levels
        ghosts = np.count_nonzero(surfaces.cell_array(surface, "vtkGhostType")) if levels else 0
        assert (ghosts > 0) == levels
        counts.append(surface.GetNumberOfPolys() - ghosts)
    assert counts == [counts[0]] * 3


def test_an_extent_of_a_source_that_holds_more(whole_kind):
    algorithm = behind_wavelet(whole_kind)
    for extent, count in (([0, 10] * 3, 761), ([-10, 10] * 3, 5768), ([0, 10] * 3, 761)):
        algorithm.UpdateExtent(extent)
        assert algorithm.GetOutput().GetNumberOfPolys() == count


@pytest.mark.parametrize("make", grids.LATTICES)
def test_an_extent_of_each_kind_of_grid(whole_kind, make):
    data = make(np.random.default_rng(1).random((7, 8, 20)))
    grids.add(data.GetCellData(), "id", np.arange(data.GetNumberOfCells()))
    z, y, x = np.indices((6, 7, 19)).reshape(3, -1)
    wanted = (2 <= x) & (x < 18) & (y < 4) & (3 <= z)
    algorithm = prepare(whole_kind, data)
    for value in (0.3, 0.6):
        algorithm.SetValue(0, value)
        algorithm.UpdateExtent([2, 18, 0, 4, 3, 6])
        part, whole = algorithm.GetOutput(), contour(whole_kind, data, value)
        surfaces.assert_same_surface(part, contour(stock, grids.only_cells(data, wanted), value))
        assert wanted[surfaces.cell_array(part, "id")].all()
        np.testing.assert_allclose(
            surfaces.point_array(part, "Normals"),
            surfaces.point_array(whole, "Normals")[surfaces.matching(part, whole)], atol=1e-5)
    assert algorithm.GetNumberOfIndexBuilds() == 1


def test_a_bad_camera_gives_one_error_for_a_piece_too(messages):
    algorithm = behind_wavelet(KINDS["camera-sage"])
    algorithm.SetViewportSize(0, 0)
    algorithm.UpdatePiece(0, 2, 0)
    assert surfaces.is_empty(algorithm.GetOutput()) and len(messages.take()) == 1


@pytest.mark.parametrize("make", [grids.image, grids.hexahedra])
def test_ghost_bits_that_vtk_does_not_define_hide_nothing(kind, make):
    data = make(grids.ball(8))
    expected = contour(stock, data, -2.5)
    grids.add(data.GetCellData(), "vtkGhostType", np.full(data.GetNumberOfCells(), 192, np.uint8))
    grids.add(data.GetPointData(), "vtkGhostType", np.full(data.GetNumberOfPoints(), 252, np.uint8))
    surfaces.assert_same_surface(contour(kind, data, -2.5), expected)


def test_nor_do_they_in_a_requested_extent(whole_kind):
    def cells(flags):
        data = grids.image(grids.ball(12))
        grids.add(data.GetCellData(), "vtkGhostType", np.full(11**3, flags, np.uint8))
        algorithm = prepare(whole_kind, data, -4)
        algorithm.UpdateExtent((0, 5, 0, 11, 0, 11))
        return algorithm.GetOutput().GetNumberOfCells()

    whole = contour(stock, grids.image(grids.ball(12)), -4)
    assert 0 < cells(128) == cells(0) < whole.GetNumberOfCells()
