"""For pvbatch: each rank's triangles at each isovalue, under two partitions."""

import json
import sys

from paraview import servermanager, simple

tets = simple.Tetrahedralize(Input=simple.OpenDataFile(sys.argv[1]))
tets.UpdatePipeline()
ranks = range(servermanager.ActiveConnection.GetNumberOfDataPartitions())
loads: dict[str, list[list[int]]] = {}
# Redistribute DataSet sends appended XML data, which Debian's ParaView cannot read. D3 makes the
# same kind of kd-tree partition.
for name, make in (("span space", simple.SpanSpaceRedistribute), ("spatial", simple.D3)):
    partition = make(Input=tets)
    partition.UpdatePipeline()
    contour = simple.SpanSpaceContour(Input=partition, ComputeNormals=0)
    for value in json.loads(sys.argv[2]):
        contour.Isosurfaces = [value]
        contour.UpdatePipeline()
        loads.setdefault(name, []).append(
            [contour.GetRankDataInformation(rank).GetNumberOfCells() for rank in ranks])
print("RESULT", json.dumps(loads))
