"""usage: python3 contour_scan.py SCAN.nii.gz"""

import sys

from fastcontour import vtkSpanSpaceContourFilter
from vtkmodules.vtkIOImage import vtkNIFTIImageReader

reader = vtkNIFTIImageReader()
reader.SetFileName(sys.argv[1])

contour = vtkSpanSpaceContourFilter()
contour.SetInputConnection(reader.GetOutputPort())
for value in (40.5, 90.5):
    contour.SetValue(0, value)
    contour.Update()  # only the first builds the index
    print(contour.GetOutput().GetNumberOfCells(), "triangles")
