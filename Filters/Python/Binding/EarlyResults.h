// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_EarlyResults_h
#define fastcontour_EarlyResults_h

#include "Core/Engine/Result.h"

#include <mutex>
#include <nanobind/nanobind.h>
#include <thread>

namespace fastcontour
{

/// Hands results to Python on the calling thread, while the other threads go on contouring. Making
/// VTK's objects for many small blocks takes Python as long as their surfaces take the engine.
class EarlyResults
{
public:
  /// Both arguments must outlive this object.
  EarlyResults(const Input& input, nanobind::handle take)
    : Blocks(input)
    , Take(take)
  {
  }

  /// Takes the result of a block. Any thread may call this, without the GIL.
  void Add(Id block, Result result);

  /// Calls `take(block, fields)` for each result that is waiting. It needs the GIL.
  void HandOver();

private:
  const Input& Blocks;
  nanobind::handle Take;
  const std::thread::id Caller = std::this_thread::get_id();
  std::mutex Mutex;
  std::vector<std::pair<Id, Result>> Waiting;
};

} // namespace fastcontour

#endif
