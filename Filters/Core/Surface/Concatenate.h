// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Concatenate_h
#define fastcontour_Concatenate_h

#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// One after another. They carry the same, and have no caps.
Surface ConcatenateSurfaces(const std::vector<Surface>& parts);

} // namespace fastcontour

#endif
