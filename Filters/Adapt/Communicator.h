// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Communicator_h
#define fastcontour_Communicator_h

#include "Core/Base/Ranks.h"

class vtkInformation;

namespace fastcontour
{

/// The ranks of the global controller, if `request` is for this one's own piece; or else none.
Communicator CommunicatorFor(vtkInformation* request);

/// Runs what comes before a call of the engine. If that throws, it first tells the peers to stop.
void Prepare(const Communicator& communicator, const std::function<void()>& work);

} // namespace fastcontour

#endif
