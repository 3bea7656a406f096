// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SeedIndex_h
#define fastcontour_SeedIndex_h

#include "Core/Search/Index.h"
#include "Core/Search/IntervalTree.h"
#include "Core/Seed/CellGraph.h"
#include "Core/Seed/Seeds.h"

namespace fastcontour
{

/// The index of the methods that propagate. It holds a seed set or an extrema skeleton. To select
/// cells, it finds the seeds of the isovalue in an interval tree, and propagates from them.
class SeedIndex : public Index
{
public:
  /// Takes what FindSeedSet, FindSkeleton or ReadSeeds returned. `graph` is null for a lattice.
  SeedIndex(
    std::vector<SeedWord> seeds, std::shared_ptr<const CellGraph> graph, Executor& executor);

  Selection Select(const Grid& grid, double value, Executor& executor) override;
  void Save(const Grid& grid, RecordWriter& writer, Executor& executor) const override;
  std::size_t MemorySize() const override;

  std::vector<Id> SeedSlots() const override;

private:
  std::vector<SeedWord> Words;
  IntervalTree Tree; // over Words
  std::shared_ptr<const CellGraph> Graph;
};

} // namespace fastcontour

#endif
