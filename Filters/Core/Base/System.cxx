// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/System.h"

#include <algorithm>
#include <fstream>
#include <limits>
#include <optional>

#ifdef __linux__
#include <cstdlib>
#include <memory>
#include <sys/mman.h>
#include <sys/resource.h>
#endif

namespace fastcontour
{
namespace
{

/// The number that follows the word `key` in a file, or that starts the file if `key` is empty.
std::optional<std::size_t> ReadNumber(const std::string& path, const std::string& key = "")
{
  std::ifstream file(path);
  for (std::string word; !key.empty() && file >> word && word != key;)
  {
  }
  std::size_t number = 0;
  return file >> number ? std::optional(number) : std::nullopt;
}

void Limit(std::size_t& available, std::size_t limit, std::size_t used)
{
  available = std::min(available, limit - std::min(limit, used));
}

/// Applies the limits of a control group and of those above it. Cached files can be dropped.
void LimitByGroup(std::size_t& available, const std::string& mount, std::string group, bool unified)
{
  while (true)
  {
    const std::string prefix = mount + group + "/memory.";
    const auto limit = ReadNumber(prefix + (unified ? "max" : "limit_in_bytes"));
    const auto used = ReadNumber(prefix + "stat", unified ? "anon" : "total_rss");
    if (limit && used)
    {
      Limit(available, *limit, *used);
    }
    if (group.find('/') == std::string::npos)
    {
      return;
    }
    group.erase(group.rfind('/'));
  }
}

} // namespace

std::size_t AvailableMemory(const std::string& root)
{
  std::size_t available = std::numeric_limits<std::size_t>::max();
  if (const auto free = ReadNumber(root + "/proc/meminfo", "MemAvailable:"))
  {
    available = 1024 * (*free + ReadNumber(root + "/proc/meminfo", "SwapFree:").value_or(0));
  }
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);)
  {
    const bool unified = line.rfind("0::", 0) == 0;
    if (unified || line.find(":memory:") != std::string::npos)
    {
      LimitByGroup(available, root + (unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory"),
        line.substr(line.find(':', line.find(':') + 1) + 1), unified);
    }
  }
#ifdef __linux__
  rlimit space{};
  if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
  {
    Limit(available, space.rlim_cur,
      1024 * ReadNumber(root + "/proc/self/status", "VmSize:").value_or(0));
  }
#endif
  return available;
}

void AdviseHugePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes)
{
#ifdef __linux__
  constexpr std::size_t page = 4096;
  if (std::align(page, page, memory, bytes))
  {
    madvise(memory, bytes, MADV_HUGEPAGE);
  }
#endif
}

void* MapPages(std::size_t bytes)
{
#ifdef __linux__
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
  {
    return nullptr;
  }
  AdviseHugePages(memory, bytes);
  return memory;
#else
  return std::malloc(bytes);
#endif
}

void UnmapPages(void* memory, [[maybe_unused]] std::size_t bytes)
{
#ifdef __linux__
  munmap(memory, bytes);
#else
  std::free(memory);
#endif
}

} // namespace fastcontour
