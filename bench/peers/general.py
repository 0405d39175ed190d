"""The general solvers, SCIP and Z3. Building the model is not timed."""

import multiprocessing
import os
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any

import pyscipopt
import z3

from .problem import Answer, Problem, evaluate

Method = Callable[[Problem, float], Answer]


def scip(problem: Problem, limit: float) -> Answer:
    """Solve with SCIP's default settings."""
    model = pyscipopt.Model()
    model.hideOutput()
    model.setParam("limits/time", limit)
    box = problem.box()
    x, y = (model.addVar(vtype="I", lb=lo, ub=hi) for lo, hi in (box[:2], box[2:]))
    level = model.addVar(lb=None, obj=1)
    model.addCons(evaluate(problem.objective, x, y) - level <= 0)
    for g in problem.constraints[4:]:
        model.addCons(evaluate(g, x, y) + 0 * x <= 0)
    start = time.perf_counter()
    model.optimize()
    seconds, status = time.perf_counter() - start, model.getStatus()
    if status != "optimal":
        return Answer(seconds, status)
    return Answer(seconds, status, (round(model.getVal(x)), round(model.getVal(y))))


def _load(solver: Any, problem: Problem) -> Any:
    x, y = z3.Ints("x y")
    solver.add(*(evaluate(g, x, y) <= 0 for g in problem.constraints))
    return evaluate(problem.objective, x, y)


def _point(solver: Any) -> tuple[int, int]:
    x, y = (solver.model().eval(v, model_completion=True).as_long() for v in z3.Ints("x y"))
    return x, y


def z3_optimize(problem: Problem, limit: float) -> Answer:
    """Solve with Z3's optimiser."""
    solver = z3.Optimize()
    solver.set(timeout=int(1000 * limit) + 1)
    solver.minimize(_load(solver, problem))
    start = time.perf_counter()
    result = solver.check()
    seconds = time.perf_counter() - start
    if result == z3.sat:
        return Answer(seconds, "optimal", _point(solver))
    return Answer(seconds, "infeasible" if result == z3.unsat else "unknown")


def z3_levels(problem: Problem, limit: float) -> Answer:
    """Solve by asking Z3 for better points, in steps that grow after a success and shrink after a failure."""
    solver = z3.Solver()
    objective = _load(solver, problem)
    seconds, step, best = 0.0, 1, None
    while seconds < limit:
        solver.set(timeout=int(1000 * (limit - seconds)) + 1)
        wanted: list[Any] = [] if best is None else [objective <= evaluate(problem.objective, *best) - step]
        start = time.perf_counter()
        result = solver.check(*wanted)
        seconds += time.perf_counter() - start
        if result == z3.sat:
            best, step = _point(solver), 8 * step
        elif result == z3.unknown:
            break
        elif best is None:
            return Answer(seconds, "infeasible")
        elif step == 1:
            return Answer(seconds, "optimal", best)
        else:
            step = max(1, step // 64)
    return Answer(seconds, "unknown")


def _report(pipe: Connection, method: Method, problem: Problem, limit: float) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)  # a peer's complaints count as giving up
    pipe.send(method(problem, limit))


def _isolated(method: Method, problem: Problem, limit: float) -> Answer:
    """Run a method in a process of its own, since a peer may crash or overrun."""
    ours, theirs = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=_report, args=(theirs, method, problem, limit))
    process.start()
    theirs.close()
    try:
        answer: Answer = ours.recv() if ours.poll(limit + 1) else Answer(limit, "unknown")
    except EOFError:
        answer = Answer(limit, "crashed")
    process.kill()
    process.join()
    return answer


def warm_up(problem: Problem) -> None:
    """Run each peer once, so that the processes forked from this one do not pay for starting it."""
    for method in (scip, z3_optimize, z3_levels):
        method(problem, 1)


def run_peers(problem: Problem, limit: float) -> None:
    """Solve a problem with SCIP, and with Z3 in both ways, of which the better counts."""
    problem.answers["SCIP"] = _isolated(scip, problem, limit)
    first = _isolated(z3_levels, problem, limit)
    tries = [first, _isolated(z3_optimize, problem, first.seconds if problem.judge(first) == "right" else limit)]
    order = ("right", "gave up", "wrong")
    problem.answers["Z3"] = min(tries, key=lambda answer: (order.index(problem.judge(answer)), answer.seconds))
