"""Has meshio and headless Chromium read what the command writes.

Usage: check_outputs.py SFEM_PROGRAM
"""

import csv
import json
import re
import subprocess
import sys
import tempfile
from html.parser import HTMLParser
from pathlib import Path
from typing import Any

import meshio  # type: ignore[import-untyped, unused-ignore]
import numpy as np
from numpy.testing import assert_allclose

PLATE = Path(__file__).resolve().parents[2] / "examples" / "corner-plate.yaml"
HOSTILE = (
    "=1,\"</pre></svg><script>document.title='x'</script><img src=x onerror=y>&lt;"
)


def sfem(*arguments: object) -> Any:
    command = [sys.argv[1], *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def by_id(mesh: Any, name: str) -> dict[int, Any]:
    if name in mesh.point_data:
        return dict(zip(mesh.point_data["node_id"], mesh.point_data[name]))
    ids, values = (np.concatenate(mesh.cell_data[key]) for key in ("element_id", name))
    return dict(zip(ids, values))


def read_mesh(path: Path) -> Any:
    mesh = meshio.read(path)
    blocks = [block for blocks in mesh.cell_data.values() for block in blocks]
    assert all(np.isfinite(each).all() for each in [*mesh.point_data.values(), *blocks])
    return mesh


def check_plate(folder: Path) -> None:
    vtu, table = folder / "plate.vtu", folder / "plate.csv"
    files = ("--vtu", vtu, "--sample", 7, "--csv", table, "--export-samples", 8)
    result = sfem("run", PLATE, *files)["results"]["stretch"]
    mesh = read_mesh(vtu)
    assert mesh.field_data["beta@stretch"][0] == result["beta"]
    for element, value in by_id(mesh, "field.E@stretch").items():
        assert value == result["design_point"][f"E[{element}]"]
    assert_allclose(by_id(mesh, "displacement@stretch")[81][0], 0.03, rtol=1e-7)
    shares = by_id(mesh, "importance.E@stretch")
    assert_allclose(sum(shares.values()), result["importance"]["E"], rtol=1e-9)
    assert max(shares, key=shares.__getitem__) == 64  # under the load
    sample = np.genfromtxt(table, delimiter=",", names=True)[7]
    assert_allclose(by_id(mesh, "displacement#7")[81][0], sample["corner"], rtol=1e-10)
    assert by_id(mesh, "load#7")[81][1] == sample["Py"]

    result = sfem("run", PLATE, "--method=mc", "--target-cov=0.2", "--csv", table)
    margins = np.genfromtxt(table, delimiter=",", names=True)["stretch"]
    assert len(margins) == result["results"]["stretch"]["samples"]
    assert (margins <= 0).sum() == result["results"]["stretch"]["failures"]

    scatter = sfem("solve", PLATE, "--moments", "--vtu", vtu)
    mesh = read_mesh(vtu)
    for moment in ("mean", "std"):
        for node, vector in by_id(mesh, f"displacement_{moment}").items():
            assert vector[0] == scatter[f"displacement_{moment}s"][str(node)]["ux"]


SHEET = {"E": "E", "nu": 0.3, "t": 0.1}
BEAM = {"E": "E", "A": 0.1, "I": 0.01}
SPACE = {"E": "E", "G": 400, "A": 0.1, "Iy": 0.01, "Iz": 0.02, "J": 0.01}
PLANE = {"stress": "sxy"}
BENT = {"stress": "von_mises", "surface": "top"}
ROOT = {"force": "moment", "at": 0}

# For each type: meshio's name, the properties, the load, and a response with its array.
TYPES: dict[str, tuple[str, dict[str, Any], str, dict[str, Any], str]] = {
    "bar": ("line", {"E": "E", "A": 0.1}, "fx", {"force": "axial"}, "axial"),
    "spring": ("line", {"kx": "E"}, "fx", {"force": "fx"}, "fx"),
    "beam2d": ("line", BEAM, "fy", ROOT, "moment_start"),
    "beam3d": ("line", {**SPACE, "y_axis": [0, 1, 0]}, "fy", ROOT, "moment_start"),
    "grillage": (
        "line",
        {"E": "E", "G": 4, "I": 1, "J": 1},
        "fz",
        ROOT,
        "moment_start",
    ),
    "elastic2d": ("line", BEAM, "fy", ROOT, "moment_start"),
    "tri3": ("triangle", SHEET, "fy", PLANE, "sxy"),
    "quad4": ("quad", SHEET, "fy", PLANE, "sxy"),
    "quad8": ("quad8", SHEET, "fy", PLANE, "sxy"),
    "plate4": ("quad", SHEET, "fz", BENT, "von_mises_top"),
    "shell3": ("triangle", SHEET, "fz", BENT, "von_mises_top"),
    "shell4": ("quad", SHEET, "fz", BENT, "von_mises_top"),
    "shell8": ("quad8", SHEET, "fz", BENT, "von_mises_top"),
}
SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1), (0.5, 0), (1, 0.5), (0.5, 1), (0, 0.5)]
CORNERS = {"line": SQUARE[:2], "triangle": [*SQUARE[:2], (0, 1)], "quad": SQUARE[:4]}


def check_types(folder: Path, types: list[str]) -> None:
    """One cantilevered element of each type, in one model with gaps in its ids."""
    model: dict[str, Any] = {"nodes": {}, "elements": {}, "supports": [], "loads": []}
    responses = {}
    for k, kind in enumerate(types):
        shape, properties, load, response, _ = TYPES[kind]
        base = 900 - 20 * k
        points = dict(enumerate(CORNERS.get(shape, SQUARE), base))
        model["nodes"] |= {i: [x, y + 2 * k] for i, (x, y) in points.items()}
        connect = {base: list(points)}
        model["elements"][kind] = {"type": kind, **properties, "connect": connect}
        held = [i for i, (x, _) in points.items() if x == 0]
        model["supports"].append(
            {"nodes": held, "fix": ["ux", "uy", "uz", "rx", "ry", "rz"]}
        )
        model["loads"].append({"nodes": [base + 1], load: 0.5})
        responses[f"r_{kind}"] = {**response, "element": base}
        responses[f"u_{kind}"] = {"displacement": f"u{load[1]}", "node": base + 1}
    study = {
        "sfem": 1,
        "constants": {"E": 1000},
        "model": model,
        "responses": responses,
    }
    (folder / "types.json").write_text(json.dumps(study))
    solved = sfem("solve", folder / "types.json", "--vtu", folder / "types.vtu")
    mesh = read_mesh(folder / "types.vtu")
    cells = [(block.type, nodes) for block in mesh.cells for nodes in block.data]
    for k, kind in enumerate(types):
        shape, _, load, _, array = TYPES[kind]
        base = 900 - 20 * k
        assert cells[k][0] == shape
        corners = mesh.points[cells[k][1]][:, :2] - (0, 2 * k)
        assert_allclose(corners, CORNERS.get(shape, SQUARE))
        assert by_id(mesh, "group")[base] == mesh.field_data[f"group.{kind}"][0]
        moved = by_id(mesh, "displacement")[base + 1]["xyz".index(load[1])]
        expected = [solved["responses"][f"{each}_{kind}"] for each in "ru"]
        assert all(expected)
        assert_allclose([by_id(mesh, array)[base], moved], expected, rtol=1e-12)


class Page(HTMLParser):
    def __init__(self, text: str) -> None:
        super().__init__()
        self.tags: list[tuple[str, dict[str, str | None]]] = []
        self.texts: list[tuple[str, str]] = []
        self.feed(text)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data: str) -> None:
        self.texts.append((self.tags[-1][0] if self.tags else "", data))

    def text_of(self, tag: str) -> str:
        return "".join(text for own, text in self.texts if own == tag)

    def count(self, name: str) -> int:
        names = [f"{own.get('id')} {own.get('class')}" for _, own in self.tags]
        return sum(name in each.split() for each in names)


def render(folder: Path, report: Path) -> Page:
    command = ["chromium", "--headless", "--no-sandbox", "--disable-gpu"]
    command += ["--disable-background-networking", f"--user-data-dir={folder}/profile"]
    command += ["--dump-dom", report.as_uri()]
    done = subprocess.run(command, capture_output=True, timeout=120, check=True)
    return Page(done.stdout.decode("utf-8"))


def check_report(folder: Path) -> None:
    """A pinned column with hostile names, by the default method."""
    column = {"type": "beam2d", "E": "E", "A": 1, "I": 1}
    line = {"from": [0, 0], "to": [0, 1], "divisions": 8}
    modulus = {"distribution": "lognormal", "mean": 1, "cov": 0.1}
    study = {
        "sfem": 1,
        "title": HOSTILE + "\u202e",
        "variables": {"P": {"distribution": "normal", "mean": 7, "std": 1}},
        "fields": {"E": {**modulus, "correlation": "exponential", "length": 0.02}},
        "model": {
            "elements": {"column": {**column, "line": line}},
            "supports": [{"nodes": 1, "fix": ["ux", "uy"]}, {"nodes": 9, "fix": "ux"}],
            "loads": [{"nodes": 9, "fy": -1}],
        },
        "responses": {"critical": {"buckling": 1}},
        "limit_states": {HOSTILE: "critical - P"},
        "analysis": {"seed": 1234567},
    }
    source, report = folder / "<b>\x1b.json", folder / "report.html"
    source.write_text(json.dumps(study))
    files = ("--report", report, "--vtu", folder / "c.vtu", "--csv", folder / "c.csv")
    result = sfem("run", source, *files, "--export-samples=500")["results"][HOSTILE]

    mesh = read_mesh(folder / "c.vtu")
    wave = np.sin(np.pi * mesh.points[:, 1])
    assert_allclose(mesh.point_data["mode_1"][:, 0], wave, atol=1e-6)
    assert f"mode_1@{HOSTILE}" in mesh.point_data
    with (folder / "c.csv").open(newline="") as rows:
        assert next(csv.reader(rows)) == ["sample", "P", "critical", "'" + HOSTILE]

    page = render(folder, report)
    once = "verdict warnings structure importance design-point convergence histogram"
    for section in [*once.split(), "inputs", "repeat", "band", "zero"]:
        assert page.count(section) == 1, section
    assert page.count("map") == 2 and page.count("bar") == 2 and page.count("m") >= 64
    assert f"a reliability index of {result['beta']:.2f}" in page.text_of("p")
    assert result["warnings"][0] in page.text_of("li")
    version = subprocess.check_output([sys.argv[1], "--version"], text=True).split()[1]
    assert {version, "1234567"} <= set(page.text_of("dd").split())

    assert page.text_of("title").strip() == HOSTILE + "\ufffd"
    assert HOSTILE in page.text_of("h2") and source.read_text() in page.text_of("pre")
    assert "<b>\u241b.json" in page.text_of("summary")
    loaders = {
        "script",
        "img",
        "link",
        "iframe",
        "object",
        "embed",
        "image",
        "use",
        "a",
    }
    for tag, attributes in page.tags:
        assert tag not in loaders, tag
        assert not any(re.match("on|src|.*href", name) for name in attributes), tag
    assert not re.search(r"url\(|@import|//", page.text_of("style"))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        check_plate(folder)
        check_types(folder, [kind for kind in TYPES if kind != "elastic2d"])
        check_types(folder, ["elastic2d"])
        check_report(folder)
    print("meshio and Chromium read the outputs.")


if __name__ == "__main__":
    main()
