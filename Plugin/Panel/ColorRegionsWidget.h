// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ColorRegionsWidget_h
#define fastcontour_ColorRegionsWidget_h

#include <pqIntVectorPropertyWidget.h>

namespace fastcontour
{

/// The check box of Color Regions. When a change to it is applied, the filter's displays are
/// coloured by the regions, or no longer.
class ColorRegionsWidget : public pqIntVectorPropertyWidget
{
public:
  using pqIntVectorPropertyWidget::pqIntVectorPropertyWidget;

  void apply() override;

private:
  /// Colours the displays to suit the property. The filter must be up to date.
  void Recolor();

  QMetaObject::Connection AfterApply;
};

} // namespace fastcontour

#endif
