// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Downstream_h
#define fastcontour_Downstream_h

#include "ViewCamera.h"

#include <optional>

class vtkSMSourceProxy;

/**
 * @file
 * Follows ParaView's pipeline downstream of a source, on the client. View Dependent Contour uses
 * this to learn how its output is displayed, and to clear selections that a new output would spoil.
 */

namespace fastcontour
{

/// Describes how a render view displays a source, directly or through filters downstream of it.
struct Showing
{
  /// Returns how `view` displays `source`, or nothing if it has no visible display of it.
  static std::optional<Showing> Of(vtkSMSourceProxy* source, vtkSMRenderViewProxy* view);

  /// The camera in the source's own coordinates, or no camera if its displays' transforms differ.
  ViewCamera Camera;

  /// Whether any display lets hidden layers show, as a translucent one or a wireframe does.
  bool IsSeeThrough = false;
};

/// Clears the selections that name cells or points by number, on a source and downstream of it.
void ClearSelections(vtkSMSourceProxy* source);

} // namespace fastcontour

#endif
