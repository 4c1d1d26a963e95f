"""A fast stand-in for quantile functions that are slow to call one value at a time.

In each tail, x is a polynomial of s = sqrt(-log p) on short pieces, fitted at Chebyshev points when a piece is
first needed. Far out it is the logarithm of the distance from the bound or the median, whichever is nearer. A piece
whose last coefficients are not negligible is halved, with a looser tolerance, since noise does not shrink.

A tail ends where the function no longer inverts the probability: many of SciPy's compute
isf(p) as ppf(1 - p), which has no digits below 1e-16. Correlations and fields need a value further out, so a
problem continues the tail, which changes no probability by more than lies beyond its end.
"""

import math
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.polynomial import chebyshev

from ._convert import Reals
from ._errors import InputError

Function: TypeAlias = Callable[[Reals], Any]

DEGREE = 10
WIDTH = 1 / 8
TOLERANCE = 1e-10  # of the range of x in a piece
PROBABILITY_TOLERANCE = 1e-3
NOISE = 1e-14  # in a probability
MOST_HALVINGS = 8
RARE = 1e-4
MEDIAN = math.sqrt(math.log(2))
UNDEFINED = 1

NODES = np.cos(np.pi * np.arange(DEGREE + 1) / DEGREE)
TO_SERIES = np.linalg.inv(chebyshev.chebvander(NODES, DEGREE))


def quietly(function: Function, values: Reals) -> Reals:
    """Overflow and lost digits are expected in the far tails, and are checked for."""
    with np.errstate(all="ignore"):
        found = np.asarray(function(values), np.float64)
    if found.shape != values.shape:
        raise InputError("a distribution's parameters must be single numbers")
    return found


class Piece(NamedTuple):
    start: float
    half_width: float
    coefficients: list[float]  # from the highest power down
    sign: float  # of the distance, if the polynomial is its logarithm; otherwise 0
    origin: float


class Tail:
    def __init__(
        self, quantile: Function, probability: Function, density: Function, bound: float
    ) -> None:
        self._quantile, self._probability, self._density = (
            quantile,
            probability,
            density,
        )
        # By halvings and place; None for one that had to be halved.
        self._pieces: dict[tuple[int, int], Piece | None] = {}
        self._median = self._exactly(0.5)
        if not math.isfinite(self._median):
            raise InputError("the distribution has no median: check its parameters")
        self._bound = float(bound)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.least = self._find_least_probability()
        self._ends = self._exactly(self.least), self._exactly(min(10 * self.least, 0.5))

    def _exactly(self, p: float) -> float:
        return float(quietly(self._quantile, np.array([p]))[0])

    def _inverts(self, p: float) -> bool:
        x = self._exactly(p)
        # Next to a bound, the best x may be some roundings from the one that has this probability.
        found = quietly(self._probability, x + 4 * math.ulp(x) * np.array([-1, 0, 1]))
        slack = PROBABILITY_TOLERANCE * p
        return bool(found.min() - slack <= p <= found.max() + slack)

    def _fits_density(self, p: float) -> bool:
        """For a distribution whose quantile has more digits than its probability."""
        x = quietly(self._quantile, p * np.array([0.995, 1, 1.005]))
        between = abs(float(x[2]) - float(x[0])) * float(quietly(self._density, x)[1])
        return abs(between / (0.01 * p) - 1) < PROBABILITY_TOLERANCE

    def _find_least_probability(self) -> float:
        least = 0.5
        with suppress(ArithmeticError, ValueError, RuntimeError):
            for exponent in (*range(1, 20), *range(20, 300, 10), 307.4):
                p = 10.0**-exponent
                if not (self._inverts(p) or self._fits_density(p)):
                    break
                least = p
        return least

    def _origin(self, x: float) -> float:
        return (
            self._bound
            if abs(x - self._bound) < abs(x - self._median)
            else self._median
        )

    def continued(self, p: float) -> float:
        """Past its end, the distance from the origin goes on as a power of p."""
        origin = self._origin(self._ends[0])
        last, before = (x - origin for x in self._ends)
        if last == 0 or before == 0:
            return self._ends[0]
        power = math.log(abs(last / before)) * math.log10(self.least / p)
        return origin + last * math.exp(min(power, 700))

    def _fit(self, halvings: int, place: int) -> Piece | None:
        width = WIDTH / 2**halvings
        start = MEDIAN + place * width
        half = min(width, max(math.sqrt(-math.log(self.least)) - start, 1e-9)) / 2
        p = np.minimum(np.exp(-((start + half * (1 + NODES)) ** 2)), 0.5)
        x = quietly(self._quantile, p)
        if not np.all(np.abs(x) < 1e300):
            return Piece(start, half, [math.nan], 0, 0)
        y, rounding, sign = x, 4 * math.ulp(np.abs(x).max()), 0.0
        origin = self._origin(float(x[0]))
        distances = x - origin
        if p.max() < RARE and (np.all(distances > 0) or np.all(distances < 0)):
            y, sign = np.log(np.abs(distances)), float(np.sign(distances[0]))
            rounding = 4 * float(
                np.max(np.abs(np.spacing(x) / distances) + np.abs(np.spacing(y)))
            )
        series = TO_SERIES @ (y - y[0])
        tolerance = TOLERANCE * 10**halvings + min(
            NOISE / p.min(), PROBABILITY_TOLERANCE
        )
        if (
            halvings < MOST_HALVINGS
            and np.abs(series[-2:]).max() > tolerance * np.ptp(y) + rounding
        ):
            return None
        powers = chebyshev.cheb2poly(series)
        powers[0] += y[0]
        return Piece(start, half, [float(each) for each in powers[::-1]], sign, origin)

    def __call__(self, p: float) -> float:
        s = max(math.sqrt(-math.log(p)), MEDIAN)
        halvings = 0
        while True:
            key = halvings, int((s - MEDIAN) / WIDTH * 2**halvings)
            if key not in self._pieces:
                self._pieces[key] = self._fit(*key)
            if piece := self._pieces[key]:
                break
            halvings += 1
        start, half, coefficients, sign, origin = piece
        t, y = (s - start) / half - 1, 0.0
        for coefficient in coefficients:
            y = y * t + coefficient
        return origin + sign * math.exp(y) if sign else y


class QuantileTable:
    def __init__(self, lower: Tail, upper: Tail) -> None:
        self._tails = lower, upper
        self.beyond = lower.least + upper.least
        """The probability that lies past the ends of the tails."""

    def callback(self, *, continues: bool) -> Callable[[int, float, Any], int]:
        def write(side: int, p: float, output: Any) -> int:
            tail = self._tails[side]
            if p < tail.least and not continues:
                return UNDEFINED
            output[0] = x = tail(p) if p >= tail.least else tail.continued(p)
            return 0 if math.isfinite(x) else UNDEFINED

        return write
