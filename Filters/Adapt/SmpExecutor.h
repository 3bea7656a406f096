// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SmpExecutor_h
#define fastcontour_SmpExecutor_h

#include "Core/Base/ThreadedExecutor.h"

class vtkAlgorithm;

namespace fastcontour
{

/// Runs Core's loops through vtkSMPTools, reports progress and obeys abort.
class SmpExecutor : public ThreadedExecutor
{
public:
  /// With no algorithm there is no progress and no abort.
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
