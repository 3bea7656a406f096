"""Writes surfaces to mesh files, through other people's libraries."""

import os
import tempfile
from pathlib import Path
from typing import Any, Mapping

import numpy as np

from .._model import Numbers
from .._surface import Surface
from .errors import CommandError, in_one_line, library

SUFFIXES = ".stl", ".ply", ".obj", ".glb", ".gltf", ".vtp"

# The surface of each label; an isosurface has the key None.
Surfaces = Mapping[Any, Surface]


def check_output(path: Path) -> None:
    """Refuses, before the long work, a file that could not be written."""
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise CommandError(f"cannot tell the format of '{path}': end its name in one of "
                           f"{', '.join(SUFFIXES)}")
    library("vtkmodules.vtkIOXML" if suffix == ".vtp" else "trimesh", f"writing {suffix}")
    if not path.parent.is_dir():
        raise CommandError(f"cannot write '{path}': there is no folder '{path.parent}'")


def _joined(surfaces: Surfaces) -> tuple[Numbers, Numbers, Numbers, Numbers | None]:
    """Returns the points, normals and triangles of them all, and any label of each triangle."""
    parts: list[Any] = list(surfaces.values())
    firsts = np.cumsum([0, *(len(part.points) for part in parts)])
    return (np.concatenate([part.points for part in parts]),
            np.concatenate([part.normals for part in parts]),
            np.concatenate([part.triangles + first for part, first in zip(parts, firsts)]),
            None if None in surfaces else np.concatenate(
                [part.cell_data["Label"] for part in parts]))


def _write_vtp(surfaces: Surfaces, path: Path) -> None:
    from vtkmodules import vtkCommonCore, vtkCommonDataModel, vtkIOXML
    support = library("vtkmodules.util.numpy_support", "writing .vtp")

    def named(name: str, numbers: Numbers) -> Any:
        array = support.numpy_to_vtk(numbers, deep=True)
        array.SetName(name)
        return array

    points, normals, triangles, labels = _joined(surfaces)
    data = vtkCommonDataModel.vtkPolyData()
    data.SetPoints(vtkCommonCore.vtkPoints())
    data.GetPoints().SetData(named("Points", points))
    data.SetPolys(vtkCommonDataModel.vtkCellArray())
    data.GetPolys().SetData(3, support.numpy_to_vtkIdTypeArray(triangles.ravel(), deep=True))
    data.GetPointData().SetNormals(named("Normals", normals))
    if labels is not None:
        data.GetCellData().SetScalars(named("Label", labels + np.uint8(0)))  # booleans as bytes
    writer = vtkIOXML.vtkXMLPolyDataWriter()
    writer.AddObserver("ErrorEvent", lambda *_: None)  # so that it prints nothing
    writer.SetInputData(data)
    writer.SetFileName(str(path))
    if not writer.Write() or writer.GetErrorCode():
        raise OSError(vtkIOXML.vtkXMLWriter.__name__ + " failed: the disk may be full")


def _write_with_trimesh(surfaces: Surfaces, path: Path) -> None:
    trimesh, suffix = library("trimesh", "writing a mesh"), path.suffix.lower()
    if suffix in (".stl", ".ply"):
        points, normals, triangles, labels = _joined(surfaces)
        mesh = trimesh.Trimesh(points, triangles, vertex_normals=normals, process=False)
        if labels is not None:  # PLY has no integers of 64 bits
            fits = np.array_equal(labels.astype(np.int32), labels)
            mesh.face_attributes["label"] = labels.astype(np.int32 if fits else float)
        path.write_bytes(mesh.export(file_type=suffix[1:]))
        return
    scene = trimesh.Scene({
        "surface" if label is None else f"label_{label}": trimesh.Trimesh(
            part.points, part.triangles, vertex_normals=part.normals, process=False)
        for label, part in surfaces.items()})
    if suffix == ".obj":
        path.write_text(trimesh.exchange.obj.export_obj(scene, include_normals=True, digits=10))
    elif suffix == ".glb":
        path.write_bytes(trimesh.exchange.gltf.export_glb(scene, include_normals=True))
    else:
        path.write_bytes(trimesh.exchange.gltf.export_gltf(
            scene, include_normals=True, embed_buffers=True)["model.gltf"])


def write(surfaces: Surfaces, path: Path) -> None:
    """Writes some surfaces to one file, which appears under its name only when it is whole."""
    try:
        with tempfile.TemporaryDirectory(prefix=".fastcontour-", dir=path.parent) as folder:
            partial = Path(folder, path.name)
            writer = _write_vtp if path.suffix.lower() == ".vtp" else _write_with_trimesh
            writer(surfaces, partial)
            os.replace(partial, path)
    except OSError as error:
        cause = error.strerror or in_one_line(error)
        raise CommandError(f"cannot write '{path}': {cause}") from None
