// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_IsovalueDrag_h
#define fastcontour_IsovalueDrag_h

#include "vtkFastContourRemotingModule.h" // for the export macro

#include "Preview.h"
#include "ViewWatcher.h"

namespace fastcontour
{

/**
 * Shows a contour filter at isovalues that have not been applied, as a slider does while it moves.
 * The filter's properties stay as they are, so the caller can apply the last isovalues as one
 * change.
 */
class VTKFASTCONTOURREMOTING_EXPORT IsovalueDrag
{
public:
  explicit IsovalueDrag(vtkSMSourceProxy* filter);
  IsovalueDrag(const IsovalueDrag&) = delete;
  void operator=(const IsovalueDrag&) = delete;
  ~IsovalueDrag();

  /// Gives the filter a preview at `values`, and calls `render`, which must draw the views.
  void Show(const std::vector<double>& values, const std::function<void()>& render);

  /// Gives the filter the isovalues of its property again, and its exact surface.
  void End();

private:
  void Send(const std::vector<double>& values);

  vtkSMSourceProxy* Filter;
  Preview Frames;
  ViewWatcher Views;
};

} // namespace fastcontour

#endif
