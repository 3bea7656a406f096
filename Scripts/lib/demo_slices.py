"""Reads scans with VTK's own readers: NIfTI, pictures, TIFF stacks and folders of slices."""

import re
from pathlib import Path
from typing import Any

from vtkmodules import vtkIOImage as readers
from vtkmodules.vtkCommonCore import vtkStringArray

from demo_arguments import fail

# ParaView would hand pictures to GDAL, which reads one page, as cell data.
PICTURES = {
    ".bmp": readers.vtkBMPReader, ".jpeg": readers.vtkJPEGReader, ".jpg": readers.vtkJPEGReader,
    ".pgm": readers.vtkPNMReader, ".png": readers.vtkPNGReader, ".ppm": readers.vtkPNMReader,
    ".tif": readers.vtkTIFFReader, ".tiff": readers.vtkTIFFReader,
}


def reader_of(path: Path) -> Any:
    """None for a file that is no scan."""
    nifti = path.name.lower().endswith((".nii", ".nii.gz"))  # not in ParaView 5.11's menu
    make = readers.vtkNIFTIImageReader if nifti else PICTURES.get(path.suffix.lower())
    if not make:
        return None
    reader = make()
    if not reader.CanReadFile(str(path)):
        fail(f"'{path}' is damaged, or not of the format that its name says")
    reader.SetFileName(str(path))
    return reader


def by_number(path: Path) -> list[Any]:
    """Puts slice 9 before slice 10."""
    parts = re.split(r"([0-9]+)", path.stem.lower())
    return [int(part) if i % 2 else part for i, part in enumerate(parts)]


def layout_of(path: Path) -> tuple[Any, ...]:
    reader = reader_of(path)
    reader.UpdateInformation()
    return (type(reader), reader.GetDataExtent(), reader.GetDataScalarType(),
            reader.GetNumberOfScalarComponents())


def stack_reader(slices: list[Path]) -> Any:
    """VTK would read every slice as if it were like the first."""
    first = layout_of(slices[0])
    if first[1][5] > 0 and len(slices) > 1:
        fail(f"'{slices[0]}' is a stack of its own: name that file, not its folder")
    names = vtkStringArray()
    for path in slices:
        if layout_of(path) != first:
            fail(f"'{path}' differs from '{slices[0]}' in format, size or depth: keep only the "
                 "slices of one scan in the folder")
        names.InsertNextValue(str(path))
    reader = reader_of(slices[0])
    if len(slices) > 1:
        reader.SetFileNames(names)
    return reader


def is_dicom(path: Path) -> bool:
    with path.open("rb") as file:
        return path.suffix.lower() == ".dcm" or file.read(132)[128:] == b"DICM"


def folder_reader(folder: Path) -> Any:
    """None for a folder that holds no slices."""
    files = sorted((path for path in folder.iterdir()
                    if path.is_file() and not path.name.startswith(".")), key=by_number)
    if any(map(is_dicom, files)):
        reader = readers.vtkDICOMImageReader()
        reader.SetDirectoryName(str(folder))
        return reader
    slices = [path for path in files if path.suffix.lower() in PICTURES]
    return stack_reader(slices) if slices else None
