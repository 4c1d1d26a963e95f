"""The options of a run."""

from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from enum import IntEnum
from typing import Any, Literal, TypeAlias, TypedDict

from . import _api
from ._context import Context, Handle
from ._convert import ArrayLike, Number, flag, member, number, reals, strings


class Options(TypedDict, total=False):
    """The keys of a study's `analysis`: see docs/study.md."""

    samples: int
    target_cov: float
    max_evaluations: int
    seed: int
    condition_on: str
    antithetic: bool
    sampling: Literal["random", "latin_hypercube", "sobol"]
    statistics: bool | str | Sequence[str]
    search: Literal["improved", "hlrf"]
    starts: int
    max_iterations: int
    tolerance: float
    difference_step: float
    fitting: Literal["curvatures", "points"]
    surface: Literal["chaos", "linear", "quadratic"]
    degree: int
    probability_levels: ArrayLike
    response_levels: ArrayLike
    iterate: bool
    solve_for: str
    target_beta: Number
    bounds: tuple[float, float]
    partial_factors: bool
    fractiles: Mapping[str, float]
    spectrum: str
    spectrum_levels: int


Converter: TypeAlias = Callable[[Any, str], tuple[Any, ...]]


def plain(value: object, _: str) -> tuple[object]:
    return (value,)


def switch(value: object, name: str) -> tuple[int]:
    return (flag(value, name),)


def keyword(kind: type[IntEnum], prefix: str) -> Converter:
    return lambda value, name: (member(value, name, kind, prefix),)


def pair(value: ArrayLike, name: str) -> tuple[float, ...]:
    return tuple(reals(value, name, (2,)))


def listed(value: ArrayLike, name: str) -> tuple[Any, ...]:
    values = reals(value, name).reshape(-1)
    return len(values), values


SETTERS: dict[str, tuple[str, Converter]] = {
    "method": ("sfem_analysis_set_method", plain),
    "samples": ("sfem_analysis_set_samples", plain),
    "target_cov": ("sfem_analysis_set_target_cov", plain),
    "max_evaluations": ("sfem_analysis_set_max_evaluations", plain),
    "seed": ("sfem_analysis_set_seed", plain),
    "threads": ("sfem_analysis_set_threads", plain),
    "condition_on": ("sfem_analysis_set_condition_on", plain),
    "antithetic": ("sfem_analysis_set_antithetic", switch),
    "sampling": ("sfem_analysis_set_sampling", keyword(_api.Sampling, "SAMPLING_")),
    "statistics": ("sfem_analysis_set_statistics", switch),
    "search": ("sfem_analysis_set_search", keyword(_api.Search, "SEARCH_")),
    "starts": ("sfem_analysis_set_starts", plain),
    "max_iterations": ("sfem_analysis_set_max_iterations", plain),
    "tolerance": ("sfem_analysis_set_tolerance", plain),
    "difference_step": ("sfem_analysis_set_difference_step", plain),
    "fitting": ("sfem_analysis_set_fitting", keyword(_api.Fitting, "FITTING_")),
    "surface": (
        "sfem_analysis_set_surface",
        keyword(_api.ResponseSurface, "RESPONSE_SURFACE_"),
    ),
    "degree": ("sfem_analysis_set_degree", plain),
    "probability_levels": ("sfem_analysis_set_probability_levels", listed),
    "response_levels": ("sfem_analysis_set_response_levels", listed),
    "iterate": ("sfem_analysis_set_iterate", switch),
    "solve_for": ("sfem_analysis_set_solve_for", plain),
    "target_beta": ("sfem_analysis_set_target_beta", number),
    "bounds": ("sfem_analysis_set_solve_bounds", pair),
    "partial_factors": ("sfem_analysis_set_partial_factors", switch),
    "fractiles": ("sfem_analysis_set_fractile", plain),
    "spectrum": ("sfem_analysis_set_spectrum", plain),
    "spectrum_levels": ("sfem_analysis_set_spectrum_levels", plain),
    "limit_state": ("sfem_analysis_set_fit_limit_state", plain),
    "chain_length": ("sfem_analysis_set_chain_length", plain),
}


def set_options(context: Context, analysis: Handle, options: Mapping[str, Any]) -> None:
    """None leaves an option as it is."""
    if options.get("target_cov") is not None and options.get("samples") is None:
        options = {**options, "samples": 0}  # a study's count would win over the target
    for name, value in options.items():
        if name not in SETTERS:
            hint = "".join(
                f"; did you mean {each!r}?"
                for each in get_close_matches(name, SETTERS, 1)
            )
            raise TypeError(f"unknown option {name!r}{hint}")
        function, convert = SETTERS[name]
        if name == "statistics" and isinstance(value, Sequence):
            context.call(function, analysis, 0)
            for each in strings(value):
                context.call("sfem_analysis_add_statistics", analysis, each)
        elif name == "fractiles":
            for entry in dict(value or {}).items():
                context.call(function, analysis, *entry)
        elif value is not None:
            context.call(function, analysis, *convert(value, name))
