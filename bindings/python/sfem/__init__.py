"""Structural reliability with finite elements.

problem = sfem.Problem()
problem.add_variable("R", "lognormal", mean=300, cov=0.1)
problem.add_variable("S", "gumbel", mean=150, cov=0.2)
problem.add_limit_state("yielding", "R - S")
problem.run("form")["yielding"].beta
"""

from . import measures
from ._bias import Bias
from ._catalog import VERSION as __version__
from ._catalog import correlation_models, families, field_methods, methods
from ._classes import Classes, Impacts, Match
from ._distribution import Distribution
from ._elements import element_types
from ._errors import (
    Cancelled,
    ConvergenceWarning,
    Error,
    FileError,
    InputError,
    NumericalError,
    OutOfMemoryError,
    ResultWarning,
    StateError,
    UnstableError,
)
from ._expansion import Expansion
from ._field import Field, Measurements
from ._fit import Fit
from ._inspection import Inspection, Samples, State
from ._mesh import Mesh
from ._model import Model
from ._options import Options
from ._problem import Problem
from ._result import Interval, Result, Trace
from ._results import Results
from ._solution import Failure, LoadPath, Solution
from ._statistics import Histogram, History, Statistics
from ._study import Study
from ._sweep import Sweep
from ._table import Table
from ._traffic import Gap, Placement, Traffic, Wheel

__all__ = [
    "Bias",
    "Cancelled",
    "Classes",
    "ConvergenceWarning",
    "Distribution",
    "Error",
    "Expansion",
    "Failure",
    "Field",
    "FileError",
    "Fit",
    "Gap",
    "Histogram",
    "History",
    "Impacts",
    "InputError",
    "Inspection",
    "Interval",
    "LoadPath",
    "Match",
    "Measurements",
    "Mesh",
    "Model",
    "NumericalError",
    "Options",
    "OutOfMemoryError",
    "Placement",
    "Problem",
    "Result",
    "ResultWarning",
    "Results",
    "Samples",
    "Solution",
    "State",
    "StateError",
    "Statistics",
    "Study",
    "Sweep",
    "Table",
    "Trace",
    "Traffic",
    "UnstableError",
    "Wheel",
    "__version__",
    "correlation_models",
    "element_types",
    "families",
    "field_methods",
    "measures",
    "methods",
]
