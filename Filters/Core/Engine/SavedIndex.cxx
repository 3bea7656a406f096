// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/SavedIndex.h"

#include "Core/Base/Hash.h"
#include "Core/Engine/MeshCells.h"
#include "Core/Grid/MeshRecords.h"

namespace fastcontour
{
namespace
{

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
  : Of(block)
  , File(name.PathOf(block.Source.Number), hashes->Loops)
  , Hasher(std::move(hashes))
{
}

std::uint64_t SavedIndex::PlainFingerprint(Part part)
{
  if (part == Part::Graph)
  {
    return this->Of.Cells ? this->PlainFingerprint(Part::Clusters) ^ this->Of.Cells->Order : 0;
  }
  if (this->Fingerprints.count(part) == 0)
  {
    BlockInput plain = this->Of.Source;
    Array scalars;
    Origin origin;
    if (part == Part::Clusters)
    {
      MakePlain(plain.Cells, plain.CellCount);
      origin = Origin::OfCells(plain);
    }
    else if (part == Part::Geometry)
    {
      plain.Points = plain.Points->As(*plain.Points->Type);
      origin = Origin::OfPoints(plain, this->PlainFingerprint(Part::Graph));
    }
    else
    {
      scalars = this->Of.Scalars.As(*this->Of.Scalars.Type);
      origin = Origin::OfValues(plain, scalars, this->Of.Component,
        plain.Points ? this->PlainFingerprint(Part::Geometry) : 0);
    }
    this->Fingerprints[part] = origin.Fingerprint(*this->Hasher);
  }
  return this->Fingerprints[part];
}

std::vector<Section> SavedIndex::SectionsOf(Part part, std::uint64_t stored)
{
  std::vector<Section> sections;
  for (std::uint64_t key : { this->PlainFingerprint(part), stored })
  {
    if (part == Part::Index)
    {
      const std::string text = this->Of.Kept->SelectorName + " of " + std::to_string(key);
      key = HashBytes(text.data(), Size(text), this->Hasher->Loops);
    }
    sections.push_back({ static_cast<std::uint64_t>(part), key });
  }
  // Seeds that count on the links of other cells must not pass for those that do not, which the
  // first release wrote and reads. Either kind serves here.
  if (part == Part::Index && this->Of.Others && this->Of.Kept->HasSeeds)
  {
    sections.insert(sections.begin(), { sections.front().Kind, ~sections.front().Key });
  }
  return sections;
}

bool SavedIndex::Load(
  Part part, std::uint64_t stored, const std::function<void(RecordReader&)>& read)
{
  return this->File.Load(this->SectionsOf(part, stored), read);
}

std::string SavedIndex::Save()
{
  const Block& block = this->Of;
  if (block.Kept->SavedAs == this->File.Path)
  {
    return {};
  }
  std::string warning = this->File.Update(this->SectionsOf(Part::Index, block.Kept->Fingerprint),
    [&](RecordWriter& writer)
    {
      const auto begin = [&](Part part) -> RecordWriter&
      {
        writer.Begin(this->SectionsOf(part, 0).front());
        return writer;
      };
      if (block.Cells)
      {
        Write(begin(Part::Clusters), block.Cells->Topology);
        Write(begin(Part::Geometry), block.Points->Geometry);
      }
      if (block.Cells && block.Cells->Graph)
      {
        Write(begin(Part::Graph), *block.Cells->Graph);
      }
      block.Kept->Selector->Save(block.View, begin(Part::Index), this->Hasher->Loops);
    });
  block.Kept->SavedAs = this->File.Path; // even after a failure, which is worth one warning only
  return warning;
}

} // namespace fastcontour
