// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/SavedIndex.h"

#include "Core/Base/Hash.h"
#include "Core/Engine/MeshCells.h"
#include "Core/Grid/Mesh/MeshRecords.h"

namespace fastcontour
{
namespace
{

/// Converts a mesh's cells to the plain form: contiguous, with 64-bit ids and faces as a stream.
void MakePlain(MeshInput& mesh, Id cellCount)
{
  for (CellRun& run : mesh.Runs)
  {
    run = { run.Offsets.As(ScalarType::Int64), run.Connectivity.As(ScalarType::Int64),
      run.Types ? std::optional(run.Types->As(ScalarType::UInt8)) : std::nullopt };
  }
  const FaceReader faces(mesh);
  std::vector<Id> stream;
  std::vector<Id> starts(mesh.Faces.front() ? cellCount : 0);
  for (Id cell = 0; cell < Size(starts); ++cell)
  {
    const Id start = Size(stream);
    starts[cell] = faces.Append(cell, stream) ? start : -1;
  }
  mesh.Faces = MeshInput().Faces;
  if (!stream.empty())
  {
    mesh.Faces = { Array::Of(std::move(stream)), Array::Of(std::move(starts)) };
  }
}

} // namespace

SavedIndex::SavedIndex(
  const Block& block, const IndexFileName& name, std::shared_ptr<Hashes> hashes)
  : Source(block)
  , File(name.PathOf(block.Input.Number) + block.Input.StandIn.value_or(StandInInput()).FileSuffix,
      hashes->Threads)
  , Hasher(std::move(hashes))
{
}

std::uint64_t SavedIndex::PlainFingerprint(SectionKind kind)
{
  if (kind == SectionKind::Graph)
  {
    return this->Source.Cells
      ? this->PlainFingerprint(SectionKind::Clusters) ^ this->Source.Cells->Order
      : 0;
  }
  if (this->Fingerprints.count(kind) == 0)
  {
    BlockInput plain = this->Source.Input;
    Array scalars;
    CacheKey key;
    if (kind == SectionKind::Clusters)
    {
      MakePlain(plain.Cells, plain.CellCount);
      key = CacheKey::OfCells(plain);
    }
    else if (kind == SectionKind::Geometry)
    {
      plain.Points = plain.Points->As(*plain.Points->Type);
      key = CacheKey::OfPoints(plain, this->PlainFingerprint(SectionKind::Graph));
    }
    else
    {
      scalars = this->Source.Scalars.As(*this->Source.Scalars.Type);
      key = CacheKey::OfValues(plain, scalars, this->Source.Component,
        plain.Points ? this->PlainFingerprint(SectionKind::Geometry) : 0);
    }
    this->Fingerprints[kind] = key.Fingerprint(*this->Hasher);
  }
  return this->Fingerprints[kind];
}

std::vector<Section> SavedIndex::SectionsOf(SectionKind kind, std::uint64_t stored)
{
  // Earlier releases left refined cells out of a lattice's averages, so their index would not fit.
  const Block& block = this->Source;
  const bool averagesRefinedCells = kind == SectionKind::Index && block.Input.Lattice &&
    block.Scalars.IsOnCells && (block.Cached->CellFlags & RefinedCellBit) != 0;
  std::vector<Section> sections;
  for (std::uint64_t key : { this->PlainFingerprint(kind), stored })
  {
    if (kind == SectionKind::Index)
    {
      const std::string text = block.Cached->SelectorName + " of " + std::to_string(key) +
        (averagesRefinedCells ? " with refined cells" : "");
      key = HashBytes(text.data(), Size(text), this->Hasher->Threads);
    }
    sections.push_back({ static_cast<std::uint64_t>(kind), key });
  }
  // Seeds that rely on the links of general cells get a key of their own. They must not pass for
  // seeds that do not, which the first release writes and reads. Either kind may be loaded here.
  if (kind == SectionKind::Index && this->Source.General && this->Source.Cached->HasSeeds)
  {
    sections.insert(sections.begin(), { sections.front().Kind, ~sections.front().Key });
  }
  return sections;
}

bool SavedIndex::Load(
  SectionKind kind, std::uint64_t stored, const std::function<void(RecordReader&)>& read)
{
  return this->File.Load(this->SectionsOf(kind, stored), read);
}

std::string SavedIndex::Save()
{
  const Block& block = this->Source;
  if (block.Cached->SavedAs == this->File.Path)
  {
    return {};
  }
  std::string warning = this->File.Update(
    this->SectionsOf(SectionKind::Index, block.Cached->Fingerprint),
    [&](RecordWriter& writer)
    {
      const auto begin = [&](SectionKind kind) -> RecordWriter&
      {
        writer.Begin(this->SectionsOf(kind, 0).front());
        return writer;
      };
      if (block.Cells)
      {
        Write(begin(SectionKind::Clusters), block.Cells->Topology);
        Write(begin(SectionKind::Geometry), block.Points->Geometry);
      }
      if (block.Cells && block.Cells->Graph)
      {
        Write(begin(SectionKind::Graph), *block.Cells->Graph);
      }
      block.Cached->Selector->Save(block.Dataset, begin(SectionKind::Index), this->Hasher->Threads);
    });
  block.Cached->SavedAs = this->File.Path; // even after a failure, which is worth one warning only
  return warning;
}

} // namespace fastcontour
