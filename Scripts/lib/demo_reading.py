"""Opens a file in ParaView, or says in one line why it cannot."""

import contextlib
import os
import re
import tempfile
from pathlib import Path
from typing import Any, Iterator

from paraview import simple

from demo_arguments import fail
from demo_slices import folder_reader, reader_of


@contextlib.contextmanager
def captured(lines: list[str]) -> Iterator[None]:
    """Readers complain in many ways, but all on the standard streams."""
    with tempfile.TemporaryFile() as log:
        saved = {stream: os.dup(stream) for stream in (1, 2)}
        for stream in saved:
            os.dup2(log.fileno(), stream)
        try:
            yield
        finally:
            for stream, copy in saved.items():
                os.dup2(copy, stream)
                os.close(copy)
            log.seek(0)
            lines += log.read().decode(errors="replace").splitlines()


def open_scan(reader: Any) -> Any:
    reader.Update()
    scalars = reader.GetOutput().GetPointData().GetScalars()
    if scalars and not scalars.GetName():
        scalars.SetName("Scalars")
    source = simple.PVTrivialProducer()
    source.GetClientSideObject().SetOutput(reader.GetOutput())
    source.WholeExtent = reader.GetOutput().GetExtent()
    return source


def plot3d_files(path: Path, solution: Path | None) -> tuple[Path, Path] | None:
    """The grid and the solution, if `path` is one of them: wing.xyz and wing.q, or the like."""
    if solution:
        return path, solution
    for grid_end, solution_end in ((".xyz", ".q"), (".x", ".q"), (".g", ".q"),
                                   ("xyz.bin", "q.bin")):
        for end in (grid_end, solution_end):
            stem = path.name.removesuffix(end)
            pair = path.parent / (stem + grid_end), path.parent / (stem + solution_end)
            if stem != path.name and all(file.is_file() for file in pair):
                return pair
    if path.name.endswith((".xyz", ".x", ".q", "xyz.bin", "q.bin")):
        fail(f"'{path}' seems to be half of a PLOT3D dataset: give the grid as FILE, and its "
             "values with --solution")
    return None


def open_source(path: Path, solution: Path | None) -> Any:
    if reader := folder_reader(path) if path.is_dir() else reader_of(path):
        return open_scan(reader)
    if pair := plot3d_files(path, solution):
        return simple.PLOT3DReader(FileName=str(pair[0]), QFileName=str(pair[1]),
                                   AutoDetectFormat=1)
    return simple.OpenDataFile(str(path))


def open_file(path: Path, solution: Path | None) -> Any:
    log: list[str] = []
    source = None
    try:
        with captured(log), contextlib.suppress(RuntimeError):
            source = open_source(path, solution)
            if source:
                source.UpdatePipeline()
    except OSError as error:
        fail(f"'{error.filename}' cannot be read: {error.strerror}")
    if not source and path.is_dir():
        fail(f"the folder '{path}' holds no slices (DICOM, TIFF, PNG, JPEG, BMP or PNM)")
    if not source:
        fail(f"ParaView has no reader that takes '{path}': its format is unknown, or its header "
             "is damaged")
    for line in log:
        if re.search(r"ERR\||[Ee]rror|not read completely|failed|[Uu]nexpected", line):
            cause = re.sub(r"\x1b\[[0-9;]*m|.*\(0x[0-9a-f]+\): |.*(ERR|WARN)\| ", "", line).strip()
            fail(f"'{path}' is truncated or damaged: {cause}")
    return source


def choose_array(source: Any, name: str | None, component: int) -> tuple[str, Any]:
    """Returns "POINTS" or "CELLS", and the array."""
    on_points = {array.GetName(): array for array in source.PointData}
    on_cells = {array.GetName(): array for array in source.CellData}
    side = "CELLS" if name not in on_points and (name in on_cells or not on_points) else "POINTS"
    arrays = on_cells if side == "CELLS" else on_points
    if not arrays:
        fail("the file has no point scalars, and no cell array either")
    if name is None:
        active = source.GetPointDataInformation().GetFieldData().GetAttributeInformation(0)
        scalars = [key for key, array in arrays.items() if array.GetNumberOfComponents() == 1]
        name = active.GetName() if active else (scalars or list(arrays))[0]
    if name not in arrays:
        fail(f"the file has no array '{name}'; it has "
             + ", ".join(map(repr, on_points | on_cells)))
    if not 0 <= component < arrays[name].GetNumberOfComponents():
        fail(f"'{name}' has no component {component}")
    return side, arrays[name]
