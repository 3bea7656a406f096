"""Writes the package's type stubs from its docstrings, for VTK 9.1, which has no generator."""

import ast
import inspect
from pathlib import Path
from typing import Iterator

import fastcontour

CLASSES = [name for name in fastcontour.__all__ if name.startswith("vtk")]


def annotation(node: ast.expr | None) -> ast.expr:
    """VTK writes arrays as [float, float] or (float, ...). Its own classes have no stubs here."""
    if isinstance(node, (ast.List, ast.Tuple)):
        return ast.Name(f"Sequence[{ast.unparse(annotation(node.elts[0]))}]")
    name = ast.unparse(node) if node else ""
    known = name in ("None", "bool", "float", "int", "str", *CLASSES)
    return ast.Name(name if known else "Any")


def overloads(name: str, member: object) -> Iterator[str]:
    """Each signature starts a line, may be wrapped, and ends before its C++ form."""
    for part in f"\n{member.__doc__}".split(f"\n{name}(")[1:]:
        signature = " ".join(part.split("\nC++:")[0].split())
        function = ast.parse(f"def {name}({signature}: ...").body[0]
        assert isinstance(function, ast.FunctionDef)
        arguments = function.args.args
        for argument in arguments:
            argument.annotation = argument.annotation and annotation(argument.annotation)
        function.args.defaults = [ast.Constant(...) for _ in function.args.defaults]
        function.returns = annotation(function.returns)
        if not arguments or arguments[0].arg != "self":
            function.decorator_list = [ast.Name("staticmethod")]
        yield ast.unparse(function).replace("\n    ...", " ...")


def class_lines(cls: type) -> Iterator[str]:
    base = cls.__bases__[0].__name__
    yield f"\nclass {cls.__name__}({base if base in CLASSES else 'Any'}):"
    for name, member in sorted(vars(cls).items()):
        if isinstance(member, int):
            yield f"    {name}: int"
        elif inspect.isroutine(member) and not name.startswith("_"):
            found = list(dict.fromkeys(overloads(name, member)))
            for text in found:
                lines = ["@overload"] * (len(found) > 1) + text.splitlines()
                yield from (f"    {line}" for line in lines)


def main() -> None:
    lines = ["from typing import Any, Sequence, overload"]
    for name in CLASSES:
        lines += class_lines(getattr(fastcontour, name))
    Path(fastcontour.__file__).with_name("vtkFastContourFilters.pyi").write_text(
        "\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
