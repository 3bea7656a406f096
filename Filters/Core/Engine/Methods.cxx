// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Methods.h"

#include "Core/Engine/SavedIndex.h"
#include "Core/Grid/Bricks.h"
#include "Core/Search/CrossedCellIndex.h"
#include "Core/Search/LabelIndex.h"
#include "Core/Seed/GraphReduction.h"
#include "Core/Seed/RangePropagation.h"
#include "Core/Seed/SeedIndex.h"
#include "Core/Seed/Skeleton.h"

namespace fastcontour
{
namespace
{

/// Returns the graph of a mesh's neighbouring cells, which it loads or builds on first use. Returns
/// null for a lattice.
std::shared_ptr<const CellGraph> GraphOf(const Block& block, Executor& executor)
{
  if (block.General) // its graph is quick to build beside the seeds, and is not saved
  {
    auto& graph = block.General->Graph;
    return graph =
             graph ? graph : std::make_shared<CellGraph>(std::get<Mesh>(block.Dataset), executor);
  }
  const auto& cells = block.Cells;
  const auto read = [&](RecordReader& reader)
  { cells->Graph = std::make_shared<CellGraph>(ReadGraph(reader, cells->Topology, executor)); };
  if (cells && !cells->Graph &&
    !(block.Saved &&
      block.Saved->Load(SectionKind::Graph, cells->Fingerprint ^ cells->Order, read)))
  {
    cells->Graph = std::make_shared<CellGraph>(std::get<Mesh>(block.Dataset), executor);
  }
  return cells ? cells->Graph : nullptr;
}

/// Returns the seed cells by Method::SeedSet or Method::Skeleton. Only a mesh needs `graph`.
std::vector<SeedWord> FindSeeds(
  const Grid& grid, const CellGraph* graph, Method kind, Executor& executor)
{
  if (const auto* mesh = std::get_if<Mesh>(&grid))
  {
    return kind == Method::SeedSet ? FindSeedSet(*mesh, *graph, executor)
                                   : FindSkeleton(*mesh, *graph, executor);
  }
  const auto& lattice = std::get<Lattice>(grid);
  return kind == Method::SeedSet ? FindSeedSet(lattice, executor) : FindSkeleton(lattice, executor);
}

/// Sets a block's Selector. It is made from `saved` if that is not null, and else from the data.
void MakeIndex(
  const Block& block, const IndexOptions& options, RecordReader* saved, Executor& executor)
{
  const Grid& grid = block.Dataset;
  ValuesEntry& cached = *block.Cached;
  const auto spansOf = [&](int brickEdge)
  {
    const Bricks bricks(grid, brickEdge);
    return saved ? bricks.ReadSpans(*saved) : bricks.CuttableSpans(executor);
  };
  if (options.HasSeeds())
  {
    const std::shared_ptr<const CellGraph> graph = GraphOf(block, executor);
    cached.Selector = std::make_shared<SeedIndex>(
      saved ? ReadSeeds(*saved, grid) : FindSeeds(grid, graph.get(), options.Kind, executor), graph,
      executor);
  }
  else if (options.Kind == Method::Labels)
  {
    const auto& lattice = std::get<Lattice>(grid);
    cached.Selector = saved ? std::make_shared<LabelIndex>(lattice, *saved)
                            : std::make_shared<LabelIndex>(lattice, executor);
  }
  else if (options.Kind == Method::Octree)
  {
    cached.Selector = cached.ForCameras = std::make_shared<ViewIndex>(grid, spansOf(0), executor);
  }
  else if (block.Cells && block.Cells->HasOnlyCrossedCells)
  {
    cached.Selector = std::make_shared<CrossedCellIndex>(grid, executor);
  }
  else
  {
    cached.Selector = std::make_shared<SpanIndex>(
      spansOf(options.BrickEdge), options.Structure, options.BrickEdge, executor);
  }
}

} // namespace

std::string NameOf(const IndexOptions& options)
{
  constexpr std::array<const char*, 5> kinds{ "span space, ", "seed set", "extrema skeleton",
    "octree", "labels" };
  constexpr std::array<const char*, 3> structures{ "Lattice", "KdTree", "IntervalTree" };
  const std::string kind = kinds[static_cast<int>(options.Kind)];
  return options.Kind != Method::SpanSpace
    ? kind
    : kind + structures[static_cast<int>(options.Structure)] + ", block size " +
      std::to_string(options.BrickEdge);
}

bool RequireIndex(
  const Block& block, const IndexOptions& options, EngineStatistics& statistics, Executor& executor)
{
  auto& cached = *block.Cached;
  const std::string name = NameOf(options);
  if (cached.Selector && cached.SelectorName == name)
  {
    return false;
  }
  cached.Selector = cached.ForCameras = nullptr;
  cached.SelectorName = name;
  cached.HasSeeds = options.HasSeeds();
  cached.SavedAs.clear();
  cached.Facets.reset(); // labels have theirs indexed in another way

  // The search for the closest region needs the range of each tile or cluster. Finding those later
  // would read all of a mapped volume from disk a second time.
  if (!options.SelectsWholeGroups() && !cached.Groups)
  {
    cached.Groups.emplace(
      Bricks(block.Dataset, 0).CuttableSpans(executor), SearchStructure::IntervalTree, 0, executor);
  }
  const auto read = [&](RecordReader& saved) { MakeIndex(block, options, &saved, executor); };
  if (block.Saved && block.Saved->Load(SectionKind::Index, cached.Fingerprint, read))
  {
    ++statistics.IndexLoads;
    return true;
  }
  MakeIndex(block, options, nullptr, executor);
  statistics.IndexBuilds += !std::exchange(cached.IsBuildCounted, false);
  return true;
}

} // namespace fastcontour
