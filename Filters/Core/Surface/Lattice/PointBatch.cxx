// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/PointBatch.h"

#include "Core/Grid/Field/Isovalue.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/Lattice/PointBatch.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

template <typename T>
using Each = PointBatch::Each<T>;

/// For each site, the offsets of its two ends from the pencil's first sample, in the array.
using Offsets = std::array<Each<std::int32_t>, 2>;

/// The sites whose ends lack a neighbour, by their positions in the batch.
struct BorderSites
{
  Each<int> List;
  Id Count = 0;
};

/// Gives the least and the greatest index in a pencil, along each axis, of a sample that has both
/// its neighbours. A site is inner if both its ends lie in that range.
struct InnerRange
{
  InnerRange(const Lattice& lattice, const Index3& origin)
  {
    // If a pencil's offsets would not fit 32 bits, all its sites are read as border sites.
    const bool offsetsFit = 32 * (lattice.Steps()[2] + 1024) * lattice.Values.Stride < INT32_MAX;
    for (int a = 0; offsetsFit && a < 3; ++a)
    {
      this->Steps[a] = static_cast<std::int32_t>(lattice.Steps()[a] * lattice.Values.Stride);
      this->Least[a] = origin[a] == 0;
      this->Most[a] =
        static_cast<std::int32_t>(std::min<Id>(lattice.Dimensions[a] - 2 - origin[a], 1024));
    }
  }

  /// Returns whether all the pencil's samples have both neighbours along y (1) or z (2).
  bool HoldsAll(int axis) const { return this->Least[axis] == 0 && this->Most[axis] >= TileEdge; }

  std::array<std::int32_t, 3> Least{}, Most{ -1, -1, -1 };
  std::array<std::int32_t, 3> Steps{}; // in the array
};

/**
 * Sets the offsets of the inner sites, and lists the rest in `border`. Those get the offset of a
 * sample whose neighbours can be read, so that one loop with no branch can go over all sites.
 * `HasBorderAlongXOnly` is for the many pencils that are contiguous, and can reach the border along
 * x alone.
 */
template <bool HasBorderAlongXOnly>
void FindOffsets(
  const InnerRange inner, const PointBatch& batch, Offsets& offsets, BorderSites& border)
{
  const hn::CappedTag<std::int32_t, PointBatch::Padding> d;
  const auto harmless = hn::Set(d, inner.Least[2] * inner.Steps[2]);
  for (Id i = 0, count = batch.PaddedCount(); i < count; i += static_cast<Id>(hn::Lanes(d)))
  {
    const auto sites = hn::Load(d, reinterpret_cast<const std::int32_t*>(&batch.Sites[i]));
    const auto kinds = hn::And(sites, hn::Set(d, 3 << KindShift));
    auto from = hn::Zero(d);
    auto step = hn::Zero(d);
    auto margin = hn::Zero(d); // negative at the border
    const auto add = [&](int a, auto shifted) HWY_ATTR
    {
      const auto index = hn::And(shifted, hn::Set(d, static_cast<std::int32_t>(AxisMasks[a])));
      const auto isAlong =
        hn::VecFromMask(d, hn::Eq(kinds, hn::Set(d, a << KindShift))); // -1 if so
      from = hn::Add(
        from, HasBorderAlongXOnly && a == 0 ? index : hn::Mul(index, hn::Set(d, inner.Steps[a])));
      step = hn::Or(step, hn::And(isAlong, hn::Set(d, inner.Steps[a])));
      if (!HasBorderAlongXOnly || a == 0)
      {
        margin = hn::Or(margin,
          hn::Or(hn::Sub(index, hn::Set(d, inner.Least[a])),
            hn::Add(hn::Sub(hn::Set(d, inner.Most[a]), index), isAlong)));
      }
    };
    add(0, sites);
    add(1, hn::ShiftRight<RowShift>(sites));
    add(2, hn::ShiftRight<LayerShift>(sites));
    auto to = hn::Add(from, step);
    if (const auto atBorder = hn::Lt(margin, hn::Zero(d)); !hn::AllFalse(d, atBorder))
    {
      from = hn::IfThenElse(atBorder, harmless, from);
      to = hn::IfThenElse(atBorder, harmless, to);
      std::uint8_t bytes[8] = {};
      hn::StoreMaskBits(d, atBorder, bytes);
      ForEachBit(
        bytes[0], [&](int lane) { border.List[border.Count++] = static_cast<int>(i + lane); });
    }
    hn::StoreU(from, d, &offsets[0][i]);
    hn::StoreU(to, d, &offsets[1][i]);
  }
}

/// The type in which samples of type T are held and subtracted.
template <typename T>
using Wide = std::conditional_t<(sizeof(T) < 4), std::int32_t, T>;

template <typename T>
HWY_INLINE float ChangeBetween(T before, T after)
{
  if constexpr (sizeof(T) < 4 || std::is_same_v<T, float>)
  {
    return static_cast<float>(after - before);
  }
  else
  {
    return static_cast<float>(Difference(after, before));
  }
}

/// Whether vectors can subtract such samples exactly, and convert the differences.
template <typename T>
constexpr bool SuitsVectors = HWY_TARGET != HWY_SCALAR &&
  (sizeof(T) < 4 || std::is_floating_point_v<T>);

/**
 * Returns a vector of the samples at some offsets, as Wide<T>. Inserting them into a vector takes
 * half the instructions that storing them one by one does, and unlike gathering it is quick on
 * every CPU.
 */
template <typename T, std::size_t Lanes>
HWY_INLINE auto Collect(const T* samples, const std::array<Id, Lanes>& offsets)
{
  constexpr std::size_t spread = sizeof(T) < 4 ? 4 / sizeof(T) : 1; // lanes of T in one of Wide<T>
  constexpr bool extendsSign = spread > 1 && std::is_signed_v<T>;
  auto some = hn::Zero(hn::CappedTag<T, Lanes * spread>());
#pragma GCC unroll 4
  for (std::size_t lane = 0; lane < Lanes; ++lane)
  {
    some =
      hn::InsertLane(some, spread * lane + (extendsSign ? spread - 1 : 0), samples[offsets[lane]]);
  }
  const auto wide = hn::BitCast(hn::CappedTag<Wide<T>, Lanes>(), some);
  if constexpr (extendsSign)
  {
    return hn::ShiftRight<32 - 8 * sizeof(T)>(wide);
  }
  else
  {
    return wide;
  }
}

/// Reads the sample at one end of each site, and the central differences there. Each of those
/// samples must have all six neighbours.
template <typename T, bool IsContiguous>
HWY_NOINLINE void ReadInnerEnds(const T* origin, const InnerRange& inner,
  const Each<std::int32_t>& offsets, Id count, Wide<T>* HWY_RESTRICT samples,
  std::array<Each<float>, 3>& changes)
{
  const Index3 steps{ IsContiguous ? 1 : inner.Steps[0], inner.Steps[1], inner.Steps[2] };
  if constexpr (SuitsVectors<T>)
  {
    constexpr std::size_t lanes = 16 / sizeof(Wide<T>);
    const hn::CappedTag<float, lanes> d;
    for (Id i = 0; i < count; i += lanes)
    {
      std::array<Id, lanes> at;
      std::copy_n(&offsets[i], lanes, at.begin());
      Prefetch(origin + 2 * steps[2] + at[lanes - 1]); // the surface is likely to go on there
      hn::StoreU(Collect(origin, at), hn::CappedTag<Wide<T>, lanes>(), samples + i);
#pragma GCC unroll 3
      for (int a = 0; a < 3; ++a)
      {
        const auto change = hn::Sub(Collect(origin + steps[a], at), Collect(origin - steps[a], at));
        if constexpr (std::is_same_v<T, double>)
        {
          hn::StoreU(hn::DemoteTo(d, change), d, &changes[a][i]);
        }
        else if constexpr (std::is_same_v<T, float>)
        {
          hn::StoreU(change, d, &changes[a][i]);
        }
        else
        {
          hn::StoreU(hn::ConvertTo(d, change), d, &changes[a][i]);
        }
      }
    }
  }
  else
  {
    for (Id i = 0; i < count; ++i)
    {
      const T* sample = origin + offsets[i];
      Prefetch(sample + 2 * steps[2]);
      samples[i] = *sample;
      for (int a = 0; a < 3; ++a)
      {
        changes[a][i] = ChangeBetween(sample[-steps[a]], sample[steps[a]]);
      }
    }
  }
}

/// Puts a NaN in the Changes of each point that has a hidden sample next to either end, so that its
/// gradient is left to WriteGradients.
void SetNaNBesideHidden(const Lattice& lattice, PointBatch& batch)
{
  const Hidden hidden = lattice.HiddenPoints;
  const Index3 steps = lattice.Steps();
  for (Id i = 0; i < batch.Count; ++i)
  {
    unsigned flags = 0;
    for (const PencilSite end : EndsOf(batch.Sites[i]))
    {
      const Index3 index = SampleOf(batch.Origin, end);
      const std::uint8_t* own = hidden.Flags + lattice.SampleId(index);
      for (int a = 0; a < 3; ++a)
      {
        flags |= own[index[a] > 0 ? -steps[a] : 0];
        flags |= own[index[a] + 1 < lattice.Dimensions[a] ? steps[a] : 0];
      }
    }
    batch.Changes[0][0][i] = (flags & hidden.Bits) != 0 ? NAN : batch.Changes[0][0][i];
  }
}

/// Reads the samples of one batch from an array of type T.
template <typename T>
class Reader
{
public:
  Reader(const Lattice& lattice, PointBatch& batch)
    : Grid(lattice)
    , Values(lattice.Values.As<T>())
    , Batch(batch)
    , Origin(this->Values.Data + lattice.SampleId(batch.Origin) * this->Values.Stride)
  {
  }

  /// Reads the samples at both ends of each site.
  void ReadEnds(const SiteSamples& ends)
  {
    const T* origin = this->Origin;
    const Id stride = this->Values.Stride;
    for (Id i = 0, count = this->Batch.PaddedCount(); i < count; ++i)
    {
      const PencilSite site = this->Batch.Sites[i];
      const T* from = origin + ends.From(site) * stride;
      this->Ends[0][i] = *from;
      this->Ends[1][i] = from[ends.Step(site) * stride];
    }
  }

  /// Reads the samples at both ends of each site, and sets the batch's Changes from their
  /// neighbours.
  void ReadStencils(const SiteSamples& ends)
  {
    alignas(32) Offsets offsets;
    BorderSites border;
    const InnerRange inner(this->Grid, this->Batch.Origin);
    const bool isContiguous = this->Values.Stride * this->Grid.Steps()[0] == 1;
    (isContiguous && inner.HoldsAll(1) && inner.HoldsAll(2)
        ? FindOffsets<true>
        : FindOffsets<false>)(inner, this->Batch, offsets, border);
    const Id count = this->Batch.PaddedCount();
    for (int end = 0; border.Count < count && end < 2; ++end)
    {
      (isContiguous ? ReadInnerEnds<T, true> : ReadInnerEnds<T, false>)(this->Origin, inner,
        offsets[end], count, this->Ends[end].data(), this->Batch.Changes[end]);
    }
    for (int end = 0; border.Count > 0 && end < 2; ++end)
    {
      this->ReadAtBorder(ends, border, end);
    }
  }

  /// Sets the batch's Fractions from the ends that were read. They are clamped, because a tie gives
  /// 0 / 0, and because the samples may have been edited since the scan.
  void WriteFractions(double value) const
  {
    const Isovalue<Wide<T>> isovalue(value);
    double* HWY_RESTRICT fractions = this->Batch.Fractions.data();
    for (Id i = 0, count = this->Batch.PaddedCount(); i < count; ++i)
    {
      const double t = isovalue.Fraction(this->Ends[0][i], this->Ends[1][i]);
      const double positive = t > 0 ? t : 0;
      fractions[i] = positive < 1 ? positive : 1;
    }
  }

private:
  /// Reads one end of each border site, with its Changes. A sample stands in for a neighbour that
  /// it lacks.
  void ReadAtBorder(const SiteSamples& ends, const BorderSites& border, int end)
  {
    const Id count = border.Count;
    const Id stride = this->Values.Stride;
    Each<PencilSite> sites;
    Each<const T*> samples;
    for (Id k = 0; k < count; ++k)
    {
      sites[k] = EndsOf(this->Batch.Sites[border.List[k]])[end];
      samples[k] = this->Origin + ends.From(sites[k]) * stride;
      this->Ends[end][border.List[k]] = *samples[k];
    }
#pragma GCC unroll 3
    for (int a = 0; a < 3; ++a)
    {
      static constexpr std::array<float, 2> factors{ 2, 1 }; // by whether it has both neighbours
      const Id step = this->Grid.Steps()[a] * stride;
      const Id first = -this->Batch.Origin[a];
      const Id last = first + this->Grid.Dimensions[a] - 1;
      float* HWY_RESTRICT changes = this->Batch.Changes[end][a].data();
      for (Id k = 0; k < count; ++k)
      {
        const Id index = IndexAlong(a, sites[k]);
        const Id back = step & -Id{ index != first };
        const Id forth = step & -Id{ index != last };
        changes[border.List[k]] =
          ChangeBetween(samples[k][-back], samples[k][forth]) * factors[back == forth];
      }
    }
  }

  const Lattice& Grid;
  const Samples<T> Values;
  PointBatch& Batch;
  const T* const Origin;
  alignas(32) std::array<Each<Wide<T>>, 2> Ends;
};

void ReadSamples(const Lattice& lattice, const SiteSamples& ends, double value, bool withChanges,
  PointBatch& batch)
{
  const auto read = [&](auto samples) HWY_ATTR
  {
    Reader<ValueOf<decltype(samples)>> reader(lattice, batch);
    withChanges ? reader.ReadStencils(ends) : reader.ReadEnds(ends);
    reader.WriteFractions(value);
  };
  lattice.HoldsLabels ? ReadLabelBatch(lattice, ends, lattice.LabelFor(value), withChanges, batch)
                      : lattice.Values.Dispatch(read);
  if (withChanges && lattice.HiddenPoints)
  {
    SetNaNBesideHidden(lattice, batch);
  }
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(ReadSamples);

void ReadBatch(const Lattice& lattice, const SiteSamples& ends, double value, bool withChanges,
  PointBatch& batch)
{
  HWY_DYNAMIC_DISPATCH(ReadSamples)(lattice, ends, value, withChanges, batch);
}

} // namespace fastcontour
#endif
