// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/Propagation.h"

#include "Core/Base/Arena.h"
#include "Core/Seed/Flood.h"

namespace fastcontour
{
namespace
{

constexpr Id FrontsPerTask = 16;

/// The Front of each group that propagation has come to, and the queue for the next wave.
class Fronts
{
public:
  /// Offers cells to their groups, and queues each group that has not reached all of them yet.
  void Offer(const std::vector<CellWord>& cells)
  {
    Front* front = nullptr;
    for (const CellWord& word : cells)
    {
      front = front && front->Group == word.Group() ? front : this->Of(word.Group());
      const auto within = static_cast<int>(word.Word % (GroupPlaces / 64));
      const std::uint64_t fresh = word.Bits & ~WordOf(front->Reached, within);
      for (int row = 0; row < 4; ++row)
      {
        front->Offered[4 * within + row] |= static_cast<std::uint16_t>(fresh >> (16 * row));
      }
      if (fresh != 0 && !std::exchange(front->Queued, true))
      {
        this->Queue.push_back(front);
      }
    }
  }

  /// Empties the queue, and returns its fronts in ascending order of group, which is memory order.
  std::vector<Front*> TakeQueue()
  {
    std::sort(this->Queue.begin(), this->Queue.end(),
      [](const Front* a, const Front* b) { return a->Group < b->Group; });
    return std::exchange(this->Queue, {});
  }

  /// Returns all the cells that have been reached.
  Selection Finish()
  {
    for (const auto& [group, front] : this->All)
    {
      this->Queue.push_back(front);
    }
    Selection selection;
    selection.Masks.reserve(this->All.size());
    for (const Front* front : this->TakeQueue())
    {
      if (front->Reached != GroupBits{})
      {
        selection.Add(front->Group, front->Reached);
      }
    }
    return selection;
  }

private:
  /// Returns a group's front, which is made when it is first asked for.
  Front* Of(Id group)
  {
    Front*& front = this->All[group];
    if (!front)
    {
      front = new (this->Memory.Allocate<Front>(1).First) Front;
      front->Group = group;
    }
    return front;
  }

  Arena Memory;
  std::unordered_map<Id, Front*> All;
  std::vector<Front*> Queue;
};

} // namespace

Selection Propagate(const Grid& grid, const CellGraph* graph, double value,
  const std::vector<CellWord>& seeds, Executor& executor)
{
  const auto* lattice = std::get_if<Lattice>(&grid);
  Fronts fronts;
  fronts.Offer(seeds);
  for (std::vector<Front*> wave; !(wave = fronts.TakeQueue()).empty();)
  {
    std::vector<std::vector<CellWord>> exits(CeilDiv(Size(wave), FrontsPerTask));
    executor.ForEach(Size(wave), FrontsPerTask,
      [&](Id i)
      {
        Front& front = *wave[i];
        lattice ? Flood(*lattice, value, front, exits[i / FrontsPerTask])
                : Flood(std::get<Mesh>(grid), *graph, value, front, exits[i / FrontsPerTask]);
        front.Offered = {};
        front.Queued = false;
      });
    for (const std::vector<CellWord>& cells : exits)
    {
      fronts.Offer(cells);
    }
  }
  return fronts.Finish();
}

} // namespace fastcontour
