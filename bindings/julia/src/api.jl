# The C API for ccall. bindings/generate writes this file from the headers.

@enum sfem_status::Cint begin
    SFEM_OK = 0
    SFEM_ERROR_INPUT = 1
    SFEM_ERROR_MEMORY = 2
    SFEM_ERROR_UNSTABLE = 3
    SFEM_ERROR_NUMERICAL = 4
    SFEM_ERROR_FILE = 5
    SFEM_CANCELLED = 6
end

@enum sfem_instructions::Cint begin
    SFEM_INSTRUCTIONS_AUTO = 0
    SFEM_INSTRUCTIONS_PORTABLE = 1
    SFEM_INSTRUCTIONS_AVX2 = 2
    SFEM_INSTRUCTIONS_AVX512 = 3
end

mutable struct sfem_context end

# sfem_allocate_callback is @cfunction(f, Ptr{Cvoid}, (Ptr{Cvoid}, Csize_t))

# sfem_release_callback is @cfunction(f, Cvoid, (Ptr{Cvoid}, Ptr{Cvoid}))

# sfem_progress_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Cstring, Float64, Int64))

sfem_version() =
    ccall((:sfem_version, LIBRARY), Cstring, ())

sfem_status_describe(status) =
    ccall((:sfem_status_describe, LIBRARY), Cstring, (sfem_status,), status)

sfem_context_create(context) =
    ccall((:sfem_context_create, LIBRARY), sfem_status, (Ptr{Ptr{sfem_context}},), context)

sfem_context_create_with_allocator(allocate, release, user, context) =
    ccall((:sfem_context_create_with_allocator, LIBRARY), sfem_status, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{sfem_context}}), allocate, release, user, context)

sfem_context_destroy(context) =
    ccall((:sfem_context_destroy, LIBRARY), Cvoid, (Ptr{sfem_context},), context)

sfem_context_get_error(context) =
    ccall((:sfem_context_get_error, LIBRARY), Cstring, (Ptr{sfem_context},), context)

sfem_context_set_threads(context, threads) =
    ccall((:sfem_context_set_threads, LIBRARY), sfem_status, (Ptr{sfem_context}, Int32), context, threads)

sfem_context_set_progress(context, progress, user) =
    ccall((:sfem_context_set_progress, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{Cvoid}, Ptr{Cvoid}), context, progress, user)

sfem_context_set_memory_budget(context, bytes) =
    ccall((:sfem_context_set_memory_budget, LIBRARY), sfem_status, (Ptr{sfem_context}, Int64), context, bytes)

sfem_context_set_instructions(context, instructions) =
    ccall((:sfem_context_set_instructions, LIBRARY), sfem_status, (Ptr{sfem_context}, sfem_instructions), context, instructions)

sfem_context_get_instructions(context, instructions) =
    ccall((:sfem_context_get_instructions, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_instructions}), context, instructions)

mutable struct sfem_distribution end

@enum sfem_tail::Cint begin
    SFEM_TAIL_LOWER = 0
    SFEM_TAIL_UPPER = 1
end

# sfem_quantile_callback is @cfunction(f, Int32, (Ptr{Cvoid}, sfem_tail, Float64, Ptr{Float64}))

# sfem_probability_callback is @cfunction(f, Int32, (Ptr{Cvoid}, sfem_tail, Float64, Ptr{Float64}))

# sfem_density_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Float64, Ptr{Float64}))

sfem_distribution_family_name(index) =
    ccall((:sfem_distribution_family_name, LIBRARY), Cstring, (Int32,), index)

sfem_distribution_family_parameter(family, index) =
    ccall((:sfem_distribution_family_parameter, LIBRARY), Cstring, (Cstring, Int32), family, index)

sfem_distribution_create(context, family, count, names, values, distribution) =
    ccall((:sfem_distribution_create, LIBRARY), sfem_status, (Ptr{sfem_context}, Cstring, Int32, Ptr{Cstring}, Ptr{Float64}, Ptr{Ptr{sfem_distribution}}), context, family, count, names, values, distribution)

sfem_distribution_create_from_moments(context, family, mean, std, distribution) =
    ccall((:sfem_distribution_create_from_moments, LIBRARY), sfem_status, (Ptr{sfem_context}, Cstring, Float64, Float64, Ptr{Ptr{sfem_distribution}}), context, family, mean, std, distribution)

sfem_distribution_create_empirical(context, count, data, distribution) =
    ccall((:sfem_distribution_create_empirical, LIBRARY), sfem_status, (Ptr{sfem_context}, Int64, Ptr{Float64}, Ptr{Ptr{sfem_distribution}}), context, count, data, distribution)

sfem_distribution_create_truncated(parent, lower, upper, distribution) =
    ccall((:sfem_distribution_create_truncated, LIBRARY), sfem_status, (Ptr{sfem_distribution}, Float64, Float64, Ptr{Ptr{sfem_distribution}}), parent, lower, upper, distribution)

sfem_distribution_create_largest(parent, n, distribution) =
    ccall((:sfem_distribution_create_largest, LIBRARY), sfem_status, (Ptr{sfem_distribution}, Float64, Ptr{Ptr{sfem_distribution}}), parent, n, distribution)

sfem_distribution_create_from_callbacks(context, quantile, probability, density, user, distribution) =
    ccall((:sfem_distribution_create_from_callbacks, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{sfem_distribution}}), context, quantile, probability, density, user, distribution)

sfem_distribution_destroy(distribution) =
    ccall((:sfem_distribution_destroy, LIBRARY), Cvoid, (Ptr{sfem_distribution},), distribution)

sfem_distribution_get_family(distribution, family) =
    ccall((:sfem_distribution_get_family, LIBRARY), sfem_status, (Ptr{sfem_distribution}, Ptr{Cstring}), distribution, family)

sfem_distribution_get_moments(distribution, mean, std) =
    ccall((:sfem_distribution_get_moments, LIBRARY), sfem_status, (Ptr{sfem_distribution}, Ptr{Float64}, Ptr{Float64}), distribution, mean, std)

sfem_distribution_parameter_name(distribution, index) =
    ccall((:sfem_distribution_parameter_name, LIBRARY), Cstring, (Ptr{sfem_distribution}, Int32), distribution, index)

sfem_distribution_get_parameter(distribution, name, value) =
    ccall((:sfem_distribution_get_parameter, LIBRARY), sfem_status, (Ptr{sfem_distribution}, Cstring, Ptr{Float64}), distribution, name, value)

sfem_distribution_get_density(distribution, count, x, density) =
    ccall((:sfem_distribution_get_density, LIBRARY), sfem_status, (Ptr{sfem_distribution}, Int64, Ptr{Float64}, Ptr{Float64}), distribution, count, x, density)

sfem_distribution_get_probability(distribution, tail, count, x, probability) =
    ccall((:sfem_distribution_get_probability, LIBRARY), sfem_status, (Ptr{sfem_distribution}, sfem_tail, Int64, Ptr{Float64}, Ptr{Float64}), distribution, tail, count, x, probability)

sfem_distribution_get_quantile(distribution, tail, count, probability, x) =
    ccall((:sfem_distribution_get_quantile, LIBRARY), sfem_status, (Ptr{sfem_distribution}, sfem_tail, Int64, Ptr{Float64}, Ptr{Float64}), distribution, tail, count, probability, x)

sfem_distribution_map_to_standard(distribution, count, x, u) =
    ccall((:sfem_distribution_map_to_standard, LIBRARY), sfem_status, (Ptr{sfem_distribution}, Int64, Ptr{Float64}, Ptr{Float64}), distribution, count, x, u)

sfem_distribution_map_from_standard(distribution, count, u, x) =
    ccall((:sfem_distribution_map_from_standard, LIBRARY), sfem_status, (Ptr{sfem_distribution}, Int64, Ptr{Float64}, Ptr{Float64}), distribution, count, u, x)

mutable struct sfem_field end

mutable struct sfem_domain end

mutable struct sfem_expansion end

@enum sfem_space::Cint begin
    SFEM_SPACE_PHYSICAL = 0
    SFEM_SPACE_GAUSSIAN = 1
end

@enum sfem_shape::Cint begin
    SFEM_SHAPE_LINE2 = 0
    SFEM_SHAPE_TRIANGLE3 = 1
    SFEM_SHAPE_QUAD4 = 2
    SFEM_SHAPE_QUAD8 = 3
end

@enum sfem_field_figure::Cint begin
    SFEM_FIGURE_VARIANCE_LOST = 0
    SFEM_FIGURE_ERROR_VARIANCE = 1
end

# sfem_kernel_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}))

# sfem_profile_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}))

sfem_correlation_model_name(index) =
    ccall((:sfem_correlation_model_name, LIBRARY), Cstring, (Int32,), index)

sfem_field_method_name(index) =
    ccall((:sfem_field_method_name, LIBRARY), Cstring, (Int32,), index)

sfem_field_create(marginal, correlation, length, field) =
    ccall((:sfem_field_create, LIBRARY), sfem_status, (Ptr{sfem_distribution}, Cstring, Float64, Ptr{Ptr{sfem_field}}), marginal, correlation, length, field)

sfem_field_create_with_kernel(marginal, kernel, user, length, field) =
    ccall((:sfem_field_create_with_kernel, LIBRARY), sfem_status, (Ptr{sfem_distribution}, Ptr{Cvoid}, Ptr{Cvoid}, Float64, Ptr{Ptr{sfem_field}}), marginal, kernel, user, length, field)

sfem_field_destroy(field) =
    ccall((:sfem_field_destroy, LIBRARY), Cvoid, (Ptr{sfem_field},), field)

sfem_field_set_lengths(field, x, y, z) =
    ccall((:sfem_field_set_lengths, LIBRARY), sfem_status, (Ptr{sfem_field}, Float64, Float64, Float64), field, x, y, z)

sfem_field_set_plane_lengths(field, x, y) =
    ccall((:sfem_field_set_plane_lengths, LIBRARY), sfem_status, (Ptr{sfem_field}, Float64, Float64), field, x, y)

sfem_field_set_smoothness(field, smoothness) =
    ccall((:sfem_field_set_smoothness, LIBRARY), sfem_status, (Ptr{sfem_field}, Float64), field, smoothness)

sfem_field_set_space(field, space) =
    ccall((:sfem_field_set_space, LIBRARY), sfem_status, (Ptr{sfem_field}, sfem_space), field, space)

sfem_field_set_profile(field, profile, user) =
    ccall((:sfem_field_set_profile, LIBRARY), sfem_status, (Ptr{sfem_field}, Ptr{Cvoid}, Ptr{Cvoid}), field, profile, user)

sfem_field_add_measurements(field, count, points, values, errors) =
    ccall((:sfem_field_add_measurements, LIBRARY), sfem_status, (Ptr{sfem_field}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}), field, count, points, values, errors)

sfem_field_set_method(field, method) =
    ccall((:sfem_field_set_method, LIBRARY), sfem_status, (Ptr{sfem_field}, Cstring), field, method)

sfem_field_set_terms(field, terms) =
    ccall((:sfem_field_set_terms, LIBRARY), sfem_status, (Ptr{sfem_field}, Int64), field, terms)

sfem_field_set_variance(field, share) =
    ccall((:sfem_field_set_variance, LIBRARY), sfem_status, (Ptr{sfem_field}, Float64), field, share)

sfem_field_set_order(field, order) =
    ccall((:sfem_field_set_order, LIBRARY), sfem_status, (Ptr{sfem_field}, Int32), field, order)

sfem_field_set_cell_size(field, size) =
    ccall((:sfem_field_set_cell_size, LIBRARY), sfem_status, (Ptr{sfem_field}, Float64), field, size)

sfem_field_set_cells_by_group(field, by_group) =
    ccall((:sfem_field_set_cells_by_group, LIBRARY), sfem_status, (Ptr{sfem_field}, Int32), field, by_group)

sfem_field_set_rescale(field, rescale) =
    ccall((:sfem_field_set_rescale, LIBRARY), sfem_status, (Ptr{sfem_field}, Int32), field, rescale)

sfem_domain_create(context, count, points, domain) =
    ccall((:sfem_domain_create, LIBRARY), sfem_status, (Ptr{sfem_context}, Int64, Ptr{Float64}, Ptr{Ptr{sfem_domain}}), context, count, points, domain)

sfem_domain_destroy(domain) =
    ccall((:sfem_domain_destroy, LIBRARY), Cvoid, (Ptr{sfem_domain},), domain)

sfem_domain_set_weights(domain, weights) =
    ccall((:sfem_domain_set_weights, LIBRARY), sfem_status, (Ptr{sfem_domain}, Ptr{Float64}), domain, weights)

sfem_domain_add_elements(domain, shape, count, nodes) =
    ccall((:sfem_domain_add_elements, LIBRARY), sfem_status, (Ptr{sfem_domain}, sfem_shape, Int64, Ptr{Int64}), domain, shape, count, nodes)

sfem_expansion_create(field, domain, expansion) =
    ccall((:sfem_expansion_create, LIBRARY), sfem_status, (Ptr{sfem_field}, Ptr{sfem_domain}, Ptr{Ptr{sfem_expansion}}), field, domain, expansion)

sfem_expansion_create_joint(count, fields, correlations, domain, expansion) =
    ccall((:sfem_expansion_create_joint, LIBRARY), sfem_status, (Int32, Ptr{Ptr{sfem_field}}, Ptr{Float64}, Ptr{sfem_domain}, Ptr{Ptr{sfem_expansion}}), count, fields, correlations, domain, expansion)

sfem_expansion_destroy(expansion) =
    ccall((:sfem_expansion_destroy, LIBRARY), Cvoid, (Ptr{sfem_expansion},), expansion)

sfem_expansion_get_values(expansion, count, points, means) =
    ccall((:sfem_expansion_get_values, LIBRARY), sfem_status, (Ptr{sfem_expansion}, Ptr{Int64}, Ptr{Ptr{Float64}}, Ptr{Ptr{Float64}}), expansion, count, points, means)

sfem_expansion_get_owners(expansion, count, fields, sites) =
    ccall((:sfem_expansion_get_owners, LIBRARY), sfem_status, (Ptr{sfem_expansion}, Ptr{Int64}, Ptr{Ptr{Int32}}, Ptr{Ptr{Int64}}), expansion, count, fields, sites)

sfem_expansion_get_kept_variances(expansion, count, shares) =
    ccall((:sfem_expansion_get_kept_variances, LIBRARY), sfem_status, (Ptr{sfem_expansion}, Ptr{Int64}, Ptr{Ptr{Float64}}), expansion, count, shares)

sfem_expansion_get_terms(expansion, terms) =
    ccall((:sfem_expansion_get_terms, LIBRARY), sfem_status, (Ptr{sfem_expansion}, Ptr{Int64}), expansion, terms)

sfem_expansion_get_eigenvalues(expansion, count, eigenvalues) =
    ccall((:sfem_expansion_get_eigenvalues, LIBRARY), sfem_status, (Ptr{sfem_expansion}, Ptr{Int64}, Ptr{Ptr{Float64}}), expansion, count, eigenvalues)

sfem_expansion_get_figure(expansion, field, figure, value) =
    ccall((:sfem_expansion_get_figure, LIBRARY), sfem_status, (Ptr{sfem_expansion}, Int32, sfem_field_figure, Ptr{Float64}), expansion, field, figure, value)

sfem_expansion_get_warnings(expansion, count, warnings) =
    ccall((:sfem_expansion_get_warnings, LIBRARY), sfem_status, (Ptr{sfem_expansion}, Ptr{Int64}, Ptr{Ptr{Cstring}}), expansion, count, warnings)

sfem_expansion_evaluate(expansion, u, values) =
    ccall((:sfem_expansion_evaluate, LIBRARY), sfem_status, (Ptr{sfem_expansion}, Ptr{Float64}, Ptr{Float64}), expansion, u, values)

sfem_expansion_pull_back(expansion, u, by_values, by_u) =
    ccall((:sfem_expansion_pull_back, LIBRARY), sfem_status, (Ptr{sfem_expansion}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}), expansion, u, by_values, by_u)

sfem_expansion_sample(expansion, seed, first, count, values) =
    ccall((:sfem_expansion_sample, LIBRARY), sfem_status, (Ptr{sfem_expansion}, UInt64, Int64, Int64, Ptr{Float64}), expansion, seed, first, count, values)

mutable struct sfem_model end

@enum sfem_freedom::Cint begin
    SFEM_UX = 0
    SFEM_UY = 1
    SFEM_UZ = 2
    SFEM_RX = 3
    SFEM_RY = 4
    SFEM_RZ = 5
end

@enum sfem_element_load::Cint begin
    SFEM_LOAD_UNIFORM = 0
    SFEM_LOAD_FALLING = 1
    SFEM_LOAD_RISING = 2
    SFEM_LOAD_GRAVITY = 3
    SFEM_LOAD_PRESSURE = 4
end

@enum sfem_member_end::Cint begin
    SFEM_END_FIRST = 0
    SFEM_END_SECOND = 1
end

@enum sfem_surface::Cint begin
    SFEM_SURFACE_MIDDLE = 0
    SFEM_SURFACE_TOP = 1
    SFEM_SURFACE_BOTTOM = 2
end

@enum sfem_solver::Cint begin
    SFEM_SOLVER_AUTO = 0
    SFEM_SOLVER_CHOLMOD = 1
    SFEM_SOLVER_ENSEMBLE = 2
    SFEM_SOLVER_ITERATIVE = 3
end

sfem_element_type_name(index) =
    ccall((:sfem_element_type_name, LIBRARY), Cstring, (Int32,), index)

sfem_element_type_property(type, index) =
    ccall((:sfem_element_type_property, LIBRARY), Cstring, (Cstring, Int32), type, index)

sfem_element_type_node_count(type) =
    ccall((:sfem_element_type_node_count, LIBRARY), Int32, (Cstring,), type)

sfem_model_add_nodes(model, count, ids, coordinates) =
    ccall((:sfem_model_add_nodes, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, Ptr{Float64}), model, count, ids, coordinates)

sfem_model_shift_nodes(model, count, nodes, vectors, formula) =
    ccall((:sfem_model_shift_nodes, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, Ptr{Float64}, Cstring), model, count, nodes, vectors, formula)

sfem_model_shift_along_normal(model, count, elements, factor, formula) =
    ccall((:sfem_model_shift_along_normal, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, Float64, Cstring), model, count, elements, factor, formula)

sfem_model_shift_by_mode(model, mode, factor, formula) =
    ccall((:sfem_model_shift_by_mode, LIBRARY), sfem_status, (Ptr{sfem_model}, Int32, Float64, Cstring), model, mode, factor, formula)

sfem_model_add_elements(model, group, type, count, ids, nodes) =
    ccall((:sfem_model_add_elements, LIBRARY), sfem_status, (Ptr{sfem_model}, Cstring, Cstring, Int64, Ptr{Int64}, Ptr{Int64}), model, group, type, count, ids, nodes)

sfem_model_get_group(model, group, count, elements) =
    ccall((:sfem_model_get_group, LIBRARY), sfem_status, (Ptr{sfem_model}, Cstring, Ptr{Int64}, Ptr{Ptr{Int64}}), model, group, count, elements)

sfem_model_set_property(model, group, property, factor, formula) =
    ccall((:sfem_model_set_property, LIBRARY), sfem_status, (Ptr{sfem_model}, Cstring, Cstring, Float64, Cstring), model, group, property, factor, formula)

sfem_model_release_ends(model, count, elements, end_, force) =
    ccall((:sfem_model_release_ends, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, sfem_member_end, Cstring), model, count, elements, end_, force)

sfem_model_add_support(model, count, nodes, freedom, factor, formula) =
    ccall((:sfem_model_add_support, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, sfem_freedom, Float64, Cstring), model, count, nodes, freedom, factor, formula)

sfem_model_add_spring_support(model, count, nodes, freedom, factor, formula) =
    ccall((:sfem_model_add_spring_support, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, sfem_freedom, Float64, Cstring), model, count, nodes, freedom, factor, formula)

sfem_model_add_nodal_load(model, count, nodes, direction, factor, formula) =
    ccall((:sfem_model_add_nodal_load, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, sfem_freedom, Float64, Cstring), model, count, nodes, direction, factor, formula)

sfem_model_add_element_load(model, count, elements, kind, direction, factor, formula) =
    ccall((:sfem_model_add_element_load, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, sfem_element_load, sfem_freedom, Float64, Cstring), model, count, elements, kind, direction, factor, formula)

sfem_model_add_point_load(model, count, elements, direction, factor, formula, at_factor, at_formula) =
    ccall((:sfem_model_add_point_load, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, sfem_freedom, Float64, Cstring, Float64, Cstring), model, count, elements, direction, factor, formula, at_factor, at_formula)

sfem_model_add_edge_load(model, count, nodes, direction, factor, formula) =
    ccall((:sfem_model_add_edge_load, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, sfem_freedom, Float64, Cstring), model, count, nodes, direction, factor, formula)

sfem_model_add_normal_edge_load(model, count, nodes, factor, formula) =
    ccall((:sfem_model_add_normal_edge_load, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, Float64, Cstring), model, count, nodes, factor, formula)

sfem_model_add_side_load(model, count, elements, side, factor, formula) =
    ccall((:sfem_model_add_side_load, LIBRARY), sfem_status, (Ptr{sfem_model}, Int64, Ptr{Int64}, Int32, Float64, Cstring), model, count, elements, side, factor, formula)

sfem_model_set_load_scaling(model, scaled) =
    ccall((:sfem_model_set_load_scaling, LIBRARY), sfem_status, (Ptr{sfem_model}, Int32), model, scaled)

sfem_model_add_displacement_response(model, name, node, freedom) =
    ccall((:sfem_model_add_displacement_response, LIBRARY), sfem_status, (Ptr{sfem_model}, Cstring, Int64, sfem_freedom), model, name, node, freedom)

sfem_model_add_reaction_response(model, name, node, freedom) =
    ccall((:sfem_model_add_reaction_response, LIBRARY), sfem_status, (Ptr{sfem_model}, Cstring, Int64, sfem_freedom), model, name, node, freedom)

sfem_model_add_force_response(model, name, element, force, at_factor, at_formula) =
    ccall((:sfem_model_add_force_response, LIBRARY), sfem_status, (Ptr{sfem_model}, Cstring, Int64, Cstring, Float64, Cstring), model, name, element, force, at_factor, at_formula)

sfem_model_add_stress_response(model, name, element, node, stress, surface) =
    ccall((:sfem_model_add_stress_response, LIBRARY), sfem_status, (Ptr{sfem_model}, Cstring, Int64, Int64, Cstring, sfem_surface), model, name, element, node, stress, surface)

sfem_model_add_buckling_response(model, name, mode) =
    ccall((:sfem_model_add_buckling_response, LIBRARY), sfem_status, (Ptr{sfem_model}, Cstring, Int32), model, name, mode)

sfem_model_set_solver(model, solver) =
    ccall((:sfem_model_set_solver, LIBRARY), sfem_status, (Ptr{sfem_model}, sfem_solver), model, solver)

mutable struct sfem_analysis end

mutable struct sfem_results end

mutable struct sfem_result end

mutable struct sfem_statistics end

@enum sfem_search::Cint begin
    SFEM_SEARCH_IMPROVED = 0
    SFEM_SEARCH_HLRF = 1
end

@enum sfem_sampling::Cint begin
    SFEM_SAMPLING_RANDOM = 0
    SFEM_SAMPLING_LATIN_HYPERCUBE = 1
    SFEM_SAMPLING_SOBOL = 2
end

@enum sfem_fitting::Cint begin
    SFEM_FITTING_CURVATURES = 0
    SFEM_FITTING_POINTS = 1
end

@enum sfem_response_surface::Cint begin
    SFEM_RESPONSE_SURFACE_CHAOS = 0
    SFEM_RESPONSE_SURFACE_LINEAR = 1
    SFEM_RESPONSE_SURFACE_QUADRATIC = 2
end

@enum sfem_quantity::Cint begin
    SFEM_BETA = 0
    SFEM_PF = 1
    SFEM_EVALUATIONS = 2
    SFEM_ITERATIONS = 3
    SFEM_COV = 4
    SFEM_CI_LOW = 5
    SFEM_CI_HIGH = 6
    SFEM_FAILURES = 7
    SFEM_UNDEFINED = 8
    SFEM_MEAN = 9
    SFEM_STD = 10
    SFEM_SAMPLES = 11
    SFEM_SOLVES = 12
    SFEM_BETA_FORM = 13
    SFEM_PF_BREITUNG = 14
    SFEM_PF_HOHENBICHLER = 15
    SFEM_PF_TVEDT = 16
    SFEM_LACK_OF_FIT = 17
    SFEM_UNIMODAL_LOW = 18
    SFEM_UNIMODAL_HIGH = 19
    SFEM_DITLEVSEN_LOW = 20
    SFEM_DITLEVSEN_HIGH = 21
    SFEM_PF_PNET = 22
    SFEM_SHARE = 23
    SFEM_LEVEL = 24
    SFEM_MEAN_FIRST_ORDER = 25
    SFEM_PF_ARITHMETIC = 26
    SFEM_PF_GEOMETRIC = 27
    SFEM_BETA_MEAN = 28
    SFEM_BETA_STD = 29
    SFEM_BETA_LOW = 30
    SFEM_BETA_HIGH = 31
    SFEM_UNMATCHED = 32
end

@enum sfem_table::Cint begin
    SFEM_DESIGN_POINT = 0
    SFEM_IMPORTANCE = 1
    SFEM_DBETA_DMEAN = 2
    SFEM_DBETA_DSTD = 3
    SFEM_DBETA_DCONSTANT = 4
    SFEM_DPF_DMEAN = 5
    SFEM_DPF_DSTD = 6
    SFEM_DPF_DCONSTANT = 7
    SFEM_VARIANCE_LOST = 8
    SFEM_SOBOL_FIRST = 9
    SFEM_SOBOL_TOTAL = 10
    SFEM_CURVATURES = 11
    SFEM_ERROR_VARIANCE = 12
    SFEM_FIELD_TERMS = 13
end

@enum sfem_parts::Cint begin
    SFEM_PARTS_DESIGN_POINTS = 0
    SFEM_PARTS_MEMBERS = 1
    SFEM_PARTS_LEVELS = 2
    SFEM_PARTS_SPECTRUM = 3
    SFEM_PARTS_CLASSES = 4
    SFEM_PARTS_EXACTLY = 5
    SFEM_PARTS_AT_LEAST = 6
end

@enum sfem_statistic::Cint begin
    SFEM_SAMPLE_COUNT = 0
    SFEM_SAMPLE_UNDEFINED = 1
    SFEM_SAMPLE_MINUS_INFINITE = 2
    SFEM_SAMPLE_PLUS_INFINITE = 3
    SFEM_SAMPLE_MEAN = 4
    SFEM_SAMPLE_MEAN_ERROR = 5
    SFEM_SAMPLE_STD = 6
    SFEM_SAMPLE_COV = 7
    SFEM_SAMPLE_SKEWNESS = 8
    SFEM_SAMPLE_KURTOSIS = 9
    SFEM_SAMPLE_MIN = 10
    SFEM_SAMPLE_MAX = 11
end

@enum sfem_history::Cint begin
    SFEM_HISTORY_MEAN = 0
    SFEM_HISTORY_PF = 1
end

sfem_method_name(index) =
    ccall((:sfem_method_name, LIBRARY), Cstring, (Int32,), index)

sfem_analysis_create(context, analysis) =
    ccall((:sfem_analysis_create, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{Ptr{sfem_analysis}}), context, analysis)

sfem_analysis_destroy(analysis) =
    ccall((:sfem_analysis_destroy, LIBRARY), Cvoid, (Ptr{sfem_analysis},), analysis)

sfem_analysis_set_method(analysis, method) =
    ccall((:sfem_analysis_set_method, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Cstring), analysis, method)

sfem_analysis_set_samples(analysis, samples) =
    ccall((:sfem_analysis_set_samples, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int64), analysis, samples)

sfem_analysis_set_target_cov(analysis, cov) =
    ccall((:sfem_analysis_set_target_cov, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Float64), analysis, cov)

sfem_analysis_set_max_evaluations(analysis, evaluations) =
    ccall((:sfem_analysis_set_max_evaluations, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int64), analysis, evaluations)

sfem_analysis_set_condition_on(analysis, variable) =
    ccall((:sfem_analysis_set_condition_on, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Cstring), analysis, variable)

sfem_analysis_set_antithetic(analysis, antithetic) =
    ccall((:sfem_analysis_set_antithetic, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int32), analysis, antithetic)

sfem_analysis_set_statistics(analysis, all) =
    ccall((:sfem_analysis_set_statistics, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int32), analysis, all)

sfem_analysis_add_statistics(analysis, name) =
    ccall((:sfem_analysis_add_statistics, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Cstring), analysis, name)

sfem_analysis_set_seed(analysis, seed) =
    ccall((:sfem_analysis_set_seed, LIBRARY), sfem_status, (Ptr{sfem_analysis}, UInt64), analysis, seed)

sfem_analysis_set_threads(analysis, threads) =
    ccall((:sfem_analysis_set_threads, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int32), analysis, threads)

sfem_analysis_set_search(analysis, search) =
    ccall((:sfem_analysis_set_search, LIBRARY), sfem_status, (Ptr{sfem_analysis}, sfem_search), analysis, search)

sfem_analysis_set_max_iterations(analysis, iterations) =
    ccall((:sfem_analysis_set_max_iterations, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int32), analysis, iterations)

sfem_analysis_set_tolerance(analysis, tolerance) =
    ccall((:sfem_analysis_set_tolerance, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Float64), analysis, tolerance)

sfem_analysis_set_difference_step(analysis, step) =
    ccall((:sfem_analysis_set_difference_step, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Float64), analysis, step)

sfem_analysis_set_starts(analysis, starts) =
    ccall((:sfem_analysis_set_starts, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int32), analysis, starts)

sfem_analysis_set_sampling(analysis, sampling) =
    ccall((:sfem_analysis_set_sampling, LIBRARY), sfem_status, (Ptr{sfem_analysis}, sfem_sampling), analysis, sampling)

sfem_analysis_set_fitting(analysis, fitting) =
    ccall((:sfem_analysis_set_fitting, LIBRARY), sfem_status, (Ptr{sfem_analysis}, sfem_fitting), analysis, fitting)

sfem_analysis_set_surface(analysis, surface) =
    ccall((:sfem_analysis_set_surface, LIBRARY), sfem_status, (Ptr{sfem_analysis}, sfem_response_surface), analysis, surface)

sfem_analysis_set_degree(analysis, degree) =
    ccall((:sfem_analysis_set_degree, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int32), analysis, degree)

sfem_analysis_set_probability_levels(analysis, count, probabilities) =
    ccall((:sfem_analysis_set_probability_levels, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int64, Ptr{Float64}), analysis, count, probabilities)

sfem_analysis_set_response_levels(analysis, count, values) =
    ccall((:sfem_analysis_set_response_levels, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int64, Ptr{Float64}), analysis, count, values)

sfem_analysis_set_iterate(analysis, iterate) =
    ccall((:sfem_analysis_set_iterate, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int32), analysis, iterate)

sfem_results_destroy(results) =
    ccall((:sfem_results_destroy, LIBRARY), Cvoid, (Ptr{sfem_results},), results)

sfem_results_get_count(results, count) =
    ccall((:sfem_results_get_count, LIBRARY), sfem_status, (Ptr{sfem_results}, Ptr{Int64}), results, count)

sfem_results_get(results, index, result) =
    ccall((:sfem_results_get, LIBRARY), sfem_status, (Ptr{sfem_results}, Int64, Ptr{Ptr{sfem_result}}), results, index, result)

sfem_result_get_name(result, name) =
    ccall((:sfem_result_get_name, LIBRARY), sfem_status, (Ptr{sfem_result}, Ptr{Cstring}), result, name)

sfem_result_get_method(result, method) =
    ccall((:sfem_result_get_method, LIBRARY), sfem_status, (Ptr{sfem_result}, Ptr{Cstring}), result, method)

sfem_result_get_convergence(result, converged, message) =
    ccall((:sfem_result_get_convergence, LIBRARY), sfem_status, (Ptr{sfem_result}, Ptr{Int32}, Ptr{Cstring}), result, converged, message)

sfem_result_get_warnings(result, count, warnings) =
    ccall((:sfem_result_get_warnings, LIBRARY), sfem_status, (Ptr{sfem_result}, Ptr{Int64}, Ptr{Ptr{Cstring}}), result, count, warnings)

sfem_result_get_steps(result, count, steps) =
    ccall((:sfem_result_get_steps, LIBRARY), sfem_status, (Ptr{sfem_result}, Ptr{Int64}, Ptr{Ptr{Cstring}}), result, count, steps)

sfem_result_get_part_count(result, parts, count) =
    ccall((:sfem_result_get_part_count, LIBRARY), sfem_status, (Ptr{sfem_result}, sfem_parts, Ptr{Int64}), result, parts, count)

sfem_result_get_part(result, parts, index, part) =
    ccall((:sfem_result_get_part, LIBRARY), sfem_status, (Ptr{sfem_result}, sfem_parts, Int64, Ptr{Ptr{sfem_result}}), result, parts, index, part)

sfem_result_get_number(result, quantity, value) =
    ccall((:sfem_result_get_number, LIBRARY), sfem_status, (Ptr{sfem_result}, sfem_quantity, Ptr{Float64}), result, quantity, value)

sfem_result_get_table(result, table, count, names, values) =
    ccall((:sfem_result_get_table, LIBRARY), sfem_status, (Ptr{sfem_result}, sfem_table, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), result, table, count, names, values)

sfem_result_get_statistics(result, statistics) =
    ccall((:sfem_result_get_statistics, LIBRARY), sfem_status, (Ptr{sfem_result}, Ptr{Ptr{sfem_statistics}}), result, statistics)

sfem_results_get_response_count(results, count) =
    ccall((:sfem_results_get_response_count, LIBRARY), sfem_status, (Ptr{sfem_results}, Ptr{Int64}), results, count)

sfem_results_get_response(results, index, statistics) =
    ccall((:sfem_results_get_response, LIBRARY), sfem_status, (Ptr{sfem_results}, Int64, Ptr{Ptr{sfem_statistics}}), results, index, statistics)

sfem_statistics_get_name(statistics, name) =
    ccall((:sfem_statistics_get_name, LIBRARY), sfem_status, (Ptr{sfem_statistics}, Ptr{Cstring}), statistics, name)

sfem_statistics_get_warnings(statistics, count, warnings) =
    ccall((:sfem_statistics_get_warnings, LIBRARY), sfem_status, (Ptr{sfem_statistics}, Ptr{Int64}, Ptr{Ptr{Cstring}}), statistics, count, warnings)

sfem_statistics_get_number(statistics, statistic, value) =
    ccall((:sfem_statistics_get_number, LIBRARY), sfem_status, (Ptr{sfem_statistics}, sfem_statistic, Ptr{Float64}), statistics, statistic, value)

sfem_statistics_get_quantile(statistics, probability, value) =
    ccall((:sfem_statistics_get_quantile, LIBRARY), sfem_status, (Ptr{sfem_statistics}, Float64, Ptr{Float64}), statistics, probability, value)

sfem_statistics_get_histogram(statistics, bin_count, edges, counts) =
    ccall((:sfem_statistics_get_histogram, LIBRARY), sfem_status, (Ptr{sfem_statistics}, Ptr{Int64}, Ptr{Ptr{Float64}}, Ptr{Ptr{Int64}}), statistics, bin_count, edges, counts)

sfem_statistics_get_history(statistics, history, count, samples, values, errors) =
    ccall((:sfem_statistics_get_history, LIBRARY), sfem_status, (Ptr{sfem_statistics}, sfem_history, Ptr{Int64}, Ptr{Ptr{Int64}}, Ptr{Ptr{Float64}}, Ptr{Ptr{Float64}}), statistics, history, count, samples, values, errors)

mutable struct sfem_problem end

mutable struct sfem_solution end

@enum sfem_scope::Cint begin
    SFEM_SCOPE_PARAMETER = 0
    SFEM_SCOPE_NODE = 1
    SFEM_SCOPE_ELEMENT = 2
    SFEM_SCOPE_LIMIT_STATE = 3
end

@enum sfem_solve_flag::Cint begin
    SFEM_SOLVE_GRADIENTS = 1
    SFEM_SOLVE_MOMENTS = 2
end

# sfem_limit_state_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}))

sfem_problem_create(context, problem) =
    ccall((:sfem_problem_create, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{Ptr{sfem_problem}}), context, problem)

sfem_problem_destroy(problem) =
    ccall((:sfem_problem_destroy, LIBRARY), Cvoid, (Ptr{sfem_problem},), problem)

sfem_problem_get_model(problem, model) =
    ccall((:sfem_problem_get_model, LIBRARY), sfem_status, (Ptr{sfem_problem}, Ptr{Ptr{sfem_model}}), problem, model)

sfem_problem_add_constant(problem, name, factor, formula) =
    ccall((:sfem_problem_add_constant, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Float64, Cstring), problem, name, factor, formula)

sfem_problem_set_constant(problem, name, value) =
    ccall((:sfem_problem_set_constant, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Float64), problem, name, value)

sfem_problem_evaluate(problem, formula, value) =
    ccall((:sfem_problem_evaluate, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Ptr{Float64}), problem, formula, value)

sfem_problem_check_formula(problem, formula, scope) =
    ccall((:sfem_problem_check_formula, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, sfem_scope), problem, formula, scope)

sfem_problem_add_variable(problem, name, distribution) =
    ccall((:sfem_problem_add_variable, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Ptr{sfem_distribution}), problem, name, distribution)

sfem_problem_add_correlation(problem, first, second, factor, formula) =
    ccall((:sfem_problem_add_correlation, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Cstring, Float64, Cstring), problem, first, second, factor, formula)

sfem_problem_add_field(problem, name, field) =
    ccall((:sfem_problem_add_field, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Ptr{sfem_field}), problem, name, field)

sfem_problem_bind_parameter(problem, name, parameter, formula) =
    ccall((:sfem_problem_bind_parameter, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Cstring, Cstring), problem, name, parameter, formula)

sfem_problem_add_limit_state(problem, name, formula) =
    ccall((:sfem_problem_add_limit_state, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Cstring), problem, name, formula)

sfem_problem_add_limit_state_callback(problem, name, value, gradient, user) =
    ccall((:sfem_problem_add_limit_state_callback, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), problem, name, value, gradient, user)

sfem_problem_run(problem, analysis, results) =
    ccall((:sfem_problem_run, LIBRARY), sfem_status, (Ptr{sfem_problem}, Ptr{sfem_analysis}, Ptr{Ptr{sfem_results}}), problem, analysis, results)

sfem_problem_solve(problem, flags, solution) =
    ccall((:sfem_problem_solve, LIBRARY), sfem_status, (Ptr{sfem_problem}, UInt32, Ptr{Ptr{sfem_solution}}), problem, flags, solution)

sfem_problem_solve_at(problem, count, names, values, flags, solution) =
    ccall((:sfem_problem_solve_at, LIBRARY), sfem_status, (Ptr{sfem_problem}, Int64, Ptr{Cstring}, Ptr{Float64}, UInt32, Ptr{Ptr{sfem_solution}}), problem, count, names, values, flags, solution)

sfem_solution_destroy(solution) =
    ccall((:sfem_solution_destroy, LIBRARY), Cvoid, (Ptr{sfem_solution},), solution)

sfem_solution_get_responses(solution, count, names, values) =
    ccall((:sfem_solution_get_responses, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), solution, count, names, values)

sfem_solution_get_gradient(solution, index, count, names, values) =
    ccall((:sfem_solution_get_gradient, LIBRARY), sfem_status, (Ptr{sfem_solution}, Int64, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), solution, index, count, names, values)

sfem_solution_get_displacements(solution, count, nodes, values) =
    ccall((:sfem_solution_get_displacements, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{Int64}, Ptr{Ptr{Int64}}, Ptr{Ptr{Float64}}), solution, count, nodes, values)

sfem_solution_get_reactions(solution, count, nodes, values) =
    ccall((:sfem_solution_get_reactions, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{Int64}, Ptr{Ptr{Int64}}, Ptr{Ptr{Float64}}), solution, count, nodes, values)

sfem_solution_get_mode(solution, mode, count, nodes, values) =
    ccall((:sfem_solution_get_mode, LIBRARY), sfem_status, (Ptr{sfem_solution}, Int32, Ptr{Int64}, Ptr{Ptr{Int64}}, Ptr{Ptr{Float64}}), solution, mode, count, nodes, values)

sfem_solution_get_response_moments(solution, count, names, means, stds) =
    ccall((:sfem_solution_get_response_moments, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}, Ptr{Ptr{Float64}}), solution, count, names, means, stds)

sfem_solution_get_displacement_moments(solution, count, nodes, means, stds) =
    ccall((:sfem_solution_get_displacement_moments, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{Int64}, Ptr{Ptr{Int64}}, Ptr{Ptr{Float64}}, Ptr{Ptr{Float64}}), solution, count, nodes, means, stds)

sfem_solution_get_flags(solution, flags) =
    ccall((:sfem_solution_get_flags, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{UInt32}), solution, flags)

sfem_solution_get_warnings(solution, count, warnings) =
    ccall((:sfem_solution_get_warnings, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{Int64}, Ptr{Ptr{Cstring}}), solution, count, warnings)

mutable struct sfem_study end

# sfem_write_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Ptr{UInt8}, Int64))

sfem_study_read_file(context, path, count, constants, values, study) =
    ccall((:sfem_study_read_file, LIBRARY), sfem_status, (Ptr{sfem_context}, Cstring, Int64, Ptr{Cstring}, Ptr{Float64}, Ptr{Ptr{sfem_study}}), context, path, count, constants, values, study)

sfem_study_read_text(context, name, text, length, count, constants, values, study) =
    ccall((:sfem_study_read_text, LIBRARY), sfem_status, (Ptr{sfem_context}, Cstring, Ptr{UInt8}, Int64, Int64, Ptr{Cstring}, Ptr{Float64}, Ptr{Ptr{sfem_study}}), context, name, text, length, count, constants, values, study)

sfem_study_destroy(study) =
    ccall((:sfem_study_destroy, LIBRARY), Cvoid, (Ptr{sfem_study},), study)

sfem_study_get_title(study, title) =
    ccall((:sfem_study_get_title, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{Cstring}), study, title)

sfem_study_get_problem(study, problem) =
    ccall((:sfem_study_get_problem, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{Ptr{sfem_problem}}), study, problem)

sfem_study_get_analysis(study, analysis) =
    ccall((:sfem_study_get_analysis, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{Ptr{sfem_analysis}}), study, analysis)

sfem_study_get_warnings(study, count, warnings) =
    ccall((:sfem_study_get_warnings, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{Int64}, Ptr{Ptr{Cstring}}), study, count, warnings)

sfem_study_get_deck(study, has_deck, count, instances, offsets) =
    ccall((:sfem_study_get_deck, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{Int32}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Int64}}), study, has_deck, count, instances, offsets)

sfem_solution_summarise(context, solution, nodes, displacements, reactions) =
    ccall((:sfem_solution_summarise, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_solution}, Ptr{Int64}, Ptr{Float64}, Ptr{Float64}), context, solution, nodes, displacements, reactions)

sfem_results_write_json(context, results, write, user) =
    ccall((:sfem_results_write_json, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_results}, Ptr{Cvoid}, Ptr{Cvoid}), context, results, write, user)

sfem_solution_write_json(context, solution, write, user) =
    ccall((:sfem_solution_write_json, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_solution}, Ptr{Cvoid}, Ptr{Cvoid}), context, solution, write, user)

sfem_study_write_solution_json(study, solution, write, user) =
    ccall((:sfem_study_write_solution_json, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{sfem_solution}, Ptr{Cvoid}, Ptr{Cvoid}), study, solution, write, user)

sfem_problem_add_series_system(problem, name, count, members) =
    ccall((:sfem_problem_add_series_system, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int64, Ptr{Cstring}), problem, name, count, members)

sfem_problem_add_parallel_system(problem, name, count, members) =
    ccall((:sfem_problem_add_parallel_system, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int64, Ptr{Cstring}), problem, name, count, members)

sfem_problem_add_cut_set_system(problem, name, count, sizes, members) =
    ccall((:sfem_problem_add_cut_set_system, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int64, Ptr{Int64}, Ptr{Cstring}), problem, name, count, sizes, members)

sfem_problem_add_element_limit_states(problem, name, count, elements, formula) =
    ccall((:sfem_problem_add_element_limit_states, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int64, Ptr{Int64}, Cstring), problem, name, count, elements, formula)
