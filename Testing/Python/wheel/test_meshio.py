"""Whatever `meshio.read` returns, from files that VTK and Gmsh wrote."""

import re

import gmsh
import meshio
import numpy as np
import pytest
from fastcontour import Index
from vtkmodules import vtkIOExodus, vtkIOLegacy, vtkIOXML
from vtkmodules.vtkCommonDataModel import VTK_TRIQUADRATIC_HEXAHEDRON
from vtkmodules.vtkIOIOSS import vtkIOSSWriter

from support import cells, grids, surfaces
from support.filters import configured, contour, span_space


def area(surface):
    a, b, c = surface.points[surface.triangles].transpose(1, 0, 2)
    return np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2


def through_file(grid, path):
    if path.suffix == ".exo" and grid.GetCellType(0) == VTK_TRIQUADRATIC_HEXAHEDRON:
        configured(vtkIOSSWriter, InputDataObject=grid, FileName=str(path)).Write()
        return meshio.read(path)
    writer = {".vtu": vtkIOXML.vtkXMLUnstructuredGridWriter,
              ".vtk": vtkIOLegacy.vtkUnstructuredGridWriter,
              ".exo": vtkIOExodus.vtkExodusIIWriter}[path.suffix]
    settings = {"DataMode": 0} if path.suffix == ".vtu" else {}
    configured(writer, InputData=grid, FileName=str(path), **settings).Write()
    if path.suffix == ".vtu":  # meshio reads only older versions, which differ in nothing else
        path.write_text(re.sub(r'(<VTKFile.*) version="2..', r'\1 version="1.0', path.read_text()))
    return meshio.read(path)


def in_vtk_8_order(mesh):
    """As the files of VTK 8 have them, and meshio's own."""
    for block in mesh.cells:
        inner = round(block.data.shape[1] ** (1 / 3)) - 2
        last = np.arange(8 + 10 * inner, 8 + 12 * inner)
        block.data[:, last] = block.data[:, np.roll(last, inner)]
    return mesh


@pytest.mark.parametrize("name, size, suffix", [
    *((name, size, suffix) for suffix in (".vtu", ".vtk") for name, size in (
        ("LagrangeHexahedron", 27), ("LagrangeHexahedron", 64), ("LagrangeTetra", 20),
        ("LagrangeWedge", 40), ("BiQuadraticQuadraticWedge", 0), ("TriQuadraticHexahedron", 0))),
    ("QuadraticHexahedron", 0, ".exo"), ("TriQuadraticHexahedron", 0, ".exo"),
    ("QuadraticTetra", 0, ".exo")])
def test_the_cells_of_vtks_writers(tmp_path, messages, name, size, suffix):
    grid = cells.apart(name, size)
    mesh = through_file(grid, tmp_path / f"mesh{suffix}")
    messages.take()  # of the writers
    expected = surfaces.area(contour(span_space, grid, 0.5))
    tolerance = 2e-3 if "Wedge" in name else 1e-5  # VTK 9.7 has other diagonals
    assert area(Index.from_meshio(mesh, "s").contour(0.5)) == pytest.approx(expected, tolerance)
    if name == "LagrangeHexahedron":
        other = Index.from_meshio(in_vtk_8_order(mesh), "s")
        assert area(other.contour(0.5)) == pytest.approx(expected, 1e-5)


def from_gmsh(path, shape, order):
    """A unit cube, or a unit square."""
    gmsh.initialize(interruptible=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        gmsh.option.setNumber("Mesh.MeshSizeMin", 0.6)
        square = gmsh.model.occ.addRectangle(0, 0, 0, 1, 1)
        if shape not in ("triangle", "quad"):
            layers = [2] if shape in ("wedge", "hexahedron") else []
            gmsh.model.occ.extrude([(2, square)], 0, 0, 1, layers, recombine=bool(layers))
        gmsh.model.occ.synchronize()
        if shape in ("quad", "hexahedron", "pyramid"):
            gmsh.model.mesh.setTransfiniteAutomatic([(2, square)])
        gmsh.model.mesh.generate(3)
        gmsh.model.mesh.setOrder(order)
        gmsh.write(str(path))
    finally:
        gmsh.finalize()
    return meshio.read(path, "gmsh")


@pytest.mark.parametrize("shape, order", [("pyramid", 2), *(
    (shape, order) for shape in ("triangle", "quad", "tetra", "wedge", "hexahedron")
    for order in (2, 3, 4, 6))])
def test_the_cells_of_gmsh(tmp_path, shape, order):
    mesh = from_gmsh(tmp_path / "mesh.msh", shape, order)
    assert any(block.type.startswith(shape) for block in mesh.cells)
    # The cube's own cells, without those of its faces and edges. A plane cuts them exactly.
    whole = max(block.dim for block in mesh.cells)
    blocks = [block for block in mesh.cells if block.dim == whole]
    field = mesh.points @ [1, 0.2, 0.1]
    surface = Index.from_mesh(mesh.points, blocks, field[:, None]).contour(0.613)
    if whole == 3:
        assert area(surface) == pytest.approx(np.sqrt(1.05))
    else:
        assert np.linalg.norm(np.diff(surface.points[surface.lines], axis=1), axis=2).sum() == (
            pytest.approx(np.sqrt(1.04)))
    everything = Index.from_meshio(mesh, field).contour(0.613)
    assert len(everything.vertices) > 0 and len(everything.cell_data["gmsh:geometrical"]) == sum(
        map(len, (everything.vertices, everything.lines, everything.triangles)))


def test_arrays_by_block(tmp_path):
    grid = grids.mixed(grids.ball(6))
    grids.add(grid.GetCellData(), "c", np.random.default_rng(1).random(grid.GetNumberOfCells()))
    grid = grids.through(configured(grids.vtkAppendFilter), grid)
    mesh = through_file(grid, tmp_path / "mesh.vtk")
    assert len(mesh.cell_data["c"]) == len(mesh.cells) > 3
    joined = np.concatenate(mesh.cell_data["c"]).ravel()
    by_hand = Index.from_mesh(mesh.points, mesh.cells, joined, cell_data={"c": joined})
    ours, expected = Index.from_meshio(mesh, "c").contour(0.5), by_hand.contour(0.5)
    assert area(ours) == area(expected) > 0
    np.testing.assert_array_equal(ours.cell_data["c"].ravel(), expected.cell_data["c"])
    with pytest.raises(ValueError, match="no array 'absent'"):
        Index.from_meshio(mesh, "absent")
