// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/LabelChoice.h"

namespace fastcontour
{

void CheckLabelArray(const BlockInput& block, const Array& array)
{
  if (!block.Lattice)
  {
    throw InputError("Labels can be contoured on images, rectilinear grids and curvilinear grids "
                     "only: resample this dataset to an image.");
  }
  if (array.IsOnCells)
  {
    throw InputError("The labels in " + array.Quoted() +
      " are on the cells: make a grid that has a point at each cell's centre, and contour that.");
  }
}

std::vector<Label> ChooseLabels(
  const Options& options, std::vector<Label> present, ScalarType type, Ranks& ranks)
{
  const LabelOptions& wanted = options.Labels;
  std::vector<Label> labels = wanted.Wanted.value_or(std::vector<Label>());
  for (const double value : options.Values)
  {
    if (const std::optional<Label> label = LabelOfSample(value))
    {
      labels.push_back(*label);
    }
  }
  if (TakesAllLabels(options))
  {
    labels = ranks.Share(std::move(present)).All;
    const auto isBackground = [&](Label label)
    { return wanted.HasBackground && label == wanted.Background; };
    labels.erase(std::remove_if(labels.begin(), labels.end(), isBackground), labels.end());
  }
  std::sort(labels.begin(), labels.end());
  labels.erase(std::unique(labels.begin(), labels.end()), labels.end());
  const std::vector<Id> isUnsigned = ranks.Share(std::vector<Id>{ type == ScalarType::UInt64 }).All;
  if (std::count(isUnsigned.begin(), isUnsigned.end(), 1) > 0)
  {
    std::rotate(labels.begin(), std::lower_bound(labels.begin(), labels.end(), 0), labels.end());
  }
  return labels;
}

} // namespace fastcontour
