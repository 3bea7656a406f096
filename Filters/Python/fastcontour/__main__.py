"""`python -m fastcontour` is the command; with no arguments, it prints the plugin's path."""

import sys
from pathlib import Path

if len(sys.argv) > 1:
    from ._command.main import main
    sys.exit(main())
print(Path(__file__).parent / "plugin" / "FastContourPython.py")
