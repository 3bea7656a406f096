"""Reads volumes from files through other people's libraries, each with its place in the world."""

import contextlib
import os
import re
import sys
from pathlib import Path
from typing import Any, Callable, Iterator, NamedTuple, Sequence
from xml.etree import ElementTree

import numpy as np

from .._chunks import files, ome
from .._model import Numbers
from .errors import CommandError, in_one_line, library

FORMATS = "NIfTI, NRRD, MetaImage, a DICOM folder, a TIFF stack, .npy, Zarr or HDF5"
_TIFF = ".tif", ".tiff"


class Scan(NamedTuple):
    """A volume, with the arguments of `Index` that place it."""

    volume: Any
    affine: Numbers
    axes: Sequence[Numbers] | None = None


def _matrix(steps: Any, origin: Any = 0) -> Numbers:
    """Returns the affine matrix for a row of `steps` along each of an array's axes."""
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = np.transpose(steps), origin
    return matrix


def _three_axes(volume: Any) -> Any:
    """Returns a volume without any further axes of one entry at its end."""
    shape = tuple(volume.shape)
    if len(shape) < 3 or min(shape[:3]) < 2 or any(size != 1 for size in shape[3:]):
        raise ValueError(f"it has the shape {shape}, and a surface needs one volume of three axes")
    return volume if len(shape) == 3 else volume.reshape(shape[:3])


def _stack(volume: Any, spacing: Any = 1, origin: Any = 0) -> Scan:
    """Places an array whose axes are z, y and x, as its spacing and its origin are."""
    volume = _three_axes(volume)
    return Scan(volume, _matrix((np.ones(3) * spacing)[:, None] * np.eye(3)[::-1],
                                (np.ones(3) * origin)[::-1]))


def _read_nifti(path: Path, _name: str) -> Scan:
    image = library("nibabel", "reading NIfTI").load(path)
    return Scan(_three_axes(np.asanyarray(image.dataobj)), image.affine)


def _read_nrrd(path: Path, _name: str) -> Scan:
    volume, header = library("nrrd", "reading NRRD").read(str(path))
    volume = _three_axes(volume)
    steps = header.get("space directions")
    if steps is None:
        steps = np.diag(np.nan_to_num(header.get("spacings", np.ones(3))[:3], nan=1))
    return Scan(volume, _matrix(np.array(steps[:3], float), header.get("space origin", 0)))


def _from_itk(itk: Any, image: Any) -> Scan:
    volume = _three_axes(itk.GetArrayFromImage(image).T)
    directions = np.reshape(image.GetDirection(), (image.GetDimension(), -1))[:3, :3]
    return Scan(volume, _matrix((directions * image.GetSpacing()[:3]).T, image.GetOrigin()[:3]))


def _read_with_itk(path: Path, _name: str) -> Scan:
    itk = library("SimpleITK", "reading MetaImage and DICOM")
    return _from_itk(itk, itk.ReadImage(str(path)))


def _read_dicom_folder(path: Path, name: str) -> Scan:
    """Reads the series `name`, or by default the one that has the most slices."""
    itk = library("SimpleITK", "reading DICOM")
    reader = itk.ImageSeriesReader()
    series = {uid: reader.GetGDCMSeriesFileNames(str(path), uid)
              for uid in reader.GetGDCMSeriesIDs(str(path))}
    if not series:
        raise ValueError("the folder has no DICOM series, no TIFF files and no Zarr")
    if name and name not in series:
        raise ValueError(f"it has no series {name!r}. Set --array to one of: {', '.join(series)}")
    slices = series[name] if name else max(series.values(), key=len)
    if len(slices) == 1:  # it may have many frames
        return _read_with_itk(Path(slices[0]), "")
    reader.SetFileNames(slices)
    reader.MetaDataDictionaryArrayUpdateOn()
    scan = _from_itk(itk, reader.Execute())

    # ITK takes the slices for an even, upright stack. A gantry may tilt, and its steps may vary.
    position = "0020|0032"
    if not all(reader.HasMetaDataKey(i, position) for i in range(len(slices))):
        return scan
    corners = np.array([reader.GetMetaData(i, position).split("\\")
                        for i in range(len(slices))], float)
    step = (corners[-1] - corners[0]) / (len(slices) - 1)
    places = (corners - corners[0]) @ step / (step @ step or 1)
    if not (np.diff(places) > 0).all():
        raise ValueError("its series has several slices in one place")
    scan.affine[:3, 2], scan.affine[:3, 3] = step, corners[0]
    return scan._replace(axes=[*map(np.arange, scan.volume.shape[:2]), places])


def _spacing_of_tiff(file: Any) -> list[float]:
    """Returns the steps along z, y and x that OME's or ImageJ's metadata gives, or else ones."""
    if file.is_ome and (
            pixels := ElementTree.fromstring(file.ome_metadata).find(".//{*}Pixels")) is not None:
        return [float(pixels.get("PhysicalSize" + axis, 1)) for axis in "ZYX"]
    if not file.is_imagej:
        return [1, 1, 1]
    tags = file.pages[0].tags
    counts = (tags[name].value if name in tags else (1, 1)
              for name in ("YResolution", "XResolution"))
    return [file.imagej_metadata.get("spacing", 1), *(length / count for count, length in counts)]


def _read_tiff(path: Path, _name: str) -> Scan:
    with library("tifffile", "reading TIFF").TiffFile(path) as file:
        is_one_each = len(file.series) == len(file.pages) > 1  # written a page at a time
        if file.pages[0].samplesperpixel > 1 and file.series[0].axes.endswith("YXS"):
            raise ValueError("it has colours, and a surface needs one number at each sample")
        volume = file.asarray(key=slice(None)) if is_one_each else file.asarray()
        return _stack(volume, _spacing_of_tiff(file))


def _read_folder(path: Path, name: str) -> Scan:
    if any((path / file).exists() for file in ("zarr.json", ".zarray", ".zgroup")):
        return _read_store(path, name)
    slices = [file for file in path.iterdir() if file.suffix.lower() in _TIFF]
    if not slices:
        return _read_dicom_folder(path, name)
    slices.sort(key=lambda file: re.sub(r"\d+", lambda digits: digits[0].zfill(20), file.name))
    tifffile = library("tifffile", "reading TIFF")
    with tifffile.TiffFile(slices[0]) as first:
        return _stack(np.stack([tifffile.imread(file) for file in slices]), _spacing_of_tiff(first))


def _read_npy(path: Path, _name: str) -> Scan:
    return Scan(_three_axes(np.load(path, mmap_mode="r")), np.eye(4))


def _read_store(path: Path, name: str) -> Scan:
    """Opens an array of a Zarr or an HDF5 file, and reads none of it yet."""
    if path.is_dir():
        library("zarr", "reading Zarr")
    elif not library("h5py", "reading HDF5").is_hdf5(path):
        raise ValueError("it is not an HDF5 file")
    _, array = files.find_array(str(path), name, "--array")
    spacing = next((array.attrs[key] for key in ("element_size_um", "spacing")
                    if key in array.attrs), None)
    return _stack(*ome.placed(array, spacing, None))


_READERS: dict[tuple[str, ...], Callable[[Path, str], Scan]] = {
    (".nii", ".nii.gz", ".hdr", ".img", ".mgz", ".mgh"): _read_nifti,
    (".nrrd", ".nhdr"): _read_nrrd,
    (".mha", ".mhd", ".dcm"): _read_with_itk,
    _TIFF: _read_tiff,
    (".npy",): _read_npy,
    (".h5", ".hdf5", ".hdf", ".he5"): _read_store}


@contextlib.contextmanager
def _quiet_libraries() -> Iterator[None]:
    """Discards what is written to the standard error stream, as ITK's readers do from C++."""
    sys.stderr.flush()
    saved = os.dup(2)
    with open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), 2)
    try:
        yield
    finally:
        sys.stderr.flush()
        os.dup2(saved, 2)
        os.close(saved)


def read(path: Path, name: str) -> Scan:
    """Returns the volume in a file or a folder. `name` picks one if there are several."""
    if not path.exists():
        raise CommandError(f"cannot read '{path}': there is no such file or folder")
    readers = [each for endings, each in _READERS.items() if path.name.lower().endswith(endings)]
    if not readers and not path.is_dir():
        raise CommandError(f"cannot tell the format of '{path}' from its name: give {FORMATS}")
    try:
        with _quiet_libraries():
            return _read_folder(path, name) if path.is_dir() else readers[0](path, name)
    except (CommandError, MemoryError):
        raise
    except Exception as error:  # each library has kinds of its own
        raise CommandError(f"cannot read '{path}': {in_one_line(error)}") from None
