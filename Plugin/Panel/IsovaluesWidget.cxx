// SPDX-License-Identifier: BSD-3-Clause
#include "IsovaluesWidget.h"

#include "Remoting/InputInformation.h"
#include "Remoting/vtkPVSpectrumInformation.h"
#include "SpectrumSlider.h"
#include "Surroundings.h"

#include <pqCoreUtilities.h>
#include <pqProgressManager.h>
#include <pqPropertiesPanel.h>
#include <pqScalarValueListPropertyWidget.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkNew.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMDoubleRangeDomain.h>
#include <vtkSMProperty.h>
#include <vtkSMSession.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>
#include <vtkSMUncheckedPropertyHelper.h>
#include <vtkSMViewProxy.h>

#include <QEvent>
#include <QLayout>
#include <QScrollArea>
#include <QTableView>

#include <cmath>

namespace fastcontour
{
namespace
{

///@{
/// Delays, in milliseconds.
constexpr int KeysRest = 500;     // after this long with no key, a drag by the keyboard is over
constexpr int AfterPicture = 200; // from an update to the spectrum, so that the picture is first
constexpr int WhileBusy = 10;
///@}

constexpr int SpectrumSamples = 256;

/// Returns whether a proxy reads a file, and so has no input to learn its range from.
bool ReadsFile(vtkSMProxy* filter)
{
  return filter->GetProperty("ValueRange") != nullptr;
}

/// Returns the range of the finite values of the array that the panel has chosen. It is empty if
/// the input has no array of that very name.
std::array<double, 2> FiniteRange(vtkSMProxy* filter, int component)
{
  const vtkSMUncheckedPropertyHelper choice(filter, "SelectInputScalars");
  const char* name = choice.GetInputArrayNameToProcess();
  vtkPVDataInformation* input = InputInformation(filter);
  vtkPVArrayInformation* array =
    input && name ? input->GetArrayInformation(name, choice.GetInputArrayAssociation()) : nullptr;
  std::array<double, 2> range{};
  if (array && component >= 0 && component < array->GetNumberOfComponents())
  {
    array->GetComponentFiniteRange(component, range.data());
  }
  return range;
}

/// Returns whether the server's filter has the array and the component that the panel shows.
bool IsArrayApplied(vtkSMProxy* filter)
{
  if (ReadsFile(filter))
  {
    return true; // its range comes from what is applied
  }
  return QString(vtkSMPropertyHelper(filter, "SelectInputScalars").GetInputArrayNameToProcess()) ==
    vtkSMUncheckedPropertyHelper(filter, "SelectInputScalars").GetInputArrayNameToProcess() &&
    vtkSMPropertyHelper(filter, "ArrayComponent").GetAsInt() ==
    vtkSMUncheckedPropertyHelper(filter, "ArrayComponent").GetAsInt();
}

/// Draws, at once, each view on the screen whose data has changed.
void RenderChangedViews()
{
  for (pqView* view : pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView*>())
  {
    if (view->getViewProxy()->GetNeedsUpdate() && view->widget()->isVisible())
    {
      view->forceRender();
    }
  }
}

} // namespace

IsovaluesWidget::IsovaluesWidget(vtkSMProxy* filter, vtkSMProperty* isovalues, QWidget* parent)
  : pqDoubleVectorPropertyWidget(isovalues, filter, parent)
  , List(this->findChild<pqScalarValueListPropertyWidget*>())
  , Table(this->List->findChild<QTableView*>())
  , Slider(new SpectrumSlider(this))
  , Drag(vtkSMSourceProxy::SafeDownCast(filter))
{
  this->Slider->setObjectName("IsovalueSlider");
  this->Slider->setAccessibleName("Isovalue");
  this->Slider->setToolTip("Drag, or use the arrow keys, to move the selected isovalue. The plot "
                           "shows how many cells each isovalue cuts.");
  this->layout()->setMenuBar(this->Slider); // which puts it above all that the layout holds

  const QAbstractItemModel* model = this->Table->model();
  connect(model, &QAbstractItemModel::rowsInserted, this, &IsovaluesWidget::FollowList);
  connect(model, &QAbstractItemModel::rowsRemoved, this, &IsovaluesWidget::FollowList);
  connect(model, &QAbstractItemModel::dataChanged, this, &IsovaluesWidget::FollowList);
  connect(this->List, &pqScalarValueListPropertyWidget::scalarsChanged, this,
    &IsovaluesWidget::FollowList);
  connect(this->Table->selectionModel(), &QItemSelectionModel::currentChanged, this,
    &IsovaluesWidget::FollowList);
  pqCoreUtilities::connect(isovalues, vtkCommand::DomainModifiedEvent, this, SLOT(ReadRange()));

  this->AdvanceTimer.setSingleShot(true);
  connect(&this->AdvanceTimer, &QTimer::timeout, this, &IsovaluesWidget::Advance);
  connect(this->Slider, &QSlider::sliderReleased, this,
    [this]
    {
      this->IsReleased = true;
      this->AdvanceSoon();
    });
  connect(this->Slider, &QSlider::valueChanged, this,
    [this]
    {
      this->HasMoved = true;
      this->AdvanceSoon();
    });

  this->SpectrumTimer.setSingleShot(true);
  this->SpectrumTimer.setInterval(AfterPicture);
  connect(&this->SpectrumTimer, &QTimer::timeout, this, &IsovaluesWidget::FetchSpectrum);
  pqCoreUtilities::connect(
    filter, vtkCommand::UpdateDataEvent, &this->SpectrumTimer, SLOT(start()));
  if (ReadsFile(filter))
  {
    pqCoreUtilities::connect(filter, vtkCommand::UpdateDataEvent, this, SLOT(FetchFileRange()));
  }
  this->ReadRange();
}

void IsovaluesWidget::FetchFileRange()
{
  if (!this->IsDragging)
  {
    this->proxy()->UpdatePropertyInformation();
    this->ReadRange();
  }
}

void IsovaluesWidget::showEvent(QShowEvent* event)
{
  pqDoubleVectorPropertyWidget::showEvent(event);
  this->SpectrumTimer.start();
  if (const auto* area = AncestorOf<QScrollArea>(this))
  {
    area->viewport()->installEventFilter(this);
    this->FitSliderTo(area->viewport());
  }
}

bool IsovaluesWidget::eventFilter(QObject* viewport, QEvent* event)
{
  if (event->type() == QEvent::Resize)
  {
    this->FitSliderTo(static_cast<QWidget*>(viewport));
  }
  return false;
}

void IsovaluesWidget::FitSliderTo(const QWidget* viewport)
{
  this->Slider->setMaximumWidth(
    std::max(viewport->width(), this->Slider->minimumSizeHint().width()));
}

void IsovaluesWidget::ReadRange()
{
  // One domain follows ArrayComponent, and the other a component in the name, as in V_Magnitude.
  const bool readsFile = ReadsFile(this->proxy());
  const int component =
    readsFile ? 0 : vtkSMUncheckedPropertyHelper(this->proxy(), "ArrayComponent").GetAsInt();
  auto* domain = vtkSMDoubleRangeDomain::SafeDownCast(
    this->property()->GetDomain(component != 0 ? "scalar_range" : "scalar_range_by_name"));
  this->List->setRangeDomain(domain);
  std::array<double, 2> range{};
  if (domain->GetMinimumExists(0) && domain->GetMaximumExists(0))
  {
    range = { domain->GetMinimum(0), domain->GetMaximum(0) };
  }
  range =
    readsFile || std::isfinite(range[1] - range[0]) ? range : FiniteRange(this->proxy(), component);
  if (std::exchange(this->Range, range) != range)
  {
    this->Slider->SetIsovalueRange(range[0], range[1]);
    this->Slider->SetSpectrum({});
    this->SpectrumTimer.start();
  }
  this->FollowList();
}

std::vector<double> IsovaluesWidget::ListedValues() const
{
  std::vector<double> values;
  for (const QVariant& value : this->List->scalars())
  {
    values.push_back(value.toDouble());
  }
  return values;
}

void IsovaluesWidget::FollowList()
{
  if (this->IsDragging || this->HasMoved)
  {
    return;
  }
  const std::vector<double> values = this->ListedValues();
  const QModelIndex selected = this->Table->currentIndex();
  const int last = std::max(static_cast<int>(values.size()) - 1, 0);
  this->Row = std::min(selected.isValid() ? selected.row() : this->Row, last);
  this->Slider->setEnabled(this->Range[0] < this->Range[1]);
  const auto [low, high] = this->Range;
  const double withNone = ReadsFile(this->proxy()) ? low / 2 + high / 2 : low;
  this->Slider->ShowIsovalues(values.empty() ? withNone : values[this->Row], values);
}

std::vector<double> IsovaluesWidget::FollowSlider()
{
  QVariantList listed = this->List->scalars();
  if (this->Row >= listed.size())
  {
    this->Row = static_cast<int>(listed.size());
    listed.append(0.0);
  }
  listed[this->Row] = this->Slider->Isovalue();
  const QSignalBlocker silence(this->List); // or Apply would light up
  this->List->setScalars(listed);
  this->Table->setCurrentIndex(this->Table->model()->index(this->Row, 0));
  std::vector<double> values = this->ListedValues();
  this->Slider->ShowIsovalues(values[this->Row], values);
  return values;
}

bool IsovaluesWidget::IsBusy() const
{
  return this->proxy()->GetSession()->GetPendingProgress();
}

void IsovaluesWidget::AdvanceSoon()
{
  // Unlike a timer, this comes before the slider is painted, so the window is drawn only once.
  this->AdvanceTimer.stop();
  if (!std::exchange(this->IsAdvanceQueued, true))
  {
    QMetaObject::invokeMethod(this, &IsovaluesWidget::Advance, Qt::QueuedConnection);
  }
}

void IsovaluesWidget::Advance()
{
  this->IsAdvanceQueued = false;
  if (this->IsBusy())
  {
    this->AdvanceTimer.start(WhileBusy);
  }
  else if (this->HasMoved)
  {
    if (!std::exchange(this->IsDragging, true))
    {
      this->ApplyPanel();
    }
    this->HasMoved = false;
    const std::vector<double> values = this->FollowSlider();
    if (std::exchange(this->IsReleased, false))
    {
      this->EndDrag();
      return;
    }
    this->DrawFrame(values);
    if (!this->Slider->isSliderDown() && !this->HasMoved && !this->IsReleased)
    {
      this->AdvanceTimer.start(KeysRest);
    }
  }
  else if (!this->Slider->isSliderDown())
  {
    this->IsReleased = false;
    this->EndDrag();
  }
}

void IsovaluesWidget::DrawFrame(const std::vector<double>& values)
{
  // Keep the menus, the information panel and the progress bar from following each frame, which
  // would take nearly as long as the frame does.
  const QSignalBlocker silence(SourceOf(this));
  pqProgressManager* progress = pqApplicationCore::instance()->getProgressManager();
  progress->lockProgress(this);
  this->Drag.Show(values, RenderChangedViews);
  progress->unlockProgress(this);
}

void IsovaluesWidget::ApplyPanel()
{
  pqPipelineSource* source = SourceOf(this);
  auto* panel = AncestorOf<pqPropertiesPanel>(this);
  if (source && panel && source->modifiedState() != pqProxy::UNMODIFIED)
  {
    panel->apply();
  }
}

void IsovaluesWidget::EndDrag()
{
  if (!this->IsDragging)
  {
    return;
  }
  this->Drag.End();
  BEGIN_UNDO_SET("Move Isovalue");
  {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", this->proxy());
    this->apply();
  }
  END_UNDO_SET();
  this->IsDragging = false;
  this->FollowList();
  RenderChangedViews();
}

void IsovaluesWidget::FetchSpectrum()
{
  if (this->IsBusy() || this->IsDragging)
  {
    this->SpectrumTimer.start();
    return;
  }
  const pqPipelineSource* source = SourceOf(this);
  if (!source || source->modifiedState() == pqProxy::UNINITIALIZED ||
    !IsArrayApplied(this->proxy()) || !this->isVisible() || !this->Slider->isEnabled())
  {
    return;
  }
  vtkNew<vtkPVSpectrumInformation> spectrum;
  spectrum->SetIsovalues(this->Range[0], this->Range[1], SpectrumSamples);
  this->proxy()->GatherInformation(spectrum);
  this->Slider->SetSpectrum(spectrum->GetActiveCells());
}

} // namespace fastcontour
