"""The declarations for ctypes."""

from headers import Callback, Declaration, Enumeration, Function, Handle, Type

SCALARS = {
    "double": "c_double",
    "size_t": "c_size_t",
    **{
        f"{sign}int{bits}_t": f"c_{sign}int{bits}"
        for sign in ("", "u")
        for bits in (8, 32, 64)
    },
}

PREAMBLE = '''"""The C API for ctypes. bindings/generate writes this file from the headers."""

import ctypes as c
from enum import IntEnum
from typing import Any

# fmt: off
'''


def class_name(name: str) -> str:
    return name.removeprefix("sfem_").title().replace("_", "")


def spell(kind: Type, known: dict[str, Declaration]) -> str:
    if kind.pointers == 0 and kind.base == "void":
        return "None"
    if kind.pointers == 1 and kind.base in ("void", "byte", "char"):
        return "c.c_char_p" if kind.base == "char" else "c.c_void_p"
    if kind.pointers > 0:
        return f"c.POINTER({spell(Type(kind.base, kind.pointers - 1), known)})"
    if kind.base in SCALARS:
        return "c." + SCALARS[kind.base]
    return (
        "c.c_int"
        if isinstance(known[kind.base], Enumeration)
        else class_name(kind.base)
    )


def write_python(declarations: list[Declaration]) -> str:
    known = {each.name: each for each in declarations}
    types, functions = [], []
    for each in declarations:
        name = class_name(each.name)
        if isinstance(each, Handle):
            types.append(f"class {name}(c.Structure):\n    pass\n")
        elif isinstance(each, Enumeration):
            members = (
                f"    {key.removeprefix('SFEM_')} = {value}\n"
                for key, value in each.members.items()
            )
            types.append(f"class {name}(IntEnum):\n{''.join(members)}")
        elif isinstance(each, Function):
            result = spell(each.result, known)
            kinds = {key: spell(kind, known) for key, kind in each.parameters.items()}
            if isinstance(each, Callback):
                signature = ", ".join([result, *kinds.values()])
                types.append(f"{name} = c.CFUNCTYPE({signature})\n")
            else:
                listed = ", ".join(f'"{key}": {kind}' for key, kind in kinds.items())
                functions.append(f'    "{each.name}": ({result}, {{{listed}}}),\n')
    table = (
        "# The result's type, and the parameters'.\n"
        f"FUNCTIONS: dict[str, tuple[Any, dict[str, Any]]] = {{\n{''.join(functions)}}}\n"
    )
    return "\n\n".join([PREAMBLE, *types, table])
