// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Preview_h
#define fastcontour_Preview_h

#include <vtkWeakPointer.h>

#include <chrono>
#include <memory>

class vtkSMSourceProxy;

namespace fastcontour
{

class PreviewPacer;

/**
 * Makes a contour filter give a coarse surface while something moves, at a step that follows from
 * the time that the last frames took.
 *
 * The step goes straight to the server's filter, and only for the length of a frame. So no property
 * holds it, and states, traces and undo know nothing of it. Between frames the displays keep the
 * coarse surface, but anything else that asks the filter, as a writer does, gets the exact one.
 */
class Preview
{
public:
  explicit Preview(vtkSMSourceProxy* filter);
  Preview(const Preview&) = delete;
  void operator=(const Preview&) = delete;
  ~Preview();

  /// Call this before the views render a frame. With `isWhole`, a view-dependent filter ignores its
  /// camera even where every sample is used.
  void BeginFrame(bool isWhole);

  /// Call this after the views have rendered. It does nothing outside a frame.
  void EndFrame();

  /// Makes the next render show the exact surface.
  void End();

  /// Returns whether there has been a frame since the last call of End.
  bool IsShown() const { return this->Step > 0; }

  /// Returns whether a frame has begun and not ended, and leaves some samples out.
  bool IsCoarseFrame() const { return this->IsInFrame && this->Step > 1; }

private:
  /// Tells the pacer how large the input and the exact surface are.
  void StartPacer();

  void SendStep(int step);

  vtkWeakPointer<vtkSMSourceProxy> Filter;
  std::unique_ptr<PreviewPacer> Pacer;
  int Step = 0; // that of the surface on show; 0 for the exact one
  bool IsInFrame = false;
  std::chrono::steady_clock::time_point FrameStart;
};

} // namespace fastcontour

#endif
