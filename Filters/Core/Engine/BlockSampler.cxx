// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/BlockSampler.h"

#include "Core/Base/Buffer.h"
#include "Core/Engine/Checks.h"
#include "Core/Surface/Finish/Attributes.h"

namespace fastcontour
{

BlockSampler::BlockSampler(const Levels& levels, Id block, bool isCellData,
  const BlockInput& samples, std::vector<Array> carried)
  : Carried(std::move(carried))
  , Dimension(levels.Dimension)
  , IsCellData(isCellData)
  , Cells(levels.Blocks[block].Cells)
  , Points(this->Cells)
  , Values(samples.PointArrays.front().Column(samples.StandIn->Component))
  , Samples(CheckLatticeAsGiven(samples))
  , ToWorld(this->Dimension == 3 ? Dual(this->Samples.Axes) : Basis())
{
  for (int a = 0; a < this->Dimension; ++a)
  {
    ++this->Points[a];
  }
  this->Samples.Values = *this->Values.AsField(0);
  this->Samples.HiddenPoints = { GhostFlagsOf(samples, false), HiddenPointBit };
}

template <typename Visit>
void BlockSampler::ForEachCorner(const Probe& probe, Visit&& visit) const
{
  const Index3 cell = Unflatten(probe.Cell, this->Cells);
  for (int corner = 0; corner < 1 << this->Dimension; ++corner)
  {
    Index3 point = cell;
    double weight = 1;
    for (int a = 0; a < this->Dimension; ++a)
    {
      const int side = corner >> a & 1;
      point[a] += side;
      weight *= side == 1 ? probe.At[a] : 1.0 - probe.At[a];
    }
    if (weight != 0)
    {
      visit(Flatten(point, this->Points), weight);
    }
  }
}

template <typename Visit>
void BlockSampler::ForEachSample(const Probe& probe, Visit&& visit) const
{
  this->IsCellData ? visit(probe.Cell, 1.0) : this->ForEachCorner(probe, visit);
}

double BlockSampler::ValueAt(const Probe& probe) const
{
  // Changes from the first sample are summed, so that equal samples give exactly their value.
  std::optional<double> first;
  double change = 0;
  this->ForEachSample(probe,
    [&](Id sample, double weight)
    {
      const double value = this->Samples.Values.At(sample);
      change += first ? weight * (value - *first) : 0;
      first = first.value_or(value);
    });
  return first.value_or(0) + change;
}

std::uint8_t BlockSampler::FlagsAt(const Probe& probe) const
{
  bool isHidden = false;
  this->ForEachSample(
    probe, [&](Id sample, double /*weight*/) { isHidden |= this->Samples.HiddenPoints[sample]; });
  return isHidden ? HiddenPointBit : 0;
}

Vec3 BlockSampler::GradientOf(Id sample) const
{
  const Lattice& lattice = this->Samples;
  const Index3 index = Unflatten(sample, lattice.Dimensions);
  const Index3 steps = lattice.Steps();
  Vec3 slopes;
  lattice.Values.Dispatch(
    [&](auto values)
    {
      const auto isUsable = [&](Id other)
      { return !lattice.HiddenPoints[other] && IsFiniteSample(values[other]); };
      for (int a = 0; a < 3; ++a)
      {
        const Id before = index[a] > 0 && isUsable(sample - steps[a]) ? 1 : 0;
        const Id after =
          index[a] + 1 < lattice.Dimensions[a] && isUsable(sample + steps[a]) ? 1 : 0;
        const double rise =
          Difference(values[sample + after * steps[a]], values[sample - before * steps[a]]);
        slopes[a] = before + after == 0 ? NAN : (before + after == 1 ? rise : rise / 2);
      }
    });
  return this->ToWorld * slopes;
}

Vec3 BlockSampler::GradientAt(const Probe& probe) const
{
  Vec3 gradient;
  this->ForEachSample(
    probe, [&](Id sample, double weight) { gradient += weight * this->GradientOf(sample); });
  return gradient;
}

void BlockSampler::ReadCarried(Id array, const Probe& probe, void* tuple) const
{
  const Array& source = this->Carried[array];
  std::vector<Term> terms;
  terms.reserve(8);
  this->ForEachCorner(probe, [&](Id point, double weight) { terms.push_back({ point, weight }); });
  BlendTuple({ { source.Data, *source.Type, source.Components },
               source.Use == Role::Labels ? Blend::Nearest : Blend::Linear },
    { terms.data(), terms.data() + terms.size() }, tuple);
}

Array BlockSampler::CarriedAtCentres(Id array) const
{
  Array centres = this->Carried[array];
  centres.Count = IndexBox{ {}, this->Cells }.Volume();
  const auto memory = std::make_shared<const Buffer>(centres.Bytes());
  for (Id cell = 0; cell < centres.Count; ++cell)
  {
    this->ReadCarried(array, { cell, 0, { 0.5F, 0.5F, 0.5F } },
      memory->As<char>() + cell * centres.Components * SizeOf(*centres.Type));
  }
  centres.Data = memory->As<void>();
  centres.Owner = memory;
  centres.Columns.clear();
  centres.Fetch = nullptr;
  return centres;
}

} // namespace fastcontour
