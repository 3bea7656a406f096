"""Defines the filter that gives a surface for each label."""

import operator
from typing import Any

from .._model import Method, Options, as_label
from . import properties
from .span_space import vtkSpanSpaceContourFilter


@properties.from_table
class vtkLabelContourFilter(vtkSpanSpaceContourFilter):
    """Gives a surface for each label of a segmentation, with the cell array "Label".

    The contour values name the labels. With none, it gives all but the BackgroundLabel.
    """

    def __init__(self, **settings: Any) -> None:
        super().__init__()
        self._added: list[int] = []
        self.SetNumberOfContours(0)
        self._apply(settings)

    def AddLabel(self, label: int) -> None:
        """Asks for one more label. Unlike a contour value, it may be beyond 2**53."""
        self._added.append(as_label(operator.index(label)))
        self.Modified()

    def RemoveAllLabels(self) -> None:
        """Removes the contour values and what AddLabel added, so that all labels are given."""
        self.SetNumberOfContours(0)
        if self._added:
            self._added = []
            self.Modified()

    def _options(self, is_executing: bool = False) -> Options:
        options = super()._options(is_executing)
        options.method, options.labels = Method.LABELS, self._added or None
        return options
