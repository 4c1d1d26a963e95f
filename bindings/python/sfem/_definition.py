"""What a problem is made of."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

import numpy as np

from . import _api
from ._bias import Bias
from ._context import Context, Handle
from ._convert import (
    ArrayLike,
    Number,
    Reals,
    flag,
    member,
    number,
    numbers_of,
    real,
    reals,
    strings,
)
from ._distribution import AnyDistribution, Distribution, as_distribution
from ._errors import InputError
from ._field import Field
from ._limit_state import (
    ANY_NUMBER_OF_POINTS,
    BlockCallback,
    Function,
    argument_names,
    gradient_callback,
    point_callback,
)
from ._model import Model
from ._structure import Selection


class Definition:
    def __init__(self, context: Context, handle: Handle) -> None:
        self._context, self._handle = context, handle
        self._model = Model(context, self._call("sfem_problem_get_model"))

    def _call(self, function: str, *arguments: Any) -> Any:
        return self._context.call(function, self._handle, *arguments)

    @property
    def model(self) -> Model:
        """The finite element model, which is empty at first. Limit states may do without it."""
        return self._model

    def add_constant(self, name: str, value: Number) -> None:
        """A formula may use earlier constants, and follows them when they change."""
        self._call("sfem_problem_add_constant", name, *number(value, name))

    def set_constant(self, name: str, value: float) -> None:
        """Gives a constant a new value, in place of its formula if it had one."""
        self._call("sfem_problem_set_constant", name, value)

    def evaluate(self, formula: str) -> float:
        """The value of a formula of constants."""
        return float(self._call("sfem_problem_evaluate", formula))

    def _value_of(self, value: Number, what: str) -> float:
        return self.evaluate(value) if isinstance(value, str) else real(value, what)

    def add_variable(
        self, name: str, distribution: str | AnyDistribution, /, **parameters: Number
    ) -> None:
        """Takes a family with its parameters, a `Distribution`, or one of SciPy's:

        problem.add_variable("R", "lognormal", mean=300, cov=0.1)
        problem.add_variable("S", scipy.stats.gumbel_r(140, 20))
        """
        if isinstance(distribution, str):
            distribution = Distribution(distribution, **parameters)
        elif parameters:
            raise TypeError(
                "parameters go with the name of a family, not with a distribution"
            )
        given = as_distribution(distribution)
        with (
            given._made_in(self._context, self._value_of) as made,
            self._context.change(),
        ):
            self._call("sfem_problem_add_variable", name, made)
            self._bind(name, given._formulas())

    def add_field(self, name: str, field: Field) -> None:
        """The field lives on the elements that use it, or on the nodes that it moves."""
        making = field._made_in(self._context, self._value_of, binds_formulas=True)
        with making as made, self._context.change():
            self._call("sfem_problem_add_field", name, made)
            self._bind(name, field._formulas())

    def _bind(self, name: str, formulas: dict[str, str]) -> None:
        for parameter, formula in formulas.items():
            self._call("sfem_problem_bind_parameter", name, parameter, formula)

    def add_correlation(self, first: str, second: str, correlation: Number) -> None:
        """The Pearson correlation of two variables, or of two fields at one point."""
        self._call(
            "sfem_problem_add_correlation",
            first,
            second,
            *number(correlation, "correlation"),
        )

    def add_limit_state(
        self,
        name: str,
        margin: str | Function,
        *,
        arguments: Sequence[str] | None = None,
        vectorized: bool = False,
        gradient: Function | None = None,
    ) -> None:
        """Failure is where `margin` is zero or less. It is a formula, or a Python function.

        A function's parameters are named after the variables, responses and constants that it takes:
        `lambda R, S: R - S`. Otherwise `arguments` lists them, or formulas of them. It gets floats and returns one, which is NaN
        where there is no value. If it is `vectorized`, it gets and returns arrays with an entry for each point.
        `gradient` gets the same arguments, always as floats, and returns the derivative by each.
        """
        if not callable(margin):
            if arguments is not None or vectorized or gradient is not None:
                raise TypeError(
                    "arguments, vectorized and gradient go with a function, not a formula"
                )
            self._call("sfem_problem_add_limit_state", name, margin)
            return
        names = argument_names(margin, arguments)
        size, prototype = len(names), _api.FunctionCallback
        write = BlockCallback if flag(vectorized, "vectorized") else point_callback
        value = self._context.callback(prototype, write(name, margin, size))
        slopes = (
            None
            if gradient is None
            else self._context.callback(
                prototype, gradient_callback(name, gradient, size)
            )
        )
        most_points = ANY_NUMBER_OF_POINTS if vectorized else 1
        self._call(
            "sfem_problem_add_limit_state_function",
            name,
            size,
            names,
            most_points,
            value,
            slopes,
            None,
        )

    def add_curve(
        self,
        name: str,
        x: ArrayLike,
        y: Sequence[Number] | Reals,
        outside: Literal["undefined", "hold", "extend"] = "undefined",
    ) -> None:
        """Defines the function `name(x)` for later formulas, by straight lines through points of rising x."""
        factors, formulas = numbers_of(y, "y")
        places = reals(x, "x", factors.shape)
        rule = member(outside, "rule", _api.Outside, "OUTSIDE_")
        self._call(
            "sfem_problem_add_curve", name, len(places), places, factors, formulas, rule
        )

    def add_damage_scale(
        self,
        name: str,
        measure: str,
        events: Sequence[tuple[Number, Number]]
        | Mapping[str, Sequence[tuple[Number, float]]],
        *,
        undefined: Literal["unknown", "worst"] = "unknown",
    ) -> None:
        """Degrees of failure on a formula that rises as things get worse: see docs/damage.md.

        `events` holds the start and the end of the five passages between the six standard events. Or it maps
        each event of your own, the mildest first, to the (level, membership) points of its function.
        `undefined` says what becomes of a sample whose measure has no value, as after a collapse.
        """
        rule = member(undefined, "rule", _api.UndefinedDamage, "UNDEFINED_DAMAGE_")
        calls = [*event_calls(events), ("sfem_problem_set_undefined_damage", rule)]
        with self._context.change():
            self._call("sfem_problem_add_damage_scale", name, measure)
            for function, *arguments in calls:
                self._call(function, name, *arguments)

    def add_response_bias(
        self, response: str, factor: Number = 1.0, offset: Number = 0.0
    ) -> None:
        """In a run, the response then means factor * response + offset. Add it before what uses the response."""
        formulas = (
            each if isinstance(each, str) else repr(real(each, "a bias"))
            for each in (factor, offset)
        )
        self._call("sfem_problem_add_response_bias", response, *formulas)

    def add_bias_variable(self, name: str, bias: Bias, family: str) -> None:
        """A variable with `bias.distribution(family)`. Results tell of the tests that it rests on."""
        with bias._made_in(self._context) as made:
            self._call("sfem_problem_add_bias_variable", name, made, family)

    def set_epistemic(self, name: str, is_epistemic: bool = True) -> None:
        """Makes a variable or field stand for lack of knowledge. Results then have a `beta_interval`."""
        self._call(
            "sfem_problem_set_epistemic", name, flag(is_epistemic, "is_epistemic")
        )

    def set_confidence(self, confidence: float) -> None:
        """The probability in that interval: 0.95 at first."""
        self._call("sfem_problem_set_confidence", confidence)

    def add_element_limit_states(
        self, name: str, elements: Selection, formula: str
    ) -> None:
        """A limit state for each element, and their series system under `name`: see docs/systems.md."""
        ids = self.model.elements(elements)
        self._call(
            "sfem_problem_add_element_limit_states", name, len(ids), ids, formula
        )

    def add_series_system(self, name: str, members: Iterable[str]) -> None:
        """Fails when any of these earlier limit states or systems does."""
        names = strings(members)
        self._call("sfem_problem_add_series_system", name, len(names), names)

    def add_parallel_system(self, name: str, members: Iterable[str]) -> None:
        """Fails when all the members do."""
        names = strings(members)
        self._call("sfem_problem_add_parallel_system", name, len(names), names)

    def add_cut_set_system(self, name: str, cut_sets: Iterable[Iterable[str]]) -> None:
        """Fails when all the members of any cut set do."""
        sets = list(map(strings, cut_sets))
        sizes = np.array(list(map(len, sets)), np.int64)
        members = [member for each in sets for member in each]
        self._call("sfem_problem_add_cut_set_system", name, len(sets), sizes, members)


def event_calls(events: Any) -> list[tuple[Any, ...]]:
    if not isinstance(events, Mapping):
        if [len(each) for each in events] != [2] * 5:
            raise InputError(
                "the standard events need five passages, each (start, end)"
            )
        levels = numbers_of((level for each in events for level in each), "a level")
        return [("sfem_problem_add_standard_damage_events", *levels)]
    return [
        (
            "sfem_problem_add_damage_event",
            name,
            len(points),
            *numbers_of((level for level, _ in points), "a level"),
            reals([share for _, share in points], "memberships", (len(points),)),
        )
        for name, points in events.items()
    ]
