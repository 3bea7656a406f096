// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PartialFile_h
#define fastcontour_PartialFile_h

#include <filesystem>
#include <fstream>
#include <string>
#include <system_error>

namespace fastcontour
{

/// Thrown when a file cannot be written.
struct WriteError : std::runtime_error
{
  WriteError(const std::string& path, std::error_code cause)
    : std::runtime_error("Cannot write '" + path + "': " + cause.message() + ".")
    , Cause(cause)
  {
  }

  std::error_code Cause;
};

/// A file that is written under a temporary name beside its own, so that nobody sees it half
/// written. Unless it is committed, it is removed. Its methods throw WriteError.
class PartialFile
{
public:
  /// Opens the temporary file for `path`, which is in UTF-8.
  explicit PartialFile(std::string path);
  ~PartialFile();
  PartialFile(const PartialFile&) = delete;
  void operator=(const PartialFile&) = delete;

  /// Throws if anything that was done to Stream has failed.
  void Check() const;

  /// Closes the file, and gives it its name in place of any file that had that.
  void Commit();

  std::fstream Stream;

private:
  std::string Path;
  std::filesystem::path Target; // where Path leads, through links
  std::filesystem::path Temporary;
};

} // namespace fastcontour

#endif
