// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/AmrSurface.h"

#include "Core/Base/Hash.h"
#include "Core/Grid/Field/Isovalue.h"
#include "Core/Surface/Finish/Polygons.h"

namespace fastcontour
{
namespace
{

/// Returns the positions of a block's cell arrays that go to the surface.
std::vector<Id> CellArraysToCarry(const BlockInput& block, const Array* contoured)
{
  std::vector<Id> positions;
  for (Id i = 0; i < Size(block.CellArrays); ++i)
  {
    const Array& array = block.CellArrays[i];
    if (&array != contoured && array.Use != Role::Ids && array.Use != Role::Ghosts)
    {
      positions.push_back(i);
    }
  }
  return positions;
}

/// Finds points by keys that are hashes already.
class PointTable
{
public:
  /// Makes room for `count` points.
  explicit PointTable(Id count)
  {
    std::size_t slots = 2;
    while (static_cast<Id>(slots) < 3 * count)
    {
      slots *= 2;
    }
    this->Slots.assign(slots, { 0, -1 });
  }

  /// Enters a point, unless its key has one already.
  void Add(std::uint64_t key, Id point)
  {
    Slot& slot = this->SlotFor(key);
    slot = slot.Point < 0 ? Slot{ key, point } : slot;
  }

  /// Returns the point that has `key`, or -1.
  Id Find(std::uint64_t key) { return this->SlotFor(key).Point; }

private:
  struct Slot
  {
    std::uint64_t Key;
    Id Point;
  };

  Slot& SlotFor(std::uint64_t key)
  {
    const std::size_t mask = this->Slots.size() - 1;
    std::size_t i = key & mask;
    while (this->Slots[i].Key != key && this->Slots[i].Point >= 0)
    {
      i = (i + 1) & mask;
    }
    return this->Slots[i];
  }

  std::vector<Slot> Slots;
};

/// Holds the work of JoinStandIns. The lattice's points come first, and then the seam's others.
class StandInJoiner
{
public:
  StandInJoiner(const AmrBlocks& blocks, const AmrBlock& block, const ContouredStandIn& lattice,
    const ContouredStandIn& seam, const Options& options)
    : Blocks(blocks)
    , Own(block)
    , Settings(options)
    , LatticePart(lattice)
    , SeamPart(seam)
    , InLattice(lattice.Opened ? lattice.Output->Geometry : this->Empty)
    , InSeam(seam.Opened ? seam.Output->Geometry : this->Empty)
  {
  }

  Result Join(const BlockInput& source, const Array* scalars)
  {
    this->MatchPoints();
    Result result;
    result.Scalars = scalars;
    result.ShowsRegions = this->Settings.Regions.Label;
    for (const ContouredStandIn* part : { &this->LatticePart, &this->SeamPart })
    {
      const bool hasLines = part->Opened && part->Output->Geometry.Cells[1].Count > 0;
      result.PlaneNormal = hasLines ? part->Output->PlaneNormal : result.PlaneNormal;
    }
    const std::vector<Id> cellArrays = CellArraysToCarry(source, scalars);
    Surface& surface = result.Geometry = this->Allocate(!cellArrays.empty());
    this->JoinPoints(surface);
    for (int kind = 0; kind < 3; ++kind)
    {
      surface.WithIdType([&](auto zero) { this->JoinPrimitives<decltype(zero)>(kind, surface); });
    }
    for (Id a = 0; a < Size(this->Own.Carried); ++a)
    {
      const Array& array = source.PointArrays[this->Own.Carried[a]];
      const auto valuesOf = [a](const ContouredStandIn& part)
      { return part.Opened ? part.Output->OnPoints[a].Values.As<void>() : nullptr; };
      const Id bytes = array.Components * SizeOf(*array.Type);
      result.OnPoints.push_back({ this->Own.Carried[a], Buffer(bytes * surface.PointCount) });
      this->JoinTuples(valuesOf(this->LatticePart), valuesOf(this->SeamPart), bytes,
        result.OnPoints.back().Values);
    }
    SortBySource(result.OnPoints);

    Executor serial;
    if (!this->Settings.Triangles)
    {
      MergeIntoPolygons(surface, serial);
    }
    if (this->Settings.Offsets)
    {
      AddOffsets(surface, serial);
    }
    result.CapMarks =
      this->Settings.Capping && !this->Settings.ShowSeeds ? MarkCaps(surface) : Buffer();
    this->NameOwnCells(surface);
    for (const Id i : cellArrays)
    {
      const Array& array = source.CellArrays[i];
      result.OnCells.push_back({ i,
        array.Data ? CopyCells({ array.Data, *array.Type, array.Components }, surface, serial)
                   : Buffer() });
    }
    return result;
  }

private:
  /// How many points ahead to prefetch. What is kept for a block has left the CPU's cache since the
  /// last update.
  static constexpr Id Ahead = 16;

  void PrefetchSeamPoint(Id point) const
  {
    const Crossing& at = this->InSeam.Crossings.As<Crossing>()[point];
    for (const Id end : { at.From, at.To })
    {
      Prefetch(&this->Own.SeamSamples[end]);
      if (this->Own.Gradients)
      {
        Prefetch(static_cast<const float*>(this->Own.Gradients->Data) + 3 * end);
      }
    }
  }

  /// Moves a point of the lattice to exactly where the mesh kernel puts it, which measures from the
  /// inside end of the edge and so rounds differently.
  void Settle(Id point)
  {
    const Crossing& at = this->InLattice.Crossings.As<Crossing>()[point];
    const auto positionOf = [this](Id sample)
    { return this->Blocks.PositionOf(this->Own, sample); };
    if (at.From == at.To)
    {
      this->InLattice.SetPoint(point, positionOf(at.From));
    }
    else if (point < this->InLattice.FirstCapPoint())
    {
      const Field& values = std::get<Lattice>(this->LatticePart.Opened->Dataset).Values;
      const auto [outside, inside] =
        std::minmax({ std::pair(values.At(at.From), at.From), std::pair(values.At(at.To), at.To) });
      const Isovalue<double> isovalue(this->InLattice.Values.As<double>()[point]);
      const double t =
        outside.first < inside.first ? isovalue.Fraction(inside.first, outside.first) : 0;
      this->InLattice.SetPoint(
        point, Lerp(positionOf(inside.second), positionOf(outside.second), t));
    }
  }

  /// Returns a hash of a point, from its isovalue and the lattice's samples at its edge's ends.
  static std::uint64_t KeyOf(const Surface& surface, Id point, Id from, Id to)
  {
    return HashNumber(HashNumber(from)) + HashNumber(HashNumber(to)) +
      HashPosition({ surface.Values.As<double>()[point] });
  }

  /// Returns the lattice's points that a seam may have too.
  std::vector<Id> ListPointsOnSeam() const
  {
    const auto* flags = static_cast<const std::uint8_t*>(this->Own.SampleFlags.Data);
    const Crossing* crossings = this->InLattice.Crossings.As<Crossing>();
    std::vector<Id> points(this->InLattice.PointCount);
    Id count = 0;
    for (Id p = 0; p < Size(points); ++p) // with no branch, which could not be predicted
    {
      points[count] = p;
      count += (flags[crossings[p].From] & flags[crossings[p].To] & OnSeamBit) != 0;
    }
    points.resize(count);
    return points;
  }

  /// Settles the lattice's points that may be shared, and fills SeamIds and SeamOnly.
  void MatchPoints()
  {
    const bool hasEdges = !this->Settings.ShowSeeds;
    const std::vector<Id> shared = hasEdges ? this->ListPointsOnSeam() : std::vector<Id>();
    PointTable onSeam(Size(shared));
    for (const Id p : shared)
    {
      const Crossing& at = this->InLattice.Crossings.As<Crossing>()[p];
      onSeam.Add(KeyOf(this->InLattice, p, at.From, at.To), p);
      this->Settle(p);
    }
    this->SeamIds.assign(this->InSeam.PointCount, -1);
    this->SeamOnly.reserve(this->InSeam.PointCount);
    for (Id p = 0; p < this->InSeam.PointCount; ++p)
    {
      if (hasEdges)
      {
        this->PrefetchSeamPoint(std::min(p + Ahead, this->InSeam.PointCount - 1));
        const Crossing& at = this->InSeam.Crossings.As<Crossing>()[p];
        const Id from = this->Own.SeamSamples[at.From];
        const Id to = this->Own.SeamSamples[at.To];
        if (from >= 0 && to >= 0)
        {
          this->SeamIds[p] = onSeam.Find(KeyOf(this->InSeam, p, from, to));
        }
      }
      if (this->SeamIds[p] < 0)
      {
        this->SeamIds[p] = this->InLattice.PointCount + Size(this->SeamOnly);
        this->SeamOnly.push_back(p);
      }
    }
  }

  Surface Allocate(bool carriesCellArrays) const
  {
    const Options& wanted = this->Settings;
    const bool hasGradient = this->Blocks.Grid->Dimension == 3 && !wanted.ShowSeeds;
    SurfaceOptions options;
    options.DoublePoints = wanted.Points == Precision::Double;
    options.Normals = wanted.Normals && hasGradient;
    options.Gradients = wanted.Gradients && hasGradient;
    options.Values = wanted.Scalars && (this->InLattice.Values || this->InSeam.Values);
    options.SourceCells = carriesCellArrays || !wanted.Triangles;
    options.NarrowIdLimit = wanted.WideIds ? -1 : options.NarrowIdLimit;
    std::array<Id, 3> primitives{};
    for (int kind = 0; kind < 3; ++kind)
    {
      primitives[kind] = this->InLattice.Cells[kind].Count + this->InSeam.Cells[kind].Count;
    }
    Surface surface(options, this->InLattice.PointCount + Size(this->SeamOnly), primitives);
    if (this->InLattice.RegionIds || this->InSeam.RegionIds)
    {
      surface.RegionIds = Buffer::Of<Id>(surface.PointCount);
    }
    return surface;
  }

  /// Fills `joined`, if it exists, with tuples of `bytes` bytes. A part that has none gives zeros.
  void JoinTuples(const void* ofLattice, const void* ofSeam, Id bytes, const Buffer& joined) const
  {
    auto append = [&, next = joined.As<char>()](const void* from, Id first, Id count) mutable
    {
      next = from ? std::copy_n(static_cast<const char*>(from) + first * bytes, count * bytes, next)
                  : std::fill_n(next, count * bytes, 0);
    };
    if (joined)
    {
      append(ofLattice, 0, this->InLattice.PointCount);
      const std::vector<Id>& points = this->SeamOnly;
      for (Id begin = 0, end = 1; begin < Size(points); ++end)
      {
        if (end == Size(points) || points[end] != points[end - 1] + 1)
        {
          append(ofSeam, points[begin], end - begin);
          begin = end;
        }
      }
    }
  }

  /// Returns the gradient at a point of the seam from its normal and the change along its edge, or
  /// else zero. It serves where a block is too thin to give one.
  Vec3 GradientByTriangles(Id point) const
  {
    const Mesh& mesh = std::get<Mesh>(this->SeamPart.Opened->Dataset);
    const Crossing& at = this->InSeam.Crossings.As<Crossing>()[point];
    const Vec3 normal =
      this->InSeam.Normals ? Vec3::From(this->InSeam.Normals.As<float>() + 3 * point) : Vec3();
    const double rise = mesh.Values.At(at.To) - mesh.Values.At(at.From);
    const Vec3 gradient = rise / Dot(normal, mesh.Points[at.To] - mesh.Points[at.From]) * normal;
    return IsFinite(gradient) ? gradient : Vec3();
  }

  void JoinPoints(Surface& surface) const
  {
    const auto join = [&](Buffer Surface::*array, Id bytes)
    {
      this->JoinTuples((this->InLattice.*array).As<void>(), (this->InSeam.*array).As<void>(), bytes,
        surface.*array);
    };
    join(&Surface::Points, surface.Options.DoublePoints ? 24 : 12);
    join(&Surface::Normals, 12);
    join(&Surface::Gradients, 12);
    join(&Surface::Values, 8);
    join(&Surface::RegionIds, 8);

    // The seam's normals came from its triangles. Those from gradients are the same in all blocks.
    for (Id i = 0; (surface.Normals || surface.Gradients) && i < Size(this->SeamOnly); ++i)
    {
      const auto* gradients = static_cast<const float*>(this->Own.Gradients->Data);
      const Crossing& at = this->InSeam.Crossings.As<Crossing>()[this->SeamOnly[i]];
      Vec3 gradient =
        Lerp(Vec3::From(gradients + 3 * at.From), Vec3::From(gradients + 3 * at.To), at.T);
      const Id point = this->InLattice.PointCount + i;
      if (surface.Gradients)
      {
        (IsFinite(gradient) ? gradient : this->GradientByTriangles(this->SeamOnly[i]))
          .CopyTo(surface.Gradients.As<float>() + 3 * point);
      }
      if (surface.Normals && this->SeamOnly[i] < this->InSeam.FirstCapPoint() &&
        Normalize(gradient))
      {
        ((this->Settings.InsideOut ? 1.0 : -1.0) * gradient)
          .CopyTo(surface.Normals.As<float>() + 3 * point);
      }
    }
  }

  /// Joins the primitives of one kind, with the caps of both parts last. The seam's cells get
  /// negative ids.
  template <typename PointId>
  void JoinPrimitives(int kind, Surface& surface) const
  {
    Primitives& joined = surface.Cells[kind];
    auto* nextId = joined.Connectivity.As<PointId>();
    Id* nextCell = joined.SourceCells.As<Id>();
    for (const bool caps : { false, true })
    {
      for (const Surface* part : { &this->InLattice, &this->InSeam })
      {
        const Primitives& cells = part->Cells[kind];
        const bool isSeam = part == &this->InSeam && part->PointCount > 0;
        const Id begin = caps ? cells.Count - cells.Caps : 0;
        const Id end = caps ? cells.Count : cells.Count - cells.Caps;
        part->WithIdType(
          [&](auto zero)
          {
            const auto* first = cells.Connectivity.As<decltype(zero)>() + (kind + 1) * begin;
            const auto* last = first + (kind + 1) * (end - begin);
            nextId = isSeam
              ? std::transform(first, last, nextId,
                  [&](Id point) { return static_cast<PointId>(this->SeamIds[point]); })
              : std::transform(
                  first, last, nextId, [](Id point) { return static_cast<PointId>(point); });
          });
        for (Id i = begin; nextCell && i < end; ++i)
        {
          *nextCell++ = isSeam ? ~cells.SourceCells.As<Id>()[i] : cells.SourceCells.As<Id>()[i];
        }
        joined.Caps += caps ? cells.Caps : 0;
      }
    }
  }

  /// Returns the block's cell that holds a point of the joined surface of cell data, or -1.
  Id CellHolding(Id point) const
  {
    if (point < this->InLattice.PointCount)
    {
      return this->InLattice.Crossings.As<Crossing>()[point].Nearest();
    }
    const Id inSeam = this->SeamOnly[point - this->InLattice.PointCount];
    const Probe& probe =
      this->Own.Mesh->Probes[this->InSeam.Crossings.As<Crossing>()[inSeam].Nearest()];
    return probe.Block == this->Own.Number ? probe.Cell : -1;
  }

  /// Turns the surface's SourceCells into cells of the block. A dual cell overlaps several, and
  /// the one that holds the primitive's first point is taken if it is the block's.
  void NameOwnCells(Surface& surface) const
  {
    const bool byPoints = this->Blocks.IsCellData && !this->Settings.ShowSeeds;
    for (int kind = 0; kind < 3; ++kind)
    {
      const Primitives& cells = surface.Cells[kind];
      const IdArray offsets{ cells.Offsets.As<void>(), surface.WideIds };
      const IdArray points{ cells.Connectivity.As<void>(), surface.WideIds };
      for (Id i = 0; cells.SourceCells && i < cells.Count; ++i)
      {
        Id& cell = cells.SourceCells.As<Id>()[i];
        const Id holder =
          byPoints ? this->CellHolding(points[cells.Offsets ? offsets[i] : (kind + 1) * i]) : -1;
        cell = holder >= 0 ? holder
          : cell < 0       ? this->Own.Mesh->Owners[~cell]
                           : this->Blocks.CellUnder(this->Own, cell);
      }
    }
  }

  const AmrBlocks& Blocks;
  const AmrBlock& Own;
  const Options& Settings;
  const ContouredStandIn& LatticePart;
  const ContouredStandIn& SeamPart;
  Surface Empty;
  Surface& InLattice;
  Surface& InSeam;
  std::vector<Id> SeamIds;  // for each point in the seam, its id in the joined surface
  std::vector<Id> SeamOnly; // the seam's points that the lattice lacks
};

} // namespace

Options OptionsForStandIns(
  Options options, const Input& input, const std::vector<const Array*>& scalars)
{
  options.KeepsSourceCells = !options.Triangles;
  for (Id i = 0; i < Size(input); ++i)
  {
    options.KeepsSourceCells |= !CellArraysToCarry(input[i], scalars[i]).empty();
  }
  options.Scalars = options.Triangles = options.Regions.SpanBlocks = true;
  options.Offsets = options.WideIds = options.PlainMemory = false;
  options.Normals |= options.Gradients;
  options.GhostLevels = 0;
  options.Sampling.Step = 1; // a coarser lattice would not meet its seam
  options.Sampling.PreviewStep = std::min<Id>(options.Sampling.PreviewStep, 1);
  return options;
}

Result JoinStandIns(const AmrBlocks& blocks, const AmrBlock& block, const BlockInput& source,
  const Array* scalars, const ContouredStandIn& lattice, const ContouredStandIn& seam,
  const Options& options)
{
  const PlainBuffers plain(options.PlainMemory);
  Result result = StandInJoiner(blocks, block, lattice, seam, options).Join(source, scalars);
  lattice.Output.reset();
  seam.Output.reset();
  return result;
}

} // namespace fastcontour
