"""Makes the proxies of the Python plugin for ParaView, from the compiled plugin's XML."""

import copy
from pathlib import Path
from xml.etree import ElementTree

# ParaView's window checks each file as it is loaded, so a proxy must come after its base.
FILES = ["IndexedContour", "RegionContour", "PropagationContour", "SpanSpaceContour",
         "LabelContour", "ViewDependentContour", "IsovalueSpectrum", "RegionTable", "FileContour"]

# The module in which the proxies name their classes.
FILTERS = "fastcontour._paraview.filters."

# ParaView gives a slider to a property of one number, which slider.py brings to life and shows.
# A property that is linked to a setting is never traced, and the link needs no real setting.
_SLIDER = """
<DoubleVectorProperty name="FirstIsovalue" number_of_elements="1" default_values="0"
                      animateable="0" state_ignored="1" panel_visibility="never">
  <Hints><PropertyLink group="settings"/><NoDefault/></Hints>
  <Documentation>Drag this to move the first isovalue. The view follows at once.</Documentation>
</DoubleVectorProperty>"""


def _prefer_scalars(proxy: ElementTree.Element) -> None:
    """Makes a new filter start on a scalar, as the compiled plugin's helper class does.

    The panel lists the arrays of a property's first domain, in the order of the domains' names,
    and the first domain that has a default gives it. So the list that has the vectors' components
    becomes a kind of domain that has none. A list of the scalars alone follows it.
    """
    inputs = proxy.find("InputProperty[@name='Input']")
    choice = proxy.find("StringVectorProperty[@name='SelectInputScalars']")
    listed = None if choice is None else choice.find("ArrayListDomain")
    if inputs is None or choice is None or listed is None:
        return
    ElementTree.SubElement(inputs, "InputArrayDomain", name="true_scalars", optional="1",
                           attribute_type="any-except-field", number_of_components="1")
    choice.append(scalars := copy.deepcopy(listed))
    scalars.attrib.update(name="true_scalars", input_domain_name="true_scalars")
    listed.tag = "RepresentedArrayListDomain"  # it picks only an array in the role that it is given
    listed.set("attribute_type", "EdgeFlag")


def _add_slider(proxy: ElementTree.Element) -> None:
    """Puts the slider's property before the list of isovalues, if the proxy has that."""
    values = proxy.find("DoubleVectorProperty[@name='ContourValues']")
    group = proxy.find("PropertyGroup[@label='Isosurfaces']")
    if values is not None and group is not None:
        slider = ElementTree.fromstring(_SLIDER)
        slider.extend(values.findall("*[@name='scalar_range_by_name']"))
        proxy.insert(list(proxy).index(values), slider)
        ElementTree.SubElement(group, "Property", name="FirstIsovalue")


def _for_python(file: Path) -> str:
    """Returns the XML of a file, changed so that it needs none of the compiled classes."""
    root = ElementTree.parse(file).getroot()
    for proxy in root.iterfind("ProxyGroup/*"):
        _prefer_scalars(proxy)
        _add_slider(proxy)
        for hints in proxy.iterfind("Hints"):
            for helper in hints.findall("InitializationHelper"):
                hints.remove(helper)
        for each in proxy:
            each.attrib.pop("argument_is_array", None)  # Python's filters take the numbers apart
            if each.get("panel_widget", "").startswith("fastcontour"):
                del each.attrib["panel_widget"]
            if each.get("name") == "Progressive":
                each.set("panel_visibility", "never")
    for proxy in root.findall("*[@name='filters']/*") + root.findall("*[@name='sources']/*"):
        proxy.tag = "SourceProxy"
        proxy.set("class", FILTERS + proxy.attrib["class"].replace("vtkPV", "vtk"))
        proxy.set("si_class", "vtkSIPythonSourceProxy")
    return ElementTree.tostring(root, encoding="unicode")


def definitions() -> dict[str, type]:
    """Returns classes that carry the proxies' XML, by name, as ParaView seeks them in a plugin."""
    folder = Path(__file__).parent
    return {name: type(name, (), {"_pvsm_proxy_xml": _for_python(folder / f"{name}.xml")})
            for name in FILES}
