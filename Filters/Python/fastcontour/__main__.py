"""`python -m fastcontour` prints the path of the plugin for ParaView."""

from pathlib import Path

print(Path(__file__).parent / "plugin" / "FastContourPython.py")
