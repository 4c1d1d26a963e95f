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


KernelCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double))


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


class Study(c.Structure):
    pass


WriteCallback = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_void_p, c.c_int64)


# The result's type, then the arguments'.
FUNCTIONS: dict[str, list[Any]] = {
    "sfem_version": [c.c_char_p],
    "sfem_status_describe": [c.c_char_p, c.c_int],
    "sfem_context_create": [c.c_int, c.POINTER(c.POINTER(Context))],
    "sfem_context_create_with_allocator": [c.c_int, AllocateCallback, ReleaseCallback, c.c_void_p, c.POINTER(c.POINTER(Context))],
    "sfem_context_destroy": [None, c.POINTER(Context)],
    "sfem_context_get_error": [c.c_char_p, c.POINTER(Context)],
    "sfem_context_set_threads": [c.c_int, c.POINTER(Context), c.c_int32],
    "sfem_context_set_progress": [c.c_int, c.POINTER(Context), ProgressCallback, c.c_void_p],
    "sfem_context_set_memory_budget": [c.c_int, c.POINTER(Context), c.c_int64],
    "sfem_context_set_instructions": [c.c_int, c.POINTER(Context), c.c_int],
    "sfem_context_get_instructions": [c.c_int, c.POINTER(Context), c.POINTER(c.c_int)],
    "sfem_distribution_family_name": [c.c_char_p, c.c_int32],
    "sfem_distribution_family_parameter": [c.c_char_p, c.c_char_p, c.c_int32],
    "sfem_distribution_create": [c.c_int, c.POINTER(Context), c.c_char_p, c.c_int32, c.POINTER(c.c_char_p), c.POINTER(c.c_double), c.POINTER(c.POINTER(Distribution))],
    "sfem_distribution_create_from_moments": [c.c_int, c.POINTER(Context), c.c_char_p, c.c_double, c.c_double, c.POINTER(c.POINTER(Distribution))],
    "sfem_distribution_create_empirical": [c.c_int, c.POINTER(Context), c.c_int64, c.POINTER(c.c_double), c.POINTER(c.POINTER(Distribution))],
    "sfem_distribution_create_truncated": [c.c_int, c.POINTER(Distribution), c.c_double, c.c_double, c.POINTER(c.POINTER(Distribution))],
    "sfem_distribution_create_largest": [c.c_int, c.POINTER(Distribution), c.c_double, c.POINTER(c.POINTER(Distribution))],
    "sfem_distribution_create_from_callbacks": [c.c_int, c.POINTER(Context), QuantileCallback, ProbabilityCallback, DensityCallback, c.c_void_p, c.POINTER(c.POINTER(Distribution))],
    "sfem_distribution_destroy": [None, c.POINTER(Distribution)],
    "sfem_distribution_get_family": [c.c_int, c.POINTER(Distribution), c.POINTER(c.c_char_p)],
    "sfem_distribution_get_moments": [c.c_int, c.POINTER(Distribution), c.POINTER(c.c_double), c.POINTER(c.c_double)],
    "sfem_distribution_parameter_name": [c.c_char_p, c.POINTER(Distribution), c.c_int32],
    "sfem_distribution_get_parameter": [c.c_int, c.POINTER(Distribution), c.c_char_p, c.POINTER(c.c_double)],
    "sfem_distribution_get_density": [c.c_int, c.POINTER(Distribution), c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double)],
    "sfem_distribution_get_probability": [c.c_int, c.POINTER(Distribution), c.c_int, c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double)],
    "sfem_distribution_get_quantile": [c.c_int, c.POINTER(Distribution), c.c_int, c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double)],
    "sfem_distribution_map_to_standard": [c.c_int, c.POINTER(Distribution), c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double)],
    "sfem_distribution_map_from_standard": [c.c_int, c.POINTER(Distribution), c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double)],
    "sfem_correlation_model_name": [c.c_char_p, c.c_int32],
    "sfem_field_method_name": [c.c_char_p, c.c_int32],
    "sfem_field_create": [c.c_int, c.POINTER(Distribution), c.c_char_p, c.c_double, c.POINTER(c.POINTER(Field))],
    "sfem_field_create_with_kernel": [c.c_int, c.POINTER(Distribution), KernelCallback, c.c_void_p, c.c_double, c.POINTER(c.POINTER(Field))],
    "sfem_field_destroy": [None, c.POINTER(Field)],
    "sfem_field_set_lengths": [c.c_int, c.POINTER(Field), c.c_double, c.c_double, c.c_double],
    "sfem_field_set_plane_lengths": [c.c_int, c.POINTER(Field), c.c_double, c.c_double],
    "sfem_field_set_smoothness": [c.c_int, c.POINTER(Field), c.c_double],
    "sfem_field_set_space": [c.c_int, c.POINTER(Field), c.c_int],
    "sfem_field_set_profile": [c.c_int, c.POINTER(Field), ProfileCallback, c.c_void_p],
    "sfem_field_add_measurements": [c.c_int, c.POINTER(Field), c.c_int64, c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double)],
    "sfem_field_set_method": [c.c_int, c.POINTER(Field), c.c_char_p],
    "sfem_field_set_terms": [c.c_int, c.POINTER(Field), c.c_int64],
    "sfem_field_set_variance": [c.c_int, c.POINTER(Field), c.c_double],
    "sfem_field_set_order": [c.c_int, c.POINTER(Field), c.c_int32],
    "sfem_field_set_cell_size": [c.c_int, c.POINTER(Field), c.c_double],
    "sfem_field_set_cells_by_group": [c.c_int, c.POINTER(Field), c.c_int32],
    "sfem_field_set_rescale": [c.c_int, c.POINTER(Field), c.c_int32],
    "sfem_domain_create": [c.c_int, c.POINTER(Context), c.c_int64, c.POINTER(c.c_double), c.POINTER(c.POINTER(Domain))],
    "sfem_domain_destroy": [None, c.POINTER(Domain)],
    "sfem_domain_set_weights": [c.c_int, c.POINTER(Domain), c.POINTER(c.c_double)],
    "sfem_domain_add_elements": [c.c_int, c.POINTER(Domain), c.c_int, c.c_int64, c.POINTER(c.c_int64)],
    "sfem_expansion_create": [c.c_int, c.POINTER(Field), c.POINTER(Domain), c.POINTER(c.POINTER(Expansion))],
    "sfem_expansion_create_joint": [c.c_int, c.c_int32, c.POINTER(c.POINTER(Field)), c.POINTER(c.c_double), c.POINTER(Domain), c.POINTER(c.POINTER(Expansion))],
    "sfem_expansion_destroy": [None, c.POINTER(Expansion)],
    "sfem_expansion_get_values": [c.c_int, c.POINTER(Expansion), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_double)), c.POINTER(c.POINTER(c.c_double))],
    "sfem_expansion_get_owners": [c.c_int, c.POINTER(Expansion), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_int32)), c.POINTER(c.POINTER(c.c_int64))],
    "sfem_expansion_get_kept_variances": [c.c_int, c.POINTER(Expansion), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_double))],
    "sfem_expansion_get_terms": [c.c_int, c.POINTER(Expansion), c.POINTER(c.c_int64)],
    "sfem_expansion_get_eigenvalues": [c.c_int, c.POINTER(Expansion), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_double))],
    "sfem_expansion_get_figure": [c.c_int, c.POINTER(Expansion), c.c_int32, c.c_int, c.POINTER(c.c_double)],
    "sfem_expansion_get_warnings": [c.c_int, c.POINTER(Expansion), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_char_p))],
    "sfem_expansion_evaluate": [c.c_int, c.POINTER(Expansion), c.POINTER(c.c_double), c.POINTER(c.c_double)],
    "sfem_expansion_pull_back": [c.c_int, c.POINTER(Expansion), c.POINTER(c.c_double), c.POINTER(c.c_double), c.POINTER(c.c_double)],
    "sfem_expansion_sample": [c.c_int, c.POINTER(Expansion), c.c_uint64, c.c_int64, c.c_int64, c.POINTER(c.c_double)],
    "sfem_element_type_name": [c.c_char_p, c.c_int32],
    "sfem_element_type_property": [c.c_char_p, c.c_char_p, c.c_int32],
    "sfem_element_type_node_count": [c.c_int32, c.c_char_p],
    "sfem_model_add_nodes": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.POINTER(c.c_double)],
    "sfem_model_shift_nodes": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.POINTER(c.c_double), c.c_char_p],
    "sfem_model_shift_along_normal": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.c_double, c.c_char_p],
    "sfem_model_shift_by_mode": [c.c_int, c.POINTER(Model), c.c_int32, c.c_double, c.c_char_p],
    "sfem_model_add_elements": [c.c_int, c.POINTER(Model), c.c_char_p, c.c_char_p, c.c_int64, c.POINTER(c.c_int64), c.POINTER(c.c_int64)],
    "sfem_model_get_group": [c.c_int, c.POINTER(Model), c.c_char_p, c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_int64))],
    "sfem_model_set_property": [c.c_int, c.POINTER(Model), c.c_char_p, c.c_char_p, c.c_double, c.c_char_p],
    "sfem_model_release_ends": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.c_int, c.c_char_p],
    "sfem_model_add_support": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.c_int, c.c_double, c.c_char_p],
    "sfem_model_add_spring_support": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.c_int, c.c_double, c.c_char_p],
    "sfem_model_add_nodal_load": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.c_int, c.c_double, c.c_char_p],
    "sfem_model_add_element_load": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.c_int, c.c_int, c.c_double, c.c_char_p],
    "sfem_model_add_point_load": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.c_int, c.c_double, c.c_char_p, c.c_double, c.c_char_p],
    "sfem_model_add_edge_load": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.c_int, c.c_double, c.c_char_p],
    "sfem_model_add_normal_edge_load": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.c_double, c.c_char_p],
    "sfem_model_add_side_load": [c.c_int, c.POINTER(Model), c.c_int64, c.POINTER(c.c_int64), c.c_int32, c.c_double, c.c_char_p],
    "sfem_model_set_load_scaling": [c.c_int, c.POINTER(Model), c.c_int32],
    "sfem_model_add_displacement_response": [c.c_int, c.POINTER(Model), c.c_char_p, c.c_int64, c.c_int],
    "sfem_model_add_reaction_response": [c.c_int, c.POINTER(Model), c.c_char_p, c.c_int64, c.c_int],
    "sfem_model_add_force_response": [c.c_int, c.POINTER(Model), c.c_char_p, c.c_int64, c.c_char_p, c.c_double, c.c_char_p],
    "sfem_model_add_stress_response": [c.c_int, c.POINTER(Model), c.c_char_p, c.c_int64, c.c_int64, c.c_char_p, c.c_int],
    "sfem_model_add_buckling_response": [c.c_int, c.POINTER(Model), c.c_char_p, c.c_int32],
    "sfem_model_set_solver": [c.c_int, c.POINTER(Model), c.c_int],
    "sfem_method_name": [c.c_char_p, c.c_int32],
    "sfem_analysis_create": [c.c_int, c.POINTER(Context), c.POINTER(c.POINTER(Analysis))],
    "sfem_analysis_destroy": [None, c.POINTER(Analysis)],
    "sfem_analysis_set_method": [c.c_int, c.POINTER(Analysis), c.c_char_p],
    "sfem_analysis_set_samples": [c.c_int, c.POINTER(Analysis), c.c_int64],
    "sfem_analysis_set_target_cov": [c.c_int, c.POINTER(Analysis), c.c_double],
    "sfem_analysis_set_max_evaluations": [c.c_int, c.POINTER(Analysis), c.c_int64],
    "sfem_analysis_set_condition_on": [c.c_int, c.POINTER(Analysis), c.c_char_p],
    "sfem_analysis_set_antithetic": [c.c_int, c.POINTER(Analysis), c.c_int32],
    "sfem_analysis_set_statistics": [c.c_int, c.POINTER(Analysis), c.c_int32],
    "sfem_analysis_add_statistics": [c.c_int, c.POINTER(Analysis), c.c_char_p],
    "sfem_analysis_set_seed": [c.c_int, c.POINTER(Analysis), c.c_uint64],
    "sfem_analysis_set_threads": [c.c_int, c.POINTER(Analysis), c.c_int32],
    "sfem_analysis_set_search": [c.c_int, c.POINTER(Analysis), c.c_int],
    "sfem_analysis_set_max_iterations": [c.c_int, c.POINTER(Analysis), c.c_int32],
    "sfem_analysis_set_tolerance": [c.c_int, c.POINTER(Analysis), c.c_double],
    "sfem_analysis_set_difference_step": [c.c_int, c.POINTER(Analysis), c.c_double],
    "sfem_analysis_set_starts": [c.c_int, c.POINTER(Analysis), c.c_int32],
    "sfem_analysis_set_sampling": [c.c_int, c.POINTER(Analysis), c.c_int],
    "sfem_analysis_set_fitting": [c.c_int, c.POINTER(Analysis), c.c_int],
    "sfem_analysis_set_surface": [c.c_int, c.POINTER(Analysis), c.c_int],
    "sfem_analysis_set_degree": [c.c_int, c.POINTER(Analysis), c.c_int32],
    "sfem_analysis_set_probability_levels": [c.c_int, c.POINTER(Analysis), c.c_int64, c.POINTER(c.c_double)],
    "sfem_analysis_set_response_levels": [c.c_int, c.POINTER(Analysis), c.c_int64, c.POINTER(c.c_double)],
    "sfem_analysis_set_iterate": [c.c_int, c.POINTER(Analysis), c.c_int32],
    "sfem_results_destroy": [None, c.POINTER(Results)],
    "sfem_results_get_count": [c.c_int, c.POINTER(Results), c.POINTER(c.c_int64)],
    "sfem_results_get": [c.c_int, c.POINTER(Results), c.c_int64, c.POINTER(c.POINTER(Result))],
    "sfem_result_get_name": [c.c_int, c.POINTER(Result), c.POINTER(c.c_char_p)],
    "sfem_result_get_method": [c.c_int, c.POINTER(Result), c.POINTER(c.c_char_p)],
    "sfem_result_get_convergence": [c.c_int, c.POINTER(Result), c.POINTER(c.c_int32), c.POINTER(c.c_char_p)],
    "sfem_result_get_warnings": [c.c_int, c.POINTER(Result), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_char_p))],
    "sfem_result_get_steps": [c.c_int, c.POINTER(Result), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_char_p))],
    "sfem_result_get_part_count": [c.c_int, c.POINTER(Result), c.c_int, c.POINTER(c.c_int64)],
    "sfem_result_get_part": [c.c_int, c.POINTER(Result), c.c_int, c.c_int64, c.POINTER(c.POINTER(Result))],
    "sfem_result_get_number": [c.c_int, c.POINTER(Result), c.c_int, c.POINTER(c.c_double)],
    "sfem_result_get_table": [c.c_int, c.POINTER(Result), c.c_int, c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_char_p)), c.POINTER(c.POINTER(c.c_double))],
    "sfem_result_get_statistics": [c.c_int, c.POINTER(Result), c.POINTER(c.POINTER(Statistics))],
    "sfem_results_get_response_count": [c.c_int, c.POINTER(Results), c.POINTER(c.c_int64)],
    "sfem_results_get_response": [c.c_int, c.POINTER(Results), c.c_int64, c.POINTER(c.POINTER(Statistics))],
    "sfem_statistics_get_name": [c.c_int, c.POINTER(Statistics), c.POINTER(c.c_char_p)],
    "sfem_statistics_get_warnings": [c.c_int, c.POINTER(Statistics), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_char_p))],
    "sfem_statistics_get_number": [c.c_int, c.POINTER(Statistics), c.c_int, c.POINTER(c.c_double)],
    "sfem_statistics_get_quantile": [c.c_int, c.POINTER(Statistics), c.c_double, c.POINTER(c.c_double)],
    "sfem_statistics_get_histogram": [c.c_int, c.POINTER(Statistics), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_double)), c.POINTER(c.POINTER(c.c_int64))],
    "sfem_statistics_get_history": [c.c_int, c.POINTER(Statistics), c.c_int, c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_int64)), c.POINTER(c.POINTER(c.c_double)), c.POINTER(c.POINTER(c.c_double))],
    "sfem_problem_create": [c.c_int, c.POINTER(Context), c.POINTER(c.POINTER(Problem))],
    "sfem_problem_destroy": [None, c.POINTER(Problem)],
    "sfem_problem_get_model": [c.c_int, c.POINTER(Problem), c.POINTER(c.POINTER(Model))],
    "sfem_problem_add_constant": [c.c_int, c.POINTER(Problem), c.c_char_p, c.c_double, c.c_char_p],
    "sfem_problem_set_constant": [c.c_int, c.POINTER(Problem), c.c_char_p, c.c_double],
    "sfem_problem_evaluate": [c.c_int, c.POINTER(Problem), c.c_char_p, c.POINTER(c.c_double)],
    "sfem_problem_check_formula": [c.c_int, c.POINTER(Problem), c.c_char_p, c.c_int],
    "sfem_problem_add_variable": [c.c_int, c.POINTER(Problem), c.c_char_p, c.POINTER(Distribution)],
    "sfem_problem_add_correlation": [c.c_int, c.POINTER(Problem), c.c_char_p, c.c_char_p, c.c_double, c.c_char_p],
    "sfem_problem_add_field": [c.c_int, c.POINTER(Problem), c.c_char_p, c.POINTER(Field)],
    "sfem_problem_bind_parameter": [c.c_int, c.POINTER(Problem), c.c_char_p, c.c_char_p, c.c_char_p],
    "sfem_problem_add_limit_state": [c.c_int, c.POINTER(Problem), c.c_char_p, c.c_char_p],
    "sfem_problem_add_limit_state_callback": [c.c_int, c.POINTER(Problem), c.c_char_p, LimitStateCallback, LimitStateCallback, c.c_void_p],
    "sfem_problem_run": [c.c_int, c.POINTER(Problem), c.POINTER(Analysis), c.POINTER(c.POINTER(Results))],
    "sfem_problem_solve": [c.c_int, c.POINTER(Problem), c.c_uint32, c.POINTER(c.POINTER(Solution))],
    "sfem_problem_solve_at": [c.c_int, c.POINTER(Problem), c.c_int64, c.POINTER(c.c_char_p), c.POINTER(c.c_double), c.c_uint32, c.POINTER(c.POINTER(Solution))],
    "sfem_solution_destroy": [None, c.POINTER(Solution)],
    "sfem_solution_get_responses": [c.c_int, c.POINTER(Solution), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_char_p)), c.POINTER(c.POINTER(c.c_double))],
    "sfem_solution_get_gradient": [c.c_int, c.POINTER(Solution), c.c_int64, c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_char_p)), c.POINTER(c.POINTER(c.c_double))],
    "sfem_solution_get_displacements": [c.c_int, c.POINTER(Solution), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_int64)), c.POINTER(c.POINTER(c.c_double))],
    "sfem_solution_get_reactions": [c.c_int, c.POINTER(Solution), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_int64)), c.POINTER(c.POINTER(c.c_double))],
    "sfem_solution_get_mode": [c.c_int, c.POINTER(Solution), c.c_int32, c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_int64)), c.POINTER(c.POINTER(c.c_double))],
    "sfem_solution_get_response_moments": [c.c_int, c.POINTER(Solution), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_char_p)), c.POINTER(c.POINTER(c.c_double)), c.POINTER(c.POINTER(c.c_double))],
    "sfem_solution_get_displacement_moments": [c.c_int, c.POINTER(Solution), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_int64)), c.POINTER(c.POINTER(c.c_double)), c.POINTER(c.POINTER(c.c_double))],
    "sfem_solution_get_flags": [c.c_int, c.POINTER(Solution), c.POINTER(c.c_uint32)],
    "sfem_solution_get_warnings": [c.c_int, c.POINTER(Solution), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_char_p))],
    "sfem_study_read_file": [c.c_int, c.POINTER(Context), c.c_char_p, c.c_int64, c.POINTER(c.c_char_p), c.POINTER(c.c_double), c.POINTER(c.POINTER(Study))],
    "sfem_study_read_text": [c.c_int, c.POINTER(Context), c.c_char_p, c.c_void_p, c.c_int64, c.c_int64, c.POINTER(c.c_char_p), c.POINTER(c.c_double), c.POINTER(c.POINTER(Study))],
    "sfem_study_destroy": [None, c.POINTER(Study)],
    "sfem_study_get_title": [c.c_int, c.POINTER(Study), c.POINTER(c.c_char_p)],
    "sfem_study_get_problem": [c.c_int, c.POINTER(Study), c.POINTER(c.POINTER(Problem))],
    "sfem_study_get_analysis": [c.c_int, c.POINTER(Study), c.POINTER(c.POINTER(Analysis))],
    "sfem_study_get_warnings": [c.c_int, c.POINTER(Study), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_char_p))],
    "sfem_study_get_deck": [c.c_int, c.POINTER(Study), c.POINTER(c.c_int32), c.POINTER(c.c_int64), c.POINTER(c.POINTER(c.c_char_p)), c.POINTER(c.POINTER(c.c_int64))],
    "sfem_solution_summarise": [c.c_int, c.POINTER(Context), c.POINTER(Solution), c.POINTER(c.c_int64), c.POINTER(c.c_double), c.POINTER(c.c_double)],
    "sfem_results_write_json": [c.c_int, c.POINTER(Context), c.POINTER(Results), WriteCallback, c.c_void_p],
    "sfem_solution_write_json": [c.c_int, c.POINTER(Context), c.POINTER(Solution), WriteCallback, c.c_void_p],
    "sfem_study_write_solution_json": [c.c_int, c.POINTER(Study), c.POINTER(Solution), WriteCallback, c.c_void_p],
    "sfem_problem_add_series_system": [c.c_int, c.POINTER(Problem), c.c_char_p, c.c_int64, c.POINTER(c.c_char_p)],
    "sfem_problem_add_parallel_system": [c.c_int, c.POINTER(Problem), c.c_char_p, c.c_int64, c.POINTER(c.c_char_p)],
    "sfem_problem_add_cut_set_system": [c.c_int, c.POINTER(Problem), c.c_char_p, c.c_int64, c.POINTER(c.c_int64), c.POINTER(c.c_char_p)],
    "sfem_problem_add_element_limit_states": [c.c_int, c.POINTER(Problem), c.c_char_p, c.c_int64, c.POINTER(c.c_int64), c.c_char_p],
}
