// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Smoothing.h"

#include "Core/Surface/Finish/FilterStep.h"
#include "Core/Surface/Finish/VolumeRestoration.h"

#include <optional>

namespace fastcontour
{
namespace
{

/**
 * Returns the Chebyshev coefficients of a polynomial g, for which f(w) = 1 + g(w) (w - 1) is the
 * filter. Its weights are a squared Hann window times a parabola, which makes f flat at w = 1, so
 * that gently curved surfaces do not shrink.
 *
 * Applying g to the Laplacian, and not f to the positions, keeps all numbers as small as the
 * triangles, so floats are exact enough however far from the origin those lie.
 */
std::vector<double> FilterCoefficients(Id iterations)
{
  const Id degree = iterations + 1;
  std::vector<double> weights(degree + 1);
  std::array<double, 2> moments{}; // the window's second and fourth
  for (Id k = 0; k <= degree; ++k)
  {
    const double x = static_cast<double>(k) / static_cast<double>(degree + 1);
    weights[k] = (k == 0 ? 1 : 2) * std::pow(std::cos(std::acos(0.0) * x), 4);
    moments = { moments[0] + weights[k] * x * x, moments[1] + weights[k] * x * x * x * x };
  }
  double total = 0;
  for (Id k = 0; k <= degree; ++k)
  {
    const double x = static_cast<double>(k) / static_cast<double>(degree + 1);
    total += weights[k] *= 1 - moments[0] / moments[1] * x * x;
  }
  // (T_k(w) - 1) / (w - 1) is k + 2 (k - 1) T_1(w) + ... + 2 T_(k-1)(w).
  std::vector<double> coefficients(degree);
  double beyond = 0;
  double sum = 0;
  for (Id j = degree - 1; j >= 0; --j)
  {
    beyond += weights[j + 1] / total;
    sum += beyond;
    coefficients[j] = (j == 0 ? 1 : 2) * sum;
  }
  return coefficients;
}

/// The sums over the primitives at a point. Those of a shared point add up over its copies.
struct Surroundings
{
  Vec3 Normal; // for segments, their direction
  double Neighbours = 0;
  double Rim = 0;  // not 0 on an open edge or at an open end
  double Caps = 0; // not 0 on a cap
};

/// Holds the filter's work on one part.
class PartFilter
{
public:
  PartFilter(EditedSurface& surface, Executor& executor)
    : Edited(surface)
    , Kind(surface.LargestKind())
    , Around(surface, this->Kind, executor)
    , Neighbours(Buffer::Of<SmallId>(Size(surface.Corners[this->Kind])))
    , Weights(surface.Points.size())
    , Names(surface.Points.size())
    , Normals(Buffer::Of<std::array<float, 3>>(Size(surface.Points)))
    , Laplacians(Buffer::Of<Signal>(Size(surface.Points)))
    , Terms{ Buffer::Of<Signal>(Size(surface.Points)), Buffer::Of<Signal>(Size(surface.Points)) }
  {
    executor.ForEach(Size(this->Names), LightGrain,
      [this](Id point) { this->Names[point] = static_cast<std::uint32_t>(HashNumber(point)); });
  }

  /// Gives a shared point a name that all its copies have.
  void Rename(Id point, Id set)
  {
    this->Names[point] = static_cast<std::uint32_t>(HashNumber(~set));
  }

  /// Lists a point's neighbours in this part, and returns the sums over its primitives here.
  Surroundings Survey(Id point)
  {
    const SmallId* ids = this->Edited.Corners[this->Kind].data();
    const Vec3* points = this->Edited.Points.data();
    const Range<const SmallId> corners = this->Around[point];
    SmallId* neighbour = this->Neighbours.As<SmallId>() + this->Around.Starts[point];
    Vec3 normal;
    Id rim = 0;
    if (this->Kind == 2)
    {
      for (const SmallId corner : corners)
      {
        const SmallId next = *neighbour++ = ids[NextCorner(corner)];
        const SmallId previous = ids[PreviousCorner(corner)];
        normal += Cross(points[next] - points[point], points[previous] - points[point]);
        rim += Id{ this->Names[next] } - Id{ this->Names[previous] };
      }
    }
    else
    {
      for (const SmallId corner : corners)
      {
        *neighbour++ = ids[corner ^ 1];
        normal += points[ids[corner | 1]] - points[ids[corner & ~1U]];
        rim += corner % 2 == 0 ? 1 : -1;
      }
    }
    const bool isOnCap = this->Edited.CapMarks &&
      std::any_of(corners.begin(), corners.end(),
        [this](SmallId corner)
        { return this->Edited.IsCap(this->Kind, corner / (this->Kind + 1)); });
    return { normal, static_cast<double>(corners.size()), static_cast<double>(rim),
      isOnCap ? 1.0 : 0.0 };
  }

  /// Sets a point's normal, and whether it may move.
  void Settle(Id point, Surroundings sums)
  {
    const bool moves = sums.Neighbours > 0 && sums.Rim == 0 && sums.Caps == 0;
    this->Weights[point] = moves ? static_cast<float>(1 / sums.Neighbours) : 0;
    (Normalize(sums.Normal) ? sums.Normal : Vec3()).CopyTo(this->Normals.As<float>() + 3 * point);
  }

  /// Returns this part's share of the mean of a point's neighbours less the point.
  Signal Laplacian(Id point) const
  {
    Vec3 position;
    Vec3 normal;
    for (const SmallId other : this->NeighboursOf(point))
    {
      position += this->Edited.Points[other] - this->Edited.Points[point];
      normal += this->NormalOf(other) - this->NormalOf(point);
    }
    return Signal::Of(this->Weights[point] * position, this->Weights[point] * normal);
  }

  /// Sets a point's Laplacian, and starts its sum with the highest term.
  void Start(Id point, const Signal& laplacian, double coefficient)
  {
    this->Laplacians.As<Signal>()[point] = laplacian;
    this->Terms[0].As<Signal>()[point] = Signal{};
    this->Terms[1].As<Signal>()[point] =
      Signal::Of(coefficient * laplacian.Position(), coefficient * laplacian.Normal());
  }

  /// Returns this part's share of the mean, over a point's neighbours, of what the last step gave.
  Signal Mean(Id point, Id step) const
  {
    const Signal* last = this->Terms[(step + 1) % 2].As<Signal>();
    Signal sum{};
    for (const SmallId other : this->NeighboursOf(point))
    {
      for (int c = 0; c < 8; ++c)
      {
        sum[c] += last[other][c];
      }
    }
    for (float& channel : sum)
    {
      channel *= this->Weights[point];
    }
    return sum;
  }

  /// Returns what the step before the last gave a point, which this step then overwrites.
  Signal& Term(Id point, Id step) { return this->Terms[step % 2].As<Signal>()[point]; }

  /// Does what TakeFilterStep does for a shared point, whose `mean` has been summed over all parts.
  static void Advance(Id point, const FilterStep& step, const Signal& mean)
  {
    for (int c = 0; c < 8; ++c)
    {
      float& term = step.Terms[point][c];
      term = step.Coefficient * step.Laplacians[point][c] + step.Factor * mean[c] - term;
    }
  }

  /// Returns what TakeFilterStep needs for a step. The steps count from 0.
  FilterStep DescribeStep(Id step, const std::vector<double>& coefficients)
  {
    const Id degree = Size(coefficients) - 2 - step;
    return { this->Around.Starts.data(), this->Neighbours.As<SmallId>(), this->Weights.data(),
      this->Laplacians.As<Signal>(), this->Terms[(step + 1) % 2].As<Signal>(),
      this->Terms[step % 2].As<Signal>(), static_cast<float>(coefficients[degree]),
      degree == 0 ? 1.F : 2.F };
  }

  /// Returns how far the filter, whose last step was `step`, moves a point, and along what.
  Move MoveOf(Id point, Id step)
  {
    const Signal& change = this->Term(point, step);
    const Vec3 normal = this->NormalOf(point) + change.Normal();
    const double agreement = Length(normal); // 1 on a plane, and 0 where the normals cancel
    const double t = std::clamp((agreement - 0.2) / 0.5, 0.0, 1.0);
    const double share = this->Weights[point] > 0 ? t * t * (3 - 2 * t) : 0;
    Move move{};
    (share * change.Position()).CopyTo(move.Shift.data());
    (share > 0 ? share / agreement * normal : Vec3()).CopyTo(move.Outwards.data());
    return move;
  }

  /**
   * Returns where runs of points start that can each be filtered alone, and then the end. A run
   * that fits the CPU's cache then stays there for all steps. Each label's points are such a run.
   */
  std::vector<Id> IndependentRuns(Executor& executor) const
  {
    std::vector<SmallId> reaches(this->Weights.size()); // each point's last neighbour that moves
    executor.ForEach(Size(reaches), LightGrain,
      [&](Id point)
      {
        SmallId last = 0;
        for (const SmallId other : this->NeighboursOf(point))
        {
          last = std::max(last, this->Weights[other] > 0 ? other : 0);
        }
        reaches[point] = last;
      });
    constexpr Id shortest = 2048;
    std::vector<Id> starts{ 0 };
    Id reach = 0;
    for (Id point = 0; point < Size(this->Weights); ++point)
    {
      if (point > reach && point >= starts.back() + shortest)
      {
        starts.push_back(point);
      }
      reach = std::max<Id>(reach, reaches[point]);
    }
    starts.push_back(Size(this->Weights));
    return starts;
  }

  /// Returns a point's neighbours, or none if it stays in place.
  Range<const SmallId> NeighboursOf(Id point) const
  {
    const SmallId* first = this->Neighbours.As<SmallId>() + this->Around.Starts[point];
    return { first, first + (this->Weights[point] > 0 ? this->Around[point].size() : 0) };
  }

private:
  Vec3 NormalOf(Id point) const { return Vec3::From(this->Normals.As<float>() + 3 * point); }

  const EditedSurface& Edited;
  const int Kind;
  const PointCorners Around;
  Buffer Neighbours; // for each of Around's corners, the point that its edge leads to

  ///@{
  /// These have an element for each point.
  std::vector<float> Weights; // of each neighbour in the mean; 0 if the point stays in place
  std::vector<std::uint32_t> Names;
  Buffer Normals;
  Buffer Laplacians;
  std::array<Buffer, 2> Terms; // of the recurrence, for even steps and for odd ones
  ///@}
};

/// Holds the state of one call of Smooth, whose steps are its public methods.
class Smoother
{
public:
  Smoother(std::vector<EditedSurface>& parts, Id iterations, const SharedPoints& shared,
    Executor& executor)
    : Parts(parts)
    , Coefficients(FilterCoefficients(iterations))
    , Steps(iterations)
    , Common(shared)
    , Threads(executor)
    , Filters(parts.size())
  {
    ForEachSurface(parts, executor,
      [&](Id part, Executor& threads) { this->Filters[part].emplace(parts[part], threads); });
  }

  /// Finds each point's neighbours and normal, and whether it may move.
  void Survey()
  {
    for (const SharedPoints::Copy& copy : this->Common.Own)
    {
      this->Filters[copy.Part]->Rename(copy.Point, copy.Set);
    }
    this->ForEachPoint(
      [](PartFilter& filter, Id point) { filter.Settle(point, filter.Survey(point)); });
    this->SumOverCopies(
      [](PartFilter& filter, Id point)
      {
        const auto [normal, neighbours, rim, caps] = filter.Survey(point);
        return SharedPoints::Numbers{ normal[0], normal[1], normal[2], neighbours, rim, caps };
      },
      [](PartFilter& filter, Id point, const SharedPoints::Numbers& sums) {
        filter.Settle(point, { Vec3::From(sums.data()), sums[3], sums[4], sums[5] });
      });
  }

  /// Runs the filter.
  void Filter()
  {
    const double highest = this->Coefficients.back();
    this->ForEachPoint(
      [=](PartFilter& filter, Id point) { filter.Start(point, filter.Laplacian(point), highest); });
    this->SumOverCopies([](PartFilter& filter, Id point) { return Widen(filter.Laplacian(point)); },
      [=](PartFilter& filter, Id point, const SharedPoints::Numbers& sum)
      { filter.Start(point, Narrow(sum), highest); });
    if (this->Common.Sets.empty())
    {
      ForEachSurface(this->Parts, this->Threads,
        [this](Id part, Executor& threads) { this->FilterAlone(*this->Filters[part], threads); });
      return;
    }
    for (Id step = 0; step < this->Steps; ++step)
    {
      this->StepTogether(step);
    }
  }

  /// Returns the move of each point of each part.
  std::vector<std::vector<Move>> Moves()
  {
    std::vector<std::vector<Move>> moves(this->Parts.size());
    ForEachSurface(this->Parts, this->Threads,
      [&](Id part, Executor& threads)
      {
        ResizeLarge(moves[part], Size(this->Parts[part].Points));
        threads.ForEach(Size(moves[part]), LightGrain / 4,
          [&](Id point)
          { moves[part][point] = this->Filters[part]->MoveOf(point, this->Steps - 1); });
      });
    return moves;
  }

private:
  static SharedPoints::Numbers Widen(const Signal& signal)
  {
    SharedPoints::Numbers numbers{};
    std::copy(signal.begin(), signal.end(), numbers.begin());
    return numbers;
  }

  static Signal Narrow(const SharedPoints::Numbers& numbers)
  {
    return Signal::Of(Vec3::From(numbers.data()), Vec3::From(numbers.data() + 4));
  }

  template <typename Visit>
  void ForEachPoint(Visit&& visit)
  {
    ForEachSurface(this->Parts, this->Threads,
      [&](Id part, Executor& threads)
      {
        threads.ForEach(Size(this->Parts[part].Points), LightGrain / 4,
          [&, &filter = *this->Filters[part]](Id point) { visit(filter, point); });
      });
  }

  /// Calls `take(filter, point, sum)` for each shared point, with the sum of `give(filter, point)`
  /// over its copies.
  template <typename Give, typename Take>
  void SumOverCopies(Give&& give, Take&& take)
  {
    std::vector<SharedPoints::Numbers> numbers;
    for (const SharedPoints::Copy& copy : this->Common.Own)
    {
      numbers.push_back(give(*this->Filters[copy.Part], copy.Point));
    }
    this->Common.Sum(numbers);
    for (Id i = 0; i < Size(numbers); ++i)
    {
      take(*this->Filters[this->Common.Own[i].Part], this->Common.Own[i].Point, numbers[i]);
    }
  }

  /// Takes one step at `count` points from `first` on.
  void StepAt(PartFilter& filter, Id first, Id count, Id step, Executor& executor) const
  {
    executor.ForRanges(count, LightGrain / 4,
      [first, arrays = filter.DescribeStep(step, this->Coefficients)](Id begin, Id end)
      { TakeFilterStep(arrays, first + begin, first + end); });
  }

  /// Takes all steps in a part that shares no point.
  void FilterAlone(PartFilter& filter, Executor& executor) const
  {
    const std::vector<Id> starts = filter.IndependentRuns(executor);
    std::vector<Id> sizes(starts.size() - 1);
    std::transform(starts.begin() + 1, starts.end(), starts.begin(), sizes.begin(), std::minus<>());
    ForEachBySize(sizes, executor,
      [&](Id run, Executor& threads)
      {
        for (Id step = 0; step < this->Steps; ++step)
        {
          this->StepAt(filter, starts[run], sizes[run], step, threads);
        }
      });
  }

  /// Takes one step in all parts.
  void StepTogether(Id step)
  {
    std::vector<Signal> overwritten; // a shared point must take its step again, from the whole mean
    for (const SharedPoints::Copy& copy : this->Common.Own)
    {
      overwritten.push_back(this->Filters[copy.Part]->Term(copy.Point, step));
    }
    ForEachSurface(this->Parts, this->Threads,
      [&](Id part, Executor& threads)
      { this->StepAt(*this->Filters[part], 0, Size(this->Parts[part].Points), step, threads); });
    auto next = overwritten.begin();
    this->SumOverCopies([=](PartFilter& filter, Id point)
      { return Widen(filter.Mean(point, step)); },
      [&](PartFilter& filter, Id point, const SharedPoints::Numbers& mean)
      {
        filter.Term(point, step) = *next++;
        PartFilter::Advance(point, filter.DescribeStep(step, this->Coefficients), Narrow(mean));
      });
  }

  std::vector<EditedSurface>& Parts;
  const std::vector<double> Coefficients;
  const Id Steps;
  const SharedPoints& Common;
  Executor& Threads;
  std::vector<std::optional<PartFilter>> Filters;
};

std::vector<std::vector<Move>> FindMoves(
  std::vector<EditedSurface>& parts, Id iterations, const SharedPoints& shared, Executor& executor)
{
  Smoother smoother(parts, iterations, shared, executor);
  smoother.Survey();
  smoother.Filter();
  return smoother.Moves();
}

} // namespace

void Smooth(std::vector<EditedSurface>& parts, const std::vector<const Id*>& regions, Id iterations,
  const SharedPoints& shared, Executor& executor)
{
  MoveKeepingVolumes(
    parts, FindMoves(parts, iterations, shared, executor), regions, shared.Exchange, executor);
}

} // namespace fastcontour
