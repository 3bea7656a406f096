"""Contours VTK's datasets with an engine, for both the filters and the PyVista accessor."""

import itertools
from dataclasses import replace
from typing import Any, Sequence

import numpy as np

from .. import _engine
from .._model import RIM_CELL, Array, Block, Options, Result, Role, Table
from .describe import Describer, joint_stamp
from .host import Host, host_of
from .leaves import is_leaf, leaves, place_leaves
from .wrap import measure_arrays, wrap

_Box = tuple[list[int], list[int], list[int]]  # the size of the whole, the first index, and the end


def _part_of(array: Array, box: _Box, stamp: int) -> Array:
    """Returns an array with only the tuples in a box of a lattice's points or cells."""
    size, first, end = box
    if array.data is None:
        return replace(array, count=int(np.prod(np.subtract(end, first))))
    part = array.data.reshape(*size[::-1], -1)[tuple(map(slice, first[::-1], end[::-1]))]
    return replace(array, data=np.ascontiguousarray(part).reshape(-1, part.shape[-1]),
                   stamp=joint_stamp(array.stamp, stamp))


def crop(block: Block, held: Sequence[int], wanted: Sequence[int], step: int) -> Block:
    """Returns a copy of what the extent `wanted` needs of a block whose extent is `held`.

    The copy has a rim of hidden cells, whose samples keep the normals smooth at that SampleStep.
    """
    stamp = joint_stamp(block.stamp, hash((*wanted, step)))
    plan = _engine.plan_crop(block, held, wanted, step)
    if plan is None:
        return Block(0, 0, stamp)
    samples, cells, rim = plan
    part = replace(block, stamp=stamp, cell_count=len(rim), has_rim=True, held=(),
                   cell_arrays=[_part_of(array, cells, stamp) for array in block.cell_arrays])
    if block.lattice:
        _, first, end = samples
        part.lattice = replace(
            block.lattice, dimensions=np.subtract(end, first).tolist(),
            first=np.add(block.lattice.first, first).tolist(),
            ticks=[Array(ticks.data[a:b]) for ticks, a, b in zip(block.lattice.ticks, first, end)
                   if ticks.data is not None])
        part.point_count = int(np.prod(part.lattice.dimensions))
        part.points = block.points and _part_of(block.points, samples, stamp)
        part.point_arrays = [_part_of(array, samples, stamp) for array in block.point_arrays]
    ghosts = next((array for array in part.cell_arrays if array.role == Role.GHOSTS), None)
    if ghosts and ghosts.data is not None:
        ghosts.data = ghosts.data & ~np.uint8(RIM_CELL) | rim[:, None]
    else:
        part.cell_arrays.append(Array(rim, stamp, role=Role.GHOSTS))
    return part


def _put_first(given: Any, fields: Any) -> None:
    """Adds the arrays `given` to some field data, whose own replace any of the same name."""
    own = fields.NewInstance()
    own.PassData(fields)
    fields.Initialize()
    for each in given, own:
        fields.PassData(each)


class Surfaces:
    """Makes a polydata for each leaf of an input from the engine's results, for one output."""

    def __init__(self, data: Any, output: Any) -> None:
        self._host, self._data, self._output = host_of(data), data, output
        self._leaves = [leaf for leaf, _ in leaves(data)]
        self._made: dict[int, Any] = {0: output} if is_leaf(data) else {}

    def _surface(self, number: int) -> Any:
        if number not in self._made:
            self._made[number] = self._host.model.vtkPolyData()
        return self._made[number]

    def fill(self, number: int, fields: dict[str, Any]) -> None:
        """Gives one leaf's surface the fields of a Result."""
        result, leaf = Result(**fields), self._leaves[number]
        if result.on_cells:  # the last may be a crop's flags
            result.on_cells.pop(leaf.GetCellData().GetNumberOfArrays(), None)
        wrap(result, leaf, self._surface(number))

    def finish(self, results: list[tuple[dict[str, Any] | None, Table | None]],
               options: Options) -> None:
        """Adds the surface and the measures of each leaf, and completes the output."""
        if not is_leaf(self._data):
            place_leaves(self._data, self._output, map(self._surface, itertools.count()))
        measures: dict[int, list[Any]] = {}  # blocks that regions span have one table
        for number, (leaf, (fields, table)) in enumerate(zip(self._leaves, results)):
            if (given := leaf.GetFieldData()).GetNumberOfArrays() > 0:
                _put_first(given, self._surface(number).GetFieldData())
            if fields:
                self.fill(number, fields)
            if table and id(table) not in measures:
                measures[id(table)] = measure_arrays(self._host, table)
            for array in measures.get(id(table), ()):
                self._surface(number).GetFieldData().AddArray(array)
                if options["RegionsSpanBlocks"] or options.stitches_levels:
                    self._output.GetFieldData().AddArray(array)


class Session:
    """Holds an engine and a Describer, which together keep all that lasts between updates."""

    def __init__(self, host: Host) -> None:
        self.host = host
        self.engine = _engine.Engine([0, 1, 2], [False] * 3, host.version >= (9, 7))
        self.describer = Describer()

    def contour(self, data: Any, blocks: list[Block], options: Options, output: Any) -> None:
        """Contours `data`, which `blocks` describe, and puts the surfaces into `output`."""
        options.plain_memory = not self.host.has_buffers
        surfaces = Surfaces(data, output)
        surfaces.finish(self.engine.contour(blocks, options, surfaces.fill), options)

    def release(self) -> None:
        """Frees the index, and the copies that were made of the input's arrays."""
        self.describer = Describer()
        self.engine.clear()
