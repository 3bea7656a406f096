// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_System_h
#define fastcontour_System_h

#include <cstddef>
#include <string>

/**
 * @file
 * Declares all of Core's calls to the operating system, except those that read and write files.
 */

namespace fastcontour
{

/**
 * Returns the bytes that this process may still fill: the least of what the system, its control
 * groups and its address-space limit leave. Returns the greatest size_t if none of those is known.
 * `root` stands in for "/" in tests.
 */
std::size_t AvailableMemory(const std::string& root = "");

/// Returns how many cores this process may use, by its affinity and its control group's quota.
/// `root` stands in for "/" in tests.
int AllowedCores(const std::string& root = "");

/// Asks for huge pages for memory that has not been touched yet.
void AdviseHugePages(void* memory, std::size_t bytes);

/// Returns `bytes` bytes of fresh pages, huge ones if possible, or null if the system refuses.
void* MapPages(std::size_t bytes);

/// Gives pages that came from MapPages straight back to the system.
void UnmapPages(void* memory, std::size_t bytes);

} // namespace fastcontour

#endif
