// SPDX-License-Identifier: BSD-3-Clause
#include "vtkPatchContourFilter.h"

#include "Adapt/BlockContour.h"
#include "Core/Grid/Tiles.h"
#include "Core/View/Visible.h"

#include <vtkObjectFactory.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkPatchContourFilter);

namespace
{

Index3 TileCounts(const Block& block)
{
  const auto* lattice = std::get_if<Lattice>(&block.View);
  if (!lattice || !lattice->IsImage() || lattice->Dimension() != 3)
  {
    throw InputError("Patches are cut from 3D images only: use a contour filter for this dataset.");
  }
  return Tiles(*lattice).Counts;
}

} // namespace

std::vector<vtkPatchContourFilter::Place> vtkPatchContourFilter::FindVisiblePatches()
{
  std::vector<Place> places;
  this->GetMTime(); // reads the camera
  this->VisitBlocks(
    [&](const Block& block, Executor& executor)
    {
      const Index3 counts = TileCounts(block);
      this->RequireIndex(block, executor);
      const ContourSettings settings = this->GetSettings();
      BlockContour contour(block, settings, executor);
      for (const Cut& cut : this->SelectCells(contour).Cuts)
      {
        for (const Id tile : cut.Cells.Groups)
        {
          const auto [x, y, z] = Unflatten(tile, counts);
          places.push_back({ cut.Value, { x, y, z } });
        }
      }
    });
  return places;
}

void vtkPatchContourFilter::CutPatches(
  const std::vector<Place>& places, const std::function<void(std::size_t, vtkPolyData*)>& take)
{
  const ContourSettings settings{ {}, true, false, false, true, false, DOUBLE_PRECISION, 0 };
  this->VisitBlocks(
    [&](const Block& block, Executor& executor)
    {
      const Index3 counts = TileCounts(block);
      for (std::size_t i = 0; i < places.size(); ++i)
      {
        const Index3 tile{ places[i].Tile[0], places[i].Tile[1], places[i].Tile[2] };
        Cut cut{ places[i].Value, {} };
        if (std::equal(tile.begin(), tile.end(), counts.begin(),
              [](Id index, Id count) { return 0 <= index && index < count; }))
        {
          cut.Cells.Groups = { Flatten(tile, counts) };
        }
        BlockContour contour(block, settings, executor);
        take(i, contour.Finish(contour.Extract({ cut })));
      }
    });
}
