// SPDX-License-Identifier: BSD-3-Clause
#include "vtkPVWallSizeInformation.h"

#include <vtkClientServerStream.h>
#include <vtkObjectFactory.h>
#include <vtkPVProcessWindow.h>
#include <vtkPVRenderView.h>
#include <vtkRemotingCoreConfiguration.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

#include <algorithm>

vtkStandardNewMacro(vtkPVWallSizeInformation);

void vtkPVWallSizeInformation::CopyFromObject(vtkObject* view)
{
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  vtkRenderWindow* tile = vtkPVProcessWindow::GetRenderWindow();
  vtkRemotingCoreConfiguration* configuration = vtkRemotingCoreConfiguration::GetInstance();
  for (int axis = 0; renderView && tile && axis < 2; ++axis)
  {
    const double* share = renderView->GetRenderer()->GetViewport();
    const int tiles = std::max(configuration->GetTileDimensions()[axis], 1);
    const int pixels =
      tiles * tile->GetActualSize()[axis] + (tiles - 1) * configuration->GetTileMullions()[axis];
    this->Size[axis] = static_cast<int>(pixels * (share[axis + 2] - share[axis]));
  }
}

void vtkPVWallSizeInformation::AddInformation(vtkPVInformation* other)
{
  if (auto* wall = vtkPVWallSizeInformation::SafeDownCast(other))
  {
    std::copy_n(wall->Size, 2, this->Size);
  }
}

void vtkPVWallSizeInformation::CopyToStream(vtkClientServerStream* stream)
{
  stream->Reset();
  *stream << vtkClientServerStream::Reply << this->Size[0] << this->Size[1]
          << vtkClientServerStream::End;
}

void vtkPVWallSizeInformation::CopyFromStream(const vtkClientServerStream* stream)
{
  stream->GetArgument(0, 0, &this->Size[0]);
  stream->GetArgument(0, 1, &this->Size[1]);
}
