// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Records_h
#define fastcontour_Records_h

#include "Core/Base/Executor.h"
#include "Core/Base/System.h"

#include <iosfwd>
#include <optional>
#include <string>

// The container of a saved index: sections of checksummed arrays. See docs/saved-indices.md.

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "FastContour's bit work and its file format need a little-endian CPU"
#endif

namespace fastcontour
{

enum class FileFault
{
  Foreign, // not an index at all
  Newer,
  Truncated,
  Damaged
};

struct BadFile : std::exception
{
  explicit BadFile(FileFault fault)
    : Fault(fault)
  {
  }

  FileFault Fault;
};

/// Throws BadFile unless something that was read is sound.
inline void Expect(bool sound)
{
  if (!sound)
  {
    throw BadFile(FileFault::Damaged);
  }
}

/// Where a part of the file is found.
struct Section
{
  std::uint64_t Kind;
  std::uint64_t Key; // a fingerprint of all that the section was computed from
};

class RecordWriter
{
public:
  /// The stream must be able to seek.
  RecordWriter(std::ostream& stream, Executor& executor);

  void Begin(Section section);

  /// T must have no padding.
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
  std::vector<std::uint64_t> Table;
};

/// Everything here throws BadFile.
class RecordReader
{
public:
  /// A fuzzer turns `verify` off, to get past the checksums.
  RecordReader(std::istream& stream, Executor& executor, bool verify = true);

  /// Goes to the start of a section. False if there is none.
  bool Seek(Section section);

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
  std::uint64_t ReadLength();
  void ReadBytes(void* bytes, std::uint64_t count);

  std::istream& Stream;
  Executor& Threads;
  bool Verify;
  std::uint64_t FileSize = 0;
  std::vector<std::array<std::uint64_t, 3>> Table; // section, key, position
};

} // namespace fastcontour

#endif
