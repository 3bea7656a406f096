// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Store/PartialFile.h"

#include <cerrno>
#include <random>

namespace fastcontour
{

PartialFile::PartialFile(std::string path)
  : Path(std::move(path))
{
  std::error_code error;
  this->Target = std::filesystem::weakly_canonical(std::filesystem::u8path(this->Path), error);
  if (error)
  {
    throw WriteError(this->Path, error);
  }
  if (std::filesystem::is_directory(this->Target, error))
  {
    throw WriteError(this->Path, std::make_error_code(std::errc::is_a_directory));
  }
  std::random_device random;
  this->Temporary = this->Target;
  this->Temporary.concat(".partial-" + std::to_string(random()) + std::to_string(random()));
  errno = 0;
  this->Stream.open(
    this->Temporary, std::ios::binary | std::ios::in | std::ios::out | std::ios::trunc);
  this->Check();
}

PartialFile::~PartialFile()
{
  this->Stream.close();
  std::error_code ignored;
  std::filesystem::remove(this->Temporary, ignored);
}

void PartialFile::Check() const
{
  if (!this->Stream)
  {
    throw WriteError(this->Path, { errno != 0 ? errno : EIO, std::generic_category() });
  }
}

void PartialFile::Commit()
{
  this->Stream.close();
  this->Check();
  std::error_code error;
  std::filesystem::rename(this->Temporary, this->Target, error);
  if (error)
  {
    throw WriteError(this->Path, error);
  }
}

} // namespace fastcontour
