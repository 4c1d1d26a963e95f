"Structural reliability with finite elements. `SFEM.API` has every function of the C library."
module SFEM

export Problem, Result, SFEMError
export read_study, add_constant!, set_constant!, add_variable!, add_correlation!, add_limit_state!, estimate, solve

module API
const LIBRARY = "libsfem"
include("api.jl")
end

include("problem.jl")
include("results.jl")

end
