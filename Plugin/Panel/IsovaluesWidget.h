// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_IsovaluesWidget_h
#define fastcontour_IsovaluesWidget_h

#include "Remoting/IsovalueDrag.h"

#include <pqDoubleVectorPropertyWidget.h>

#include <QTimer>

#include <array>

class QTableView;
class pqScalarValueListPropertyWidget;

namespace fastcontour
{

class SpectrumSlider;

/**
 * Edits a contour filter's isovalues: ParaView's own list of them, under a live slider for the one
 * that is selected.
 *
 * A drag lasts from the first move of the slider until the button is released, or until the keys
 * have rested. The views show previews meanwhile, and then the isovalues are applied as one change.
 *
 * The slider's signals only take note, and the work is done later, in Advance. So all the moves
 * that come during one frame make one step, and no frame begins inside another, though ParaView
 * handles events while it reports progress.
 */
class IsovaluesWidget : public pqDoubleVectorPropertyWidget
{
  Q_OBJECT

public:
  IsovaluesWidget(vtkSMProxy* filter, vtkSMProperty* isovalues, QWidget* parent);

protected:
  void showEvent(QShowEvent* event) override;

  /// Keeps the slider within the panel's viewport, which may be narrower than its contents.
  bool eventFilter(QObject* viewport, QEvent* event) override;

private Q_SLOTS:
  /// Gives the slider and the list the range of the array that the panel has chosen.
  void ReadRange();

  /// Does so for a source that reads a file, which knows its range only after an update.
  void FetchFileRange();

private: // NOLINT(readability-redundant-access-specifiers): these are not slots
  std::vector<double> ListedValues() const;

  void FitSliderTo(const QWidget* viewport);

  /// Puts the slider at the list's selected isovalue, unless it is being dragged.
  void FollowList();

  /// Puts the slider's isovalue into the list, and returns all the isovalues.
  std::vector<double> FollowSlider();

  /// Has Advance called once the events that are waiting have been handled.
  void AdvanceSoon();

  /// Draws the next frame of a drag, or ends the drag if it is over.
  void Advance();

  void DrawFrame(const std::vector<double>& values);

  /// Applies what else is waiting in the panel, since the slider's range may depend on it.
  void ApplyPanel();

  /// Applies the listed isovalues, as one step of undo and one line of trace.
  void EndDrag();

  /// Fetches the spectrum for the slider. That is quick, so it is done after every update.
  void FetchSpectrum();

  /// Returns whether ParaView is in the middle of an update or a render.
  bool IsBusy() const;

  pqScalarValueListPropertyWidget* List;
  QTableView* Table; // the list's own
  SpectrumSlider* Slider;
  int Row = 0; // of the isovalue that the slider moves
  std::array<double, 2> Range{};

  IsovalueDrag Drag;
  bool IsDragging = false;
  bool HasMoved = false;   // since the last frame
  bool IsReleased = false; // whether the mouse button has come up since the last frame
  bool IsAdvanceQueued = false;
  QTimer AdvanceTimer;

  QTimer SpectrumTimer;
};

} // namespace fastcontour

#endif
