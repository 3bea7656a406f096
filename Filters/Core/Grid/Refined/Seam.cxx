// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Refined/Seam.h"

#include "Core/Base/Hash.h"

namespace fastcontour
{

std::int32_t SeamBuilder::AddPoint(const Index3& position, const Probe& probe)
{
  if (Size(this->Positions) == INT32_MAX)
  {
    throw InputError("One block of the refined grid needs a mesh of more than 2^31 points: share "
                     "it out among more ranks.");
  }
  this->Positions.push_back(position);
  this->Built.Probes.push_back(probe);
  return static_cast<std::int32_t>(this->Positions.size() - 1);
}

void SeamBuilder::AddCell(const Cell& corners, Id owner)
{
  if (IsFlattened(corners, this->Dimension))
  {
    return;
  }
  for (int c = 0; c < 1 << this->Dimension; ++c)
  {
    this->Built.Corners.push_back(corners[this->IsMirrored ? c ^ 1 : c]);
  }
  this->Built.Owners.push_back(owner);
}

SeamBuilder::Entry& SeamBuilder::SlotFor(std::uint64_t hash)
{
  const std::size_t last = this->Table.size() - 1;
  std::size_t slot = hash & last;
  while (this->Table[slot].Point >= 0 && this->Table[slot].Hash != hash)
  {
    slot = (slot + 1) & last;
  }
  return this->Table[slot];
}

SeamBuilder::Entry& SeamBuilder::Find(const Index3& position, std::uint64_t tag)
{
  if (2 * this->Entries >= Size(this->Table))
  {
    for (const Entry& old : std::exchange(this->Table, std::vector<Entry>(4 * this->Table.size())))
    {
      if (old.Point >= 0)
      {
        this->SlotFor(old.Hash) = old;
      }
    }
  }
  const std::uint64_t hash =
    HashNumber(HashNumber(HashNumber(tag + position[0]) + position[1]) + position[2]);
  Entry& entry = this->SlotFor(hash);
  entry.Hash = hash;
  this->Entries += entry.Point < 0 ? 1 : 0;
  return entry;
}

Seam SeamBuilder::Finish(const std::function<Vec3(const Index3&)>& toWorld)
{
  Seam& seam = this->Built;
  seam.Points.resize(3 * this->Positions.size());
  for (Id p = 0; p < Size(this->Positions); ++p)
  {
    toWorld(this->Positions[p]).CopyTo(&seam.Points[3 * p]);
  }
  seam.Probes.shrink_to_fit();
  seam.Corners.shrink_to_fit();
  seam.Owners.shrink_to_fit();
  return std::move(seam);
}

} // namespace fastcontour
