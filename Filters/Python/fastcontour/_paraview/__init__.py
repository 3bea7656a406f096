"""Makes the proxies of the Python plugin for ParaView, from the compiled plugin's XML."""

import copy
from pathlib import Path
from xml.etree import ElementTree

# ParaView's window checks each file as it is loaded, so a proxy must come after its base.
FILES = ["IndexedContour", "RegionContour", "PropagationContour", "SpanSpaceContour",
         "IsovalueSpectrum"]


def _prefer_scalars(proxy: ElementTree.Element) -> None:
    """Makes a new filter start on a scalar, as the compiled plugin's helper class does.

    The panel lists the arrays of a property's first domain, in the order of the domains' names,
    and the first domain that has a default gives it. So the list of all arrays becomes a kind of
    domain that has none. A list of the scalars follows it.
    """
    inputs = proxy.find("InputProperty[@name='Input']")
    choice = proxy.find("StringVectorProperty[@name='SelectInputScalars']")
    listed = None if choice is None else choice.find("ArrayListDomain")
    if inputs is None or choice is None or listed is None:
        return
    ElementTree.SubElement(inputs, "InputArrayDomain", name="scalars", optional="1",
                           attribute_type="any-except-field", number_of_components="1")
    choice.append(scalars := copy.deepcopy(listed))
    scalars.attrib.update(name="scalars", input_domain_name="scalars")
    listed.tag = "RepresentedArrayListDomain"  # it picks only an array in the role that it is given
    listed.set("attribute_type", "EdgeFlag")


def _for_python(file: Path) -> str:
    """Returns the XML of a file, changed so that its proxies make the filters in Python."""
    root = ElementTree.parse(file).getroot()
    for proxy in root.iterfind("ProxyGroup/SourceProxy"):
        _prefer_scalars(proxy)
    for proxy in root.iterfind("ProxyGroup[@name='filters']/SourceProxy"):
        proxy.set("class", "fastcontour._paraview.filters." + proxy.attrib["class"])
        proxy.set("si_class", "vtkSIPythonSourceProxy")
        for hints in proxy.iterfind("Hints"):
            for helper in hints.findall("InitializationHelper"):  # a compiled class
                hints.remove(helper)
    return ElementTree.tostring(root, encoding="unicode")


def definitions() -> dict[str, type]:
    """Returns classes that carry the proxies' XML, by name, as ParaView seeks them in a plugin."""
    folder = Path(__file__).parent
    return {name: type(name, (), {"_pvsm_proxy_xml": _for_python(folder / f"{name}.xml")})
            for name in FILES}
