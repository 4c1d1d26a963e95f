/* Subset simulation, as the mean of independent runs. The usual formula for the c.o.v. of one run leaves out
 * the dependence between its levels; the scatter between runs leaves out nothing. */
#include "reliability/adaptive/chains.h"

enum {
    POPULATION = 1000,
    SMALLEST_POPULATION = 32,
    FEWEST_RUNS = 12,
    FEWEST_FIXED_RUNS = 5,
    MOST_BARREN_RUNS = 8,
    HANDFUL = 10,
    MOST_NUMBERS = 1 << 22
};

/* With the samples fixed, the runs share them equally. */
static int64_t fixed_runs(int64_t samples) { return sfi_larger(FEWEST_FIXED_RUNS, samples / POPULATION); }

/* The variance of a run's logarithm grows as levels over population, and beyond 1 the runs are very uneven.
 */
int64_t sfi_population_for(const sfi_event *event, double log_chance) {
    const sfem_analysis *options = event->options;
    if (options->samples > 0)
        return sfi_larger(SMALLEST_POPULATION, options->samples / fixed_runs(options->samples));
    const double wanted = fmax(POPULATION, isfinite(log_chance) ? 5 * log_chance * log_chance : 0) *
                          (options->target_cov > 0.1 ? 0.5 : 1);
    return sfi_smaller((int64_t)wanted, sfi_larger(POPULATION / 2, MOST_NUMBERS / (event->dimension + 1)));
}

/* A level that is found from a few chains is biased. */
static bool is_starved(const sfi_chains *chains, const sfi_weights *runs) {
    return 2 * chains->starved_runs > runs->count;
}

/* The points that the last run ended with, which was number `run` of an estimate. */
static sfem_status offer_failures(const sfi_chains *chains, int64_t run) {
    const sfi_batch *batch = &chains->event->batch;
    const sfi_failure_weight weight = {run, chains->log_chance - log((double)chains->arrived),
                                       chains->log_chance};
    if (run == 0)
        sfi_failures_restart(sfi_batch_failures(batch));
    for (int64_t k = 0; k < chains->arrived && !chains->event->is_survival; k++)
        if (chains->g[k] <= 0)
            SFI_TRY(sfi_batch_offer(batch, weight, chains->u + k * chains->size));
    sfi_batch_count_draws(batch, run + 1);
    return SFEM_OK;
}

sfem_status sfi_repeat_runs(sfi_chains *chains, int64_t count, sfi_weights *runs, sfi_chance *chance) {
    const sfem_analysis *options = chains->event->options;
    while (runs->count < count) {
        SFI_TRY(sfi_chains_run(chains));
        if (chains->is_cut_short)
            break;
        SFI_TRY(offer_failures(chains, runs->count));
        sfi_weights_add(runs, chains->log_chance,
                        (double)chains->undefined / (double)sfi_larger(chains->arrived, 1));
        /* Runs that differ by more than their mean are too skewed for a few to show their scatter. */
        *chance = sfi_weights_chance(runs, options->samples > 0 ? 3.5 : FEWEST_RUNS - 2, options->target_cov);
        chance->samples *= chains->count;
        SFI_TRY(sfi_event_trace(chains->event, chance, runs->count == 1));
        chains->starved_runs += chains->fewest_kept < sfi_smaller(HANDFUL, chains->movers / 2);
        if (is_starved(chains, runs) || chains->count < POPULATION / 10)
            chance->is_sound = chance->is_accurate = false;
    }
    return SFEM_OK;
}

/* The target would take several times the evaluations that are allowed. */
static bool is_hopeless(const sfi_event *event, const sfi_weights *runs, const sfi_chance *chance) {
    const double spent = event->result->numbers[SFEM_EVALUATIONS];
    return runs->count > 4 * FEWEST_RUNS && spent * pow(chance->cov / event->options->target_cov, 2) >
                                                4 * (double)event->options->max_evaluations;
}

sfem_status sfi_run_to_target(sfi_chains *chains, sfi_weights *runs, sfi_chance *chance) {
    const int64_t samples = chains->event->options->samples;
    SFI_TRY(sfi_repeat_runs(
        chains,
        samples > 0 ? fixed_runs(samples)
                    : (chains->event->traits->is_costly ? MOST_BARREN_RUNS / 2 : MOST_BARREN_RUNS),
        runs, chance));
    while (samples == 0 && runs->powers[0] > 0 && !chains->is_cut_short && !is_starved(chains, runs) &&
           !is_hopeless(chains->event, runs, chance) && !(chance->is_accurate && runs->count >= FEWEST_RUNS))
        SFI_TRY(sfi_repeat_runs(chains, runs->count + 1, runs, chance));
    return SFEM_OK;
}

/* After a first run. To get off a plateau takes a population of which enough points have left it by chance.
 */
static int64_t next_population(const sfi_chains *chains) {
    const sfi_event *event = chains->event;
    const int64_t usual = sfi_population_for(event, chains->log_chance);
    if (event->options->samples > 0 || chains->fewest_kept >= 2 * HANDFUL)
        return usual;
    const int64_t most =
        sfi_smaller(MOST_NUMBERS / (event->dimension + 1), sfi_event_allowance(event) / (4 * FEWEST_RUNS));
    const int64_t wanted = chains->count * 5 * HANDFUL / (chains->fewest_kept + 1);
    return sfi_larger(
        usual, sfi_smaller(sfi_smaller(wanted, most), chains->count * (event->traits->is_costly ? 4 : 50)));
}

static sfem_status sample(sfi_event *event, sfi_chance *chance) {
    sfi_chains chains;
    sfi_weights runs = {0};
    SFI_TRY(sfi_chains_start(&chains, event, SFI_BY_VALUE, sfi_population_for(event, -INFINITY)));
    SFI_TRY(sfi_repeat_runs(&chains, 1, &runs, chance));
    if (chains.log_chance > log(0.2)) /* the first level is the last */
        return sfi_sample_plainly(event, sfi_patience(event), chance);
    const int64_t population = next_population(&chains);
    if (population > 2 * chains.count) {
        runs = (sfi_weights){0};
        SFI_TRY(sfi_chains_start(&chains, event, SFI_BY_VALUE, population));
    }
    SFI_TRY(sfi_run_to_target(&chains, &runs, chance));
    if ((runs.powers[0] > 0 && !is_starved(&chains, &runs)) || chains.is_cut_short)
        return sfi_warn_of_branches(event);
    SFI_TRY(sfi_add_message(event->result->arena, &event->result->warnings,
                            "subset simulation stalled: its levels stopped falling before they reached "
                            "failure, as on a plateau or "
                            "where nothing fails. The result is from plain sampling"));
    return sfi_sample_plainly(event, sfi_patience(event), chance);
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    sfi_event event;
    sfi_chance chance = {0};
    SFI_TRY(sfi_event_start(&event, job, which));
    return sfi_event_conclude(&event, &chance, NULL, sample(&event, &chance));
}

const sfi_estimator sfi_subset = {.name = "subset", .estimate_one = estimate};
