"""A parameter sweep on a Dask cluster.

    pip install ".[dask]"
    python examples/python/dask_sweep.py [--scheduler tcp://HOST:8786]

Without a scheduler it starts a cluster on this machine. Each worker needs intplane installed.
"""

import argparse

from distributed import Client

import intplane


def solve_chunk(parameters: range, radius: int) -> list[intplane.Result]:
    """Solve many problems in one task: a solve takes microseconds, and a task about a millisecond."""
    region = [f"0 <= x <= {radius}", f"-{radius} <= y <= {radius}", f"2x + 3y <= {radius}"]
    problems = [intplane.Problem(f"x^3 - {k}xy + 2y^2", region) for k in parameters]
    return intplane.solve_many(problems, threads=1)  # Dask already runs a task on each core.


def main() -> None:
    parser = argparse.ArgumentParser(description="Minimise x^3 - kxy + 2y^2 for k = 1, 2, ...")
    parser.add_argument("--scheduler", help="the address of a running scheduler")
    parser.add_argument("--count", type=int, default=10_000, help="the number of problems")
    parser.add_argument("--chunk", type=int, default=1_000, help="problems in each task")
    parser.add_argument("--radius", type=int, default=10**18, help="the size of the region")
    args = parser.parse_args()

    parameters = range(1, args.count + 1)
    chunks = [parameters[i : i + args.chunk] for i in range(0, args.count, args.chunk)]
    local = {"host": "127.0.0.1", "dashboard_address": None, "n_workers": 2}
    with Client(args.scheduler) if args.scheduler else Client(**local) as client:  # type: ignore[no-untyped-call]
        for chunk, future in zip(chunks, client.map(solve_chunk, chunks, radius=args.radius), strict=True):
            for k, result in zip(chunk, future.result(), strict=True):
                print(k, result.status, result.value, result.point)


if __name__ == "__main__":
    main()
