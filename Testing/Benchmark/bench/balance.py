"""How evenly the triangles of "head tets" fall on the ranks, over 100 random isovalues."""

import json
import tempfile
from typing import Any

import numpy as np
from fastcontour import vtkSpanSpaceContourFilter, vtkSpanSpaceRedistributeFilter
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkIntArray
from vtkmodules.vtkIOLegacy import vtkDataSetWriter

from . import data, paraview
from .report import Report
from .timing import connect, cut


def computed_loads(values: Any, ranks: int) -> Any:
    tets = data.head_tets().NewInstance()
    tets.ShallowCopy(data.head_tets())
    owners = vtkIntArray()
    vtkSpanSpaceRedistributeFilter().ComputeAssignment(tets, ranks, owners)
    tets.GetCellData().SetScalars(numpy_to_vtk(vtk_to_numpy(owners), deep=True))
    contour = connect(vtkSpanSpaceContourFilter(), tets)
    loads = []
    for value in values:
        cut(contour)(value)
        sources = vtk_to_numpy(contour.GetOutput().GetCellData().GetScalars())
        loads.append(np.bincount(sources, minlength=ranks))
    return loads


def real_loads(values: Any) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        connect(vtkDataSetWriter(), data.small_head(), FileName=f"{folder}/head.vtk",
                FileType=2).Write()
        return paraview.run("balance_ranks.py", f"{folder}/head.vtk", json.dumps(values.tolist()),
                            ranks=4)


def run(report: Report) -> None:
    low, high = data.head_tets().GetScalarRange()
    values = np.random.default_rng(1).uniform(low, high, 100)
    real = real_loads(values)
    report.table("Load balance on head tets: means over 100 random isovalues", "Partition",
                 "Load difference", "Load imbalance", "Goal")
    for name, loads, judged in (
            ("span space, 4 real ranks", real["span space"], True),
            ("ParaView's spatial (D3), 4 real ranks", real["spatial"], False),
            *((f"span space, {n:,} ranks, computed", computed_loads(values, n), True)
              for n in (32, 1024))):
        table = np.array([row for row in loads if sum(row) > 0])
        difference = np.mean((table.max(axis=1) - table.min(axis=1)) / table.sum(axis=1))
        imbalance = np.mean(1 - table.mean(axis=1) / table.max(axis=1))
        met = difference < 0.02 and imbalance < 0.2
        report.row(name, f"{difference:.2%}", f"{imbalance:.3f}",
                   report.goal(name, "2% and 0.2", met) if judged else "")
