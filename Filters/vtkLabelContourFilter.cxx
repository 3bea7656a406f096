// SPDX-License-Identifier: BSD-3-Clause
#include "vtkLabelContourFilter.h"

#include "Adapt/PropertyList.h"

#include <vtkObjectFactory.h>

using namespace fastcontour;

namespace
{

PropertyValues PropertiesOf(vtkLabelContourFilter* filter)
{
  return { FASTCONTOUR_INTEGER(filter, BackgroundLabel) };
}

} // namespace

vtkStandardNewMacro(vtkLabelContourFilter);

vtkLabelContourFilter::vtkLabelContourFilter()
{
  this->SetNumberOfContours(0);
}

void vtkLabelContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  PrintProperties(os, indent, PropertiesOf(this));
  os << indent << "AddedLabels: " << this->AddedLabels.size() << "\n";
}

void vtkLabelContourFilter::AddLabel(vtkIdType label)
{
  this->AddedLabels.push_back(label);
  this->Modified();
}

void vtkLabelContourFilter::RemoveAllLabels()
{
  this->SetNumberOfContours(0);
  if (!std::exchange(this->AddedLabels, {}).empty())
  {
    this->Modified();
  }
}

void vtkLabelContourFilter::Configure(Options& options)
{
  this->Superclass::Configure(options);
  SetProperties(options, PropertiesOf(this));
  options.Index.Kind = Method::Labels;
  if (!this->AddedLabels.empty())
  {
    options.Labels.Wanted.emplace(this->AddedLabels.begin(), this->AddedLabels.end());
  }
}
