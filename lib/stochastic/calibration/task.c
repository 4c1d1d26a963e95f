/* Chooses between one run and the tasks that take many. */
#include "reliability/estimator.h"
#include "stochastic/problem.h"
#include "stochastic/run.h"

sfem_status sfem_problem_run(const sfem_problem *problem, const sfem_analysis *analysis,
                             sfem_results **results) {
    if (results)
        *results = NULL;
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfem_context *context = problem->arena.context;
    SFI_REQUIRE(context, results);
    if (analysis && analysis->context != context)
        return SFI_REFUSE(context, "the analysis was made in another context");
    const sfem_analysis defaults = sfi_default_analysis(context);
    return sfi_run_once(problem, analysis ? analysis : &defaults, results);
}
