"""Multiblock, partitioned and AMR inputs."""

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model

from support import grids, sight, surfaces
from support.filters import contour, prepare, stock, update


def multiblock(*blocks):
    data = model.vtkMultiBlockDataSet()
    for i, block in enumerate(blocks):
        data.SetBlock(i, block)
        data.GetMetaData(i).Set(model.vtkCompositeDataSet.NAME(), f"block {i}")
    return data


def test_the_structure_is_kept_and_each_block_is_indexed_once(kind):
    image, tets = grids.image(grids.ball(9)), grids.simplices(grids.ball(7))
    unlabelled = grids.image(grids.ball(3))
    unlabelled.GetPointData().Initialize()
    data = multiblock(image, None, model.vtkPolyData(), multiblock(tets), unlabelled)
    algorithm = prepare(kind, data)
    for value in (-2.1, -2.6, -1.7):
        output = update(algorithm, value)
        surfaces.assert_same_surface(output.GetBlock(0), contour(stock, image, value))
        surfaces.assert_same_surface(output.GetBlock(3).GetBlock(0), contour(stock, tets, value))
    assert output.GetNumberOfBlocks() == 5
    assert output.GetBlock(1) is None
    assert surfaces.is_empty(output.GetBlock(2)) and surfaces.is_empty(output.GetBlock(4))
    assert output.GetMetaData(3).Get(model.vtkCompositeDataSet.NAME()) == "block 3"
    assert algorithm.GetNumberOfIndexBuilds() == 2


def test_the_index_of_a_block_goes_with_the_block(kind):
    small, large = grids.image(grids.ball(5)), grids.simplices(grids.ball(12))
    alone = prepare(kind, small, -2)
    update(alone)
    data = multiblock(large, small)
    algorithm = prepare(kind, data, -2)
    update(algorithm)
    data.RemoveBlock(0)
    data.Modified()
    update(algorithm)
    assert algorithm.GetIndexMemorySize() == alone.GetIndexMemorySize()
    assert algorithm.GetNumberOfIndexBuilds() == 2


def test_a_collection_of_partitions(kind):
    parts = [grids.hexahedra(grids.ball(size)) for size in (6, 7, 8)]
    data = model.vtkPartitionedDataSetCollection()
    for i, part in enumerate(parts):
        data.SetPartition(i // 2, i % 2, part)
    output = contour(kind, data, -2.2)
    assert output.IsA("vtkPartitionedDataSetCollection")
    for i, part in enumerate(parts):
        surfaces.assert_same_surface(output.GetPartition(i // 2, i % 2), contour(stock, part, -2.2))


def amr():
    """The value is z, at the points and in the cells."""
    data = model.vtkOverlappingAMR()
    data.Initialize([1, 1]) if data.IsA("vtkDataObjectTree") else data.Initialize(2, [1, 1])
    data.SetOrigin([0, 0, 0])
    data.SetGridDescription(8)
    for level in range(2):
        block = grids.uniform(np.indices((5, 5, 5))[0] / 2**level)
        block.SetSpacing([1 / 2**level] * 3)
        grids.add(block.GetCellData(), "c", (np.arange(64) // 16 + 0.5) / 2**level)
        data.SetSpacing(level, block.GetSpacing())
        data.SetRefinementRatio(level, 2)
        data.SetAMRBox(level, 0, model.vtkAMRBox([0, 0, 0], [3, 3, 3]))
        data.SetDataSet(level, 0, block)
    model.vtkAMRUtilities.BlankCells(data)
    return data


@pytest.mark.parametrize("array", ["s", "c"])
def test_unstitched_amr_leaves_out_refined_cells(kind, array):
    output = contour(kind, amr(), 1.2, array=array, StitchLevels=0)
    assert output.IsA("vtkMultiBlockDataSet") or output.GetClassName().endswith("Collection")
    areas = [surfaces.area(leaf) for leaf in sight.leaves(output)]
    assert areas == pytest.approx([12, 4], rel=1e-6)


def test_the_output_follows_the_kind_of_input(kind):
    image = grids.image(grids.ramp())
    algorithm = prepare(kind, multiblock(image), 0.5)
    assert update(algorithm).IsA("vtkMultiBlockDataSet")
    algorithm.SetInputData(image)
    assert update(algorithm).GetNumberOfPolys() == 2


@pytest.mark.parametrize("make", [grids.image, grids.hexahedra])
def test_many_small_blocks_of_which_some_are_the_same(whole_kind, make):
    parts = [make(np.random.default_rng(i).random((5, 6, 7))) for i in range(20)]
    for part in parts:
        grids.add(part.GetCellData(), "id", np.arange(part.GetNumberOfCells()))
    algorithm = prepare(whole_kind, multiblock(*parts, *parts[:4] * 5))
    for value in (0.3, 0.6):
        output = update(algorithm, value)
        for i in (0, 19, 39):
            assert surfaces.raw_bytes(output.GetBlock(i)) == surfaces.raw_bytes(
                contour(whole_kind, algorithm.GetInputDataObject(0, 0).GetBlock(i), value))
    assert algorithm.GetNumberOfIndexBuilds() == 20
