"""The proxies of the Python plugin for ParaView, which are made from the compiled plugin's."""

from pathlib import Path
from xml.etree import ElementTree


def _for_python(file: Path) -> str:
    root = ElementTree.parse(file).getroot()
    for proxy in root.iterfind("ProxyGroup[@name='filters']/SourceProxy"):
        proxy.set("class", "fastcontour._vtk.classes." + proxy.attrib["class"])
        proxy.set("si_class", "vtkSIPythonSourceProxy")
        for hints in proxy.iterfind("Hints"):
            for helper in hints.findall("InitializationHelper"):  # a compiled class
                hints.remove(helper)
    return ElementTree.tostring(root, encoding="unicode")


def definitions() -> dict[str, type]:
    """Classes that carry the XML, as ParaView looks for them."""
    return {file.stem: type(file.stem, (), {"_pvsm_proxy_xml": _for_python(file)})
            for file in sorted(Path(__file__).parent.glob("*.xml"))}
