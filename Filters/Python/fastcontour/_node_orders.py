"""Brings the nodes of meshio's higher-order cells into VTK's order.

meshio leaves most of these cells in the order of the file that they came from, and does not say
which that was. So each known order is tried, and the one that fits the geometry best is taken.

An order is a list of places: for each node, its steps along the axes of the reference cell.
"""

import itertools
from typing import Sequence

import numpy as np

from . import _engine
from ._model import Numbers

Order = list[tuple[int, ...]]

LAGRANGE_TYPES = {"line": 68, "triangle": 69, "quad": 70, "tetra": 71, "hexahedron": 72,
                  "wedge": 73}

CELLS_TRIED = 1000  # the most cells on which the orders are compared

# A corner's digits are its x, y and z. An edge or a face lists its corners, in Gmsh's order.
CORNERS = {"line": "000 100", "triangle": "000 100 010", "quad": "000 100 110 010",
           "tetra": "000 100 010 001", "hexahedron": "000 100 110 010 001 101 111 011",
           "wedge": "000 100 010 001 101 011"}
GMSH_PARTS = {
    "line": "01", "triangle": "01 12 20", "quad": "01 12 23 30",
    "tetra": "01 12 20 30 32 31 021 013 032 312",
    "hexahedron": "01 03 04 12 15 23 26 37 45 47 56 67 0321 0154 0473 1265 2376 4567",
    "wedge": "01 02 03 12 14 25 34 35 45 021 345 0143 0352 1254"}
# The edges, faces and bodies that have a node at their centres, in Exodus's order.
EXODUS_PARTS = {
    "hexahedron": "01 12 23 30 04 15 26 37 45 56 67 74 01234567 0123 4567 0374 1265 0154 2376",
    "wedge": "01 12 20 03 14 25 34 45 53 0143 1254 0352"}


def _corners(shape: str, names: str = "") -> Numbers:
    """Returns the reference cell's corners: those whose numbers are the digits `names`, or all."""
    corners = np.array([list(map(int, corner)) for corner in CORNERS[shape].split()])
    return corners[list(map(int, names))] if names else corners


def _as_order(places: Sequence[Numbers | list[int]] | Numbers) -> Order:
    return [tuple(place) for place in np.asarray(places).tolist()]


def _gmsh_order(shape: str, degree: int) -> Order:
    """Returns Gmsh's order: corners, edges, faces and the inside, each as a smaller cell."""
    if degree <= 0:
        return [(0, 0, 0)] * (degree == 0)
    places = list(degree * _corners(shape))
    for part in GMSH_PARTS[shape].split():
        first, second, *_, last = *_corners(shape, part), _corners(shape, part)[-1]
        if len(part) == 2:
            places += [degree * first + i * (second - first) for i in range(1, degree)]
        else:
            face = (_gmsh_order("triangle", degree - 3) if len(part) == 3 else
                    _gmsh_order("quad", degree - 2))
            places += [degree * first + (u + 1) * (second - first) + (v + 1) * (last - first)
                       for u, v, _ in face]
    if shape == "wedge":
        inside: Order = [(x, y, z) for (x, y, _), (z, _, _) in itertools.product(
            _gmsh_order("triangle", degree - 3), _gmsh_order("line", degree - 2))]
    else:
        shrink = {"triangle": 3, "tetra": 4}.get(shape, 2)
        inside = [] if shape == "line" else _gmsh_order(shape, degree - shrink)
    return _as_order(places + [_corners(shape).max(axis=0) + place for place in inside])


def _exodus_order(shape: str) -> Order:
    """Returns Exodus's order for a complete quadratic hexahedron or wedge."""
    return _as_order([*2 * _corners(shape), *(2 * _corners(shape, part).sum(axis=0) // len(part)
                                              for part in EXODUS_PARTS[shape].split())])


def _vtk_8_order(order: Order) -> Order:
    """Returns VTK 8's order for a hexahedron, which swaps the last two edges along z of VTK 9's."""
    right, back, top = np.max(order, axis=0).tolist()
    return [(right - x if y == back and x in (0, right) and 0 < z < top else x, y, z)
            for x, y, z in order]


def _misfit(shape: str, order: Order, nodes: Numbers) -> float:
    """Returns how far the nodes of some cells lie from where `order` has them in straight cells."""
    x, y, z = (np.array(order) / np.maximum(np.max(order, axis=0), 1)).T
    if shape in ("triangle", "tetra", "wedge"):
        weights = [1 - x - y - z, x, y, z] if shape == "tetra" else [1 - x - y, x, y]
    else:
        weights = [1 - x, x] if shape == "line" else [
            (1 - x) * (1 - y), x * (1 - y), x * y, (1 - x) * y]
    if shape in ("wedge", "hexahedron"):
        weights = [weight * layer for layer in (1 - z, z) for weight in weights]
    return float(np.nansum((np.transpose(weights) @ nodes[:, :len(weights)] - nodes) ** 2))


def _some_cells(ids: Numbers, points: Numbers) -> Numbers:
    """Returns the positions of the nodes of up to CELLS_TRIED cells, taken at even steps.

    Cells with ids that are out of range are skipped, and left for the engine to report.
    """
    some = ids[::-(-len(ids) // CELLS_TRIED)].astype(np.int64)
    return np.asarray(points[some[((some >= 0) & (some < len(points))).all(axis=1)]], float)


def in_vtk_order(shape: str, ids: Numbers, points: Numbers,
                 degrees: Sequence[float] | None = None) -> Numbers:
    """Returns the rows of point ids in VTK's order. Rows of no known size stay as they are."""
    count = ids.shape[1]
    # These lack the last nodes of the complete quadratic cell.
    complete = {"hexahedron20": 27, "wedge15": 18, "quad8": 9}.get(f"{shape}{count}", count)
    wanted = _as_order(_engine.places_of_nodes(LAGRANGE_TYPES[shape], complete, degrees))[:count]
    if not wanted:
        return ids
    degree = max(wanted[1])
    others = [_gmsh_order(shape, degree)]
    others += [_exodus_order(shape)] if shape in EXODUS_PARTS else []
    others += [_vtk_8_order(wanted)] if shape == "hexahedron" else []
    orders = [wanted] + [order[:count] for order in others if set(order[:count]) == set(wanted)]
    nodes = _some_cells(ids, points)
    found = min(orders, key=lambda order: _misfit(shape, order, nodes))
    column = {place: node for node, place in enumerate(found)}
    return ids if found == wanted else ids[:, [column[place] for place in wanted]]


def split_pyramids(ids: Numbers, points: Numbers) -> tuple[Numbers, Numbers]:
    """Splits each pyramid of 14 nodes, which VTK lacks, into six pyramids and four tetrahedra.

    Returns the point ids of all the linear pyramids, and those of all the tetrahedra.
    """
    vtk_edges = "01 12 23 30 04 14 24 34".split()
    gmsh_edges = "01 30 04 12 14 23 24 34".split()
    nodes = _some_cells(ids, points)

    def misfit(edges: list[str]) -> float:
        ends = [list(map(int, edge)) for edge in edges]
        return float(np.nansum((nodes[:, ends].mean(axis=2) - nodes[:, 5:13]) ** 2))

    edges = min(vtk_edges, gmsh_edges, key=misfit)
    ids = ids[:, [*range(5), *(5 + edges.index(edge) for edge in vtk_edges), 13]]
    pyramids = [[0, 5, 13, 8, 9], [5, 1, 6, 13, 10], [13, 6, 2, 7, 11], [8, 13, 7, 3, 12],
                [9, 10, 11, 12, 4], [9, 12, 11, 10, 13]]
    tetrahedra = [[5, 9, 10, 13], [6, 10, 11, 13], [7, 11, 12, 13], [8, 12, 9, 13]]
    return ids[:, pyramids].reshape(-1, 5), ids[:, tetrahedra].reshape(-1, 4)
