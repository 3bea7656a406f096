"""AMR datasets and hyper tree grids, and checks of a surface that is spread over blocks."""

from collections import Counter

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkCommonCore import vtkBitArray

from . import grids, sight, surfaces


def block(first, cells, step, field, ghosts=0, flags=True):
    """An image whose arrays "p" and "c" have `field(x, y, z)` at the points and in the cells.

    `first` counts in its own cells. An axis that has 0 cells is flat.
    """
    first, cells = np.array(first), np.array(cells)
    layers = np.where(cells > 0, ghosts, 0)
    first, cells = first - layers, cells + 2 * layers
    image = model.vtkUniformGrid()
    image.SetDimensions(*cells + 1)
    image.SetSpacing(*np.broadcast_to(step, 3))
    image.SetOrigin(*first * step)

    def places(counts, offset):
        return np.indices(counts[::-1]).reshape(3, -1)[::-1].T + offset

    centres = places(np.maximum(cells, 1), 0.5 * (cells > 0))
    grids.add(image.GetPointData(), "p", field(*((places(cells + 1, 0) + first) * step).T))
    grids.add(image.GetCellData(), "c", field(*((centres + first) * step).T))
    if ghosts and flags:
        is_ghost = ((centres < layers) | (centres > cells - layers)).any(axis=1)
        grids.add(image.GetCellData(), "vtkGhostType", is_ghost.astype(np.uint8))
    return image


def amr(levels, overlapping=True):
    """A dataset of `levels`, each of which is a list of images. Another rank's are None."""
    data = model.vtkOverlappingAMR() if overlapping else model.vtkNonOverlappingAMR()
    counts = [len(level) for level in levels]
    data.Initialize(counts) if data.IsA("vtkDataObjectTree") else data.Initialize(
        len(counts), counts)
    for level, images in enumerate(levels):
        for i, image in enumerate(images):
            if image is not None:
                data.SetDataSet(level, i, image)
    return data


def nested(field, ratios=(2, 2), flat=None, seed=0, **options):
    """Overlapping levels over a cube of side 8. The finer ones are boxes at random."""
    random = np.random.default_rng(seed)
    active = np.arange(3) != flat

    def halves(first, cells, step, grain):
        axis = random.choice(np.flatnonzero(active))
        cut = np.eye(3, dtype=int)[axis] * (cells[axis] // grain // 2 * grain)
        parts = [(first, np.where(cut > 0, cut, cells)), (first + cut, cells - cut)]
        return [block(*part, step, field, **options) for part in parts[not cut.any():]]

    levels = [halves(np.zeros(3, int), 8 * active, 1, 1)]
    first, cells, step = np.zeros(3, int), np.full(3, 8), 1
    for ratio in ratios:
        size = random.integers(np.maximum(cells // 3, 1), np.minimum(cells, 6) + 1)
        first = (first + random.integers(0, cells - size + 1)) * ratio
        cells, step = size * ratio, step / ratio
        levels.append(halves(first * active, cells * active, step, ratio))
    return amr(levels)


def tiled(field, ratio=2, flat=None, seed=0, gaps=0, **options):
    """Blocks of three levels, at random, that fill a cube of side 8 side by side.

    Returns the dataset and its volume, since `gaps` of the blocks are left out.
    """
    random = np.random.default_rng(seed)
    active = np.arange(3) != flat
    places = random.permutation(list(np.ndindex(*np.where(active, 2, 1))))[gaps:]
    levels = [[], [], []]
    for i, place in enumerate(places):
        level = i if i < 3 else random.integers(3)
        cells = 2 * ratio**level * active
        levels[level].append(block(place * cells, cells, 2 / ratio**level, field, **options))
    return amr(levels, overlapping=False), len(places) * 4**active.sum()


def trees(field, factor=2, flat=None, seed=0, depth=3, masked=0.0, roots=3, holds=lambda i: True):
    """A hyper tree grid over a cube of side 8, refined at random, with uneven roots.

    It has the cell arrays "c" and "Centre". Returns it, and the volume that is not masked.
    """
    grid, active = model.vtkHyperTreeGrid(), np.arange(3) != flat
    ticks = [8 * np.linspace(0, 1, roots + 1)**1.2 if on else np.zeros(1) for on in active]
    grid.SetDimensions(*map(len, ticks))
    grid.SetBranchFactor(factor)
    for put, axis in zip((grid.SetXCoordinates, grid.SetYCoordinates, grid.SetZCoordinates), ticks):
        put(grids.numpy_to_vtk(axis, deep=True))
    cursor, mask = model.vtkHyperTreeGridNonOrientedGeometryCursor(), vtkBitArray()
    centres, volumes = {}, []

    def grow(random):
        bounds = [0.0] * 6
        cursor.GetBounds(bounds)
        low, high = np.reshape(bounds, (3, 2)).T * active
        cell, is_masked = cursor.GetGlobalNodeIndex(), random.random() < masked
        centres[cell] = (low + high) / 2
        mask.InsertValue(cell, is_masked)
        if is_masked or cursor.GetLevel() == depth or random.random() > 1 / (factor - 0.5):
            volumes.append((high - low)[active].prod() * (not is_masked))
            return
        cursor.SubdivideLeaf()
        for child in range(cursor.GetNumberOfChildren()):
            cursor.ToChild(child)
            grow(random)
            cursor.ToParent()

    for index in filter(holds, range(grid.GetMaxNumberOfTrees())):
        grid.InitializeNonOrientedGeometryCursor(cursor, index, True)
        cursor.SetGlobalIndexStart(len(centres))
        grow(np.random.default_rng([seed, index]))
    xyz = np.array([centres[cell] for cell in range(len(centres))]).reshape(-1, 3)
    grid.GetCellData().SetScalars(grids.add(grid.GetCellData(), "c", field(*xyz.T)))
    grids.add(grid.GetCellData(), "Centre", xyz)
    if masked:
        grid.SetMask(mask)
    return grid, sum(volumes)


def plane(x, y, z):
    return 0.31 * x + 0.53 * y + 0.79 * z


def noise(seed):
    """A field that differs wherever it is asked for, even between blocks at one point."""
    random = np.random.default_rng(seed)
    return lambda x, y, z: random.random(len(x))


def welded(output, size=3):
    """The points of all blocks, with those that are exactly alike as one, and the primitives."""
    leaves = sight.leaves(output)
    starts = np.cumsum([0] + [leaf.GetNumberOfPoints() for leaf in leaves])
    xyz, ids = np.unique(np.concatenate([surfaces.points(leaf) for leaf in leaves]) + 0.0, axis=0,
                         return_inverse=True)
    return xyz, ids.ravel()[np.concatenate(
        [surfaces.primitives(leaf, size) + start for leaf, start in zip(leaves, starts)])]


def assert_no_cracks(output, bounds=None, size=3, once=True):
    """Each edge is run along once each way, or each point is entered and left once.

    Those on the faces of the box `bounds` are excused. Without `once`, equal numbers will do.
    """
    xyz, cells = welded(output, size)
    assert len(cells) > 0, "the surface is empty"
    if size == 3:
        runs = Counter(map(tuple, np.concatenate([cells[:, :2], cells[:, 1:],
                                                  cells[:, ::-2]]).tolist()))
        counts = {edge: (count, runs[edge[::-1]]) for edge, count in runs.items()}
    else:
        left, entered = (np.bincount(ends, minlength=len(xyz)) for ends in cells.T)
        counts = {(point,): pair for point, pair in enumerate(zip(left, entered))}
    faces = np.reshape(bounds or [np.inf] * 6, (3, 2))
    on_face = (abs(xyz[:, :, None] - faces) < 1e-6) & (faces[:, :1] != faces[:, 1:])
    faults = [(xyz[list(ends)], pair) for ends, pair in counts.items()
              if (pair != (1, 1) if once else pair[0] != pair[1])
              and not on_face[list(ends)].all(axis=0).any()]
    assert not faults, faults[:3]


def box_of(flat=None):
    return [end * (axis != flat) for axis in range(3) for end in (0, 8)]
