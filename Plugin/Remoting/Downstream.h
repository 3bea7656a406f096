// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Downstream_h
#define fastcontour_Downstream_h

#include "ViewCamera.h"

#include <optional>

class vtkSMSourceProxy;

namespace fastcontour
{

/// How a view shows a source, or the filters downstream of it.
struct Showing
{
  /// None if it shows nothing of it.
  static std::optional<Showing> Of(vtkSMSourceProxy* source, vtkSMRenderViewProxy* view);

  ViewCamera Camera; // on the source's own coordinates; none if its displays are placed unalike
  bool IsSeeThrough = false;
};

/// Clears the selections that name cells or points by number, on a source and downstream of it.
void ClearSelections(vtkSMSourceProxy* source);

} // namespace fastcontour

#endif
