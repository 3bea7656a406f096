"""Opens a file in ParaView, or says in one line why it cannot."""

import contextlib
import os
import re
import tempfile
from pathlib import Path
from typing import Any, Iterator

from paraview import simple
from vtkmodules.vtkIOImage import vtkNIFTIImageReader

from demo_arguments import fail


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


def open_nifti(path: Path) -> Any:
    """ParaView 5.11 has no reader for these in its menu, but its VTK has one."""
    reader = vtkNIFTIImageReader()
    reader.SetFileName(str(path))
    reader.Update()
    source = simple.PVTrivialProducer()
    source.GetClientSideObject().SetOutput(reader.GetOutput())
    source.WholeExtent = reader.GetOutput().GetExtent()
    return source


def open_file(path: Path) -> Any:
    log: list[str] = []
    source = None
    with captured(log), contextlib.suppress(RuntimeError):
        nifti = path.name.lower().endswith((".nii", ".nii.gz"))
        source = open_nifti(path) if nifti else simple.OpenDataFile(str(path))
        if source:
            source.UpdatePipeline()
    if not source:
        fail(f"ParaView has no reader that takes '{path}': it is damaged, or of an unknown format")
    for line in log:
        if re.search(r"ERR\||[Ee]rror|not read completely|failed|[Uu]nexpected", line):
            cause = re.sub(r"\x1b\[[0-9;]*m|.*\(0x[0-9a-f]+\): |.*(ERR|WARN)\| ", "", line).strip()
            fail(f"'{path}' is truncated or damaged: {cause}")
    return source


def choose_array(source: Any, name: str | None, component: int) -> Any:
    arrays = {array.GetName(): array for array in source.PointData}
    if not arrays:
        hint = ", only cell arrays: apply Cell Data to Point Data" if len(source.CellData) else ""
        fail(f"the file has no point scalars{hint}")
    if name is None:
        active = source.GetPointDataInformation().GetFieldData().GetAttributeInformation(0)
        scalars = [key for key, array in arrays.items() if array.GetNumberOfComponents() == 1]
        name = active.GetName() if active else (scalars or list(arrays))[0]
    if name not in arrays:
        fail(f"the file has no point array '{name}'; it has " + ", ".join(map(repr, arrays)))
    if not 0 <= component < arrays[name].GetNumberOfComponents():
        fail(f"'{name}' has no component {component}")
    return arrays[name]
