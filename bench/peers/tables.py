"""The benchmark's tables, in Markdown."""

from collections.abc import Callable
from math import isnan, nan
from statistics import geometric_mean, median

from .problem import Problem

Cell = Callable[[list[Problem]], str]


def _number(x: float) -> str:
    """Write two or three digits, and no exponent."""
    if isnan(x):
        return "–"
    return f"{float(f'{x:.3g}'):,.0f}" if x >= 10 else f"{x:.1f}" if x >= 1 else f"{x:.2f}"


def microseconds(problems: list[Problem], solver: str = "intplane") -> list[float]:
    """Return a solver's times."""
    return [1e6 * p.answers[solver].seconds for p in problems]


def solved_by(solver: str, problems: list[Problem]) -> list[Problem]:
    """Return the problems that a solver got right."""
    return [p for p in problems if solver in p.answers and p.judge(p.answers[solver]) == "right"]


def _table(problems: list[Problem], rows: dict[str, Cell]) -> str:
    """Make a table with a column for each radius."""
    sizes = sorted({p.size for p in problems})
    lines = [["Radius", *(f"10^{size}" for size in sizes)], ["---", *["--:"] * len(sizes)]]
    lines += [[name, *(cell([p for p in problems if p.size == size]) for size in sizes)] for name, cell in rows.items()]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def _peer_rows(peer: str) -> dict[str, Cell]:
    def counts(problems: list[Problem]) -> str:
        verdicts = [p.judge(p.answers[peer]) for p in problems]
        return " / ".join(str(verdicts.count(v)) for v in ("right", "wrong", "gave up"))

    def mean_time(solver: str, problems: list[Problem]) -> float:
        return geometric_mean(microseconds(solved_by(peer, problems), solver) or [nan])

    return {
        f"{peer}: right / wrong / gave up": counts,
        f"{peer} on its right ones, µs": lambda ps: _number(mean_time(peer, ps)),
        f"intplane on {peer}'s right ones, µs": lambda ps: _number(mean_time("intplane", ps)),
        f"**{peer} ÷ intplane**": lambda ps: f"**{_number(mean_time(peer, ps) / mean_time('intplane', ps))}**",
    }


def general_table(problems: list[Problem]) -> str:
    """Compare intplane with SCIP and Z3, in geometric mean."""
    return _table([p for p in problems if "SCIP" in p.answers], _peer_rows("SCIP") | _peer_rows("Z3"))


def enumeration_table(problems: list[Problem]) -> str:
    """Compare intplane with enumeration, in the median."""
    peer = "C enumeration"
    chosen = [p for p in problems if peer in p.answers]
    if len(solved_by(peer, chosen)) < len(chosen):
        raise RuntimeError("the enumeration disagrees with intplane")
    rows: dict[str, Cell] = {
        f"{peer}, µs": lambda ps: _number(median(microseconds(ps, peer))),
        "intplane, µs": lambda ps: _number(median(microseconds(ps))),
        "**Ratio**": lambda ps: f"**{_number(median(microseconds(ps, peer)) / median(microseconds(ps)))}**",
    }
    return _table(chosen, rows)


def family_table(problems: list[Problem]) -> str:
    """Give intplane's median time for each family, the growth of the cubic's, and the tail."""

    def typical(family: str, among: list[Problem]) -> float:
        return median(microseconds([p for p in among if p.family == family]))

    def family_row(family: str) -> Cell:
        return lambda ps: _number(typical(family, ps))

    def worst(among: list[Problem]) -> float:
        return max(microseconds([p for p in among if p.guaranteed]))

    base = typical("cubic", [p for p in problems if p.size == 3])
    rows = {p.family: family_row(p.family) for p in problems}
    rows["**The first seven together**"] = lambda ps: _number(median(microseconds([p for p in ps if p.everyday])))
    rows["**cubic ÷ cubic at 10^3**"] = lambda ps: _number(typical("cubic", ps) / base)
    rows["**Worst guaranteed case**"] = lambda ps: _number(worst(ps))
    rows["**Worst ÷ cubic**"] = lambda ps: _number(worst(ps) / typical("cubic", ps))
    return _table(problems, rows)
