"""Writes a build's compile commands to its folder `lint`, with an entry for every source.

CMake lists only the unity files that include them, and clang-tidy would guess the others' flags.
Argument: the build's folder.
"""

import json
import re
import sys
from pathlib import Path


def main(build: Path) -> None:
    entries = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"])
        is_unity = file.parent.name == "Unity"
        members = re.findall(r'#include "(.*)"', file.read_text()) if is_unity else [str(file)]
        entries += [entry | {"file": member, "command": entry["command"].replace(str(file), member)}
                    for member in members]
    (build / "lint").mkdir(exist_ok=True)
    (build / "lint/compile_commands.json").write_text(json.dumps(entries))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
