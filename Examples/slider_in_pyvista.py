"""usage: python3 slider_in_pyvista.py SCAN.nii.gz"""

import sys

import pyvista

scan = pyvista.read(sys.argv[1])
plotter = pyvista.Plotter()
shown = plotter.add_mesh(scan.outline(), color="wheat").mapper
shown.scalar_visibility = False


def show(value: float) -> None:
    shown.dataset = scan.fastcontour.contour([value], compute_normals=True, assume_unchanged=True)


plotter.add_slider_widget(show, scan.get_data_range(), title="Isovalue", interaction_event="always")
plotter.show()
