"""The C API for ctypes. bindings/generate writes this file from the headers."""

import ctypes as c
from enum import IntEnum
from typing import Any

# fmt: off


class Status(IntEnum):
    OK = 0
    ERROR_INPUT = 1
    ERROR_MEMORY = 2
    ERROR_UNSTABLE = 3
    ERROR_NUMERICAL = 4
    ERROR_FILE = 5
    CANCELLED = 6


class Instructions(IntEnum):
    INSTRUCTIONS_AUTO = 0
    INSTRUCTIONS_PORTABLE = 1
    INSTRUCTIONS_AVX2 = 2
    INSTRUCTIONS_AVX512 = 3


class Context(c.Structure):
    pass


AllocateCallback = c.CFUNCTYPE(c.c_void_p, c.c_void_p, c.c_size_t)


ReleaseCallback = c.CFUNCTYPE(None, c.c_void_p, c.c_void_p)


ProgressCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_char_p, c.c_double, c.c_int64)


class Distribution(c.Structure):
    pass


class Tail(IntEnum):
    TAIL_LOWER = 0
    TAIL_UPPER = 1


QuantileCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_int, c.c_double, c.POINTER(c.c_double))


ProbabilityCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_int, c.c_double, c.POINTER(c.c_double))


DensityCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_double, c.POINTER(c.c_double))


class Field(c.Structure):
    pass


class Domain(c.Structure):
    pass


class Expansion(c.Structure):
    pass


class Space(IntEnum):
    SPACE_PHYSICAL = 0
    SPACE_GAUSSIAN = 1


class Shape(IntEnum):
    SHAPE_LINE2 = 0
    SHAPE_TRIANGLE3 = 1
    SHAPE_QUAD4 = 2
    SHAPE_QUAD8 = 3


class FieldFigure(IntEnum):
    FIGURE_VARIANCE_LOST = 0
    FIGURE_ERROR_VARIANCE = 1


KernelCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double))


ProfileCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double))


class Model(c.Structure):
    pass


class Freedom(IntEnum):
    UX = 0
    UY = 1
    UZ = 2
    RX = 3
    RY = 4
    RZ = 5


class ElementLoad(IntEnum):
    LOAD_UNIFORM = 0
    LOAD_FALLING = 1
    LOAD_RISING = 2
    LOAD_GRAVITY = 3
    LOAD_PRESSURE = 4


class MemberEnd(IntEnum):
    END_FIRST = 0
    END_SECOND = 1


class Surface(IntEnum):
    SURFACE_MIDDLE = 0
    SURFACE_TOP = 1
    SURFACE_BOTTOM = 2


class Solver(IntEnum):
    SOLVER_AUTO = 0
    SOLVER_CHOLMOD = 1
    SOLVER_ENSEMBLE = 2
    SOLVER_ITERATIVE = 3
    SOLVER_HOST = 4


class FailureMode(IntEnum):
    FAILURE_NONE = 0
    FAILURE_LIMIT_POINT = 1
    FAILURE_BIFURCATION = 2
    FAILURE_FRACTURE = 3
    FAILURE_SQUASH = 4
    FAILURE_ROTATION = 5


class Analysis(c.Structure):
    pass


class Results(c.Structure):
    pass


class Result(c.Structure):
    pass


class Statistics(c.Structure):
    pass


class Search(IntEnum):
    SEARCH_IMPROVED = 0
    SEARCH_HLRF = 1


class Sampling(IntEnum):
    SAMPLING_RANDOM = 0
    SAMPLING_LATIN_HYPERCUBE = 1
    SAMPLING_SOBOL = 2


class Fitting(IntEnum):
    FITTING_CURVATURES = 0
    FITTING_POINTS = 1


class ResponseSurface(IntEnum):
    RESPONSE_SURFACE_CHAOS = 0
    RESPONSE_SURFACE_LINEAR = 1
    RESPONSE_SURFACE_QUADRATIC = 2


class Quantity(IntEnum):
    BETA = 0
    PF = 1
    EVALUATIONS = 2
    ITERATIONS = 3
    COV = 4
    CI_LOW = 5
    CI_HIGH = 6
    FAILURES = 7
    UNDEFINED = 8
    MEAN = 9
    STD = 10
    SAMPLES = 11
    SOLVES = 12
    BETA_FORM = 13
    PF_BREITUNG = 14
    PF_HOHENBICHLER = 15
    PF_TVEDT = 16
    LACK_OF_FIT = 17
    UNIMODAL_LOW = 18
    UNIMODAL_HIGH = 19
    DITLEVSEN_LOW = 20
    DITLEVSEN_HIGH = 21
    PF_PNET = 22
    SHARE = 23
    LEVEL = 24
    MEAN_FIRST_ORDER = 25
    PF_ARITHMETIC = 26
    PF_GEOMETRIC = 27
    BETA_MEAN = 28
    BETA_STD = 29
    BETA_LOW = 30
    BETA_HIGH = 31
    UNMATCHED = 32
    SOLVED = 33
    SOLVED_LOW = 34
    SOLVED_HIGH = 35
    TARGET_BETA = 36
    RUNS = 37
    PF_ARITHMETIC_LOW = 38
    PF_ARITHMETIC_HIGH = 39
    PF_GEOMETRIC_LOW = 40
    PF_GEOMETRIC_HIGH = 41
    QUADRATURE_ERROR = 42


class Table(IntEnum):
    DESIGN_POINT = 0
    IMPORTANCE = 1
    DBETA_DMEAN = 2
    DBETA_DSTD = 3
    DBETA_DCONSTANT = 4
    DPF_DMEAN = 5
    DPF_DSTD = 6
    DPF_DCONSTANT = 7
    VARIANCE_LOST = 8
    SOBOL_FIRST = 9
    SOBOL_TOTAL = 10
    CURVATURES = 11
    ERROR_VARIANCE = 12
    FIELD_TERMS = 13
    SOLVED_CONSTANT = 14
    PARTIAL_FACTORS = 15
    CHARACTERISTIC_VALUES = 16
    ROLES = 17


class Parts(IntEnum):
    PARTS_DESIGN_POINTS = 0
    PARTS_MEMBERS = 1
    PARTS_LEVELS = 2
    PARTS_SPECTRUM = 3
    PARTS_CLASSES = 4
    PARTS_EXACTLY = 5
    PARTS_AT_LEAST = 6


class Statistic(IntEnum):
    SAMPLE_COUNT = 0
    SAMPLE_UNDEFINED = 1
    SAMPLE_MINUS_INFINITE = 2
    SAMPLE_PLUS_INFINITE = 3
    SAMPLE_MEAN = 4
    SAMPLE_MEAN_ERROR = 5
    SAMPLE_STD = 6
    SAMPLE_COV = 7
    SAMPLE_SKEWNESS = 8
    SAMPLE_KURTOSIS = 9
    SAMPLE_MIN = 10
    SAMPLE_MAX = 11


class History(IntEnum):
    HISTORY_MEAN = 0
    HISTORY_PF = 1


class Trace(IntEnum):
    TRACE_SAMPLING = 0
    TRACE_SEARCH = 1


class Problem(c.Structure):
    pass


class Solution(c.Structure):
    pass


class Scope(IntEnum):
    SCOPE_PARAMETER = 0
    SCOPE_NODE = 1
    SCOPE_ELEMENT = 2
    SCOPE_LIMIT_STATE = 3


class SolveFlag(IntEnum):
    SOLVE_GRADIENTS = 1
    SOLVE_MOMENTS = 2


LimitStateCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double))


FunctionCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double))


class Sweep(c.Structure):
    pass


class Fit(c.Structure):
    pass


class FitFigure(IntEnum):
    FIT_BETA_MEAN = 0
    FIT_BETA_STD = 1
    FIT_BETA_MIN = 2
    FIT_BETA_MAX = 3
    FIT_MISFIT = 4
    FIT_EVALUATIONS = 5
    FIT_ITERATIONS = 6


class Classes(c.Structure):
    pass


class Match(c.Structure):
    pass


class Pattern(IntEnum):
    PATTERN_VALUES = 0
    PATTERN_RESPONSES = 1
    PATTERN_DISPLACEMENTS = 2
    PATTERN_MODE = 3


MatchCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.POINTER(Match))


class Outside(IntEnum):
    OUTSIDE_UNDEFINED = 0
    OUTSIDE_HOLD = 1
    OUTSIDE_EXTEND = 2


class UndefinedDamage(IntEnum):
    UNDEFINED_DAMAGE_UNKNOWN = 0
    UNDEFINED_DAMAGE_WORST = 1


class Inspection(c.Structure):
    pass


class Depth(IntEnum):
    DEPTH_MODEL = 0
    DEPTH_DEPENDENCE = 1
    DEPTH_SAMPLES = 2


class Items(IntEnum):
    ITEMS_CONSTANTS = 0
    ITEMS_VARIABLES = 1
    ITEMS_FIELDS = 2
    ITEMS_RESPONSES = 3
    ITEMS_LIMIT_STATES = 4
    ITEMS_GROUPS = 5
    ITEMS_OUTPUTS = 6
    ITEMS_SETTINGS = 7
    ITEMS_DAMAGE_SCALES = 8


class Size(IntEnum):
    SIZE_UNKNOWNS = 0
    SIZE_MODES = 1
    SIZE_DIMENSION = 2
    SIZE_COLUMNS = 3
    SIZE_ASKED_SAMPLES = 4
    SIZE_MODEST_SAMPLES = 5


class Study(c.Structure):
    pass


WriteCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_void_p, c.c_int64)


class Exporter(c.Structure):
    pass


class HostElement(c.Structure):
    pass


class PropertyKind(IntEnum):
    PROPERTY_POSITIVE = 0
    PROPERTY_PROPORTIONAL = 1
    PROPERTY_POISSON = 2
    PROPERTY_NOT_NEGATIVE = 3
    PROPERTY_ANY = 4


StiffnessCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double))


LoadCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double))


OutputCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double))


GeometricCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double))


SolverOpenCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_int64, c.POINTER(c.c_int64), c.POINTER(c.c_int64), c.POINTER(c.c_void_p))


SolverFactorCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_void_p, c.POINTER(c.c_double))


SolverSolveCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_void_p, c.POINTER(c.c_double))


SolverCloseCallback = c.CFUNCTYPE(None, c.c_void_p, c.c_void_p)


class Traffic(c.Structure):
    pass


class Placement(c.Structure):
    pass


class Influence(c.Structure):
    pass


class TrafficNumber(IntEnum):
    TRAFFIC_LANE_LOAD = 0
    TRAFFIC_LANE_WIDTH = 1
    TRAFFIC_HEADING = 2
    TRAFFIC_LEVER = 3


class TrafficRange(IntEnum):
    RANGE_STATION = 0
    RANGE_OFFSET = 1
    RANGE_LANE = 2


class Travel(IntEnum):
    TRAVEL_EITHER = 0
    TRAVEL_FORWARD = 1
    TRAVEL_BACKWARD = 2


class OffDeck(IntEnum):
    OFF_DECK_REFUSE = 0
    OFF_DECK_IGNORE = 1
    OFF_DECK_EDGE = 2
    OFF_DECK_CANTILEVER = 3


class Sharing(IntEnum):
    SHARE_TO_MEMBERS = 0
    SHARE_TO_NODES = 1


class Extreme(IntEnum):
    EXTREME_EITHER = 0
    EXTREME_MAXIMUM = 1
    EXTREME_MINIMUM = 2


class PlacementNumber(IntEnum):
    PLACEMENT_STATION = 0
    PLACEMENT_OFFSET = 1
    PLACEMENT_X = 2
    PLACEMENT_Y = 3
    PLACEMENT_DIRECTION = 4
    PLACEMENT_GAP = 5
    PLACEMENT_WHEELS_CARRIED = 6
    PLACEMENT_VEHICLE_EFFECT = 7
    PLACEMENT_LANE_EFFECT = 8


class Bias(c.Structure):
    pass


class BiasKind(IntEnum):
    BIAS_RATIO = 0
    BIAS_DIFFERENCE = 1
    BIAS_LOG_RATIO = 2


class BiasFigure(IntEnum):
    BIAS_COUNT = 0
    BIAS_MEAN = 1
    BIAS_STD = 2
    BIAS_COV = 3
    BIAS_MEAN_ERROR = 4
    BIAS_TREND = 5
    BIAS_TREND_P_VALUE = 6


# The result's type, and the parameters'.
FUNCTIONS: dict[str, tuple[Any, dict[str, Any]]] = {
    "sfem_version": (c.c_char_p, {}),
    "sfem_status_describe": (c.c_char_p, {"status": c.c_int}),
    "sfem_context_create": (c.c_int, {"context": c.POINTER(c.POINTER(Context))}),
    "sfem_context_create_with_allocator": (c.c_int, {"allocate": AllocateCallback, "release": ReleaseCallback, "user": c.c_void_p, "context": c.POINTER(c.POINTER(Context))}),
    "sfem_context_destroy": (None, {"context": c.POINTER(Context)}),
    "sfem_context_get_error": (c.c_char_p, {"context": c.POINTER(Context)}),
    "sfem_context_set_threads": (c.c_int, {"context": c.POINTER(Context), "threads": c.c_int32}),
    "sfem_context_set_progress": (c.c_int, {"context": c.POINTER(Context), "progress": ProgressCallback, "user": c.c_void_p}),
    "sfem_context_set_memory_budget": (c.c_int, {"context": c.POINTER(Context), "bytes": c.c_int64}),
    "sfem_context_set_instructions": (c.c_int, {"context": c.POINTER(Context), "instructions": c.c_int}),
    "sfem_context_get_instructions": (c.c_int, {"context": c.POINTER(Context), "instructions": c.POINTER(c.c_int)}),
    "sfem_distribution_family_name": (c.c_char_p, {"index": c.c_int32}),
    "sfem_distribution_family_parameter": (c.c_char_p, {"family": c.c_char_p, "index": c.c_int32}),
    "sfem_distribution_create": (c.c_int, {"context": c.POINTER(Context), "family": c.c_char_p, "count": c.c_int32, "names": c.POINTER(c.c_char_p), "values": c.POINTER(c.c_double), "distribution": c.POINTER(c.POINTER(Distribution))}),
    "sfem_distribution_create_from_moments": (c.c_int, {"context": c.POINTER(Context), "family": c.c_char_p, "mean": c.c_double, "std": c.c_double, "distribution": c.POINTER(c.POINTER(Distribution))}),
    "sfem_distribution_create_empirical": (c.c_int, {"context": c.POINTER(Context), "count": c.c_int64, "data": c.POINTER(c.c_double), "distribution": c.POINTER(c.POINTER(Distribution))}),
    "sfem_distribution_create_truncated": (c.c_int, {"parent": c.POINTER(Distribution), "lower": c.c_double, "upper": c.c_double, "distribution": c.POINTER(c.POINTER(Distribution))}),
    "sfem_distribution_create_largest": (c.c_int, {"parent": c.POINTER(Distribution), "n": c.c_double, "distribution": c.POINTER(c.POINTER(Distribution))}),
    "sfem_distribution_create_from_callbacks": (c.c_int, {"context": c.POINTER(Context), "quantile": QuantileCallback, "probability": ProbabilityCallback, "density": DensityCallback, "user": c.c_void_p, "distribution": c.POINTER(c.POINTER(Distribution))}),
    "sfem_distribution_destroy": (None, {"distribution": c.POINTER(Distribution)}),
    "sfem_distribution_get_family": (c.c_int, {"distribution": c.POINTER(Distribution), "family": c.POINTER(c.c_char_p)}),
    "sfem_distribution_get_moments": (c.c_int, {"distribution": c.POINTER(Distribution), "mean": c.POINTER(c.c_double), "std": c.POINTER(c.c_double)}),
    "sfem_distribution_parameter_name": (c.c_char_p, {"distribution": c.POINTER(Distribution), "index": c.c_int32}),
    "sfem_distribution_get_parameter": (c.c_int, {"distribution": c.POINTER(Distribution), "name": c.c_char_p, "value": c.POINTER(c.c_double)}),
    "sfem_distribution_get_density": (c.c_int, {"distribution": c.POINTER(Distribution), "count": c.c_int64, "x": c.POINTER(c.c_double), "density": c.POINTER(c.c_double)}),
    "sfem_distribution_get_probability": (c.c_int, {"distribution": c.POINTER(Distribution), "tail": c.c_int, "count": c.c_int64, "x": c.POINTER(c.c_double), "probability": c.POINTER(c.c_double)}),
    "sfem_distribution_get_quantile": (c.c_int, {"distribution": c.POINTER(Distribution), "tail": c.c_int, "count": c.c_int64, "probability": c.POINTER(c.c_double), "x": c.POINTER(c.c_double)}),
    "sfem_distribution_map_to_standard": (c.c_int, {"distribution": c.POINTER(Distribution), "count": c.c_int64, "x": c.POINTER(c.c_double), "u": c.POINTER(c.c_double)}),
    "sfem_distribution_map_from_standard": (c.c_int, {"distribution": c.POINTER(Distribution), "count": c.c_int64, "u": c.POINTER(c.c_double), "x": c.POINTER(c.c_double)}),
    "sfem_correlation_model_name": (c.c_char_p, {"index": c.c_int32}),
    "sfem_field_method_name": (c.c_char_p, {"index": c.c_int32}),
    "sfem_field_create": (c.c_int, {"marginal": c.POINTER(Distribution), "correlation": c.c_char_p, "length": c.c_double, "field": c.POINTER(c.POINTER(Field))}),
    "sfem_field_create_with_kernel": (c.c_int, {"marginal": c.POINTER(Distribution), "kernel": KernelCallback, "user": c.c_void_p, "length": c.c_double, "field": c.POINTER(c.POINTER(Field))}),
    "sfem_field_destroy": (None, {"field": c.POINTER(Field)}),
    "sfem_field_set_lengths": (c.c_int, {"field": c.POINTER(Field), "x": c.c_double, "y": c.c_double, "z": c.c_double}),
    "sfem_field_set_plane_lengths": (c.c_int, {"field": c.POINTER(Field), "x": c.c_double, "y": c.c_double}),
    "sfem_field_set_smoothness": (c.c_int, {"field": c.POINTER(Field), "smoothness": c.c_double}),
    "sfem_field_set_space": (c.c_int, {"field": c.POINTER(Field), "space": c.c_int}),
    "sfem_field_set_profile": (c.c_int, {"field": c.POINTER(Field), "profile": ProfileCallback, "user": c.c_void_p}),
    "sfem_field_add_measurements": (c.c_int, {"field": c.POINTER(Field), "count": c.c_int64, "points": c.POINTER(c.c_double), "values": c.POINTER(c.c_double), "errors": c.POINTER(c.c_double)}),
    "sfem_field_set_method": (c.c_int, {"field": c.POINTER(Field), "method": c.c_char_p}),
    "sfem_field_set_terms": (c.c_int, {"field": c.POINTER(Field), "terms": c.c_int64}),
    "sfem_field_set_variance": (c.c_int, {"field": c.POINTER(Field), "share": c.c_double}),
    "sfem_field_set_order": (c.c_int, {"field": c.POINTER(Field), "order": c.c_int32}),
    "sfem_field_set_cell_size": (c.c_int, {"field": c.POINTER(Field), "size": c.c_double}),
    "sfem_field_set_cells_by_group": (c.c_int, {"field": c.POINTER(Field), "by_group": c.c_int32}),
    "sfem_field_set_rescale": (c.c_int, {"field": c.POINTER(Field), "rescale": c.c_int32}),
    "sfem_domain_create": (c.c_int, {"context": c.POINTER(Context), "count": c.c_int64, "points": c.POINTER(c.c_double), "domain": c.POINTER(c.POINTER(Domain))}),
    "sfem_domain_destroy": (None, {"domain": c.POINTER(Domain)}),
    "sfem_domain_set_weights": (c.c_int, {"domain": c.POINTER(Domain), "weights": c.POINTER(c.c_double)}),
    "sfem_domain_add_elements": (c.c_int, {"domain": c.POINTER(Domain), "shape": c.c_int, "count": c.c_int64, "nodes": c.POINTER(c.c_int64)}),
    "sfem_expansion_create": (c.c_int, {"field": c.POINTER(Field), "domain": c.POINTER(Domain), "expansion": c.POINTER(c.POINTER(Expansion))}),
    "sfem_expansion_create_joint": (c.c_int, {"count": c.c_int32, "fields": c.POINTER(c.POINTER(Field)), "correlations": c.POINTER(c.c_double), "domain": c.POINTER(Domain), "expansion": c.POINTER(c.POINTER(Expansion))}),
    "sfem_expansion_destroy": (None, {"expansion": c.POINTER(Expansion)}),
    "sfem_expansion_get_values": (c.c_int, {"expansion": c.POINTER(Expansion), "count": c.POINTER(c.c_int64), "points": c.POINTER(c.POINTER(c.c_double)), "means": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_expansion_get_owners": (c.c_int, {"expansion": c.POINTER(Expansion), "count": c.POINTER(c.c_int64), "fields": c.POINTER(c.POINTER(c.c_int32)), "sites": c.POINTER(c.POINTER(c.c_int64))}),
    "sfem_expansion_get_kept_variances": (c.c_int, {"expansion": c.POINTER(Expansion), "count": c.POINTER(c.c_int64), "shares": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_expansion_get_terms": (c.c_int, {"expansion": c.POINTER(Expansion), "terms": c.POINTER(c.c_int64)}),
    "sfem_expansion_get_eigenvalues": (c.c_int, {"expansion": c.POINTER(Expansion), "count": c.POINTER(c.c_int64), "eigenvalues": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_expansion_get_figure": (c.c_int, {"expansion": c.POINTER(Expansion), "field": c.c_int32, "figure": c.c_int, "value": c.POINTER(c.c_double)}),
    "sfem_expansion_get_warnings": (c.c_int, {"expansion": c.POINTER(Expansion), "count": c.POINTER(c.c_int64), "warnings": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_expansion_evaluate": (c.c_int, {"expansion": c.POINTER(Expansion), "u": c.POINTER(c.c_double), "values": c.POINTER(c.c_double)}),
    "sfem_expansion_pull_back": (c.c_int, {"expansion": c.POINTER(Expansion), "u": c.POINTER(c.c_double), "by_values": c.POINTER(c.c_double), "by_u": c.POINTER(c.c_double)}),
    "sfem_expansion_sample": (c.c_int, {"expansion": c.POINTER(Expansion), "seed": c.c_uint64, "first": c.c_int64, "count": c.c_int64, "values": c.POINTER(c.c_double)}),
    "sfem_element_type_name": (c.c_char_p, {"index": c.c_int32}),
    "sfem_element_type_property": (c.c_char_p, {"type": c.c_char_p, "index": c.c_int32}),
    "sfem_element_type_node_count": (c.c_int32, {"type": c.c_char_p}),
    "sfem_model_add_nodes": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "ids": c.POINTER(c.c_int64), "coordinates": c.POINTER(c.c_double)}),
    "sfem_model_shift_nodes": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "nodes": c.POINTER(c.c_int64), "vectors": c.POINTER(c.c_double), "formula": c.c_char_p}),
    "sfem_model_shift_along_normal": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "elements": c.POINTER(c.c_int64), "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_model_shift_by_mode": (c.c_int, {"model": c.POINTER(Model), "mode": c.c_int32, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_model_add_elements": (c.c_int, {"model": c.POINTER(Model), "group": c.c_char_p, "type": c.c_char_p, "count": c.c_int64, "ids": c.POINTER(c.c_int64), "nodes": c.POINTER(c.c_int64)}),
    "sfem_model_get_group": (c.c_int, {"model": c.POINTER(Model), "group": c.c_char_p, "count": c.POINTER(c.c_int64), "elements": c.POINTER(c.POINTER(c.c_int64))}),
    "sfem_model_set_property": (c.c_int, {"model": c.POINTER(Model), "group": c.c_char_p, "property": c.c_char_p, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_model_release_ends": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "elements": c.POINTER(c.c_int64), "end": c.c_int, "force": c.c_char_p}),
    "sfem_model_add_support": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "nodes": c.POINTER(c.c_int64), "freedom": c.c_int, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_model_add_spring_support": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "nodes": c.POINTER(c.c_int64), "freedom": c.c_int, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_model_add_nodal_load": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "nodes": c.POINTER(c.c_int64), "direction": c.c_int, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_model_add_element_load": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "elements": c.POINTER(c.c_int64), "kind": c.c_int, "direction": c.c_int, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_model_add_point_load": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "elements": c.POINTER(c.c_int64), "direction": c.c_int, "factor": c.c_double, "formula": c.c_char_p, "at_factor": c.c_double, "at_formula": c.c_char_p}),
    "sfem_model_add_edge_load": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "nodes": c.POINTER(c.c_int64), "direction": c.c_int, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_model_add_normal_edge_load": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "nodes": c.POINTER(c.c_int64), "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_model_add_side_load": (c.c_int, {"model": c.POINTER(Model), "count": c.c_int64, "elements": c.POINTER(c.c_int64), "side": c.c_int32, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_model_set_load_scaling": (c.c_int, {"model": c.POINTER(Model), "scaled": c.c_int32}),
    "sfem_model_add_displacement_response": (c.c_int, {"model": c.POINTER(Model), "name": c.c_char_p, "node": c.c_int64, "freedom": c.c_int}),
    "sfem_model_add_reaction_response": (c.c_int, {"model": c.POINTER(Model), "name": c.c_char_p, "node": c.c_int64, "freedom": c.c_int}),
    "sfem_model_add_force_response": (c.c_int, {"model": c.POINTER(Model), "name": c.c_char_p, "element": c.c_int64, "force": c.c_char_p, "at_factor": c.c_double, "at_formula": c.c_char_p}),
    "sfem_model_add_stress_response": (c.c_int, {"model": c.POINTER(Model), "name": c.c_char_p, "element": c.c_int64, "node": c.c_int64, "stress": c.c_char_p, "surface": c.c_int}),
    "sfem_model_add_buckling_response": (c.c_int, {"model": c.POINTER(Model), "name": c.c_char_p, "mode": c.c_int32}),
    "sfem_model_add_capacity_response": (c.c_int, {"model": c.POINTER(Model), "name": c.c_char_p}),
    "sfem_failure_mode_name": (c.c_char_p, {"mode": c.c_int}),
    "sfem_model_set_solver": (c.c_int, {"model": c.POINTER(Model), "solver": c.c_int}),
    "sfem_method_name": (c.c_char_p, {"index": c.c_int32}),
    "sfem_analysis_create": (c.c_int, {"context": c.POINTER(Context), "analysis": c.POINTER(c.POINTER(Analysis))}),
    "sfem_analysis_destroy": (None, {"analysis": c.POINTER(Analysis)}),
    "sfem_analysis_set_method": (c.c_int, {"analysis": c.POINTER(Analysis), "method": c.c_char_p}),
    "sfem_analysis_set_samples": (c.c_int, {"analysis": c.POINTER(Analysis), "samples": c.c_int64}),
    "sfem_analysis_set_target_cov": (c.c_int, {"analysis": c.POINTER(Analysis), "cov": c.c_double}),
    "sfem_analysis_set_max_evaluations": (c.c_int, {"analysis": c.POINTER(Analysis), "evaluations": c.c_int64}),
    "sfem_analysis_set_condition_on": (c.c_int, {"analysis": c.POINTER(Analysis), "variable": c.c_char_p}),
    "sfem_analysis_set_antithetic": (c.c_int, {"analysis": c.POINTER(Analysis), "antithetic": c.c_int32}),
    "sfem_analysis_set_statistics": (c.c_int, {"analysis": c.POINTER(Analysis), "all": c.c_int32}),
    "sfem_analysis_add_statistics": (c.c_int, {"analysis": c.POINTER(Analysis), "name": c.c_char_p}),
    "sfem_analysis_set_seed": (c.c_int, {"analysis": c.POINTER(Analysis), "seed": c.c_uint64}),
    "sfem_analysis_set_threads": (c.c_int, {"analysis": c.POINTER(Analysis), "threads": c.c_int32}),
    "sfem_analysis_set_search": (c.c_int, {"analysis": c.POINTER(Analysis), "search": c.c_int}),
    "sfem_analysis_set_max_iterations": (c.c_int, {"analysis": c.POINTER(Analysis), "iterations": c.c_int32}),
    "sfem_analysis_set_tolerance": (c.c_int, {"analysis": c.POINTER(Analysis), "tolerance": c.c_double}),
    "sfem_analysis_set_difference_step": (c.c_int, {"analysis": c.POINTER(Analysis), "step": c.c_double}),
    "sfem_analysis_set_starts": (c.c_int, {"analysis": c.POINTER(Analysis), "starts": c.c_int32}),
    "sfem_analysis_set_sampling": (c.c_int, {"analysis": c.POINTER(Analysis), "sampling": c.c_int}),
    "sfem_analysis_set_fitting": (c.c_int, {"analysis": c.POINTER(Analysis), "fitting": c.c_int}),
    "sfem_analysis_set_surface": (c.c_int, {"analysis": c.POINTER(Analysis), "surface": c.c_int}),
    "sfem_analysis_set_degree": (c.c_int, {"analysis": c.POINTER(Analysis), "degree": c.c_int32}),
    "sfem_analysis_set_probability_levels": (c.c_int, {"analysis": c.POINTER(Analysis), "count": c.c_int64, "probabilities": c.POINTER(c.c_double)}),
    "sfem_analysis_set_response_levels": (c.c_int, {"analysis": c.POINTER(Analysis), "count": c.c_int64, "values": c.POINTER(c.c_double)}),
    "sfem_analysis_set_iterate": (c.c_int, {"analysis": c.POINTER(Analysis), "iterate": c.c_int32}),
    "sfem_results_destroy": (None, {"results": c.POINTER(Results)}),
    "sfem_results_get_count": (c.c_int, {"results": c.POINTER(Results), "count": c.POINTER(c.c_int64)}),
    "sfem_results_get": (c.c_int, {"results": c.POINTER(Results), "index": c.c_int64, "result": c.POINTER(c.POINTER(Result))}),
    "sfem_result_get_name": (c.c_int, {"result": c.POINTER(Result), "name": c.POINTER(c.c_char_p)}),
    "sfem_result_get_method": (c.c_int, {"result": c.POINTER(Result), "method": c.POINTER(c.c_char_p)}),
    "sfem_result_get_convergence": (c.c_int, {"result": c.POINTER(Result), "converged": c.POINTER(c.c_int32), "message": c.POINTER(c.c_char_p)}),
    "sfem_result_get_warnings": (c.c_int, {"result": c.POINTER(Result), "count": c.POINTER(c.c_int64), "warnings": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_result_get_steps": (c.c_int, {"result": c.POINTER(Result), "count": c.POINTER(c.c_int64), "steps": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_result_get_part_count": (c.c_int, {"result": c.POINTER(Result), "parts": c.c_int, "count": c.POINTER(c.c_int64)}),
    "sfem_result_get_part": (c.c_int, {"result": c.POINTER(Result), "parts": c.c_int, "index": c.c_int64, "part": c.POINTER(c.POINTER(Result))}),
    "sfem_result_get_number": (c.c_int, {"result": c.POINTER(Result), "quantity": c.c_int, "value": c.POINTER(c.c_double)}),
    "sfem_result_get_table": (c.c_int, {"result": c.POINTER(Result), "table": c.c_int, "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_result_get_trace": (c.c_int, {"result": c.POINTER(Result), "trace": c.c_int, "count": c.POINTER(c.c_int64), "steps": c.POINTER(c.POINTER(c.c_double)), "values": c.POINTER(c.POINTER(c.c_double)), "lows": c.POINTER(c.POINTER(c.c_double)), "highs": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_result_get_statistics": (c.c_int, {"result": c.POINTER(Result), "statistics": c.POINTER(c.POINTER(Statistics))}),
    "sfem_results_get_response_count": (c.c_int, {"results": c.POINTER(Results), "count": c.POINTER(c.c_int64)}),
    "sfem_results_get_response": (c.c_int, {"results": c.POINTER(Results), "index": c.c_int64, "statistics": c.POINTER(c.POINTER(Statistics))}),
    "sfem_statistics_get_name": (c.c_int, {"statistics": c.POINTER(Statistics), "name": c.POINTER(c.c_char_p)}),
    "sfem_statistics_get_warnings": (c.c_int, {"statistics": c.POINTER(Statistics), "count": c.POINTER(c.c_int64), "warnings": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_statistics_get_number": (c.c_int, {"statistics": c.POINTER(Statistics), "statistic": c.c_int, "value": c.POINTER(c.c_double)}),
    "sfem_statistics_get_quantile": (c.c_int, {"statistics": c.POINTER(Statistics), "probability": c.c_double, "value": c.POINTER(c.c_double)}),
    "sfem_statistics_get_histogram": (c.c_int, {"statistics": c.POINTER(Statistics), "bin_count": c.POINTER(c.c_int64), "edges": c.POINTER(c.POINTER(c.c_double)), "counts": c.POINTER(c.POINTER(c.c_int64))}),
    "sfem_statistics_get_history": (c.c_int, {"statistics": c.POINTER(Statistics), "history": c.c_int, "count": c.POINTER(c.c_int64), "samples": c.POINTER(c.POINTER(c.c_int64)), "values": c.POINTER(c.POINTER(c.c_double)), "errors": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_problem_create": (c.c_int, {"context": c.POINTER(Context), "problem": c.POINTER(c.POINTER(Problem))}),
    "sfem_problem_destroy": (None, {"problem": c.POINTER(Problem)}),
    "sfem_problem_get_model": (c.c_int, {"problem": c.POINTER(Problem), "model": c.POINTER(c.POINTER(Model))}),
    "sfem_problem_add_constant": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_problem_set_constant": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "value": c.c_double}),
    "sfem_problem_evaluate": (c.c_int, {"problem": c.POINTER(Problem), "formula": c.c_char_p, "value": c.POINTER(c.c_double)}),
    "sfem_problem_check_formula": (c.c_int, {"problem": c.POINTER(Problem), "formula": c.c_char_p, "scope": c.c_int}),
    "sfem_problem_add_variable": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "distribution": c.POINTER(Distribution)}),
    "sfem_problem_add_correlation": (c.c_int, {"problem": c.POINTER(Problem), "first": c.c_char_p, "second": c.c_char_p, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_problem_add_field": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "field": c.POINTER(Field)}),
    "sfem_problem_bind_parameter": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "parameter": c.c_char_p, "formula": c.c_char_p}),
    "sfem_problem_add_limit_state": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "formula": c.c_char_p}),
    "sfem_problem_add_limit_state_callback": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "value": LimitStateCallback, "gradient": LimitStateCallback, "user": c.c_void_p}),
    "sfem_problem_add_limit_state_function": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "count": c.c_int64, "arguments": c.POINTER(c.c_char_p), "most_points": c.c_int64, "value": FunctionCallback, "gradient": FunctionCallback, "user": c.c_void_p}),
    "sfem_problem_run": (c.c_int, {"problem": c.POINTER(Problem), "analysis": c.POINTER(Analysis), "results": c.POINTER(c.POINTER(Results))}),
    "sfem_problem_solve": (c.c_int, {"problem": c.POINTER(Problem), "flags": c.c_uint32, "solution": c.POINTER(c.POINTER(Solution))}),
    "sfem_problem_solve_at": (c.c_int, {"problem": c.POINTER(Problem), "count": c.c_int64, "names": c.POINTER(c.c_char_p), "values": c.POINTER(c.c_double), "flags": c.c_uint32, "solution": c.POINTER(c.POINTER(Solution))}),
    "sfem_solution_destroy": (None, {"solution": c.POINTER(Solution)}),
    "sfem_solution_get_responses": (c.c_int, {"solution": c.POINTER(Solution), "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_solution_get_gradient": (c.c_int, {"solution": c.POINTER(Solution), "index": c.c_int64, "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_solution_get_displacements": (c.c_int, {"solution": c.POINTER(Solution), "count": c.POINTER(c.c_int64), "nodes": c.POINTER(c.POINTER(c.c_int64)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_solution_get_reactions": (c.c_int, {"solution": c.POINTER(Solution), "count": c.POINTER(c.c_int64), "nodes": c.POINTER(c.POINTER(c.c_int64)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_solution_get_mode": (c.c_int, {"solution": c.POINTER(Solution), "mode": c.c_int32, "count": c.POINTER(c.c_int64), "nodes": c.POINTER(c.POINTER(c.c_int64)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_solution_get_failure": (c.c_int, {"solution": c.POINTER(Solution), "mode": c.POINTER(c.c_int), "load_factor": c.POINTER(c.c_double), "element": c.POINTER(c.c_int64), "at": c.POINTER(c.c_double)}),
    "sfem_solution_get_load_path": (c.c_int, {"solution": c.POINTER(Solution), "count": c.POINTER(c.c_int64), "load_factors": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_solution_get_path_displacements": (c.c_int, {"solution": c.POINTER(Solution), "point": c.c_int64, "count": c.POINTER(c.c_int64), "nodes": c.POINTER(c.POINTER(c.c_int64)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_solution_get_path_freedom": (c.c_int, {"solution": c.POINTER(Solution), "node": c.POINTER(c.c_int64), "freedom": c.POINTER(c.c_int)}),
    "sfem_solution_get_response_moments": (c.c_int, {"solution": c.POINTER(Solution), "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "means": c.POINTER(c.POINTER(c.c_double)), "stds": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_solution_get_displacement_moments": (c.c_int, {"solution": c.POINTER(Solution), "count": c.POINTER(c.c_int64), "nodes": c.POINTER(c.POINTER(c.c_int64)), "means": c.POINTER(c.POINTER(c.c_double)), "stds": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_solution_get_flags": (c.c_int, {"solution": c.POINTER(Solution), "flags": c.POINTER(c.c_uint32)}),
    "sfem_solution_get_warnings": (c.c_int, {"solution": c.POINTER(Solution), "count": c.POINTER(c.c_int64), "warnings": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_problem_pin_constants": (c.c_int, {"problem": c.POINTER(Problem), "formula": c.c_char_p, "reason": c.c_char_p}),
    "sfem_analysis_set_solve_for": (c.c_int, {"analysis": c.POINTER(Analysis), "constant": c.c_char_p}),
    "sfem_analysis_set_target_beta": (c.c_int, {"analysis": c.POINTER(Analysis), "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_analysis_set_solve_bounds": (c.c_int, {"analysis": c.POINTER(Analysis), "lower": c.c_double, "upper": c.c_double}),
    "sfem_analysis_set_spectrum": (c.c_int, {"analysis": c.POINTER(Analysis), "constant": c.c_char_p}),
    "sfem_analysis_set_spectrum_levels": (c.c_int, {"analysis": c.POINTER(Analysis), "levels": c.c_int32}),
    "sfem_analysis_set_partial_factors": (c.c_int, {"analysis": c.POINTER(Analysis), "wanted": c.c_int32}),
    "sfem_analysis_set_fractile": (c.c_int, {"analysis": c.POINTER(Analysis), "variable": c.c_char_p, "probability": c.c_double}),
    "sfem_analysis_add_sweep_values": (c.c_int, {"analysis": c.POINTER(Analysis), "constant": c.c_char_p, "count": c.c_int64, "values": c.POINTER(c.c_double)}),
    "sfem_analysis_add_sweep_range": (c.c_int, {"analysis": c.POINTER(Analysis), "constant": c.c_char_p, "first": c.c_double, "last": c.c_double, "count": c.c_int64}),
    "sfem_analysis_add_sweep_rows": (c.c_int, {"analysis": c.POINTER(Analysis), "constant_count": c.c_int64, "constants": c.POINTER(c.c_char_p), "row_count": c.c_int64, "values": c.POINTER(c.c_double)}),
    "sfem_analysis_set_sweep_weights": (c.c_int, {"analysis": c.POINTER(Analysis), "count": c.c_int64, "weights": c.POINTER(c.c_double)}),
    "sfem_analysis_clear_sweep": (c.c_int, {"analysis": c.POINTER(Analysis)}),
    "sfem_analysis_set_chain_length": (c.c_int, {"analysis": c.POINTER(Analysis), "length": c.c_int64}),
    "sfem_problem_sweep": (c.c_int, {"problem": c.POINTER(Problem), "analysis": c.POINTER(Analysis), "sweep": c.POINTER(c.POINTER(Sweep))}),
    "sfem_sweep_destroy": (None, {"sweep": c.POINTER(Sweep)}),
    "sfem_sweep_get_count": (c.c_int, {"sweep": c.POINTER(Sweep), "count": c.POINTER(c.c_int64)}),
    "sfem_sweep_get_point": (c.c_int, {"sweep": c.POINTER(Sweep), "index": c.c_int64, "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_sweep_get_weights": (c.c_int, {"sweep": c.POINTER(Sweep), "count": c.POINTER(c.c_int64), "weights": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_sweep_get_results": (c.c_int, {"sweep": c.POINTER(Sweep), "index": c.c_int64, "results": c.POINTER(c.POINTER(Results))}),
    "sfem_sweep_get_numbers": (c.c_int, {"sweep": c.POINTER(Sweep), "which": c.c_int64, "quantity": c.c_int, "count": c.c_int64, "values": c.POINTER(c.c_double)}),
    "sfem_analysis_add_factor": (c.c_int, {"analysis": c.POINTER(Analysis), "constant": c.c_char_p, "lower": c.c_double, "upper": c.c_double}),
    "sfem_analysis_clear_factors": (c.c_int, {"analysis": c.POINTER(Analysis)}),
    "sfem_analysis_set_fit_limit_state": (c.c_int, {"analysis": c.POINTER(Analysis), "name": c.c_char_p}),
    "sfem_problem_fit": (c.c_int, {"problem": c.POINTER(Problem), "analysis": c.POINTER(Analysis), "fit": c.POINTER(c.POINTER(Fit))}),
    "sfem_fit_destroy": (None, {"fit": c.POINTER(Fit)}),
    "sfem_fit_get_convergence": (c.c_int, {"fit": c.POINTER(Fit), "converged": c.POINTER(c.c_int32), "message": c.POINTER(c.c_char_p)}),
    "sfem_fit_get_warnings": (c.c_int, {"fit": c.POINTER(Fit), "count": c.POINTER(c.c_int64), "warnings": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_fit_get_factors": (c.c_int, {"fit": c.POINTER(Fit), "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_fit_get_number": (c.c_int, {"fit": c.POINTER(Fit), "figure": c.c_int, "value": c.POINTER(c.c_double)}),
    "sfem_fit_get_designs": (c.c_int, {"fit": c.POINTER(Fit), "designs": c.POINTER(c.POINTER(Sweep))}),
    "sfem_classes_create_for_shapes": (c.c_int, {"problem": c.POINTER(Problem), "mode": c.c_int32, "classes": c.POINTER(c.POINTER(Classes))}),
    "sfem_classes_create_for_responses": (c.c_int, {"problem": c.POINTER(Problem), "count": c.c_int64, "names": c.POINTER(c.c_char_p), "weights": c.POINTER(c.c_double), "classes": c.POINTER(c.POINTER(Classes))}),
    "sfem_classes_create_for_values": (c.c_int, {"context": c.POINTER(Context), "count": c.c_int64, "names": c.POINTER(c.c_char_p), "weights": c.POINTER(c.c_double), "classes": c.POINTER(c.POINTER(Classes))}),
    "sfem_classes_create_for_nodes": (c.c_int, {"context": c.POINTER(Context), "mode": c.c_int32, "count": c.c_int64, "nodes": c.POINTER(c.c_int64), "length": c.c_double, "classes": c.POINTER(c.POINTER(Classes))}),
    "sfem_classes_destroy": (None, {"classes": c.POINTER(Classes)}),
    "sfem_classes_read_file": (c.c_int, {"context": c.POINTER(Context), "path": c.c_char_p, "classes": c.POINTER(c.POINTER(Classes))}),
    "sfem_classes_write_file": (c.c_int, {"context": c.POINTER(Context), "classes": c.POINTER(Classes), "path": c.c_char_p}),
    "sfem_classes_add": (c.c_int, {"classes": c.POINTER(Classes), "name": c.c_char_p, "count": c.c_int64, "values": c.POINTER(c.c_double)}),
    "sfem_classes_add_solution": (c.c_int, {"classes": c.POINTER(Classes), "name": c.c_char_p, "problem": c.POINTER(Problem), "solution": c.POINTER(Solution)}),
    "sfem_classes_add_class": (c.c_int, {"classes": c.POINTER(Classes), "name": c.c_char_p}),
    "sfem_classes_set_severity": (c.c_int, {"classes": c.POINTER(Classes), "name": c.c_char_p, "severity": c.c_double}),
    "sfem_classes_merge": (c.c_int, {"classes": c.POINTER(Classes), "other": c.POINTER(Classes)}),
    "sfem_classes_set_limits": (c.c_int, {"classes": c.POINTER(Classes), "threshold": c.c_double, "contrast": c.c_double}),
    "sfem_classes_set_callback": (c.c_int, {"classes": c.POINTER(Classes), "callback": MatchCallback, "user": c.c_void_p}),
    "sfem_classes_set_mesh": (c.c_int, {"classes": c.POINTER(Classes), "nodes": c.c_int64, "elements": c.c_int64, "fingerprint": c.c_uint64}),
    "sfem_classes_get_pattern": (c.c_int, {"classes": c.POINTER(Classes), "pattern": c.POINTER(c.c_int), "mode": c.POINTER(c.c_int32), "count": c.POINTER(c.c_int64)}),
    "sfem_classes_get_nodes": (c.c_int, {"classes": c.POINTER(Classes), "count": c.POINTER(c.c_int64), "nodes": c.POINTER(c.POINTER(c.c_int64)), "length": c.POINTER(c.c_double)}),
    "sfem_classes_get_values": (c.c_int, {"classes": c.POINTER(Classes), "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "weights": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_classes_get_mesh": (c.c_int, {"classes": c.POINTER(Classes), "nodes": c.POINTER(c.c_int64), "elements": c.POINTER(c.c_int64), "fingerprint": c.POINTER(c.c_uint64)}),
    "sfem_classes_get_limits": (c.c_int, {"classes": c.POINTER(Classes), "threshold": c.POINTER(c.c_double), "contrast": c.POINTER(c.c_double)}),
    "sfem_classes_get_classes": (c.c_int, {"classes": c.POINTER(Classes), "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "severities": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_classes_get_record_count": (c.c_int, {"classes": c.POINTER(Classes), "count": c.POINTER(c.c_int64)}),
    "sfem_classes_get_record": (c.c_int, {"classes": c.POINTER(Classes), "index": c.c_int64, "name": c.POINTER(c.c_char_p), "count": c.POINTER(c.c_int64), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_classes_match": (c.c_int, {"classes": c.POINTER(Classes), "count": c.c_int64, "values": c.POINTER(c.c_double), "match": c.POINTER(c.POINTER(Match))}),
    "sfem_classes_match_solution": (c.c_int, {"classes": c.POINTER(Classes), "problem": c.POINTER(Problem), "solution": c.POINTER(Solution), "match": c.POINTER(c.POINTER(Match))}),
    "sfem_match_destroy": (None, {"match": c.POINTER(Match)}),
    "sfem_match_get_class": (c.c_int, {"match": c.POINTER(Match), "name": c.POINTER(c.c_char_p)}),
    "sfem_match_get_ranking": (c.c_int, {"match": c.POINTER(Match), "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "applicabilities": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_match_get_pattern": (c.c_int, {"match": c.POINTER(Match), "count": c.POINTER(c.c_int64), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_match_get_point": (c.c_int, {"match": c.POINTER(Match), "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_match_set_class": (c.c_int, {"match": c.POINTER(Match), "name": c.c_char_p}),
    "sfem_match_set_impacts": (c.c_int, {"match": c.POINTER(Match), "count": c.c_int64, "ratings": c.POINTER(c.c_double), "weights": c.POINTER(c.c_double)}),
    "sfem_problem_set_classes": (c.c_int, {"problem": c.POINTER(Problem), "limit_state": c.c_char_p, "classes": c.POINTER(Classes)}),
    "sfem_problem_get_classes": (c.c_int, {"problem": c.POINTER(Problem), "limit_state": c.c_char_p, "classes": c.POINTER(c.POINTER(Classes))}),
    "sfem_problem_set_max_classified": (c.c_int, {"problem": c.POINTER(Problem), "limit_state": c.c_char_p, "count": c.c_int64}),
    "sfem_problem_add_curve": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "count": c.c_int64, "x": c.POINTER(c.c_double), "factors": c.POINTER(c.c_double), "formulas": c.POINTER(c.c_char_p), "outside": c.c_int}),
    "sfem_problem_add_damage_scale": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "formula": c.c_char_p}),
    "sfem_problem_add_standard_damage_events": (c.c_int, {"problem": c.POINTER(Problem), "scale": c.c_char_p, "factors": c.POINTER(c.c_double), "formulas": c.POINTER(c.c_char_p)}),
    "sfem_problem_add_damage_event": (c.c_int, {"problem": c.POINTER(Problem), "scale": c.c_char_p, "name": c.c_char_p, "count": c.c_int64, "factors": c.POINTER(c.c_double), "formulas": c.POINTER(c.c_char_p), "memberships": c.POINTER(c.c_double)}),
    "sfem_problem_set_undefined_damage": (c.c_int, {"problem": c.POINTER(Problem), "scale": c.c_char_p, "rule": c.c_int}),
    "sfem_results_get_damage_count": (c.c_int, {"results": c.POINTER(Results), "count": c.POINTER(c.c_int64)}),
    "sfem_results_get_damage": (c.c_int, {"results": c.POINTER(Results), "index": c.c_int64, "scale": c.POINTER(c.POINTER(Result))}),
    "sfem_inspection_create": (c.c_int, {"problem": c.POINTER(Problem), "analysis": c.POINTER(Analysis), "depth": c.c_int, "inspection": c.POINTER(c.POINTER(Inspection))}),
    "sfem_inspection_create_at": (c.c_int, {"problem": c.POINTER(Problem), "analysis": c.POINTER(Analysis), "depth": c.c_int, "count": c.c_int64, "constants": c.POINTER(c.c_char_p), "values": c.POINTER(c.c_double), "inspection": c.POINTER(c.POINTER(Inspection))}),
    "sfem_inspection_destroy": (None, {"inspection": c.POINTER(Inspection)}),
    "sfem_inspection_get_warnings": (c.c_int, {"inspection": c.POINTER(Inspection), "count": c.POINTER(c.c_int64), "warnings": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_inspection_get_size": (c.c_int, {"inspection": c.POINTER(Inspection), "size": c.c_int, "value": c.POINTER(c.c_int64)}),
    "sfem_inspection_get_items": (c.c_int, {"inspection": c.POINTER(Inspection), "items": c.c_int, "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "texts": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_inspection_get_distribution": (c.c_int, {"inspection": c.POINTER(Inspection), "name": c.c_char_p, "distribution": c.POINTER(c.POINTER(Distribution))}),
    "sfem_inspection_get_parameters": (c.c_int, {"inspection": c.POINTER(Inspection), "name": c.c_char_p, "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_inspection_get_correlations": (c.c_int, {"inspection": c.POINTER(Inspection), "count": c.POINTER(c.c_int64), "firsts": c.POINTER(c.POINTER(c.c_char_p)), "seconds": c.POINTER(c.POINTER(c.c_char_p)), "values": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_inspection_get_field": (c.c_int, {"inspection": c.POINTER(Inspection), "field": c.c_int64, "correlation": c.POINTER(c.c_char_p), "lengths": c.POINTER(c.POINTER(c.c_double)), "method": c.POINTER(c.c_char_p)}),
    "sfem_inspection_get_field_layout": (c.c_int, {"inspection": c.POINTER(Inspection), "field": c.c_int64, "on_nodes": c.POINTER(c.c_int32), "values": c.POINTER(c.c_int64), "terms": c.POINTER(c.c_int64)}),
    "sfem_inspection_get_response": (c.c_int, {"inspection": c.POINTER(Inspection), "response": c.c_int64, "node": c.POINTER(c.c_int64), "element": c.POINTER(c.c_int64), "at": c.POINTER(c.c_double), "output": c.POINTER(c.c_int64), "mode": c.POINTER(c.c_int32)}),
    "sfem_inspection_get_nodes": (c.c_int, {"inspection": c.POINTER(Inspection), "count": c.POINTER(c.c_int64), "ids": c.POINTER(c.POINTER(c.c_int64)), "supports": c.POINTER(c.POINTER(c.c_int32))}),
    "sfem_inspection_get_elements": (c.c_int, {"inspection": c.POINTER(Inspection), "count": c.POINTER(c.c_int64), "ids": c.POINTER(c.POINTER(c.c_int64)), "groups": c.POINTER(c.POINTER(c.c_int32)), "hinges": c.POINTER(c.POINTER(c.c_int32))}),
    "sfem_inspection_get_connectivity": (c.c_int, {"inspection": c.POINTER(Inspection), "count": c.POINTER(c.c_int64), "starts": c.POINTER(c.POINTER(c.c_int64)), "nodes": c.POINTER(c.POINTER(c.c_int64))}),
    "sfem_inspection_move_to": (c.c_int, {"inspection": c.POINTER(Inspection), "count": c.c_int64, "names": c.POINTER(c.c_char_p), "values": c.POINTER(c.c_double)}),
    "sfem_inspection_move_to_sample": (c.c_int, {"inspection": c.POINTER(Inspection), "sample": c.c_int64}),
    "sfem_inspection_find_values": (c.c_int, {"inspection": c.POINTER(Inspection), "items": c.c_int, "values": c.POINTER(c.c_double)}),
    "sfem_inspection_find_field": (c.c_int, {"inspection": c.POINTER(Inspection), "field": c.c_int64, "values": c.POINTER(c.c_double)}),
    "sfem_inspection_find_coordinates": (c.c_int, {"inspection": c.POINTER(Inspection), "coordinates": c.POINTER(c.c_double)}),
    "sfem_inspection_find_shape": (c.c_int, {"inspection": c.POINTER(Inspection), "mode": c.c_int32, "values": c.POINTER(c.c_double)}),
    "sfem_inspection_find_loads": (c.c_int, {"inspection": c.POINTER(Inspection), "values": c.POINTER(c.c_double)}),
    "sfem_inspection_find_output": (c.c_int, {"inspection": c.POINTER(Inspection), "output": c.c_int64, "values": c.POINTER(c.c_double)}),
    "sfem_inspection_find_load_path": (c.c_int, {"inspection": c.POINTER(Inspection), "count": c.POINTER(c.c_int64), "load_factors": c.POINTER(c.POINTER(c.c_double)), "displacements": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_inspection_find_failure": (c.c_int, {"inspection": c.POINTER(Inspection), "mode": c.POINTER(c.c_int), "load_factor": c.POINTER(c.c_double), "element": c.POINTER(c.c_int64), "at": c.POINTER(c.c_double), "shape": c.POINTER(c.c_double)}),
    "sfem_inspection_find_governing_response": (c.c_int, {"inspection": c.POINTER(Inspection), "limit_state": c.c_int64, "response": c.POINTER(c.c_int64)}),
    "sfem_inspection_find_field_shares": (c.c_int, {"inspection": c.POINTER(Inspection), "limit_state": c.c_int64, "field": c.c_int64, "shares": c.POINTER(c.c_double)}),
    "sfem_inspection_find_variable_map": (c.c_int, {"inspection": c.POINTER(Inspection), "weights": c.POINTER(c.c_double), "sums": c.POINTER(c.c_double)}),
    "sfem_inspection_draw": (c.c_int, {"inspection": c.POINTER(Inspection), "first": c.c_int64, "count": c.c_int64, "values": c.POINTER(c.c_double)}),
    "sfem_study_read_file": (c.c_int, {"context": c.POINTER(Context), "path": c.c_char_p, "count": c.c_int64, "constants": c.POINTER(c.c_char_p), "values": c.POINTER(c.c_double), "study": c.POINTER(c.POINTER(Study))}),
    "sfem_study_read_text": (c.c_int, {"context": c.POINTER(Context), "name": c.c_char_p, "text": c.c_void_p, "length": c.c_int64, "count": c.c_int64, "constants": c.POINTER(c.c_char_p), "values": c.POINTER(c.c_double), "study": c.POINTER(c.POINTER(Study))}),
    "sfem_study_destroy": (None, {"study": c.POINTER(Study)}),
    "sfem_study_save_classes": (c.c_int, {"study": c.POINTER(Study)}),
    "sfem_study_get_title": (c.c_int, {"study": c.POINTER(Study), "title": c.POINTER(c.c_char_p)}),
    "sfem_study_get_problem": (c.c_int, {"study": c.POINTER(Study), "problem": c.POINTER(c.POINTER(Problem))}),
    "sfem_study_get_analysis": (c.c_int, {"study": c.POINTER(Study), "analysis": c.POINTER(c.POINTER(Analysis))}),
    "sfem_study_get_warnings": (c.c_int, {"study": c.POINTER(Study), "count": c.POINTER(c.c_int64), "warnings": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_study_get_sources": (c.c_int, {"study": c.POINTER(Study), "count": c.POINTER(c.c_int64), "names": c.POINTER(c.POINTER(c.c_char_p)), "texts": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_study_get_deck": (c.c_int, {"study": c.POINTER(Study), "has_deck": c.POINTER(c.c_int32), "count": c.POINTER(c.c_int64), "instances": c.POINTER(c.POINTER(c.c_char_p)), "offsets": c.POINTER(c.POINTER(c.c_int64))}),
    "sfem_solution_summarise": (c.c_int, {"context": c.POINTER(Context), "solution": c.POINTER(Solution), "nodes": c.POINTER(c.c_int64), "displacements": c.POINTER(c.c_double), "reactions": c.POINTER(c.c_double)}),
    "sfem_results_write_json": (c.c_int, {"context": c.POINTER(Context), "results": c.POINTER(Results), "write": WriteCallback, "user": c.c_void_p}),
    "sfem_solution_write_json": (c.c_int, {"context": c.POINTER(Context), "solution": c.POINTER(Solution), "write": WriteCallback, "user": c.c_void_p}),
    "sfem_sweep_write_json": (c.c_int, {"context": c.POINTER(Context), "sweep": c.POINTER(Sweep), "write": WriteCallback, "user": c.c_void_p}),
    "sfem_sweep_write_csv": (c.c_int, {"context": c.POINTER(Context), "sweep": c.POINTER(Sweep), "write": WriteCallback, "user": c.c_void_p}),
    "sfem_fit_write_json": (c.c_int, {"context": c.POINTER(Context), "fit": c.POINTER(Fit), "write": WriteCallback, "user": c.c_void_p}),
    "sfem_study_write_solution_json": (c.c_int, {"study": c.POINTER(Study), "solution": c.POINTER(Solution), "write": WriteCallback, "user": c.c_void_p}),
    "sfem_exporter_create": (c.c_int, {"context": c.POINTER(Context), "problem": c.POINTER(Problem), "analysis": c.POINTER(Analysis), "results": c.POINTER(Results), "exporter": c.POINTER(c.POINTER(Exporter))}),
    "sfem_exporter_destroy": (None, {"exporter": c.POINTER(Exporter)}),
    "sfem_exporter_set_title": (c.c_int, {"exporter": c.POINTER(Exporter), "title": c.c_char_p}),
    "sfem_exporter_add_warning": (c.c_int, {"exporter": c.POINTER(Exporter), "warning": c.c_char_p}),
    "sfem_exporter_add_input": (c.c_int, {"exporter": c.POINTER(Exporter), "name": c.c_char_p, "text": c.c_char_p}),
    "sfem_exporter_set_scatter": (c.c_int, {"exporter": c.POINTER(Exporter), "solution": c.POINTER(Solution)}),
    "sfem_exporter_add_sample": (c.c_int, {"exporter": c.POINTER(Exporter), "sample": c.c_int64}),
    "sfem_exporter_set_samples": (c.c_int, {"exporter": c.POINTER(Exporter), "samples": c.c_int64}),
    "sfem_exporter_count_samples": (c.c_int, {"exporter": c.POINTER(Exporter), "samples": c.POINTER(c.c_int64)}),
    "sfem_exporter_write_vtu": (c.c_int, {"exporter": c.POINTER(Exporter), "write": WriteCallback, "user": c.c_void_p}),
    "sfem_exporter_write_report": (c.c_int, {"exporter": c.POINTER(Exporter), "write": WriteCallback, "user": c.c_void_p}),
    "sfem_exporter_write_csv": (c.c_int, {"exporter": c.POINTER(Exporter), "write": WriteCallback, "user": c.c_void_p}),
    "sfem_exporter_get_omissions": (c.c_int, {"exporter": c.POINTER(Exporter), "count": c.POINTER(c.c_int64), "omissions": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_results_write_verdict": (c.c_int, {"context": c.POINTER(Context), "results": c.POINTER(Results), "write": WriteCallback, "user": c.c_void_p}),
    "sfem_inspection_write_json": (c.c_int, {"context": c.POINTER(Context), "inspection": c.POINTER(Inspection), "write": WriteCallback, "user": c.c_void_p}),
    "sfem_host_element_create": (c.c_int, {"context": c.POINTER(Context), "name": c.c_char_p, "shape": c.c_int, "freedoms": c.c_uint32, "stiffness": StiffnessCallback, "user": c.c_void_p, "type": c.POINTER(c.POINTER(HostElement))}),
    "sfem_host_element_destroy": (None, {"type": c.POINTER(HostElement)}),
    "sfem_host_element_add_property": (c.c_int, {"type": c.POINTER(HostElement), "name": c.c_char_p, "kind": c.c_int, "typical": c.c_double}),
    "sfem_host_element_set_load": (c.c_int, {"type": c.POINTER(HostElement), "load": LoadCallback}),
    "sfem_host_element_set_outputs": (c.c_int, {"type": c.POINTER(HostElement), "count": c.c_int32, "names": c.POINTER(c.c_char_p), "output": OutputCallback}),
    "sfem_host_element_set_geometric": (c.c_int, {"type": c.POINTER(HostElement), "geometric": GeometricCallback}),
    "sfem_model_add_host_element": (c.c_int, {"model": c.POINTER(Model), "type": c.POINTER(HostElement)}),
    "sfem_model_set_host_solver": (c.c_int, {"model": c.POINTER(Model), "open": SolverOpenCallback, "factor": SolverFactorCallback, "solve": SolverSolveCallback, "close": SolverCloseCallback, "user": c.c_void_p}),
    "sfem_problem_add_series_system": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "count": c.c_int64, "members": c.POINTER(c.c_char_p)}),
    "sfem_problem_add_parallel_system": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "count": c.c_int64, "members": c.POINTER(c.c_char_p)}),
    "sfem_problem_add_cut_set_system": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "count": c.c_int64, "sizes": c.POINTER(c.c_int64), "members": c.POINTER(c.c_char_p)}),
    "sfem_problem_add_element_limit_states": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "count": c.c_int64, "elements": c.POINTER(c.c_int64), "formula": c.c_char_p}),
    "sfem_traffic_create": (c.c_int, {"context": c.POINTER(Context), "traffic": c.POINTER(c.POINTER(Traffic))}),
    "sfem_traffic_destroy": (None, {"traffic": c.POINTER(Traffic)}),
    "sfem_traffic_set_deck": (c.c_int, {"traffic": c.POINTER(Traffic), "count": c.c_int64, "elements": c.POINTER(c.c_int64)}),
    "sfem_traffic_add_wheel": (c.c_int, {"traffic": c.POINTER(Traffic), "behind_factor": c.c_double, "behind_formula": c.c_char_p, "left_factor": c.c_double, "left_formula": c.c_char_p, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_traffic_add_gap": (c.c_int, {"traffic": c.POINTER(Traffic), "low_factor": c.c_double, "low_formula": c.c_char_p, "high_factor": c.c_double, "high_formula": c.c_char_p}),
    "sfem_traffic_add_path_point": (c.c_int, {"traffic": c.POINTER(Traffic), "x_factor": c.c_double, "x_formula": c.c_char_p, "y_factor": c.c_double, "y_formula": c.c_char_p}),
    "sfem_traffic_set_number": (c.c_int, {"traffic": c.POINTER(Traffic), "which": c.c_int, "factor": c.c_double, "formula": c.c_char_p}),
    "sfem_traffic_set_range": (c.c_int, {"traffic": c.POINTER(Traffic), "which": c.c_int, "low_factor": c.c_double, "low_formula": c.c_char_p, "high_factor": c.c_double, "high_formula": c.c_char_p}),
    "sfem_traffic_set_travel": (c.c_int, {"traffic": c.POINTER(Traffic), "travel": c.c_int}),
    "sfem_traffic_set_off_deck": (c.c_int, {"traffic": c.POINTER(Traffic), "rule": c.c_int}),
    "sfem_traffic_set_sharing": (c.c_int, {"traffic": c.POINTER(Traffic), "sharing": c.c_int}),
    "sfem_traffic_set_worst": (c.c_int, {"traffic": c.POINTER(Traffic), "response": c.c_char_p, "extreme": c.c_int}),
    "sfem_problem_add_traffic": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "traffic": c.POINTER(Traffic)}),
    "sfem_problem_get_traffic": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "traffic": c.POINTER(c.POINTER(Traffic))}),
    "sfem_placement_create": (c.c_int, {"problem": c.POINTER(Problem), "traffic": c.POINTER(Traffic), "placement": c.POINTER(c.POINTER(Placement))}),
    "sfem_placement_destroy": (None, {"placement": c.POINTER(Placement)}),
    "sfem_placement_get_number": (c.c_int, {"placement": c.POINTER(Placement), "which": c.c_int, "value": c.POINTER(c.c_double)}),
    "sfem_placement_get_lane": (c.c_int, {"placement": c.POINTER(Placement), "count": c.POINTER(c.c_int64), "stations": c.POINTER(c.POINTER(c.c_double))}),
    "sfem_placement_get_description": (c.c_int, {"placement": c.POINTER(Placement), "text": c.POINTER(c.c_char_p)}),
    "sfem_influence_create": (c.c_int, {"problem": c.POINTER(Problem), "traffic": c.POINTER(Traffic), "response": c.c_char_p, "influence": c.POINTER(c.POINTER(Influence))}),
    "sfem_influence_destroy": (None, {"influence": c.POINTER(Influence)}),
    "sfem_influence_evaluate": (c.c_int, {"influence": c.POINTER(Influence), "count": c.c_int64, "points": c.POINTER(c.c_double), "values": c.POINTER(c.c_double)}),
    "sfem_problem_add_response_bias": (c.c_int, {"problem": c.POINTER(Problem), "response": c.c_char_p, "factor": c.c_char_p, "offset": c.c_char_p}),
    "sfem_bias_create": (c.c_int, {"context": c.POINTER(Context), "kind": c.c_int, "count": c.c_int64, "measured": c.POINTER(c.c_double), "predicted": c.POINTER(c.c_double), "bias": c.POINTER(c.POINTER(Bias))}),
    "sfem_bias_destroy": (None, {"bias": c.POINTER(Bias)}),
    "sfem_bias_get_number": (c.c_int, {"bias": c.POINTER(Bias), "figure": c.c_int, "value": c.POINTER(c.c_double)}),
    "sfem_bias_get_warnings": (c.c_int, {"bias": c.POINTER(Bias), "count": c.POINTER(c.c_int64), "warnings": c.POINTER(c.POINTER(c.c_char_p))}),
    "sfem_bias_create_distribution": (c.c_int, {"bias": c.POINTER(Bias), "family": c.c_char_p, "distribution": c.POINTER(c.POINTER(Distribution))}),
    "sfem_problem_add_bias_variable": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "bias": c.POINTER(Bias), "family": c.c_char_p}),
    "sfem_problem_set_epistemic": (c.c_int, {"problem": c.POINTER(Problem), "name": c.c_char_p, "is_epistemic": c.c_int32}),
    "sfem_problem_set_confidence": (c.c_int, {"problem": c.POINTER(Problem), "confidence": c.c_double}),
    "sfem_measure_hartley": (c.c_int, {"context": c.POINTER(Context), "count": c.c_int64, "bits": c.POINTER(c.c_double)}),
    "sfem_measure_shannon": (c.c_int, {"context": c.POINTER(Context), "count": c.c_int64, "probabilities": c.POINTER(c.c_double), "bits": c.POINTER(c.c_double)}),
    "sfem_measure_u_uncertainty": (c.c_int, {"context": c.POINTER(Context), "count": c.c_int64, "possibilities": c.POINTER(c.c_double), "bits": c.POINTER(c.c_double)}),
    "sfem_measure_fuzziness": (c.c_int, {"context": c.POINTER(Context), "count": c.c_int64, "memberships": c.POINTER(c.c_double), "bits": c.POINTER(c.c_double)}),
    "sfem_measure_dissonance": (c.c_int, {"context": c.POINTER(Context), "count": c.c_int64, "masses": c.POINTER(c.c_double), "size": c.c_int64, "members": c.POINTER(c.c_int32), "bits": c.POINTER(c.c_double)}),
    "sfem_measure_confusion": (c.c_int, {"context": c.POINTER(Context), "count": c.c_int64, "masses": c.POINTER(c.c_double), "size": c.c_int64, "members": c.POINTER(c.c_int32), "bits": c.POINTER(c.c_double)}),
}
