"""Fails if an include points up the layers, or reaches past the public API where it must not."""

import re
import sys
from pathlib import Path

# What each folder may include besides itself and the public headers.
MAY_INCLUDE: dict[str, set[str]] = {
    "base": set(),
    "linalg": {"base"},
    "expr": {"base"},
    "prob": {"base", "linalg"},
    "field": {"base", "linalg", "prob"},
    "fe": {"base", "linalg"},
    "reliability": {"base", "linalg", "prob"},
    "stochastic": {"base", "linalg", "expr", "prob", "field", "fe", "reliability"},
    "io": {"base"},
    "cli": set(),
    "examples": set(),
}

# The lowest layer that may include each public header.
OWNER: dict[str, str] = {
    "base.h": "base",
    "model.h": "linalg",
    "host.h": "linalg",
    "probability.h": "prob",
    "field.h": "field",
    "reliability.h": "reliability",
    "problem.h": "stochastic",
    "system.h": "stochastic",
    "classes.h": "stochastic",
    "uncertainty.h": "stochastic",
    "damage.h": "stochastic",
    "traffic.h": "stochastic",
    "calibration.h": "stochastic",
    "inspect.h": "stochastic",
    "export.h": "io",
    "study.h": "io",
    "sfem.h": "io",
}


def is_allowed(layer: str, included: str) -> bool:
    folder, _, rest = included.partition("/")
    if folder == "sfem":
        order = list(MAY_INCLUDE)
        return order.index(OWNER[rest]) <= order.index(layer)
    if folder in MAY_INCLUDE:
        return folder == layer or folder in MAY_INCLUDE[layer]
    return folder != ".."


def main() -> int:
    root = Path(__file__).resolve().parent.parent
    folders = [path for path in (root / "lib").iterdir() if path.is_dir()]
    faults = [
        f"{path.relative_to(root)}: {folder.name} may not include {included}"
        for folder in [*folders, root / "cli", root / "examples"]
        for path in sorted(folder.rglob("*.[ch]"))
        for included in re.findall(
            r'#\s*include\s*["<](.+?)[">]', path.read_text("utf-8")
        )
        if not is_allowed(folder.name, included)
    ]
    print("\n".join(faults) or "Includes point down the layers.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
