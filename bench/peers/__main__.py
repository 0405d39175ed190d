"""Time intplane, SCIP, Z3 and enumeration on seeded problems, and check every answer exactly."""

import argparse
import re
import subprocess
import sys
from pathlib import Path

from . import native, tables
from .problem import Problem, draw_problems

MANUAL = Path("docs/benchmarks.md")


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./build.sh bench", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out SCIP and Z3, and write no file")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--draws", type=int, default=31, help="problems of each family and size")
    parser.add_argument("--peer-draws", type=int, default=2, help="how many of those SCIP and Z3 get")
    parser.add_argument("--time-limit", type=float, default=5, help="seconds for SCIP or Z3 on a problem")
    return parser.parse_args()


def _own_sections(problems: list[Problem]) -> dict[str, str]:
    native.run_intplane(problems)
    for problem in problems:
        problem.judge(problem.answers["intplane"])
    native.run_enumeration(problems)
    one, two = native.solves_per_second([p for p in problems if p.everyday and p.size == 3])
    return {
        "families": tables.family_table(problems),
        "enumeration": tables.enumeration_table(problems),
        "branching": subprocess.check_output(["build/bench/branching"], text=True).strip(),
        "threads": f"One thread makes {one:,.0f} solves a second, and two make {two / one:.2f} times that.",
    }


def _compare(problems: list[Problem], options: argparse.Namespace) -> str:
    from . import general, picture  # they need packages that --quick does not

    chosen = [p for p in problems if p.guaranteed and p.size <= 6 and p.draw < options.peer_draws]
    general.warm_up(chosen[0])
    for done, problem in enumerate(chosen):
        if sys.stderr.isatty():
            print(f"\rSCIP and Z3: {done} of {len(chosen)}", end="", file=sys.stderr)
        general.run_peers(problem, options.time_limit)
    picture.draw(problems, Path("docs/images/benchmark.svg"))
    return tables.general_table(problems)


def _rewrite(page: str, name: str, section: str) -> str:
    start, end = f"<!-- {name} -->", f"<!-- end of {name} -->"
    return re.sub(f"{start}.*{end}", lambda _: f"{start}\n{section}\n{end}", page, flags=re.DOTALL)


def main() -> None:
    """Run the benchmark, print its tables, and put them in the manual."""
    options = _arguments()
    problems = draw_problems(options.seed, options.draws)
    sections = _own_sections(problems)
    if not options.quick:
        sections["general"] = _compare(problems, options)
        page = MANUAL.read_text(encoding="utf-8")
        for name, section in sections.items():
            page = _rewrite(page, name, section)
        MANUAL.write_text(page, encoding="utf-8")
    print("\n\n".join(sections.values()))


if __name__ == "__main__":
    main()
