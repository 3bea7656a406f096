// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SpectrumSlider_h
#define fastcontour_SpectrumSlider_h

#include <QSlider>

#include <vector>

namespace fastcontour
{

/// A slider over a range of isovalues, with a plot above its groove of how many cells each one
/// cuts.
class SpectrumSlider : public QSlider
{
public:
  explicit SpectrumSlider(QWidget* parent);

  /// Sets the isovalues at the two ends, and keeps the handle where it is.
  void SetIsovalueRange(double first, double last);

  /// Sets the counts to plot, for evenly spaced isovalues over the range. With none there is no
  /// plot.
  void SetSpectrum(std::vector<double> activeCells);

  /// Puts the handle at `value`, and marks `all` in the plot. It emits no signal.
  void ShowIsovalues(double value, std::vector<double> all);

  /// Returns the isovalue at the handle, with no more digits than the handle's place can tell.
  double Isovalue() const;

  QSize sizeHint() const override;
  QSize minimumSizeHint() const override;

protected:
  void paintEvent(QPaintEvent* event) override;

  ///@{
  /// The handle jumps to the pointer anywhere in the widget, so one can click on a dip of the plot.
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  ///@}

  /// Leaves the wheel to scroll the panel, unless the slider has the focus.
  void wheelEvent(QWheelEvent* event) override;

private:
  /// Returns how the style is to draw the groove and the handle, below the plot.
  QStyleOptionSlider GrooveStyle() const;

  /// Returns the plot's rectangle, which is as wide as the handle's centre can travel.
  QRectF PlotArea() const;

  /// Returns how far along the range an isovalue lies, from 0 to 1.
  double FractionOf(double value) const;

  void MoveHandleTo(const QMouseEvent* event);

  double First = 0;
  double Last = 1;
  std::vector<double> ActiveCells;
  std::vector<double> Marks;
};

} // namespace fastcontour

#endif
