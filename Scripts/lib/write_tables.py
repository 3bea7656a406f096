"""Writes Core's case and splitting tables, from what VTK's cells do when they are contoured.

After `. build/vtk/env.sh`, run it from the top of the checkout. With VTK 9.7 or later, it writes
only the wedge cases that changed in that version.
"""

import argparse
import itertools
import textwrap
from pathlib import Path
from typing import Any, Iterator

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkVersion

Edge = tuple[int, int]  # its inside end, and its outside end
Primitive = tuple[Edge, ...]

# Core's shapes in order, with VTK's names and the corners of ReferenceCorner as octal digits.
SHAPES = {"Line": ("Line", "01"), "Triangle": ("Triangle", "012"), "Quad": ("Quad", "0132"),
          "Pixel": ("Pixel", "0123"), "Tetrahedron": ("Tetra", "0124"),
          "Pyramid": ("Pyramid", "01324"), "Wedge": ("Wedge", "012456"),
          "Hexahedron": ("Hexahedron", "01324576"), "Voxel": ("Voxel", "01234567")}

# The cells that have a fixed number of nodes: VTK's name, the linear shape, and that number.
CURVED = [
    ("QuadraticEdge", "Line", 3), ("CubicLine", "Line", 4), ("QuadraticTriangle", "Triangle", 6),
    ("BiQuadraticTriangle", "Triangle", 7), ("LagrangeTriangle", "Triangle", 7),
    ("QuadraticLinearQuad", "Quad", 6), ("QuadraticQuad", "Quad", 8),
    ("BiQuadraticQuad", "Quad", 9), ("QuadraticTetra", "Tetrahedron", 10),
    ("LagrangeTetra", "Tetrahedron", 15), ("QuadraticPyramid", "Pyramid", 13),
    ("TriQuadraticPyramid", "Pyramid", 19), ("QuadraticLinearWedge", "Wedge", 12),
    ("QuadraticWedge", "Wedge", 15), ("BiQuadraticQuadraticWedge", "Wedge", 18),
    ("LagrangeWedge", "Wedge", 21), ("QuadraticHexahedron", "Hexahedron", 20),
    ("BiQuadraticQuadraticHexahedron", "Hexahedron", 24),
    ("TriQuadraticHexahedron", "Hexahedron", 27)]

# A quadratic tetrahedron is split along whichever of these has the most alike values.
DIAGONALS = [(6, 8), (4, 9), (5, 7)]


def corners_of(shape: str) -> Any:
    return np.array([[int(digit) >> axis & 1 for axis in range(3)] for digit in SHAPES[shape][1]],
                    float)


def make_cell(name: str, xyz: Any) -> Any:
    cell = getattr(model, "vtk" + name)()
    cell.GetPoints().SetNumberOfPoints(len(xyz))
    cell.GetPointIds().SetNumberOfIds(len(xyz))
    for node, position in enumerate(xyz):
        cell.GetPoints().SetPoint(node, position)
        cell.GetPointIds().SetId(node, node)
    if name.startswith("Lagrange"):
        if name.endswith("Wedge"):
            cell.SetUniformOrderFromNumPoints(len(xyz))
        cell.Initialize()
    return cell


def contour(cell: Any, xyz: Any, values: Any) -> list[Primitive]:
    """At 0. `xyz` and `values` are the nodes', and then those of any points that VTK may add."""
    points, locator = vtkPoints(), model.vtkMergePoints()
    points.SetDataTypeToDouble()
    locator.InitPointInsertion(points, [-2, 3] * 3, 64)
    made = [model.vtkCellArray() for _ in range(3)]
    own = numpy_to_vtk(np.array(values[:cell.GetNumberOfPoints()], float), deep=True)
    cell.Contour(0, own, locator, *made, model.vtkPointData(), model.vtkPointData(),
                 model.vtkCellData(), 0, model.vtkCellData())
    edges = [(a, b) for a, b in itertools.permutations(range(len(xyz)), 2)
             if values[a] > 0 > values[b]]
    crossings = np.array([xyz[a] + (xyz[b] - xyz[a]) * values[a] / (values[a] - values[b])
                          for a, b in edges])
    size = cell.GetCellDimension()
    found = [edges[np.linalg.norm(crossings - points.GetPoint(point), axis=1).argmin()]
             for point in vtk_to_numpy(made[size - 1].GetConnectivityArray())]
    return [tuple(found[i:i + size]) for i in range(0, len(found), size)]


def facing_outside(primitives: list[Primitive], xyz: Any) -> list[Primitive]:
    facing = 0.0
    for triangle in (primitive for primitive in primitives if len(primitive) == 3):
        a, b, c = (xyz[list(edge)].mean(axis=0) for edge in triangle)
        facing += np.cross(b - a, c - a) @ sum(xyz[edge[1]] - xyz[edge[0]] for edge in triangle)
    return [(p[0], p[2], p[1]) for p in primitives] if facing < 0 else primitives


def cases_of(shape: str) -> list[list[Primitive]]:
    """For each set of inside corners."""
    xyz = corners_of(shape)
    cell = make_cell(SHAPES[shape][0], xyz)
    return [facing_outside(contour(
        cell, xyz, [0.3 if inside >> c & 1 else -0.7 for c in range(len(xyz))]), xyz)
        for inside in range(2 ** len(xyz))]


def embeddings(edges: set[Edge], size: int, graph: dict[int, set[int]],
               chosen: tuple[int, ...] = ()) -> Iterator[tuple[int, ...]]:
    """Each way to lay a shape that has those edges along the graph's."""
    if len(chosen) == size:
        yield chosen
        return
    for node in sorted(graph.keys() - set(chosen)):
        if all(old in graph[node] for c, old in enumerate(chosen) if (c, len(chosen)) in edges):
            yield from embeddings(edges, size, graph, (*chosen, node))


def is_left_handed(shape: str, xyz: Any) -> bool:
    reference = corners_of(shape)
    axes = 3 if reference[:, 2].any() else 2  # a flat piece is if it winds clockwise
    return bool(np.linalg.det(((reference - reference.mean(axis=0)).T @ xyz)[:axes, :axes]) < -1e-9)


class CurvedCell:
    """Finds the linear pieces whose cases give what VTK gives, on each of some random fields."""

    def __init__(self, name: str, shape: str, size: int) -> None:
        self.shape, self.size = shape, size
        self.cell = make_cell(name, np.zeros((size, 3)))
        self.xyz = np.reshape(self.cell.GetParametricCoords(), (-1, 3))[:size].copy()
        self.cell = make_cell(name, self.xyz)
        # VTK adds a point at the middle of each quadrilateral, and of a hexahedron, that has none.
        corners = self.xyz[:len(SHAPES[shape][1])]
        middles = [corners.mean(axis=0)] if shape in ("Quad", "Hexahedron") else []
        for face in itertools.combinations(corners, 4):
            if shape != "Quad" and any(np.allclose(face[0] + face[i], np.sum(face, axis=0) / 2)
                                       for i in (1, 2, 3)):
                middles.append(np.mean(face, axis=0))
        self.weights = list(np.eye(size))
        for middle in middles if "Linear" not in name else []:
            if np.linalg.norm(self.xyz - middle, axis=1).min() > 1e-6:
                weights = [0.0] * size
                self.cell.InterpolateFunctions(middle, weights)
                self.weights.append(np.round(weights, 12))
                self.xyz = np.vstack([self.xyz, middle])

    def pieces(self, cases: dict[str, list[list[Primitive]]], alike: Edge | None) -> list[str]:
        random, trials = np.random.default_rng(1), []
        graph: dict[int, set[int]] = {node: set() for node in range(len(self.xyz))}
        for _ in range(300):
            values = random.choice([-1, 1], self.size) * random.uniform(0.2, 1, self.size)
            if alike:
                values[list(alike)] = random.choice([-1, 1], 2) * [1e-6, 2e-6]
            values = np.array(self.weights) @ values
            primitives = contour(self.cell, self.xyz, values)
            trials.append((values > 0, set(frozenset(one) for one in primitives)))
            for a, b in itertools.chain(*primitives):
                graph[a].add(b)
                graph[b].add(a)

        found: dict[frozenset[int], str] = {}
        for shape in (s for s in SHAPES if s not in ("Pixel", "Voxel")):
            edges = {edge for case in cases[shape] for primitive in case for edge in primitive}
            for nodes in embeddings(edges, len(SHAPES[shape][1]), graph):
                if frozenset(nodes) not in found and all(
                        frozenset((nodes[a], nodes[b]) for a, b in primitive) in given
                        for inside, given in trials for primitive in
                        cases[shape][sum(int(inside[n]) << c for c, n in enumerate(nodes))]):
                    turned = str(is_left_handed(shape, self.xyz[list(nodes)])).lower()
                    found[frozenset(nodes)] = f"{{Shape::{shape},{turned},{braced(nodes)}}}"
        return list(found.values())


def braced(items: Any, separator: str = ",") -> str:
    return "{" + separator.join(map(str, items)) + "}"


def wrapped(text: str) -> str:
    return textwrap.fill(text, 100, subsequent_indent="  ", break_long_words=False) + "\n"


def case_tables(cases: dict[str, list[list[Primitive]]]) -> str:
    return "".join(f"// {shape}\n" + wrapped(braced(
        ('"' + "".join(f"{a}{b}" for a, b in itertools.chain(*case)) + '"' for case in table),
        ", ") + ",") for shape, table in cases.items())


def splitting_tables(cases: dict[str, list[list[Primitive]]]) -> str:
    text = ""
    for name, shape, size in CURVED:
        cell = CurvedCell(name, shape, size)
        extras = (braced((braced((node, weight)) for node, weight in enumerate(weights) if weight),
                         ", ") for weights in cell.weights[size:])
        ways = [cell.pieces(cases, alike) for alike in DIAGONALS] if size == 10 else [
            cell.pieces(cases, None)]
        text += f"// vtk{name}\n" + wrapped(braced(
            [cell.cell.GetCellType(), size, f"Shape::{shape}", braced(extras, ", "),
             braced((braced(pieces, ", ") for pieces in ways), ", ")], ", ") + ",")
    return text


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    cases = {shape: cases_of(shape) for shape in SHAPES}
    files = {"Surface/Tables/NewWedgeCases.inc": case_tables({"Wedge": cases["Wedge"]})}
    if (vtkVersion.GetVTKMajorVersion(), vtkVersion.GetVTKMinorVersion()) < (9, 7):
        files = {"Surface/Tables/Cases.inc": case_tables(cases),
                 "Grid/Cells/Subdivisions.inc": splitting_tables(cases)}
    for path, text in files.items():
        Path("Filters/Core", path).write_text(
            f"// Written by Scripts/lib/write_tables.py, with VTK {vtkVersion.GetVTKVersion()}.\n"
            + text)


if __name__ == "__main__":
    main()
