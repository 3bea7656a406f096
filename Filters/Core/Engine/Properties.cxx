// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Properties.h"

namespace fastcontour
{
namespace
{

const Property* FindByName(std::string_view name)
{
  const std::vector<Property>& all = AllProperties();
  const auto found = std::find_if(
    all.begin(), all.end(), [name](const Property& property) { return name == property.Name; });
  return found == all.end() ? nullptr : &*found;
}

} // namespace

Options::Options()
{
  // Backwards, so that where properties share a field, the first one's default holds.
  for (auto property = AllProperties().rbegin(); property != AllProperties().rend(); ++property)
  {
    if (property->Store)
    {
      property->Store(*this, property->Default);
    }
  }
}

const Property& FindProperty(std::string_view name)
{
  const Property* found = FindByName(name);
  return found ? *found : throw std::logic_error("There is no property " + std::string(name));
}

const Property* FindStoredProperty(std::string_view name)
{
  const Property* found = FindByName(name);
  return found && found->Store ? found : nullptr;
}

void SetProperties(Options& options, const PropertyValues& values)
{
  for (const auto& [name, value] : values)
  {
    if (const Property& property = FindProperty(name); property.Store)
    {
      property.Store(options, value);
    }
  }
}

void PrintProperties(std::ostream& os, const std::string& indent, const PropertyValues& values)
{
  for (const auto& [name, value] : values)
  {
    os << indent << name << ":";
    if (const auto* number = std::get_if<Id>(&value))
    {
      const std::vector<PropertyChoice>& choices = FindProperty(name).Choices;
      os << " " << (choices.empty() ? std::to_string(*number) : choices.at(*number).Name);
    }
    else if (const auto* text = std::get_if<std::string>(&value))
    {
      os << " " << (text->empty() ? "(none)" : *text);
    }
    else if (const auto* real = std::get_if<double>(&value))
    {
      os << " " << *real;
    }
    else
    {
      for (const double each : std::get<std::vector<double>>(value))
      {
        os << " " << each;
      }
    }
    os << "\n";
  }
}

} // namespace fastcontour
