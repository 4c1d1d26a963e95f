import ast
import re
import runpy
from pathlib import Path

import pytest
import sfem
from problems import EXAMPLES, ROOT

LEFT_TO_C = {
    "sfem_context_create_with_allocator": "Python has no allocator to offer",
    "sfem_context_get_instructions": "only benchmarks ask",
    "sfem_distribution_create_from_moments": "sfem_distribution_create takes moments too",
    "sfem_problem_check_formula": "whatever takes a formula checks it",
    "sfem_problem_pin_constants": "for readers of files, which build constants into meshes",
    "sfem_solution_summarise": "NumPy does it",
    "sfem_solution_write_json": "a Solution is plain data",
    "sfem_study_write_solution_json": "a Solution is plain data",
    "sfem_analysis_add_sweep_range": "numpy.linspace does it",
    "sfem_sweep_write_json": "each point's results have their JSON",
    "sfem_classes_match_solution": "Classes.match takes the pattern of a solution",
    "sfem_exporter_count_samples": "for the command's messages",
    "sfem_inspection_write_json": "an Inspection is plain data",
    "sfem_inspection_create_at": "set_constant does it",
    "sfem_inspection_move_to_sample": "write_vtu shows a sample",
    "sfem_inspection_get_distribution": "an Inspection has its family and parameters",
    "sfem_inspection_get_field": "for the report",
    "sfem_inspection_get_response": "for the report's drawing",
    "sfem_inspection_find_governing_response": "for the report's drawing",
    "sfem_inspection_find_field_shares": "write_vtu has the map of importance",
    "sfem_inspection_find_variable_map": "write_vtu has the map of importance",
    "sfem_inspection_find_failure": "a Solution has it",
    "sfem_inspection_find_load_path": "a Solution has it",
    "sfem_problem_add_limit_state_callback": "sfem_problem_add_limit_state_function does more",
    "sfem_sweep_get_numbers": "Sweep.array reads the results in Python",
}


def test_every_c_function_is_used_or_has_a_reason() -> None:
    headers = "".join(
        each.read_text("utf-8") for each in (ROOT / "include/sfem").glob("*.h")
    )
    public = set(re.findall(r"SFEM_API [^(]*\b(sfem_\w+)\(", headers))
    modules = (
        each
        for each in Path(sfem.__file__).parent.glob("*.py")
        if each.name != "_api.py"
    )
    used = {
        name
        for each in modules
        for name in re.findall(r'"(sfem_\w+)"', each.read_text("utf-8"))
    }
    # A context finds the destructor of a handle by its type.
    destructors = {name for name in public if name.endswith("_destroy")}
    assert used <= public
    # A host's elements and solvers are called for each element or matrix, which Python is too slow for.
    for_hosts = {name for name in public if "host_" in name}
    assert public - used - destructors - for_hosts == set(LEFT_TO_C)


def test_a_first_analysis_takes_at_most_15_lines(
    capsys: pytest.CaptureFixture[str],
) -> None:
    path = EXAMPLES / "python/cantilever.py"
    text = path.read_text("utf-8")
    code = "\n".join(text.splitlines()[ast.parse(text).body[1].lineno - 1 :])
    assert len(code.splitlines()) <= 15
    assert code in (ROOT / "docs/python.md").read_text("utf-8")
    runpy.run_path(str(path))
    # (log 2 + log(1.04 / 1.01) / 2) / sqrt(log(1.04 * 1.01)), since the tip is lognormal.
    assert "3.19187" in capsys.readouterr().out


def test_the_catalog() -> None:
    assert f"version: '{sfem.__version__}'" in (ROOT / "meson.build").read_text("utf-8")
    assert "log_std" in sfem.families()["lognormal"]
    assert {"E", "A"} <= set(sfem.element_types()["bar"])
    assert "matern" in sfem.correlation_models() and "kl" in sfem.field_methods()
