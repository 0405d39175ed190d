"""Seeded models, in SCIP's PIP format. All but `dense` are made to have the structure that the plugin needs."""

import dataclasses
import random
from collections import defaultdict
from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from math import prod

Number = int | Decimal
Polynomial = dict[str, Number]
"""Coefficients by monomial: "x x y" is x^2 y, and "" is 1."""


def value_at(polynomial: Polynomial, point: dict[str, int]) -> Fraction:
    terms = (Fraction(c) * prod(point[name] for name in monomial.split()) for monomial, c in polynomial.items())
    return sum(terms, Fraction())


@dataclasses.dataclass
class Model:
    sense: str
    objective: Polynomial = dataclasses.field(default_factory=dict)
    rows: list[tuple[Polynomial, int]] = dataclasses.field(default_factory=list)
    """Each says that the polynomial is at most the number."""
    bounds: dict[str, tuple[int, int]] = dataclasses.field(default_factory=dict)

    def add(self, prefix: str, count: int, lower: int, upper: int) -> list[str]:
        names = [f"{prefix}{i + 1}" for i in range(count)]
        self.bounds.update(dict.fromkeys(names, (lower, upper)))
        return names

    def value(self, point: dict[str, int]) -> Fraction | None:
        """Return the exact objective, or None if the point is infeasible."""
        within = all(lower <= point[name] <= upper for name, (lower, upper) in self.bounds.items())
        if within and all(value_at(left, point) <= right for left, right in self.rows):
            return value_at(self.objective, point)
        return None

    def pip(self) -> str:
        def spell(polynomial: Polynomial) -> str:
            return "\n ".join(f"{Decimal(c):+f} {powers(monomial)}" for monomial, c in polynomial.items() if c)

        def powers(monomial: str) -> str:
            names = monomial.split()
            return " ".join(f"{name}^{names.count(name)}".removesuffix("^1") for name in dict.fromkeys(names))

        lines = [self.sense, f" obj: {spell(self.objective)}", "Subject to"]
        lines += [f" c{i + 1}: {spell(left)} <= {right}" for i, (left, right) in enumerate(self.rows)]
        lines += ["Bounds", *(f" {lower} <= {name} <= {upper}" for name, (lower, upper) in self.bounds.items())]
        return "\n".join([*lines, "General", " " + " ".join(self.bounds), "End", ""])


def revenue(rng: random.Random, x: str, y: str, size: int) -> Polynomial:
    """Return an S-shaped revenue from two outputs of up to `size`, a power of ten."""
    terms: Polynomial = {f"{x} {y}": Decimal(-rng.randint(5, 18)) / size}
    for v in (x, y):
        terms[v] = rng.randint(8, 20)
        terms[f"{v} {v}"] = Decimal(rng.randint(15, 42)) / size
        terms[f"{v} {v} {v}"] = Decimal(-rng.randint(20, 50)) / size**2
    return terms


def knapsack(rng: random.Random, model: Model, names: list[str]) -> None:
    weights: Polynomial = {name: rng.randint(2, 5) for name in names}
    model.rows.append((weights, int(sum(w * model.bounds[name][1] for name, w in weights.items()) * 3 // 5)))


def design(rng: random.Random, options: int, size: int) -> Model:
    """Two outputs, and equipment options that add capacity or raise prices."""
    model = Model("Maximize")
    x, y = model.add("x", 2, 0, size)
    names = model.add("z", options, 0, 2)
    model.objective = revenue(rng, x, y, size)
    for z in names:
        model.objective |= {z: -rng.randint(size, 2 * size), f"{rng.choice([x, y])} {z}": rng.randint(0, 2)}
    for _ in range(2):
        added: Polynomial = {z: -rng.randint(size, 8 * size) for z in names}
        model.rows.append(({x: rng.randint(20, 95), y: rng.randint(20, 95)} | added, rng.randint(28 * size, 40 * size)))
    knapsack(rng, model, names)
    return model


def scenarios(rng: random.Random, plants: int, blocks: int, size: int) -> Model:
    """The capacity of a few plants, and then two outputs in each scenario of each."""
    model = Model("Maximize")
    names = model.add("z", plants, 0, 4)
    model.objective = {z: -rng.randint(size, 2 * size) * blocks // plants for z in names}
    knapsack(rng, model, names)
    for i, (x, y) in enumerate(zip(model.add("x", blocks, 0, size), model.add("y", blocks, 0, size), strict=True)):
        model.objective |= revenue(rng, x, y, size)
        row: Polynomial = {
            x: rng.randint(20, 99),
            y: rng.randint(15, 75),
            names[i % plants]: -rng.randint(6 * size, 12 * size),
        }
        model.rows.append((row, rng.randint(15 * size, 25 * size)))
    return model


def budget(rng: random.Random, plants: int, blocks: int, size: int, share: float = 0.75) -> Model:
    """As scenarios, under one cap on all outputs, which is `share` of the most that they can use."""
    model = scenarios(rng, plants, blocks, size)
    weights: Polynomial = {name: rng.randint(1, 5) for name in model.bounds if name[0] != "z"}
    model.rows.append((weights, int(share * size * int(sum(weights.values())))))
    return model


def batch(rng: random.Random, products: int, size: int) -> Model:
    """A vessel and a shift pattern, and then the number and size of each product's batches."""
    model = Model("Minimize", bounds={"vessel": (1, 5), "shifts": (1, 3)})
    model.objective = {"vessel": rng.randint(30, 45) * size * products, "shifts": rng.randint(30, 45) * size * products}
    for n, b in zip(model.add("n", products, 1, size), model.add("b", products, 1, size), strict=True):
        model.objective |= {
            f"{b} {b} {n}": Decimal(rng.randint(3, 9)) / 1000,
            f"{b} {n}": 9,
            n: rng.randint(size, 3 * size),
        }
        model.rows.append(({f"{b} {n}": -1}, -rng.randint(size**2 // 20, size**2 // 6)))
        model.rows += [({b: 5, "vessel": -size}, 0), ({n: 3, "shifts": -size}, 0)]
    return model


def hedge(rng: random.Random, others: int, size: int) -> Model:
    """Three exposures, offset by two nearly parallel futures and a few lots of other contracts."""
    model = Model("Minimize", objective=defaultdict(int))
    x, y = model.add("x", 2, -size, size)
    names = model.add("z", others, -2, 2)
    at = rng.randint(-size // 2, size // 2), rng.randint(-size // 2, size // 2)
    for _ in range(3):
        a = rng.randint(200, 800)
        b = a * 13 // 10 + rng.randint(-1, 1)
        cents = {x: a, y: b, "": rng.randint(-99, 99) - a * at[0] - b * at[1]} | {
            z: rng.randint(-99, 99) for z in names
        }
        for u, c in cents.items():
            for v, d in cents.items():
                model.objective[" ".join(sorted([u, v])).strip()] += Decimal(c * d) / 10000
    model.rows.append(({x: rng.randint(3, 9), y: rng.randint(3, 9)}, 9 * size))
    return model


def dense(rng: random.Random, count: int, upper: int) -> Model:
    """A control: every variable is narrow, and coupled to every other."""
    model = Model("Minimize")
    names = model.add("z", count, 0, upper)
    for i, z in enumerate(names):
        model.objective |= {z: rng.randint(-40, 40)} | {f"{z} {w}": rng.randint(-20, 20) for w in names[i:]}
        model.objective[" ".join(sorted(rng.sample(names, 3)))] = rng.randint(-15, 15)
    model.rows = [({z: rng.randint(1, 18) for z in names}, 4 * count * upper) for _ in range(2)]
    return model


def binding(rng: random.Random, plants: int, blocks: int, size: int) -> Model:
    """A control: as budget, with a cap that binds."""
    return budget(rng, plants, blocks, size, 0.25)


FAMILIES: list[tuple[Callable[..., Model], list[tuple[int, ...]]]] = [
    (design, [(1, 1000), (3, 10**4), (5, 10**4), (6, 10**5)]),
    (scenarios, [(2, 4, 100), (2, 8, 1000), (3, 12, 1000), (4, 18, 100)]),
    (batch, [(1, 1000), (3, 300), (6, 1000), (12, 300)]),
    (hedge, [(1, 1000), (2, 1000), (3, 10**4), (3, 10**5)]),
    (budget, [(2, 4, 100), (2, 8, 1000), (3, 12, 1000)]),
    (dense, [(8, 3), (11, 2), (17, 1), (22, 1)]),
    (binding, [(1, 2, 100), (2, 4, 100)]),
]


def models(seed: int = 0) -> Iterator[tuple[str, Model]]:
    for family, sizes in FAMILIES:
        for i, size in enumerate(sizes):
            name = f"{family.__name__}-{i + 1}"
            yield name, family(random.Random(f"{name} {seed}"), *size)
