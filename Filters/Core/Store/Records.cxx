// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Store/Records.h"

#include "Core/Base/Hash.h"

#include <cstring>
#include <istream>
#include <ostream>

namespace fastcontour
{
namespace
{

constexpr std::array<char, 8> Magic{ '\x89', 'F', 'C', 'I', 'N', 'D', 'X', '\n' };
constexpr std::uint64_t FormatVersion = 1;

/// The start of a file, which is the same in every version of the format.
struct Header
{
  std::array<char, 8> Signature;
  std::uint64_t Version;
  std::uint64_t FileSize;
  std::uint64_t TablePosition;
  std::uint64_t Checksum; // of the fields above
};

std::uint64_t ChecksumOf(const Header& header, Executor& executor)
{
  return HashBytes(&header, offsetof(Header, Checksum), executor);
}

template <typename T>
void Put(std::ostream& stream, const T& value)
{
  stream.write(reinterpret_cast<const char*>(&value), sizeof(value));
}

template <typename T>
T Get(std::istream& stream)
{
  T value{};
  stream.read(reinterpret_cast<char*>(&value), sizeof(value));
  return value;
}

} // namespace

RecordWriter::RecordWriter(std::ostream& stream, Executor& executor)
  : Stream(stream)
  , Threads(executor)
{
  Put(stream, Header{});
}

void RecordWriter::Begin(Section section)
{
  this->Table.insert(this->Table.end(),
    { section.Kind, section.Key, static_cast<std::uint64_t>(this->Stream.tellp()) });
}

void RecordWriter::WriteBytes(const void* bytes, std::uint64_t count)
{
  Put(this->Stream, count);
  this->Stream.write(static_cast<const char*>(bytes), static_cast<std::streamsize>(count));
  Put(this->Stream, HashBytes(bytes, static_cast<Id>(count), this->Threads));
}

void RecordWriter::Finish()
{
  Header header{ Magic, FormatVersion, 0, static_cast<std::uint64_t>(this->Stream.tellp()), 0 };
  this->Write(this->Table);
  header.FileSize = this->Stream.tellp();
  header.Checksum = ChecksumOf(header, this->Threads);
  Put(this->Stream.seekp(0), header);
}

RecordReader::RecordReader(std::istream& stream, Executor& executor, bool verify)
  : Stream(stream)
  , Threads(executor)
  , Verify(verify)
  , FileSize(stream.seekg(0, std::ios::end).tellg())
{
  const auto header = Get<Header>(stream.seekg(0));
  if (std::memcmp(
        header.Signature.data(), Magic.data(), std::min<std::size_t>(this->FileSize, 8)) != 0)
  {
    throw BadFile(FileFault::Foreign);
  }
  if (!stream)
  {
    throw BadFile(FileFault::Truncated);
  }
  Expect(!verify || header.Checksum == ChecksumOf(header, executor));
  if (header.Version > FormatVersion)
  {
    throw BadFile(FileFault::Newer);
  }
  if (this->FileSize < header.FileSize)
  {
    throw BadFile(FileFault::Truncated);
  }
  Expect(this->FileSize == header.FileSize && header.TablePosition < this->FileSize);
  stream.seekg(static_cast<std::streamoff>(header.TablePosition));
  this->Table = this->Read<std::array<std::uint64_t, 3>>();
}

bool RecordReader::Seek(Section section)
{
  for (const auto& [kind, key, position] : this->Table)
  {
    if (kind == section.Kind && key == section.Key)
    {
      Expect(position < this->FileSize);
      this->Stream.seekg(static_cast<std::streamoff>(position));
      return true;
    }
  }
  return false;
}

std::uint64_t RecordReader::ReadLength()
{
  const auto length = Get<std::uint64_t>(this->Stream);
  Expect(
    this->Stream && length <= this->FileSize - static_cast<std::uint64_t>(this->Stream.tellg()));
  return length;
}

void RecordReader::ReadBytes(void* bytes, std::uint64_t count)
{
  this->Stream.read(static_cast<char*>(bytes), static_cast<std::streamsize>(count));
  const auto checksum = Get<std::uint64_t>(this->Stream);
  Expect(this->Stream &&
    (!this->Verify || checksum == HashBytes(bytes, static_cast<Id>(count), this->Threads)));
}

} // namespace fastcontour
