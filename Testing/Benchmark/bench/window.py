"""Drives ParaView's own window as a user does: with xdotool, on an X server of its own.

What is on the screen is read from that server's frame buffer, so a picture counts only once it is
shown. The tests in ParaView's window use this too.
"""

import contextlib
import json
import os
import struct
import subprocess
import time
from pathlib import Path
from typing import Any, Iterator, Mapping, NamedTuple

import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[np.uint8]

PLOT_COLOUR = 151, 197, 226  # of the slider's spectrum, in Qt's default palette
PATIENCE = 120  # seconds

# Runs in ParaView. It executes each file "question" when the window is idle, and answers with the
# variable `answer`.
ANSWERER = """
def _answer(*_):
    import json, os, traceback
    if os.path.exists("question") and not view.SMProxy.GetSession().GetPendingProgress():
        code = open("question").read()
        os.remove("question")
        try:
            exec("answer = None\\n" + code, globals())
            reply = json.dumps([True, answer])
        except Exception:
            reply = json.dumps([False, traceback.format_exc()])
        with open("reply.new", "w") as file:
            file.write(reply)
        os.rename("reply.new", "reply")

view.GetInteractor().AddObserver("TimerEvent", _answer)
view.GetInteractor().CreateRepeatingTimer(100)
"""


class Box(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int

    def at(self, across: float, down: float = 0.5) -> tuple[int, int]:
        """Returns the pixel at these fractions of the width and the height."""
        return (round(self.left + across * (self.right - self.left)),
                round(self.top + down * (self.bottom - self.top)))


class Window:
    """A running ParaView. Get one from `paraview_window`."""

    def __init__(self, folder: Path, process: "subprocess.Popen[bytes]",
                 environment: Mapping[str, str]) -> None:
        self.folder, self._process, self._environment = folder, process, environment
        dump = np.memmap(folder / "Xvfb_screen0", np.uint8, "r")  # in the format of xwd
        header = struct.unpack(">20I", dump[:80].tobytes())
        start, (width, height) = header[0] + 12 * header[19], header[4:6]
        bgra = dump[start:][:4 * width * height].reshape(height, width, 4)
        self.screen: Pixels = bgra[..., 2::-1]

    @property
    def log(self) -> str:
        return (self.folder / "log").read_text(errors="replace")

    def _wait_for(self, what: str) -> Iterator[None]:
        """Yields again and again, until ParaView ends or the patience does."""
        deadline = time.monotonic() + PATIENCE
        while self._process.poll() is None and time.monotonic() < deadline:
            yield
            time.sleep(0.02)
        raise RuntimeError(f"ParaView did not give {what}:\n{self.log[-2000:]}")

    def run(self, code: str) -> Any:
        """Executes Python in ParaView, and returns what that leaves in the variable `answer`."""
        (self.folder / "question.new").write_text(code)
        (self.folder / "question.new").rename(self.folder / "question")
        reply = self.folder / "reply"
        next(None for _ in self._wait_for("an answer") if reply.exists())
        is_right, answer = json.loads(reply.read_text())
        reply.unlink()
        if not is_right:
            raise RuntimeError(answer)
        return answer

    def ask(self, expression: str) -> Any:
        return self.run(f"answer = {expression}")

    def wait_until(self, expression: str) -> None:
        next(None for _ in self._wait_for(expression) if self.ask(f"bool({expression})"))

    def start_xdotool(self, *words: object) -> "subprocess.Popen[bytes]":
        return subprocess.Popen(["xdotool", *map(str, words)], env=self._environment)

    def xdotool(self, *words: object) -> None:
        if self.start_xdotool(*words).wait() != 0:
            raise RuntimeError(f"xdotool failed at {words}")

    def fit_view(self, width: int, height: int) -> None:
        """Sizes the window so that the view has that size, and gives the window the keyboard."""
        def output_of(*words: str) -> list[str]:
            return subprocess.check_output(["xdotool", *words], env=self._environment,
                                           text=True).split()

        own = output_of("search", "--onlyvisible", "--name", "^ParaView [0-9]")[0]
        size = np.array(output_of("getwindowgeometry", own)[-1].split("x"), int)
        size += np.subtract([width, height], self.ask("list(view.GetRenderWindow().GetSize())"))
        self.xdotool("windowsize", own, *size, "windowfocus", own)
        self.wait_until(f"view.GetRenderWindow().GetSize() == {width, height}")

    def find_slider(self) -> Box:
        """Waits until the spectrum is drawn in the panel, and returns where the plot is."""
        for _ in self._wait_for("a spectrum"):
            panel = self.screen[:, :500].astype(int)
            is_filled = abs(panel - PLOT_COLOUR).max(axis=2) <= 2
            if is_filled.sum(axis=1).max() > 80:
                break
        bottom = int(np.flatnonzero(is_filled.sum(axis=1) > 80)[-1])
        inside = int(np.flatnonzero(is_filled[bottom])[0])
        outside = np.flatnonzero((panel[bottom] == panel[bottom, 8]).all(axis=1))
        return Box(int(outside[outside < inside][-1]) + 1, bottom - 30,
                   int(outside[outside > inside][0]), bottom)

    def find_view(self) -> Box:
        """Returns where the render view is, by the colour of its background."""
        colour = np.array(self.ask("list(view.GetRenderer().GetBackground())")) * 255
        is_background = abs(self.screen - colour).max(axis=2) <= 1.5
        rows, columns = (np.flatnonzero(is_background.sum(axis=axis) > 50) for axis in (1, 0))
        return Box(int(columns[0]), int(rows[0]), int(columns[-1]) + 1, int(rows[-1]) + 1)

    def picture(self, box: Box) -> Pixels:
        return np.array(self.screen[box.top:box.bottom, box.left:box.right])

    def watch(self, box: Box, moves: "subprocess.Popen[bytes]") -> Iterator[float]:
        """Yields the time of each new picture in `box`, until xdotool has made its `moves`.

        The pointer is part of the picture, so it must stay outside the box.
        """
        rows = self.screen[box.top:box.bottom:16, box.left:box.right, 1]
        last = rows.tobytes()
        while moves.poll() is None:
            time.sleep(0.004)
            if rows.tobytes() != last:
                now = time.perf_counter()
                time.sleep(0.01)  # for the rest of the same picture
                last = rows.tobytes()
                yield now


def glide(start: tuple[int, int], end: tuple[int, int], seconds: float) -> list[object]:
    """Returns the words by which xdotool moves the pointer along a line, 60 times a second."""
    path = np.linspace(start, end, max(round(60 * seconds), 2)).round().astype(int)
    return [word for x, y in path for word in ("mousemove", x, y, "sleep", 1 / 60)]


@contextlib.contextmanager
def paraview_window(folder: Path, script: str, *options: str,
                    environment: Mapping[str, str] | None = None) -> Iterator[Window]:
    """Starts ParaView in `folder` with a script, which must leave a render view in `view`."""
    (folder / "scene.py").write_text("from paraview.simple import *\n" + script + ANSWERER)
    with contextlib.ExitStack() as stack:
        def start(*command: str, **keywords: Any) -> "subprocess.Popen[bytes]":
            process = stack.enter_context(subprocess.Popen(command, cwd=folder, **keywords))
            stack.callback(process.kill if command[0] == "paraview" else process.terminate)
            return process

        server = start("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-fbdir", ".",
                       "-screen", "0", "1600x1200x24", stdout=subprocess.PIPE,
                       stderr=subprocess.DEVNULL)
        assert server.stdout
        own = {**(environment or os.environ), "DISPLAY": f":{int(server.stdout.readline())}"}
        log = stack.enter_context(open(folder / "log", "wb"))
        window = Window(folder, start("paraview", "--dr", *options, "--script=scene.py", env=own,
                                      stdout=log, stderr=log), own)
        window.ask("None")
        yield window
