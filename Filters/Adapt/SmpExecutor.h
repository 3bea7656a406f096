// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SmpExecutor_h
#define fastcontour_SmpExecutor_h

#include "Core/Base/ThreadedExecutor.h"

class vtkAlgorithm;

namespace fastcontour
{

/// Runs the engine's parallel loops on VTK's threads, through vtkSMPTools. It reports their
/// progress to an algorithm, and throws Aborted when that is asked to abort.
class SmpExecutor : public ThreadedExecutor
{
public:
  /// `algorithm` may be null. Then no progress is reported, and the work cannot be aborted.
  explicit SmpExecutor(vtkAlgorithm* algorithm)
    : Algorithm(algorithm)
  {
  }

private:
  Id ThreadCount() const override;
  void Spread(Id threads, const std::function<void()>& work) override;
  void Report(double progress, bool isNews) override;

  vtkAlgorithm* Algorithm;
};

} // namespace fastcontour

#endif
