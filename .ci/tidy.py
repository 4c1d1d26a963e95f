"""Runs clang-tidy once on every C file of a configured build: tidy.py BUILD_FOLDER.

A kernel is compiled several times; its first, scalar, build stands for the others.
"""

import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

GCC_ONLY_FLAGS = ("-fcx-limited-range",)

# Numerical loops use up any budget of paths, so the default one mostly costs time.
PRODUCT_BUDGET, OTHER_BUDGET = 12000, 3000

ROOT = Path(__file__).resolve().parent.parent


def first_commands(build: Path) -> dict[Path, dict[str, str]]:
    commands: dict[Path, dict[str, str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text("utf-8")):
        for flag in GCC_ONLY_FLAGS:
            entry["command"] = entry["command"].replace(flag, "")
        commands.setdefault((Path(entry["directory"]) / entry["file"]).resolve(), entry)
    return commands


def is_clean(database: str, source: Path) -> bool:
    command = ["clang-tidy", "--quiet", "-p", database, str(source)]
    is_product = source.relative_to(ROOT).parts[0] in ("lib", "cli")
    budget = f"max-nodes={PRODUCT_BUDGET if is_product else OTHER_BUDGET}"
    for flag in ("-analyzer-config", budget):
        command += ["--extra-arg=-Xclang", f"--extra-arg={flag}"]
    outcome = subprocess.run(command, capture_output=True, text=True, check=False)
    if outcome.returncode != 0:
        print(outcome.stdout or outcome.stderr, flush=True)
    return outcome.returncode == 0


def main() -> int:
    commands = first_commands(Path(sys.argv[1]))
    folders = ("lib", "cli", "examples", "tests", "bench")
    sources = sorted(
        path for folder in folders for path in (ROOT / folder).rglob("*.c")
    )
    unbuilt = [str(source) for source in sources if source not in commands]
    if unbuilt:
        print("Not in the build:", *unbuilt)
        return 1
    with (
        tempfile.TemporaryDirectory() as database,
        ThreadPoolExecutor(os.cpu_count()) as pool,
    ):
        Path(database, "compile_commands.json").write_text(
            json.dumps(list(commands.values()))
        )
        clean = list(pool.map(lambda source: is_clean(database, source), sources))
    print(f"clang-tidy: {sum(clean)} of {len(clean)} files are clean.")
    return 0 if all(clean) else 1


if __name__ == "__main__":
    sys.exit(main())
