// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Store/IndexFile.h"

#include "Core/Store/PartialFile.h"

#include <filesystem>
#include <fstream>

namespace fastcontour
{

IndexFile::IndexFile(std::string path, Executor& executor)
  : Path(std::move(path))
  , Threads(executor)
{
}

bool IndexFile::Load(
  const std::vector<Section>& sections, const std::function<void(RecordReader&)>& read)
{
  namespace fs = std::filesystem;
  std::error_code ignored;
  const fs::file_status status = fs::status(fs::u8path(this->Path), ignored);
  this->Exists = fs::exists(status);
  this->Fault = this->Exists && !fs::is_regular_file(status) ? FileFault::Foreign : this->Fault;
  if (!this->Exists || this->Fault)
  {
    return false;
  }
  bool found = false;
  try
  {
    // The file is open only for as long as it is read: there may be thousands, one for each block.
    std::ifstream stream(fs::u8path(this->Path), std::ios::binary);
    if (!stream)
    {
      throw BadFile(FileFault::Foreign);
    }
    RecordReader reader(stream, this->Threads);
    if (std::any_of(
          sections.begin(), sections.end(), [&](Section one) { return reader.Seek(one); }))
    {
      read(reader);
      found = true;
    }
  }
  catch (const BadFile& bad)
  {
    this->Fault = bad.Fault;
  }
  return found;
}

std::string IndexFile::Update(
  const std::vector<Section>& sections, const std::function<void(RecordWriter&)>& write)
{
  if (this->Load(sections, [](RecordReader&) {}))
  {
    return {};
  }
  const std::string name = "'" + this->Path + "'";
  if (this->Fault == FileFault::Foreign || this->Fault == FileFault::Newer)
  {
    this->HasFailed = true;
    return name +
      (this->Fault == FileFault::Newer ? " was written by a newer release of FastContour"
                                       : " is not a FastContour index, or cannot be read") +
      ". It is left as it is, and the index is not saved: choose another file name.";
  }
  std::string warning;
  if (this->Exists)
  {
    warning = "The index in " + name + " is " +
      (!this->Fault ? "stale: it was made from other data, or by another filter or setting"
                    : (this->Fault == FileFault::Truncated ? "truncated" : "damaged")) +
      ". It has been rebuilt. ";
  }
  const std::string failure = this->Replace(write);
  this->HasFailed = !failure.empty();
  return failure.empty() ? warning
                         : warning + "Cannot write the index to " + name + ": " + failure + ".";
}

std::string IndexFile::Replace(const std::function<void(RecordWriter&)>& write) const
{
  try
  {
    PartialFile file(this->Path);
    RecordWriter writer(file.Stream, this->Threads);
    write(writer);
    writer.Finish();
    file.Commit();
    return {};
  }
  catch (const WriteError& error)
  {
    return error.Cause.message();
  }
}

bool IndexFile::HasSectionOf(std::uint64_t kind) const
{
  try
  {
    std::ifstream stream(std::filesystem::u8path(this->Path), std::ios::binary);
    return stream && RecordReader(stream, this->Threads).HasSectionOf(kind);
  }
  catch (const BadFile&)
  {
    return false;
  }
}

} // namespace fastcontour
