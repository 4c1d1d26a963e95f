"""The default method beside OpenTURNS's FORM and subset simulation: estimators.py SFEM

Subset simulation gets the samples at which the c.o.v. that it reports is 0.05; the run that finds that number is
not counted. Errors are root mean squares over the seeds.
"""

import re
import statistics
import sys
import time
from dataclasses import dataclass
from math import nan, sqrt
from typing import Any

import openturns as ot
from problems import Problem, public_problems, run

TARGET_COV = 0.05
SEEDS = range(5)
BLOCK = 500


@dataclass(frozen=True)
class Outcome:
    pf: float
    evaluations: float
    seconds: float


def marginal(law: dict[str, Any]) -> Any:
    value = {key: float(text) for key, text in law.items() if key != "distribution"}
    if law["distribution"] == "uniform":
        return ot.Uniform(value["lower"], value["upper"])
    if law["distribution"] == "exponential":
        return ot.Exponential(value["rate"])
    if law["distribution"] == "normal":
        return ot.Normal(value["mean"], value["std"])
    by_moments = {"lognormal": ot.LogNormalMuSigma, "gumbel": ot.GumbelMuSigma}
    return by_moments[law["distribution"]](
        value["mean"], value["std"]
    ).getDistribution()


def failure_of(problem: Problem) -> tuple[Any, Any, Any]:
    g = ot.SymbolicFunction(
        list(problem.variables), [re.sub(r"\bpi\b", "pi_", problem.g)]
    )
    joint = ot.JointDistribution([marginal(law) for law in problem.variables.values()])
    value = ot.CompositeRandomVector(g, ot.RandomVector(joint))
    return ot.ThresholdEvent(value, ot.LessOrEqual(), 0), g, joint


def form(problem: Problem) -> Outcome:
    """The first of three solvers that finds a point, from the means."""
    start = time.perf_counter()
    event, g, joint = failure_of(problem)
    pf = nan
    for solver in (ot.AbdoRackwitz(), ot.SQP(), ot.Cobyla()):
        solver.setStartingPoint(joint.getMean())
        solver.setMaximumCallsNumber(10000)
        solver.setMaximumIterationNumber(1000)
        try:
            algorithm = ot.FORM(solver, event)
            algorithm.run()
        except (RuntimeError, TypeError, ValueError):
            continue
        pf = algorithm.getResult().getEventProbability()
        break
    return Outcome(pf, g.getEvaluationCallsNumber(), time.perf_counter() - start)


def subset(problem: Problem, samples: float, seed: int) -> tuple[Outcome, float]:
    ot.RandomGenerator.SetSeed(seed)
    start = time.perf_counter()
    event, g, _ = failure_of(problem)
    algorithm = ot.SubsetSampling(event)
    algorithm.setConditionalProbability(0.1)
    algorithm.setBlockSize(BLOCK)
    algorithm.setMaximumOuterSampling(max(1, round(samples / BLOCK)))
    algorithm.run()
    result = algorithm.getResult()
    seconds = time.perf_counter() - start
    return Outcome(
        result.getProbabilityEstimate(), g.getEvaluationCallsNumber(), seconds
    ), result.getCoefficientOfVariation()


def summary(outcomes: list[Outcome], truth: float) -> tuple[float, float, str]:
    evaluations = statistics.median(outcome.evaluations for outcome in outcomes)
    seconds = statistics.median(outcome.seconds for outcome in outcomes)
    error = sqrt(statistics.mean((outcome.pf / truth - 1) ** 2 for outcome in outcomes))
    return (
        evaluations,
        seconds,
        f"{evaluations:,.0f} | {1e3 * seconds:,.0f} | {error:.0%}",
    )


def main() -> None:
    ot.Log.Show(ot.Log.NONE)
    ot.TBB.SetThreadsNumber(1)
    print(f"OpenTURNS {ot.__version__}\n")
    print(
        "| Problem | auto: evaluations | ms | error | Subset: evaluations | ms | error | FORM: evaluations | ms | Pf / true |"
    )
    print("|---" * 10 + "|")
    ratios, speed_ups = [], []
    for problem in public_problems():
        results = [run(sys.argv[1], problem, seed) for seed in SEEDS]
        ours = summary(
            [Outcome(r["pf"], r["evaluations"], r["seconds"]) for r in results],
            problem.pf,
        )
        samples = 10000 * (subset(problem, 10000, len(SEEDS))[1] / TARGET_COV) ** 2
        theirs = summary(
            [subset(problem, samples, seed)[0] for seed in SEEDS], problem.pf
        )
        first = form(problem)
        verdict = f"{first.pf / problem.pf:.3g}".replace("nan", "fails")
        print(
            f"| {problem.name} | {ours[2]} | {theirs[2]} | {first.evaluations:,.0f} | {1e3 * first.seconds:,.0f} | {verdict} |",
            flush=True,
        )
        ratios.append(ours[0] / theirs[0])
        speed_ups.append(theirs[1] / ours[1])
    print(
        f"\nMedian of auto's evaluations over subset simulation's: {statistics.median(ratios):.3f} (target 0.333)"
    )
    print(
        f"Median of subset simulation's time over auto's: {statistics.median(speed_ups):.1f}"
    )


if __name__ == "__main__":
    main()
