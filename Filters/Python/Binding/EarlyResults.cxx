// SPDX-License-Identifier: BSD-3-Clause
#include "Python/Binding/EarlyResults.h"

#include "Python/Binding/Gil.h"
#include "Python/Binding/Wrap.h"

namespace fastcontour
{

void EarlyResults::Add(Id block, Result result)
{
  constexpr std::size_t batch = 16; // another Python thread may keep the GIL for milliseconds
  std::unique_lock<std::mutex> lock(this->Mutex);
  this->Waiting.emplace_back(block, std::move(result));
  if (std::this_thread::get_id() == this->Caller && this->Waiting.size() >= batch)
  {
    lock.unlock();
    WithGil([this] { this->HandOver(); });
  }
}

void EarlyResults::HandOver()
{
  std::unique_lock<std::mutex> lock(this->Mutex);
  std::vector<std::pair<Id, Result>> results = std::exchange(this->Waiting, {});
  lock.unlock();
  for (auto& [block, result] : results)
  {
    this->Take(block, Wrap(std::move(result), this->Blocks[block]));
  }
}

} // namespace fastcontour
