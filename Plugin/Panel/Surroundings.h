// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Surroundings_h
#define fastcontour_Surroundings_h

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqPropertyWidget.h>
#include <pqServerManagerModel.h>

/**
 * @file
 * Finds the parts of ParaView's window that a property's widget belongs to.
 */

namespace fastcontour
{

/// Returns the item of the pipeline browser whose property the widget edits, or null.
inline pqPipelineSource* SourceOf(const pqPropertyWidget* widget)
{
  return pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(
    widget->proxy());
}

/// Returns the nearest widget of that class that holds `widget`, or null.
template <typename Ancestor>
Ancestor* AncestorOf(const QWidget* widget)
{
  QWidget* parent = widget->parentWidget();
  while (parent && !qobject_cast<Ancestor*>(parent))
  {
    parent = parent->parentWidget();
  }
  return qobject_cast<Ancestor*>(parent);
}

} // namespace fastcontour

#endif
