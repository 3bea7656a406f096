// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Lattice/Tiles.h"
#include "Core/Seed/CellFlags.h"
#include "Core/Seed/Extrema.h"
#include "Core/Seed/SimpleCell.h"
#include "Core/Seed/Skeleton.h"

/**
 * @file
 * Implements FindSkeleton (see Skeleton.h) for a lattice. It anchors cells in parallel, and then
 * thins the rest in one serial sweep, keeping each cell's ThinningState in CellFlags.
 */

namespace fastcontour
{
namespace
{

/// Returns bits 0 and 1 of the flags round a cell: which cells are there, and which of them are
/// Held.
std::array<Neighbourhood, 2> Around(const std::uint8_t* cell, const Index3& steps)
{
  std::array<Neighbourhood, 2> bits{};
  for (int row = 0; row < 9; ++row)
  {
    std::uint32_t flags = 0;
    std::memcpy(&flags, cell - 1 + (row % 3 - 1) * steps[1] + (row / 3 - 1) * steps[2], 4);
    for (int bit = 0; bit < 2; ++bit)
    {
      // The product gathers one bit from each of three bytes.
      bits[bit] |= ((((flags >> bit) & 0x010101) * 0x010204) >> 16 & 7) << (3 * row);
    }
  }
  return bits;
}

/// Finds the cells that thinning must keep: one at each extremum, and those with a loose edge (see
/// HasLooseEdge).
class AnchorFinder
{
public:
  AnchorFinder(const Lattice& lattice, const CellFlags& flags)
    : Grid(lattice)
    , Flags(flags)
    , Steps(lattice.Steps())
  {
  }

  /// Appends the cells to anchor for one row of samples, and for the row of cells that starts
  /// there.
  void FindInRow(Id y, Id z, std::vector<Index3>& cells) const
  {
    const Id width = this->Grid.Dimensions[0];
    const Id first = this->Grid.SampleId({ 0, y, z });
    std::vector<double> row(width);
    this->Grid.ReadRow(first, row.data());
    const auto neighbours = [this](Id point, auto&& test)
    { return this->AnyNeighbour(point, test); };
    for (Id x = 0; x < width; ++x)
    {
      for (const double sign : { 1.0, -1.0 })
      {
        // The neighbours in the row rule out most samples.
        const bool outranked = this->Flags.AllPresent &&
          ((x > 0 && sign * row[x - 1] > sign * row[x]) ||
            (x + 1 < width && sign * row[x + 1] >= sign * row[x]));
        const unsigned around = outranked ? 0 : this->CellsAt({ x, y, z });
        if (around != 0 &&
          IsExtremum(this->Grid.Values, first + x * this->Steps[0], sign, neighbours))
        {
          const int c = LowestBit(around);
          cells.push_back({ x - 1 + (c & 1), y - 1 + ((c >> 1) & 1), z - 1 + (c >> 2) });
        }
      }
      const std::uint8_t* cell = this->Flags.At({ x, y, z });
      if (!this->Flags.AllPresent && *cell != Gone &&
        HasLooseEdge(Around(cell, this->Flags.Steps)[0]))
      {
        cells.push_back({ x, y, z });
      }
    }
  }

private:
  /// Returns a bit for each of the eight cells round a sample that is present, with x fastest.
  unsigned CellsAt(const Index3& sample) const
  {
    const std::uint8_t* last = this->Flags.At(sample);
    const Index3& steps = this->Flags.Steps;
    unsigned cells = 0;
    for (int c = 0; c < 8; ++c)
    {
      cells |= last[(c & 1) - 1 + (((c >> 1) & 1) - 1) * steps[1] + ((c >> 2) - 1) * steps[2]] << c;
    }
    return cells;
  }

  /// Returns whether `test(neighbour)` holds for some sample that shares a present cell with
  /// `point`.
  template <typename Test>
  bool AnyNeighbour(Id point, Test&& test) const
  {
    // For each axis and each of the steps -1, 0 and 1: the cells that hold that neighbour too.
    constexpr std::array<std::array<unsigned, 3>, 3> holders{ { { 0x55, 0xFF, 0xAA },
      { 0x33, 0xFF, 0xCC }, { 0x0F, 0xFF, 0xF0 } } };
    const unsigned cells = this->CellsAt(this->Grid.SampleIndex(point));
    for (const int z : { 0, 1, -1 })
    {
      for (const int y : { 1, -1, 0 })
      {
        for (const int x : { 0, 1, -1 })
        {
          if ((cells & holders[0][x + 1] & holders[1][y + 1] & holders[2][z + 1]) != 0 &&
            test(point + x * this->Steps[0] + y * this->Steps[1] + z * this->Steps[2]))
          {
            return true;
          }
        }
      }
    }
    return false;
  }

  const Lattice& Grid;
  const CellFlags& Flags;
  const Index3 Steps;
};

/// Removes cells one at a time, where that leaves the topology as it is.
class LatticeThinning
{
public:
  explicit LatticeThinning(const Index3& steps)
    : Steps(steps)
  {
  }

  /// Makes a cell Gone if it is simple, and Held if not. Each Held cell beside one that goes is
  /// tried again, which makes at most 27 tries for each cell.
  void Try(std::uint8_t* cell)
  {
    while (true)
    {
      const auto [there, held] = Around(cell, this->Steps);
      *cell = this->IsSimple(there) ? Gone : Held;
      ForEachBit(*cell == Gone ? held : 0,
        [&](int n)
        {
          std::uint8_t* other =
            cell + n % 3 - 1 + (n / 3 % 3 - 1) * this->Steps[1] + (n / 9 - 1) * this->Steps[2];
          *other = Untried;
          this->Retries.push_back(other);
        });
      if (this->Retries.empty())
      {
        return;
      }
      cell = this->Retries.back();
      this->Retries.pop_back();
    }
  }

private:
  /// Returns IsSimpleCell from a cache, since a sweep meets the same few neighbourhoods over and
  /// over.
  bool IsSimple(Neighbourhood cells)
  {
    std::uint32_t& known = this->Known[(cells * 0x9E3779B1U) >> 20];
    if (known >> 1 != cells)
    {
      known = cells << 1 | IsSimpleCell(cells);
    }
    return (known & 1) != 0;
  }

  const Index3 Steps;
  std::array<std::uint32_t, 4096> Known{}; // each is a neighbourhood << 1 | whether it is simple
  std::vector<std::uint8_t*> Retries;
};

/// Returns the i-th of `count` positions, going from the first to the middle, and then from the
/// last to the middle.
Id Inwards(Id i, Id count)
{
  return i < count / 2 ? i : count - 1 - (i - count / 2);
}

/// Returns the order in which to sweep an axis: a strip at a time, and inwards within each strip.
std::vector<Id> InwardsByStrips(Id count)
{
  constexpr Id strip = 32;
  std::vector<Id> order(count);
  for (Id i = 0; i < count; ++i)
  {
    const Id start = i / strip * strip;
    order[i] = start + Inwards(i - start, std::min(strip, count - start));
  }
  return order;
}

/// Returns the cells of one tile that thinning has left, as seeds.
std::vector<SeedWord> RemainingCells(const Lattice& lattice, const CellFlags& flags, Id tile)
{
  std::vector<Span> cells;
  const IndexBox box = Tiles(lattice).CellsOf(tile);
  box.ForEach(
    [&](const Index3& c)
    {
      if (*flags.At(c) != Gone)
      {
        Span span{ {},
          SlotOf(tile, PlaceOf(c[0] - box.Begin[0], c[1] - box.Begin[1], c[2] - box.Begin[2])) };
        for (const Id corner : lattice.Corners(c))
        {
          span.Grow(lattice.Values.At(corner));
        }
        cells.push_back(span);
      }
    });
  return PackSeeds(std::move(cells));
}

} // namespace

std::vector<SeedWord> FindSkeleton(const Lattice& lattice, Executor& executor)
{
  CellFlags flags(lattice, executor);
  const Index3& samples = lattice.Dimensions;
  const Id rowsPerTask = CeilDiv(4 * LightGrain, samples[0]);
  std::vector<std::vector<Index3>> anchors(CeilDiv(samples[1] * samples[2], rowsPerTask));
  executor.ForEach(samples[1] * samples[2], rowsPerTask,
    [&, finder = AnchorFinder(lattice, flags)](Id row)
    { finder.FindInRow(row % samples[1], row / samples[1], anchors[row / rowsPerTask]); });
  for (const Index3& cell : Concatenate(std::move(anchors)))
  {
    *flags.At(cell) = Anchored;
  }

  // Each anchor trails a chain of cells along the sweep. Sweeping inwards makes the chains meet,
  // and the strips make them meet as soon in a large volume as in a small one.
  const Index3 cells = lattice.CellDimensions();
  const std::vector<Id> xs = InwardsByStrips(cells[0]);
  const std::vector<Id> ys = InwardsByStrips(cells[1]);
  LatticeThinning thinning(flags.Steps);
  for (Id row = 0; row < cells[1] * cells[2]; ++row)
  {
    std::uint8_t* first = flags.At({ 0, ys[row % cells[1]], Inwards(row / cells[1], cells[2]) });
    for (const Id x : xs)
    {
      if (first[x] == Untried)
      {
        thinning.Try(first + x);
      }
    }
    if (row % (4 * rowsPerTask) == 0)
    {
      executor.Poll();
    }
  }

  std::vector<std::vector<SeedWord>> tileSeeds(Tiles(lattice).Count());
  executor.ForEach(
    Size(tileSeeds), 64, [&](Id tile) { tileSeeds[tile] = RemainingCells(lattice, flags, tile); });
  return Concatenate(std::move(tileSeeds));
}

} // namespace fastcontour
