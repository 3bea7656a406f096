// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Properties_h
#define fastcontour_Properties_h

#include "Core/Engine/Options.h"

#include <ostream>
#include <string_view>
#include <variant>

/**
 * @file
 * Describes each property of the filters once: its name, type, default, help, and the field of
 * Options that it sets.
 *
 * The compiled filters and the Python binding set Options through this table. The filters in Python
 * and the keywords of the NumPy interface are made from it. Scripts/reference writes ParaView's
 * help and the reference page from it, and tests check VTK's headers against it.
 */

namespace fastcontour
{

/// The value of a property: an integer (also for a flag or a choice), some numbers, a text,
/// or one number.
using PropertyValue = std::variant<Id, std::vector<double>, std::string, double>;

/// One of the values of a property that is an enumeration.
struct PropertyChoice
{
  const char* Name;         // as in SetExtractionModeToLargestRegion
  const char* Keyword = ""; // as in extraction_mode="largest"
};

/// Describes one property of one filter class.
struct Property
{
  enum class Kind
  {
    Flag,
    Integer,
    Choice,
    Doubles,
    Integers,
    Text,
    Double
  };

  const char* Owner = "";   // the class that declares it
  const char* Name = "";    // as VTK spells it
  const char* Keyword = ""; // in the NumPy interface and the PyVista accessor; "" for none
  Kind Type = Kind::Flag;
  PropertyValue Default;
  Id Min = 0; // an integer, a choice or a double is clamped between Min and Max
  Id Max = 1;
  std::vector<PropertyChoice> Choices;
  const char* Help = "";

  /// Stores a value in Options. It is empty if only the filter reads the property, or nothing does.
  std::function<void(Options&, const PropertyValue&)> Store;
};

/// Returns every property, class by class, in the order of the reference page.
const std::vector<Property>& AllProperties();

/// Returns the first property of that name. Those that share a name set the same field. Throws
/// std::logic_error if there is none.
const Property& FindProperty(std::string_view name);

/// Returns the property of that name, or null unless there is one that sets a field of Options.
const Property* FindStoredProperty(std::string_view name);

/// The values that a filter holds, by their names.
using PropertyValues = std::vector<std::pair<std::string_view, PropertyValue>>;

/// Stores each value in its field of `options`, and skips the properties that have no field.
void SetProperties(Options& options, const PropertyValues& values);

/// Prints a line for each value, with a choice by its name, for a filter's PrintSelf.
void PrintProperties(std::ostream& os, const std::string& indent, const PropertyValues& values);

} // namespace fastcontour

#endif
