// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/System.h"

#include <algorithm>
#include <fstream>
#include <limits>
#include <optional>
#include <thread>

#ifdef _WIN32
// Declared here, since the macros of windows.h would rewrite names in the rest of this layer.
extern "C" __declspec(dllimport) void* __stdcall VirtualAlloc(
  void*, std::size_t, unsigned long, unsigned long);
extern "C" __declspec(dllimport) int __stdcall VirtualFree(void*, std::size_t, unsigned long);
#else
#include <sys/mman.h>
#endif
#ifdef __linux__
#include <memory>
#include <sched.h>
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

/// Calls `visit(prefix of its files, unified)` for our control groups, and those above them.
template <typename Visit>
void ForEachGroup(const std::string& root, const std::string& controller, Visit&& visit)
{
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);)
  {
    const bool unified = line.rfind("0::", 0) == 0;
    if (!unified && line.find(":" + controller + ":") == std::string::npos &&
      line.find(":" + controller + ",") == std::string::npos)
    {
      continue;
    }
    const std::string mount = root + "/sys/fs/cgroup" + (unified ? "" : "/" + controller);
    for (std::string group = line.substr(line.find(':', line.find(':') + 1) + 1) + "/";
         group.find('/') != std::string::npos;)
    {
      group.erase(group.rfind('/'));
      visit(std::string(mount).append(group).append("/").append(controller).append("."), unified);
    }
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
  ForEachGroup(root, "memory",
    [&](const std::string& prefix, bool unified)
    {
      // Cached files do not count, since they can be dropped.
      const auto limit = ReadNumber(prefix + (unified ? "max" : "limit_in_bytes"));
      const auto used = ReadNumber(prefix + "stat", unified ? "anon" : "total_rss");
      if (limit && used)
      {
        Limit(available, *limit, *used);
      }
    });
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

int AllowedCores(const std::string& root)
{
  std::size_t cores = std::thread::hardware_concurrency();
#ifdef __linux__
  if (cpu_set_t set; sched_getaffinity(0, sizeof(set), &set) == 0)
  {
    cores = CPU_COUNT(&set);
  }
#endif
  const auto limit = [&](std::optional<std::size_t> quota, std::optional<std::size_t> period)
  { cores = quota && period > 0U ? std::min(cores, (*quota - 1) / *period + 1) : cores; };
  ForEachGroup(root, "cpu",
    [&](const std::string& prefix, bool unified)
    {
      const auto quota = ReadNumber(prefix + (unified ? "max" : "cfs_quota_us"));
      limit(quota,
        unified ? ReadNumber(prefix + "max", std::to_string(quota.value_or(0)))
                : ReadNumber(prefix + "cfs_period_us"));
    });
  return static_cast<int>(std::max<std::size_t>(cores, 1));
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
#ifdef _WIN32
  constexpr unsigned long reserveAndCommit = 0x3000;
  constexpr unsigned long readWrite = 4;
  return VirtualAlloc(nullptr, bytes, reserveAndCommit, readWrite);
#else
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
  {
    return nullptr;
  }
  AdviseHugePages(memory, bytes);
  return memory;
#endif
}

void UnmapPages(void* memory, [[maybe_unused]] std::size_t bytes)
{
#ifdef _WIN32
  constexpr unsigned long release = 0x8000;
  VirtualFree(memory, 0, release);
#else
  munmap(memory, bytes);
#endif
}

} // namespace fastcontour
