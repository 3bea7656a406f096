// SPDX-License-Identifier: BSD-3-Clause
#include "vtkExtremaSkeletonContourFilter.h"

#include "Adapt/IndexCache.h"
#include "Core/Seed/Skeleton.h"

#include <vtkObjectFactory.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkExtremaSkeletonContourFilter);

std::vector<SeedWord> vtkExtremaSkeletonContourFilter::FindSeeds(
  const Block& block, Executor& executor)
{
  const auto* mesh = std::get_if<Mesh>(&block.View);
  return mesh ? FindSkeleton(*mesh, *block.Graph(executor), executor)
              : FindSkeleton(std::get<Lattice>(block.View), executor);
}
