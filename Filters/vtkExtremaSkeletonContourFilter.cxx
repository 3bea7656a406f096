// SPDX-License-Identifier: BSD-3-Clause
#include "vtkExtremaSkeletonContourFilter.h"

#include "Adapt/IndexCache.h"
#include "Core/Seed/SeedIndex.h"
#include "Core/Seed/Skeleton.h"

#include <vtkObjectFactory.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkExtremaSkeletonContourFilter);

std::unique_ptr<Index> vtkExtremaSkeletonContourFilter::BuildIndex(
  const Block& block, Executor& executor)
{
  const auto graph = block.Graph(executor);
  return std::make_unique<SeedIndex>(graph
      ? FindSkeleton(std::get<Mesh>(block.View), *graph, executor)
      : FindSkeleton(std::get<Lattice>(block.View), executor),
    graph, executor);
}
