// SPDX-License-Identifier: BSD-3-Clause
#include "vtkRegionContourFilter.h"

#include "Adapt/Arrays.h"
#include "Adapt/Guard.h"
#include "Adapt/PropertyList.h"
#include "Core/Engine/Engine.h"

#include <vtkCellArray.h>
#include <vtkCompositeDataSet.h>

using namespace fastcontour;

namespace
{

PropertyValues PropertiesOf(vtkRegionContourFilter* filter)
{
  return {
    FASTCONTOUR_INTEGER(filter, Capping),
    FASTCONTOUR_INTEGER(filter, InsideOut),
    FASTCONTOUR_INTEGER(filter, ExtractionMode),
    FASTCONTOUR_NUMBERS(filter, ClosestPoint, 3),
    FASTCONTOUR_INTEGER(filter, MinimumRegionSize),
    FASTCONTOUR_INTEGER(filter, ColorRegions),
    FASTCONTOUR_INTEGER(filter, ComputeMeasures),
    FASTCONTOUR_INTEGER(filter, RegionsSpanBlocks),
    FASTCONTOUR_INTEGER(filter, SmoothingIterations),
    FASTCONTOUR_DOUBLE(filter, TargetReduction),
    FASTCONTOUR_INTEGER(filter, Manifold),
  };
}

} // namespace

void vtkRegionContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  PrintProperties(os, indent, PropertiesOf(this));
}

const char* vtkRegionContourFilter::GetExtractionModeAsString()
{
  return FindProperty("ExtractionMode").Choices[this->ExtractionMode].Name;
}

void vtkRegionContourFilter::Configure(Options& options)
{
  this->Superclass::Configure(options);
  SetProperties(options, PropertiesOf(this));
}

double vtkRegionContourFilter::GetReductionError()
{
  return this->GetEngine().Statistics.LastUpdate.ReductionError;
}

vtkIdType vtkRegionContourFilter::GetNumberOfExtractedRegions()
{
  if (const Id counted = this->GetEngine().Statistics.LastUpdate.Regions; counted >= 0)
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
