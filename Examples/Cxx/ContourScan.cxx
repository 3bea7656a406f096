// SPDX-License-Identifier: BSD-3-Clause
#include <vtkNIFTIImageReader.h>
#include <vtkSpanSpaceContourFilter.h>

#include <iostream>

int main(int argc, char** argv)
{
  if (argc != 2)
  {
    std::cerr << "usage: ContourScan SCAN.nii.gz\n";
    return 2;
  }
  vtkNew<vtkNIFTIImageReader> reader;
  reader->SetFileName(argv[1]);

  vtkNew<vtkSpanSpaceContourFilter> contour;
  contour->SetInputConnection(reader->GetOutputPort());
  for (const double value : { 40.5, 90.5 })
  {
    contour->SetValue(0, value);
    contour->Update(); // only the first builds the index
    std::cout << contour->GetOutput()->GetNumberOfCells() << " triangles\n";
  }
}
