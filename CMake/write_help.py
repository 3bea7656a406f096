"""Writes the pages of ParaView's help window from the plugin's XML, as a Qt help project.

Arguments: the folder to write to, and the XML files. ParaView's own generator would leave out the
properties that a proxy inherits, which are most of ours.
"""

import sys
from html import escape
from pathlib import Path
from typing import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

Proxies = dict[tuple[str | None, str | None], Element]


def label(element: Element) -> str:
    """As the panel shows it."""
    name = element.attrib["name"]
    return escape(element.get("label") or "".join(
        " " + c if c.isupper() and before.islower() else c for before, c in zip(" " + name, name)))


def properties(proxy: Element, proxies: Proxies) -> Iterator[Element]:
    """Yields the properties that the panel can show, those of the bases first."""
    base = proxies.get((proxy.get("base_proxygroup"), proxy.get("base_proxyname")))
    if base is not None:
        yield from properties(base, proxies)
    yield from (child for child in proxy if child.find("Documentation") is not None
                and child.get("panel_visibility") != "never")


def default(item: Element) -> str:
    """Returns, in words, what a new filter has for a property."""
    if item.get("information_only"):
        return "read only"
    if item.tag == "InputProperty":
        return "the active source"
    if item.find("ArrayListDomain") is not None:
        return "the array that Contour would take"
    if item.find("ArrayRangeDomain") is not None:
        is_range = item.get("number_of_elements") == "2"
        return "the array's range" if is_range else "the middle of the array's range"
    if item.find("BoundsDomain") is not None:
        return "the centre of the input"
    names = {entry.attrib["value"]: entry.attrib["text"] for entry in item.iter("Entry")}
    if item.find("BooleanDomain") is not None:
        names = {"0": "off", "1": "on"}
    value = item.get("default_values", "")
    return escape(names.get(value, value)) or "none"


def page(proxy: Element, proxies: Proxies) -> str:
    rows = "".join(
        f"<tr><td><b>{label(item)}</b></td><td>{escape(item.findtext('Documentation', ''))}</td>"
        f"<td>{default(item)}</td></tr>\n" for item in properties(proxy, proxies))
    return (f'<html><head><meta charset="utf-8"><title>{label(proxy)}</title></head><body>\n'
            f"<h2>{label(proxy)}</h2><p>{escape(proxy.findtext('Documentation', ''))}</p>\n"
            '<table border="1" cellspacing="0" cellpadding="4">\n'
            f"<tr><th>Property</th><th>Meaning</th><th>Default</th></tr>\n{rows}"
            "</table></body></html>\n")


def main(folder: Path, files: list[str]) -> None:
    proxies = {(group.get("name"), proxy.get("name")): proxy
               for file in files for group in ElementTree.parse(file).getroot() for proxy in group}
    # The help button looks for GROUP.NAME.html, in a folder named as the namespace begins.
    pages = {f"{group}.{name}.html": proxy for (group, name), proxy in proxies.items()
             if proxy.find("Documentation") is not None}
    folder.mkdir(parents=True, exist_ok=True)
    for file, proxy in pages.items():
        (folder / file).write_text(page(proxy, proxies), encoding="utf-8")
    links = "".join(f'<li><a href="{file}">{label(p)}</a></li>' for file, p in pages.items())
    (folder / "index.html").write_text(
        f"<html><body><h2>FastContour</h2><ul>{links}</ul></body></html>")
    sections = "".join(f'<section title="{label(p)}" ref="{file}"/>' for file, p in pages.items())
    (folder / "FastContour.qhp").write_text(
        '<QtHelpProject version="1.0"><namespace>FastContour.plugin</namespace>'
        "<virtualFolder>FastContour</virtualFolder><filterSection>"
        f'<toc><section title="FastContour" ref="index.html">{sections}</section></toc>'
        "<files><file>*.html</file></files></filterSection></QtHelpProject>\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
