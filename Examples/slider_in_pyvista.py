"""usage: python3 slider_in_pyvista.py SCAN.nii.gz"""

import sys

import pyvista

scan = pyvista.read(sys.argv[1])
plotter = pyvista.Plotter()
shown = plotter.add_mesh(scan.outline(), color="wheat").mapper
shown.scalar_visibility = False
coarse_step = max(round(scan.n_points ** (1 / 3) / 50), 1)  # some 50 samples along each axis


def show(value: float, step: int = 1) -> None:
    shown.dataset = scan.fastcontour.contour(
        [value], compute_normals=True, sample_step=step, assume_unchanged=True)


# A coarse surface follows the slider while it moves, and the exact one comes when it is let go.
slider = plotter.add_slider_widget(show, scan.get_data_range(), title="Isovalue",
                                   interaction_event="end")
slider.AddObserver("InteractionEvent",
                   lambda *_: show(slider.GetRepresentation().GetValue(), coarse_step))
plotter.show()
