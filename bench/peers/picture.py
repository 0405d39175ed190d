"""The plot of time against radius."""

from pathlib import Path
from statistics import median

import matplotlib
from matplotlib.figure import Figure

from .problem import Problem
from .tables import microseconds, solved_by


def draw(problems: list[Problem], path: Path) -> None:
    """Plot each solver's median time on the everyday problems that it gets right."""
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "intplane"})
    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    sizes = sorted({p.size for p in problems})
    for solver in ("Z3", "SCIP", "C enumeration", "intplane"):
        solved = {size: solved_by(solver, [p for p in problems if p.everyday and p.size == size]) for size in sizes}
        times = {size: median(microseconds(some, solver)) for size, some in solved.items() if some}
        axes.loglog(list(times), list(times.values()), marker="o", label=solver)
    axes.set_xticks(sizes, [f"$10^{{{size}}}$" for size in sizes])
    axes.set_yticks([1, 1e3, 1e6], ["1 µs", "1 ms", "1 s"])
    axes.minorticks_off()
    axes.set(xlabel="radius of the region", ylabel="median time of a right answer", title="Quadratics and cubics")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, metadata={"Date": None, "Creator": None})
