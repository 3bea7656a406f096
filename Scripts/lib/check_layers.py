"""Checks that includes point down the folders, and in no circle. Arguments: the C++ files."""

import graphlib
import re
import sys
from pathlib import Path

# From the top, as docs/architecture.md has them. The folders of one row may not include each other.
ABOVE_CORE = ["Plugin/Panel", "Plugin/Remoting", "Plugin/Stream Filters",
              "Filters/Adapt Filters/Python/Binding"]
IN_CORE = [
    "Engine/Chunks", "Engine",
    "Region",
    "View Seed", "View/Rays", "View/Occlusion", "View/Screen",
    "Search",
    "Surface/Lattice Surface/Mesh", "Surface/Caps", "Surface/Finish", "Surface Surface/Tables",
    "Grid/Boundary Grid/Refined", "Grid", "Grid/Lattice Grid/Mesh", "Grid/Cells", "Grid/Field",
    "Store",
    "Base"]
ROWS = [[Path(folder) for folder in row.split()] for row in ABOVE_CORE] + [
    [Path("Filters/Core", folder) for folder in row.split()] for row in IN_CORE]
DEPTHS = {folder: depth for depth, row in enumerate(ROWS) for folder in row}


def resolve(name: str, file: Path) -> Path | None:
    paths = (folder / name for folder in (file.parent, Path("Filters"), Path("Plugin")))
    return next((path for path in paths if path.exists()), None)


def faults(files: list[Path]) -> list[str]:
    found = [f"{file} is in a folder that this script does not list"
             for file in files if file.parent not in DEPTHS]
    needs: dict[Path, set[Path]] = {}
    for file in (file for file in files if file.parent in DEPTHS):
        for name in re.findall(r'^#include [<"](.*)[>"]', file.read_text(), re.M):
            target = resolve(name, file)
            if name.startswith("vtk") and {"Core", "Stream", "Binding"} & set(file.parts):
                found.append(f"{file} includes {name}, but must build with no VTK")
            elif target and target.parent != file.parent and (
                    DEPTHS.get(target.parent, -1) <= DEPTHS[file.parent]):
                found.append(f"{file} includes {name}, which is not in a lower folder")
            elif target and target.stem != file.stem:
                needs.setdefault(file.with_suffix(""), set()).add(target.with_suffix(""))
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        found.append("these include one another: " + ", ".join(map(str, error.args[1])))
    return found


if __name__ == "__main__":
    sys.exit("\n".join(faults([Path(name) for name in sys.argv[1:]])) or None)
