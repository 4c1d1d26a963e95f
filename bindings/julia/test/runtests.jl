using SFEM, Test

function resistance_and_load()
    problem = Problem()
    add_variable!(problem, "R", "normal"; mean = 12, std = 1)
    add_variable!(problem, "S", "normal"; mean = 6, std = 1.5)
    return problem
end

@testset "a formula and a function give the closed form" begin
    problem = resistance_and_load()
    add_limit_state!(problem, "formula", "R - S")
    add_limit_state!(problem, "callback", x -> x[1] - x[2])
    for result in values(estimate(problem; method = "form"))
        @test isapprox(result.beta, 6 / sqrt(3.25); rtol = 1e-6)
        @test isapprox(result.importance["S"], 9 / 13; rtol = 1e-6)
    end
end

@testset "failures reach the caller" begin
    problem = resistance_and_load()
    @test_throws SFEMError add_limit_state!(problem, "g", "R - T")
    add_limit_state!(problem, "g", x -> sqrt(-x[1]))
    @test_throws DomainError estimate(problem; method = "form")
end

@testset "a study" begin
    problem = read_study(joinpath(@__DIR__, "..", "..", "..", "examples", "corner-plate.yaml"))
    @test isapprox(estimate(problem)["stretch"].beta, 2.11202; atol = 1e-5)
end
