"""Prints rows as Markdown tables, and remembers those that miss their goal."""


class Report:
    def __init__(self, quick: bool) -> None:
        self.quick = quick
        self.repeats = 3 if quick else 9
        self.misses: list[str] = []
        self.ratios: dict[str, float] = {}  # of each case of speed, for charts

    def table(self, title: str, *columns: str) -> None:
        print(f"\n### {title}\n")
        self.row(*columns)
        self.row(*["---"] * len(columns))

    def row(self, *cells: str) -> None:
        print("| " + " | ".join(cells) + " |", flush=True)

    def goal(self, case: str, text: str, met: bool) -> str:
        if not met:
            self.misses.append(case)
        return text if met else f"{text}, **missed**"

    def speed_table(self, title: str, peer: str) -> None:
        self.table(title, "Case", "Triangles", "Ours, ms", f"{peer}, ms", "Ratio", "Goal")

    def speed(self, case: str, triangles: int, ours: float, peer: float,
              goal: float | None) -> None:
        """`ours` and `peer` are in seconds. The goal is the least ratio of peer to ours."""
        ratio = self.ratios[case] = peer / ours
        self.row(case, f"{triangles:,}", milliseconds(ours), milliseconds(peer), f"{ratio:.1f}×",
                 self.goal(case, f"{goal:g}×", ratio >= goal) if goal else "")

    def limit_table(self, title: str) -> None:
        self.table(title, "Case", "Measured", "Limit")

    def limit(self, case: str, measured: float, most: float | None, unit: str) -> None:
        self.row(case, f"{measured:,.3g}{unit}" if measured < 100 else f"{measured:,.0f}{unit}",
                 self.goal(case, f"{most:,.4g}{unit}", measured <= most) if most else "")


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:.3g}" if seconds < 0.1 else f"{1000 * seconds:,.0f}"
