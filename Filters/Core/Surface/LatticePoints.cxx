// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/LatticePoints.h"

#include "Core/Grid/Level.h"
#include "Core/Surface/ImageBatch.h"
#include "Core/Surface/LatticeGradient.h"

namespace fastcontour
{
namespace
{

/// Keeps a point on its edge if the samples were edited after they were classified.
double OnEdge(double t)
{
  return t > 0 ? std::min(t, 1.0) : 0.0;
}

template <typename T>
class PointWriter
{
public:
  PointWriter(
    const Lattice& lattice, Samples<T> samples, const Index3& origin, double value, Surface& surface)
    : Grid(lattice)
    , Values(samples)
    , Origin(origin)
    , Cut(value)
    , Out(surface)
    , Steps{ 1, lattice.Steps()[1], lattice.Steps()[2], 0 }
    , OriginId(Flatten(origin, lattice.Dimensions))
    , NeedsGradients(surface.Normals || surface.Gradients)
  {
  }

  void Write(Range<const Site> sites, Id first)
  {
    for (Id begin = 0; begin < Size(sites); begin += ImageBatch::Capacity)
    {
      const Range<const Site> some{ sites.First + begin,
        sites.First + std::min<Id>(Size(sites), begin + ImageBatch::Capacity) };
      if (this->Grid.IsImage())
      {
        this->WriteImagePoints(some, first + begin);
      }
      else
      {
        this->WriteGridPoints(some, first + begin);
      }
    }
    for (Id i = 0; this->Out.Crossings && i < Size(sites); ++i)
    {
      this->Out.Crossings.template As<Crossing>()[first + i] = this->CrossingAt(sites[i]);
    }
  }

private:
  Id SampleAt(Site site) const
  {
    return this->OriginId + (site & 15) + ((site >> 4) & 15) * this->Steps[1] +
      ((site >> 8) & 15) * this->Steps[2];
  }

  double Fraction(Site site, T from, T to) const
  {
    return OnEdge(site >> 12 == TieKind ? 0 : this->Cut.Fraction(from, to));
  }

  Crossing CrossingAt(Site site) const
  {
    const Id from = this->SampleAt(site);
    const Id to = from + this->Steps[site >> 12];
    return { from, to, this->Fraction(site, this->Values[from], this->Values[to]) };
  }

  std::array<Index3, 2> EndsOf(Site site) const
  {
    std::array<Index3, 2> ends{ IndexAt(this->Origin, site), IndexAt(this->Origin, site) };
    if (site >> 12 != TieKind)
    {
      ++ends[1][site >> 12];
    }
    return ends;
  }

  /// Whether both ends of the site have neighbours all round.
  bool IsInterior(Site site) const
  {
    const Index3 from = IndexAt(this->Origin, site);
    bool interior = true;
    for (int a = 0; a < 3; ++a)
    {
      interior &= from[a] > 0 && from[a] + (site >> 12 == a) + 1 < this->Grid.Dimensions[a];
    }
    return interior;
  }

  void WriteGridPoints(Range<const Site> sites, Id first)
  {
    for (const Site site : sites)
    {
      const auto [from, to] = this->EndsOf(site);
      const double t = this->CrossingAt(site).T;
      this->Out.SetPoint(first, Lerp(this->Grid.Position(from), this->Grid.Position(to), t));
      if (this->NeedsGradients)
      {
        WriteGradient(this->Grid, from, to, t, first, this->Out);
      }
      ++first;
    }
  }

  /// Reads the samples here, in their own type, and leaves the arithmetic to SIMD.
  void WriteImagePoints(Range<const Site> sites, Id first)
  {
    bool atBorder = false;
    for (int a = 0; a < 3; ++a)
    {
      atBorder |= this->Origin[a] == 0 || this->Origin[a] + 16 >= this->Grid.Dimensions[a];
    }
    const bool differences = this->NeedsGradients && !this->Grid.HiddenPoints;
    const Id stride = this->Values.Stride;
    const std::array<Id, 4> steps{ stride, this->Steps[1] * stride, this->Steps[2] * stride, 0 };

    ImageBatch batch;
    for (Id i = 0; i < Size(sites); ++i)
    {
      const Site site = sites[i];
      const T* from = this->Values.Data + this->SampleAt(site) * stride;
      const T* to = from + steps[site >> 12];
      batch.T[i] = this->Fraction(site, *from, *to);
      const bool central = differences && (!atBorder || this->IsInterior(site));
      for (int a = 0; a < 3; ++a)
      {
        batch.From[a][i] = central ? Change(from[steps[a]], from[-steps[a]]) : 0;
        batch.To[a][i] = central ? Change(to[steps[a]], to[-steps[a]]) : 0;
      }
    }
    const int failures = WriteImageBatch(this->Grid, this->Origin, sites, batch, first, this->Out);
    for (int f = 0; f < failures; ++f)
    {
      const int i = batch.Failures[f];
      const auto [from, to] = this->EndsOf(sites[i]);
      WriteGradient(this->Grid, from, to, batch.T[i], first + i, this->Out);
    }
  }

  static float Change(T a, T b)
  {
    if constexpr (sizeof(T) < 4 || std::is_same_v<T, float>)
    {
      return static_cast<float>(a - b);
    }
    else
    {
      return static_cast<float>(Difference(a, b));
    }
  }

  const Lattice& Grid;
  const Samples<T> Values;
  const Index3 Origin;
  const Level<T> Cut;
  Surface& Out;
  const std::array<Id, 4> Steps; // by kind of site
  const Id OriginId;
  const bool NeedsGradients;
};

} // namespace

void WriteLatticePoints(const Lattice& lattice, const Index3& origin, double value,
  Range<const Site> sites, Id first, Surface& surface)
{
  lattice.Values.Dispatch([&](auto samples)
    { PointWriter(lattice, samples, origin, value, surface).Write(sites, first); });
  if (surface.Values)
  {
    std::fill_n(surface.Values.As<double>() + first, sites.size(), value);
  }
}

} // namespace fastcontour
