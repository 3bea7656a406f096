// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_IndexFile_h
#define fastcontour_IndexFile_h

#include "Core/Store/Records.h"

namespace fastcontour
{

/// One saved index on disk. No fault of the file's throws.
class IndexFile
{
public:
  /// `path` is UTF-8.
  IndexFile(std::string path, Executor& executor);

  /// Calls `read` if the file has the section with that key. False if not, or if it is damaged.
  bool Load(Section section, std::uint64_t key, const std::function<void(RecordReader&)>& read);

  /**
   * Makes sure that the file holds the index with this key. If it does not, it is replaced, by way
   * of a temporary file, with what `write` gives; but never if it is something else than an index
   * that this release can read. Returns a warning for the user, or nothing.
   */
  std::string Update(std::uint64_t key, const std::function<void(RecordWriter&)>& write);

  const std::string Path;

private:
  /// Returns why it failed, or nothing.
  std::string Replace(const std::function<void(RecordWriter&)>& write) const;

  Executor& Loops;
  bool Exists = false;
  std::optional<FileFault> Fault;
};

} // namespace fastcontour

#endif
