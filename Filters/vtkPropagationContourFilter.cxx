// SPDX-License-Identifier: BSD-3-Clause
#include "vtkPropagationContourFilter.h"

#include "Adapt/PropertyList.h"
#include "Core/Engine/Engine.h"

#include <vtkIdList.h>

using namespace fastcontour;

namespace
{

PropertyValues PropertiesOf(vtkPropagationContourFilter* filter)
{
  return {
    FASTCONTOUR_INTEGER(filter, OutputSeedCells),
  };
}

} // namespace

void vtkPropagationContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  PrintProperties(os, indent, PropertiesOf(this));
}

void vtkPropagationContourFilter::Configure(Options& options)
{
  this->Superclass::Configure(options);
  SetProperties(options, PropertiesOf(this));
}

vtkIdType vtkPropagationContourFilter::GetNumberOfSeedCells()
{
  vtkNew<vtkIdList> ids;
  this->GetSeedCellIds(ids);
  return ids->GetNumberOfIds();
}

void vtkPropagationContourFilter::GetSeedCellIds(vtkIdList* ids)
{
  if (!ids)
  {
    vtkErrorMacro("GetSeedCellIds needs a list to fill.");
    return;
  }
  std::vector<Id> cells;
  this->Ask([&](const Input& input, Options& options, Executor& executor)
    { cells = this->GetEngine().SeedCells(input, options, executor); });
  ids->SetNumberOfIds(Size(cells));
  std::copy(cells.begin(), cells.end(), ids->begin());
}
