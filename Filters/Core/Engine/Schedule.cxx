// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Schedule.h"

#include <unordered_set>

namespace fastcontour
{
namespace
{

///@{
/// The most cells of a block that runs on one thread. A larger block has tasks enough for all
/// threads, and would take too long to obey an abort.
constexpr Id SmallLattice = Id{ 1 } << 20;
constexpr Id SmallMesh = Id{ 1 } << 18;
///@}

/// With fewer small blocks than this, none run side by side.
constexpr Id FewestTogether = 4;

/// Returns where each task starts in the list of blocks `together`, and then the list's end.
std::vector<Id> StartsOfTasks(
  const std::vector<std::optional<Block>>& blocks, const std::vector<Id>& together)
{
  std::vector<Id> starts;
  for (Id k = 0; k < Size(together); ++k)
  {
    const std::optional<StandInInput>& standIn = blocks[together[k]]->Input.StandIn;
    if (k == 0 || !standIn || !standIn->IsSeam || together[k - 1] != together[k] - 1 ||
      blocks[together[k - 1]]->Cells)
    {
      starts.push_back(k);
    }
  }
  starts.push_back(Size(together));
  return starts;
}

} // namespace

void ForEachBlock(const std::vector<std::optional<Block>>& blocks, double from, double to,
  Executor& executor, const std::function<void(Id, Executor&)>& work)
{
  std::vector<Id> together;
  std::vector<Id> inTurn;
  std::unordered_set<const void*> taken;
  for (Id i = 0; i < Size(blocks); ++i)
  {
    if (const std::optional<Block>& block = blocks[i])
    {
      // A mesh's graph is built on first use, with the index.
      const bool sharesNothing = taken.insert(block->Cached.get()).second &&
        (!block->Cells || block->Cached->Selector || taken.insert(block->Cells.get()).second);
      const bool isSmall = block->Input.CellCount <= (block->Cells ? SmallMesh : SmallLattice);
      (sharesNothing && isSmall && !block->Saved ? together : inTurn).push_back(i);
    }
  }
  if (Size(together) < FewestTogether)
  {
    inTurn.insert(inTurn.end(), together.begin(), together.end());
    std::sort(inTurn.begin(), inTurn.end());
    together.clear();
  }

  const double step = (to - from) / static_cast<double>(together.size() + inTurn.size());
  double progress = from + step * static_cast<double>(together.size());
  if (!together.empty())
  {
    executor.BeginStage(progress);
    const std::vector<Id> starts = StartsOfTasks(blocks, together);
    std::vector<std::exception_ptr> failures(starts.size() - 1);
    executor.For(Size(failures),
      [&](Id task)
      {
        try
        {
          Executor serial;
          for (Id k = starts[task]; k < starts[task + 1]; ++k)
          {
            work(together[k], serial);
          }
        }
        catch (const InputError&)
        {
          failures[task] = std::current_exception();
        }
      });
    for (const std::exception_ptr& failure : failures)
    {
      if (failure)
      {
        std::rethrow_exception(failure);
      }
    }
  }
  for (const Id i : inTurn)
  {
    executor.BeginStage(progress += step);
    work(i, executor);
  }
}

} // namespace fastcontour
