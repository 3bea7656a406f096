// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SmpExecutor_h
#define fastcontour_SmpExecutor_h

#include "Core/Base/Executor.h"

#include <chrono>

class vtkAlgorithm;

namespace fastcontour
{

/// Runs Core's loops through vtkSMPTools, reports progress and obeys abort.
class SmpExecutor : public Executor
{
public:
  /// With no algorithm there is no progress and no abort.
  explicit SmpExecutor(vtkAlgorithm* algorithm);

  void For(Id count, const std::function<void(Id)>& task) override;
  void Poll() override;
  void BeginStage(double end) override;

private:
  using Clock = std::chrono::steady_clock;

  void Report(double progress);

  vtkAlgorithm* Algorithm;
  double Progress = 0;
  double StageEnd = 0;
  double Reported = 0;
};

} // namespace fastcontour

#endif
