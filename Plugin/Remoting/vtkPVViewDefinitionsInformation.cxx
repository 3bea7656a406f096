// SPDX-License-Identifier: BSD-3-Clause
#include "vtkPVViewDefinitionsInformation.h"

#include "ViewDefinitions.h" // generated

#include <vtkCallbackCommand.h>
#include <vtkClientServerStream.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPVPluginTracker.h>
#include <vtkProcessModule.h>
#include <vtkSIProxyDefinitionManager.h>
#include <vtkSMProxyDefinitionManager.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSessionIterator.h>

#include <utility>

vtkStandardNewMacro(vtkPVViewDefinitionsInformation);

namespace
{

/// Returns whether the plugin's other proxies are defined, and the held-back ones are not yet.
bool AreDue(vtkSIProxyDefinitionManager* definitions)
{
  return definitions && definitions->HasDefinition("filters", "SpanSpaceContour") &&
    !definitions->HasDefinition("representations", "StreamedIsosurfaceRepresentation");
}

/**
 * Gives access to a protected method that clears ParaView's cache of definitions merged with their
 * bases. Otherwise only the loading of a plugin clears it.
 */
struct DefinitionCache : vtkSIProxyDefinitionManager
{
  static void Clear(vtkSIProxyDefinitionManager* definitions)
  {
    (definitions->*&DefinitionCache::InvalidateCollapsedDefinition)();
  }
};

/// Asks for the definitions in each session, as soon as both of its ends have the plugin.
class SessionWatcher
{
public:
  SessionWatcher()
  {
    this->Command->SetClientData(this);
    this->Command->SetCallback([](vtkObject*, unsigned long, void* self, void*)
      { static_cast<SessionWatcher*>(self)->VisitSessions(); });
    if (vtkProcessModule* process = vtkProcessModule::GetProcessModule())
    {
      // The priorities put this before the GUI or Python lists a new session's proxies, and after
      // the plugin's own definitions are read.
      process->AddObserver(vtkCommand::ConnectionCreatedEvent, this->Command, 1);
      vtkPVPluginTracker::GetInstance()->AddObserver(vtkCommand::RegisterEvent, this->Command, -1);
    }
  }

  /// Disarms the callback, since the objects that it observes may outlive this library.
  ~SessionWatcher() { this->Command->SetCallback(nullptr); }

  SessionWatcher(const SessionWatcher&) = delete;
  void operator=(const SessionWatcher&) = delete;

private:
  void VisitSessions()
  {
    if (std::exchange(this->Busy, true))
    {
      return;
    }
    const auto at =
      vtk::TakeSmartPointer(vtkProcessModule::GetProcessModule()->NewSessionIterator());
    for (at->InitTraversal(); !at->IsDoneWithTraversal(); at->GoToNextItem())
    {
      if (auto* session = vtkSMSession::SafeDownCast(at->GetCurrentSession())) // not a server's
      {
        this->Visit(session);
      }
    }
    this->Busy = false;
  }

  /// Adds the definitions to a built-in session, or asks a remote session's servers to add them.
  void Visit(vtkSMSession* session)
  {
    vtkSIProxyDefinitionManager* definitions = session->GetProxyDefinitionManager();
    vtkNew<vtkPVViewDefinitionsInformation> request;
    if (!session->IsA("vtkSMSessionClient"))
    {
      request->CopyFromObject(definitions);
      return;
    }
    constexpr int updated = vtkSIProxyDefinitionManager::ProxyDefinitionsUpdated;
    if (!definitions->HasObserver(updated, this->Command)) // the server may load the plugin later
    {
      definitions->AddObserver(updated, this->Command, 1);
    }
    if (AreDue(definitions))
    {
      for (const int server : { vtkPVSession::DATA_SERVER, vtkPVSession::RENDER_SERVER })
      {
        session->GatherInformation(
          server, request, vtkSIProxyDefinitionManager::GetReservedGlobalID());
      }
      session->GetSessionProxyManager()->GetProxyDefinitionManager()->SynchronizeDefinitions();
    }
  }

  vtkNew<vtkCallbackCommand> Command;
  bool Busy = false; // guards VisitSessions against the events that it causes itself
};

// This is global because ParaView 5.11 calls no function of a plugin's own when it loads one.
SessionWatcher Watcher; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

} // namespace

void vtkPVViewDefinitionsInformation::CopyFromObject(vtkObject* definitions)
{
  auto* manager = vtkSIProxyDefinitionManager::SafeDownCast(definitions);
  if (!AreDue(manager))
  {
    return;
  }
  for (const char* xml : fastcontour::ViewDefinitions)
  {
    DefinitionCache::Clear(manager);
    manager->LoadConfigurationXMLFromString(xml);
    // From ParaView 6, rectilinear grids have a display of their own.
    const std::string forImages = "UniformGridRepresentation";
    const std::string forGrids = "RectilinearGridRepresentation";
    if (std::string text = xml; text.find(forImages) != std::string::npos &&
        manager->HasDefinition("representations", forGrids.c_str()))
    {
      DefinitionCache::Clear(manager);
      manager->LoadConfigurationXMLFromString(
        text.replace(text.find(forImages), forImages.size(), forGrids).c_str());
    }
  }
  DefinitionCache::Clear(manager);
}

void vtkPVViewDefinitionsInformation::CopyToStream(vtkClientServerStream* stream)
{
  stream->Reset();
  *stream << vtkClientServerStream::Reply << vtkClientServerStream::End;
}
