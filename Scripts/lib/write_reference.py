"""Writes the reference page, and the help of each property in ParaView's XML.

The properties come from the engine's table, and the rest from the Python docstrings and the
comments in the vtk* headers. With --check it writes nothing, and fails if a file is out of date.
"""

import ast
import re
import sys
import textwrap
from html import escape
from pathlib import Path
from typing import Iterator

from fastcontour._properties import ALL, Kind, Property

ROOT = Path(__file__).parents[2]

# For each module of the package, its public names and what users write for them.
PYTHON = {
    "_index": {"contour": "fastcontour.contour", "Index": "fastcontour.Index"},
    "_labels": {"Labels": "fastcontour.Labels"},
    "_surface": {name: f"fastcontour.{name}"
                 for name in ("Surface", "Measures", "Spectrum", "MeasuredSpectrum")},
    "_errors": {"ChunkError": "fastcontour.ChunkError"},
    "_pyvista": {"Accessor": "dataset.fastcontour"}}
CLASSES = [f"vtk{name}Filter" for name in (
    "IndexedContour", "RegionContour", "SpanSpaceContour", "PropagationContour", "SeedSetContour",
    "ExtremaSkeletonContour", "LabelContour", "ViewDependentContour", "PatchContour",
    "IsovalueSpectrum", "RegionTable", "SpanSpaceRedistribute")] + ["vtkFileContourSource"]

# The XML of these classes repeats some properties of their bases, whose proxies do not suit them.
BASES = ["vtkIndexedContourFilter", "vtkRegionContourFilter"]
COPIES_FROM = {"vtkFileContourSource": BASES,
               "vtkLabelContourFilter": [*BASES, "vtkSpanSpaceContourFilter"]}

PREAMBLE = """\
# Reference

<!-- Scripts/reference writes this page from the code. Do not edit it by hand. -->

This page lists the [Python interface](#python) and the [VTK classes](#vtk). For an introduction,
see [Python](python.md) and [Span Space Contour](span-space.md)."""

ABOUT_VTK = """\
## VTK

A class has the properties and methods of its base too. Each property has `Set` and `Get` methods.
A flag also has `On` and `Off`, and a choice has one method for each value, such as
`SetExtractionModeToLargestRegion`. ParaView uses the same names, and `Index.contour` takes the
keyword that is given."""


def fill(text: str) -> str:
    return textwrap.fill(" ".join(text.split()), 100, break_on_hyphens=False)


def table(columns: list[str], rows: list[list[str]]) -> str:
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |"
                     for row in [columns, ["---"] * len(columns), *rows])


def docstring(node: ast.FunctionDef | ast.ClassDef) -> Iterator[str]:
    """Yields a docstring's paragraphs, with sections such as `Args:` as tables."""
    columns = {"Args:": "Argument", "Attributes:": "Attribute", "Raises:": "Raises"}
    for paragraph in (ast.get_docstring(node) or "").split("\n\n"):
        title, _, body = paragraph.partition("\n")
        if title in columns:
            entries = re.findall(r"^(\S[^:]*): (.*(?:\n .*)*)", textwrap.dedent(body), re.M)
            yield table([columns[title], "Meaning"],
                        [[f"`{name}`", " ".join(text.split())] for name, text in entries])
        elif paragraph:
            yield fill(paragraph)


def signature(name: str, function: ast.FunctionDef) -> str:
    """Returns a call with its defaults, and without the annotations."""
    arguments = function.args
    arguments.args = [each for each in arguments.args if each.arg not in ("self", "cls")]
    for each in ast.walk(arguments):
        if isinstance(each, ast.arg):
            each.annotation = None
    call = textwrap.fill(f"{name}({ast.unparse(arguments)})", 100, subsequent_indent="    ")
    return f"```python\n{call}\n```"


def python_section(name: str, node: ast.FunctionDef | ast.ClassDef) -> Iterator[str]:
    yield f"### `{name}`"
    members = {each.name: each for each in node.body if isinstance(each, ast.FunctionDef)}
    if isinstance(node, ast.FunctionDef):
        yield signature(name, node)
    elif "__init__" in members and name.startswith("fastcontour."):
        yield signature(name, members["__init__"])
    yield from docstring(node)
    for member in members.values() if isinstance(node, ast.ClassDef) else ():
        if not member.name.startswith("_"):
            yield f"#### `{name.removeprefix('fastcontour.')}.{member.name}`"
            if "property" not in map(ast.unparse, member.decorator_list):
                yield signature(member.name, member)
            yield from docstring(member)


def default_of(described: Property) -> str:
    if described.kind == Kind.FLAG:
        return "on" if described.default else "off"
    if described.kind == Kind.CHOICE:
        return str(list(described.choices)[described.default])
    if described.kind in (Kind.DOUBLES, Kind.INTEGERS):
        return " ".join(f"{x:g}" for x in described.default) if any(described.default) else "zeros"
    if described.kind == Kind.DOUBLE:
        return f"{described.default:g}"
    return str(described.default) or "none"


def type_of(described: Property) -> str:
    if described.kind == Kind.CHOICE:
        return ", ".join(described.choices)
    if described.kind == Kind.DOUBLE or described.kind == Kind.INTEGER and described.most < 2**30:
        return f"{Kind(described.kind).name.lower()} from {described.least} to {described.most}"
    if described.kind == Kind.INTEGER:
        return f"integer from {described.least}" if described.least >= 0 else "integer"
    if described.kind in (Kind.DOUBLES, Kind.INTEGERS):
        return f"{len(described.default)} {Kind(described.kind).name.lower()}"
    return Kind(described.kind).name.lower()


def comment_text(comment: str) -> str:
    return re.sub(r"^ *\* ?", "", comment, flags=re.M).strip()


def methods_of(public: str) -> Iterator[list[str]]:
    """Yields a row for each commented group of methods that is not a property's."""
    for comment, code in re.findall(r"/\*\*(.*?)\*/(.*?)(?=/\*\*|///@}|\Z)", public, re.S):
        code = re.sub(r" VTK_SIZEHINT\(.*\)", "", code)
        calls = re.findall(r"^  (?:virtual |static )?(\w[^(\n]* \w+\([^;{]*\))", code, re.M)
        if calls and not code.lstrip().startswith("vtkSet"):
            yield ["<br>".join(f"`{' '.join(call.split())}`" for call in calls),
                   " ".join(comment_text(comment).split())]


def vtk_section(name: str) -> Iterator[str]:
    header = (ROOT / "Filters" / f"{name}.h").read_text(encoding="utf-8")
    found = re.search(r"/\*\*(.*?)\*/.*?: public (\w+)\n(.*?)^protected:", header, re.S | re.M)
    assert found, f"{name}.h is not laid out as VTK's headers are"
    comment, base, public = found.groups()
    yield f"### `{name}`"
    yield f"Base: [`{base}`](#{base.lower()})." if base in CLASSES else f"Base: `{base}`."
    for paragraph in comment_text(comment).split("\n\n"):
        if not paragraph.startswith("@sa"):
            yield fill(re.sub(r"@class \w+|@brief", "", paragraph).replace("@warning", "**Note:**"))
    if own := [described for described in ALL if described.owner == name]:
        yield table(["Property", "Type", "Default", "Meaning"], [
            [f"`{each.name}`" + f"<br>`{each.keyword}=`" * bool(each.keyword), type_of(each),
             default_of(each), each.help] for each in own])
    if methods := list(methods_of(public)):
        yield table(["Method", "Meaning"], methods)


def reference_page() -> str:
    parts = [PREAMBLE, "## Python"]
    for module, names in PYTHON.items():
        source = (ROOT / f"Filters/Python/fastcontour/{module}.py").read_text(encoding="utf-8")
        nodes = {node.name: node for node in ast.parse(source).body
                 if isinstance(node, (ast.FunctionDef, ast.ClassDef))}
        for name, shown in names.items():
            parts += python_section(shown, nodes[name])
    parts.append(ABOUT_VTK)
    for name in CLASSES:
        parts += vtk_section(name)
    return "\n\n".join(parts) + "\n"


def with_help(xml: str, owner: str) -> str:
    """Returns one of the plugin's XML files with the help of a class's properties put in."""
    for described in (each for each in ALL if each.owner == owner):
        text = escape(described.help, quote=False)
        line = f"        <Documentation>{text}</Documentation>"
        lines = line if len(line) <= 100 else "\n".join([
            "        <Documentation>",
            *textwrap.wrap(text, 100, initial_indent=" " * 10, subsequent_indent=" " * 10),
            "        </Documentation>"])
        xml = re.sub(
            rf'(VectorProperty name="{described.name}".*?\n) *<Documentation>.*?</Documentation>',
            lambda match: match[1] + lines, xml, count=1, flags=re.S)
    return xml


def main() -> str | None:
    wanted = {ROOT / "docs/reference.md": reference_page()}
    for name in CLASSES:
        path = ROOT / "Plugin" / f"{re.sub('^vtk|(Filter|Source)$', '', name)}.xml"
        if path.exists():
            wanted[path] = path.read_text(encoding="utf-8")
            for owner in name, *COPIES_FROM.get(name, ()):
                wanted[path] = with_help(wanted[path], owner)
    stale = [path for path, text in wanted.items()
             if not path.exists() or path.read_text(encoding="utf-8") != text]
    if "--check" in sys.argv:
        return f"Run Scripts/reference to update {', '.join(map(str, stale))}" if stale else None
    for path in stale:
        path.write_text(wanted[path], encoding="utf-8")
    return None


if __name__ == "__main__":
    sys.exit(main())
