"""usage: python3 scan_to_stl.py SCAN.nii.gz ISOVALUE SOLID.stl"""

import sys

from fastcontour import vtkSpanSpaceContourFilter
from vtkmodules.vtkIOGeometry import vtkSTLWriter
from vtkmodules.vtkIOImage import vtkNIFTIImageReader

scan, isovalue, stl = sys.argv[1:]
reader = vtkNIFTIImageReader()
reader.SetFileName(scan)

contour = vtkSpanSpaceContourFilter()
contour.SetInputConnection(reader.GetOutputPort())
contour.SetValue(0, float(isovalue))
contour.CappingOn()
contour.SetExtractionModeToLargestRegion()  # no specks, and no cavities
contour.ManifoldOn()
contour.ComputeMeasuresOn()

writer = vtkSTLWriter()
writer.SetInputConnection(contour.GetOutputPort())
writer.SetFileName(stl)
writer.SetFileTypeToBinary()
writer.Write()

for row in range(contour.GetNumberOfExtractedRegions()):
    volume = contour.GetOutput().GetFieldData().GetArray("RegionVolume").GetValue(row)
    print(f"{volume / 1000:,.0f} ml")  # the scan is in millimetres
