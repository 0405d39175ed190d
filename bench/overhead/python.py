"""The cost of Python's Solver above the same solve in Go. bench/overhead.sh runs it."""

import sys
import timeit

import intplane
from intplane import _library


def nanoseconds(statements: dict[str, str], names: dict[str, object]) -> dict[str, float]:
    """Time the statements in turns, and keep each one's best round."""
    timers = {label: timeit.Timer(statement, globals=names) for label, statement in statements.items()}
    rounds = [{label: timer.timeit(200) / 200 * 1e9 for label, timer in timers.items()} for _ in range(500)]
    return {label: min(times[label] for times in rounds) for label in timers}


def main(go: float) -> None:
    solver = intplane.Solver()
    solver.set_objective([0, -3, -5, 1, 0, 1])
    assert solver.solve_node((0, 0), (2, 2)).value == -8
    statements = {
        "empty": "ping()",
        "Solver.solve_node, ints": "solver.solve_node((0, 0), (2, 2))",
        "Solver.solve_node, floats": "solver.solve_node((0.0, 0.0), (2.0, 2.0))",
        "Solver.solve_node, cutoff and start": "solver.solve_node((0, 0), (2, 2), cutoff=0, start=(0, 0))",
    }
    names = {"ping": _library.load().intplane_ping, "solver": solver}
    times = nanoseconds(statements, names)
    empty = times.pop("empty")
    print(f"Python: an empty call takes {empty:.0f} ns")
    for label, time in times.items():
        print(f"Python: {label}: {time - go:.0f} ns above Go, or {(time - go) / empty:.1f} empty calls")


if __name__ == "__main__":
    main(float(sys.argv[1]))
