"""The view-dependent filter, with a new isovalue and camera each time."""

from typing import Any

from fastcontour import vtkViewDependentContourFilter

from . import data, images
from .report import Report
from .stage import Stage, agreement
from .timing import Step, connect, race, slide

METHODS = ["Sage", "Wise", "RayPropagation"]


class Head:
    def __init__(self, report: Report, name: str, value: float) -> None:
        self.report, self.value, self.name = report, value, f"{name} at {value}"
        self.image = data.scan(name)
        self.whole = images.span_space(self.image)
        slide(self.whole, value)(0)
        self.triangles = self.whole.GetOutput().GetNumberOfPolys()
        self.stage = Stage(self.whole.GetOutput().GetBounds())

    def visible(self, method: str, **properties: object) -> Any:
        return connect(vtkViewDependentContourFilter(), self.image, Method=METHODS.index(method),
                       Renderer=self.stage.renderer, **properties)

    def step(self, contour: Any, zoom: float = 1, render: bool = False) -> Step:
        def work(repeat: int) -> None:
            self.stage.aim(repeat, zoom)
            slide(contour, self.value)(repeat)
            if render:
                self.stage.render(contour)
        return work

    def worst_share(self, contour: Any, zoom: float) -> float:
        counts = []
        for repeat in range(self.report.repeats):
            self.step(contour, zoom)(repeat)
            counts.append(contour.GetOutput().GetNumberOfCells())
        return float(100 * max(counts) / self.triangles)

    def sizes(self) -> None:
        report = self.report
        report.limit_table(f"View-dependent on {self.name}: worst of {report.repeats} views")
        for method in METHODS:
            rays = method == "RayPropagation"
            for zoom, most in ((1, 25), (5, 6)):
                report.limit(f"{method}, zoom {zoom}×: triangles, of the whole surface's",
                             self.worst_share(self.visible(method), zoom),
                             None if rays else most, "%")
        contour = self.visible("Sage", SubpixelSimplification=True)
        report.limit("80 pixels wide, simplified: primitives",
                     self.worst_share(contour, 0.15), 2, "%")
        report.limit("octree, of the scalar array",
                     100 * contour.GetIndexMemorySize() / data.values_of(self.image).nbytes,
                     16, "%")

        errors = dict.fromkeys(METHODS, 0.0)
        zooms = [1, 5, 0.5, 1, 2, 1]
        for repeat, factor in enumerate(zooms[:2] if report.quick else zooms):
            self.step(self.whole, factor)(repeat)
            expected = self.stage.depths(self.whole)
            for method in METHODS:
                contour = self.visible(method)
                self.step(contour, factor)(repeat)
                wrong = 1 - agreement(self.stage.depths(contour), expected)
                errors[method] = max(errors[method], 100 * wrong)
        for method, error in errors.items():
            report.limit(f"{method}: covered pixels at the wrong depth", error, 0.1, "%")

    def speeds(self) -> None:
        report, edges = self.report, images.flying_edges(self.image)
        report.speed_table(f"View-dependent on {self.name}, whole head in view", "Peer")
        for method in METHODS:
            ours = self.visible(method)
            times = race([self.step(ours), self.step(edges)], report.repeats)
            report.speed(f"{method}, against Flying Edges", ours.GetOutput().GetNumberOfPolys(),
                         times[0], times[1], 2 if method == "Sage" else None)
        ours = self.visible("Sage")
        times = race([self.step(contour, render=True) for contour in (ours, edges, self.whole)], 3)
        for peer, time, goal in (("Flying Edges", times[1], 4), ("span space", times[2], 2)):
            report.speed(f"Sage and render, against {peer} and render",
                         ours.GetOutput().GetNumberOfPolys(), times[0], time, goal)

    def rays(self) -> None:
        complete = self.visible("RayPropagation")
        self.step(complete)(0)
        rays, final = complete.GetNumberOfRaysCast(), self.stage.depths(complete)
        self.report.table(f"RayPropagation on {self.name}: {rays:,} rays in all",
                          "Rays", "Final pixels", "Goal")
        contour = self.visible("RayPropagation")
        for percent in (0.05, 0.2, 0.8, 2, 5, 20):
            contour.SetRayBudget(round(rays * percent / 100))
            self.step(contour)(0)
            share = agreement(self.stage.depths(contour), final)
            self.report.row(f"{percent}%", f"{share:.2%}", "" if percent != 5 else
                            self.report.goal(f"rays on {self.name}", "99%", share >= 0.99))


def run(report: Report) -> None:
    for name, value in (("ch2", 40.5), ("ch2better", 90.5)):
        head = Head(report, name, value)
        head.sizes()
        head.speeds()
        head.rays()
