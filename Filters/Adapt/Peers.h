// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Peers_h
#define fastcontour_Peers_h

#include "Core/Base/Ranks.h"

class vtkInformation;

namespace fastcontour
{

/// The ranks of the global controller, if `request` is for this one's own piece; or else none.
Peers PeersFor(vtkInformation* request);

/// Runs what comes before a call of the engine. If that throws, it first tells the peers to stop.
void Prepare(const Peers& peers, const std::function<void()>& work);

} // namespace fastcontour

#endif
