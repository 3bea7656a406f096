// SPDX-License-Identifier: BSD-3-Clause
#include "vtkPatchContourFilter.h"

#include "Adapt/Wrap.h"
#include "Core/Engine/Engine.h"
#include "Core/Grid/Lattice/Tiles.h"

#include <vtkCompositeDataSet.h>
#include <vtkObjectFactory.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkPatchContourFilter);

namespace
{

Index3 TileCounts(const Block& block)
{
  const auto* lattice = std::get_if<Lattice>(&block.Dataset);
  if (!lattice || lattice->IsCurvilinear() || lattice->Dimension() != 3)
  {
    throw InputError("Patches are cut from 3D images and rectilinear grids only: use a contour "
                     "filter for this dataset.");
  }
  return Tiles(*lattice).Counts;
}

} // namespace

std::vector<vtkPatchContourFilter::Place> vtkPatchContourFilter::FindVisiblePatches()
{
  std::vector<std::pair<Id, Place>> found; // with the number of cells that show
  this->GetMTime();                        // reads the camera
  this->Ask(
    [&](const Input& input, Options& options, Executor& executor)
    {
      Engine& engine = this->GetEngine();
      UpdateStatistics statistics;
      for (const std::optional<Block>& block : engine.OpenIndexed(input, options, executor))
      {
        const Index3 counts = block ? TileCounts(*block) : Index3{};
        for (const Cut& cut : block
            ? BlockContour(*block, options, engine.Tables, statistics, executor).Select().Cuts
            : std::vector<Cut>())
        {
          for (Id i = 0; i < Size(cut.Cells.Groups); ++i)
          {
            const auto [x, y, z] = Unflatten(cut.Cells.Groups[i], counts);
            Id cells = 0;
            for (int word = 0; cut.Cells.Mask(i) && word < GroupPlaces / 64; ++word)
            {
              cells += CountBits(WordOf(*cut.Cells.Mask(i), word));
            }
            found.push_back({ cells, { cut.Value, { x, y, z } } });
          }
        }
      }
    });
  std::stable_sort(
    found.begin(), found.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
  std::vector<Place> places(found.size());
  std::transform(
    found.begin(), found.end(), places.begin(), [](const auto& entry) { return entry.second; });
  return places;
}

void vtkPatchContourFilter::ReadSamples(const std::function<void(const Block&, Executor&)>& read)
{
  this->Ask(
    [&](const Input& input, Options& options, Executor& executor)
    {
      for (const std::optional<Block>& block :
        this->GetEngine().Cached.Open(input, options, executor))
      {
        if (block)
        {
          TileCounts(*block); // which checks it
          read(*block, executor);
        }
      }
    });
}

void vtkPatchContourFilter::CutPatches(
  const std::vector<Place>& places, const std::function<void(std::size_t, vtkPolyData*)>& take)
{
  Options plain;
  plain.Scalars = plain.WideIds = false;
  plain.Points = Precision::Double;
  this->Ask(
    [&](const Input& input, Options& options, Executor& executor)
    {
      Engine& engine = this->GetEngine();
      UpdateStatistics statistics;
      const std::vector<vtkDataSet*> leaves =
        vtkCompositeDataSet::GetDataSets(this->GetInputDataObject(0, 0));
      for (const std::optional<Block>& block : engine.Cached.Open(input, options, executor))
      {
        for (std::size_t i = 0; block && i < places.size(); ++i)
        {
          const Index3 counts = TileCounts(*block);
          const Index3 tile{ places[i].Tile[0], places[i].Tile[1], places[i].Tile[2] };
          Cut cut{ places[i].Value, {} };
          if (std::equal(tile.begin(), tile.end(), counts.begin(),
                [](Id index, Id count) { return 0 <= index && index < count; }))
          {
            cut.Cells.Groups = { Flatten(tile, counts) };
          }
          BlockContour contour(*block, plain, engine.Tables, statistics, executor);
          take(i,
            Wrap(contour.Finish(contour.CutCells({ cut })), leaves[&block->Input - input.data()],
              block->Input));
        }
      }
    });
}
