"""Arrays that note what is read of them, and the comparison of surfaces from NumPy."""

import itertools
from collections import Counter

import numpy as np


class Store:
    """The least that Index takes. `reads` counts how often each chunk has been touched."""

    def __init__(self, array, chunks):
        self.array, self.shape, self.dtype = array, array.shape, array.dtype
        self.chunks = (chunks,) * array.ndim if isinstance(chunks, int) else chunks
        self.asked = []
        self.fault = lambda touched, part: part

    def touched(self, slices):
        return list(itertools.product(*(range(each.start // size, (each.stop - 1) // size + 1)
                                        for each, size in zip(slices, self.chunks))))

    def __getitem__(self, slices):
        self.asked.append(slices)
        return self.fault(self.touched(slices), self.array[slices].copy())

    def take_reads(self):
        asked, self.asked = self.asked, []
        return Counter(chunk for slices in asked for chunk in self.touched(slices))


def waves(shape, seed=0, dtype=np.float32):
    """A smooth field from 0 to 100, with several regions, some of which meet the boundary."""
    random = np.random.default_rng(seed)
    places = np.indices(shape).reshape(len(shape), -1).T
    field = np.sin(places @ random.normal(0, 0.25, (len(shape), 5)) + random.random(5) * 6).sum(1)
    return (100 * (field - field.min()) / (np.ptp(field) or 1)).reshape(shape).astype(dtype)


def ball(shape, centre, dtype=np.float32):
    """The distance from a point."""
    return np.sqrt(sum((x - c) ** 2 for x, c in zip(np.indices(shape), centre))).astype(dtype)


def primitives(surface):
    return max(surface.triangles, surface.lines, surface.vertices[:, None], key=len)


def table(surface):
    """A row for each primitive, with all that it and its points have, in a fixed order."""
    ids = primitives(surface)
    if len(surface.triangles):  # which corner comes first depends on the array's order in memory
        first = (surface.points[ids] @ [1, np.e, np.pi]).argmin(1)
        ids = np.take_along_axis(ids, (first[:, None] + np.arange(3)) % 3, 1)
    on_points = [surface.points, surface.values, surface.region_ids, *surface.point_data.values(),
                 surface.normals, surface.gradients]
    columns = [array[ids] for array in on_points if array is not None] + [
        array for array in (surface.caps, *surface.cell_data.values()) if array is not None]
    rows = np.hstack([np.ma.filled(column.astype(float), -999).reshape(len(ids), -1)
                      for column in columns]) if len(ids) else np.zeros((0, 1))
    return rows, ids.shape[1] * surface.points.shape[1]


def assert_add_up(pieces, whole):
    """The pieces have the whole's primitives, with the same values at the same corners."""
    def ordered(rows, width):
        return rows[np.lexsort((*np.round(rows, 3).T, *rows.T[:width]))]

    wanted, width = table(whole)
    found = [table(piece)[0] for piece in pieces if len(piece.points)]
    found = np.vstack(found) if found else np.zeros((0, 1))
    assert found.shape == wanted.shape
    found, wanted = ordered(found, width), ordered(wanted, width)
    np.testing.assert_array_equal(found[:, :width], wanted[:, :width])
    np.testing.assert_allclose(found, wanted, rtol=1e-5, atol=1e-5)


def assert_same_measures(found, wanted):
    assert (found is None) == (wanted is None)
    for ours, theirs in zip(found or (), wanted or ()):
        np.testing.assert_allclose(ours, theirs, rtol=1e-7, atol=1e-7)


def assert_same(found, wanted):
    """As `assert_add_up`, and the points are shared alike, and the arrays have the same types."""
    assert_add_up([found], wanted)
    for name, theirs in vars(wanted).items():
        if isinstance(theirs, np.ndarray) or theirs is None:
            ours = getattr(found, name)
            assert ours is theirs or (ours.shape, ours.dtype) == (theirs.shape, theirs.dtype), name
    assert_same_measures(found.measures, wanted.measures)


def read_ply(path):
    """Returns the rows of a binary PLY's points, and its triangles."""
    header, _, body = path.read_bytes().partition(b"end_header\n")
    lines = [line.split() for line in header.decode().splitlines()]
    points, faces = (int(line[2]) for line in lines if line[0] == "element")
    row = np.dtype([(line[2], {"float": "<f4", "double": "<f8"}[line[1]])
                    for line in lines if line[0] == "property" and line[1] != "list"])
    triangles = np.frombuffer(body, [("size", "u1"), ("ids", "<i4", 3)], -1, points * row.itemsize)
    assert len(triangles) == faces and (triangles["size"] == 3).all()
    return np.frombuffer(body, row, points), triangles["ids"]
