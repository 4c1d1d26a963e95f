"""Reads the public headers. They keep to a few forms, and any other is an error."""

import re
from dataclasses import dataclass
from pathlib import Path

COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
PREPROCESSOR = re.compile(
    r"^#ifdef __cplusplus\n.*?^#endif$|^#[^\n]*$", re.DOTALL | re.MULTILINE
)
STATEMENT = re.compile(
    r"\s*(?:/\*.*?\*/|(?:/\*.*?\*/|[^;])+;(?: */\*.*?\*/)?)", re.DOTALL
)


@dataclass(frozen=True)
class Type:
    base: str
    pointers: int


@dataclass(frozen=True)
class Handle:
    name: str


@dataclass(frozen=True)
class Enumeration:
    name: str
    members: dict[str, int]


@dataclass(frozen=True)
class Function:
    name: str
    result: Type
    parameters: dict[str, Type]


class Callback(Function):
    pass


Declaration = Handle | Enumeration | Function


@dataclass(frozen=True)
class Statement:
    """A declaration, or else a comment."""

    text: str
    declaration: Declaration | None
    starts_paragraph: bool


@dataclass(frozen=True)
class Header:
    name: str
    statements: list[Statement]


def parse_typed_name(text: str) -> tuple[str, Type]:
    words = [word for word in re.findall(r"\w+|\S", text) if word not in ("const", "*")]
    if len(words) != 2:
        raise ValueError(f"cannot read the declaration of '{text}'")
    return words[1], Type(words[0], text.count("*"))


def parse_signature(head: str, parameters: str) -> tuple[str, Type, dict[str, Type]]:
    listed = [] if parameters == "void" else parameters.split(",")
    kinds = dict(map(parse_typed_name, listed))
    # Text that comes with its length need not end in a zero.
    if kinds.get("length") == Type("int64_t", 0) and "text" in kinds:
        kinds["text"] = Type("byte", 1)
    return *parse_typed_name(head), kinds


def parse_declaration(text: str) -> Declaration | None:
    code = " ".join(COMMENT.sub("", text).split())
    if not code:
        return None
    if found := re.fullmatch(r"typedef struct (\w+) \1;", code):
        return Handle(found[1])
    if found := re.fullmatch(r"typedef enum (\w+) \{(.*)\} \1;", code):
        pairs = (member.split("=") for member in found[2].split(","))
        return Enumeration(
            found[1], {name.strip(): int(value) for name, value in pairs}
        )
    if found := re.fullmatch(r"typedef ([\w *]+)\(\*(\w+)\)\( ?(.*)\);", code):
        return Callback(*parse_signature(found[1] + found[2], found[3]))
    if found := re.fullmatch(r"SFEM_API ([\w *]+)\( ?(.*)\);", code):
        return Function(*parse_signature(found[1], found[2]))
    raise ValueError(f"cannot read the declaration '{code}'")


def read_header(path: Path) -> Header:
    pieces = STATEMENT.findall(PREPROCESSOR.sub("", path.read_text("utf-8")).rstrip())
    statements = [
        Statement(piece.strip(), parse_declaration(piece), piece.startswith("\n\n"))
        for piece in pieces
    ]
    return Header(path.stem, statements)


def read_headers(folder: Path) -> list[Header]:
    """Each comes after those that it includes."""
    ordered: list[str] = []

    def visit(name: str) -> None:
        for included in re.findall(
            r"#include <sfem/(.+)>", (folder / name).read_text("utf-8")
        ):
            if included not in ordered:
                visit(included)
                ordered.append(included)

    visit("sfem.h")
    if missing := {path.name for path in folder.glob("*.h")} - {"sfem.h", *ordered}:
        raise ValueError(f"sfem.h does not include {missing}")
    return [read_header(folder / name) for name in ordered]


def declarations_of(headers: list[Header]) -> list[Declaration]:
    return [
        each.declaration
        for header in headers
        for each in header.statements
        if each.declaration
    ]
