"""Every interface agrees with the engine's table of properties."""

import inspect
import re
import subprocess
import sys
from xml.etree import ElementTree

import fastcontour
import pytest

from support.processes import ROOT

pytest.importorskip("fastcontour._engine")
from fastcontour._properties import ALL, BY_KEYWORD, Kind  # noqa: E402
from fastcontour._vtk import classes  # noqa: E402

CONCRETE = {"vtkIndexedContourFilter": "vtkSeedSetContourFilter",
            "vtkRegionContourFilter": "vtkSeedSetContourFilter",
            "vtkPropagationContourFilter": "vtkSeedSetContourFilter"}
NOT_IN_PARAVIEW = {"UseScalarTree", "InterpolateAttributes", "UseNearPlane"}
DEFAULTS_IN_PARAVIEW = {"KeepBounds": 1, "ViewportSize": [1, 1]}  # it follows a view by itself

each_property = pytest.mark.parametrize("described", ALL, ids=lambda p: f"{p.owner}.{p.name}")
only_native = pytest.mark.skipif(not fastcontour._IS_NATIVE, reason="needs the compiled filters")


@only_native
@each_property
def test_the_compiled_filters_have_the_tables_defaults_and_limits(described):
    algorithm = getattr(fastcontour, CONCRETE.get(described.owner, described.owner))()
    put, get = (getattr(algorithm, verb + described.name) for verb in ("Set", "Get"))
    assert (list(get()) if isinstance(get(), tuple) else "" if get() is None else get()
            ) == described.default
    if described.kind in (Kind.INTEGER, Kind.CHOICE, Kind.DOUBLE) and described.least >= 0:
        assert [getattr(algorithm, f"Get{described.name}{end}Value")() for end in ("Min", "Max")
                ] == [described.least, described.most]
    for value, choice in enumerate(described.choices):
        getattr(algorithm, f"Set{described.name}To{choice}")()
        assert (get(), getattr(algorithm, f"Get{described.name}AsString")()) == (value, choice)

    # Configure and PrintSelf share one list, so a property that is printed reaches the engine.
    assert f" {described.name}: " in str(algorithm)
    if described.kind == Kind.FLAG:
        put(not described.default)
        assert f" {described.name}: {1 - described.default}\n" in str(algorithm)


def test_the_table_has_every_property_of_the_headers():
    assert {(header.stem, name) for header in (ROOT / "Filters").glob("vtk*.h")
            for name in re.findall(r"vtkSet\w*Macro\((\w+)", header.read_text(encoding="utf-8"))
            } == {(described.owner, described.name) for described in ALL}


@only_native
@pytest.mark.parametrize("name", classes.__all__)
def test_the_filters_in_python_have_all_that_the_compiled_ones_have(name):
    compiled, in_python = getattr(fastcontour, name), getattr(classes, name)
    assert [each for each in dir(compiled) if each[0] != "_" and not hasattr(in_python, each)] == []
    for constant in filter(str.isupper, vars(compiled)):
        assert getattr(in_python, constant) == getattr(compiled, constant)


@each_property
def test_paraviews_xml_has_the_tables_types_defaults_and_limits(described):
    name = "IndexedContour" if described.name == "ArrayComponent" else described.owner[3:-6]
    element = ElementTree.parse(ROOT / f"Plugin/{name}.xml").find(
        f".//*[@command='Set{described.name}']")
    assert (element is None) == (described.name in NOT_IN_PARAVIEW)
    if element is None:
        return
    tags = {Kind.DOUBLES: "DoubleVectorProperty", Kind.DOUBLE: "DoubleVectorProperty",
            Kind.TEXT: "StringVectorProperty"}
    assert (element.tag, element.get("name")) == (
        tags.get(described.kind, "IntVectorProperty"), described.name)
    default = DEFAULTS_IN_PARAVIEW.get(described.name, described.default)
    assert [float(x) for x in element.get("default_values").split()] == (
        default if isinstance(default, list) else [default] * (described.kind != Kind.TEXT))
    assert (element.find("BooleanDomain") is not None) == (described.kind == Kind.FLAG)
    assert [int(entry.get("value")) for entry in element.iter("Entry")] == list(
        range(len(described.choices)))
    if described.kind == Kind.INTEGER and described.name != "BackgroundLabel":
        assert int(element.find("IntRangeDomain").get("min")) == max(described.least, 0)


def test_the_keywords_of_contour_are_the_tables():
    parameters = dict(inspect.signature(fastcontour.Index.contour).parameters)
    assert parameters.keys() - BY_KEYWORD.keys() == {"self", "isovalues", "threads"}
    assert BY_KEYWORD.keys() - parameters.keys() == {"regions_span_blocks"}  # an array is one block
    for keyword in parameters.keys() & BY_KEYWORD.keys():
        described, default = BY_KEYWORD[keyword], parameters[keyword].default
        words = list(described.choices.values())
        assert default in (None, words[described.default] if words else described.default)
        assert all(repr(word) in str(parameters[keyword].annotation) for word in words)
        assert f"{keyword}:" in fastcontour.Index.contour.__doc__


def test_the_reference_page_and_paraviews_help_are_up_to_date():
    result = subprocess.run([sys.executable, "-B", ROOT / "Scripts/lib/write_reference.py",
                             "--check"], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
