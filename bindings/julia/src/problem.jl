"A failure of the library, with its message."
struct SFEMError <: Exception
    status::API.sfem_status
    message::String
end

Base.showerror(io::IO, failure::SFEMError) = print(io, failure.message)

"A limit state that is a Julia function, and the last exception that it threw."
mutable struct Callback
    limit_state::Any
    failure::Any
end

"Variables, a model and limit states. It has a context of its own, and serves one task at a time."
mutable struct Problem
    context::Ptr{API.sfem_context}
    handle::Ptr{API.sfem_problem}
    study::Ptr{API.sfem_study} # owns `handle`, unless it is null
    callbacks::Vector{Callback}
end

# A problem that is passed to ccall as itself is kept alive during the call.
Base.unsafe_convert(::Type{Ptr{API.sfem_context}}, problem::Problem) = problem.context
Base.unsafe_convert(::Type{Ptr{API.sfem_problem}}, problem::Problem) = problem.handle

function release(problem::Problem)
    if problem.study == C_NULL
        API.sfem_problem_destroy(problem.handle)
    else
        API.sfem_study_destroy(problem.study)
    end
    API.sfem_context_destroy(problem.context)
    problem.context = problem.handle = problem.study = C_NULL
    return nothing
end

function check(problem::Problem, status::API.sfem_status)
    status == API.SFEM_OK && return nothing
    for callback in problem.callbacks
        failure, callback.failure = callback.failure, nothing
        failure === nothing || throw(failure)
    end
    message = GC.@preserve problem unsafe_string(API.sfem_context_get_error(problem))
    throw(SFEMError(status, message))
end

"What `getter` writes to its last argument."
function output(getter, problem::Problem, ::Type{T}) where {T}
    value = Ref{T}()
    GC.@preserve problem check(problem, getter(value))
    return value[]
end

function with_context()
    context = Ref{Ptr{API.sfem_context}}(C_NULL)
    API.sfem_context_create(context) == API.SFEM_OK || throw(OutOfMemoryError())
    return finalizer(release, Problem(context[], C_NULL, C_NULL, Callback[]))
end

function Problem()
    problem = with_context()
    problem.handle = output(out -> API.sfem_problem_create(problem, out), problem, Ptr{API.sfem_problem})
    return problem
end

names_of(pairs) = String[String(name) for name in keys(pairs)]
numbers_of(pairs) = Float64[value for value in values(pairs)]

"Reads a study file. Keywords give its constants other values."
function read_study(path::AbstractString; constants...)
    problem = with_context()
    problem.study = output(problem, Ptr{API.sfem_study}) do out
        API.sfem_study_read_file(problem, path, length(constants), names_of(constants), numbers_of(constants), out)
    end
    problem.handle = output(out -> API.sfem_study_get_problem(problem.study, out), problem, Ptr{API.sfem_problem})
    return problem
end

add_constant!(problem::Problem, name::AbstractString, value::Real) =
    check(problem, API.sfem_problem_add_constant(problem, name, value, C_NULL))

set_constant!(problem::Problem, name::AbstractString, value::Real) =
    check(problem, API.sfem_problem_set_constant(problem, name, value))

"The family and its parameters are named as in a study."
function add_variable!(problem::Problem, name::AbstractString, family::AbstractString; parameters...)
    distribution = output(problem, Ptr{API.sfem_distribution}) do out
        API.sfem_distribution_create(problem, family, length(parameters), names_of(parameters), numbers_of(parameters), out)
    end
    GC.@preserve problem try
        check(problem, API.sfem_problem_add_variable(problem, name, distribution))
    finally
        API.sfem_distribution_destroy(distribution)
    end
end

add_correlation!(problem::Problem, first::AbstractString, second::AbstractString, value::Real) =
    check(problem, API.sfem_problem_add_correlation(problem, first, second, value, C_NULL))

add_limit_state!(problem::Problem, name::AbstractString, formula::AbstractString) =
    check(problem, API.sfem_problem_add_limit_state(problem, name, formula))

# An exception must not unwind through C, so it stops the run and is thrown again afterwards.
function call_limit_state(user::Ptr{Cvoid}, count::Int64, x::Ptr{Float64}, g::Ptr{Float64})::Int32
    callback = unsafe_pointer_to_objref(user)::Callback
    try
        unsafe_store!(g, Float64(callback.limit_state(copy(unsafe_wrap(Array, x, count)))))
        return 0
    catch failure
        callback.failure = failure
        return -1
    end
end

"`limit_state` takes the vector of the variables, in the order in which they were added."
function add_limit_state!(problem::Problem, name::AbstractString, limit_state::Function)
    callback = Callback(limit_state, nothing)
    push!(problem.callbacks, callback)
    entry = @cfunction(call_limit_state, Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}))
    check(problem, API.sfem_problem_add_limit_state_callback(problem, name, entry, C_NULL, pointer_from_objref(callback)))
end
