// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSeedSetContourFilter.h"

#include "Core/Engine/Options.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSeedSetContourFilter);

void vtkSeedSetContourFilter::Configure(fastcontour::Options& options)
{
  this->Superclass::Configure(options);
  options.Index.Kind = fastcontour::Method::SeedSet;
}
