"""The benchmark's problems, and the exact check of an answer."""

import json
import subprocess
from dataclasses import dataclass, field
from typing import Any, Literal

Terms = list[list[int]]  # a coefficient, and the exponents of x and y
Verdict = Literal["right", "wrong", "gave up"]


@dataclass(frozen=True)
class Answer:
    """What a solver claims. A status other than optimal or infeasible gives up, unless it is unbounded."""

    seconds: float
    status: str
    point: tuple[int, int] = (0, 0)


def evaluate(terms: Terms, x: Any, y: Any) -> Any:
    """Return a polynomial's value, in integers or in a peer's expressions."""
    total: Any = 0
    for term, i, j in terms:
        product: Any = term
        for factor in [x] * i + [y] * j:
            product = product * factor
        total = total + product
    return total


@dataclass
class Problem:
    """Minimise objective where each of constraints is at most 0. The first four are bounds."""

    family: str
    size: int
    draw: int
    guaranteed: bool
    everyday: bool
    instance: dict[str, Any]
    objective: Terms
    constraints: list[Terms]
    answers: dict[str, Answer] = field(default_factory=dict)

    def box(self) -> list[int]:
        """Return the least x, the greatest x, the least y and the greatest y."""
        return [sign * evaluate(g, 0, 0) for sign, g in zip((1, -1, 1, -1), self.constraints)]

    def value(self, point: tuple[int, int]) -> int | None:
        """Return the objective at a point, or None if the point is infeasible."""
        feasible = all(evaluate(g, *point) <= 0 for g in self.constraints)
        return int(evaluate(self.objective, *point)) if feasible else None

    def judge(self, answer: Answer) -> Verdict:
        """Compare an answer with intplane's, and raise if it shows that intplane is wrong."""
        own = self.answers["intplane"]
        optimum = self.value(own.point) if own.status == "optimal" else None
        value = self.value(answer.point) if answer.status == "optimal" else None
        beaten = value is not None and (optimum is None or value < optimum)
        if beaten or (optimum is None and own.status != "infeasible"):
            raise RuntimeError(f"intplane is wrong on {json.dumps(self.instance)}")
        if answer.status not in ("optimal", "infeasible", "unbounded"):
            return "gave up"
        return "right" if answer.status == own.status and value == optimum else "wrong"


def draw_problems(seed: int, draws: int) -> list[Problem]:
    """Return that many problems of each family and size."""
    command = ["build/bench/problems", "-seed", str(seed), "-draws", str(draws)]
    return [Problem(**json.loads(line)) for line in subprocess.check_output(command, text=True).splitlines()]
