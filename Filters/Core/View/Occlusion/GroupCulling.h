// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_GroupCulling_h
#define fastcontour_GroupCulling_h

#include "Core/Search/GroupIndex.h"
#include "Core/Surface/Surface.h"
#include "Core/View/Screen/View.h"

namespace fastcontour
{

/**
 * For grids with no front-to-back order: the groups that the isovalues cut, but for those out of
 * view.
 *
 * Given `extract`, which need only give points and triangles, hidden groups are left out too. The
 * nearest groups are drawn into a depth buffer, and a group goes if its whole box lies behind that.
 */
std::vector<Cut> CullGroups(const Grid& grid, GroupIndex& index, const View& view,
  const std::vector<double>& values, const std::function<Surface(const std::vector<Cut>&)>& extract,
  Executor& executor);

} // namespace fastcontour

#endif
