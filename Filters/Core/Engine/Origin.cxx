// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Origin.h"

#include "Core/Base/Hash.h"
#include "Core/Engine/Checks.h"

namespace fastcontour
{

std::uint64_t Hashes::Of(const Array& array)
{
  const auto [known, isNew] = this->Known.try_emplace({ array.Stamp, array.Data, array.Bytes() });
  if (isNew || array.Owner) // a copy's memory may have served another
  {
    known->second = HashBytes(array.Data, array.Bytes(), this->Loops);
  }
  return known->second;
}

Origin Origin::OfCells(const BlockInput& block)
{
  Origin origin;
  origin.Add(block.PointCount);
  for (const CellRun& run : block.Cells.Runs)
  {
    // Polydata makes up empty arrays for a kind of cell that it lacks.
    origin.Add(run.Count() > 0 ? &run.Offsets : nullptr)
      .Add(run.Count() > 0 ? &run.Connectivity : nullptr);
    if (run.Types)
    {
      origin.Add(&*run.Types);
      for (const std::optional<Array>& faces : block.Cells.Faces)
      {
        origin.Add(faces ? &*faces : nullptr);
      }
    }
  }
  origin.Marks.push_back(block.Cells.PlacesStamp);
  origin.Places = block.Cells.Places;
  return origin;
}

Origin Origin::OfOthers(const BlockInput& block, std::uint64_t layout, bool withPoints)
{
  return Origin()
    .Add(layout)
    .Add(block.Cells.Degrees ? &*block.Cells.Degrees : nullptr)
    .Add(withPoints ? &*block.Points : nullptr);
}

Origin Origin::OfPoints(const BlockInput& block, std::uint64_t layout)
{
  return Origin().Add(&*block.Points).Add(layout);
}

Origin Origin::OfValues(
  const BlockInput& block, const Array& scalars, int component, std::uint64_t points)
{
  Origin origin;
  origin.Add(&scalars)
    .Add(component)
    .Add(FindGhosts(block, false))
    .Add(FindGhosts(block, true))
    .Add(points);
  if (scalars.IsOnCells)
  {
    origin.Add(1);
  }
  Index3 dimensions = block.Lattice ? block.Lattice->Dimensions : Index3{};
  std::stable_partition(dimensions.begin(), dimensions.end(), [](Id size) { return size > 1; });
  return origin.Add(dimensions[0]).Add(dimensions[1]).Add(dimensions[2]);
}

Origin& Origin::Add(const Array* array)
{
  if (!array)
  {
    return this->Add(std::uint64_t{ 0 });
  }
  this->Arrays.push_back(array);
  this->Marks.push_back(array->Stamp);
  return this->Add(array->Count * array->Components)
    .Add(array->Components)
    .Add(array->HoldsBits ? 0 : static_cast<std::uint64_t>(*array->Type) + 1);
}

Origin& Origin::Add(std::uint64_t number)
{
  this->Marks.push_back(number);
  this->Numbers.push_back(number);
  return *this;
}

std::uint64_t Origin::Fingerprint(Hashes& hashes) const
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
  return HashBytes(parts.data(), Size(parts) * Id{ sizeof(parts[0]) }, hashes.Loops);
}

} // namespace fastcontour
