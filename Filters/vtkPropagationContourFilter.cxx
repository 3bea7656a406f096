// SPDX-License-Identifier: BSD-3-Clause
#include "vtkPropagationContourFilter.h"

#include "Adapt/BlockContour.h"
#include "Adapt/Guard.h"
#include "Adapt/MeshCells.h"
#include "Core/Seed/ClosestRegion.h"
#include "Core/Seed/Regions.h"
#include "Core/Seed/SeedIndex.h"
#include "Core/Store/Sections.h"

#include <vtkCellArray.h>
#include <vtkCompositeDataSet.h>

using namespace fastcontour;

namespace
{

SeedIndex& SeedsOf(const Block& block)
{
  return static_cast<SeedIndex&>(*block.Kept->Selector);
}

} // namespace

void vtkPropagationContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ExtractionMode: " << this->GetExtractionModeAsString() << "\n";
  os << indent << "ClosestPoint: " << this->ClosestPoint[0] << " " << this->ClosestPoint[1] << " "
     << this->ClosestPoint[2] << "\n";
  os << indent << "MinimumRegionSize: " << this->MinimumRegionSize << "\n";
  os << indent << "ColorRegions: " << this->ColorRegions << "\n";
  os << indent << "OutputSeedCells: " << this->OutputSeedCells << "\n";
}

const char* vtkPropagationContourFilter::GetExtractionModeAsString()
{
  constexpr std::array<const char*, 3> names{ "AllRegions", "LargestRegion", "ClosestPointRegion" };
  return names[this->ExtractionMode];
}

std::unique_ptr<Index> vtkPropagationContourFilter::MakeIndex(
  const Block& block, RecordReader* saved, Executor& executor)
{
  std::vector<SeedWord> seeds =
    saved ? ReadSeeds(*saved, block.View) : this->FindSeeds(block, executor);
  return std::make_unique<SeedIndex>(std::move(seeds), block.Graph(executor), executor);
}

Surface vtkPropagationContourFilter::Extract(BlockContour& contour)
{
  const Grid& grid = contour.Input.View;
  SeedIndex& seeds = SeedsOf(contour.Input);
  if (this->OutputSeedCells)
  {
    return contour.WithoutGhosts(
      CellCentres(grid, seeds.SeedSlots(), contour.Options, contour.Loops));
  }
  if (this->ExtractionMode == CLOSEST_POINT_REGION)
  {
    const ClosestRegionQuery query{ contour.Settings.Values, Vec3::From(this->ClosestPoint),
      this->MinimumRegionSize, this->ColorRegions != 0 };
    if (!IsFinite(query.Point))
    {
      throw InputError("ClosestPoint is not finite: set it to a point near the wanted region.");
    }
    return ClosestRegion(
      grid, seeds.Groups(grid, contour.Loops), query,
      [&](const std::vector<Cut>& cuts) { return contour.Extract(cuts); }, contour.Loops);
  }

  Surface surface = this->Superclass::Extract(contour);
  if (this->ExtractionMode == ALL_REGIONS && this->MinimumRegionSize <= 1 && !this->ColorRegions)
  {
    return surface;
  }
  const Regions regions(surface, contour.Loops);
  Id count = std::count_if(regions.Sizes.begin(), regions.Sizes.end(),
    [this](Id size) { return size >= this->MinimumRegionSize; });
  count = this->ExtractionMode == LARGEST_REGION ? std::min<Id>(count, 1) : count;
  return KeepRegions(std::move(surface), regions, 0, count, this->ColorRegions != 0, contour.Loops);
}

vtkIdType vtkPropagationContourFilter::GetNumberOfExtractedRegions()
{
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
          arrays.push_back(
            { ViewIds(cells->GetOffsetsArray()), ViewIds(cells->GetConnectivityArray()) });
        }
        count += CountRegions(surface->GetNumberOfPoints(), arrays);
      }
    });
  return count;
}

vtkIdType vtkPropagationContourFilter::GetNumberOfSeedCells()
{
  vtkIdType count = 0;
  const bool done = this->VisitBlocks(
    [&](const Block& block, Executor& executor)
    {
      this->RequireIndex(block, executor);
      count += SeedsOf(block).SeedCount();
    });
  return done ? count : 0;
}

void vtkPropagationContourFilter::GetSeedCellIds(vtkIdList* ids)
{
  if (!ids)
  {
    vtkErrorMacro("GetSeedCellIds needs a list to fill.");
    return;
  }
  std::vector<Id> cells;
  Id first = 0;
  const bool done = this->VisitBlocks(
    [&](const Block& block, Executor& executor)
    {
      this->RequireIndex(block, executor);
      for (const Id slot : SeedsOf(block).SeedSlots())
      {
        cells.push_back(first + LocateSlot(block.View, slot).Cell);
      }
      first += block.Source.Data->GetNumberOfCells();
    });
  std::sort(cells.begin(), cells.end());
  ids->SetNumberOfIds(done ? Size(cells) : 0);
  std::copy_n(cells.begin(), ids->GetNumberOfIds(), ids->begin());
}
