"""Reads the command's arguments, makes the surfaces, and reports on them."""

import argparse
import os
import sys
import warnings
from pathlib import Path
from typing import Any, NoReturn, Sequence

import numpy as np

from .._arguments import properties_of
from .._index import Index
from .._labels import Labels
from .._surface import Surface
from . import reading, writing
from .errors import CommandError, in_one_line

EACH_LABEL = "{label}"

_EXAMPLES = """examples:
  fastcontour scan.nii.gz 300 -o skull.stl
  fastcontour dicom/ 300 --largest --smooth 15 --reduce 0.9 -o skull.glb
  fastcontour atlas.nrrd --labels --smooth 15 -o atlas.vtp
  fastcontour atlas.nrrd --labels 3 7 -o 'part-{label}.stl'"""

# The options that are keywords of Index.contour.
_KEYWORDS = ("capping", "manifold", "inside_out", "extraction_mode", "minimum_region_size",
             "smoothing_iterations", "target_reduction", "sample_step")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"fastcontour: error: {message} (see fastcontour --help)\n")


def _number(text: str) -> float:
    """Returns a whole number as an `int`, so that a label of 64 bits stays exact."""
    try:
        return int(text) if text.lstrip("+-").isdigit() else float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number") from None


def _parser() -> _Parser:
    parser = _Parser(
        prog="fastcontour", epilog=_EXAMPLES, formatter_class=argparse.RawDescriptionHelpFormatter,
        description="Turns a scan or a segmentation into a closed, manifold mesh, in the file's\n"
                    "own coordinates.")
    add = parser.add_argument
    add("input", type=Path, metavar="INPUT", help=reading.FORMATS)
    add("values", type=_number, nargs="*", metavar="VALUE",
        help="the isovalues; or with --labels, the labels to give (default: all)")
    add("-o", "--output", type=Path, metavar="FILE",
        help=f"the mesh to write: {', '.join(writing.SUFFIXES)}. With {EACH_LABEL} in its name, "
             "each label gets a file. Without this option there is only the report")
    add("--labels", action="store_true", help="take the input for a segmentation")
    add("--background", type=_number, default=0, metavar="LABEL",
        help="the label to leave out (default: 0)")
    add("-q", "--quiet", action="store_true", help="show no progress and no report")

    add = parser.add_argument_group("the mesh").add_argument
    add("--smooth", "--smoothing-iterations", dest="smoothing_iterations", type=int, default=0,
        metavar="N", help="smooth away the staircase of voxels; 10 to 20 suit most data")
    add("--reduce", "--target-reduction", dest="target_reduction", type=float, default=0.0,
        metavar="SHARE", help="remove this share of the triangles: 0.9 leaves a tenth")
    add("--largest", dest="extraction_mode", action="store_const", const="largest",
        help="keep only the largest connected region, or that of each label")
    add("--minimum-region-size", type=int, default=0, metavar="N",
        help="leave out regions of fewer triangles")
    add("--inside-out", action="store_true", help="enclose what is below the isovalue")
    add("--capping", action=argparse.BooleanOptionalAction, default=True,
        help="close the surface at the volume's boundary")
    add("--manifold", action=argparse.BooleanOptionalAction, default=True,
        help="give every edge at most two triangles")

    add = parser.add_argument_group("the volume").add_argument
    add("--array", default="", metavar="NAME",
        help="which array of a Zarr or an HDF5 file, or which DICOM series (default: the largest)")
    add("--spacing", type=float, nargs=3, metavar=("X", "Y", "Z"),
        help="the distances between samples, in place of the file's")
    add("--sample-step", type=int, default=1, metavar="N", help="use every n-th sample")
    add("--memory-limit", metavar="SIZE",
        help="read a Zarr, an HDF5 or a .npy file in chunks, holding this much, such as 2GB")
    add("--threads", type=int, metavar="N", help="default: all cores")
    return parser


def _with_spacing(scan: reading.Scan, spacing: Sequence[float]) -> reading.Scan:
    """Gives each axis the spacing of the world's axis that it runs along most nearly."""
    affine = np.array(scan.affine, float)
    steps = affine[:3, :3]
    steps *= np.take(spacing, np.abs(steps).argmax(axis=0)) / np.linalg.norm(steps, axis=0)
    return reading.Scan(scan.volume, affine)


def _surfaces(arguments: argparse.Namespace) -> writing.Surfaces:
    """Returns the surfaces that have any triangles. There is at least one."""
    options: dict[str, Any] = {name: getattr(arguments, name) for name in _KEYWORDS}
    properties_of(options, 3)  # which refuses a bad value before the long work
    scan = reading.read(arguments.input, arguments.array)
    scan = _with_spacing(scan, arguments.spacing) if arguments.spacing else scan
    given: dict[str, Any] = dict(
        affine=scan.affine, axes=scan.axes, threads=arguments.threads,
        memory_limit=arguments.memory_limit, progress=not arguments.quiet)
    if not arguments.labels:
        index = Index(scan.volume, **given)
        surface = index.contour(list(map(float, arguments.values)), compute_scalars=False,
                                compute_measures=True, **options)
        if len(surface.triangles) == 0:
            least, most = index.spectrum(2).isovalues
            raise CommandError(f"the surface is empty: the values run from {least:g} to {most:g}")
        return {None: surface}
    labels = Labels(scan.volume, background=arguments.background, **given)
    if absent := set(arguments.values) - {*labels.values.tolist(), arguments.background}:
        raise CommandError(f"'{arguments.input}' has no label {min(absent)}")
    found = labels.surfaces(arguments.values or None, compute_measures=True, **options)
    if not (found := {label: part for label, part in found.items() if len(part.triangles) > 0}):
        raise CommandError(f"no label of '{arguments.input}' has a surface")
    return found


def _summary(surfaces: Sequence[Surface]) -> str:
    """Returns the triangles, the area and the volume of some surfaces together."""
    measures = [surface.measures for surface in surfaces if surface.measures]
    area, volume = np.sum([(each.area.sum(), each.volume.sum()) for each in measures], axis=0)
    return (f"{sum(len(surface.triangles) for surface in surfaces):,} triangles, area {area:.6g}, "
            + ("no volume, since it is open" if np.isnan(volume) else f"volume {volume:.6g}"))


def _report(surfaces: writing.Surfaces, name: Path) -> None:
    for label, surface in surfaces.items():
        if label is not None:
            print(f"label {label}: {_summary([surface])}")
    error = next(iter(surfaces.values())).reduction_error
    print(f"{name}: {_summary(list(surfaces.values()))}"
          + ("" if error is None else f", simplified to within about {error:.2g}"))


def _run(arguments: argparse.Namespace) -> None:
    output = arguments.output
    if output:
        writing.check_output(output)
    surfaces = _surfaces(arguments)
    if output and arguments.labels and EACH_LABEL in output.name:
        for label, surface in surfaces.items():
            writing.write({label: surface},
                          output.with_name(output.name.replace(EACH_LABEL, str(label))))
    elif output:
        writing.write(surfaces, output)
    if not arguments.quiet:
        _report(surfaces, output or arguments.input)


def main(words: Sequence[str] | None = None) -> int:
    """Runs the command, by default on the process's arguments, and returns its exit status."""
    parser = _parser()
    arguments = parser.parse_intermixed_args(words)
    if not arguments.values and not arguments.labels:
        parser.error("give an isovalue, or --labels")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            _run(arguments)
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the report's reader has stopped, and the files are written
        sys.stdout = open(os.devnull, "w")
    except (CommandError, ValueError, TypeError, OSError, MemoryError) as error:
        print(f"fastcontour: error: {in_one_line(error)}", file=sys.stderr)
        return 1
    return 0
