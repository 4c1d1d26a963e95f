"""The API reference, a page for each header."""

import re
from itertools import groupby

from headers import Header, Statement

NOTICE = "<!-- bindings/generate writes this page from the headers. -->\n"


def escape(text: str) -> str:
    """What lies outside backticks is plain text."""
    pieces = text.split("`")
    pieces[::2] = [re.sub(r"([<*\[])", r"\\\1", piece) for piece in pieces[::2]]
    return "`".join(pieces)


def paragraphs_of(comment: str) -> list[str]:
    return (
        re.sub(r"^ \*( |$)", "", comment[2:-2], flags=re.MULTILINE)
        .strip()
        .split("\n\n")
    )


def write_comment(comment: str) -> str:
    blocks = []
    for paragraph in paragraphs_of(comment):
        if title := re.fullmatch(r"---- (.*) ----", paragraph):
            blocks.append(f"## {escape(title[1])}")
        elif re.search(r"^ |\S  ", paragraph, re.MULTILINE):  # set out in columns
            blocks.append(f"```text\n{paragraph}\n```")
        else:
            blocks.append(escape(paragraph))
    return "\n\n".join(blocks)


def write_paragraph(statements: list[Statement]) -> str:
    declared = [each for each in statements if each.declaration]
    blocks = [write_comment(each.text) for each in statements if not each.declaration]
    if declared:
        names = ", ".join(
            f"`{each.declaration.name}`" for each in declared if each.declaration
        )
        code = "\n".join(each.text for each in declared)
        blocks = [f"### {names}", f"```c\n{code}\n```", *blocks]
    return "\n\n".join(blocks)


def write_page(header: Header) -> str:
    numbered, count = [], 0
    for statement in header.statements:
        count += statement.starts_paragraph
        numbered.append((count, statement))
    paragraphs = [
        write_paragraph([each for _, each in group])
        for _, group in groupby(numbered, lambda pair: pair[0])
    ]
    return NOTICE + "\n\n".join([f"# sfem/{header.name}.h", *paragraphs]) + "\n"


def summary_of(header: Header) -> str:
    opening = " ".join(paragraphs_of(header.statements[0].text)[0].split())
    return escape(opening.split(". ")[0].removesuffix("."))


def write_index(headers: list[Header]) -> str:
    rows = "".join(
        f"| [{each.name}.h]({each.name}.md) | {summary_of(each)} |\n"
        for each in headers
    )
    return (
        f"{NOTICE}# C API\n\n`#include <sfem/sfem.h>` gives all of it. [base.h](base.md) states the conventions.\n\n"
        f"| Header | |\n|---|---|\n{rows}"
    )
