// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Cache.h"

#include "Core/Base/Hash.h"
#include "Core/Engine/Checks.h"
#include "Core/Engine/MeshCells.h"
#include "Core/Engine/SavedIndex.h"
#include "Core/Grid/Averages.h"
#include "Core/Grid/Mesh/MeshRecords.h"
#include "Core/Search/CrossedCellIndex.h"

#include <atomic>
#include <numeric>

namespace fastcontour
{
namespace
{

/// A smaller mesh is indexed in a few milliseconds.
constexpr Id FewestToGlance = 20'000;

Array AsCoordinates(const Array& points)
{
  return points.As(
    points.Data && points.Type == ScalarType::Float32 ? ScalarType::Float32 : ScalarType::Float64);
}

Coordinates ViewPoints(const Array& points)
{
  return { points.Data, points.Type == ScalarType::Float64 };
}

template <typename Real>
bool AreFinite(const void* data, Id count, Executor& executor)
{
  std::atomic<Id> broken{ 0 };
  executor.ForRanges(count, 4 * LightGrain,
    [&, numbers = static_cast<const Real*>(data)](Id begin, Id end)
    {
      int found = 0;
      for (Id i = begin; i < end; ++i)
      {
        found += !std::isfinite(numbers[i]);
      }
      broken += found;
    });
  return broken == 0;
}

/// Empty if all are finite.
std::vector<std::uint8_t> FindBroken(const Coordinates& points, Id count, Executor& executor)
{
  if ((points.IsDouble ? AreFinite<double> : AreFinite<float>)(points.Data, 3 * count, executor))
  {
    return {};
  }
  std::vector<std::uint8_t> broken(count);
  executor.ForEach(count, LightGrain, [&](Id p) { broken[p] = !IsFinite(points[p]); });
  return broken;
}

const std::uint8_t* FlagsOf(const Block& block, bool onCells)
{
  const Array* ghosts = FindGhosts(block.Input, onCells);
  return ghosts ? static_cast<const std::uint8_t*>(ghosts->Data) : nullptr;
}

std::uint8_t AllBitsOf(const std::uint8_t* flags, Id count)
{
  return flags
    ? std::accumulate(flags, flags + count, std::uint8_t{ 0 }, std::bit_or<std::uint8_t>())
    : 0;
}

/// The contoured component, with one value for each point.
Array OnPoints(const Block& block, Executor& executor)
{
  Array values = block.Scalars.Column(block.Component);
  if (!values.IsOnCells)
  {
    return values;
  }
  const BlockInput& source = block.Input;
  std::optional<MeshCells> withVertices;
  if (block.Cells && Size(block.Cells->Topology.CellIds) < source.CellCount)
  {
    withVertices.emplace(source);
  }
  const auto means = std::make_shared<Buffer>(block.Cells
      ? AverageToPoints(block.Cells->Topology, withVertices ? &withVertices->List : nullptr,
          source.PointCount, *values.AsField(0), executor)
      : AverageToPoints(std::get<Lattice>(block.Dataset), *values.AsField(0),
          { FlagsOf(block, true), BlankCellBits }, executor));
  values.Type = block.Cells ? MeanType(*values.Type) : values.Type;
  values.Count = source.PointCount;
  values.Data = means->As<void>();
  values.Owner = means;
  return values;
}

/// Flags that hide nothing are left out, since the kernels are quicker without.
void HideMissing(Block& block)
{
  const ValuesEntry& kept = *block.Cached;
  const auto hidden = [&](bool onCells, std::uint8_t bits)
  {
    const bool any = ((onCells ? kept.CellFlags : kept.PointFlags) & bits) != 0;
    return Hidden{ any ? FlagsOf(block, onCells) : nullptr, bits };
  };
  block.Ghosts = hidden(true, GhostCellBit);
  std::visit(
    [&](auto& dataset)
    {
      dataset.HiddenCells = hidden(true, block.Input.HiddenCellBits());
      dataset.HiddenPoints =
        kept.Missing.empty() ? hidden(false, HiddenPointBit) : Hidden{ kept.Missing.data(), 0xFF };
    },
    block.Dataset);
}

} // namespace

std::vector<std::optional<Block>> Cache::Open(
  const Input& input, const Options& options, Executor& executor, bool mayGlance)
{
  this->Lease.Renew();
  const std::vector<const Array*> scalars = ChooseArrays(input, options.By);
  const auto hashes = std::make_shared<Hashes>(executor);
  std::vector<std::optional<Block>> blocks(input.size());
  std::set<std::uint64_t> stamps;
  Meetings met;
  for (Id i = 0; i < Size(input); ++i)
  {
    const BlockInput& source = input[i];
    Grid dataset = scalars[i] && source.Lattice ? Grid(CheckLattice(source)) : Grid(Mesh());
    if (!scalars[i] || (source.Lattice && source.PointCount == 1))
    {
      continue;
    }
    Block& block = blocks[i].emplace(Block{
      source, *scalars[i], options.By.Component, std::move(dataset), {}, {}, {}, {}, {}, {}, {} });
    if (auto* mesh = std::get_if<Mesh>(&block.Dataset))
    {
      mesh->StaysClosed = options.Capping;
    }
    if (!options.Index.File.Base.empty())
    {
      block.Saved = std::make_shared<SavedIndex>(block, options.Index.File, hashes);
    }
    const bool distrust = this->Trusted.count(source.Stamp) == 0;
    stamps.insert(source.Stamp);
    !source.Lattice&& source.CellCount >= FewestToGlance
      ? this->OpenLargeMesh(block, mayGlance ? &options : nullptr, distrust, *hashes, met)
      : this->OpenLayers(block, distrust, *hashes);
  }
  this->Values.Sweep();
  this->Points.Sweep();
  this->General.Sweep();
  this->Cells.Sweep();
  this->Trusted = std::move(stamps);
  this->Met = std::move(met);
  return blocks;
}

void Cache::OpenLayers(Block& block, bool distrust, Hashes& hashes)
{
  if (!block.Input.Lattice && !block.Cells)
  {
    this->OpenCells(block, distrust, hashes);
  }
  if (block.Cells && block.Cells->Topology.GeneralCount() > 0)
  {
    this->OpenGeneralCells(block, distrust, hashes);
  }
  if (block.Input.Points)
  {
    this->OpenPoints(block, distrust, hashes);
  }
  this->OpenValues(block, distrust, hashes);
  HideMissing(block);
}

void Cache::OpenLargeMesh(
  Block& block, const Options* glance, bool distrust, Hashes& hashes, Meetings& met)
{
  const std::pair outline{ block.Input.PointCount, block.Input.CellCount };
  const auto fingerprint = [&] {
    return CacheKey::OfValues(block.Input, block.Scalars, block.Component, 0).Fingerprint(hashes);
  };
  const auto [first, last] = this->Met.equal_range(outline);
  const bool glanced = glance && first == last && this->Glance(block, *glance, hashes.Threads);
  const Id counted = this->TopologyBuilds;
  this->OpenLayers(block, distrust, hashes);
  met.emplace(outline, glanced ? fingerprint() : 0);

  // A glance and the index that follows it count as one build.
  if (std::any_of(first, last, [](const auto& mesh) { return mesh.second != 0; }))
  {
    this->TopologyBuilds = counted;
    block.Cached->WasBegun |= std::any_of(
      first, last, [own = fingerprint()](const auto& mesh) { return mesh.second == own; });
  }
}

bool Cache::Glance(Block& block, const Options& options, Executor& executor)
{
  const BlockInput& source = block.Input;
  const std::optional<Field> values = block.Scalars.AsField(block.Component);
  // Seeds and solids need all the cells, and clusters hide one another well only if they are
  // compact.
  const bool needsWhole = options.Index.HasSeeds() || options.Capping || options.Regions.Measures ||
    block.Saved || (options.Sight && !options.Sight->KeepHidden);
  if (needsWhole || source.Cells.Runs.size() > 1 || block.Scalars.IsOnCells || !values)
  {
    return false;
  }
  std::optional<Clusters> crossed =
    ClusterCrossedCells(MeshCells(source).List, *values, options.Values, executor);
  if (crossed)
  {
    // No memo has it, and what is keyed on its order matches nothing later.
    block.Cells = std::make_shared<CacheLayer<CellsEntry>::Entry>();
    block.Cells->Topology = std::move(*crossed);
    block.Cells->Order = ++this->Glances;
    std::get<Mesh>(block.Dataset).Topology = &block.Cells->Topology;
    ++this->TopologyBuilds;
  }
  return crossed.has_value();
}

void Cache::OpenCells(Block& block, bool distrust, Hashes& hashes)
{
  const BlockInput& source = block.Input;
  Executor& executor = hashes.Threads;
  block.Cells = this->Cells.Get(CacheKey::OfCells(source), distrust, hashes,
    [&](CacheLayer<CellsEntry>::Entry& entry)
    {
      const auto read = [&](RecordReader& reader)
      { entry.Topology = ReadClusters(reader, source.CellCount, source.PointCount, executor); };
      const MeshCells cells(source);
      if (!block.Saved || !block.Saved->Load(SectionKind::Clusters, entry.Fingerprint, read))
      {
        entry.Topology =
          Clusters::Build(cells.List, ViewPoints(AsCoordinates(*source.Points)), executor);
        ++this->TopologyBuilds;
      }
      for (Id i = 0; i < entry.Topology.GeneralCount(); ++i)
      {
        entry.HasHulls |=
          cells.List.TypeOf(entry.Topology.GeneralId(i)) == CellType::ConvexPointSet;
      }
      entry.Order =
        HashBytes(entry.Topology.CellIds.data(), 4 * Size(entry.Topology.CellIds), executor);
    });
  std::get<Mesh>(block.Dataset).Topology = &block.Cells->Topology;
}

void Cache::OpenGeneralCells(Block& block, bool distrust, Hashes& hashes)
{
  const BlockInput& source = block.Input;
  block.General =
    this->General.Get(CacheKey::OfGeneralCells(source,
                        block.Cells->Fingerprint ^ block.Cells->Order, block.Cells->HasHulls),
      distrust, hashes,
      [&](GeneralCellsEntry& entry)
      {
        entry.Cells = MeshCells(source).ReadGeneralCells(
          block.Cells->Topology, ViewPoints(AsCoordinates(*source.Points)), hashes.Threads);
      });
  Mesh& mesh = std::get<Mesh>(block.Dataset);
  mesh.General = block.General->Cells.get();
  if (const std::optional<Array>& weights = source.Cells.Weights;
      weights && weights->Count == source.PointCount)
  {
    block.Weights = weights->Column(0);
    mesh.Weights = *block.Weights.AsField(0);
  }
}

void Cache::OpenPoints(Block& block, bool distrust, Hashes& hashes)
{
  const Array& points = *block.Input.Points;
  const std::uint64_t layout = block.Cells ? block.Cells->Fingerprint ^ block.Cells->Order : 0;
  block.Points = this->Points.Get(CacheKey::OfPoints(block.Input, layout), distrust, hashes,
    [&](CacheLayer<PointsEntry>::Entry& entry)
    {
      const Array plain = AsCoordinates(points);
      entry.Copy = plain.Data == points.Data ? std::nullopt : std::optional(plain);
      entry.Broken = FindBroken(ViewPoints(plain), points.Count, hashes.Threads);
      const auto read = [&](RecordReader& reader)
      { entry.Geometry = ReadGeometry(reader, block.Cells->Topology, points.Count); };
      if (block.Cells &&
        !(block.Saved && block.Saved->Load(SectionKind::Geometry, entry.Fingerprint, read)))
      {
        entry.Geometry = MeshGeometry::Build(
          block.Cells->Topology, ViewPoints(plain), points.Count, hashes.Threads);
      }
    });
  std::visit([&](auto& dataset)
    { dataset.Points = ViewPoints(block.Points->Copy ? *block.Points->Copy : points); },
    block.Dataset);
  if (auto* mesh = std::get_if<Mesh>(&block.Dataset))
  {
    mesh->Geometry = &block.Points->Geometry;
  }
}

void Cache::OpenValues(Block& block, bool distrust, Hashes& hashes)
{
  const bool hasView = !block.Scalars.IsOnCells && block.Scalars.AsField(block.Component);
  const std::uint64_t points = block.Points ? block.Points->Fingerprint : 0;
  block.Cached =
    this->Values.Get(CacheKey::OfValues(block.Input, block.Scalars, block.Component, points)
                       .AlsoChangingWith(block.General ? block.General->Fingerprint : 0),
      distrust, hashes,
      [&](ValuesEntry& entry)
      {
        entry.Copy = hasView ? std::nullopt : std::optional(OnPoints(block, hashes.Threads));
        entry.PointFlags = AllBitsOf(FlagsOf(block, false), block.Input.PointCount);
        entry.CellFlags = AllBitsOf(FlagsOf(block, true), block.Input.CellCount);
        entry.Missing = block.Points ? block.Points->Broken : entry.Missing;
        const Hidden hidden{ FlagsOf(block, false), HiddenPointBit };
        for (Id p = 0; p < Size(entry.Missing); ++p)
        {
          entry.Missing[p] |= hidden[p];
        }
      });
  const std::optional<Array>& copy = block.Cached->Copy;
  const Field field = (copy ? copy->AsField(0) : block.Scalars.AsField(block.Component)).value();
  std::visit([&](auto& dataset) { dataset.Values = field; }, block.Dataset);
}

void Cache::Clear()
{
  this->Values.Clear();
  this->Points.Clear();
  this->General.Clear();
  this->Cells.Clear();
  this->Met.clear();
  this->Lease.Restart();
}

std::size_t Cache::MemorySize() const
{
  return this->Cells.MemorySize() + this->General.MemorySize() + this->Points.MemorySize() +
    this->Values.MemorySize();
}

} // namespace fastcontour
