// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/Connectivity.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Prefetch.h"
#include "Core/Grid/Cells/CellList.h"

/**
 * @file
 * This is the two-pass labelling of Rosenfeld and Pfaltz ("Sequential Operations in Digital Picture
 * Processing", 1966), run on batches of primitives side by side.
 *
 * The kernels write points in about the order that their primitives use them. So each batch is
 * given a window of point ids that no other batch writes to, and labels those points with no lock.
 * Labels that meet are merged into components. Only the few points outside a batch's window then go
 * through a shared union-find, which joins the components into regions. A poor window costs time,
 * and never changes the regions.
 */

namespace fastcontour
{
namespace
{

/// Each primitive makes at most one new label, so the labels of a batch fit in 16 bits.
constexpr Id PrimitivesInBatch = 1 << 15;
using BatchLabel = std::uint16_t;
constexpr BatchLabel Unlabelled = 0;

/// Names a component: a set of primitives that are connected within one batch. Components are
/// numbered consecutively through all batches.
using ComponentId = std::uint32_t;

constexpr ComponentId NoComponent = UINT32_MAX;

/// The primitives of one kind from Begin up to End, which one task labels, and their labels.
struct PrimitiveBatch
{
  Id Corners = 0; // of each primitive
  Id Begin = 0;
  Id End = 0;
  Id FirstPoint = 0; // of its window
  Id WindowSize = 0;
  std::vector<Id> Outside; // a point for each corner of a primitive that lies outside the window
  Buffer PointLabels;      // for the points of the window, and then for those of Outside
  Buffer PrimitiveLabels;
  std::vector<ComponentId> ComponentOfLabel;
  ComponentId ComponentCount = 0;
  ComponentId FirstComponent = 0;
};

/// Labels the primitives of one batch and their points, and merges the labels into components.
class BatchLabeller
{
public:
  explicit BatchLabeller(PrimitiveBatch& batch)
    : Batch(batch)
    , Sets(batch.End - batch.Begin + 1)
    , Codes(batch.End - batch.Begin + 1)
  {
    const Id count = batch.End - batch.Begin;
    batch.PrimitiveLabels = Buffer::Of<BatchLabel>(count);
    batch.PointLabels = Buffer::Of<BatchLabel>(batch.WindowSize + batch.Corners * count);
    std::fill_n(batch.PointLabels.As<BatchLabel>(), batch.WindowSize, Unlabelled);
  }

  template <typename PointId>
  void Run(const PointId* connectivity)
  {
    PrimitiveBatch& batch = this->Batch;
    for (Id first = batch.Begin; first < batch.End; first += AtOnce)
    {
      const Id count = std::min(AtOnce, batch.End - first);
      const Range<const PointId> ids{ connectivity + batch.Corners * first,
        connectivity + batch.Corners * (first + count) };
      Prefetch(ids.Last + Size(ids), Size(ids));
      BatchLabel* labels = batch.PrimitiveLabels.As<BatchLabel>() + (first - batch.Begin);
      if (this->AreInWindow(ids))
      {
        this->LabelSome(ids.First, batch.FirstPoint, { labels, labels + count });
      }
      else
      {
        this->LabelSome(this->FindLabelPositions(ids), 0, { labels, labels + count });
      }
    }
    batch.ComponentOfLabel.assign(this->NextLabel, NoComponent);
    for (BatchLabel each = 1; each < this->NextLabel; ++each)
    {
      const BatchLabel root = this->Sets.Find(each);
      batch.ComponentOfLabel[each] =
        root == each ? batch.ComponentCount++ : batch.ComponentOfLabel[root];
    }
  }

private:
  /// This many primitives are tested against the window together.
  static constexpr Id AtOnce = 32;

  /**
   * A code has a label in its low half, and the label's complement in its high half. Unlabelled has
   * the code 0. So the union of some codes' bits is a code only if all the labels among them are
   * the same.
   */
  using Code = std::uint32_t;

  /// Returns whether all of the points lie in the batch's window.
  template <typename PointId>
  bool AreInWindow(Range<const PointId> ids) const
  {
    const auto first = static_cast<PointId>(this->Batch.FirstPoint);
    const auto last = static_cast<PointId>(first + this->Batch.WindowSize - 1);
    PointId signs = 0;
    for (const PointId point : ids)
    {
      signs |= (point - first) | (last - point);
    }
    return signs >= 0;
  }

  /// Returns the position in the batch's PointLabels of each of some corners. A corner outside the
  /// window gets a new position.
  template <typename PointId>
  const Id* FindLabelPositions(Range<const PointId> ids)
  {
    const Id first = this->Batch.FirstPoint;
    const Id size = this->Batch.WindowSize;
    Id* position = this->LabelPositions.data();
    for (const Id point : ids)
    {
      *position = point - first;
      if (static_cast<std::uint64_t>(*position) >= static_cast<std::uint64_t>(size))
      {
        *position = size + Size(this->Batch.Outside);
        this->Batch.Outside.push_back(point);
        this->Batch.PointLabels.As<BatchLabel>()[*position] = Unlabelled;
      }
      ++position;
    }
    return this->LabelPositions.data();
  }

  /// Labels some primitives and their points. Corner i has its label at `ids[i] - first` in the
  /// batch's PointLabels.
  template <typename PointId>
  void LabelSome(const PointId* ids, Id first, Range<BatchLabel> ofPrimitives)
  {
    const auto labelAs = [&, labels = this->Batch.PointLabels.As<BatchLabel>(),
                           codes = this->Codes.data()](auto corners)
    {
      for (BatchLabel& own : ofPrimitives)
      {
        BatchLabel& a = labels[ids[0] - first];
        BatchLabel& b = labels[ids[corners / 2] - first];
        BatchLabel& c = labels[ids[corners - 1] - first];
        ids += corners;
        const Code all = codes[a] | codes[b] | codes[c];
        const bool agree = static_cast<BatchLabel>(all ^ all >> 16) == UINT16_MAX;
        own = a = b = c =
          HWY_LIKELY(agree) ? static_cast<BatchLabel>(all) : this->Merge(&a, &b, &c);
      }
    };
    this->Batch.Corners == 3     ? labelAs(std::integral_constant<int, 3>())
      : this->Batch.Corners == 2 ? labelAs(std::integral_constant<int, 2>())
                                 : labelAs(std::integral_constant<int, 1>());
  }

  /// Joins the labels of a primitive's corners, or makes one if they have none. Returns the result.
  HWY_NOINLINE BatchLabel Merge(const BatchLabel* a, const BatchLabel* b, const BatchLabel* c)
  {
    BatchLabel any = std::max({ *a, *b, *c });
    any = any == Unlabelled ? this->NextLabel++ : any;
    const std::array labels{ *a == Unlabelled ? any : *a, *b == Unlabelled ? any : *b,
      *c == Unlabelled ? any : *c };
    this->Sets.Join(labels[0], labels[1]);
    this->Sets.Join(labels[0], labels[2]);
    const BatchLabel root = this->Sets.Find(any);
    for (const BatchLabel label : { labels[0], labels[1], labels[2], root })
    {
      this->Codes[label] = root | ~Code{ root } << 16;
    }
    return root;
  }

  PrimitiveBatch& Batch;
  DisjointSets<BatchLabel> Sets;
  std::vector<Code> Codes; // for each label, that of the last one known to stand for its set
  BatchLabel NextLabel = 1;
  std::array<Id, 3 * AtOnce> LabelPositions; // the last result of FindLabelPositions
};

/// Splits [begin, end) into runs in which `regionOf(i)` is the same, and returns those for which it
/// is not negative.
template <typename RegionOf>
std::vector<RegionRun> ListRuns(Id begin, Id end, RegionOf regionOf)
{
  std::vector<RegionRun> runs;
  for (Id next = begin; begin < end; begin = next)
  {
    const Id region = regionOf(begin);
    const auto differs = [&](Id ahead) { return regionOf(next + ahead) ^ region; };
    for (++next; next + 4 <= end && (differs(0) | differs(1) | differs(2) | differs(3)) == 0;)
    {
      next += 4; // runs are mostly long
    }
    while (next < end && differs(0) == 0)
    {
      ++next;
    }
    if (region >= 0)
    {
      runs.push_back({ begin, next, region });
    }
  }
  return runs;
}

/// Holds the state of one call of FindRegions.
class RegionFinder
{
public:
  RegionFinder(const Surface& surface, Executor& executor)
    : Source(surface)
    , Threads(executor)
    , PointMemory(Buffer::Of<std::atomic<ComponentId>>(surface.PointCount))
    , PointComponents(this->PointMemory.As<std::atomic<ComponentId>>())
  {
    for (Id corners = 1; corners <= 3; ++corners)
    {
      const Id count = surface.Cells[corners - 1].Count;
      for (Id begin = 0; begin < count; begin += PrimitivesInBatch)
      {
        PrimitiveBatch& batch = this->Batches.emplace_back();
        batch.Corners = corners;
        batch.Begin = begin;
        batch.End = std::min(count, begin + PrimitivesInBatch);
      }
    }
  }

  Regions Run()
  {
    if (this->Batches.empty())
    {
      return {};
    }
    this->ChooseWindows();
    this->ForEachBatch(
      [this](PrimitiveBatch& batch)
      {
        this->Source.WithIdType(
          [&](auto zero)
          {
            BatchLabeller(batch).Run(
              this->Source.Cells[batch.Corners - 1].Connectivity.As<decltype(zero)>());
          });
      });
    return this->ListRegions(this->JoinComponents(this->NumberComponents()));
  }

private:
  void ForEachBatch(const std::function<void(PrimitiveBatch&)>& work)
  {
    this->Threads.For(Size(this->Batches), [&](Id i) { work(this->Batches[i]); });
  }

  /// Shares the point ids out among the batches. A window starts at the median point of its batch's
  /// first primitives, and ends where the next window starts.
  void ChooseWindows()
  {
    std::vector<std::pair<Id, PrimitiveBatch*>> starts;
    for (PrimitiveBatch& batch : this->Batches)
    {
      const IdArray ids{ this->Source.Cells[batch.Corners - 1].Connectivity.As<void>(),
        this->Source.WideIds };
      std::vector<Id> some(std::min<Id>(64, batch.End - batch.Begin));
      for (Id i = 0; i < Size(some); ++i)
      {
        some[i] = ids[batch.Corners * (batch.Begin + i)];
      }
      std::nth_element(some.begin(), some.begin() + Size(some) / 2, some.end());
      starts.emplace_back(some[some.size() / 2], &batch);
    }
    std::sort(starts.begin(), starts.end());
    for (Id i = 0; i < Size(starts); ++i)
    {
      PrimitiveBatch& batch = *starts[i].second;
      batch.FirstPoint = i > 0 ? starts[i].first : 0;
      batch.WindowSize =
        (i + 1 < Size(starts) ? starts[i + 1].first : this->Source.PointCount) - batch.FirstPoint;
    }
  }

  /// Numbers the components consecutively through all batches, and fills PointComponents from each
  /// window's labels. Returns how many components there are.
  Id NumberComponents()
  {
    Id count = 0;
    for (PrimitiveBatch& batch : this->Batches)
    {
      batch.FirstComponent =
        static_cast<ComponentId>(std::exchange(count, count + batch.ComponentCount));
    }
    if (count >= NoComponent)
    {
      throw std::length_error("The surface has too many regions.");
    }
    this->ForEachBatch(
      [this](PrimitiveBatch& batch)
      {
        for (Id label = 1; label < Size(batch.ComponentOfLabel); ++label)
        {
          batch.ComponentOfLabel[label] += batch.FirstComponent;
        }
        const ComponentId* componentOfLabel = batch.ComponentOfLabel.data();
        const BatchLabel* labels = batch.PointLabels.As<BatchLabel>();
        std::atomic<ComponentId>* window = this->PointComponents + batch.FirstPoint;
        for (Id i = 0, size = batch.WindowSize; i < size; ++i)
        {
          new (window + i) std::atomic<ComponentId>(componentOfLabel[labels[i]]);
        }
      });
    return count;
  }

  /// Joins those of the `count` components that share a point. Returns the region of each
  /// component.
  std::vector<Id> JoinComponents(Id count)
  {
    SharedDisjointSets<ComponentId> sets(count, this->Threads);
    this->ForEachBatch(
      [&](const PrimitiveBatch& batch)
      {
        for (Id i = 0; i < Size(batch.Outside); ++i)
        {
          // A point that its own window's batch does not use goes to the first component that does.
          const ComponentId component =
            batch.ComponentOfLabel[batch.PointLabels.As<BatchLabel>()[batch.WindowSize + i]];
          std::atomic<ComponentId>& ofPoint = this->PointComponents[batch.Outside[i]];
          ComponentId other = ofPoint.load(std::memory_order_relaxed);
          if (other != NoComponent || !ofPoint.compare_exchange_strong(other, component))
          {
            sets.Join(component, other);
          }
        }
      });
    std::vector<Id> regions(count);
    for (ComponentId component = 0; component < count; ++component)
    {
      const ComponentId root = sets.Find(component);
      regions[component] = root == component ? this->RegionCount++ : regions[root];
    }
    return regions;
  }

  /// Returns the runs of points and of primitives in each region, and the regions' sizes.
  Regions ListRegions(const std::vector<Id>& regionOfComponent)
  {
    Regions regions;
    regions.Points.resize(CeilDiv(this->Source.PointCount, LightGrain));
    this->Threads.ForRanges(this->Source.PointCount, LightGrain,
      [&](Id begin, Id end)
      {
        regions.Points[begin / LightGrain] = ListRuns(begin, end,
          [components = this->PointComponents, table = regionOfComponent.data()](Id point)
          {
            const ComponentId component = components[point].load(std::memory_order_relaxed);
            return component == NoComponent ? -1 : table[component];
          });
      });
    for (Id kind = 0; kind < 3; ++kind)
    {
      regions.Cells[kind].resize(CeilDiv(this->Source.Cells[kind].Count, PrimitivesInBatch));
    }
    this->ForEachBatch(
      [&](const PrimitiveBatch& batch)
      {
        std::vector<Id> regionOfLabel(batch.ComponentOfLabel.size());
        std::transform(batch.ComponentOfLabel.begin() + 1, batch.ComponentOfLabel.end(),
          regionOfLabel.begin() + 1,
          [&](ComponentId component) { return regionOfComponent[component]; });
        regions.Cells[batch.Corners - 1][batch.Begin / PrimitivesInBatch] =
          ListRuns(batch.Begin, batch.End,
            [labels = batch.PrimitiveLabels.As<BatchLabel>(), first = batch.Begin,
              table = regionOfLabel.data()](Id i) { return table[labels[i - first]]; });
      });
    regions.Sizes.resize(this->RegionCount);
    for (const RegionRuns& runs : regions.Cells)
    {
      for (const std::vector<RegionRun>& batch : runs)
      {
        for (const auto [begin, end, region] : batch)
        {
          regions.Sizes[region] += end - begin;
        }
      }
    }
    return regions;
  }

  const Surface& Source;
  Executor& Threads;
  std::vector<PrimitiveBatch> Batches;
  Buffer PointMemory;
  std::atomic<ComponentId>* PointComponents; // the component of each point, in PointMemory
  Id RegionCount = 0;
};

} // namespace

Regions FindRegions(const Surface& surface, Executor& executor)
{
  return RegionFinder(surface, executor).Run();
}

} // namespace fastcontour
