// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Memory_h
#define fastcontour_Memory_h

#include <cstddef>
#include <string>

namespace fastcontour
{

/**
 * The bytes that this process may still fill: the least of what the system, its control groups and
 * its address-space limit leave. The greatest size_t where none of that is known. `root` stands in
 * for "/" in tests.
 */
std::size_t AvailableMemory(const std::string& root = "");

/**
 * Throws std::bad_alloc if that many bytes cannot be filled. Allocation alone would not tell: Linux
 * grants it, and kills the process later.
 */
void RequireMemory(std::size_t bytes);

/// Asks for huge pages for memory that has not been touched yet.
void AdviseHugePages(void* memory, std::size_t bytes);

} // namespace fastcontour

#endif
