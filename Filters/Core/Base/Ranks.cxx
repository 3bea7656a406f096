// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/Ranks.h"

namespace fastcontour
{

void Ranks::Together(const std::function<void()>& work)
{
  try
  {
    work();
    this->Share(Message()); // so that even the last step's failure is heard
  }
  catch (...)
  {
    if (!this->IsAlone() && !this->HasStopped)
    {
      this->Link.Gather({});
    }
    throw;
  }
}

Shared<std::uint64_t> Ranks::ShareWords(const void* words, Id count)
{
  Message own(1 + count, count);
  std::copy_n(static_cast<const char*>(words), 8 * count, reinterpret_cast<char*>(own.data() + 1));
  const Message all = this->Link.Gather(own);
  Shared<std::uint64_t> shared;
  Id rank = 0;
  for (auto next = all.begin(); next != all.end(); ++rank)
  {
    const auto size = static_cast<Id>(*next++);
    shared.FirstOwn += rank < this->Link.Self ? size : 0;
    shared.All.insert(shared.All.end(), next, next + size);
    next += size;
  }
  this->HasStopped = rank < this->Link.Count;
  if (this->HasStopped)
  {
    throw Aborted();
  }
  return shared;
}

} // namespace fastcontour
