"""A problem, with the ways to load it by traffic, classify its failures, look into it and export it."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, nullcontext
from typing import Any, Literal

import numpy as np

from . import _api
from ._analyses import Analyses
from ._classes import Ask, Classes, asking
from ._context import Context, Handle, Progress
from ._convert import ArrayLike, Reals, flag, integer, member, reals, texts
from ._errors import warn
from ._inspection import Inspection, Reader, Samples, State
from ._results import Results
from ._structure import Selection
from ._table import named_values
from ._traffic import Placement, Traffic, read_placement
from ._writing import Path, write_file


class Problem(Analyses):
    """Constants, random variables and fields, a model, and limit states.

    Constants, variables, fields and responses share one set of names. A name is defined before a formula
    uses it, except in the model. Threads that use one problem take turns; separate problems run side by side.
    """

    title = ""
    """Heads the report."""

    def __init__(self) -> None:
        context = Context()
        super().__init__(
            context, context.create("sfem_problem_create", context.pointer)
        )

    def __repr__(self) -> str:
        title = f" {self.title!r}" if self.title else ""
        return f"<{type(self).__name__}{title}: inspect() lists what it holds>"

    def set_memory_budget(self, size: int) -> None:
        """Bounds, in bytes, the matrix factors that sampling keeps and a field's dense matrices: 2 GiB at first."""
        self._context.call(
            "sfem_context_set_memory_budget", self._context.pointer, size
        )

    def set_instructions(
        self, instructions: Literal["auto", "portable", "avx2", "avx512"]
    ) -> None:
        """The vector instructions of sampling. Sets differ in rounding; the default is the widest."""
        which = member(instructions, "instructions", _api.Instructions, "INSTRUCTIONS_")
        self._context.call(
            "sfem_context_set_instructions", self._context.pointer, which
        )

    def add_traffic(self, name: str, traffic: Traffic, *, scaled: bool = True) -> None:
        """It is placed afresh for each solve or run, and a warning says where a search put it."""
        with traffic._made_in(self.model) as made:
            self.model._call("sfem_model_set_load_scaling", flag(scaled, "scaled"))
            self._call("sfem_problem_add_traffic", name, made)

    def place(self, traffic: Traffic | str) -> Placement:
        """Where traffic would stand, and its effect. A name stands for traffic that was added."""
        making = (
            nullcontext(self._call("sfem_problem_get_traffic", traffic))
            if isinstance(traffic, str)
            else traffic._made_in(self.model)
        )
        with (
            making as made,
            self._context.temporary(
                "sfem_placement_create", self._handle, made
            ) as placement,
        ):
            return read_placement(self._context, placement)

    def influence(
        self, response: str, deck: Selection | Traffic, points: ArrayLike
    ) -> Reals:
        """What a unit load at each row of (x, y) adds to a response; NaN where the deck carries nothing.

        `deck` selects its elements, or is traffic, which also says how a load is shared among them.
        """
        traffic = deck if isinstance(deck, Traffic) else Traffic(deck)
        places = reals(points, "points", (-1, 2))
        values = np.empty(len(places))
        with (
            traffic._made_in(self.model) as made,
            self._context.temporary(
                "sfem_influence_create", self._handle, made, response
            ) as influence,
        ):
            self._context.call(
                "sfem_influence_evaluate", influence, len(places), places, values
            )
        return values

    def set_classes(
        self,
        limit_state: str,
        classes: Classes,
        *,
        ask: Ask | None = None,
        max_classified: int | None = None,
    ) -> None:
        """Has runs share a limit state's Pf among `classes`, of which the problem keeps a copy."""
        context = self._context
        with classes._made_in(context) as made:
            if ask is not None:
                callback = context.callback(_api.MatchCallback, asking(context, ask))
                context.call("sfem_classes_set_callback", made, callback, None)
            self._call("sfem_problem_set_classes", limit_state, made)
            if max_classified is not None:
                self._call(
                    "sfem_problem_set_max_classified", limit_state, max_classified
                )

    def get_classes(self, limit_state: str) -> Classes:
        """A copy of the problem's own, with the records that `ask` has taught it."""
        with self._context.locked():
            return Classes(
                self._context, self._call("sfem_problem_get_classes", limit_state)
            )._copy()

    def inspect(self) -> Inspection:
        """Checks the problem as a run would, and lists what it holds."""
        with self._reading(_api.Depth.DEPTH_DEPENDENCE, {}) as reader:
            return reader.inspection()

    def state(self, at: Mapping[str, float] | None = None) -> State:
        """The geometry, loads, stresses and fields at the means, or `at` other values, as in `solve`."""
        with self._reading(_api.Depth.DEPTH_MODEL, {}) as reader:
            if at is not None:
                reader.call("sfem_inspection_move_to", *named_values(at))
            return reader.state()

    def sample(
        self,
        count: int,
        *,
        seed: int | None = None,
        sampling: Literal["random", "latin_hypercube", "sobol"] | None = None,
        antithetic: bool | None = None,
        threads: int | None = None,
        progress: Progress | None = None,
    ) -> Samples:
        """The samples that "mc" draws with these options."""
        count = integer(count, "count", range(1, 2**53))
        settings = {
            "method": "mc",
            "samples": count,
            "seed": seed,
            "sampling": sampling,
        }
        settings |= {"antithetic": antithetic, "threads": threads}
        with self._reading(_api.Depth.DEPTH_SAMPLES, settings, progress) as reader:
            return reader.samples(count)

    def write_report(self, path: Path, results: Results) -> None:
        """One self-contained HTML page. The problem must be as it was when it gave `results`."""
        with self._exporting(results, "sfem_exporter_write_report", path) as exporter:
            self._context.call("sfem_exporter_set_title", exporter, self.title)
            self._describe_source(exporter)

    def write_vtu(
        self,
        path: Path,
        results: Results | None = None,
        *,
        samples: Iterable[int] = (),
        scatter: bool = False,
    ) -> None:
        """For ParaView: the mesh and its state at the means, at design points, and in the samples of these
        numbers. `scatter` adds the standard deviations of displacements."""
        with (
            ExitStack() as stack,
            self._exporting(results, "sfem_exporter_write_vtu", path) as exporter,
        ):
            for sample in samples:
                self._context.call("sfem_exporter_add_sample", exporter, sample)
            if flag(scatter, "scatter"):
                solution = stack.enter_context(
                    self._solving(None, _api.SolveFlag.SOLVE_MOMENTS)
                )
                self._context.call("sfem_exporter_set_scatter", exporter, solution)

    def write_csv(
        self, path: Path, results: Results | None = None, *, samples: int = 0
    ) -> None:
        """Equally likely samples: so many, or else as many as the run drew by "mc", or else a modest number."""
        with self._exporting(results, "sfem_exporter_write_csv", path) as exporter:
            self._context.call("sfem_exporter_set_samples", exporter, samples)

    def _describe_source(self, exporter: Handle) -> None:
        """A study adds its file to the report."""

    @contextmanager
    def _reading(
        self, depth: int, settings: Mapping[str, Any], progress: Progress | None = None
    ) -> Iterator[Reader]:
        with (
            self._working(settings.get("threads"), progress),
            self._analysis(settings) as analysis,
            self._context.temporary(
                "sfem_inspection_create", self._handle, analysis, depth
            ) as handle,
        ):
            yield Reader(self._context, handle)

    @contextmanager
    def _exporting(
        self, results: Results | None, function: str, path: Path
    ) -> Iterator[Handle]:
        """Lets the caller set the exporter up, and then writes."""
        context = self._context
        with context.locked():
            run = None if results is None else self._runs.find(results)
            settings, handle = (run.settings, run.handle) if run else ({}, None)
            with (
                self._working(settings.get("threads")),
                self._analysis(settings) as analysis,
                context.temporary(
                    "sfem_exporter_create",
                    context.pointer,
                    self._handle,
                    analysis,
                    handle,
                ) as exporter,
            ):
                yield exporter
                write_file(context, path, function, exporter)
                warn(texts(*context.call("sfem_exporter_get_omissions", exporter)))
