// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Wrap_h
#define fastcontour_Wrap_h

#include "Core/Engine/BlockContour.h"

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

namespace fastcontour
{

/// Takes over the memory of what the engine made of `data`, which `block` describes.
vtkSmartPointer<vtkPolyData> Wrap(Result result, vtkDataSet* data, const BlockInput& block);

} // namespace fastcontour

#endif
