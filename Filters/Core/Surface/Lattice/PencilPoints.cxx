// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/PencilPoints.h"

#include "Core/Base/NonTemporal.h"
#include "Core/Surface/Lattice/Gradients.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/Lattice/PencilPoints.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

template <typename T>
using Each = PointBatch::Each<T>;

/// Points are worked out four at a time, so that doubles and floats have as many lanes.
using Doubles = hn::CappedTag<double, 4>;
using Floats = hn::CappedTag<float, 4>;
using Integers = hn::Rebind<std::int32_t, Doubles>;

/// Interleaves separate arrays of x, y and z into `out`. With `streams`, it uses streaming stores
/// where it can.
template <typename Real>
void WriteTriples(const std::array<Each<Real>, 3>& parts, Id count, bool streams, Real* out)
{
  Id i = 0;
#if HWY_TARGET != HWY_SCALAR
  if constexpr (std::is_same_v<Real, float>)
  {
    const Floats d;
    const auto evenThenOdd = [d](auto low, auto high) HWY_ATTR
    { return hn::ConcatEven(d, hn::DupOdd(high), low); };
    // Only whole lines of the cache can go straight to memory, and 16 points fill three.
    const Id streamed =
      streams && reinterpret_cast<std::uintptr_t>(out) % 16 == 0 ? count / 16 * 16 : 0;
    for (; i + 4 <= count; i += 4)
    {
      const auto x = hn::Load(d, &parts[0][i]);
      const auto y = hn::Load(d, &parts[1][i]);
      const auto z = hn::Load(d, &parts[2][i]);
      const auto xy = hn::ConcatEven(d, y, x); // x0 x2 y0 y2
      const auto yz = hn::ConcatOdd(d, z, y);  // y1 y3 z1 z3
      const auto zx = evenThenOdd(z, x);       // z0 z2 x1 x3
      const auto put = [&](auto four, Id place) HWY_ATTR
      { i < streamed ? hn::Stream(four, d, out + place) : hn::StoreU(four, d, out + place); };
      put(hn::ConcatEven(d, zx, xy), 3 * i);
      put(evenThenOdd(yz, xy), 3 * i + 4);
      put(hn::ConcatOdd(d, yz, zx), 3 * i + 8);
    }
  }
#endif
  for (; i < count; ++i)
  {
    Vec3{ parts[0][i], parts[1][i], parts[2][i] }.CopyTo(out + 3 * i);
  }
  static_cast<void>(streams);
}

/// Stores a vector of doubles as the type Real.
template <typename Real>
HWY_INLINE void StoreRounded(hn::Vec<Doubles> values, Real* to)
{
  if constexpr (std::is_same_v<Real, float>)
  {
    const hn::Rebind<float, Doubles> d;
    hn::Store(hn::DemoteTo(d, values), d, to);
  }
  else
  {
    hn::Store(values, Doubles(), to);
  }
}

/// Returns where some points lie along one axis of an image, in the units of Lattice::Tick. `start`
/// is the tick of the pencil's first sample.
template <int Axis>
HWY_INLINE hn::Vec<Doubles> TicksAlong(
  hn::Vec<Integers> sites, hn::Vec<Doubles> fractions, double start)
{
  const Doubles d;
  const Integers narrow;
  const auto index =
    hn::And(hn::ShiftRight<AxisShifts[Axis]>(sites), hn::Set(narrow, AxisMasks[Axis]));
  const auto kinds = hn::PromoteTo(d, hn::And(sites, hn::Set(narrow, 3 << KindShift)));
  return hn::Add(hn::Add(hn::PromoteTo(d, index), hn::Set(d, start)),
    hn::IfThenElseZero(hn::Eq(kinds, hn::Set(d, Axis << KindShift)), fractions));
}

/// Calls `visit(i, x, y, z)` for one vector of the batch's points after another, with the ticks of
/// the points from `i` on. The lattice must be an image or a rectilinear grid.
template <typename Visit>
HWY_INLINE void ForEachTicks(const Lattice& lattice, const PointBatch& batch, Visit visit)
{
  const Doubles d;
  const Id count = batch.PaddedCount();
  const auto lanes = static_cast<Id>(hn::Lanes(d));
  if (lattice.IsImage())
  {
    const Vec3 start{ lattice.Tick(0, batch.Origin[0]), lattice.Tick(1, batch.Origin[1]),
      lattice.Tick(2, batch.Origin[2]) };
    for (Id i = 0; i < count; i += lanes)
    {
      const auto sites =
        hn::Load(Integers(), reinterpret_cast<const std::int32_t*>(&batch.Sites[i]));
      const auto t = hn::Load(d, &batch.Fractions[i]);
      visit(i, TicksAlong<0>(sites, t, start[0]), TicksAlong<1>(sites, t, start[1]),
        TicksAlong<2>(sites, t, start[2]));
    }
    return;
  }
  alignas(32) std::array<Each<double>, 3> ticks;
#pragma GCC unroll 3
  for (int a = 0; a < 3; ++a)
  {
    const double* own = lattice.Ticks[a].data() + batch.Origin[a];
    for (Id i = 0; i < count; ++i)
    {
      const double* from = own + IndexAlong(a, batch.Sites[i]);
      ticks[a][i] = *from + batch.Fractions[i] * (from[KindOf(batch.Sites[i]) == a] - *from);
    }
  }
  for (Id i = 0; i < count; i += lanes)
  {
    visit(i, hn::Load(d, &ticks[0][i]), hn::Load(d, &ticks[1][i]), hn::Load(d, &ticks[2][i]));
  }
}

/// Writes the positions of a batch's points, on an image or a rectilinear grid. They are worked out
/// in doubles and rounded once, so that blocks agree on the points that they share.
template <typename Real>
void WritePositions(const PointWriter& writer, const PointBatch& batch, Real* points)
{
  const Doubles d;
  const Basis axes = writer.Grid.Axes;
  const Vec3 origin = writer.Grid.Origin;
  alignas(32) std::array<Each<Real>, 3> world;
  if (writer.WorldAxes)
  {
    const auto [u, v, w] = *writer.WorldAxes;
    const std::array<Real*, 3> out{ world[u].data(), world[v].data(), world[w].data() };
    const Vec3 starts{ origin[u], origin[v], origin[w] };
    const Vec3 steps{ axes[0][u], axes[1][v], axes[2][w] };
    ForEachTicks(writer.Grid, batch,
      [&](Id i, auto x, auto y, auto z) HWY_ATTR
      {
        StoreRounded(hn::Add(hn::Set(d, starts[0]), hn::Mul(x, hn::Set(d, steps[0]))), out[0] + i);
        StoreRounded(hn::Add(hn::Set(d, starts[1]), hn::Mul(y, hn::Set(d, steps[1]))), out[1] + i);
        StoreRounded(hn::Add(hn::Set(d, starts[2]), hn::Mul(z, hn::Set(d, steps[2]))), out[2] + i);
      });
  }
  else
  {
    ForEachTicks(writer.Grid, batch,
      [&](Id i, auto x, auto y, auto z) HWY_ATTR
      {
        for (int row = 0; row < 3; ++row)
        {
          const auto xy =
            hn::Add(hn::Mul(x, hn::Set(d, axes[0][row])), hn::Mul(y, hn::Set(d, axes[1][row])));
          StoreRounded(
            hn::Add(hn::Set(d, origin[row]), hn::Add(xy, hn::Mul(z, hn::Set(d, axes[2][row])))),
            &world[row][i]);
        }
      });
  }
  WriteTriples(world, batch.Count, writer.Out.IsLarge, points);
}

void WriteCurvilinearPositions(const PointWriter& writer, const PointBatch& batch, Id first)
{
  const Coordinates points = writer.Grid.Points;
  const Id origin = writer.Grid.SampleId(batch.Origin);
  const Id ahead = 2 * writer.Grid.Steps()[2];
  for (Id i = 0; i < batch.Count; ++i)
  {
    const Id from = origin + writer.Ends.From(batch.Sites[i]);
    const Id to = from + writer.Ends.Step(batch.Sites[i]);
    points.Prefetch(to + ahead);
    writer.Out.SetPoint(first + i, Lerp(points[from], points[to], batch.Fractions[i]));
  }
}

/// Multiplies the batch's Changes by the writer's Weights, to allow for uneven spacing.
void WeighChanges(const PointWriter& writer, PointBatch& batch)
{
  for (int a = 0; a < 3; ++a)
  {
    const float* weights = writer.Weights[a].data() + batch.Origin[a];
    for (Id i = 0; i < batch.Count; ++i)
    {
      const float* from = weights + IndexAlong(a, batch.Sites[i]);
      batch.Changes[0][a][i] *= *from;
      batch.Changes[1][a][i] *= from[KindOf(batch.Sites[i]) == a];
    }
  }
}

/// Sets the gradient at each of the batch's points, in world coordinates, from its Changes.
void FindGradients(
  const PointWriter& writer, const PointBatch& batch, std::array<Each<float>, 3>& gradients)
{
  const hn::CappedTag<float, PointBatch::Padding> d;
  const Id count = batch.PaddedCount();
  const auto lanes = static_cast<Id>(hn::Lanes(d));
  alignas(32) Each<float> fractions;
  for (Id i = 0; i < count; i += static_cast<Id>(hn::Lanes(Doubles())))
  {
    StoreRounded(hn::Load(Doubles(), &batch.Fractions[i]), &fractions[i]);
  }
  // The part of a gradient's row that comes from the changes along one axis.
  const auto term = [&](int axis, Id i, float factor) HWY_ATTR
  {
    const auto from = hn::Load(d, &batch.Changes[0][axis][i]);
    const auto change = hn::Sub(hn::Load(d, &batch.Changes[1][axis][i]), from);
    return hn::Mul(hn::Add(from, hn::Mul(hn::Load(d, &fractions[i]), change)), hn::Set(d, factor));
  };
  const Basis& matrix = writer.ChangesToGradient;
  for (int a = 0; writer.WorldAxes && a < 3; ++a)
  {
    const int row = (*writer.WorldAxes)[a];
    const auto factor = static_cast<float>(matrix[a][row]);
    for (Id i = 0; i < count; i += lanes)
    {
      hn::Store(term(a, i, factor), d, &gradients[row][i]);
    }
  }
  for (int row = 0; !writer.WorldAxes && row < 3; ++row)
  {
    std::array<float, 3> factors{};
    Vec3{ matrix[0][row], matrix[1][row], matrix[2][row] }.CopyTo(factors.data());
    for (Id i = 0; i < count; i += lanes)
    {
      hn::Store(
        hn::Add(hn::Add(term(0, i, factors[0]), term(1, i, factors[1])), term(2, i, factors[2])), d,
        &gradients[row][i]);
    }
  }
}

/**
 * Writes gradients and normals from the batch's Changes, in floats. The points whose gradient is
 * zero, or beyond what a float holds well, are appended to `failures` to be done again with care.
 */
void WriteNormals(
  const PointWriter& writer, const PointBatch& batch, Id first, std::vector<SitePoint>& failures)
{
  const hn::CappedTag<float, PointBatch::Padding> d;
  const Surface& surface = writer.Out;
  alignas(32) std::array<Each<float>, 3> vectors;
  FindGradients(writer, batch, vectors);
  if (surface.Gradients)
  {
    WriteTriples(vectors, batch.Count, surface.IsLarge, surface.Gradients.As<float>() + 3 * first);
  }
  for (Id i = 0, count = batch.Count; i < count; i += static_cast<Id>(hn::Lanes(d)))
  {
    const auto x = hn::Load(d, &vectors[0][i]);
    const auto y = hn::Load(d, &vectors[1][i]);
    const auto z = hn::Load(d, &vectors[2][i]);
    const auto square = hn::Add(hn::Add(hn::Mul(x, x), hn::Mul(y, y)), hn::Mul(z, z));
    const auto scale = hn::Div(hn::Set(d, -1), hn::Sqrt(square));
    hn::Store(hn::Mul(x, scale), d, &vectors[0][i]);
    hn::Store(hn::Mul(y, scale), d, &vectors[1][i]);
    hn::Store(hn::Mul(z, scale), d, &vectors[2][i]);
    const auto isSound =
      hn::And(hn::Gt(square, hn::Set(d, 1e-30F)), hn::Lt(square, hn::Set(d, 1e30F)));
    if (HWY_UNLIKELY(!hn::AllTrue(d, isSound)))
    {
      std::uint8_t bits[8] = {};
      hn::StoreMaskBits(d, hn::Not(isSound), bits);
      ForEachBit(bits[0] & ((1U << std::min<Id>(count - i, 8)) - 1),
        [&](int lane) {
          failures.push_back(
            { batch.Sites[i + lane], batch.Fractions[i + lane], first + i + lane });
        });
    }
  }
  if (surface.Normals)
  {
    WriteTriples(vectors, batch.Count, surface.IsLarge, surface.Normals.As<float>() + 3 * first);
  }
}

/// Writes `value` `count` times. With `streams`, it uses streaming stores where it can.
void WriteValues(double value, Id count, bool streams, double* out)
{
  const hn::CappedTag<double, 2> d;
  const Id streamed =
    streams && reinterpret_cast<std::uintptr_t>(out) % 16 == 0 ? count / 8 * 8 : 0;
  for (Id i = 0; i < streamed; i += static_cast<Id>(hn::Lanes(d)))
  {
    hn::Stream(hn::Set(d, value), d, out + i);
  }
  std::fill(out + streamed, out + count, value);
}

/// Copies the batch's Count sites into it, and pads them with copies of the last.
void TakeSites(const PencilSite* sites, PointBatch& batch)
{
  const hn::CappedTag<PencilSite, PointBatch::Padding> d;
  const Id whole = batch.Count / PointBatch::Padding * PointBatch::Padding;
  for (Id i = 0; i < whole; i += static_cast<Id>(hn::Lanes(d)))
  {
    hn::Store(hn::LoadU(d, sites + i), d, &batch.Sites[i]);
    Prefetch(sites + i + PointBatch::Capacity);
  }
  for (Id i = whole; i < batch.PaddedCount(); ++i)
  {
    batch.Sites[i] = sites[std::min(i, batch.Count - 1)];
  }
}

void WriteCrossings(const PointWriter& writer, const PointBatch& batch, Id first)
{
  const Id origin = writer.Grid.SampleId(batch.Origin);
  Each<Crossing> crossings;
  for (Id i = 0; i < batch.Count; ++i)
  {
    const Id from = origin + writer.Ends.From(batch.Sites[i]);
    crossings[i] = { from, from + writer.Ends.Step(batch.Sites[i]), batch.Fractions[i] };
  }
  Crossing* out = writer.Out.Crossings.As<Crossing>() + first;
  writer.Out.IsLarge ? StreamBytes(out, crossings.data(), batch.Count * Id{ sizeof(Crossing) })
                     : void(std::copy_n(crossings.data(), batch.Count, out));
}

/// Writes all the arrays of one batch of points, with ids from `first` on. Appends the points whose
/// gradients are left for WriteGradients to `exactGradients`.
void WriteBatch(const PointWriter& writer, double value, const PencilSite* sites, PointBatch& batch,
  Id first, std::vector<SitePoint>& exactGradients)
{
  TakeSites(sites, batch);
  const Lattice& lattice = writer.Grid;
  Surface& surface = writer.Out;
  const bool needsGradients = surface.Normals || surface.Gradients;
  ReadBatch(lattice, writer.Ends, value, needsGradients && !lattice.IsCurvilinear(), batch);
  if (lattice.IsCurvilinear())
  {
    WriteCurvilinearPositions(writer, batch, first);
    for (Id i = 0; needsGradients && i < batch.Count; ++i)
    {
      exactGradients.push_back({ batch.Sites[i], batch.Fractions[i], first + i });
    }
  }
  else
  {
    surface.Options.DoublePoints
      ? WritePositions(writer, batch, surface.Points.As<double>() + 3 * first)
      : WritePositions(writer, batch, surface.Points.As<float>() + 3 * first);
    if (needsGradients && lattice.IsRectilinear())
    {
      WeighChanges(writer, batch);
    }
    if (needsGradients)
    {
      WriteNormals(writer, batch, first, exactGradients);
    }
  }
  if (surface.Crossings)
  {
    WriteCrossings(writer, batch, first);
  }
  if (surface.Values)
  {
    WriteValues(value, batch.Count, surface.IsLarge, surface.Values.As<double>() + first);
  }
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(WriteBatch);

PointWriter::PointWriter(const Lattice& lattice, Surface& surface)
  : Grid(lattice)
  , Out(surface)
  , Ends(lattice)
  , ChangesToGradient(Dual({ 2 * lattice.Axes[0], 2 * lattice.Axes[1], 2 * lattice.Axes[2] }))
{
  std::array<int, 3> along{};
  int nonzero = 0;
  for (int a = 0; a < 3; ++a)
  {
    for (int row = 0; row < 3; ++row)
    {
      along[a] = lattice.Axes[a][row] != 0 ? row : along[a];
      nonzero += lattice.Axes[a][row] != 0;
    }
  }
  if (nonzero == 3 && Determinant(lattice.Axes) != 0)
  {
    this->WorldAxes = along;
  }
  for (int a = 0; (surface.Normals || surface.Gradients) && a < 3; ++a)
  {
    const std::vector<double>& ticks = lattice.Ticks[a];
    for (Id i = 0; i < Size(ticks); ++i)
    {
      const Id back = std::max<Id>(i - 1, 0);
      const Id forth = std::min(i + 1, Size(ticks) - 1);
      this->Weights[a].push_back(
        static_cast<float>(static_cast<double>(forth - back) / (ticks[forth] - ticks[back])));
    }
  }
}

void PointWriter::Write(const Index3& origin, double value, Range<const PencilSite> sites, Id first,
  const OnBatch& onBatch) const
{
  std::vector<SitePoint> exactGradients; // the points that the quick way in floats cannot serve
  PointBatch batch;
  batch.Origin = origin;
  for (const PencilSite* next = sites.First; next != sites.Last;
       next += batch.Count, first += batch.Count)
  {
    // Batches that are streamed must start a line of the cache, in every array of the output.
    batch.Count = std::min<Id>(sites.Last - next,
      this->Out.IsLarge && first % 16 != 0 ? 16 - first % 16 : PointBatch::Capacity);

    HWY_DYNAMIC_DISPATCH(WriteBatch)(*this, value, next, batch, first, exactGradients);
    if (onBatch)
    {
      onBatch(batch, first);
    }
  }
  if (!exactGradients.empty())
  {
    WriteGradients(this->Grid, origin, value, exactGradients, this->Out);
  }
}

void PointWriter::WriteInTile(
  const Index3& origin, double value, const std::vector<Site>& sites, Id first) const
{
  std::vector<PencilSite> own(sites.size());
  std::transform(sites.begin(), sites.end(), own.begin(), InPencil);
  this->Write(origin, value, { own.data(), own.data() + own.size() }, first);
  hwy::FlushStream();
}

} // namespace fastcontour
#endif
