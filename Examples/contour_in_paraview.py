"""usage: pvpython contour_in_paraview.py SCAN.mha"""

import sys

from paraview import simple

contour = simple.SpanSpaceContour(Input=simple.OpenDataFile(sys.argv[1]))
for value in (40.5, 90.5):
    contour.Isosurfaces = [value]
    contour.UpdatePipeline()  # only the first builds the index
    print(contour.GetDataInformation().GetNumberOfCells(), "triangles")
