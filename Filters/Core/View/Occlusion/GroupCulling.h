// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GroupCulling_h
#define fastcontour_GroupCulling_h

#include "Core/Search/GroupIndex.h"
#include "Core/Surface/Surface.h"
#include "Core/View/Screen/View.h"

namespace fastcontour
{

/**
 * Culls whole groups, for grids that have no front-to-back order. Returns a cut for each of
 * `values`, with the groups that it cuts and whose boxes are in view.
 *
 * If `extract` is not empty, hidden groups are left out too. The nearest groups are contoured with
 * it and drawn into a depth buffer, and a group is dropped if its whole box lies behind that.
 * `extract` need only give points and triangles.
 */
std::vector<Cut> CullGroups(const Grid& grid, GroupIndex& index, const View& view,
  const std::vector<double>& values, const std::function<Surface(const std::vector<Cut>&)>& extract,
  Executor& executor);

} // namespace fastcontour

#endif
