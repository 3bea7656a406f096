// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/RangePropagation.h"

#include "Core/Grid/Lattice/Tiles.h"
#include "Core/Seed/CellFlags.h"
#include "Core/Seed/ValueSet.h"

namespace fastcontour
{
namespace
{

/// How many rows along y and along z one task sweeps, as a bundle. It is a whole number of tiles,
/// so that tasks share no SeedWord.
constexpr Id BundleEdge = 4 * TileEdge;

/// The most cells that PassBack goes back by, which keeps the sweep linear.
constexpr Id MostStepsBack = 64;

/// The values that cut a cell's lower and upper faces; none where there is no neighbour.
struct FaceRanges
{
  std::array<Interval, 3> Before;
  std::array<Interval, 3> After;
};

/// Sweeps one bundle of rows, and finds its seeds. It relies on no earlier bundle, so it may pass
/// values to a later one without telling it.
class Sweep
{
public:
  Sweep(const Lattice& lattice, const CellFlags& present, const IndexBox& bundle)
    : Grid(lattice)
    , Present(present)
    , Bundle(bundle)
    , Width(bundle.End[0])
    , AlongY(this->Width)
    , AlongZ(lattice.Dimension() == 3 ? this->Width * bundle.Size()[1] : this->Width)
  {
    this->Samples.fill(std::vector<double>(this->Width + 1));
  }

  std::vector<SeedWord> Run()
  {
    std::vector<std::vector<SeedWord>> layers;
    for (Id z = this->Bundle.Begin[2]; z < this->Bundle.End[2]; ++z)
    {
      for (Id y = this->Bundle.Begin[1]; y < this->Bundle.End[1]; ++y)
      {
        this->SweepRow(y, z);
      }
      layers.push_back(PackSeeds(std::exchange(this->Seeds, {})));
    }
    return Concatenate(std::move(layers));
  }

private:
  /// Passes on the isovalues of each cell of one row along x, and makes a seed of each cell that is
  /// left with some.
  void SweepRow(Id y, Id z)
  {
    const std::array<Id, 8> starts = this->Grid.Corners({ 0, y, z });
    for (Id r = 0; r < 4; ++r)
    {
      this->Grid.ReadRow(starts[2 * r], this->Samples[r].data());
    }
    const std::uint8_t* present = this->Present.At({ 0, y, z });
    const Index3& steps = this->Present.Steps;
    const std::array<bool, 3> hasEarlier{ true, y > this->Bundle.Begin[1],
      z > this->Bundle.Begin[2] };
    ValueSet alongX;
    for (Id x = 0; x < this->Width; ++x, ++present)
    {
      // The ranges of the four edges along x give those of the faces across y and z.
      std::array<Interval, 4> edges;
      FaceRanges faces;
      for (int r = 0; r < 4; ++r)
      {
        const double a = this->Samples[r][x];
        const double b = this->Samples[r][x + 1];
        edges[r] = { std::min(a, b), std::max(a, b) };
        faces.Before[0].Grow(a);
        faces.After[0].Grow(b);
      }
      const Interval cell = Union(faces.Before[0], faces.After[0]);
      if (*present == 0 || !cell.CanBeCut())
      {
        continue; // nothing was passed to it either
      }
      faces.Before[1] = Union(edges[0], edges[2]);
      faces.After[1] = Union(edges[1], edges[3]);
      faces.Before[2] = Union(edges[0], edges[1]);
      faces.After[2] = Union(edges[2], edges[3]);
      Interval shared; // one interval, since the faces have a corner in common
      for (int a = 0; a < 3; ++a)
      {
        faces.Before[a] = hasEarlier[a] && present[-steps[a]] != 0 ? faces.Before[a] : Interval{};
        faces.After[a] = present[steps[a]] != 0 ? faces.After[a] : Interval{};
        shared.Grow(faces.Before[a]);
      }

      // An earlier cell is responsible for the values that it shares, unless it passed them in.
      ValueSet responsibility = std::exchange(alongX, {});
      responsibility.AddExcept(cell, shared);
      const Index3 here{ x, y, z };
      responsibility.MoveFrom(this->PassedOn(here, 1));
      responsibility.MoveFrom(this->PassedOn(here, 2));
      if (responsibility.IsEmpty())
      {
        continue;
      }
      this->PassOn(here, 2, faces.After[2], responsibility);
      this->PassOn(here, 1, faces.After[1], responsibility);
      alongX = responsibility.Take(faces.After[0]);
      this->PassBack(here, 0, responsibility);
      this->PassBack(here, 1, responsibility);
      if (!responsibility.IsEmpty())
      {
        this->Seeds.push_back({ responsibility.Hull(), Tiles(this->Grid).SlotOfCell(here) });
      }
    }
    if (y + 1 == this->Bundle.End[1])
    {
      std::fill(this->AlongY.begin(), this->AlongY.end(), ValueSet());
    }
  }

  /// Returns the values that have been passed to the cell after `cell` along y (axis 1) or z (2).
  ValueSet& PassedOn(const Index3& cell, int axis)
  {
    const Id row = this->Grid.Dimension() == 3 ? cell[1] - this->Bundle.Begin[1] : 0;
    return axis == 1 ? this->AlongY[cell[0]] : this->AlongZ[row * this->Width + cell[0]];
  }

  /// Moves the values that cut `face` from `responsibility` to the cell after `cell` along y or z.
  void PassOn(const Index3& cell, int axis, const Interval& face, ValueSet& responsibility)
  {
    if (!responsibility.IsEmpty())
    {
      ValueSet taken = responsibility.Take(face);
      this->PassedOn(cell, axis).MoveFrom(taken);
    }
  }

  /// Returns the values that cut a cell's lower (side 0) or upper (side 1) face along an axis. The
  /// interval is empty if no cell lies beyond that face.
  Interval FaceOf(const Index3& cell, int axis, int side) const
  {
    Interval values;
    if (this->Present.At(cell)[(2 * side - 1) * this->Present.Steps[axis]] != 0)
    {
      const std::array<Id, 8> corners = this->Grid.Corners(cell);
      ForEachBit(
        VoxelFace(axis, side), [&](int c) { values.Grow(this->Grid.Values.At(corners[c])); });
    }
    return values;
  }

  /**
   * Follows the surface back along x or y, and passes `responsibility` on from cells that have an
   * upper face for it along a slower axis.
   *
   * The paper drops such values unseen, trusting the previous cell. In 3D that can lose a
   * component, when the previous cell in turn counts on this one.
   */
  void PassBack(Index3 cell, int axis, ValueSet& responsibility)
  {
    const Id first = std::max(this->Bundle.Begin[axis], cell[axis] - MostStepsBack);
    while (!responsibility.IsEmpty() && cell[axis] > first)
    {
      const Interval face = this->FaceOf(cell, axis, 0);
      if (responsibility.Hull().Min < face.Min || responsibility.Hull().Max > face.Max)
      {
        return;
      }
      --cell[axis];
      for (int a = 2; a > axis; --a)
      {
        this->PassOn(cell, a, this->FaceOf(cell, a, 1), responsibility);
      }
    }
  }

  const Lattice& Grid;
  const CellFlags& Present;
  const IndexBox Bundle;
  const Id Width;
  std::array<std::vector<double>, 4> Samples; // along the row's four edges
  std::vector<ValueSet> AlongY;               // passed to the next row
  std::vector<ValueSet> AlongZ;               // passed to the next slice
  std::vector<Span> Seeds;
};

} // namespace

std::vector<SeedWord> FindSeedSet(const Lattice& lattice, Executor& executor)
{
  const CellFlags present(lattice, executor);
  const Index3 cells = lattice.CellDimensions();
  const Index3 bundles = CoverWithCubes(cells, BundleEdge);
  std::vector<std::vector<SeedWord>> bundleSeeds(bundles[1] * bundles[2]);
  executor.For(Size(bundleSeeds),
    [&](Id i)
    {
      IndexBox bundle = IndexBox::Cube({ 0, i % bundles[1], i / bundles[1] }, BundleEdge, cells);
      bundle.End[0] = cells[0];
      bundleSeeds[i] = Sweep(lattice, present, bundle).Run();
    });
  return Concatenate(std::move(bundleSeeds));
}

} // namespace fastcontour
