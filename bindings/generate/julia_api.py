"""The declarations for Julia's ccall."""

from headers import Callback, Declaration, Enumeration, Function, Handle, Type

SCALARS = {
    "void": "Cvoid",
    "byte": "UInt8",
    "double": "Float64",
    "size_t": "Csize_t",
    **{
        f"{sign.lower()}int{bits}_t": f"{sign}Int{bits}"
        for sign in ("", "U")
        for bits in (8, 32, 64)
    },
}

KEYWORDS = {
    "begin",
    "catch",
    "end",
    "export",
    "function",
    "global",
    "import",
    "in",
    "let",
    "local",
    "macro",
    "module",
    "quote",
    "try",
    "using",
    "where",
}

PREAMBLE = (
    "# The C API for ccall. bindings/generate writes this file from the headers.\n"
)


def spell(kind: Type, known: dict[str, Declaration]) -> str:
    if kind == Type("char", 1):
        return "Cstring"
    if kind.pointers > 0:
        return f"Ptr{{{spell(Type(kind.base, kind.pointers - 1), known)}}}"
    if kind.base in SCALARS:
        return SCALARS[kind.base]
    return "Ptr{Cvoid}" if isinstance(known[kind.base], Callback) else kind.base


def write_function(function: Function, known: dict[str, Declaration]) -> str:
    kinds = [spell(kind, known) for kind in function.parameters.values()]
    signature = f"{spell(function.result, known)}, ({', '.join(kinds)}{',' * (len(kinds) == 1)})"
    if isinstance(function, Callback):
        return f"# {function.name} is @cfunction(f, {signature})\n"
    names = [name + "_" * (name in KEYWORDS) for name in function.parameters]
    call = ", ".join([f"(:{function.name}, LIBRARY)", signature, *names])
    return f"{function.name}({', '.join(names)}) =\n    ccall({call})\n"


def write_julia(declarations: list[Declaration]) -> str:
    known = {each.name: each for each in declarations}
    pieces = [PREAMBLE]
    for each in declarations:
        if isinstance(each, Handle):
            pieces.append(f"mutable struct {each.name} end\n")
        elif isinstance(each, Enumeration):
            members = "".join(
                f"    {name} = {value}\n" for name, value in each.members.items()
            )
            pieces.append(f"@enum {each.name}::Cint begin\n{members}end\n")
        else:
            pieces.append(write_function(each, known))
    return "\n".join(pieces)
