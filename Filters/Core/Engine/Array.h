// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Array_h
#define fastcontour_Array_h

#include "Core/Grid/Cells/CellList.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>

namespace fastcontour
{

/// What becomes of an array of a block's points or cells.
enum class Role
{
  Values, // carried to the surface
  Labels, // carried, and never blended
  Ids,    // they name the input's points or cells, and so are not carried
  Ghosts  // flags, as in VTK
};

/// A view of one of the host's arrays.
struct Array
{
  std::string Name;
  std::optional<ScalarType> Type; // none if it holds no numbers
  int Components = 1;
  Id Count = 0;            // of tuples
  std::uint64_t Stamp = 0; // it changes when the array is edited, and no other array has it

  ///@{
  /// The first of these that is set gives the numbers.
  const void* Data = nullptr;              // tuple after tuple
  std::vector<const void*> Columns;        // each component apart
  std::optional<std::array<Id, 2>> Series; // the first integer, and the step to each next
  std::function<void(int component, void* values)> Fetch;
  ///@}

  Role Use = Role::Values;
  bool IsActive = false; // the one to contour if none is named
  bool IsOnCells = false;
  bool HoldsBits = false;            // which Fetch gives as bytes
  std::shared_ptr<const void> Owner; // of Data, if that is not the host

  template <typename T>
  static Array Of(std::vector<T> values, int components = 1, std::uint64_t stamp = 0)
  {
    const auto owner = std::make_shared<const std::vector<T>>(std::move(values));
    Array array;
    array.Type = ScalarTypeOf<T>();
    array.Components = components;
    array.Count = Size(*owner) / components;
    array.Stamp = stamp;
    array.Data = owner->data();
    array.Owner = owner;
    return array;
  }

  Id Bytes() const { return this->Count * this->Components * SizeOf(*this->Type); }

  /// One component, if the layout allows a view.
  std::optional<Field> AsField(int component) const;

  /// One component, in Data. It is copied unless it lies in memory like that.
  Array Column(int component) const;

  /// All components, in Data and in that type. They are copied unless they are so already.
  Array As(ScalarType type) const;

  /// Of 32- or 64-bit integers in Data.
  IdArray Ids() const { return { this->Data, this->Type == ScalarType::Int64, this->Count }; }

  /// For messages: 'Density', or "the unnamed array".
  std::string Quoted() const
  {
    return this->Name.empty() ? "the unnamed array" : "'" + this->Name + "'";
  }
};

} // namespace fastcontour

#endif
