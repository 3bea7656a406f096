// SPDX-License-Identifier: BSD-3-Clause
#include "Stream/PatchFrame.h"

#include "Core/Grid/Lattice/Tiles.h"
#include "Core/View/Rays/CoarseLattice.h"
#include "Stream/Packing.h"

namespace fastcontour
{

void PatchFrame::SetGeometry(const Lattice& lattice)
{
  Lattice& finest = this->Levels[0] = lattice;
  finest.Values = {};
  finest.HiddenPoints = finest.HiddenCells = {};
  for (int level = 1; level <= CoarsestLevel; ++level)
  {
    this->Levels[level] = CoarseLattice::GeometryOf(lattice, Id{ 1 } << level);
  }
  this->IsMirrored = lattice.IsMirrored();
}

IndexBox PatchFrame::CellsOf(const PatchKey& key) const
{
  const Index3 tile{ key.Tile[0], key.Tile[1], key.Tile[2] };
  const Tiles tiles(this->Levels[std::min<int>(key.Level, CoarsestLevel)]);
  if (key.Level > CoarsestLevel ||
    !std::equal(tile.begin(), tile.end(), tiles.Counts.begin(), std::less<>()))
  {
    throw DamagedBytes("it lies outside the grid");
  }
  return IndexBox::Cube(tile, TileEdge, tiles.Cells);
}

ByteString PatchFrame::Encode() const
{
  const Lattice& grid = this->Levels[0];
  ByteString plain;
  Append(plain, this->Value);
  AppendString(plain, { this->ColourName.begin(), this->ColourName.end() });
  Append(plain, this->Components);
  Append(plain, this->ColourType);
  Append(plain, grid.Dimensions);
  Append(plain, grid.Origin);
  Append(plain, grid.Axes);
  Append(plain, grid.First);
  for (const std::vector<double>& ticks : grid.Ticks)
  {
    std::for_each(ticks.begin(), ticks.end(), [&](double tick) { Append(plain, tick); });
  }
  return Deflate(plain);
}

PatchFrame PatchFrame::Decode(const ByteString& bytes)
{
  const ByteString plain = Inflate(bytes);
  ByteReader reader(plain);
  PatchFrame frame;
  frame.Value = reader.Read<double>();
  const ByteString name = reader.ReadString();
  frame.ColourName.assign(name.begin(), name.end());
  frame.Components = reader.Read<int>();
  frame.ColourType = reader.Read<ScalarType>();
  Lattice grid;
  grid.Dimensions = reader.Read<Index3>();
  grid.Origin = reader.Read<Vec3>();
  grid.Axes = reader.Read<Basis>();
  grid.First = reader.Read<Vec3>();
  const auto fits = [](Id samples) { return samples >= 2 && samples <= Id{ TileEdge } << 16; };
  if (frame.Components < 0 || frame.Components > MostComponents ||
    !std::all_of(grid.Dimensions.begin(), grid.Dimensions.end(), fits))
  {
    throw DamagedBytes("its counts are impossible");
  }
  for (int a = reader.AtEnd() ? 3 : 0; a < 3; ++a)
  {
    std::generate_n(
      std::back_inserter(grid.Ticks[a]), grid.Dimensions[a], [&] { return reader.Read<double>(); });
  }
  frame.SetGeometry(grid);
  return frame;
}

} // namespace fastcontour
