"""The command line."""

import argparse
import importlib
import sys

from vtkmodules.vtkCommonCore import vtkSMPTools, vtkVersion

from .report import Report

SUITES = ["work", "cores", "images", "sweep", "meshes", "cells", "solids", "doors", "search",
          "seeds", "view", "growth", "scale", "balance", "remote", "slider", "chunks",
          "refined", "finishing"]


def main() -> int:
    parser = argparse.ArgumentParser(prog="Scripts/bench", description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE",
                        help=f"any of: {', '.join(SUITES)} (default: all)")
    parser.add_argument("--check", action="store_true", help="fail if a row misses its goal")
    parser.add_argument("--quick", action="store_true", help="fewer repeats")
    parser.add_argument("--threads", type=int, default=2, help="default: 2")
    arguments = parser.parse_args()
    for suite in set(arguments.suites) - set(SUITES):
        parser.error(f"no suite '{suite}': choose from {', '.join(SUITES)}")

    vtkSMPTools.Initialize(arguments.threads)
    print(f"VTK {vtkVersion.GetVTKVersion()}, {vtkSMPTools.GetBackend()}, "
          f"{vtkSMPTools.GetEstimatedNumberOfThreads()} threads")
    report = Report(arguments.quick)
    for suite in arguments.suites or SUITES:
        importlib.import_module(f"bench.{suite}").run(report)
    for miss in report.misses:
        print(f"Short of its goal: {miss}")
    return 1 if arguments.check and report.misses else 0


if __name__ == "__main__":
    sys.exit(main())
