// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSeedSetContourFilter.h"

#include "Adapt/IndexCache.h"
#include "Core/Seed/GraphReduction.h"
#include "Core/Seed/RangePropagation.h"

#include <vtkObjectFactory.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkSeedSetContourFilter);

std::vector<SeedWord> vtkSeedSetContourFilter::FindSeeds(const Block& block, Executor& executor)
{
  const auto* mesh = std::get_if<Mesh>(&block.View);
  return mesh ? FindSeedSet(*mesh, *block.Graph(executor), executor)
              : FindSeedSet(std::get<Lattice>(block.View), executor);
}
