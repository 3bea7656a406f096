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

  /// Calls `read` for the first of the sections that the file has. False if none, or if damaged.
  bool Load(const std::vector<Section>& sections, const std::function<void(RecordReader&)>& read);

  /**
   * Makes sure that the file holds one of the sections. If it does not, it is replaced, by way
   * of a temporary file, with what `write` gives; but never if it is something else than an index
   * that this release can read. Returns a warning for the user, or nothing.
   */
  std::string Update(
    const std::vector<Section>& sections, const std::function<void(RecordWriter&)>& write);

  const std::string Path;
  bool HasFailed = false; // whether Update left the file without the sections

private:
  /// Returns why it failed, or nothing.
  std::string Replace(const std::function<void(RecordWriter&)>& write) const;

  Executor& Threads;
  bool Exists = false;
  std::optional<FileFault> Fault;
};

} // namespace fastcontour

#endif
