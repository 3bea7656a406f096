"""Fixtures. A test that takes `kind` runs for every filter, in each of its main settings."""

import os
from pathlib import Path

import pytest
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkSMPTools, vtkStringOutputWindow

from support.filters import KINDS, WHOLE_KINDS


# Runs that have less time leave some kinds out by these marks. Names would match by accident.
MARKS = {"span-kd-cells": ["other_search"], "span-lattice-4": ["other_search"],
         "skeleton": ["skeleton"], "view": ["no_camera"], "camera-sage": ["camera"],
         "camera-wise": ["camera", "other_view_method"],
         "camera-rays": ["camera", "other_view_method"]}


def marked(kinds):
    return [pytest.param(name, marks=[getattr(pytest.mark, mark) for mark in MARKS.get(name, [])])
            for name in kinds]


@pytest.fixture(params=marked(KINDS))
def kind(request):
    return KINDS[request.param]


@pytest.fixture(params=marked(WHOLE_KINDS))
def whole_kind(request):
    """Without the filters that have a camera, for what only a whole surface can show."""
    return KINDS[request.param]


class Messages:
    def __init__(self):
        self.take()

    def take(self):
        """The errors and warnings since the last call."""
        text = self.window.GetOutput() if hasattr(self, "window") else ""
        text = text.decode("latin-1") if isinstance(text, bytes) else text
        self.window = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self.window)
        return [message for message in text.split("\n\n") if message.strip()]


@pytest.fixture(autouse=True)
def messages():
    """Fails a test that leaves an error or a warning of VTK's unread."""
    vtkSMPTools.Initialize(2)
    log = Messages()
    yield log
    assert log.take() == []


@pytest.fixture
def real_data():
    """A folder of public datasets, which the project does not ship. See docs/testing.md."""
    folder = os.environ.get("FASTCONTOUR_TEST_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("FASTCONTOUR_TEST_DATA names no folder")
    return Path(folder)
