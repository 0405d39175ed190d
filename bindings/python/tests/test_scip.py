"""The plugin in PySCIPOpt and in SCIP's shell."""

import json
import os
import random
import re
import subprocess
import sys
import textwrap
from fractions import Fraction
from pathlib import Path

import pyscipopt
import pytest
from pyscipopt import SCIP_PARAMSETTING

import intplane
import intplane.scip

ROOT = Path(__file__).resolve().parents[3]
sys.path.append(str(ROOT / "bench" / "scip"))
import families  # noqa: E402

MODELS = ROOT / "plugins" / "scip" / "tests" / "models"
# By enumeration of the narrow variables, with a separate solver for the blocks.
OPTIMA = {
    "batch-2": ("258496349/500", {"vessel": 3, "shifts": 1, "n1": 36, "b1": 177, "n2": 75, "b2": 180}),
    "budget-1": ("26684733/5000", {"z1": 2, "z2": 2, "x1": 59, "y1": 95, "x4": 0, "y4": 45}),
    "design-3": ("10549508797/10000", {"x": 6270, "y": 0, "z3": 1, "z4": 1}),
    "hedge-4": ("893/10000", {"x": -18145, "y": -40162, "z1": 0, "z2": 0, "z3": -1}),
}


def new_model(path=None, **parameters):
    model = pyscipopt.Model()
    model.hideOutput()
    intplane.scip.include(model)
    if path:
        model.readProblem(str(path))
    model.setParams({f"intplane/{name}": value for name, value in parameters.items()})
    return model


def read(tmp_path, family, *size, **parameters):
    made = family(random.Random(1), *size)
    (tmp_path / "model.pip").write_text(made.pip())
    return made, new_model(tmp_path / "model.pip", **parameters)


def point_of(model):
    return {v.name: round(model.getVal(v)) for v in model.getVars()}


def plant(**parameters):
    model = new_model(**parameters)
    x, y, z = (model.addVar(name, "I", ub=upper) for name, upper in [("x", 1e6), ("y", 1e6), ("z", 40)])
    t = model.addVar("t", lb=None, obj=1)
    model.addCons(x + y <= 20 * z)
    model.addCons(x**3 - 30 * x * y + 2 * y**2 + 900 * z <= t)
    return model, (x, y, z, t)


def run_python(code):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(Path(__file__).parent), *sys.path])}
    command = [sys.executable, "-c", "from test_scip import *\n" + textwrap.dedent(code)]
    return subprocess.run(command, env=environment, text=True, stdout=subprocess.PIPE, check=True, timeout=120).stdout


@pytest.mark.parametrize("presolving", [SCIP_PARAMSETTING.DEFAULT, SCIP_PARAMSETTING.OFF])
@pytest.mark.parametrize("name", OPTIMA)
def test_known_optima(name, presolving):
    model = new_model(MODELS / f"{name}.pip")
    model.setPresolve(presolving)
    model.optimize()
    report, (value, point) = intplane.scip.statistics(model), OPTIMA[name]
    assert (model.getStatus(), report.solved, report.exact_value, report.reason) == (
        "optimal",
        True,
        Fraction(value),
        "",
    )
    assert point.items() <= point_of(model).items()


@pytest.mark.parametrize("name", OPTIMA)
def test_the_shell(name):
    command = [ROOT / "build" / "scip-intplane", "-f", MODELS / f"{name}.pip"]
    log = subprocess.run(command, text=True, stdout=subprocess.PIPE, check=True).stdout
    value, point = OPTIMA[name]
    assert "[optimal solution found]" in log and f"  exact value      : {value}\n" in log
    found = {name: float(number) for name, number in re.findall(r"^(\w+) +(\S+) \t\(obj", log, re.MULTILINE)}
    assert {name: found.get(name, 0) for name in point} == point


@pytest.mark.parametrize("relation", ["__le__", "__eq__"])
def test_a_point_that_doubles_refuse_is_moved_by_their_error(relation):
    refused = 0
    for seed in range(12):
        made, model = families.hedge(random.Random(seed), 1, 10**5), new_model()
        x = {name: model.addVar(name, "I", lower, upper) for name, (lower, upper) in made.bounds.items()}
        t = model.addVar("t", lb=None, obj=1)
        constant = made.objective.pop("")
        f = sum(
            float(c) * pyscipopt.quickprod(x[v] for v in monomial.split()) for monomial, c in made.objective.items()
        )
        model.addCons(getattr(f - t, relation)(0))
        model.optimize()
        report = intplane.scip.statistics(model)
        assert report.solved and report.exact_value == families.value_at(made.objective, point_of(model))
        assert 0 <= report.exact_value + Fraction(constant) < 1000
        refused += model.getVal(t) != float(report.exact_value)
    assert refused > 0


@pytest.mark.parametrize(
    ("family", "size"), [(families.design, (4, 1000)), (families.scenarios, (3, 6, 100)), (families.hedge, (2, 100))]
)
def test_steering_gives_the_optimum_of_the_whole(tmp_path, family, size):
    made, whole = read(tmp_path, family, *size)
    whole.optimize()
    _, model = read(tmp_path, family, *size, maxsolves=12)
    model.setHeuristics(SCIP_PARAMSETTING.OFF)
    model.optimize()
    report = intplane.scip.statistics(model)
    assert not report.solved and report.steered > 0 and report.closed > 0
    assert made.value(point_of(model)) == report.exact_value == intplane.scip.statistics(whole).exact_value
    assert model.getParam("constraints/nonlinear/branching/external") is False


def test_pair_moves_improve_an_incumbent_of_a_mixed_model():
    def solve(frequency):
        model = new_model()
        x, y, u, v = (model.addVar(name, "I", ub=1000) for name in "xyuv")
        w, t = model.addVar("w", ub=10), model.addVar("t", lb=None, obj=1)
        model.addCons(x**3 - 30 * x * y + 2 * y**2 + (u - 3 * w * v) ** 2 - 5 * w * u + x * v + w**2 <= t)
        model.addCons(x + y + u + w <= 900.25)
        model.addCons(pyscipopt.exp(w) <= 5)
        start = model.createSol()
        for variable, value in [(x, 1), (y, 1), (u, 1), (v, 1), (w, 0.75), (t, 0)]:
            start[variable] = value
        model.addSol(start)
        model.setHeuristics(SCIP_PARAMSETTING.OFF)
        model.setParams({"heuristics/intplane/freq": frequency, "limits/nodes": 1, "lp/solvefreq": -1})
        model.optimize()
        assert model.checkSol(model.getBestSol(), original=True, printreason=False) and model.getVal(w) == 0.75
        return model.getObjVal(), intplane.scip.statistics(model).improved

    assert solve(-1) == (0, 0)
    value, improved = solve(1)
    assert improved >= 1 and value <= 75**3 - 30 * 75 * 562 + 2 * 562**2


def test_it_says_why_it_declined(tmp_path):
    _, model = read(tmp_path, families.dense, 17, 1)
    model.optimize()
    assert "are coupled" in intplane.scip.statistics(model).reason
    model.writeStatistics(str(tmp_path / "statistics"))
    assert "  whole model      : declined: z1, z2," in (tmp_path / "statistics").read_text()
    model.writeStatisticsJson(str(tmp_path / "statistics.json"))
    assert json.loads((tmp_path / "statistics.json").read_text())["intplane"]["solved"] is False

    model, (x, _, _, t) = plant()
    w = model.addVar("w", ub=1)
    model.addCons(w * x <= t)
    model.setParam("limits/nodes", 1)
    model.optimize()
    assert "continuous t" in intplane.scip.statistics(model).reason


def test_it_stays_out_of_counting():
    model = new_model()
    x, y = model.addVar(vtype="I", ub=3), model.addVar(vtype="I", ub=3)
    model.addCons(x + y <= 3)
    model.setParamsCountsols()
    model.count()
    assert model.getNCountedSols() == 10


def test_it_can_be_turned_off():
    model, _ = plant(enabled=False)
    model.setParam("limits/nodes", 1)
    model.optimize()
    report = intplane.scip.statistics(model)
    assert (report.solves, report.reason) == (0, "intplane/enabled is FALSE")


def test_a_changed_model_is_read_again():
    model, (_, _, z, t) = plant()
    values = []
    for change in [lambda: None, lambda: model.chgVarUb(z, 5), lambda: model.addCons(t <= -30000)]:
        model.freeTransform()
        change()
        model.optimize()
        values.append((model.getStatus(), intplane.scip.statistics(model).exact_value))
    assert values == [("optimal", -182764), ("optimal", -24875), ("infeasible", None)]


def test_the_objective_limit_holds():
    model, _ = plant()
    model.setObjlimit(-200000)
    model.optimize()
    assert model.getStatus() == "infeasible"


def test_an_unbounded_model_is_left_to_scip():
    model = new_model()
    x, y = model.addVar(vtype="I", obj=-1), model.addVar(vtype="I")
    model.addCons(x - y <= 3)
    model.optimize()
    assert model.getStatus() == "unbounded"


def endless():
    """Return a model that takes the plugin very long."""
    model = new_model(maxwork=0, maxsolves=10**10, minblockpoints=1)
    x = [model.addVar(vtype="B") for _ in range(32)]
    rng, t = random.Random(1), model.addVar(lb=None, obj=1)
    model.addCons(sum(rng.randint(-99, 99) * a * b for i, a in enumerate(x) for b in x[:i]) <= t)
    return model


def test_the_time_limit_holds():
    model = endless()
    model.setParam("limits/time", 0.3)
    model.optimize()
    assert model.getStatus() == "timelimit" and intplane.scip.statistics(model).solves > 0


def test_ctrl_c_stops_it():
    code = """
        model = endless()
        killer = subprocess.Popen(["bash", "-c", f"sleep 1; kill -INT {os.getpid()}"])
        model.optimize()
        print(model.getStatus(), killer.wait())
    """
    assert run_python(code).endswith("userinterrupt 0\n")


def test_a_forked_child_goes_on_without_it():
    code = """
        plant()[0].optimize()
        if os.fork() == 0:
            model, (_, _, z, _) = plant()
            model.chgVarUb(z, 1)
            model.optimize()
            print(model.getStatus(), "spawn" in intplane.scip.statistics(model).reason, flush=True)
            os._exit(0)
        os.wait()
    """
    assert run_python(code) == "optimal True\n"


def test_the_cache_keeps_blocks_between_runs(tmp_path):
    model = new_model(cache=str(tmp_path / "blocks.db"))
    x, y, t = model.addVar(vtype="I", lb=1, ub=3000), model.addVar(vtype="I", lb=1, ub=3000), model.addVar(obj=1)
    model.addCons((x * x - 991 * y * y) ** 2 <= t)
    model.optimize()
    assert intplane.scip.statistics(model).solved
    model.freeProb()
    del model, x, y, t
    report = subprocess.run(
        [ROOT / "build" / "intplane", "cache", "stats", tmp_path / "blocks.db"], text=True, capture_output=True
    )
    assert re.search(r"entries\D+[1-9]", report.stdout), report


def test_only_the_loaded_scip_is_used():
    plant()[0].optimize()
    files = {line.split()[-1] for line in Path("/proc/self/maps").read_text().splitlines()}
    assert len([file for file in files if re.search(r"/libscip[.-]", file)]) == 1
    assert len([file for file in files if file.endswith("/libintplane.so")]) == 1


@pytest.mark.parametrize(("major", "message"), [(9, "SCIP 9.0, and the plugin needs SCIP 10.0"), (10, "lacks SCIP")])
def test_another_scip_is_refused(tmp_path, major, message):
    (tmp_path / "old.c").write_text(
        f"int SCIPmajorVersion(void) {{ return {major}; }} int SCIPminorVersion(void) {{ return 0; }}"
    )
    subprocess.run(["cc", "-shared", "-fPIC", "old.c", "-o", "old.so"], cwd=tmp_path, check=True)
    code = f"""
        import ctypes
        ctypes.CDLL(old := {str(tmp_path / "old.so")!r})
        pyscipopt.scip.__file__ = old
        try:
            new_model()
        except intplane.Error as error:
            print(error)
    """
    assert message in run_python(code)


def test_misuse():
    with pytest.raises(TypeError, match="pyscipopt.Model"):
        intplane.scip.include("model.pip")
    model = pyscipopt.Model()
    model.hideOutput()
    with pytest.raises(intplane.Error, match="include"):
        intplane.scip.statistics(model)
    model.optimize()
    with pytest.raises(intplane.Error, match="freeTransform"):
        intplane.scip.include(model)


def test_the_guide(tmp_path):
    page = (ROOT / "docs" / "plugins.md").read_text()
    snippets = re.findall(r"^```python\n(.*?)^```\n\n```text\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    assert snippets
    for code, output in snippets:
        assert run_python(code) == output
    parameters = {name: value for name, value in new_model().getParams().items() if name.startswith("intplane/")}
    assert set(re.findall(r"^\| `(intplane/\w+)`", page, re.MULTILINE)) == set(parameters)
