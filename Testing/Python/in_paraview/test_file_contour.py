"""File Contour, and Span Space Contour's memory limit, in the compiled plugin."""

import shutil

import pytest

from support import both_plugins
from support.window import glide, paraview_window


@pytest.mark.parametrize("ranks", [1, 3])
def test_files_are_contoured_without_being_loaded(tmp_path, ranks):
    both_plugins.assert_files_are_contoured(tmp_path, ranks)


@pytest.mark.skipif(not shutil.which("xdotool"), reason="needs xdotool")
def test_the_slider_learns_the_range_and_previews_from_memory(tmp_path):
    with paraview_window(tmp_path, both_plugins.file_scene(tmp_path)) as window:
        window.fit_view(400, 640)
        slider = window.find_slider()
        window.xdotool("mousemove", *slider.at(0.5), "mousedown", 1,
                       *glide(slider.at(0.5), slider.at(0.75), 1))
        window.wait_until("frames and 3 * min(frames) < exact")
        window.xdotool("mouseup", 1)
        window.wait_until("len(ours.Isosurfaces) == 1")
        low, high = window.ask("list(ours.GetProperty('ValueRange'))")
        assert window.ask("ours.Isosurfaces[0]") == pytest.approx(low + 0.75 * (high - low), abs=15)
        assert window.ask("frames[-1]") == window.ask("stock_cells(ours.Isosurfaces[0])")
        assert "ERR|" not in window.log and "WARN|" not in window.log, window.log
