// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_IndexFile_h
#define fastcontour_IndexFile_h

#include "Core/Store/Records.h"

namespace fastcontour
{

/// Reads and replaces the file of one saved index. Trouble with the file never throws: Load then
/// finds nothing, and Update returns a warning.
class IndexFile
{
public:
  /// Names the file, in UTF-8, without opening it.
  IndexFile(std::string path, Executor& executor);

  /// Calls `read` at the start of the first of `sections` that the file has. Returns false if it
  /// has none of them, or is missing, unreadable or damaged.
  bool Load(const std::vector<Section>& sections, const std::function<void(RecordReader&)>& read);

  /**
   * Makes sure that the file holds one of `sections`. If it does not, it is replaced with what
   * `write` gives; but a file that is not an index, or that a newer release wrote, is left alone.
   * Returns a warning for the user, or "" if there is none.
   */
  std::string Update(
    const std::vector<Section>& sections, const std::function<void(RecordWriter&)>& write);

  /// Returns whether the file is an index that has a section of that kind, whatever its key.
  bool HasSectionOf(std::uint64_t kind) const;

  const std::string Path;
  bool HasFailed = false; // whether Update left the file without the sections

private:
  /// Writes a temporary file, and renames it to take this one's place. Returns why it failed, or
  /// "".
  std::string Replace(const std::function<void(RecordWriter&)>& write) const;

  Executor& Threads;
  bool Exists = false;
  std::optional<FileFault> Fault; // what any Load so far has found wrong with the file
};

} // namespace fastcontour

#endif
