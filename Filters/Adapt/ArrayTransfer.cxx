// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/ArrayTransfer.h"

#include "Adapt/Arrays.h"

#include <vtkInformation.h>
#include <vtkInformationDoubleKey.h>
#include <vtkInformationDoubleVectorKey.h>
#include <vtkInformationIdTypeKey.h>
#include <vtkInformationIntegerKey.h>
#include <vtkInformationIntegerVectorKey.h>
#include <vtkInformationIterator.h>
#include <vtkInformationKeyLookup.h>
#include <vtkInformationStringKey.h>
#include <vtkInformationStringVectorKey.h>
#include <vtkInformationUnsignedLongKey.h>
#include <vtkLookupTable.h>
#include <vtkMultiProcessController.h>
#include <vtkMultiProcessStream.h>
#include <vtkVariantCast.h>

namespace fastcontour
{
namespace
{

using Stream = vtkMultiProcessStream;

constexpr int ArrayTag = 46111;

template <typename T>
T Read(Stream& stream)
{
  T value{};
  stream >> value;
  return value;
}

/// Returns the memory of a contiguous array of numbers or bits, or an empty range for an array of
/// strings or variants.
Range<char> BytesOf(vtkAbstractArray* array)
{
  const Id count = vtkDataArray::SafeDownCast(array) ? array->GetNumberOfValues() : 0;
  char* first = count > 0 ? static_cast<char*>(array->GetVoidPointer(0)) : nullptr;
  return { first,
    first +
      (array->GetDataType() == VTK_BIT ? CeilDiv(count, 8) : count * array->GetDataTypeSize()) };
}

/// Returns the text as a variant. Null gives an invalid variant, so that it differs from "".
vtkVariant TextOrNothing(const char* text)
{
  return text ? vtkVariant(text) : vtkVariant();
}

/// Writes a variant's type, and then its exact bytes if it is a number, or else its text.
void WriteVariant(Stream& stream, const vtkVariant& value)
{
  stream << static_cast<int>(value.GetType());
  switch (value.GetType())
  {
    vtkTemplateMacro(auto number = vtkVariantCast<VTK_TT>(value);
                     stream.Push(reinterpret_cast<char*>(&number), sizeof(number)));
    default:
      stream << std::string(value.ToString());
  }
}

vtkVariant ReadVariant(Stream& stream)
{
  const int type = Read<int>(stream);
  switch (type)
  {
    vtkTemplateMacro(VTK_TT number{}; char* bytes = reinterpret_cast<char*>(&number);
                     unsigned int size = sizeof(number); stream.Pop(bytes, size); return number);
    default:
      const vtkStdString text = Read<std::string>(stream);
      return type == VTK_VOID ? vtkVariant() : vtkVariant(text);
  }
}

/// Calls `visit(key, convert)` with the key cast to its own type, if that holds numbers or text.
/// `convert` turns a vtkVariant into a value for the key. Other keys are passed over.
template <typename Visit>
void WithKeyType(vtkInformationKey* key, Visit&& visit)
{
  const auto attempt = [&](auto* typed, auto convert)
  {
    if (typed)
    {
      visit(typed, convert);
    }
  };
  const auto toInt = [](const vtkVariant& value) { return value.ToInt(); };
  const auto toDouble = [](const vtkVariant& value) { return value.ToDouble(); };
  const auto toText = [](const vtkVariant& value) { return std::string(value.ToString()); };
  attempt(vtkInformationIntegerKey::SafeDownCast(key), toInt);
  attempt(vtkInformationIntegerVectorKey::SafeDownCast(key), toInt);
  attempt(vtkInformationDoubleKey::SafeDownCast(key), toDouble);
  attempt(vtkInformationDoubleVectorKey::SafeDownCast(key), toDouble);
  attempt(vtkInformationStringKey::SafeDownCast(key), toText);
  attempt(vtkInformationStringVectorKey::SafeDownCast(key), toText);
  attempt(vtkInformationIdTypeKey::SafeDownCast(key),
    [](const vtkVariant& value) { return value.ToLongLong(); });
  attempt(vtkInformationUnsignedLongKey::SafeDownCast(key),
    [](const vtkVariant& value) { return value.ToUnsignedLong(); });
}

template <typename Key>
constexpr bool IsListKey = std::is_same_v<Key, vtkInformationIntegerVectorKey*> ||
  std::is_same_v<Key, vtkInformationDoubleVectorKey*> ||
  std::is_same_v<Key, vtkInformationStringVectorKey*>;

/// Writes the keys that hold numbers or text. Each value becomes an entry of `true`, the key's
/// name, its location and the value. A `false` ends the entries.
void WriteKeys(Stream& stream, vtkInformation* information)
{
  vtkNew<vtkInformationIterator> at;
  at->SetInformationWeak(information);
  for (at->InitTraversal(); !at->IsDoneWithTraversal(); at->GoToNextItem())
  {
    WithKeyType(at->GetCurrentKey(),
      [&](auto* key, auto /*convert*/)
      {
        const auto write = [&](const vtkVariant& value)
        {
          WriteVariant(
            stream << true << std::string(key->GetName()) << std::string(key->GetLocation()),
            value);
        };
        if constexpr (IsListKey<decltype(key)>)
        {
          for (int i = 0; i < key->Length(information); ++i)
          {
            write(key->Get(information, i));
          }
        }
        else
        {
          write(key->Get(information));
        }
      });
  }
  stream << false;
}

/// Reads what WriteKeys wrote into `information`. Keys unknown to this process are passed over.
void ReadKeys(Stream& stream, vtkInformation* information)
{
  while (Read<bool>(stream))
  {
    const auto name = Read<std::string>(stream);
    const auto location = Read<std::string>(stream);
    const vtkVariant value = ReadVariant(stream);
    WithKeyType(vtkInformationKeyLookup::Find(name, location),
      [&](auto* key, auto convert)
      {
        if constexpr (IsListKey<decltype(key)>)
        {
          key->Append(information, convert(value));
        }
        else
        {
          key->Set(information, convert(value));
        }
      });
  }
}

void WriteTable(Stream& stream, vtkLookupTable* table)
{
  table->Build();
  stream << table->GetRange()[0] << table->GetRange()[1] << table->GetScale()
         << static_cast<int>(table->GetNumberOfTableValues());
  for (vtkIdType i = 0; i < 4 * table->GetNumberOfTableValues(); ++i)
  {
    stream << table->GetTableValue(i / 4)[i % 4];
  }
}

vtkSmartPointer<vtkLookupTable> ReadTable(Stream& stream)
{
  auto table = vtkSmartPointer<vtkLookupTable>::New();
  const std::array<double, 2> range{ Read<double>(stream), Read<double>(stream) };
  table->SetTableRange(range.data());
  table->SetScale(Read<int>(stream));
  table->SetNumberOfTableValues(Read<int>(stream));
  for (vtkIdType i = 0; i < table->GetNumberOfTableValues(); ++i)
  {
    const std::array<double, 4> colour{ Read<double>(stream), Read<double>(stream),
      Read<double>(stream), Read<double>(stream) };
    table->SetTableValue(i, colour.data());
  }
  return table;
}

/// Writes everything about an array except the memory that BytesOf returns, which is sent apart.
void WriteArray(Stream& stream, vtkAbstractArray* array)
{
  stream << array->GetDataType() << array->GetNumberOfComponents()
         << static_cast<vtkTypeInt64>(array->GetNumberOfTuples());
  WriteVariant(stream, TextOrNothing(array->GetName()));
  for (int c = 0; c < array->GetNumberOfComponents(); ++c)
  {
    WriteVariant(stream, TextOrNothing(array->GetComponentName(c)));
  }
  WriteKeys(stream, array->GetInformation());
  auto* numbers = vtkDataArray::SafeDownCast(array);
  stream << (numbers && numbers->GetLookupTable());
  if (numbers && numbers->GetLookupTable())
  {
    WriteTable(stream, numbers->GetLookupTable());
  }
  for (vtkIdType i = 0; !numbers && i < array->GetNumberOfValues(); ++i)
  {
    WriteVariant(stream, array->GetVariantValue(i));
  }
}

/// Reads what WriteArray wrote. An array of numbers comes back allocated, but not yet filled.
vtkSmartPointer<vtkAbstractArray> ReadArray(Stream& stream)
{
  auto array = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(Read<int>(stream)));
  array->SetNumberOfComponents(Read<int>(stream));
  array->SetNumberOfTuples(Read<vtkTypeInt64>(stream));
  if (const vtkVariant name = ReadVariant(stream); name.IsValid())
  {
    array->SetName(name.ToString().c_str());
  }
  for (int c = 0; c < array->GetNumberOfComponents(); ++c)
  {
    if (const vtkVariant name = ReadVariant(stream); name.IsValid())
    {
      array->SetComponentName(c, name.ToString().c_str());
    }
  }
  ReadKeys(stream, array->GetInformation());
  auto* numbers = vtkDataArray::SafeDownCast(array);
  if (Read<bool>(stream))
  {
    numbers->SetLookupTable(ReadTable(stream));
  }
  for (vtkIdType i = 0; !numbers && i < array->GetNumberOfValues(); ++i)
  {
    array->SetVariantValue(i, ReadVariant(stream));
  }
  return array;
}

} // namespace

void SendArrays(vtkDataSetAttributes* arrays, vtkMultiProcessController* controller, int partner)
{
  Stream stream;
  stream << arrays->GetNumberOfArrays();
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    WriteArray(stream, arrays->GetAbstractArray(i));
  }
  std::array<int, vtkDataSetAttributes::NUM_ATTRIBUTES> holders{};
  arrays->GetAttributeIndices(holders.data());
  for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
  {
    stream << holders[role] << arrays->GetCopyAttribute(role, vtkDataSetAttributes::INTERPOLATE);
  }
  controller->Send(stream, partner, ArrayTag);
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    const Range<char> bytes = BytesOf(arrays->GetAbstractArray(i));
    controller->Send(bytes.First, Size(bytes), partner, ArrayTag);
  }
}

void ReceiveArrays(vtkDataSetAttributes* arrays, vtkMultiProcessController* controller, int partner)
{
  Stream stream;
  controller->Receive(stream, partner, ArrayTag);
  for (int count = Read<int>(stream); count > 0; --count)
  {
    const vtkSmartPointer<vtkAbstractArray> array = ReadArray(stream);
    const Range<char> bytes = BytesOf(array);
    controller->Receive(bytes.First, Size(bytes), partner, ArrayTag);
    arrays->AddArray(array);
  }
  for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
  {
    arrays->SetActiveAttribute(Read<int>(stream), role);
    arrays->SetCopyAttribute(role, Read<int>(stream), vtkDataSetAttributes::INTERPOLATE);
  }
}

} // namespace fastcontour
