"""Problems from study files and decks."""

from __future__ import annotations

import os
import pathlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from ._analyses import Analyses
from ._context import Context, Handle
from ._convert import texts
from ._errors import warn
from ._problem import Problem
from ._table import named_values
from ._writing import Path


class Study(Problem):
    """A problem read from a study file or an Abaqus deck, with some `constants` given other values.

    It can be changed further. The file's `analysis` gives the defaults of each run.
    """

    warnings: tuple[str, ...]
    """What to know about how a deck was read."""
    id_offsets: dict[str, int]
    """What was added to the ids of each instance of a deck to keep them apart."""

    def __init__(
        self, path: Path, constants: Mapping[str, float] | None = None
    ) -> None:
        context, given = Context(), dict(constants or {})
        study = context.create(
            "sfem_study_read_file",
            context.pointer,
            os.fsencode(path),
            *named_values(given),
        )
        self._start(context, study, path, pathlib.Path(path).read_bytes(), given)

    @classmethod
    def from_text(
        cls,
        text: str,
        constants: Mapping[str, float] | None = None,
        *,
        name: Path = "study",
    ) -> Study:
        """`name` stands for the path in messages, and other files are sought beside it."""
        made, context, data, given = (
            cls.__new__(cls),
            Context(),
            text.encode(),
            dict(constants or {}),
        )
        source = os.fsencode(name), data, len(data), *named_values(given)
        made._start(
            context,
            context.create("sfem_study_read_text", context.pointer, *source),
            name,
            data,
            given,
        )
        return made

    def _start(
        self,
        context: Context,
        study: Handle,
        path: Path,
        text: bytes,
        constants: dict[str, float],
    ) -> None:
        Analyses.__init__(self, context, context.call("sfem_study_get_problem", study))
        self._study, self._path, self._text, self._constants = (
            study,
            pathlib.Path(path).absolute(),
            text,
            constants,
        )
        self.title = context.call("sfem_study_get_title", study)
        self.warnings = texts(*context.call("sfem_study_get_warnings", study))
        _, count, instances, offsets = context.call("sfem_study_get_deck", study)
        self.id_offsets = {
            name: offsets[i] for i, name in enumerate(texts(count, instances))
        }
        self._revision_read = context.revision
        warn(self.warnings)

    def save_classes(self) -> None:
        """Writes each knowledge base that has a `save` key, with all that runs have taught it."""
        self._context.call("sfem_study_save_classes", self._study)

    @contextmanager
    def _default_analysis(self, will_change: bool) -> Iterator[Handle]:
        """One run's options must not reach the next, and the only way to a second analysis is to read again."""
        context = self._context
        if not will_change:
            yield context.call("sfem_study_get_analysis", self._study)
            return
        source = (
            os.fsencode(self._path),
            self._text,
            len(self._text),
            *named_values(self._constants),
        )
        with context.temporary(
            "sfem_study_read_text", context.pointer, *source
        ) as study:
            yield context.call("sfem_study_get_analysis", study)

    def _describe_source(self, exporter: Handle) -> None:
        call = self._context.call
        count, names, sources = call("sfem_study_get_sources", self._study)
        for name, text in zip(texts(count, names), texts(count, sources)):
            call("sfem_exporter_add_input", exporter, name, text)
        if self._constants:
            listed = ", ".join(
                f"{name} = {float(value)!r}" for name, value in self._constants.items()
            )
            call(
                "sfem_exporter_add_input",
                exporter,
                "Constants given in place of the file's",
                listed,
            )
        changed = self._context.revision != self._revision_read
        for message in (
            *self.warnings,
            *["the study was changed in Python after it was read"] * changed,
        ):
            call("sfem_exporter_add_warning", exporter, message)
