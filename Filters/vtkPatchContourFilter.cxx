// SPDX-License-Identifier: BSD-3-Clause
#include "vtkPatchContourFilter.h"

#include "Adapt/Wrap.h"
#include "Core/Engine/Checks.h"
#include "Core/Engine/Engine.h"

#include <vtkCompositeDataSet.h>
#include <vtkObjectFactory.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkPatchContourFilter);

std::vector<vtkPatchContourFilter::Place> vtkPatchContourFilter::FindVisiblePatches()
{
  std::vector<Place> places;
  this->GetMTime(); // reads the camera
  this->Ask(
    [&](const Input& input, Options& options, Executor& executor)
    {
      options.Sampling = {}; // patches have levels of their own
      for (const VisibleTile& found : this->GetEngine().FindVisibleTiles(input, options, executor))
      {
        places.push_back({ found.Value, { found.Tile[0], found.Tile[1], found.Tile[2] } });
      }
    });
  return places;
}

void vtkPatchContourFilter::ReadSamples(const std::function<void(const Block&, Executor&)>& read)
{
  this->Ask(
    [&](const Input& input, Options& options, Executor& executor)
    {
      options.Sampling = {};
      for (const std::optional<Block>& block : this->GetEngine().Open(input, options, executor))
      {
        if (block)
        {
          TileCountsOf(block->Dataset); // which throws for a grid that has no patches
          read(*block, executor);
        }
      }
    });
}

void vtkPatchContourFilter::CutPatches(
  const std::vector<Place>& places, const std::function<void(std::size_t, vtkPolyData*)>& take)
{
  this->Ask(
    [&](const Input& input, Options& options, Executor& executor)
    {
      Options patch; // of the filter's properties, only the array counts
      patch.ContourBy = options.ContourBy;
      patch.Scalars = patch.WideIds = false;
      patch.Points = Precision::Double;
      const std::vector<vtkDataSet*> leaves =
        vtkCompositeDataSet::GetDataSets(this->GetInputDataObject(0, 0));
      for (std::size_t i = 0; i < places.size(); ++i)
      {
        patch.Values = { places[i].Value };
        patch.OnlyTile = { places[i].Tile[0], places[i].Tile[1], places[i].Tile[2] };
        std::vector<std::optional<Result>> results =
          this->GetEngine().Contour(input, patch, executor);
        for (std::size_t block = 0; block < results.size(); ++block)
        {
          if (results[block])
          {
            take(i, Wrap(std::move(*results[block]), leaves[block], input[block]));
          }
        }
      }
    });
}
