// SPDX-License-Identifier: BSD-3-Clause
#include "SpectrumSlider.h"

#include <QMouseEvent>
#include <QPainter>
#include <QStyle>
#include <QStyleOptionSlider>

#include <algorithm>
#include <cmath>

namespace fastcontour
{
namespace
{

constexpr int Positions = 1000; // from one end to the other
constexpr int PlotHeight = 36;  // in pixels

} // namespace

SpectrumSlider::SpectrumSlider(QWidget* parent)
  : QSlider(Qt::Horizontal, parent)
{
  this->setRange(0, Positions);
  this->setSingleStep(Positions / 200);
  this->setPageStep(Positions / 20);
  this->setFocusPolicy(Qt::StrongFocus);
  this->setLayoutDirection(Qt::LeftToRight);
}

void SpectrumSlider::SetIsovalueRange(double first, double last)
{
  this->First = first;
  this->Last = last;
  this->update();
}

void SpectrumSlider::SetSpectrum(std::vector<double> activeCells)
{
  this->ActiveCells = std::move(activeCells);
  this->update();
}

void SpectrumSlider::ShowIsovalues(double value, std::vector<double> all)
{
  const QSignalBlocker silence(this);
  this->setValue(static_cast<int>(std::lround(Positions * this->FractionOf(value))));
  this->Marks = std::move(all);
  this->update();
}

double SpectrumSlider::FractionOf(double value) const
{
  const double fraction = (value - this->First) / (this->Last - this->First);
  return fraction > 0 ? std::min(fraction, 1.0) : 0; // 0 for a NaN too
}

double SpectrumSlider::Isovalue() const
{
  if (this->value() == 0 || this->value() == Positions)
  {
    return this->value() == 0 ? this->First : this->Last;
  }
  const double step = this->Last / Positions - this->First / Positions;
  const double exact = this->First + step * this->value();
  // Going through text gives the double that a user would get by typing those digits.
  const double digits = std::floor(std::log10(std::abs(exact))) - std::floor(std::log10(step)) + 1;
  return digits < 1
    ? 0
    : QString::number(exact, 'g', static_cast<int>(std::min(digits, 17.0))).toDouble();
}

QSize SpectrumSlider::sizeHint() const
{
  return QSlider::sizeHint() + QSize(0, PlotHeight);
}

QSize SpectrumSlider::minimumSizeHint() const
{
  return { QSlider::minimumSizeHint().width(), this->sizeHint().height() };
}

QStyleOptionSlider SpectrumSlider::GrooveStyle() const
{
  QStyleOptionSlider look;
  this->initStyleOption(&look);
  look.rect.setTop(PlotHeight);
  look.subControls = QStyle::SC_SliderGroove | QStyle::SC_SliderHandle;
  return look;
}

QRectF SpectrumSlider::PlotArea() const
{
  const QStyleOptionSlider look = this->GrooveStyle();
  const double handle =
    this->style()->subControlRect(QStyle::CC_Slider, &look, QStyle::SC_SliderHandle, this).width();
  return { handle / 2, 0, this->width() - handle, PlotHeight };
}

void SpectrumSlider::paintEvent(QPaintEvent* /*event*/)
{
  QPainter painter(this);
  const QRectF area = this->PlotArea();
  const auto xOf = [&](double fraction) { return area.left() + fraction * area.width(); };
  painter.fillRect(area, this->palette().base());

  // Square roots keep the peak of a scan's background noise from flattening all the rest.
  const std::vector<double>& counts = this->ActiveCells;
  const double most = counts.size() < 2 ? 0 : *std::max_element(counts.begin(), counts.end());
  QPolygonF outline;
  outline << area.bottomRight() << area.bottomLeft();
  for (std::size_t i = 0; most > 0 && i < counts.size(); ++i)
  {
    outline << QPointF(xOf(static_cast<double>(i) / static_cast<double>(counts.size() - 1)),
      area.bottom() - (area.height() - 1) * std::sqrt(counts[i] / most));
  }
  QColor fill = this->palette().color(QPalette::Highlight);
  fill.setAlpha(128);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(Qt::NoPen);
  painter.setBrush(fill);
  painter.drawPolygon(outline);

  painter.setPen(this->palette().color(QPalette::Text));
  for (const double mark : this->Marks)
  {
    const double x = xOf(this->FractionOf(mark));
    painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom()));
  }

  // Some styles misplace a slider whose rectangle does not start at the origin.
  QStyleOptionSlider look = this->GrooveStyle();
  painter.setRenderHint(QPainter::Antialiasing, false);
  painter.translate(look.rect.topLeft());
  look.rect.moveTo(0, 0);
  this->style()->drawComplexControl(QStyle::CC_Slider, &look, &painter, this);
}

void SpectrumSlider::MoveHandleTo(const QMouseEvent* event)
{
  const QRectF area = this->PlotArea();
  const double fraction = std::clamp((event->pos().x() - area.left()) / area.width(), 0.0, 1.0);
  this->setValue(static_cast<int>(std::lround(Positions * fraction)));
}

void SpectrumSlider::mousePressEvent(QMouseEvent* event)
{
  if (event->button() == Qt::LeftButton)
  {
    this->setSliderDown(true);
    this->MoveHandleTo(event);
  }
}

void SpectrumSlider::mouseMoveEvent(QMouseEvent* event)
{
  if (this->isSliderDown())
  {
    this->MoveHandleTo(event);
  }
}

void SpectrumSlider::mouseReleaseEvent(QMouseEvent* event)
{
  if (event->button() == Qt::LeftButton && this->isSliderDown())
  {
    this->MoveHandleTo(event);
    this->setSliderDown(false);
  }
}

void SpectrumSlider::wheelEvent(QWheelEvent* event)
{
  this->hasFocus() ? QSlider::wheelEvent(event) : event->ignore();
}

} // namespace fastcontour
