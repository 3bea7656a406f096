// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Text_h
#define fastcontour_Text_h

#include <algorithm>
#include <filesystem>
#include <string>

/**
 * @file
 * Helps with the names of files and the words of their headers, whatever the locale is.
 */

namespace fastcontour
{

/// Returns the text with its ASCII letters in lower case.
inline std::string LowerCase(std::string text)
{
  std::transform(text.begin(), text.end(), text.begin(),
    [](char c) { return 'A' <= c && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; });
  return text;
}

/// Returns the last suffix of a file's name in lower case, such as ".ply"; or "" if it has none.
inline std::string SuffixOf(const std::string& path)
{
  return LowerCase(std::filesystem::u8path(path).extension().u8string());
}

} // namespace fastcontour

#endif
