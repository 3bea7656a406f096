// SPDX-License-Identifier: BSD-3-Clause
#include "Stream/PatchCutter.h"

#include "Core/Grid/Bricks.h"
#include "Stream/Packing.h"

namespace fastcontour
{

PatchCutter::PatchCutter(const Block& block, const std::string& colours, Executor& executor)
{
  const auto& lattice = std::get<Lattice>(block.Dataset);
  this->Frame.SetGeometry(lattice);
  for (int level = 1; level <= CoarsestLevel; ++level)
  {
    this->Coarser.emplace_back(lattice, Id{ 1 } << level, executor);
  }
  const Grid coarsest = this->Coarser.back().AsLattice(lattice);
  this->CoarsestTiles = Bricks(coarsest, 0).CuttableSpans(executor);

  for (const Array& array : block.Input.PointArrays)
  {
    if (!colours.empty() && array.Name == colours && array.Type &&
      array.Count == block.Input.PointCount && array.Components <= PatchFrame::MostComponents &&
      this->Colours.empty())
    {
      this->Frame.ColourName = colours;
      this->Frame.Components = array.Components;
      this->Frame.ColourType = *array.Type;
      for (int c = 0; c < array.Components; ++c)
      {
        this->Colours.push_back(array.AsField(c) ? array : array.Column(c));
      }
    }
  }
}

std::vector<Patch> PatchCutter::Outline(std::uint64_t surface, double value) const
{
  PatchFrame frame = this->Frame;
  frame.Value = value;
  std::vector<Patch> outline{ { { surface, FrameLevel, {} }, frame.Encode() } };
  const Index3 counts = Tiles(frame.Levels[CoarsestLevel]).Counts;
  for (const Span& span : this->CoarsestTiles)
  {
    if (span.IsCutBy(value))
    {
      const Index3 tile = Unflatten(span.Item, counts);
      std::copy(tile.begin(), tile.end(),
        outline.emplace_back(Patch{ { surface, CoarsestLevel, {} }, {} }).Key.Tile.begin());
    }
  }
  return outline;
}

ByteString PatchCutter::Encode(const Block& block, const PatchKey& key, double value) const
{
  IndexBox cells{};
  try
  {
    cells = this->Frame.CellsOf(key);
  }
  catch (const DamagedBytes&)
  {
    return {};
  }
  const auto fine = std::get<Lattice>(block.OwnCells());
  const Lattice lattice = key.Level == 0 ? fine : this->Coarser[key.Level - 1].AsLattice(fine);
  const TilePatch patch = TilePatch::Cut(lattice, cells, value);

  std::vector<double> colours;
  for (Id p = 0; !this->Colours.empty() && p < Size(patch.Crossings); ++p)
  {
    const Crossing& at = patch.Crossings[p];
    const Id from = FineId(at.From, lattice.Dimensions, Id{ 1 } << key.Level, fine.Dimensions);
    const Id to = FineId(at.To, lattice.Dimensions, Id{ 1 } << key.Level, fine.Dimensions);
    for (int c = 0; c < this->Frame.Components; ++c)
    {
      const Field field = *this->Colours[c].AsField(this->Colours[c].Components > 1 ? c : 0);
      const double colour = field.At(from) + at.T * (field.At(to) - field.At(from));
      colours.push_back(field.Type < ScalarType::Float32 ? std::round(colour) : colour);
    }
  }
  return EncodePatch(patch, colours, this->Frame, key);
}

} // namespace fastcontour
