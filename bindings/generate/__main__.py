"""Writes the bindings' declarations and the API reference from the headers: python3 bindings/generate [--check]"""

import sys
from pathlib import Path

from headers import declarations_of, read_headers
from julia_api import write_julia
from python_api import write_python
from reference import write_index, write_page

ROOT = Path(__file__).resolve().parents[2]


def generated_files() -> dict[str, str]:
    headers = read_headers(ROOT / "include/sfem")
    declarations = declarations_of(headers)
    return {
        "bindings/python/sfem/_api.py": write_python(declarations),
        "bindings/julia/src/api.jl": write_julia(declarations),
        "docs/api/README.md": write_index(headers),
        **{f"docs/api/{header.name}.md": write_page(header) for header in headers},
    }


def main() -> None:
    if sys.argv[1:] not in ([], ["--check"]):
        sys.exit(__doc__)
    for name, text in generated_files().items():
        path = ROOT / name
        if path.exists() and path.read_text("utf-8") == text:
            continue
        if sys.argv[1:]:
            sys.exit(
                f"{name} does not match the headers: run python3 bindings/generate"
            )
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, "utf-8")


if __name__ == "__main__":
    main()
