"""Walks composite datasets, and makes outputs like them."""

from typing import Any, Iterable, Iterator

from .._model import RefinedKind
from .host import holds_any_dataset, host_of


def is_leaf(data: Any) -> bool:
    return data is not None and bool(data.IsA("vtkDataSet") or data.IsA("vtkHyperTreeGrid"))


def refined_kind_of(data: Any) -> RefinedKind:
    if data is not None and (data.IsA("vtkUniformGridAMR") or data.IsA("vtkAMRDataObject")):
        return RefinedKind.LEVELS
    is_trees = data is not None and data.IsA("vtkHyperTreeGrid")
    return RefinedKind.TREES if is_trees else RefinedKind.NONE


def leaves(data: Any) -> Iterator[tuple[Any, Any]]:
    """Yields each dataset or tree grid, with an iterator at it, or with None if it is the whole."""
    if is_leaf(data):
        yield data, None
    elif data is not None and data.IsA("vtkCompositeDataSet"):
        position = data.NewIterator()
        position.InitTraversal()
        while not position.IsDoneWithTraversal():
            if is_leaf(leaf := position.GetCurrentDataObject()):
                yield leaf, position
            position.GoToNextItem()


def output_name(data: Any) -> str:
    """Returns the name of the output's class for that input: polydata, or a tree to hold it."""
    if data is None or not data.IsA("vtkCompositeDataSet"):
        return "vtkPolyData"
    if holds_any_dataset(data):
        return str(data.GetClassName())
    if data.IsA("vtkPartitionedDataSetCollection"):  # AMR holds only images
        return "vtkPartitionedDataSetCollection"
    return "vtkMultiBlockDataSet"


def new_output(data: Any) -> Any:
    return getattr(host_of(data).model, output_name(data))()


def place_leaves(data: Any, output: Any, surfaces: Iterable[Any]) -> None:
    """Gives the composite `output` the structure and the field data of `data`, and its leaves."""
    output.CopyStructure(data)
    output.GetFieldData().PassData(data.GetFieldData())
    for (_, position), surface in zip(leaves(data), surfaces):
        output.SetDataSet(position, surface)
