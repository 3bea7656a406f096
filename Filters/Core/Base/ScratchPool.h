// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ScratchPool_h
#define fastcontour_ScratchPool_h

#include "Core/Base/Buffer.h"

#include <memory>
#include <mutex>
#include <vector>

namespace fastcontour
{

/**
 * Lends scratch objects to the tasks of parallel loops. It makes only as many as are in use at
 * once, so a costly one is made once for each thread, however small the tasks are.
 */
template <typename T>
class ScratchPool
{
public:
  /**
   * Calls `work(T&)` with an object that no other task is using: a new, uninitialised one, or one
   * as an earlier task left it. If `work` throws, the object may be in any state, and is not lent
   * again.
   */
  template <typename Work>
  void Use(Work&& work)
  {
    std::unique_lock<std::mutex> lock(this->Mutex);
    std::unique_ptr<T> spare;
    if (!this->Idle.empty())
    {
      spare = std::move(this->Idle.back());
      this->Idle.pop_back();
    }
    lock.unlock();
    if (!spare)
    {
      spare = MakeUninitialised<T>();
    }
    work(*spare);
    lock.lock();
    this->Idle.push_back(std::move(spare));
  }

private:
  std::mutex Mutex;
  std::vector<std::unique_ptr<T>> Idle;
};

} // namespace fastcontour

#endif
