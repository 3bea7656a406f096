// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Methods.h"

#include "Core/Engine/SavedIndex.h"
#include "Core/Grid/Bricks.h"
#include "Core/Seed/GraphReduction.h"
#include "Core/Seed/RangePropagation.h"
#include "Core/Seed/SeedIndex.h"
#include "Core/Seed/Skeleton.h"

namespace fastcontour
{
namespace
{

/// Null for a lattice.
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

} // namespace

std::string NameOf(const IndexOptions& options)
{
  constexpr std::array<const char*, 4> kinds{ "span space, ", "seed set", "extrema skeleton",
    "octree" };
  constexpr std::array<const char*, 3> structures{ "Lattice", "KdTree", "IntervalTree" };
  const std::string kind = kinds[static_cast<int>(options.Kind)];
  return options.Kind != Method::SpanSpace
    ? kind
    : kind + structures[static_cast<int>(options.Structure)] + ", block size " +
      std::to_string(options.BrickEdge);
}

std::unique_ptr<Index> MakeIndex(
  const Block& block, const IndexOptions& options, RecordReader* saved, Executor& executor)
{
  if (options.HasSeeds())
  {
    const std::shared_ptr<const CellGraph> graph = GraphOf(block, executor);
    return std::make_unique<SeedIndex>(saved
        ? ReadSeeds(*saved, block.Dataset)
        : FindSeeds(block.Dataset, graph.get(), options.Kind, executor),
      graph, executor);
  }
  const Bricks bricks(block.Dataset, options.Kind == Method::SpanSpace ? options.BrickEdge : 0);
  std::vector<Span> spans = saved ? bricks.ReadSpans(*saved) : bricks.CuttableSpans(executor);
  if (options.Kind == Method::Octree)
  {
    return std::make_unique<ViewIndex>(block.Dataset, std::move(spans), executor);
  }
  return std::make_unique<SpanIndex>(
    std::move(spans), options.Structure, options.BrickEdge, executor);
}

} // namespace fastcontour
