"""Shows the progress of long work."""

import contextlib
import sys
import time
from typing import Callable, Iterator

Listener = Callable[[float], object]

QUIET_SECONDS = 0.5  # work that is over sooner shows nothing
BAR_WIDTH = 30


@contextlib.contextmanager
def showing(progress: bool | Listener, label: str) -> Iterator[Listener | None]:
    """Gives the function that one piece of work is to report to, and tells it when that is done.

    `progress` is the user's own function, or whether to draw a bar on the standard error stream.
    """
    if not progress:
        yield None
        return
    start, is_drawn = time.monotonic(), False

    def draw(fraction: float) -> None:
        nonlocal is_drawn
        if (seconds := time.monotonic() - start) > QUIET_SECONDS:
            is_drawn = True
            print(f"\r{label} [{'#' * int(fraction * BAR_WIDTH):{BAR_WIDTH}}] {fraction:4.0%} "
                  f"{seconds:.0f} s", end="", file=sys.stderr, flush=True)

    listener = progress if callable(progress) else draw
    try:
        yield listener
        listener(1.0)
    finally:
        if is_drawn:
            print(file=sys.stderr)
