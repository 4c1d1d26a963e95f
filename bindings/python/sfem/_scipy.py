"""SciPy's distributions. SciPy is never imported here: whoever has one of them has imported it."""

import math
import sys
from collections.abc import Callable
from typing import Any, TypeAlias

from ._convert import real, reals
from ._errors import InputError
from ._quantiles import QuantileTable, Tail

Match: TypeAlias = tuple[str, dict[str, float], tuple[float, float] | None]
"""A family, its parameters, and the bounds of a truncation."""


def family(name: str, **parameters: float) -> Match:
    return name, parameters, None


def scaled(name: str, *shapes: str) -> Callable[..., Match]:
    """A family with the same parameters as SciPy's."""
    return lambda at, scale, *values: family(
        name, location=at, scale=scale, **dict(zip(shapes, values))
    )


def beta(at: float, scale: float, a: float, b: float) -> Match:
    return family("beta", alpha=a, beta=b, lower=at, upper=at + scale)


def extreme_value(at: float, scale: float, c: float) -> Match | None:
    if c == 0:
        return family("gumbel", location=at, scale=scale)
    if abs(c) < 1e-3:  # the bound is so far off that x would lose digits
        return None
    name = "type3_max" if c > 0 else "frechet"
    return family(name, shape=1 / abs(c), scale=scale / abs(c), location=at + scale / c)


# Each takes SciPy's loc, scale and shapes.
NATIVE: dict[str, Callable[..., Match | None]] = {
    "norm": lambda at, scale: family("normal", mean=at, std=scale),
    "lognorm": lambda at, scale, s: family(
        "lognormal", log_mean=math.log(scale), log_std=s, location=at
    ),
    "truncnorm": lambda at, scale, a, b: (
        "normal",
        {"mean": at, "std": scale},
        (at + a * scale, at + b * scale),
    ),
    "halfnorm": scaled("half_normal"),
    "uniform": lambda at, scale: family("uniform", lower=at, upper=at + scale),
    "triang": lambda at, scale, c: family(
        "triangular", lower=at, mode=at + c * scale, upper=at + scale
    ),
    "beta": beta,
    "arcsine": lambda at, scale: beta(at, scale, 0.5, 0.5),
    "powerlaw": lambda at, scale, a: beta(at, scale, a, 1),
    "expon": lambda at, scale: family("exponential", rate=1 / scale, location=at),
    "truncexpon": lambda at, scale, b: (
        "exponential",
        {"rate": 1 / scale, "location": at},
        (at, at + b * scale),
    ),
    "gamma": scaled("gamma", "shape"),
    "erlang": scaled("gamma", "shape"),
    "chi2": lambda at, scale, df: family(
        "gamma", shape=df / 2, scale=2 * scale, location=at
    ),
    "rayleigh": scaled("rayleigh"),
    "maxwell": scaled("maxwell"),
    "t": lambda at, scale, df: (
        family("student_t", dof=df, location=at, scale=scale)
        if df < math.inf
        else family("normal", mean=at, std=scale)
    ),
    "cauchy": lambda at, scale: family("student_t", dof=1, location=at, scale=scale),
    "gumbel_r": scaled("gumbel"),
    "gumbel_l": scaled("gumbel_min"),
    "invweibull": scaled("frechet", "shape"),
    "weibull_min": scaled("weibull", "shape"),
    "weibull_max": scaled("type3_max", "shape"),
    "genextreme": extreme_value,
    "poisson": lambda at, _, mu: family("poisson", rate=mu, location=at),
    "geom": lambda at, _, p: family("geometric", probability=p, location=at),
    "binom": lambda at, _, n, p: (
        None if at else family("binomial", trials=n, probability=p)
    ),
    "bernoulli": lambda at, _, p: (
        None if at else family("binomial", trials=1, probability=p)
    ),
}


def native_match(frozen: Any) -> Match | None:
    generator = getattr(frozen, "dist", frozen)
    name = getattr(generator, "name", "")
    original: Any = getattr(sys.modules.get("scipy.stats"), str(name), None)
    if (
        generator is frozen
        or name not in NATIVE
        or type(generator) is not type(original)
    ):
        return None
    shapes = (generator.shapes or "").replace(",", " ").split()
    given = {"loc": 0, "scale": 1} | frozen.kwds
    given |= zip([*shapes, "loc", "scale"], frozen.args)
    values = [real(given[key], f"{key} of {name}") for key in ("loc", "scale", *shapes)]
    if math.isnan(frozen.support()[0]):
        raise InputError(f"SciPy does not accept these parameters of {name}: {given}")
    return NATIVE[name](*values)


def quantile_table(frozen: Any) -> QuantileTable:
    ancestors = {kind.__name__ for kind in type(frozen).__mro__}
    is_classic = hasattr(frozen, "ppf")
    if hasattr(frozen, "pmf") if is_classic else "DiscreteDistribution" in ancestors:
        raise InputError(
            "of SciPy's discrete distributions, only frozen poisson and geom, and binom and bernoulli "
            "without loc, can be used"
        )
    low, high = reals(
        frozen.support(), "the range of a distribution with single parameters", (2,)
    )
    below = frozen.ppf if is_classic else frozen.icdf, frozen.cdf
    above = (frozen.isf, frozen.sf) if is_classic else (frozen.iccdf, frozen.ccdf)
    return QuantileTable(Tail(*below, frozen.pdf, low), Tail(*above, frozen.pdf, high))
