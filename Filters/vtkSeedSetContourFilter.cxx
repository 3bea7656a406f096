// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSeedSetContourFilter.h"

#include "Adapt/IndexCache.h"
#include "Core/Seed/GraphReduction.h"
#include "Core/Seed/RangePropagation.h"
#include "Core/Seed/SeedIndex.h"

#include <vtkObjectFactory.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkSeedSetContourFilter);

std::unique_ptr<Index> vtkSeedSetContourFilter::BuildIndex(const Block& block, Executor& executor)
{
  const auto graph = block.Graph(executor);
  return std::make_unique<SeedIndex>(graph
      ? FindSeedSet(std::get<Mesh>(block.View), *graph, executor)
      : FindSeedSet(std::get<Lattice>(block.View), executor),
    graph, executor);
}
