// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Communicator_h
#define fastcontour_Communicator_h

#include "Core/Base/Ranks.h"

class vtkInformation;

/**
 * @file
 * Connects the engine to the other ranks of a parallel pipeline, through VTK's global controller.
 */

namespace fastcontour
{

/// Returns a communicator over the ranks of the global controller, if `request` asks for as many
/// pieces as there are ranks. Otherwise it returns one in which this rank is alone.
Communicator CommunicatorFor(vtkInformation* request);

/**
 * Runs `work`, which prepares for a call of the engine that all ranks make together. If it throws,
 * the other ranks are told to stop, so that none waits for this one, and the exception is rethrown.
 */
void Prepare(const Communicator& communicator, const std::function<void()>& work);

} // namespace fastcontour

#endif
