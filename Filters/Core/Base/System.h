// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_System_h
#define fastcontour_System_h

#include <cstddef>
#include <string>

// All of Core's calls to the operating system, but for reading and writing files.

namespace fastcontour
{

/**
 * The bytes that this process may still fill: the least of what the system, its control groups and
 * its address-space limit leave. The greatest size_t where none of that is known. `root` stands in
 * for "/" in tests.
 */
std::size_t AvailableMemory(const std::string& root = "");

/// How many cores this process may use, by its affinity and its control group's quota.
int AllowedCores(const std::string& root = "");

/// Asks for huge pages for memory that has not been touched yet.
void AdviseHugePages(void* memory, std::size_t bytes);

///@{
/// Fresh pages, huge ones if possible, that go straight back to the system. Null if there are none.
void* MapPages(std::size_t bytes);
void UnmapPages(void* memory, std::size_t bytes);
///@}

} // namespace fastcontour

#endif
