// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Array.h"

#include "Core/Base/Buffer.h"

namespace fastcontour
{
namespace
{

/// Gives an array uninitialised Data of its own, and returns that memory for writing.
void* Allocate(Array& array)
{
  const auto memory = std::make_shared<Buffer>(array.Bytes());
  array.Owner = memory;
  array.Data = memory->As<void>();
  return memory->As<void>();
}

/// Writes the numbers of a field to every `stride`th element of `to`, as `type`. That is the
/// field's own type, or one that the engine reads cells and points in: UInt8, Int64 or Float64.
void Convert(const Field& from, ScalarType type, void* to, Id stride)
{
  from.Dispatch(
    [&](auto samples)
    {
      const auto write = [&](auto* values)
      {
        for (Id i = 0; i < from.Count; ++i)
        {
          values[i * stride] = static_cast<std::remove_pointer_t<decltype(values)>>(samples[i]);
        }
      };
      type == from.Type             ? write(static_cast<ValueOf<decltype(samples)>*>(to))
        : type == ScalarType::UInt8 ? write(static_cast<std::uint8_t*>(to))
        : type == ScalarType::Int64 ? write(static_cast<Id*>(to))
                                    : write(static_cast<double*>(to));
    });
}

} // namespace

std::optional<Field> Array::AsField(int component) const
{
  if (this->Data)
  {
    return Field{ static_cast<const char*>(this->Data) + component * SizeOf(*this->Type),
      *this->Type, this->Count, this->Components };
  }
  return this->Columns.empty()
    ? std::nullopt
    : std::optional(Field{ this->Columns[component], *this->Type, this->Count, 1 });
}

Array Array::Column(int component) const
{
  Array column = *this;
  column.Components = 1;
  const std::optional<Field> view = this->AsField(component);
  if (view && view->Stride == 1)
  {
    column.Data = view->Data;
    return column;
  }
  void* values = Allocate(column);
  if (view)
  {
    Convert(*view, *this->Type, values, 1);
  }
  else if (this->Series)
  {
    Field{ nullptr, *this->Type }.Dispatch(
      [&](auto samples)
      {
        using T = ValueOf<decltype(samples)>;
        for (Id i = 0; i < this->Count; ++i)
        {
          static_cast<T*>(values)[i] = static_cast<T>((*this->Series)[0] + i * (*this->Series)[1]);
        }
      });
  }
  else if (this->Count > 0)
  {
    this->Fetch(component, values);
  }
  return column;
}

Array Array::As(ScalarType type) const
{
  if (this->Type == type && (this->Data || this->Components == 1))
  {
    return this->Data ? *this : this->Column(0);
  }
  Array copy = *this;
  copy.Type = type;
  auto* values = static_cast<char*>(Allocate(copy));
  for (int c = 0; c < this->Components; ++c)
  {
    const Array column = this->Column(c);
    Convert(*column.AsField(0), type, values + c * SizeOf(type), this->Components);
  }
  return copy;
}

} // namespace fastcontour
