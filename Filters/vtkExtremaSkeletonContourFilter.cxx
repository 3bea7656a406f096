// SPDX-License-Identifier: BSD-3-Clause
#include "vtkExtremaSkeletonContourFilter.h"

#include "Core/Engine/Options.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkExtremaSkeletonContourFilter);

void vtkExtremaSkeletonContourFilter::Configure(fastcontour::Options& options)
{
  this->Superclass::Configure(options);
  options.Index.Kind = fastcontour::Method::Skeleton;
}
