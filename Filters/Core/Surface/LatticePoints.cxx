// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/LatticePoints.h"

#include "Core/Grid/Isovalue.h"
#include "Core/Surface/ImageBatch.h"
#include "Core/Surface/LatticeGradient.h"

namespace fastcontour
{
namespace
{

/// Gives 0 at a tie, where the fraction is 0 / 0, and keeps a point on its edge if the samples were
/// edited after they were classified.
double OnEdge(double t)
{
  t = t > 0 ? t : 0;
  return t < 1 ? t : 1;
}

template <typename T>
class PointWriter
{
public:
  PointWriter(const Lattice& lattice, Samples<T> samples, const Index3& origin, double value,
    const OutputWriter& writer, Surface& surface)
    : Grid(lattice)
    , Values(samples)
    , Origin(origin)
    , Cut(value)
    , Writer(writer)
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
    if (!this->WithoutGradient.empty())
    {
      WriteGradients(this->Grid, this->Origin, this->WithoutGradient, this->Out);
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

  Crossing CrossingAt(Site site) const
  {
    const Id from = this->SampleAt(site);
    const Id to = from + this->Steps[site >> 12];
    return { from, to, OnEdge(this->Cut.Fraction(this->Values[from], this->Values[to])) };
  }

  void WriteGridPoints(Range<const Site> sites, Id first)
  {
    const Coordinates points = this->Grid.Points;
    for (const Site site : sites)
    {
      const Crossing at = this->CrossingAt(site);
      const double t = at.T;
      const auto [from, to] = SiteEnds(site);
      if (points.Data)
      {
        const Id ahead = std::min(at.To + TileEdge, this->Grid.Values.Count - 1); // the next tile
        this->Grid.Values.Prefetch(ahead);
        points.Prefetch(ahead);
      }
      this->Out.SetPoint(first,
        points.Data ? Lerp(points[at.From], points[at.To], t)
                    : Lerp(this->Grid.Position(IndexAt(this->Origin, from)),
                        this->Grid.Position(IndexAt(this->Origin, to)), t));
      if (this->NeedsGradients)
      {
        this->WithoutGradient.push_back({ site, t, first });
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
    Readings read;
    const Id stride = this->Values.Stride;
    const std::array<Id, 3> steps{ stride, this->Steps[1] * stride, this->Steps[2] * stride };
    if (!this->NeedsGradients || this->Grid.HiddenPoints) // those points come back as failures
    {
      this->Read(sites, read, [](const T* /*sample*/, int /*place*/, int /*axis*/) { return 0; });
    }
    else if (atBorder)
    {
      // There the difference is one-sided, and so counts double.
      std::array<std::array<std::array<Id, 2>, 16>, 3> reach;
      for (int a = 0; a < 3; ++a)
      {
        for (Id i = 0; i < 16; ++i)
        {
          reach[a][i] = { this->Origin[a] + i > 0 ? -steps[a] : 0,
            this->Origin[a] + i + 1 < this->Grid.Dimensions[a] ? steps[a] : 0 };
        }
      }
      this->Read(sites, read,
        [&reach](const T* sample, int place, int axis)
        {
          const auto [back, forth] = reach[axis][(place >> (4 * axis)) & 15];
          return ChangeBetween(sample[back], sample[forth]) *
            static_cast<Change>(1 + (back + forth != 0));
        });
    }
    else
    {
      this->Read(sites, read,
        [steps](const T* sample, int /*place*/, int axis)
        { return ChangeBetween(sample[-steps[axis]], sample[steps[axis]]); });
    }

    const Id count = Size(sites);
    ImageBatch batch;
    const Isovalue<T> isovalue = this->Cut;
    for (Id i = 0; i < count; ++i)
    {
      batch.T[i] = isovalue.Fraction(read.From[i], read.To[i]);
    }
    for (Id i = 0; this->NeedsGradients && i < count; ++i)
    {
      for (int a = 0; a < 3; ++a)
      {
        batch.From[a][i] = static_cast<float>(read.Changes[a][i]);
        batch.To[a][i] = static_cast<float>(read.Changes[3 + a][i]);
      }
    }
    const int failures =
      WriteImageBatch(this->Grid, this->Origin, sites, batch, first, this->Writer, this->Out);
    for (int f = 0; f < failures; ++f)
    {
      const int i = batch.Failures[f];
      this->WithoutGradient.push_back({ sites[i], batch.T[i], first + i });
    }
  }

  /// Narrow integers are subtracted as they are, and converted later, many at a time.
  using Change = std::conditional_t<(sizeof(T) < 4), std::int32_t, float>;

  struct Readings
  {
    std::array<T, ImageBatch::Capacity> From, To;
    std::array<std::array<Change, ImageBatch::Capacity>, 6> Changes;
  };

  template <typename ChangeAt>
  void Read(Range<const Site> sites, Readings& read, ChangeAt changeAt) const
  {
    const Id stride = this->Values.Stride;
    const Id y = this->Steps[1] * stride;
    const Id z = this->Steps[2] * stride;
    const std::array<Id, 4> steps{ stride, y, z, 0 };
    const T* origin = this->Values.Data + this->OriginId * stride;
    const Id ahead = 16 + 32 / sizeof(T); // for the tiles that follow
    const Id lookAhead =
      this->SampleAt(4095) + ahead < this->Grid.Values.Count ? ahead * stride : 0;
    for (Id i = 0; i < Size(sites); ++i)
    {
      const Id site = sites[i];
      const T* from =
        origin + (site & 15) * stride + ((site >> 4) & 15) * y + ((site >> 8) & 15) * z;
      const T* to = from + steps[site >> 12];
      Prefetch(from + lookAhead);
      const std::array<int, 2> places = SiteEnds(sites[i]);
      read.From[i] = *from;
      read.To[i] = *to;
      for (int a = 0; a < 3; ++a)
      {
        read.Changes[a][i] = changeAt(from, places[0], a);
        read.Changes[3 + a][i] = changeAt(to, places[1], a);
      }
    }
  }

  static Change ChangeBetween(T before, T after)
  {
    if constexpr (sizeof(T) < 4 || std::is_same_v<T, float>)
    {
      return after - before;
    }
    else
    {
      return static_cast<float>(Difference(after, before));
    }
  }

  const Lattice& Grid;
  const Samples<T> Values;
  const Index3 Origin;
  const Isovalue<T> Cut;
  const OutputWriter& Writer;
  Surface& Out;
  const std::array<Id, 4> Steps; // by kind of site
  const Id OriginId;
  const bool NeedsGradients;
  std::vector<SitePoint> WithoutGradient;
};

} // namespace

void WriteLatticePoints(const Lattice& lattice, const Index3& origin, double value,
  Range<const Site> sites, Id first, const OutputWriter& writer, Surface& surface)
{
  lattice.Values.Dispatch([&](auto samples)
    { PointWriter(lattice, samples, origin, value, writer, surface).Write(sites, first); });
  if (surface.Values)
  {
    writer.Generate(
      surface.Values.As<double>() + first, Size(sites), [value](Id) { return value; });
  }
}

} // namespace fastcontour
