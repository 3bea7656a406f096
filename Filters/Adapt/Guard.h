// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Guard_h
#define fastcontour_Guard_h

#include "Core/Base/Buffer.h"
#include "Core/Base/Executor.h"

#include <vtkObject.h>

#include <string>

namespace fastcontour
{

/**
 * Runs `work`, and keeps its exceptions out of VTK's pipeline. Returns whether the work finished.
 *
 * An exception becomes one VTK error on `filter`. Aborted gives no error, since it means that the
 * user has stopped the update, or that another rank has failed and said why.
 */
template <typename Work>
bool Guard(vtkObject* filter, Work&& work)
{
  const char* const outOfMemory = "Not enough memory: use fewer isovalues, or crop or subsample "
                                  "the input with Extract Subset.";
  std::string message;
  try
  {
    work();
    return true;
  }
  catch (const Aborted&)
  {
    return false;
  }
  catch (const std::bad_alloc&)
  {
    BufferPoolLease::Drain();
    message = outOfMemory;
  }
  catch (const std::length_error&)
  {
    message = outOfMemory;
  }
  catch (const std::exception& error)
  {
    message = error.what();
  }
  vtkErrorWithObjectMacro(filter, << message);
  return false;
}

} // namespace fastcontour

#endif
