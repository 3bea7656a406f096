"""The command line of Scripts/demo. Run alone, it only checks the arguments."""

import argparse
import math
import os
import re
import sys
from pathlib import Path
from typing import NoReturn

FILTERS = {
    "span-space": "SpanSpaceContour",
    "seed-set": "SeedSetContour",
    "extrema-skeleton": "ExtremaSkeletonContour",
    "view-dependent": "ViewDependentContour",
}
BRAIN = Path("/usr/share/mricron/templates/ch2better.nii.gz")


def fail(cause: str) -> NoReturn:
    sys.exit(f"demo: {cause}")


def isovalue(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        fail(f"the isovalue '{text.strip()}' is not a finite number (write it like 90.5)")
    return value


def unlike_an_option(argument: str) -> str:
    """argparse takes -5e1 for an option, but nothing that starts with a space."""
    return " " + argument if re.match(r"-(\.?[0-9]|inf|nan)", argument, re.I) else argument


def check_readable(path: Path) -> None:
    if not path.exists():
        fail(f"'{path}' does not exist")
    if not os.access(path, os.R_OK):
        fail(f"'{path}' cannot be read: permission denied")
    if path.is_file() and path.stat().st_size == 0:
        fail(f"'{path}' is empty")


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="Scripts/demo", description="Contours a file through the ParaView plugin, prints the "
        "times, and writes a picture and a surface of the last isovalue.")
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE",
                        help="NIfTI, NRRD, MetaImage, a TIFF stack, a picture, a folder of slices, "
                        "VTK, Exodus, PLOT3D or whatever else ParaView reads (default: a brain "
                        "MRI)")
    parser.add_argument("values", nargs="*", type=isovalue, metavar="ISOVALUE",
                        help="default: a few across the array's range")
    parser.add_argument("--array", help="the array to contour (default: the active or first)")
    parser.add_argument("--component", type=int, default=0, help="of a vector array (default: 0)")
    parser.add_argument("--solution", type=Path, metavar="Q_FILE",
                        help="the values for a PLOT3D grid (default: the one named like FILE)")
    parser.add_argument("--filter", choices=FILTERS, default="span-space",
                        help="default: span-space")
    parser.add_argument("--output", type=Path, metavar="FOLDER",
                        default=Path(__file__).resolve().parents[2] / "build" / "demo",
                        help="where the results go (default: build/demo)")
    arguments = parser.parse_intermixed_args(list(map(unlike_an_option, sys.argv[1:])))

    if arguments.file is None:
        arguments.file = BRAIN
        arguments.values = [30.5, 60.5, 118.5, 125.5, 90.5]
    else:
        check_readable(arguments.file)
    if arguments.solution:
        check_readable(arguments.solution)
    return arguments


if __name__ == "__main__":
    parse()
