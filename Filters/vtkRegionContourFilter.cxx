// SPDX-License-Identifier: BSD-3-Clause
#include "vtkRegionContourFilter.h"

#include "Adapt/Arrays.h"
#include "Adapt/Guard.h"
#include "Core/Engine/Engine.h"

#include <vtkCellArray.h>
#include <vtkCompositeDataSet.h>

using namespace fastcontour;

void vtkRegionContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ExtractionMode: " << this->GetExtractionModeAsString() << "\n";
  os << indent << "ClosestPoint: " << this->ClosestPoint[0] << " " << this->ClosestPoint[1] << " "
     << this->ClosestPoint[2] << "\n";
  os << indent << "MinimumRegionSize: " << this->MinimumRegionSize << "\n";
  os << indent << "ColorRegions: " << this->ColorRegions << "\n";
  os << indent << "Capping: " << this->Capping << "\n";
  os << indent << "InsideOut: " << this->InsideOut << "\n";
  os << indent << "ComputeMeasures: " << this->ComputeMeasures << "\n";
  os << indent << "RegionsSpanBlocks: " << this->RegionsSpanBlocks << "\n";
}

const char* vtkRegionContourFilter::GetExtractionModeAsString()
{
  constexpr std::array<const char*, 3> names{ "AllRegions", "LargestRegion", "ClosestPointRegion" };
  return names[this->ExtractionMode];
}

void vtkRegionContourFilter::Configure(Options& options)
{
  this->Superclass::Configure(options);
  options.Regions = { static_cast<RegionChoice>(this->ExtractionMode),
    Vec3::From(this->ClosestPoint), this->MinimumRegionSize, this->ColorRegions != 0,
    this->ComputeMeasures != 0, this->RegionsSpanBlocks != 0 };
  options.Capping = this->Capping != 0;
  options.InsideOut = this->InsideOut != 0;
}

vtkIdType vtkRegionContourFilter::GetNumberOfExtractedRegions()
{
  if (const Id counted = this->GetEngine().LastEffort.Regions; counted >= 0)
  {
    return counted;
  }
  vtkIdType count = 0;
  Guard(this,
    [&]
    {
      for (vtkPolyData* surface :
        vtkCompositeDataSet::GetDataSets<vtkPolyData>(this->GetOutputDataObject(0)))
      {
        std::vector<CellArray> arrays;
        for (vtkCellArray* cells : { surface->GetLines(), surface->GetPolys() })
        {
          arrays.push_back({ Describe(cells->GetOffsetsArray()).Ids(),
            Describe(cells->GetConnectivityArray()).Ids() });
        }
        count += CountRegions(surface->GetNumberOfPoints(), arrays);
      }
    });
  return count;
}
