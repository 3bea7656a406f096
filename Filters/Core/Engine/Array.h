// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Array_h
#define fastcontour_Array_h

#include "Core/Grid/Cells/CellList.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>

/**
 * @file
 * Describes an array of the host's to the engine, whatever its layout in memory, and converts it
 * where the engine needs another layout or type.
 */

namespace fastcontour
{

/// Says how an array on a block's points or cells is treated when a surface is made.
enum class Role
{
  Values, // carried to the surface
  Labels, // carried, but never interpolated
  Ids,    // they name the input's points or cells, and so are not carried
  Ghosts  // VTK's ghost flags
};

/// A view of one of the host's arrays. It owns its numbers only if Owner is set.
struct Array
{
  std::string Name;
  std::optional<ScalarType> Type; // none if it holds no numbers
  int Components = 1;
  Id Count = 0;            // of tuples
  std::uint64_t Stamp = 0; // it changes when the array is edited, and no other array has it

  ///@{
  /// These are the ways to give the numbers, and the first that is set counts. Fetch copies one
  /// component of every tuple into `values`.
  const void* Data = nullptr;              // tuple after tuple
  std::vector<const void*> Columns;        // each component apart
  std::optional<std::array<Id, 2>> Series; // the first integer, and the step to each next
  std::function<void(int component, void* values)> Fetch;
  ///@}

  Role Use = Role::Values;
  bool IsActive = false; // whether it is the one to contour if none is named
  bool IsOnCells = false;
  bool HoldsBits = false;            // whether it is a bit array, which Fetch gives as bytes
  std::shared_ptr<const void> Owner; // keeps Data alive, if the host does not own it

  /// Returns an array that owns `values`, in tuples of `components` numbers.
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

  /// Returns a view of one component, or nothing unless the numbers are in Data or in Columns.
  std::optional<Field> AsField(int component) const;

  /// Returns one component as a contiguous array in Data. It is copied unless it is stored that
  /// way.
  Array Column(int component) const;

  /// Returns all components in Data, as `type`. They are copied unless they are stored that way.
  /// `type` must be the array's own, UInt8, Int64 or Float64.
  Array As(ScalarType type) const;

  /// Returns a view of the array as ids. It must have 32- or 64-bit integers in Data.
  IdArray Ids() const { return { this->Data, this->Type == ScalarType::Int64, this->Count }; }

  /// Returns the name as a message should give it: 'Density', or "the unnamed array".
  std::string Quoted() const
  {
    return this->Name.empty() ? "the unnamed array" : "'" + this->Name + "'";
  }
};

} // namespace fastcontour

#endif
