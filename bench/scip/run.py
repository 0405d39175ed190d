"""Solves each model with plain SCIP and with the plugin, and prints their CPU times."""

import argparse
import dataclasses
import statistics
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path

import families
import pyscipopt

import intplane.scip

CONTROLS = ("dense", "binding")


@dataclasses.dataclass
class Run:
    seconds: float
    nodes: int
    proved: bool
    value: Fraction | None
    """Of SCIP's point, in exact arithmetic."""


def solve(path: Path, model: families.Model, limit: float, plugin: bool) -> Run:
    """Time the plugin's inclusion and the solve, but not the reading of the file."""
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(path))
    scip.setParams({"limits/time": limit, "timing/clocktype": 1})
    start = time.process_time()
    if plugin:
        intplane.scip.include(scip)
    scip.optimize()
    seconds, proved = time.process_time() - start, scip.getStatus() == "optimal"
    value = model.value({v.name: round(scip.getVal(v)) for v in scip.getVars()}) if scip.getNSols() else None
    return Run(seconds if proved else limit, scip.getNTotalNodes(), proved, value)


def compare(path: Path, model: families.Model, limit: float, repeats: int) -> tuple[Run, Run]:
    """Return the fastest plain run and the fastest with the plugin, from runs that alternate."""
    runs: dict[bool, list[Run]] = {False: [], True: []}
    for _ in range(repeats):
        for plugin, done in runs.items():
            if sum(run.seconds for run in done) < limit / 2:
                done.append(solve(path, model, limit, plugin))
    return min(runs[False], key=lambda run: run.seconds), min(runs[True], key=lambda run: run.seconds)


def is_worse(model: families.Model, a: Fraction | None, b: Fraction | None) -> bool:
    return b is not None and (a is None or (a > b if model.sense == "Minimize" else a < b))


def main() -> int:
    parser = argparse.ArgumentParser(prog="./build.sh bench scip", description=__doc__)
    parser.add_argument("names", nargs="*", help="families or models to run (default: all)")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each solve")
    parser.add_argument("--repeats", type=int, default=9, help="or as many as fit in half the limit")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    gains: list[float] = []
    costs: list[float] = []
    lost = []
    print("| Model | Plain: s | Plain: nodes | Plugin: s | Plugin: nodes | Gain | Plain's point |\n" + "|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for name, model in families.models(options.seed):
            if options.names and not name.startswith(tuple(options.names)):
                continue
            path = Path(folder, f"{name}.pip")
            path.write_text(model.pip())
            plain, plugin = compare(path, model, options.limit, options.repeats)
            gain = plain.seconds / plugin.seconds
            if name.startswith("dense"):
                costs.append(1 / gain)
            elif plain.seconds > 1 and not name.startswith(CONTROLS):
                gains.append(gain)
            worse, better = is_worse(model, plain.value, plugin.value), is_worse(model, plugin.value, plain.value)
            if better and plugin.proved:
                lost.append(name)
            cells = [f"{'' if run.proved else '>'}{run.seconds:.3f} | {run.nodes}" for run in (plain, plugin)]
            verdict = "worse" if worse else "better" if better else "the same"
            print(f"| {name} | {cells[0]} | {cells[1]} | {gain:.2f} | {verdict} |", flush=True)
    if gains:
        print(f"\nGain on the {len(gains)} that take plain SCIP over 1 s: {statistics.geometric_mean(gains):.0f}")
    if costs:
        print(f"Time on dense, as a share of plain SCIP's: {statistics.geometric_mean(costs):.3f}")
    if lost:
        print("The plugin LOST THE OPTIMUM of", ", ".join(lost))
    return bool(lost)


if __name__ == "__main__":
    sys.exit(main())
