// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Cache.h"

#include "Core/Base/Hash.h"
#include "Core/Engine/Checks.h"
#include "Core/Engine/MeshCells.h"
#include "Core/Engine/PointScalars.h"
#include "Core/Engine/SavedIndex.h"
#include "Core/Grid/Mesh/MeshRecords.h"

#include <numeric>

namespace fastcontour
{
namespace
{

/// Returns the points as contiguous floats if they are stored so, and else as contiguous doubles.
Array AsCoordinates(const Array& points)
{
  return points.As(
    points.Data && points.Type == ScalarType::Float32 ? ScalarType::Float32 : ScalarType::Float64);
}

Coordinates ViewPoints(const Array& points)
{
  return { points.Data, points.Type == ScalarType::Float64 };
}

/// Returns the bitwise OR of `count` flags, or 0 if `flags` is null.
std::uint8_t AllBitsOf(const std::uint8_t* flags, Id count)
{
  return flags
    ? std::accumulate(flags, flags + count, std::uint8_t{ 0 }, std::bit_or<std::uint8_t>())
    : 0;
}

/// Sets the block's Ghosts, and the hidden cells and points of its Dataset. Flags that hide nothing
/// are left out, since the kernels are quicker without them.
void HideMissing(Block& block)
{
  const ValuesEntry& cached = *block.Cached;
  const auto hidden = [&](bool onCells, std::uint8_t bits)
  {
    const bool any = ((onCells ? cached.CellFlags : cached.PointFlags) & bits) != 0;
    return Hidden{ any ? GhostFlagsOf(block.Input, onCells) : nullptr, bits };
  };
  block.Ghosts = hidden(true, GhostCellBit);
  std::visit(
    [&](auto& dataset)
    {
      dataset.HiddenCells = hidden(true, block.Input.HiddenCellBits());
      dataset.HiddenPoints = cached.Missing.empty() ? hidden(false, HiddenPointBit)
                                                    : Hidden{ cached.Missing.data(), 0xFF };
    },
    block.Dataset);
}

} // namespace

void Cache::BeginUpdate()
{
  this->Lease.Renew();
  this->StampsNow.clear();
}

void Cache::Attach(Block& block, Hashes& hashes)
{
  const bool distrust = this->StampsBefore.count(block.Input.Stamp) == 0;
  if (auto* mesh = std::get_if<Mesh>(&block.Dataset))
  {
    if (!block.Cells)
    {
      this->AttachCells(block, distrust, hashes);
    }
    mesh->Topology = &block.Cells->Topology;
    if (mesh->Topology->GeneralCount() > 0)
    {
      this->AttachGeneralCells(block, distrust, hashes);
    }
  }
  if (block.Input.Points)
  {
    this->AttachPoints(block, distrust, hashes);
  }
  this->AttachValues(block, distrust, hashes);
  HideMissing(block);
  this->StampsNow.insert(block.Input.Stamp);
}

void Cache::EndUpdate()
{
  this->Values.Sweep();
  this->Points.Sweep();
  this->General.Sweep();
  this->Cells.Sweep();
  this->StampsBefore = std::move(this->StampsNow);
}

void Cache::AttachCells(Block& block, bool distrust, Hashes& hashes)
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
        block.HasNewTopology = true;
      }
      for (Id i = 0; i < entry.Topology.GeneralCount(); ++i)
      {
        entry.HasConvexPointSets |=
          cells.List.TypeOf(entry.Topology.GeneralId(i)) == CellType::ConvexPointSet;
      }
      entry.Order =
        HashBytes(entry.Topology.CellIds.data(), 4 * Size(entry.Topology.CellIds), executor);
    });
}

void Cache::AttachGeneralCells(Block& block, bool distrust, Hashes& hashes)
{
  const BlockInput& source = block.Input;
  block.General = this->General.Get(
    CacheKey::OfGeneralCells(
      source, block.Cells->Fingerprint ^ block.Cells->Order, block.Cells->HasConvexPointSets),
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

void Cache::AttachPoints(Block& block, bool distrust, Hashes& hashes)
{
  const Array& points = *block.Input.Points;
  const std::uint64_t layout = block.Cells ? block.Cells->Fingerprint ^ block.Cells->Order : 0;
  block.Points = this->Points.Get(CacheKey::OfPoints(block.Input, layout), distrust, hashes,
    [&](CacheLayer<PointsEntry>::Entry& entry)
    {
      const Array plain = AsCoordinates(points);
      entry.Copy = plain.Data == points.Data ? std::nullopt : std::optional(plain);
      entry.Broken = FindNonFinitePoints(ViewPoints(plain), points.Count, hashes.Threads);
      const auto read = [&](RecordReader& reader)
      { entry.Geometry = ReadGeometry(reader, block.Cells->Topology, points.Count); };
      if (block.Cells && std::get<Mesh>(block.Dataset).IsSeam)
      {
        entry.Geometry.Inverted.resize(block.Cells->Topology.CellIds.size());
      }
      else if (block.Cells &&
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

void Cache::AttachValues(Block& block, bool distrust, Hashes& hashes)
{
  const bool hasView = !block.Scalars.IsOnCells && block.Scalars.AsField(block.Component);
  const std::uint64_t points = block.Points ? block.Points->Fingerprint : 0;
  block.Cached =
    this->Values.Get(CacheKey::OfValues(block.Input, block.Scalars, block.Component, points)
                       .AlsoChangingWith(block.General ? block.General->Fingerprint : 0),
      distrust, hashes,
      [&](ValuesEntry& entry)
      {
        entry.Copy = hasView ? std::nullopt : std::optional(ScalarsOnPoints(block, hashes.Threads));
        entry.PointFlags = AllBitsOf(GhostFlagsOf(block.Input, false), block.Input.PointCount);
        entry.CellFlags = AllBitsOf(GhostFlagsOf(block.Input, true), block.Input.CellCount);
        entry.Missing = block.Points ? block.Points->Broken : entry.Missing;
        const Hidden hidden{ GhostFlagsOf(block.Input, false), HiddenPointBit };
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
  this->Lease.Restart();
}

std::size_t Cache::MemorySize() const
{
  return this->Cells.MemorySize() + this->General.MemorySize() + this->Points.MemorySize() +
    this->Values.MemorySize();
}

} // namespace fastcontour
