// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Records_h
#define fastcontour_Records_h

#include "Core/Base/Executor.h"
#include "Core/Base/System.h"

#include <iosfwd>
#include <optional>
#include <string>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "FastContour's bit work and its file format need a little-endian CPU"
#endif

/**
 * @file
 * Writes and reads the container format of a saved index. A file has a header, some sections, and a
 * table that finds them. A section is a series of records, each an array with its length and
 * checksum. See docs/saved-indices.md.
 */

namespace fastcontour
{

/// The reasons why a file cannot be used.
enum class FileFault
{
  Foreign, // not an index at all
  Newer,   // in a later version of the format
  Truncated,
  Damaged
};

/// Thrown on reading a file that cannot be used.
struct BadFile : std::exception
{
  explicit BadFile(FileFault fault)
    : Fault(fault)
  {
  }

  FileFault Fault;
};

/// Throws BadFile, as Damaged, unless a condition on something that was read holds.
inline void Expect(bool sound)
{
  if (!sound)
  {
    throw BadFile(FileFault::Damaged);
  }
}

/// The name under which a section is listed in the file's table.
struct Section
{
  std::uint64_t Kind; // what the section holds: see SectionKind
  std::uint64_t Key;  // a fingerprint of all that the section was computed from
};

/// Writes a file: call Begin and then Write for each section, and Finish at the end.
class RecordWriter
{
public:
  /// Starts a file in `stream`, which must be able to seek.
  RecordWriter(std::ostream& stream, Executor& executor);

  /// Starts a section, to which the records that follow belong.
  void Begin(Section section);

  /// Writes an array as one record. T must have no padding.
  template <typename T>
  void Write(const std::vector<T>& items)
  {
    this->WriteBytes(items.data(), items.size() * sizeof(T));
  }

  /// Writes the table of sections and the header.
  void Finish();

private:
  void WriteBytes(const void* bytes, std::uint64_t count);

  std::ostream& Stream;
  Executor& Threads;
  std::vector<std::uint64_t> Table; // the kind, key and position of each section
};

/// Reads a file that RecordWriter wrote. Each method throws BadFile if the file is not sound.
class RecordReader
{
public:
  /// Reads the header and the table of sections. A fuzzer turns `verify` off, to get past the
  /// checksums.
  RecordReader(std::istream& stream, Executor& executor, bool verify = true);

  /// Goes to the start of a section. Returns false if the file does not have it.
  bool Seek(Section section);

  /// Returns whether the file has a section of that kind, whatever its key.
  bool HasSectionOf(std::uint64_t kind) const
  {
    return std::any_of(
      this->Table.begin(), this->Table.end(), [kind](const auto& row) { return row[0] == kind; });
  }

  /// Reads the next record, and returns it as an array of T.
  template <typename T>
  std::vector<T> Read()
  {
    const std::uint64_t bytes = this->ReadLength();
    Expect(bytes % sizeof(T) == 0);
    std::vector<T> items;
    items.reserve(bytes / sizeof(T));
    AdviseHugePages(items.data(), bytes);
    items.resize(bytes / sizeof(T));
    this->ReadBytes(items.data(), bytes);
    return items;
  }

private:
  /// Reads the length of a record in bytes, and checks that so many are left in the file.
  std::uint64_t ReadLength();

  /// Reads the contents of a record, and checks them against the checksum that follows.
  void ReadBytes(void* bytes, std::uint64_t count);

  std::istream& Stream;
  Executor& Threads;
  bool Verify;
  std::uint64_t FileSize = 0;
  std::vector<std::array<std::uint64_t, 3>> Table; // each section's kind, key and position
};

} // namespace fastcontour

#endif
