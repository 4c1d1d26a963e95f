"""Checks the Julia package without Julia: its syntax, and its calls against what clang reads in the headers."""

import json
import re
import subprocess
from pathlib import Path

import pytest
import tree_sitter
import tree_sitter_julia

PACKAGE = Path(__file__).resolve().parents[1]
INCLUDE = PACKAGE.parents[1] / "include"
PARSER = tree_sitter.Parser(tree_sitter.Language(tree_sitter_julia.language()))
TREES = {
    path.name: PARSER.parse(path.read_bytes()).root_node
    for path in PACKAGE.rglob("*.jl")
}
C_NAMES = {
    "Cvoid": "void",
    "Cstring": "char*",
    "Float64": "double",
    "Csize_t": "size_t",
    "UInt8": "char",
}


@pytest.fixture(scope="module")
def declarations():
    command = [
        "clang",
        "-fsyntax-only",
        "-Xclang",
        "-ast-dump=json",
        f"-I{INCLUDE}",
        INCLUDE / "sfem/sfem.h",
    ]
    unit = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    return [each for each in unit["inner"] if each.get("name", "").startswith("sfem_")]


def of_kind(declarations, kind):
    return {each["name"]: each for each in declarations if each["kind"] == kind}


def nodes(node, kind):
    if node.type == kind:
        yield node
    for child in node.children:
        yield from nodes(child, kind)


def calls(tree):
    for call in nodes(tree, "call_expression"):
        yield call.children[0].text.decode(), call.children[1].named_children


def c_type(julia):
    if inner := re.fullmatch(r"Ptr\{(.*)\}", julia):
        return c_type(inner[1]) + "*"
    return (
        julia.lower() + "_t"
        if re.fullmatch(r"U?Int(32|64)", julia)
        else C_NAMES.get(julia, julia)
    )


def julia_signature(result, arguments):
    return [c_type(each.text.decode()) for each in (result, *arguments.named_children)]


def c_signature(declaration):
    text = re.sub(r"\bconst\b|\(\*\)|\(void\)|\s", "", declaration["type"]["qualType"])
    return [
        re.sub(r"sfem_\w+_callback", "void*", kind)
        for kind in re.findall(r"[^(),]+", text)
    ]


@pytest.mark.parametrize("name", TREES)
def test_syntax(name):
    assert not TREES[name].has_error


def test_every_function_is_declared_as_in_c(declarations):
    declared = {}
    for name, arguments in calls(TREES["api.jl"]):
        if name == "ccall":
            target, result, kinds, *passed = arguments
            assert len(passed) == len(kinds.named_children)
            declared[target.named_children[0].text.decode()[1:]] = julia_signature(
                result, kinds
            )
    functions = of_kind(declarations, "FunctionDecl")
    assert declared == {name: c_signature(each) for name, each in functions.items()}


def test_enumerations_have_the_numbers_of_c(declarations):
    expected = {
        member["name"]: re.search(r'"value": "(-?\d+)"', json.dumps(member))[1]
        for each in of_kind(declarations, "EnumDecl").values()
        for member in each["inner"]
        if member["kind"] == "EnumConstantDecl"
    }
    assert (
        dict(re.findall(r"(SFEM_\w+) = (-?\d+)", TREES["api.jl"].text.decode()))
        == expected
    )


@pytest.mark.parametrize("name", ["problem.jl", "results.jl"])
def test_the_package_calls_what_exists(declarations, name):
    functions = of_kind(declarations, "FunctionDecl")
    used = [
        (callee[4:], given)
        for callee, given in calls(TREES[name])
        if callee.startswith("API.")
    ]
    assert used
    for callee, given in used:
        assert len(given) == len(c_signature(functions[callee])) - 1, callee
    known = set(re.findall(r"\w+", TREES["api.jl"].text.decode()))
    assert set(re.findall(r"\bAPI\.(\w+)", TREES[name].text.decode())) <= known


def test_the_callback_has_the_type_of_c(declarations):
    (macro,) = (
        each
        for each in nodes(TREES["problem.jl"], "macrocall_expression")
        if each.text.startswith(b"@cfunction")
    )
    _, result, kinds = macro.named_children[-1].named_children
    assert julia_signature(result, kinds) == c_signature(
        of_kind(declarations, "TypedefDecl")["sfem_limit_state_callback"]
    )
