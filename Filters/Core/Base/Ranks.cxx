// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/Ranks.h"

namespace fastcontour
{

void Ranks::Together(const std::function<void()>& work)
{
  try
  {
    work();
    this->Share(Message()); // to learn of a failure after the work's last exchange
  }
  catch (...)
  {
    if (!this->IsAlone() && !this->HasStopped)
    {
      this->Processes.Gather({});
    }
    throw;
  }
}

Shared<std::uint64_t> Ranks::ShareWords(const void* words, Id count)
{
  Message own(1 + count, count);
  std::copy_n(static_cast<const char*>(words), 8 * count, reinterpret_cast<char*>(own.data() + 1));
  const Message all = this->Processes.Gather(own);
  Shared<std::uint64_t> shared;
  Id rank = 0;
  for (auto next = all.begin(); next != all.end(); ++rank)
  {
    const auto size = static_cast<Id>(*next++);
    shared.FirstOwn += rank < this->Processes.Self ? size : 0;
    shared.All.insert(shared.All.end(), next, next + size);
    next += size;
  }
  this->HasStopped = rank < this->Processes.Count;
  if (this->HasStopped)
  {
    throw Aborted();
  }
  return shared;
}

} // namespace fastcontour
