// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/VolumeHeader.h"

#include "Core/Base/Text.h"

#include <fstream>
#include <map>
#include <sstream>

namespace fastcontour
{
namespace
{

/// No header is longer than this, so a file that is not one is not read to its end.
constexpr Id MostHeaderBytes = Id{ 4 } << 20;

std::string Trimmed(const std::string& text)
{
  const char* const blanks = " \t\r";
  const std::size_t first = text.find_first_not_of(blanks);
  return first == std::string::npos ? ""
                                    : text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

/// Holds the fields of a text header, by their names in lower case and without spaces.
class HeaderFields
{
public:
  /// Reads lines of a name, `separator` and a value, up to the first for which `isLast(line,
  /// name)`.
  HeaderFields(std::string path, char separator,
    const std::function<bool(const std::string&, const std::string&)>& isLast)
    : Path(std::move(path))
  {
    std::ifstream file(std::filesystem::u8path(this->Path), std::ios::binary);
    std::string text(MostHeaderBytes, 0);
    text.resize(file.read(text.data(), MostHeaderBytes).gcount());
    if (text.empty())
    {
      this->Fail("it is empty, or cannot be opened");
    }
    this->End = text.rfind("\xEF\xBB\xBF", 0) == 0 ? 3 : 0; // some editors start UTF-8 with this
    for (bool isOver = false; !isOver && this->End < Size(text);)
    {
      const Id end = static_cast<Id>(std::min(text.find('\n', this->End), text.size()));
      const std::string line = Trimmed(text.substr(this->End, end - this->End));
      this->End = end + 1;
      this->FirstLine = this->FirstLine.empty() ? line : this->FirstLine;
      const std::size_t split = line.find(separator);
      const std::string name = Normalized(line.substr(0, split));
      // In NRRD, "name:=value" is a note of the user's.
      if (split != std::string::npos && line[0] != '#' && line[split + 1] != '=')
      {
        this->Fields[name] = Trimmed(line.substr(split + 1));
      }
      isOver = isLast(line, name);
    }
  }

  [[noreturn]] void Fail(const std::string& cause) const
  {
    throw InputError("Cannot contour '" + this->Path + "': " + cause + ".");
  }

  /// Returns the value of the first of some fields that the header has, or "".
  std::string Text(std::initializer_list<const char*> names) const
  {
    for (const char* name : names)
    {
      if (const auto found = this->Fields.find(Normalized(name)); found != this->Fields.end())
      {
        return found->second;
      }
    }
    return {};
  }

  /// Returns the `count` numbers of a field, or none if it is absent and not `isNeeded`. Brackets,
  /// commas and the word "none" are passed over, and "nan" is a number.
  std::vector<double> Numbers(
    std::initializer_list<const char*> names, Id count, bool isNeeded = false) const
  {
    std::string text = LowerCase(this->Text(names));
    std::replace_if(
      text.begin(), text.end(), [](char c) { return c == '(' || c == ')' || c == ','; }, ' ');
    std::istringstream words(text);
    std::vector<double> numbers;
    bool isSound = true;
    for (std::string word; words >> word;)
    {
      std::istringstream digits(word);
      digits.imbue(std::locale::classic());
      double number = NAN;
      isSound &= word == "none" || word == "nan" || (digits >> number && digits.eof());
      numbers.insert(numbers.end(), word == "none" ? 0 : 1, number);
    }
    if (!isSound || (Size(numbers) != count && (isNeeded || !text.empty())))
    {
      this->Fail(std::string("its field '") + *names.begin() + "' must hold " +
        std::to_string(count) + (count == 1 ? " number" : " numbers"));
    }
    return numbers;
  }

  /// Returns the `count` whole numbers of a field, each from `least` to `most`; or that many times
  /// `otherwise`, if that is given and the field is absent.
  std::vector<Id> Counts(
    const char* name, Id count, Id least, Id most, std::optional<Id> otherwise = {}) const
  {
    std::vector<Id> counts;
    for (const double number : this->Numbers({ name }, count, !otherwise))
    {
      if (!(number >= static_cast<double>(least) && number <= static_cast<double>(most)) ||
        number != std::floor(number))
      {
        this->Fail(std::string("its field '") + name + "' must hold whole numbers from " +
          std::to_string(least) + " to " + std::to_string(most));
      }
      counts.push_back(static_cast<Id>(number));
    }
    counts.resize(count, otherwise.value_or(0));
    return counts;
  }

  /// Returns the type that a field names. `names` has the words for each ScalarType, between bars.
  ScalarType Type(const char* field, const std::array<const char*, 10>& names) const
  {
    const std::string word = "|" + Normalized(this->Text({ field })) + "|";
    for (Id type = 0; type < Size(names); ++type)
    {
      if (std::string(names[type]).find(word) != std::string::npos)
      {
        return static_cast<ScalarType>(type);
      }
    }
    this->Fail(std::string("its field '") + field + "' must name a type of number, not '" +
      this->Text({ field }) + "'");
  }

  /// Returns the path of the data file that the header names, which may lie beside it.
  std::string PathOf(const std::string& name) const
  {
    if (name.rfind("LIST", 0) == 0 ||
      (name.find('%') != std::string::npos && name.find(' ') != std::string::npos))
    {
      this->Fail("its samples lie in several files; save them as one");
    }
    return (std::filesystem::u8path(this->Path).parent_path() / std::filesystem::u8path(name))
      .u8string();
  }

  const std::string Path;
  std::string FirstLine;
  Id End = 0; // the bytes that the header takes

private:
  static std::string Normalized(std::string name)
  {
    name.erase(
      std::remove_if(name.begin(), name.end(), [](char c) { return c == ' ' || c == '\t'; }),
      name.end());
    return LowerCase(name);
  }

  std::map<std::string, std::string> Fields;
};

constexpr Id MostOffset = Id{ 1 } << 52;
const char* const IsCompressed = "its samples are compressed or in text, and so cannot be read in "
                                 "parts; save it with raw samples, "
                                 "or open it with a reader and use Span Space Contour";

/// Sets the first axes of `geometry` from some numbers for each. Any of those but `sizes` may be
/// empty. `directions` has `width` numbers for each axis.
void PlaceAxes(const std::vector<Id>& sizes, const std::vector<double>& spacings,
  const std::vector<double>& directions, Id width, const std::vector<double>& origin,
  LatticeInput& geometry)
{
  geometry.Dimensions = { 1, 1, 1 };
  for (int a = 0; a < Size(sizes); ++a)
  {
    geometry.Dimensions[a] = sizes[a];
    for (int row = 0; !directions.empty() && row < width; ++row)
    {
      geometry.Axes[a][row] = directions[a * width + row];
    }
    geometry.Axes[a] =
      (spacings.empty() || std::isnan(spacings[a]) ? 1 : spacings[a]) * geometry.Axes[a];
  }
  for (int a = 0; a < Size(origin); ++a)
  {
    geometry.Origin[a] = std::isnan(origin[a]) ? 0 : origin[a];
  }
}

VolumeLayout ReadMetaImage(const std::string& path)
{
  const HeaderFields header(path, '=',
    [](const std::string& /*line*/, const std::string& name) { return name == "elementdatafile"; });
  const auto isTrue = [](const std::string& text) { return text.find_first_of("Tt1") == 0; };
  const std::string data = header.Text({ "ElementDataFile" });
  if (data.empty())
  {
    header.Fail("it has no field 'ElementDataFile', so it is not a MetaImage");
  }
  const std::string binary = header.Text({ "BinaryData" });
  if (isTrue(header.Text({ "CompressedData" })) || !(binary.empty() || isTrue(binary)))
  {
    header.Fail(IsCompressed);
  }
  VolumeLayout layout;
  layout.ArrayName = "MetaImage";
  const bool isLocal = LowerCase(data) == "local";
  layout.DataPath = isLocal ? path : header.PathOf(data);
  const Id skipped = header.Counts("HeaderSize", 1, -1, MostOffset, 0)[0];
  layout.Offset = isLocal && skipped == 0 ? header.End : skipped;
  layout.Type = header.Type("ElementType",
    { "|met_char|", "|met_uchar|", "|met_short|", "|met_ushort|", "|met_int|met_long|",
      "|met_uint|met_ulong|", "|met_long_long|", "|met_ulong_long|", "|met_float|",
      "|met_double|" });
  layout.Components =
    static_cast<int>(header.Counts("ElementNumberOfChannels", 1, 1, 1 << 16, 1)[0]);
  layout.IsBigEndian = isTrue(header.Text({ "BinaryDataByteOrderMSB", "ElementByteOrderMSB" }));
  const Id axes = header.Counts("NDims", 1, 1, 3)[0];
  PlaceAxes(header.Counts("DimSize", axes, 1, INT32_MAX),
    header.Numbers({ "ElementSpacing", "ElementSize" }, axes),
    header.Numbers({ "TransformMatrix", "Rotation", "Orientation" }, axes * axes), axes,
    header.Numbers({ "Offset", "Origin", "Position" }, axes), layout.Geometry);
  return layout;
}

/// Returns the position in a file after `lines` more lines from `offset` on.
Id AfterLines(const std::string& path, Id offset, Id lines)
{
  std::ifstream file(std::filesystem::u8path(path), std::ios::binary);
  file.seekg(offset);
  for (Id line = 0; line < lines && file.ignore(MostHeaderBytes, '\n').gcount() > 0; ++line)
  {
    offset += file.gcount();
  }
  return offset;
}

VolumeLayout ReadNrrd(const std::string& path)
{
  const HeaderFields header(
    path, ':', [](const std::string& line, const std::string& /*name*/) { return line.empty(); });
  if (header.FirstLine.rfind("NRRD", 0) != 0)
  {
    header.Fail("it does not start with NRRD");
  }
  const std::string encoding = LowerCase(header.Text({ "encoding" }));
  if (encoding != "raw")
  {
    header.Fail(encoding.empty() ? "it has no field 'encoding'" : IsCompressed);
  }
  VolumeLayout layout;
  const std::string data = header.Text({ "data file" });
  layout.DataPath = data.empty() ? path : header.PathOf(data);
  const Id skipped = header.Counts("byte skip", 1, -1, MostOffset, 0)[0];
  const Id lines = header.Counts("line skip", 1, 0, INT32_MAX, 0)[0];
  layout.Offset =
    skipped < 0 ? -1 : skipped + AfterLines(layout.DataPath, data.empty() ? header.End : 0, lines);
  layout.Type = header.Type("type",
    { "|signedchar|int8|int8_t|", "|uchar|unsignedchar|uint8|uint8_t|",
      "|short|shortint|signedshort|signedshortint|int16|int16_t|",
      "|ushort|unsignedshort|unsignedshortint|uint16|uint16_t|", "|int|signedint|int32|int32_t|",
      "|uint|unsignedint|uint32|uint32_t|",
      "|longlong|longlongint|signedlonglong|signedlonglongint|int64|int64_t|",
      "|ulonglong|unsignedlonglong|unsignedlonglongint|uint64|uint64_t|", "|float|", "|double|" });
  layout.IsBigEndian = LowerCase(header.Text({ "endian" })) == "big";

  // A first axis that does not run through space holds the components.
  const Id all = header.Counts("dimension", 1, 1, 4)[0];
  const std::string directions = LowerCase(header.Text({ "space directions" }));
  std::string kind;
  std::istringstream(LowerCase(header.Text({ "kinds" }))) >> kind;
  const Id first = all == 4 || directions.rfind("none", 0) == 0 ||
    (!kind.empty() && kind != "domain" && kind != "space" && kind != "???" && kind != "none");
  if (all == first || directions.find("none", 1) != std::string::npos)
  {
    header.Fail("it must have one to three axes in space, after any axis of components");
  }
  const auto inSpace = [first](auto numbers)
  { return decltype(numbers)(numbers.begin() + (numbers.empty() ? 0 : first), numbers.end()); };
  const std::vector<Id> sizes = header.Counts("sizes", all, 1, INT32_MAX);
  if (first == 1 && sizes[0] > 1 << 16)
  {
    header.Fail("its first axis is too long to hold components");
  }
  layout.Components = first == 1 ? static_cast<int>(sizes[0]) : 1;
  const Id width = header.Counts("space dimension", 1, 1, 3, 3)[0];
  const std::vector<double> origin = header.Numbers({ "space origin" }, width);
  PlaceAxes(inSpace(sizes), inSpace(header.Numbers({ "spacings" }, all)),
    header.Numbers({ "space directions" }, (all - first) * width), width,
    origin.empty() ? inSpace(header.Numbers({ "axis mins" }, all)) : origin, layout.Geometry);
  return layout;
}

} // namespace

VolumeLayout ReadVolumeLayout(const std::string& path, const RawFileOptions& raw)
{
  const std::string suffix = SuffixOf(path);
  if (suffix == ".mha" || suffix == ".mhd")
  {
    return ReadMetaImage(path);
  }
  if (suffix == ".nrrd" || suffix == ".nhdr")
  {
    return ReadNrrd(path);
  }
  if (IndexBox{ {}, raw.Dimensions }.IsEmpty())
  {
    throw InputError("Cannot contour '" + path +
      "': it is not a MetaImage or an NRRD file, so set RawDimensions and RawScalarType.");
  }
  VolumeLayout layout{ path, raw.HeaderBytes, raw.Type, 1, raw.IsBigEndian, {} };
  PlaceAxes({ raw.Dimensions.begin(), raw.Dimensions.end() },
    { raw.Spacing.begin(), raw.Spacing.end() }, {}, 3, { raw.Origin.begin(), raw.Origin.end() },
    layout.Geometry);
  return layout;
}

} // namespace fastcontour
