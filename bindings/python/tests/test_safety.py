"""Exceptions, signals, threads and lifetimes."""

import gc
import os
import signal
import subprocess
import sys
import threading
import time
import traceback
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest
import sfem
from problems import BETA, TIP, cantilever, resistance_and_load
from pytest import approx

ENDLESS = 10**13


class Trouble(Exception):
    pass


@pytest.mark.parametrize("threads", [1, 3])
def test_an_exception_keeps_its_traceback_from_any_thread(threads: int) -> None:
    def troubled(R: float) -> float:
        if threads == 1 or threading.current_thread() is not threading.main_thread():
            raise Trouble
        return R

    problem = resistance_and_load()
    problem.add_limit_state("g", troubled)
    with pytest.raises(Trouble) as caught:
        problem.run("mc", samples=ENDLESS, threads=threads)
    assert traceback.extract_tb(caught.tb)[-1].name == "troubled"


@pytest.mark.parametrize("margin", ["R - S", lambda R, S: R - S])
@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGUSR1])
def test_a_signal_stops_a_run_and_leaves_it_usable(
    margin: str, threads: int, number: int
) -> None:
    def handle(*_: object) -> None:
        raise KeyboardInterrupt if number == signal.SIGINT else Trouble

    problem = resistance_and_load()
    problem.add_limit_state("g", margin)
    # The timer's thread can run only if the GIL is released.
    timer = threading.Timer(0.02, os.kill, (os.getpid(), number))
    hook, handler = sys.unraisablehook, signal.signal(number, handle)
    try:
        with pytest.raises((KeyboardInterrupt, Trouble)):
            start = time.monotonic()
            timer.start()
            problem.run("mc", samples=ENDLESS, threads=threads)
    finally:
        signal.signal(number, handler)
    assert time.monotonic() - start < 2 and sys.unraisablehook is hook
    assert problem.run("form")["g"].beta == approx(BETA)


def test_cancelling_gives_the_results_so_far() -> None:
    def progress(stage: str, fraction: float, evaluations: int) -> None:
        if stage == "mc" and evaluations > 1000 and fraction < 1:
            raise sfem.Cancelled

    problem = resistance_and_load()
    problem.add_limit_state("g", "R - 2*S")
    with pytest.warns(sfem.ConvergenceWarning, match="cancelled"):
        assert problem.run("mc", samples=ENDLESS, progress=progress)["g"].pf == approx(
            0.5, abs=0.05
        )


@pytest.mark.parametrize("threads", [1, 2])
def test_a_callback_cannot_change_its_own_problem(threads: int) -> None:
    def meddle(R: float) -> float:
        problem.add_constant("c", 1)
        return R

    problem = resistance_and_load()
    problem.add_limit_state("g", meddle)
    with pytest.raises(sfem.StateError, match="own callbacks"):
        problem.run("mc", samples=1000, threads=threads)


def test_a_callback_may_use_other_objects() -> None:
    inner, standard = cantilever(), sfem.Distribution("normal", mean=0, std=1)
    problem = resistance_and_load()
    problem.add_limit_state(
        "g",
        lambda R, S: (
            standard.from_standard(R)
            - 10 * inner.solve({"P": S}).responses["tip"] / TIP
        ),
    )
    assert problem.run("form", threads=2)["g"].beta == approx(BETA)


def test_threads_take_turns_with_one_problem() -> None:
    problem = cantilever()

    def work(i: int) -> float:
        problem.model.add_nodes([[i, 1]])
        problem.model.add_displacement_response(f"u{i}", 5, "uy")
        return problem.solve(gradients=True).responses[f"u{i}"]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(60))) == approx([TIP] * 60)


def test_a_model_outlives_its_problem_and_cycles_are_freed() -> None:
    model = cantilever().model
    problem = resistance_and_load()
    problem.add_limit_state("g", lambda R, own=problem: R)
    context = weakref.ref(problem._context)
    del problem
    gc.collect()
    assert context() is None
    assert list(model.elements("span")) == [1, 2, 3, 4]


def test_a_finalizer_in_the_same_cycle_gets_an_error() -> None:
    outcomes: list[object] = []

    class Holder:
        def __init__(self) -> None:
            self.problem, self.cycle = cantilever(), self

        def __del__(self) -> None:
            try:
                outcomes.append(self.problem.solve().responses["tip"])
            except sfem.StateError:
                outcomes.append(TIP)

    Holder()
    gc.collect()
    assert outcomes == approx([TIP])


def test_the_interpreter_exits_under_a_running_daemon() -> None:
    script = """
import atexit, threading
atexit.register(lambda: print(problem.evaluate("6*7")))
import sfem
started = threading.Event()
problem = sfem.Problem()
problem.add_variable("x", "normal", mean=0, std=1)
problem.add_limit_state("g", lambda x: started.set() or x)
threading.Thread(target=lambda: problem.run("mc", samples=1e13, threads=3), daemon=True).start()
started.wait()
"""
    done = subprocess.run(
        [sys.executable, "-c", script],
        capture_output=True,
        text=True,
        timeout=30,
        check=False,
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, "42.0\n", "")
