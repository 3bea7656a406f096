// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSpanSpaceContourFilter.h"

#include "Adapt/PropertyList.h"
#include "Core/Engine/Engine.h"

#include <vtkObjectFactory.h>

using namespace fastcontour;

namespace
{

PropertyValues PropertiesOf(vtkSpanSpaceContourFilter* filter)
{
  return {
    FASTCONTOUR_INTEGER(filter, SearchStructure),
    FASTCONTOUR_INTEGER(filter, BlockSize),
  };
}

} // namespace

vtkStandardNewMacro(vtkSpanSpaceContourFilter);

void vtkSpanSpaceContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  PrintProperties(os, indent, PropertiesOf(this));
}

const char* vtkSpanSpaceContourFilter::GetSearchStructureAsString()
{
  return FindProperty("SearchStructure").Choices[this->SearchStructure].Name;
}

void vtkSpanSpaceContourFilter::Configure(Options& options)
{
  this->Superclass::Configure(options);
  SetProperties(options, PropertiesOf(this));
}

vtkIdType vtkSpanSpaceContourFilter::CountActiveCells(double value)
{
  return this->Count(value, false);
}

vtkIdType vtkSpanSpaceContourFilter::CountCellsBelow(double value)
{
  return this->Count(value, true);
}

vtkIdType vtkSpanSpaceContourFilter::Count(double value, bool below)
{
  vtkIdType count = 0;
  this->Ask(
    [&](const Input& input, Options& options, Executor& executor)
    {
      const CellsAtValue cells = this->GetEngine().CountCells(input, options, value, executor);
      count = below ? cells.Below : cells.Active;
    });
  return count;
}
