"""The case tables that Core carries, for doors with no VTK, are the linked VTK's."""

import re
import sys

import pytest

from support import cells
from support.processes import ROOT

sys.path.append(str(ROOT / "Scripts" / "lib"))
import write_tables  # noqa: E402


def sets_of(digits, size):
    sites = re.findall("..", digits)
    return {frozenset(sites[i:i + size]) for i in range(0, len(sites), size)}


@pytest.mark.parametrize("shape", write_tables.SHAPES)
def test_the_cases(shape):
    name = "NewWedgeCases" if shape == "Wedge" and cells.VTK >= (9, 7) else "Cases"
    text = (ROOT / f"Filters/Core/Surface/Tables/{name}.inc").read_text()
    carried = re.findall(r'"(\d*)"', text.split(f"// {shape}\n")[1].split("//")[0])
    linked = re.findall(
        r'"(\d*)"', write_tables.case_tables({shape: write_tables.cases_of(shape)}))
    size = len(linked[1]) // 2  # one corner gives one primitive
    assert [sets_of(case, size) for case in carried] == [sets_of(case, size) for case in linked]
