"""Labels, smoothing, simplifying and paths. They are timed in the wheel, which has their peers."""

import json
import os
import subprocess
from pathlib import Path

from vtkmodules.vtkCommonCore import vtkSMPTools

from .report import Report


def run(report: Report) -> None:
    command = [os.environ["FASTCONTOUR_WHEEL_PYTHON"], "-B", "-m", "bench.wheel_finishing",
               str(vtkSMPTools.GetEstimatedNumberOfThreads()), str(report.repeats)]
    paths = {"LD_LIBRARY_PATH": "", "PYTHONPATH": str(Path(__file__).parents[1])}
    output = subprocess.check_output(command, text=True, env=os.environ | paths)
    for method, *arguments in map(json.loads, output.splitlines()):
        getattr(report, method)(*arguments)
