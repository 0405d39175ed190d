"""What a Go library could do to a Python process, and must not."""

import multiprocessing
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from problems import ENDLESS

import intplane
from intplane import Problem, Solver


def test_importing_and_making_problems_loads_nothing(python):
    output = python("""
        import pickle, sys, intplane
        pickle.loads(pickle.dumps(intplane.Problem({(2, 0): 0.5}, [(1, 2, 3)])))
        print("libintplane" in open("/proc/self/maps").read())
        intplane.minimize({(2, 0): 0.5}, [(1, 2, 3)])
        print("libintplane" in open("/proc/self/maps").read(), {"numpy", "sympy"} & set(sys.modules))
    """)
    assert output == "False\nTrue set()"


def test_a_missing_library_says_what_to_do(python):
    source = """
        import intplane
        try:
            intplane.minimize("x")
        except intplane.Error as error:
            print(error)
    """
    assert "./build.sh" in python(source, INTPLANE_LIBRARY="missing.so")


def test_the_versions_agree():
    import ctypes

    version = intplane._library.load()["intplane_version"]
    version.restype = ctypes.c_char_p
    assert version().decode() == intplane.__version__


@pytest.mark.parametrize(
    "call",
    [
        "solver.solve(ENDLESS)",
        "solver.solve_many([ENDLESS] * 100)",
        "solver.solve_node((0, 0), (None, None))",
        "solver.solve_node((0.0, 0.0), (1e20, 1e20))",
        "intplane.solve(ENDLESS, progress=lambda state: None)",
        "intplane.solve(ENDLESS, work_limit=1).svg(time_limit=0)",
        "intplane.Model('x + y + z^2', ENDLESS._constraints, variables='x y z').solve()",
    ],
)
def test_ctrl_c_stops_an_endless_solve(python, call):
    output = python(f"""
        import os, signal, threading, intplane
        from problems import ENDLESS
        signal.signal(signal.SIGINT, signal.default_int_handler)
        solver = intplane.Solver(ENDLESS)
        for _ in range(2):
            try:
                threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
                {call}
            except KeyboardInterrupt:
                print("stopped", solver.solve(intplane.Problem("x^2 + 1")).value)
    """)
    assert output == "stopped 1\nstopped 1"


def test_a_signal_whose_handler_returns_does_not_stop_the_solve(python):
    output = python("""
        import signal, intplane
        from problems import ENDLESS
        seen = []
        signal.signal(signal.SIGALRM, lambda *_: seen.append(1))
        signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
        calls = []
        result = intplane.solve(ENDLESS, progress=lambda state: calls.append(1) or len(calls) == 3)
        print(result.status, len(calls))
        signal.setitimer(signal.ITIMER_REAL, 0)
        print(len(seen) >= 3)
    """)
    assert output == "limit 3\nTrue"


def test_progress_reports_and_its_exception_reaches_the_caller():
    states = []
    solver = Solver(progress=lambda state: states.append(state) or True)
    assert solver.solve(ENDLESS).status == "limit"
    assert (states[0].work > 0, states[0].seconds > 0, states[0].total) == (True, True, 1)
    solver.set_options(progress=lambda state: 1 / 0)
    for _ in range(2):
        with pytest.raises(ZeroDivisionError):
            solver.solve(ENDLESS)
    for reentry in (
        lambda _: solver.solve(ENDLESS),
        lambda _: solver.close(),
        lambda _: solver.set_objective([1]),
    ):
        solver.set_options(progress=reentry)
        with pytest.raises(intplane.Error, match="busy"):
            solver.solve(ENDLESS)
    assert solver.solve(Problem("x^2")).value == 0


def test_a_solve_releases_the_gil_and_another_thread_interrupts_it():
    solver, results = Solver(ENDLESS), []
    for solve in (solver.solve_node, lambda: solver.solve(ENDLESS), lambda: solver.solve_many([ENDLESS])[0]):
        thread = threading.Thread(target=lambda solve=solve: results.append(solve()))
        thread.start()
        while thread.is_alive():
            thread.join(0.02)
            solver.interrupt()
    assert [result.status for result in results] == ["limit"] * 3


def test_threads_that_share_a_solver_get_their_own_answers():
    solver = Solver(Problem("x/3 + y"))

    def work(k):
        return solver.solve_node((k, 0), (k + 9, 9)).value * 3, solver.solve(Problem("x", f"x >= {k}")).value

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(1000))) == [(k, k) for k in range(1000)]


@pytest.mark.parametrize("options", ["", "cache=':memory:'", "progress=lambda state: None"])
def test_exit_while_a_daemon_thread_solves(python, options):
    python(f"""
        import threading, time, intplane
        from problems import ENDLESS

        class SlowExit:
            def __del__(self, sleep=time.sleep):
                sleep(0.15)

        slow = SlowExit()
        threading.Thread(target=intplane.Solver({options}).solve, args=[ENDLESS], daemon=True).start()
        time.sleep(0.1)
    """)


def test_a_child_forked_after_loading_gets_an_error_and_exits(python):
    output = python("""
        import os, sys, threading, time, warnings, intplane
        from problems import ENDLESS
        warnings.simplefilter("ignore", DeprecationWarning)
        solver = intplane.Solver(ENDLESS, cache="c.db")
        threading.Thread(target=solver.solve_node, daemon=True).start()  # It holds the solver's lock.
        time.sleep(0.05)
        if os.fork() == 0:
            for call in (solver.solve_node, solver.cache_statistics, lambda: intplane.minimize("x^2")):
                try:
                    call()
                except intplane.ForkError as error:
                    print("spawn" in str(error), flush=True)
            solver.interrupt()
            solver.close()
            sys.exit()
        print(os.wait()[1], intplane.minimize("x^2").status)
    """)
    assert output == "True\nTrue\nTrue\n0 optimal"


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_process_pools(python, method):
    output = python(f"""
        import multiprocessing, warnings, intplane
        if __name__ == "__main__":
            warnings.simplefilter("ignore", DeprecationWarning)
            problems = [intplane.Problem(f"(x - {{k}})^2") for k in range(3)]
            for _ in range(2):
                with multiprocessing.get_context("{method}").Pool(1) as pool:
                    try:
                        print([result.point["x"] for result in pool.map(intplane.solve, problems)])
                    except intplane.ForkError:
                        print("refused")
                intplane.solve(problems[0])
    """)
    assert output.splitlines() == ["[0, 1, 2]", "refused" if method == "fork" else "[0, 1, 2]"]


def test_subprocesses_still_start_and_solvers_are_freed(python):
    output = python("""
        import gc, subprocess, intplane
        gc.disable()
        solver = intplane.Solver(intplane.Problem("x + y"))
        result = solver.solve_node((0, 0), (1, 1))
        pointer = solver._pointer
        del solver
        print(intplane._library.function("interrupt")(pointer) == intplane._library.ERROR_HANDLE)
        print(subprocess.run(["true"], preexec_fn=lambda: None).returncode, intplane.minimize("x^2").status)
    """)
    assert output == "True\n0 optimal"
