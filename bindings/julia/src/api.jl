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

# sfem_kernel_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}))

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
    SFEM_SOLVER_HOST = 4
end

@enum sfem_failure_mode::Cint begin
    SFEM_FAILURE_NONE = 0
    SFEM_FAILURE_LIMIT_POINT = 1
    SFEM_FAILURE_BIFURCATION = 2
    SFEM_FAILURE_FRACTURE = 3
    SFEM_FAILURE_SQUASH = 4
    SFEM_FAILURE_ROTATION = 5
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

sfem_model_add_capacity_response(model, name) =
    ccall((:sfem_model_add_capacity_response, LIBRARY), sfem_status, (Ptr{sfem_model}, Cstring), model, name)

sfem_failure_mode_name(mode) =
    ccall((:sfem_failure_mode_name, LIBRARY), Cstring, (sfem_failure_mode,), mode)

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
    SFEM_SOLVED = 33
    SFEM_SOLVED_LOW = 34
    SFEM_SOLVED_HIGH = 35
    SFEM_TARGET_BETA = 36
    SFEM_RUNS = 37
    SFEM_PF_ARITHMETIC_LOW = 38
    SFEM_PF_ARITHMETIC_HIGH = 39
    SFEM_PF_GEOMETRIC_LOW = 40
    SFEM_PF_GEOMETRIC_HIGH = 41
    SFEM_QUADRATURE_ERROR = 42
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
    SFEM_SOLVED_CONSTANT = 14
    SFEM_PARTIAL_FACTORS = 15
    SFEM_CHARACTERISTIC_VALUES = 16
    SFEM_ROLES = 17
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

@enum sfem_trace::Cint begin
    SFEM_TRACE_SAMPLING = 0
    SFEM_TRACE_SEARCH = 1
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

sfem_result_get_trace(result, trace, count, steps, values, lows, highs) =
    ccall((:sfem_result_get_trace, LIBRARY), sfem_status, (Ptr{sfem_result}, sfem_trace, Ptr{Int64}, Ptr{Ptr{Float64}}, Ptr{Ptr{Float64}}, Ptr{Ptr{Float64}}, Ptr{Ptr{Float64}}), result, trace, count, steps, values, lows, highs)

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

# sfem_function_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}))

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

sfem_problem_add_limit_state_function(problem, name, count, arguments, most_points, value, gradient, user) =
    ccall((:sfem_problem_add_limit_state_function, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int64, Ptr{Cstring}, Int64, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), problem, name, count, arguments, most_points, value, gradient, user)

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

sfem_solution_get_failure(solution, mode, load_factor, element, at) =
    ccall((:sfem_solution_get_failure, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{sfem_failure_mode}, Ptr{Float64}, Ptr{Int64}, Ptr{Float64}), solution, mode, load_factor, element, at)

sfem_solution_get_load_path(solution, count, load_factors) =
    ccall((:sfem_solution_get_load_path, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{Int64}, Ptr{Ptr{Float64}}), solution, count, load_factors)

sfem_solution_get_path_displacements(solution, point, count, nodes, values) =
    ccall((:sfem_solution_get_path_displacements, LIBRARY), sfem_status, (Ptr{sfem_solution}, Int64, Ptr{Int64}, Ptr{Ptr{Int64}}, Ptr{Ptr{Float64}}), solution, point, count, nodes, values)

sfem_solution_get_path_freedom(solution, node, freedom) =
    ccall((:sfem_solution_get_path_freedom, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{Int64}, Ptr{sfem_freedom}), solution, node, freedom)

sfem_solution_get_response_moments(solution, count, names, means, stds) =
    ccall((:sfem_solution_get_response_moments, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}, Ptr{Ptr{Float64}}), solution, count, names, means, stds)

sfem_solution_get_displacement_moments(solution, count, nodes, means, stds) =
    ccall((:sfem_solution_get_displacement_moments, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{Int64}, Ptr{Ptr{Int64}}, Ptr{Ptr{Float64}}, Ptr{Ptr{Float64}}), solution, count, nodes, means, stds)

sfem_solution_get_flags(solution, flags) =
    ccall((:sfem_solution_get_flags, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{UInt32}), solution, flags)

sfem_solution_get_warnings(solution, count, warnings) =
    ccall((:sfem_solution_get_warnings, LIBRARY), sfem_status, (Ptr{sfem_solution}, Ptr{Int64}, Ptr{Ptr{Cstring}}), solution, count, warnings)

mutable struct sfem_sweep end

mutable struct sfem_fit end

@enum sfem_fit_figure::Cint begin
    SFEM_FIT_BETA_MEAN = 0
    SFEM_FIT_BETA_STD = 1
    SFEM_FIT_BETA_MIN = 2
    SFEM_FIT_BETA_MAX = 3
    SFEM_FIT_MISFIT = 4
    SFEM_FIT_EVALUATIONS = 5
    SFEM_FIT_ITERATIONS = 6
end

sfem_problem_pin_constants(problem, formula, reason) =
    ccall((:sfem_problem_pin_constants, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Cstring), problem, formula, reason)

sfem_analysis_set_solve_for(analysis, constant) =
    ccall((:sfem_analysis_set_solve_for, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Cstring), analysis, constant)

sfem_analysis_set_target_beta(analysis, factor, formula) =
    ccall((:sfem_analysis_set_target_beta, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Float64, Cstring), analysis, factor, formula)

sfem_analysis_set_solve_bounds(analysis, lower, upper) =
    ccall((:sfem_analysis_set_solve_bounds, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Float64, Float64), analysis, lower, upper)

sfem_analysis_set_spectrum(analysis, constant) =
    ccall((:sfem_analysis_set_spectrum, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Cstring), analysis, constant)

sfem_analysis_set_spectrum_levels(analysis, levels) =
    ccall((:sfem_analysis_set_spectrum_levels, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int32), analysis, levels)

sfem_analysis_set_partial_factors(analysis, wanted) =
    ccall((:sfem_analysis_set_partial_factors, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int32), analysis, wanted)

sfem_analysis_set_fractile(analysis, variable, probability) =
    ccall((:sfem_analysis_set_fractile, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Cstring, Float64), analysis, variable, probability)

sfem_analysis_add_sweep_values(analysis, constant, count, values) =
    ccall((:sfem_analysis_add_sweep_values, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Cstring, Int64, Ptr{Float64}), analysis, constant, count, values)

sfem_analysis_add_sweep_range(analysis, constant, first, last, count) =
    ccall((:sfem_analysis_add_sweep_range, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Cstring, Float64, Float64, Int64), analysis, constant, first, last, count)

sfem_analysis_add_sweep_rows(analysis, constant_count, constants, row_count, values) =
    ccall((:sfem_analysis_add_sweep_rows, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int64, Ptr{Cstring}, Int64, Ptr{Float64}), analysis, constant_count, constants, row_count, values)

sfem_analysis_set_sweep_weights(analysis, count, weights) =
    ccall((:sfem_analysis_set_sweep_weights, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int64, Ptr{Float64}), analysis, count, weights)

sfem_analysis_clear_sweep(analysis) =
    ccall((:sfem_analysis_clear_sweep, LIBRARY), sfem_status, (Ptr{sfem_analysis},), analysis)

sfem_analysis_set_chain_length(analysis, length) =
    ccall((:sfem_analysis_set_chain_length, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Int64), analysis, length)

sfem_problem_sweep(problem, analysis, sweep) =
    ccall((:sfem_problem_sweep, LIBRARY), sfem_status, (Ptr{sfem_problem}, Ptr{sfem_analysis}, Ptr{Ptr{sfem_sweep}}), problem, analysis, sweep)

sfem_sweep_destroy(sweep) =
    ccall((:sfem_sweep_destroy, LIBRARY), Cvoid, (Ptr{sfem_sweep},), sweep)

sfem_sweep_get_count(sweep, count) =
    ccall((:sfem_sweep_get_count, LIBRARY), sfem_status, (Ptr{sfem_sweep}, Ptr{Int64}), sweep, count)

sfem_sweep_get_point(sweep, index, count, names, values) =
    ccall((:sfem_sweep_get_point, LIBRARY), sfem_status, (Ptr{sfem_sweep}, Int64, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), sweep, index, count, names, values)

sfem_sweep_get_weights(sweep, count, weights) =
    ccall((:sfem_sweep_get_weights, LIBRARY), sfem_status, (Ptr{sfem_sweep}, Ptr{Int64}, Ptr{Ptr{Float64}}), sweep, count, weights)

sfem_sweep_get_results(sweep, index, results) =
    ccall((:sfem_sweep_get_results, LIBRARY), sfem_status, (Ptr{sfem_sweep}, Int64, Ptr{Ptr{sfem_results}}), sweep, index, results)

sfem_sweep_get_numbers(sweep, which, quantity, count, values) =
    ccall((:sfem_sweep_get_numbers, LIBRARY), sfem_status, (Ptr{sfem_sweep}, Int64, sfem_quantity, Int64, Ptr{Float64}), sweep, which, quantity, count, values)

sfem_analysis_add_factor(analysis, constant, lower, upper) =
    ccall((:sfem_analysis_add_factor, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Cstring, Float64, Float64), analysis, constant, lower, upper)

sfem_analysis_clear_factors(analysis) =
    ccall((:sfem_analysis_clear_factors, LIBRARY), sfem_status, (Ptr{sfem_analysis},), analysis)

sfem_analysis_set_fit_limit_state(analysis, name) =
    ccall((:sfem_analysis_set_fit_limit_state, LIBRARY), sfem_status, (Ptr{sfem_analysis}, Cstring), analysis, name)

sfem_problem_fit(problem, analysis, fit) =
    ccall((:sfem_problem_fit, LIBRARY), sfem_status, (Ptr{sfem_problem}, Ptr{sfem_analysis}, Ptr{Ptr{sfem_fit}}), problem, analysis, fit)

sfem_fit_destroy(fit) =
    ccall((:sfem_fit_destroy, LIBRARY), Cvoid, (Ptr{sfem_fit},), fit)

sfem_fit_get_convergence(fit, converged, message) =
    ccall((:sfem_fit_get_convergence, LIBRARY), sfem_status, (Ptr{sfem_fit}, Ptr{Int32}, Ptr{Cstring}), fit, converged, message)

sfem_fit_get_warnings(fit, count, warnings) =
    ccall((:sfem_fit_get_warnings, LIBRARY), sfem_status, (Ptr{sfem_fit}, Ptr{Int64}, Ptr{Ptr{Cstring}}), fit, count, warnings)

sfem_fit_get_factors(fit, count, names, values) =
    ccall((:sfem_fit_get_factors, LIBRARY), sfem_status, (Ptr{sfem_fit}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), fit, count, names, values)

sfem_fit_get_number(fit, figure, value) =
    ccall((:sfem_fit_get_number, LIBRARY), sfem_status, (Ptr{sfem_fit}, sfem_fit_figure, Ptr{Float64}), fit, figure, value)

sfem_fit_get_designs(fit, designs) =
    ccall((:sfem_fit_get_designs, LIBRARY), sfem_status, (Ptr{sfem_fit}, Ptr{Ptr{sfem_sweep}}), fit, designs)

mutable struct sfem_classes end

mutable struct sfem_match end

@enum sfem_pattern::Cint begin
    SFEM_PATTERN_VALUES = 0
    SFEM_PATTERN_RESPONSES = 1
    SFEM_PATTERN_DISPLACEMENTS = 2
    SFEM_PATTERN_MODE = 3
end

# sfem_match_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Ptr{sfem_match}))

sfem_classes_create_for_shapes(problem, mode, classes) =
    ccall((:sfem_classes_create_for_shapes, LIBRARY), sfem_status, (Ptr{sfem_problem}, Int32, Ptr{Ptr{sfem_classes}}), problem, mode, classes)

sfem_classes_create_for_responses(problem, count, names, weights, classes) =
    ccall((:sfem_classes_create_for_responses, LIBRARY), sfem_status, (Ptr{sfem_problem}, Int64, Ptr{Cstring}, Ptr{Float64}, Ptr{Ptr{sfem_classes}}), problem, count, names, weights, classes)

sfem_classes_create_for_values(context, count, names, weights, classes) =
    ccall((:sfem_classes_create_for_values, LIBRARY), sfem_status, (Ptr{sfem_context}, Int64, Ptr{Cstring}, Ptr{Float64}, Ptr{Ptr{sfem_classes}}), context, count, names, weights, classes)

sfem_classes_create_for_nodes(context, mode, count, nodes, length, classes) =
    ccall((:sfem_classes_create_for_nodes, LIBRARY), sfem_status, (Ptr{sfem_context}, Int32, Int64, Ptr{Int64}, Float64, Ptr{Ptr{sfem_classes}}), context, mode, count, nodes, length, classes)

sfem_classes_destroy(classes) =
    ccall((:sfem_classes_destroy, LIBRARY), Cvoid, (Ptr{sfem_classes},), classes)

sfem_classes_read_file(context, path, classes) =
    ccall((:sfem_classes_read_file, LIBRARY), sfem_status, (Ptr{sfem_context}, Cstring, Ptr{Ptr{sfem_classes}}), context, path, classes)

sfem_classes_write_file(context, classes, path) =
    ccall((:sfem_classes_write_file, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_classes}, Cstring), context, classes, path)

sfem_classes_add(classes, name, count, values) =
    ccall((:sfem_classes_add, LIBRARY), sfem_status, (Ptr{sfem_classes}, Cstring, Int64, Ptr{Float64}), classes, name, count, values)

sfem_classes_add_solution(classes, name, problem, solution) =
    ccall((:sfem_classes_add_solution, LIBRARY), sfem_status, (Ptr{sfem_classes}, Cstring, Ptr{sfem_problem}, Ptr{sfem_solution}), classes, name, problem, solution)

sfem_classes_add_class(classes, name) =
    ccall((:sfem_classes_add_class, LIBRARY), sfem_status, (Ptr{sfem_classes}, Cstring), classes, name)

sfem_classes_set_severity(classes, name, severity) =
    ccall((:sfem_classes_set_severity, LIBRARY), sfem_status, (Ptr{sfem_classes}, Cstring, Float64), classes, name, severity)

sfem_classes_merge(classes, other) =
    ccall((:sfem_classes_merge, LIBRARY), sfem_status, (Ptr{sfem_classes}, Ptr{sfem_classes}), classes, other)

sfem_classes_set_limits(classes, threshold, contrast) =
    ccall((:sfem_classes_set_limits, LIBRARY), sfem_status, (Ptr{sfem_classes}, Float64, Float64), classes, threshold, contrast)

sfem_classes_set_callback(classes, callback, user) =
    ccall((:sfem_classes_set_callback, LIBRARY), sfem_status, (Ptr{sfem_classes}, Ptr{Cvoid}, Ptr{Cvoid}), classes, callback, user)

sfem_classes_set_mesh(classes, nodes, elements, fingerprint) =
    ccall((:sfem_classes_set_mesh, LIBRARY), sfem_status, (Ptr{sfem_classes}, Int64, Int64, UInt64), classes, nodes, elements, fingerprint)

sfem_classes_get_pattern(classes, pattern, mode, count) =
    ccall((:sfem_classes_get_pattern, LIBRARY), sfem_status, (Ptr{sfem_classes}, Ptr{sfem_pattern}, Ptr{Int32}, Ptr{Int64}), classes, pattern, mode, count)

sfem_classes_get_nodes(classes, count, nodes, length) =
    ccall((:sfem_classes_get_nodes, LIBRARY), sfem_status, (Ptr{sfem_classes}, Ptr{Int64}, Ptr{Ptr{Int64}}, Ptr{Float64}), classes, count, nodes, length)

sfem_classes_get_values(classes, count, names, weights) =
    ccall((:sfem_classes_get_values, LIBRARY), sfem_status, (Ptr{sfem_classes}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), classes, count, names, weights)

sfem_classes_get_mesh(classes, nodes, elements, fingerprint) =
    ccall((:sfem_classes_get_mesh, LIBRARY), sfem_status, (Ptr{sfem_classes}, Ptr{Int64}, Ptr{Int64}, Ptr{UInt64}), classes, nodes, elements, fingerprint)

sfem_classes_get_limits(classes, threshold, contrast) =
    ccall((:sfem_classes_get_limits, LIBRARY), sfem_status, (Ptr{sfem_classes}, Ptr{Float64}, Ptr{Float64}), classes, threshold, contrast)

sfem_classes_get_classes(classes, count, names, severities) =
    ccall((:sfem_classes_get_classes, LIBRARY), sfem_status, (Ptr{sfem_classes}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), classes, count, names, severities)

sfem_classes_get_record_count(classes, count) =
    ccall((:sfem_classes_get_record_count, LIBRARY), sfem_status, (Ptr{sfem_classes}, Ptr{Int64}), classes, count)

sfem_classes_get_record(classes, index, name, count, values) =
    ccall((:sfem_classes_get_record, LIBRARY), sfem_status, (Ptr{sfem_classes}, Int64, Ptr{Cstring}, Ptr{Int64}, Ptr{Ptr{Float64}}), classes, index, name, count, values)

sfem_classes_match(classes, count, values, match) =
    ccall((:sfem_classes_match, LIBRARY), sfem_status, (Ptr{sfem_classes}, Int64, Ptr{Float64}, Ptr{Ptr{sfem_match}}), classes, count, values, match)

sfem_classes_match_solution(classes, problem, solution, match) =
    ccall((:sfem_classes_match_solution, LIBRARY), sfem_status, (Ptr{sfem_classes}, Ptr{sfem_problem}, Ptr{sfem_solution}, Ptr{Ptr{sfem_match}}), classes, problem, solution, match)

sfem_match_destroy(match) =
    ccall((:sfem_match_destroy, LIBRARY), Cvoid, (Ptr{sfem_match},), match)

sfem_match_get_class(match, name) =
    ccall((:sfem_match_get_class, LIBRARY), sfem_status, (Ptr{sfem_match}, Ptr{Cstring}), match, name)

sfem_match_get_ranking(match, count, names, applicabilities) =
    ccall((:sfem_match_get_ranking, LIBRARY), sfem_status, (Ptr{sfem_match}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), match, count, names, applicabilities)

sfem_match_get_pattern(match, count, values) =
    ccall((:sfem_match_get_pattern, LIBRARY), sfem_status, (Ptr{sfem_match}, Ptr{Int64}, Ptr{Ptr{Float64}}), match, count, values)

sfem_match_get_point(match, count, names, values) =
    ccall((:sfem_match_get_point, LIBRARY), sfem_status, (Ptr{sfem_match}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), match, count, names, values)

sfem_match_set_class(match, name) =
    ccall((:sfem_match_set_class, LIBRARY), sfem_status, (Ptr{sfem_match}, Cstring), match, name)

sfem_match_set_impacts(match, count, ratings, weights) =
    ccall((:sfem_match_set_impacts, LIBRARY), sfem_status, (Ptr{sfem_match}, Int64, Ptr{Float64}, Ptr{Float64}), match, count, ratings, weights)

sfem_problem_set_classes(problem, limit_state, classes) =
    ccall((:sfem_problem_set_classes, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Ptr{sfem_classes}), problem, limit_state, classes)

sfem_problem_get_classes(problem, limit_state, classes) =
    ccall((:sfem_problem_get_classes, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Ptr{Ptr{sfem_classes}}), problem, limit_state, classes)

sfem_problem_set_max_classified(problem, limit_state, count) =
    ccall((:sfem_problem_set_max_classified, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int64), problem, limit_state, count)

@enum sfem_outside::Cint begin
    SFEM_OUTSIDE_UNDEFINED = 0
    SFEM_OUTSIDE_HOLD = 1
    SFEM_OUTSIDE_EXTEND = 2
end

@enum sfem_undefined_damage::Cint begin
    SFEM_UNDEFINED_DAMAGE_UNKNOWN = 0
    SFEM_UNDEFINED_DAMAGE_WORST = 1
end

sfem_problem_add_curve(problem, name, count, x, factors, formulas, outside) =
    ccall((:sfem_problem_add_curve, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Cstring}, sfem_outside), problem, name, count, x, factors, formulas, outside)

sfem_problem_add_damage_scale(problem, name, formula) =
    ccall((:sfem_problem_add_damage_scale, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Cstring), problem, name, formula)

sfem_problem_add_standard_damage_events(problem, scale, factors, formulas) =
    ccall((:sfem_problem_add_standard_damage_events, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Ptr{Float64}, Ptr{Cstring}), problem, scale, factors, formulas)

sfem_problem_add_damage_event(problem, scale, name, count, factors, formulas, memberships) =
    ccall((:sfem_problem_add_damage_event, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Cstring, Int64, Ptr{Float64}, Ptr{Cstring}, Ptr{Float64}), problem, scale, name, count, factors, formulas, memberships)

sfem_problem_set_undefined_damage(problem, scale, rule) =
    ccall((:sfem_problem_set_undefined_damage, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, sfem_undefined_damage), problem, scale, rule)

sfem_results_get_damage_count(results, count) =
    ccall((:sfem_results_get_damage_count, LIBRARY), sfem_status, (Ptr{sfem_results}, Ptr{Int64}), results, count)

sfem_results_get_damage(results, index, scale) =
    ccall((:sfem_results_get_damage, LIBRARY), sfem_status, (Ptr{sfem_results}, Int64, Ptr{Ptr{sfem_result}}), results, index, scale)

mutable struct sfem_inspection end

@enum sfem_depth::Cint begin
    SFEM_DEPTH_MODEL = 0
    SFEM_DEPTH_DEPENDENCE = 1
    SFEM_DEPTH_SAMPLES = 2
end

@enum sfem_items::Cint begin
    SFEM_ITEMS_CONSTANTS = 0
    SFEM_ITEMS_VARIABLES = 1
    SFEM_ITEMS_FIELDS = 2
    SFEM_ITEMS_RESPONSES = 3
    SFEM_ITEMS_LIMIT_STATES = 4
    SFEM_ITEMS_GROUPS = 5
    SFEM_ITEMS_OUTPUTS = 6
    SFEM_ITEMS_SETTINGS = 7
    SFEM_ITEMS_DAMAGE_SCALES = 8
end

@enum sfem_size::Cint begin
    SFEM_SIZE_UNKNOWNS = 0
    SFEM_SIZE_MODES = 1
    SFEM_SIZE_DIMENSION = 2
    SFEM_SIZE_COLUMNS = 3
    SFEM_SIZE_ASKED_SAMPLES = 4
    SFEM_SIZE_MODEST_SAMPLES = 5
end

sfem_inspection_create(problem, analysis, depth, inspection) =
    ccall((:sfem_inspection_create, LIBRARY), sfem_status, (Ptr{sfem_problem}, Ptr{sfem_analysis}, sfem_depth, Ptr{Ptr{sfem_inspection}}), problem, analysis, depth, inspection)

sfem_inspection_create_at(problem, analysis, depth, count, constants, values, inspection) =
    ccall((:sfem_inspection_create_at, LIBRARY), sfem_status, (Ptr{sfem_problem}, Ptr{sfem_analysis}, sfem_depth, Int64, Ptr{Cstring}, Ptr{Float64}, Ptr{Ptr{sfem_inspection}}), problem, analysis, depth, count, constants, values, inspection)

sfem_inspection_destroy(inspection) =
    ccall((:sfem_inspection_destroy, LIBRARY), Cvoid, (Ptr{sfem_inspection},), inspection)

sfem_inspection_get_warnings(inspection, count, warnings) =
    ccall((:sfem_inspection_get_warnings, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Ptr{Int64}, Ptr{Ptr{Cstring}}), inspection, count, warnings)

sfem_inspection_get_size(inspection, size, value) =
    ccall((:sfem_inspection_get_size, LIBRARY), sfem_status, (Ptr{sfem_inspection}, sfem_size, Ptr{Int64}), inspection, size, value)

sfem_inspection_get_items(inspection, items, count, names, texts) =
    ccall((:sfem_inspection_get_items, LIBRARY), sfem_status, (Ptr{sfem_inspection}, sfem_items, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Cstring}}), inspection, items, count, names, texts)

sfem_inspection_get_distribution(inspection, name, distribution) =
    ccall((:sfem_inspection_get_distribution, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Cstring, Ptr{Ptr{sfem_distribution}}), inspection, name, distribution)

sfem_inspection_get_parameters(inspection, name, count, names, values) =
    ccall((:sfem_inspection_get_parameters, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Cstring, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), inspection, name, count, names, values)

sfem_inspection_get_correlations(inspection, count, firsts, seconds, values) =
    ccall((:sfem_inspection_get_correlations, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Float64}}), inspection, count, firsts, seconds, values)

sfem_inspection_get_field(inspection, field, correlation, lengths, method) =
    ccall((:sfem_inspection_get_field, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Int64, Ptr{Cstring}, Ptr{Ptr{Float64}}, Ptr{Cstring}), inspection, field, correlation, lengths, method)

sfem_inspection_get_field_layout(inspection, field, on_nodes, values, terms) =
    ccall((:sfem_inspection_get_field_layout, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Int64, Ptr{Int32}, Ptr{Int64}, Ptr{Int64}), inspection, field, on_nodes, values, terms)

sfem_inspection_get_response(inspection, response, node, element, at, output, mode) =
    ccall((:sfem_inspection_get_response, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Float64}, Ptr{Int64}, Ptr{Int32}), inspection, response, node, element, at, output, mode)

sfem_inspection_get_nodes(inspection, count, ids, supports) =
    ccall((:sfem_inspection_get_nodes, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Ptr{Int64}, Ptr{Ptr{Int64}}, Ptr{Ptr{Int32}}), inspection, count, ids, supports)

sfem_inspection_get_elements(inspection, count, ids, groups, hinges) =
    ccall((:sfem_inspection_get_elements, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Ptr{Int64}, Ptr{Ptr{Int64}}, Ptr{Ptr{Int32}}, Ptr{Ptr{Int32}}), inspection, count, ids, groups, hinges)

sfem_inspection_get_connectivity(inspection, count, starts, nodes) =
    ccall((:sfem_inspection_get_connectivity, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Ptr{Int64}, Ptr{Ptr{Int64}}, Ptr{Ptr{Int64}}), inspection, count, starts, nodes)

sfem_inspection_move_to(inspection, count, names, values) =
    ccall((:sfem_inspection_move_to, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Int64, Ptr{Cstring}, Ptr{Float64}), inspection, count, names, values)

sfem_inspection_move_to_sample(inspection, sample) =
    ccall((:sfem_inspection_move_to_sample, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Int64), inspection, sample)

sfem_inspection_find_values(inspection, items, values) =
    ccall((:sfem_inspection_find_values, LIBRARY), sfem_status, (Ptr{sfem_inspection}, sfem_items, Ptr{Float64}), inspection, items, values)

sfem_inspection_find_field(inspection, field, values) =
    ccall((:sfem_inspection_find_field, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Int64, Ptr{Float64}), inspection, field, values)

sfem_inspection_find_coordinates(inspection, coordinates) =
    ccall((:sfem_inspection_find_coordinates, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Ptr{Float64}), inspection, coordinates)

sfem_inspection_find_shape(inspection, mode, values) =
    ccall((:sfem_inspection_find_shape, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Int32, Ptr{Float64}), inspection, mode, values)

sfem_inspection_find_loads(inspection, values) =
    ccall((:sfem_inspection_find_loads, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Ptr{Float64}), inspection, values)

sfem_inspection_find_output(inspection, output, values) =
    ccall((:sfem_inspection_find_output, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Int64, Ptr{Float64}), inspection, output, values)

sfem_inspection_find_load_path(inspection, count, load_factors, displacements) =
    ccall((:sfem_inspection_find_load_path, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Ptr{Int64}, Ptr{Ptr{Float64}}, Ptr{Ptr{Float64}}), inspection, count, load_factors, displacements)

sfem_inspection_find_failure(inspection, mode, load_factor, element, at, shape) =
    ccall((:sfem_inspection_find_failure, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Ptr{sfem_failure_mode}, Ptr{Float64}, Ptr{Int64}, Ptr{Float64}, Ptr{Float64}), inspection, mode, load_factor, element, at, shape)

sfem_inspection_find_governing_response(inspection, limit_state, response) =
    ccall((:sfem_inspection_find_governing_response, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Int64, Ptr{Int64}), inspection, limit_state, response)

sfem_inspection_find_field_shares(inspection, limit_state, field, shares) =
    ccall((:sfem_inspection_find_field_shares, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Int64, Int64, Ptr{Float64}), inspection, limit_state, field, shares)

sfem_inspection_find_variable_map(inspection, weights, sums) =
    ccall((:sfem_inspection_find_variable_map, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Ptr{Float64}, Ptr{Float64}), inspection, weights, sums)

sfem_inspection_draw(inspection, first, count, values) =
    ccall((:sfem_inspection_draw, LIBRARY), sfem_status, (Ptr{sfem_inspection}, Int64, Int64, Ptr{Float64}), inspection, first, count, values)

mutable struct sfem_study end

# sfem_write_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Ptr{UInt8}, Int64))

sfem_study_read_file(context, path, count, constants, values, study) =
    ccall((:sfem_study_read_file, LIBRARY), sfem_status, (Ptr{sfem_context}, Cstring, Int64, Ptr{Cstring}, Ptr{Float64}, Ptr{Ptr{sfem_study}}), context, path, count, constants, values, study)

sfem_study_read_text(context, name, text, length, count, constants, values, study) =
    ccall((:sfem_study_read_text, LIBRARY), sfem_status, (Ptr{sfem_context}, Cstring, Ptr{UInt8}, Int64, Int64, Ptr{Cstring}, Ptr{Float64}, Ptr{Ptr{sfem_study}}), context, name, text, length, count, constants, values, study)

sfem_study_destroy(study) =
    ccall((:sfem_study_destroy, LIBRARY), Cvoid, (Ptr{sfem_study},), study)

sfem_study_save_classes(study) =
    ccall((:sfem_study_save_classes, LIBRARY), sfem_status, (Ptr{sfem_study},), study)

sfem_study_get_title(study, title) =
    ccall((:sfem_study_get_title, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{Cstring}), study, title)

sfem_study_get_problem(study, problem) =
    ccall((:sfem_study_get_problem, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{Ptr{sfem_problem}}), study, problem)

sfem_study_get_analysis(study, analysis) =
    ccall((:sfem_study_get_analysis, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{Ptr{sfem_analysis}}), study, analysis)

sfem_study_get_warnings(study, count, warnings) =
    ccall((:sfem_study_get_warnings, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{Int64}, Ptr{Ptr{Cstring}}), study, count, warnings)

sfem_study_get_sources(study, count, names, texts) =
    ccall((:sfem_study_get_sources, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Cstring}}), study, count, names, texts)

sfem_study_get_deck(study, has_deck, count, instances, offsets) =
    ccall((:sfem_study_get_deck, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{Int32}, Ptr{Int64}, Ptr{Ptr{Cstring}}, Ptr{Ptr{Int64}}), study, has_deck, count, instances, offsets)

sfem_solution_summarise(context, solution, nodes, displacements, reactions) =
    ccall((:sfem_solution_summarise, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_solution}, Ptr{Int64}, Ptr{Float64}, Ptr{Float64}), context, solution, nodes, displacements, reactions)

sfem_results_write_json(context, results, write, user) =
    ccall((:sfem_results_write_json, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_results}, Ptr{Cvoid}, Ptr{Cvoid}), context, results, write, user)

sfem_solution_write_json(context, solution, write, user) =
    ccall((:sfem_solution_write_json, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_solution}, Ptr{Cvoid}, Ptr{Cvoid}), context, solution, write, user)

sfem_sweep_write_json(context, sweep, write, user) =
    ccall((:sfem_sweep_write_json, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_sweep}, Ptr{Cvoid}, Ptr{Cvoid}), context, sweep, write, user)

sfem_sweep_write_csv(context, sweep, write, user) =
    ccall((:sfem_sweep_write_csv, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_sweep}, Ptr{Cvoid}, Ptr{Cvoid}), context, sweep, write, user)

sfem_fit_write_json(context, fit, write, user) =
    ccall((:sfem_fit_write_json, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_fit}, Ptr{Cvoid}, Ptr{Cvoid}), context, fit, write, user)

sfem_study_write_solution_json(study, solution, write, user) =
    ccall((:sfem_study_write_solution_json, LIBRARY), sfem_status, (Ptr{sfem_study}, Ptr{sfem_solution}, Ptr{Cvoid}, Ptr{Cvoid}), study, solution, write, user)

mutable struct sfem_exporter end

sfem_exporter_create(context, problem, analysis, results, exporter) =
    ccall((:sfem_exporter_create, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_problem}, Ptr{sfem_analysis}, Ptr{sfem_results}, Ptr{Ptr{sfem_exporter}}), context, problem, analysis, results, exporter)

sfem_exporter_destroy(exporter) =
    ccall((:sfem_exporter_destroy, LIBRARY), Cvoid, (Ptr{sfem_exporter},), exporter)

sfem_exporter_set_title(exporter, title) =
    ccall((:sfem_exporter_set_title, LIBRARY), sfem_status, (Ptr{sfem_exporter}, Cstring), exporter, title)

sfem_exporter_add_warning(exporter, warning) =
    ccall((:sfem_exporter_add_warning, LIBRARY), sfem_status, (Ptr{sfem_exporter}, Cstring), exporter, warning)

sfem_exporter_add_input(exporter, name, text) =
    ccall((:sfem_exporter_add_input, LIBRARY), sfem_status, (Ptr{sfem_exporter}, Cstring, Cstring), exporter, name, text)

sfem_exporter_set_scatter(exporter, solution) =
    ccall((:sfem_exporter_set_scatter, LIBRARY), sfem_status, (Ptr{sfem_exporter}, Ptr{sfem_solution}), exporter, solution)

sfem_exporter_add_sample(exporter, sample) =
    ccall((:sfem_exporter_add_sample, LIBRARY), sfem_status, (Ptr{sfem_exporter}, Int64), exporter, sample)

sfem_exporter_set_samples(exporter, samples) =
    ccall((:sfem_exporter_set_samples, LIBRARY), sfem_status, (Ptr{sfem_exporter}, Int64), exporter, samples)

sfem_exporter_count_samples(exporter, samples) =
    ccall((:sfem_exporter_count_samples, LIBRARY), sfem_status, (Ptr{sfem_exporter}, Ptr{Int64}), exporter, samples)

sfem_exporter_write_vtu(exporter, write, user) =
    ccall((:sfem_exporter_write_vtu, LIBRARY), sfem_status, (Ptr{sfem_exporter}, Ptr{Cvoid}, Ptr{Cvoid}), exporter, write, user)

sfem_exporter_write_report(exporter, write, user) =
    ccall((:sfem_exporter_write_report, LIBRARY), sfem_status, (Ptr{sfem_exporter}, Ptr{Cvoid}, Ptr{Cvoid}), exporter, write, user)

sfem_exporter_write_csv(exporter, write, user) =
    ccall((:sfem_exporter_write_csv, LIBRARY), sfem_status, (Ptr{sfem_exporter}, Ptr{Cvoid}, Ptr{Cvoid}), exporter, write, user)

sfem_exporter_get_omissions(exporter, count, omissions) =
    ccall((:sfem_exporter_get_omissions, LIBRARY), sfem_status, (Ptr{sfem_exporter}, Ptr{Int64}, Ptr{Ptr{Cstring}}), exporter, count, omissions)

sfem_results_write_verdict(context, results, write, user) =
    ccall((:sfem_results_write_verdict, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_results}, Ptr{Cvoid}, Ptr{Cvoid}), context, results, write, user)

sfem_inspection_write_json(context, inspection, write, user) =
    ccall((:sfem_inspection_write_json, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{sfem_inspection}, Ptr{Cvoid}, Ptr{Cvoid}), context, inspection, write, user)

mutable struct sfem_host_element end

@enum sfem_property_kind::Cint begin
    SFEM_PROPERTY_POSITIVE = 0
    SFEM_PROPERTY_PROPORTIONAL = 1
    SFEM_PROPERTY_POISSON = 2
    SFEM_PROPERTY_NOT_NEGATIVE = 3
    SFEM_PROPERTY_ANY = 4
end

# sfem_stiffness_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}))

# sfem_load_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}))

# sfem_output_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}))

# sfem_geometric_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}))

sfem_host_element_create(context, name, shape, freedoms, stiffness, user, type) =
    ccall((:sfem_host_element_create, LIBRARY), sfem_status, (Ptr{sfem_context}, Cstring, sfem_shape, UInt32, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{sfem_host_element}}), context, name, shape, freedoms, stiffness, user, type)

sfem_host_element_destroy(type) =
    ccall((:sfem_host_element_destroy, LIBRARY), Cvoid, (Ptr{sfem_host_element},), type)

sfem_host_element_add_property(type, name, kind, typical) =
    ccall((:sfem_host_element_add_property, LIBRARY), sfem_status, (Ptr{sfem_host_element}, Cstring, sfem_property_kind, Float64), type, name, kind, typical)

sfem_host_element_set_load(type, load) =
    ccall((:sfem_host_element_set_load, LIBRARY), sfem_status, (Ptr{sfem_host_element}, Ptr{Cvoid}), type, load)

sfem_host_element_set_outputs(type, count, names, output) =
    ccall((:sfem_host_element_set_outputs, LIBRARY), sfem_status, (Ptr{sfem_host_element}, Int32, Ptr{Cstring}, Ptr{Cvoid}), type, count, names, output)

sfem_host_element_set_geometric(type, geometric) =
    ccall((:sfem_host_element_set_geometric, LIBRARY), sfem_status, (Ptr{sfem_host_element}, Ptr{Cvoid}), type, geometric)

sfem_model_add_host_element(model, type) =
    ccall((:sfem_model_add_host_element, LIBRARY), sfem_status, (Ptr{sfem_model}, Ptr{sfem_host_element}), model, type)

# sfem_solver_open_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Ptr{Cvoid}}))

# sfem_solver_factor_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Float64}))

# sfem_solver_solve_callback is @cfunction(f, Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Float64}))

# sfem_solver_close_callback is @cfunction(f, Cvoid, (Ptr{Cvoid}, Ptr{Cvoid}))

sfem_model_set_host_solver(model, open, factor, solve, close, user) =
    ccall((:sfem_model_set_host_solver, LIBRARY), sfem_status, (Ptr{sfem_model}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), model, open, factor, solve, close, user)

sfem_problem_add_series_system(problem, name, count, members) =
    ccall((:sfem_problem_add_series_system, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int64, Ptr{Cstring}), problem, name, count, members)

sfem_problem_add_parallel_system(problem, name, count, members) =
    ccall((:sfem_problem_add_parallel_system, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int64, Ptr{Cstring}), problem, name, count, members)

sfem_problem_add_cut_set_system(problem, name, count, sizes, members) =
    ccall((:sfem_problem_add_cut_set_system, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int64, Ptr{Int64}, Ptr{Cstring}), problem, name, count, sizes, members)

sfem_problem_add_element_limit_states(problem, name, count, elements, formula) =
    ccall((:sfem_problem_add_element_limit_states, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int64, Ptr{Int64}, Cstring), problem, name, count, elements, formula)

mutable struct sfem_traffic end

mutable struct sfem_placement end

mutable struct sfem_influence end

@enum sfem_traffic_number::Cint begin
    SFEM_TRAFFIC_LANE_LOAD = 0
    SFEM_TRAFFIC_LANE_WIDTH = 1
    SFEM_TRAFFIC_HEADING = 2
    SFEM_TRAFFIC_LEVER = 3
end

@enum sfem_traffic_range::Cint begin
    SFEM_RANGE_STATION = 0
    SFEM_RANGE_OFFSET = 1
    SFEM_RANGE_LANE = 2
end

@enum sfem_travel::Cint begin
    SFEM_TRAVEL_EITHER = 0
    SFEM_TRAVEL_FORWARD = 1
    SFEM_TRAVEL_BACKWARD = 2
end

@enum sfem_off_deck::Cint begin
    SFEM_OFF_DECK_REFUSE = 0
    SFEM_OFF_DECK_IGNORE = 1
    SFEM_OFF_DECK_EDGE = 2
    SFEM_OFF_DECK_CANTILEVER = 3
end

@enum sfem_sharing::Cint begin
    SFEM_SHARE_TO_MEMBERS = 0
    SFEM_SHARE_TO_NODES = 1
end

@enum sfem_extreme::Cint begin
    SFEM_EXTREME_EITHER = 0
    SFEM_EXTREME_MAXIMUM = 1
    SFEM_EXTREME_MINIMUM = 2
end

@enum sfem_placement_number::Cint begin
    SFEM_PLACEMENT_STATION = 0
    SFEM_PLACEMENT_OFFSET = 1
    SFEM_PLACEMENT_X = 2
    SFEM_PLACEMENT_Y = 3
    SFEM_PLACEMENT_DIRECTION = 4
    SFEM_PLACEMENT_GAP = 5
    SFEM_PLACEMENT_WHEELS_CARRIED = 6
    SFEM_PLACEMENT_VEHICLE_EFFECT = 7
    SFEM_PLACEMENT_LANE_EFFECT = 8
end

sfem_traffic_create(context, traffic) =
    ccall((:sfem_traffic_create, LIBRARY), sfem_status, (Ptr{sfem_context}, Ptr{Ptr{sfem_traffic}}), context, traffic)

sfem_traffic_destroy(traffic) =
    ccall((:sfem_traffic_destroy, LIBRARY), Cvoid, (Ptr{sfem_traffic},), traffic)

sfem_traffic_set_deck(traffic, count, elements) =
    ccall((:sfem_traffic_set_deck, LIBRARY), sfem_status, (Ptr{sfem_traffic}, Int64, Ptr{Int64}), traffic, count, elements)

sfem_traffic_add_wheel(traffic, behind_factor, behind_formula, left_factor, left_formula, factor, formula) =
    ccall((:sfem_traffic_add_wheel, LIBRARY), sfem_status, (Ptr{sfem_traffic}, Float64, Cstring, Float64, Cstring, Float64, Cstring), traffic, behind_factor, behind_formula, left_factor, left_formula, factor, formula)

sfem_traffic_add_gap(traffic, low_factor, low_formula, high_factor, high_formula) =
    ccall((:sfem_traffic_add_gap, LIBRARY), sfem_status, (Ptr{sfem_traffic}, Float64, Cstring, Float64, Cstring), traffic, low_factor, low_formula, high_factor, high_formula)

sfem_traffic_add_path_point(traffic, x_factor, x_formula, y_factor, y_formula) =
    ccall((:sfem_traffic_add_path_point, LIBRARY), sfem_status, (Ptr{sfem_traffic}, Float64, Cstring, Float64, Cstring), traffic, x_factor, x_formula, y_factor, y_formula)

sfem_traffic_set_number(traffic, which, factor, formula) =
    ccall((:sfem_traffic_set_number, LIBRARY), sfem_status, (Ptr{sfem_traffic}, sfem_traffic_number, Float64, Cstring), traffic, which, factor, formula)

sfem_traffic_set_range(traffic, which, low_factor, low_formula, high_factor, high_formula) =
    ccall((:sfem_traffic_set_range, LIBRARY), sfem_status, (Ptr{sfem_traffic}, sfem_traffic_range, Float64, Cstring, Float64, Cstring), traffic, which, low_factor, low_formula, high_factor, high_formula)

sfem_traffic_set_travel(traffic, travel) =
    ccall((:sfem_traffic_set_travel, LIBRARY), sfem_status, (Ptr{sfem_traffic}, sfem_travel), traffic, travel)

sfem_traffic_set_off_deck(traffic, rule) =
    ccall((:sfem_traffic_set_off_deck, LIBRARY), sfem_status, (Ptr{sfem_traffic}, sfem_off_deck), traffic, rule)

sfem_traffic_set_sharing(traffic, sharing) =
    ccall((:sfem_traffic_set_sharing, LIBRARY), sfem_status, (Ptr{sfem_traffic}, sfem_sharing), traffic, sharing)

sfem_traffic_set_worst(traffic, response, extreme) =
    ccall((:sfem_traffic_set_worst, LIBRARY), sfem_status, (Ptr{sfem_traffic}, Cstring, sfem_extreme), traffic, response, extreme)

sfem_problem_add_traffic(problem, name, traffic) =
    ccall((:sfem_problem_add_traffic, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Ptr{sfem_traffic}), problem, name, traffic)

sfem_problem_get_traffic(problem, name, traffic) =
    ccall((:sfem_problem_get_traffic, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Ptr{Ptr{sfem_traffic}}), problem, name, traffic)

sfem_placement_create(problem, traffic, placement) =
    ccall((:sfem_placement_create, LIBRARY), sfem_status, (Ptr{sfem_problem}, Ptr{sfem_traffic}, Ptr{Ptr{sfem_placement}}), problem, traffic, placement)

sfem_placement_destroy(placement) =
    ccall((:sfem_placement_destroy, LIBRARY), Cvoid, (Ptr{sfem_placement},), placement)

sfem_placement_get_number(placement, which, value) =
    ccall((:sfem_placement_get_number, LIBRARY), sfem_status, (Ptr{sfem_placement}, sfem_placement_number, Ptr{Float64}), placement, which, value)

sfem_placement_get_lane(placement, count, stations) =
    ccall((:sfem_placement_get_lane, LIBRARY), sfem_status, (Ptr{sfem_placement}, Ptr{Int64}, Ptr{Ptr{Float64}}), placement, count, stations)

sfem_placement_get_description(placement, text) =
    ccall((:sfem_placement_get_description, LIBRARY), sfem_status, (Ptr{sfem_placement}, Ptr{Cstring}), placement, text)

sfem_influence_create(problem, traffic, response, influence) =
    ccall((:sfem_influence_create, LIBRARY), sfem_status, (Ptr{sfem_problem}, Ptr{sfem_traffic}, Cstring, Ptr{Ptr{sfem_influence}}), problem, traffic, response, influence)

sfem_influence_destroy(influence) =
    ccall((:sfem_influence_destroy, LIBRARY), Cvoid, (Ptr{sfem_influence},), influence)

sfem_influence_evaluate(influence, count, points, values) =
    ccall((:sfem_influence_evaluate, LIBRARY), sfem_status, (Ptr{sfem_influence}, Int64, Ptr{Float64}, Ptr{Float64}), influence, count, points, values)

mutable struct sfem_bias end

@enum sfem_bias_kind::Cint begin
    SFEM_BIAS_RATIO = 0
    SFEM_BIAS_DIFFERENCE = 1
    SFEM_BIAS_LOG_RATIO = 2
end

@enum sfem_bias_figure::Cint begin
    SFEM_BIAS_COUNT = 0
    SFEM_BIAS_MEAN = 1
    SFEM_BIAS_STD = 2
    SFEM_BIAS_COV = 3
    SFEM_BIAS_MEAN_ERROR = 4
    SFEM_BIAS_TREND = 5
    SFEM_BIAS_TREND_P_VALUE = 6
end

sfem_problem_add_response_bias(problem, response, factor, offset) =
    ccall((:sfem_problem_add_response_bias, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Cstring, Cstring), problem, response, factor, offset)

sfem_bias_create(context, kind, count, measured, predicted, bias) =
    ccall((:sfem_bias_create, LIBRARY), sfem_status, (Ptr{sfem_context}, sfem_bias_kind, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Ptr{sfem_bias}}), context, kind, count, measured, predicted, bias)

sfem_bias_destroy(bias) =
    ccall((:sfem_bias_destroy, LIBRARY), Cvoid, (Ptr{sfem_bias},), bias)

sfem_bias_get_number(bias, figure, value) =
    ccall((:sfem_bias_get_number, LIBRARY), sfem_status, (Ptr{sfem_bias}, sfem_bias_figure, Ptr{Float64}), bias, figure, value)

sfem_bias_get_warnings(bias, count, warnings) =
    ccall((:sfem_bias_get_warnings, LIBRARY), sfem_status, (Ptr{sfem_bias}, Ptr{Int64}, Ptr{Ptr{Cstring}}), bias, count, warnings)

sfem_bias_create_distribution(bias, family, distribution) =
    ccall((:sfem_bias_create_distribution, LIBRARY), sfem_status, (Ptr{sfem_bias}, Cstring, Ptr{Ptr{sfem_distribution}}), bias, family, distribution)

sfem_problem_add_bias_variable(problem, name, bias, family) =
    ccall((:sfem_problem_add_bias_variable, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Ptr{sfem_bias}, Cstring), problem, name, bias, family)

sfem_problem_set_epistemic(problem, name, is_epistemic) =
    ccall((:sfem_problem_set_epistemic, LIBRARY), sfem_status, (Ptr{sfem_problem}, Cstring, Int32), problem, name, is_epistemic)

sfem_problem_set_confidence(problem, confidence) =
    ccall((:sfem_problem_set_confidence, LIBRARY), sfem_status, (Ptr{sfem_problem}, Float64), problem, confidence)

sfem_measure_hartley(context, count, bits) =
    ccall((:sfem_measure_hartley, LIBRARY), sfem_status, (Ptr{sfem_context}, Int64, Ptr{Float64}), context, count, bits)

sfem_measure_shannon(context, count, probabilities, bits) =
    ccall((:sfem_measure_shannon, LIBRARY), sfem_status, (Ptr{sfem_context}, Int64, Ptr{Float64}, Ptr{Float64}), context, count, probabilities, bits)

sfem_measure_u_uncertainty(context, count, possibilities, bits) =
    ccall((:sfem_measure_u_uncertainty, LIBRARY), sfem_status, (Ptr{sfem_context}, Int64, Ptr{Float64}, Ptr{Float64}), context, count, possibilities, bits)

sfem_measure_fuzziness(context, count, memberships, bits) =
    ccall((:sfem_measure_fuzziness, LIBRARY), sfem_status, (Ptr{sfem_context}, Int64, Ptr{Float64}, Ptr{Float64}), context, count, memberships, bits)

sfem_measure_dissonance(context, count, masses, size, members, bits) =
    ccall((:sfem_measure_dissonance, LIBRARY), sfem_status, (Ptr{sfem_context}, Int64, Ptr{Float64}, Int64, Ptr{Int32}, Ptr{Float64}), context, count, masses, size, members, bits)

sfem_measure_confusion(context, count, masses, size, members, bits) =
    ccall((:sfem_measure_confusion, LIBRARY), sfem_status, (Ptr{sfem_context}, Int64, Ptr{Float64}, Int64, Ptr{Int32}, Ptr{Float64}), context, count, masses, size, members, bits)
