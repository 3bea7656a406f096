// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Boundary/Boundary.h"

#include "Core/Grid/Lattice/Tiles.h"

/**
 * @file
 * Finds the open facets of a lattice: those on its outside, and those next to a missing cell.
 * FindOpenFacets is declared in Boundary.h.
 */

namespace fastcontour
{
namespace
{

/// Returns 1 for each cell that is hidden or has a corner that is hidden or not finite, and else 0.
std::vector<std::uint8_t> FindMissing(const Lattice& lattice, Executor& executor)
{
  const Index3 cells = lattice.CellDimensions();
  const Id step = lattice.Steps()[0];
  std::vector<std::uint8_t> missing(lattice.CellCount());
  executor.ForRanges(cells[1] * cells[2], CeilDiv(LightGrain, cells[0]),
    [&](Id begin, Id end)
    {
      std::vector<double> values(lattice.Dimensions[0]);
      std::vector<std::uint8_t> holes(values.size());
      for (Id row = begin; row < end; ++row)
      {
        std::fill(holes.begin(), holes.end(), 0);
        const std::array<Id, 8> corners = lattice.Corners({ 0, row % cells[1], row / cells[1] });
        for (int c = 0; c < 8; c += 2)
        {
          lattice.ReadRow(corners[c], values.data());
          for (Id x = 0; x < Size(values); ++x)
          {
            holes[x] |= !(lattice.HoldsLabels || std::isfinite(values[x])) ||
              lattice.HiddenPoints[corners[c] + x * step];
          }
        }
        for (Id x = 0, cell = row * cells[0]; x < cells[0]; ++x, ++cell)
        {
          missing[cell] = holes[x] | holes[x + 1] | lattice.HiddenCells[cell];
        }
      }
    });
  return missing;
}

/// Appends the facet with index `facet` of each cell in `box`, where that facet is open. `missing`
/// is what FindMissing returned, or empty if the lattice has no holes.
void AddOpenFacets(const Lattice& lattice, IndexBox box, int facet,
  const std::vector<std::uint8_t>& missing, std::vector<Id>& open)
{
  const Index3 cells = lattice.CellDimensions();
  const int axis = facet / 2;
  const bool isUpper = facet % 2 == 1;
  const Id outermost = isUpper ? cells[axis] - 1 : 0;
  const Id across = Index3{ 1, cells[0], cells[0] * cells[1] }[axis] * (isUpper ? 1 : -1);
  if (missing.empty())
  {
    box.Begin[axis] = std::max(box.Begin[axis], outermost);
    box.End[axis] = std::min(box.End[axis], outermost + 1);
  }
  box.ForEach(
    [&](const Index3& index)
    {
      const Id cell = Flatten(index, cells);
      if (missing.empty() ||
        (missing[cell] == 0 && (index[axis] == outermost || missing[cell + across] != 0)))
      {
        open.push_back(8 * lattice.SampleId(index) + facet);
      }
    });
}

} // namespace

std::vector<Id> FindOpenFacets(const Lattice& lattice, Executor& executor)
{
  if (lattice.Dimension() < 2)
  {
    return {};
  }
  const std::vector<std::uint8_t> missing =
    HasHoles(lattice, executor) ? FindMissing(lattice, executor) : std::vector<std::uint8_t>();
  const Tiles tiles(lattice);
  constexpr Id tilesPerTask = 16;
  std::vector<std::vector<Id>> open(CeilDiv(tiles.Count(), tilesPerTask));
  executor.ForEach(tiles.Count(), tilesPerTask,
    [&](Id tile)
    {
      for (int facet = 0; facet < 2 * lattice.Dimension(); ++facet)
      {
        AddOpenFacets(lattice, tiles.CellsOf(tile), facet, missing, open[tile / tilesPerTask]);
      }
    });
  return Concatenate(std::move(open));
}

} // namespace fastcontour
