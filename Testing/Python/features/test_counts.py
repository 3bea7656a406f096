"""Count mode and the spectrum, against brute force."""

import numpy as np
import pytest
from fastcontour import vtkIsovalueSpectrumFilter
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet

from support import grids
from support.filters import configured, prepare, span_space, update


def brute_force(data, value):
    corners = [grids.values_of(data)[ids] for ids in grids.cell_points(data)]
    corners = [c for c in corners if np.isfinite(c).all()]
    return (sum(c.min() < value <= c.max() for c in corners), sum(c.max() < value for c in corners))


def counts(algorithm, value):
    return algorithm.CountActiveCells(value), algorithm.CountCellsBelow(value)


@pytest.mark.parametrize("block_size", [0, 1, 3])
@pytest.mark.parametrize("make, shape", [(make, (4, 5, 18)) for make in grids.SOLIDS] + [
    (grids.image, (9, 1, 20)), (grids.polydata, (1, 9, 20)),
    (lambda values: grids.mixed(values, polyhedra=True), (4, 4, 4))])
def test_counts_are_exact(make, shape, block_size):
    random = np.random.default_rng(1)
    values = (np.indices(shape)[2] + random.integers(0, 3, shape)).astype(np.float32)
    values[random.random(shape) < 0.02] = np.nan
    data = make(values)
    algorithm = prepare(span_space, data, BlockSize=block_size)
    for value in (-1, 0, 2, 3.5, 7, 19, 100, np.inf, np.nan):
        assert counts(algorithm, value) == brute_force(data, value)
    assert algorithm.GetNumberOfIndexBuilds() == 0


def test_counts_over_many_batches():
    values = np.random.default_rng(2).normal(size=(100, 110, 120)) + np.arange(120) / 9
    corners = np.lib.stride_tricks.sliding_window_view(values, (2, 2, 2))
    low, high = corners.min(axis=(3, 4, 5)), corners.max(axis=(3, 4, 5))
    algorithm = prepare(span_space, grids.image(values))
    for value in (0.3, 5, values[3, 4, 50]):
        assert counts(algorithm, value) == (
            ((low < value) & (value <= high)).sum(), (high < value).sum())


def test_counts_follow_the_input_and_leave_out_ghosts():
    data = grids.image(np.indices((2, 3, 3))[0].astype(float))
    algorithm = prepare(span_space, data)
    assert counts(algorithm, 0.5) == (4, 0)
    grids.add(data.GetCellData(), "vtkGhostType", np.array([1, 0, 32, 0], np.uint8))
    assert counts(algorithm, 0.5) == (2, 0)
    grids.with_values(data, np.zeros(18))
    assert counts(algorithm, 0.5) == (0, 2)


def test_counting_bad_input(messages):
    assert span_space().CountActiveCells(1) == 0
    assert "no input" in "".join(messages.take())
    assert prepare(span_space, grids.image(grids.ramp()), array="t").CountCellsBelow(1) == 0
    assert len(messages.take()) == 1


def spectrum(data, **properties):
    table = grids.through(configured(vtkIsovalueSpectrumFilter, **properties), data)
    return [vtk_to_numpy(table.GetColumnByName(name))
            for name in ("Isovalue", "ActiveCells", "CellsBelow")]


def test_the_spectrum_sums_the_blocks():
    blocks = [grids.image(np.indices((3, 3, 5))[2].astype(np.uint8)),
              grids.simplices(np.indices((9, 2, 2))[0].astype(float))]
    data = vtkMultiBlockDataSet()
    for i, block in enumerate(blocks):
        data.SetBlock(i, block)
    values, active, below = spectrum(data, NumberOfSamples=17)
    np.testing.assert_array_equal(values, np.arange(17) / 2)
    expected = [np.sum([brute_force(block, v) for block in blocks], axis=0) for v in values]
    np.testing.assert_array_equal(np.transpose([active, below]), expected)


def test_the_spectrum_over_a_custom_range_and_of_nothing():
    values, active, _ = spectrum(grids.image(grids.ramp()), NumberOfSamples=3,
                                 UseCustomRange=True, CustomRange=(0.5, 1.5))
    assert (list(values), list(active)) == ([0.5, 1, 1.5], [1, 1, 0])
    assert len(spectrum(vtkImageData())[0]) == 0


def test_the_spectrum_of_bad_input(messages):
    algorithm = configured(vtkIsovalueSpectrumFilter, ArrayComponent=4)
    algorithm.SetInputData(grids.image(grids.ramp()))
    assert update(algorithm).GetNumberOfRows() == 0
    assert ["Component 4" in message for message in messages.take()] == [True]
