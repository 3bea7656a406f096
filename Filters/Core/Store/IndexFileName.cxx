// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Store/IndexFileName.h"

#include <array>
#include <charconv>
#include <cmath>
#include <filesystem>

namespace fastcontour
{
namespace
{

/// Returns the fewest digits that give the number back, in the shortest notation unless one is
/// named.
template <typename... Notation>
std::string Spelled(double number, Notation... notation)
{
  std::array<char, 32> text{};
  std::to_chars(text.data(), &text.back(), number, notation...);
  return text.data();
}

} // namespace

std::string IndexFileName::PathOf(int block) const
{
  std::string ending;
  if (this->Pieces > 1)
  {
    ending += ".rank-" + std::to_string(this->Piece) + "-of-" + std::to_string(this->Pieces);
  }
  if (block >= 0)
  {
    ending += ".block-" + std::to_string(block);
  }
  if (!this->Time)
  {
    return this->Base + ending;
  }
  // A user's file may have its time spelled as Python spells it: 0.0005, where we write 5e-04.
  const double time = *this->Time;
  const bool isPlain = time == 0 || (std::abs(time) >= 1e-4 && std::abs(time) < 1e16);
  const std::string usual = this->Base + ".time-" + Spelled(time) + ending;
  const std::string other = this->Base + ".time-" +
    Spelled(time, isPlain ? std::chars_format::fixed : std::chars_format::scientific) + ending;
  const auto exists = [](const std::string& path)
  {
    std::error_code ignored;
    return std::filesystem::exists(std::filesystem::u8path(path), ignored);
  };
  return other != usual && !exists(usual) && exists(other) ? other : usual;
}

} // namespace fastcontour
