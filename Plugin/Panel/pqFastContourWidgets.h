// SPDX-License-Identifier: BSD-3-Clause
#ifndef pqFastContourWidgets_h
#define pqFastContourWidgets_h

#include <pqPropertyWidgetInterface.h>

#include <QObject>

/// Makes the plugin's own widgets, for the properties that name one as their `panel_widget`. A
/// ParaView that lacks this class gives those properties its usual widgets.
class pqFastContourWidgets
  : public QObject
  , public pqPropertyWidgetInterface
{
  Q_OBJECT
  Q_INTERFACES(pqPropertyWidgetInterface)

public:
  using QObject::QObject;

  pqPropertyWidget* createWidgetForProperty(
    vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent) override;
};

#endif
