"""Checks that includes point down the layers, and in no circle. Arguments: the C++ files."""

import graphlib
import re
import sys
from pathlib import Path

# From the top. Folders of one layer may not include each other. docs/architecture.md has the same.
LAYERS = ["Plugin/Remoting", "Plugin/Stream Filters", "Filters/Adapt Filters/Python/Binding",
          "Filters/Core/Engine", "Filters/Core/Region", "Filters/Core/View Filters/Core/Seed",
          "Filters/Core/Search", "Filters/Core/Surface", "Filters/Core/Grid", "Filters/Core/Store",
          "Filters/Core/Base"]
DEPTHS = {Path(folder): depth for depth, layer in enumerate(LAYERS) for folder in layer.split()}


def folder_of(file: Path) -> Path:
    """The lattice kernel has a folder of its own, within its layer's."""
    return file.parent.parent if file.parent.name == "Lattice" else file.parent


def resolve(name: str, file: Path) -> Path | None:
    paths = (folder / name for folder in (file.parent, Path("Filters"), Path("Plugin")))
    return next((path for path in paths if path.exists()), None)


def faults(files: list[Path]) -> list[str]:
    found = [f"{file} is in no layer" for file in files if folder_of(file) not in DEPTHS]
    needs: dict[Path, set[Path]] = {}
    for file in (file for file in files if folder_of(file) in DEPTHS):
        for name in re.findall(r'^#include [<"](.*)[>"]', file.read_text(), re.M):
            target = resolve(name, file)
            if name.startswith("vtk") and {"Core", "Stream", "Binding"} & set(file.parts):
                found.append(f"{file} includes {name}, but must build with no VTK")
            elif target and folder_of(target) != folder_of(file) and (
                    DEPTHS.get(folder_of(target), -1) <= DEPTHS[folder_of(file)]):
                found.append(f"{file} includes {name}, which is not in a lower layer")
            elif target and target.stem != file.stem:
                needs.setdefault(file.with_suffix(""), set()).add(target.with_suffix(""))
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        found.append("these include one another: " + ", ".join(map(str, error.args[1])))
    return found


if __name__ == "__main__":
    sys.exit("\n".join(faults([Path(name) for name in sys.argv[1:]])) or None)
