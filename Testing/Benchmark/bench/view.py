"""The view-dependent filter, with a new isovalue and camera each time."""

import itertools
from typing import Any

from fastcontour import vtkViewDependentContourFilter

from . import data, images
from .report import Report
from .stage import Stage, agreement
from .timing import Step, connect, cut, tour, triangles

METHODS = ["Sage", "Wise", "RayPropagation"]
GOALS = [2, 1.2, 0.5]


class Head:
    def __init__(self, report: Report, name: str, value: float) -> None:
        self.report, self.value, self.name = report, value, f"{name} at {value}"
        self.image = data.scan(name)
        self.whole = images.span_space(self.image)
        self.triangles = triangles(self.whole, value)
        self.stage = Stage(self.whole.GetOutput().GetBounds())

    def visible(self, method: str, **properties: object) -> Any:
        return connect(vtkViewDependentContourFilter(), self.image, Method=METHODS.index(method),
                       Renderer=self.stage.renderer, **properties)

    def look(self, contour: Any, seed: int, zoom: float = 1) -> None:
        self.stage.aim(seed, zoom)
        cut(contour)(self.value)

    def times(self, contours: list[Any], render: bool = False) -> list[float]:
        """Each update comes from another isovalue, and all see the same series of cameras."""
        def stepper(contour: Any) -> Step:
            seeds = itertools.count()

            def step(value: float) -> None:
                self.stage.aim(next(seeds))
                cut(contour)(value)
                if render:
                    self.stage.render(contour)
            return step
        return tour([stepper(contour) for contour in contours], (self.value, self.value + 28),
                    self.report.repeats)[self.value]

    def worst_share(self, contour: Any, zoom: float) -> float:
        counts = []
        for repeat in range(self.report.repeats):
            self.look(contour, repeat, zoom)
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
            self.look(self.whole, repeat, factor)
            expected = self.stage.depths(self.whole)
            for method in METHODS:
                contour = self.visible(method)
                self.look(contour, repeat, factor)
                wrong = 1 - agreement(self.stage.depths(contour), expected)
                errors[method] = max(errors[method], 100 * wrong)
        for method, error in errors.items():
            report.limit(f"{method}: covered pixels at the wrong depth", error, 0.1, "%")

    def budget_for(self, share: float) -> int:
        """The least of a series that is enough for each camera that `times` takes."""
        budget = 1000
        for seed in range(2 * self.report.repeats + 2):
            self.look(self.whole, seed)
            final, contour = self.stage.depths(self.whole), self.visible("RayPropagation")
            while True:
                contour.SetRayBudget(budget)
                self.look(contour, seed)
                if agreement(self.stage.depths(contour), final) >= share:
                    break
                budget += budget // 4
        return budget

    def speeds(self) -> None:
        report, edges = self.report, images.flying_edges(self.image)
        report.speed_table(f"View-dependent on {self.name}, whole head in view", "Peer")
        for method, least in zip(METHODS, GOALS):
            ours = self.visible(method)
            times = self.times([ours, edges])
            report.speed(f"{method}, against Flying Edges", triangles(ours, self.value),
                         times[0], times[1], least)
        ours = self.visible("RayPropagation", RayBudget=self.budget_for(0.99))
        times = self.times([ours, edges])
        report.speed(f"{ours.GetRayBudget():,} rays, for 99% of the final pixels in every view",
                     triangles(ours, self.value), times[0], times[1], 1)
        ours = self.visible("Sage")
        times = self.times([ours, edges, self.whole], render=True)
        for peer, time, goal in (("Flying Edges", times[1], 4), ("span space", times[2], 2)):
            report.speed(f"Sage and render, against {peer} and render",
                         triangles(ours, self.value), times[0], time, goal)

    def rays(self) -> None:
        complete = self.visible("RayPropagation")
        self.look(complete, 0)
        rays, final = complete.GetNumberOfRaysCast(), self.stage.depths(complete)
        self.report.table(f"RayPropagation on {self.name}: {rays:,} rays in all",
                          "Rays", "Final pixels", "Goal")
        contour = self.visible("RayPropagation")
        for percent in (0.05, 0.2, 0.8, 2, 5, 20):
            contour.SetRayBudget(round(rays * percent / 100))
            self.look(contour, 0)
            share = agreement(self.stage.depths(contour), final)
            self.report.row(f"{percent}%", f"{share:.2%}", "" if percent != 5 else
                            self.report.goal(f"rays on {self.name}", "99%", share >= 0.99))


def run(report: Report) -> None:
    for name, value in (("ch2", 40.5), ("ch2better", 90.5))[:1 if report.quick else 2]:
        head = Head(report, name, value)
        head.sizes()
        head.speeds()
        head.rays()
