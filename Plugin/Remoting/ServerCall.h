// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ServerCall_h
#define fastcontour_ServerCall_h

#include <vtkClientServerStream.h>
#include <vtkSMProxy.h>
#include <vtkSMSession.h>

namespace fastcontour
{

/// Calls a method of a proxy's object on the server. That changes no property, and does not mark
/// the proxy as modified.
template <typename... Arguments>
void CallOnServer(vtkSMProxy* proxy, const char* method, Arguments... arguments)
{
  vtkClientServerStream stream;
  stream << vtkClientServerStream::Invoke << VTKOBJECT(proxy) << method;
  (stream << ... << arguments) << vtkClientServerStream::End;
  proxy->GetSession()->ExecuteStream(proxy->GetLocation(), stream);
}

} // namespace fastcontour

#endif
