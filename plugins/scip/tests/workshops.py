"""Prints the optimum of the model in examples/cpp/branch_and_bound.cpp, by dynamic programming."""

import itertools
import sys


def optimum(size: int, cap: int, z0: int, z1: int) -> int:
    best = {0: 9000 * z0 + 7000 * z1}  # by total output
    for i in range(3):
        room = 10 + (40 + 10 * i) * z0 + (50 - 10 * i) * z1
        own: dict[int, int] = {}
        for x, y in itertools.product(range(size + 1), repeat=2):
            if 2 * x + y <= room:
                cost = x**3 - (30 + i) * x * y + 2 * y * y
                own[x + y] = min(cost, own.get(x + y, cost))
        joined: dict[int, int] = {}
        for (used, before), (more, cost) in itertools.product(best.items(), own.items()):
            if used + more <= cap:
                joined[used + more] = min(before + cost, joined.get(used + more, before + cost))
        best = joined
    return min(best.values())


if __name__ == "__main__":
    print(min(optimum(int(sys.argv[1]), int(sys.argv[2]), z0, z1) for z0 in range(10) for z1 in range(10)))
