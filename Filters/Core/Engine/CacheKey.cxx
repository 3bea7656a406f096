// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/CacheKey.h"

#include "Core/Base/Hash.h"
#include "Core/Engine/Checks.h"

namespace fastcontour
{

std::uint64_t Hashes::Of(const Array& array)
{
  const auto [known, isNew] = this->Known.try_emplace({ array.Stamp, array.Data, array.Bytes() });
  if (isNew || array.Owner) // a copy's memory may have served another
  {
    known->second = HashBytes(array.Data, array.Bytes(), this->Threads);
  }
  return known->second;
}

CacheKey CacheKey::OfCells(const BlockInput& block)
{
  CacheKey key;
  key.Add(block.PointCount);
  for (const CellRun& run : block.Cells.Runs)
  {
    // Polydata makes up empty arrays for a kind of cell that it lacks.
    key.Add(run.Count() > 0 ? &run.Offsets : nullptr)
      .Add(run.Count() > 0 ? &run.Connectivity : nullptr);
    if (run.Types)
    {
      key.Add(&*run.Types);
      for (const std::optional<Array>& faces : block.Cells.Faces)
      {
        key.Add(faces ? &*faces : nullptr);
      }
    }
  }
  key.Stamps.push_back(block.Cells.PlacesStamp);
  key.Places = block.Cells.Places;
  return key;
}

CacheKey CacheKey::OfGeneralCells(const BlockInput& block, std::uint64_t layout, bool withPoints)
{
  return CacheKey()
    .Add(layout)
    .Add(block.Cells.Degrees ? &*block.Cells.Degrees : nullptr)
    .Add(withPoints ? &*block.Points : nullptr);
}

CacheKey CacheKey::OfPoints(const BlockInput& block, std::uint64_t layout)
{
  return CacheKey().Add(&*block.Points).Add(layout);
}

CacheKey CacheKey::OfValues(
  const BlockInput& block, const Array& scalars, int component, std::uint64_t points)
{
  CacheKey key;
  key.Add(&scalars)
    .Add(component)
    .Add(FindGhosts(block, false))
    .Add(FindGhosts(block, true))
    .Add(points);
  if (scalars.IsOnCells)
  {
    key.Add(1);
  }
  Index3 dimensions = block.Lattice ? block.Lattice->Dimensions : Index3{};
  std::stable_partition(dimensions.begin(), dimensions.end(), [](Id size) { return size > 1; });
  return key.Add(dimensions[0]).Add(dimensions[1]).Add(dimensions[2]);
}

CacheKey& CacheKey::Add(const Array* array)
{
  if (!array)
  {
    return this->Add(std::uint64_t{ 0 });
  }
  this->Arrays.push_back(array);
  this->Stamps.push_back(array->Stamp);
  return this->Add(array->Count * array->Components)
    .Add(array->Components)
    .Add(array->HoldsBits ? 0 : static_cast<std::uint64_t>(*array->Type) + 1);
}

CacheKey& CacheKey::Add(std::uint64_t number)
{
  this->Stamps.push_back(number);
  this->Numbers.push_back(number);
  return *this;
}

std::uint64_t CacheKey::Fingerprint(Hashes& hashes) const
{
  std::vector<std::uint64_t> parts = this->Numbers;
  for (const Array* array : this->Arrays)
  {
    if (array->Data)
    {
      parts.push_back(hashes.Of(*array));
    }
    else if (array->Series)
    {
      parts.insert(parts.end(), array->Series->begin(), array->Series->end());
    }
    for (int c = 0; !array->Data && !array->Series && c < array->Components; ++c)
    {
      parts.push_back(hashes.Of(array->Column(c)));
    }
  }
  if (std::vector<Id> places = this->Places ? this->Places() : std::vector<Id>(); !places.empty())
  {
    parts.push_back(hashes.Of(Array::Of(std::move(places))));
  }
  return HashBytes(parts.data(), Size(parts) * Id{ sizeof(parts[0]) }, hashes.Threads);
}

} // namespace fastcontour
