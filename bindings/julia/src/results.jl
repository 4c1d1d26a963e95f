"The estimate for one limit state. A number that does not exist is NaN."
struct Result
    method::String
    converged::Bool
    message::String
    warnings::Vector{String}
    beta::Float64
    pf::Float64
    ci::Tuple{Float64,Float64}
    evaluations::Float64
    design_point::Dict{String,Float64}
    importance::Dict{String,Float64}
end

strings_at(texts::Ptr{Cstring}, count) = String[unsafe_string(unsafe_load(texts, i)) for i in 1:count]

function table(getter, problem::Problem)
    count, names, numbers = Ref{Int64}(), Ref{Ptr{Cstring}}(), Ref{Ptr{Float64}}()
    check(problem, getter(count, names, numbers))
    return Dict{String,Float64}(name => unsafe_load(numbers[], i) for (i, name) in enumerate(strings_at(names[], count[])))
end

function copy_result(problem::Problem, result::Ptr{API.sfem_result})
    number(which) = output(out -> API.sfem_result_get_number(result, which, out), problem, Float64)
    rows(which) = table((count, names, numbers) -> API.sfem_result_get_table(result, which, count, names, numbers), problem)
    converged, message = Ref{Int32}(), Ref{Cstring}()
    check(problem, API.sfem_result_get_convergence(result, converged, message))
    warning_count, warnings = Ref{Int64}(), Ref{Ptr{Cstring}}()
    check(problem, API.sfem_result_get_warnings(result, warning_count, warnings))
    return Result(
        unsafe_string(output(out -> API.sfem_result_get_method(result, out), problem, Cstring)),
        converged[] != 0,
        unsafe_string(message[]),
        strings_at(warnings[], warning_count[]),
        number(API.SFEM_BETA),
        number(API.SFEM_PF),
        (number(API.SFEM_CI_LOW), number(API.SFEM_CI_HIGH)),
        number(API.SFEM_EVALUATIONS),
        rows(API.SFEM_DESIGN_POINT),
        rows(API.SFEM_IMPORTANCE),
    )
end

function copy_results(problem::Problem, results::Ptr{API.sfem_results})
    copies = Dict{String,Result}()
    for index in 1:output(out -> API.sfem_results_get_count(results, out), problem, Int64)
        result = output(out -> API.sfem_results_get(results, index - 1, out), problem, Ptr{API.sfem_result})
        name = unsafe_string(output(out -> API.sfem_result_get_name(result, out), problem, Cstring))
        copies[name] = copy_result(problem, result)
        copies[name].converged || @warn "$name did not converge: $(copies[name].message)"
    end
    return copies
end

"""
Estimates every limit state, and gives a `Result` under each name. A keyword `k` calls `sfem_analysis_set_k`:
`method`, `samples`, `seed` and so on. On a study they replace its own settings, and stay.
"""
function estimate(problem::Problem; options...)
    is_study = problem.study != C_NULL
    analysis = output(problem, Ptr{API.sfem_analysis}) do out
        is_study ? API.sfem_study_get_analysis(problem.study, out) : API.sfem_analysis_create(problem, out)
    end
    results = Ref{Ptr{API.sfem_results}}(C_NULL)
    GC.@preserve problem try
        for (key, value) in options
            check(problem, getfield(API, Symbol("sfem_analysis_set_", key))(analysis, value))
        end
        # Julia code may not run on the library's threads.
        isempty(problem.callbacks) || check(problem, API.sfem_analysis_set_threads(analysis, 1))
        check(problem, API.sfem_problem_run(problem, analysis, results))
        return copy_results(problem, results[])
    finally
        API.sfem_results_destroy(results[])
        is_study || API.sfem_analysis_destroy(analysis)
    end
end

"The responses with every variable at its mean."
function solve(problem::Problem)
    solution = output(out -> API.sfem_problem_solve(problem, 0, out), problem, Ptr{API.sfem_solution})
    GC.@preserve problem try
        return table((count, names, numbers) -> API.sfem_solution_get_responses(solution, count, names, numbers), problem)
    finally
        API.sfem_solution_destroy(solution)
    end
end
