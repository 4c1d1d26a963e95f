"""How often the default method is right: coverage.py SFEM [SEEDS]"""

import statistics
import sys

from problems import hard_problems, public_problems, run


def main() -> None:
    sfem, seeds = sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 100
    print(
        "| Problem | Variables | Pf | ok | Within 15% | Covered | Median evaluations |"
    )
    print("|---|---|---|---|---|---|---|")
    for problem in public_problems() + hard_problems():
        results = [run(sfem, problem, seed) for seed in range(seeds)]
        ok = [result for result in results if result["status"] == "ok"]
        near = sum(abs(result["pf"] / problem.pf - 1) <= 0.15 for result in ok)
        covered = sum(result["ci"][0] <= problem.pf <= result["ci"][1] for result in ok)
        evaluations = statistics.median(result["evaluations"] for result in results)
        print(
            f"| {problem.name} | {len(problem.variables)} | {problem.pf:.1e} | {len(ok)} | {near} | {covered} | {evaluations:,.0f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
