/* Which members govern. A cut set's share is its probability over the sum of those of all, and is split
 * equally among its members. */
#include "prob/normal.h"
#include "reliability/system/survey.h"

#include <stdlib.h>

typedef struct entry {
    int64_t member;
    double beta, pf, share;
    const char *message; /* why it has no probability; NULL if it is not listed */
} entry;

static int compare_entries(const void *first, const void *second) {
    const entry *a = first, *b = second;
    const double keys[2][2] = {{a->share, isnan(a->pf) ? -1 : a->pf}, {b->share, isnan(b->pf) ? -1 : b->pf}};
    for (int32_t i = 0; i < 2; i++)
        if (keys[0][i] != keys[1][i])
            return keys[0][i] > keys[1][i] ? -1 : 1;
    return a->member < b->member ? -1 : 1;
}

/* `entries` is by limit state. */
static void add_share(const sfi_system *system, int64_t cut_set, double weight, entry *entries) {
    for (int64_t i = system->starts[cut_set]; i < system->starts[cut_set + 1]; i++)
        entries[system->members[i]].share += weight / (double)sfi_cut_set_size(system, cut_set);
}

static sfem_status list_entries(const sfi_limit_states *states, entry *entries, sfem_result *result) {
    int64_t count = 0;
    double total = 0;
    for (int64_t i = 0; i < states->count; i++)
        if (entries[i].message) {
            entries[i].member = i;
            total += entries[i].share;
            entries[count++] = entries[i];
        }
    qsort(entries, (size_t)count, sizeof *entries, compare_entries);
    for (const entry *one = entries; one < entries + count; one++) {
        sfem_result *part = NULL;
        SFI_TRY(sfi_result_add_part(result, SFEM_PARTS_MEMBERS, states->each[one->member].name, &part));
        part->numbers[SFEM_BETA] = one->beta;
        part->numbers[SFEM_PF] = one->pf;
        part->numbers[SFEM_SHARE] = isnan(one->pf) && one->share == 0 ? NAN : one->share / total;
        sfi_result_accept(part);
        if (one->message[0])
            SFI_TRY(sfi_result_reject(part, "%s", one->message));
    }
    return SFEM_OK;
}

sfem_status sfi_survey_rank(const sfi_survey *survey, sfem_result *result) {
    const sfi_system *system = survey->system;
    entry *entries = SFI_NEW(survey->job.scratch, entry, survey->job.states->count);
    if (!entries)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < system->distinct_count; i++) {
        const sfi_member *member = sfi_survey_member(survey, system->distinct[i]);
        if (member->point_count > 0)
            entries[system->distinct[i]] =
                (entry){.beta = member->betas[0], .pf = sfi_normal_cdf(-member->betas[0]), .message = ""};
        else if (member->result)
            entries[system->distinct[i]] =
                (entry){.beta = NAN, .pf = NAN, .message = member->result->message};
    }
    for (int64_t i = 0; i < survey->regions.count; i++)
        add_share(system, survey->regions.items[i].cut_set, survey->regions.items[i].probability, entries);
    return list_entries(survey->job.states, entries, result);
}

sfem_status sfi_system_rank_by_search(const sfi_job *job, int64_t which) {
    sfi_survey *survey = NULL;
    SFI_TRY(sfi_survey_system(job, which, NULL, &survey));
    return sfi_survey_rank(survey, &job->results->each[which]);
}

sfem_status sfi_system_rank_by_count(const sfi_limit_states *states, int64_t which, const int64_t *failures,
                                     sfem_result *result) {
    const sfi_system *system = states->each[which].system;
    entry *entries = SFI_NEW(result->arena, entry, states->count);
    if (!entries)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < system->distinct_count; i++) {
        const double pf = (double)failures[system->cut_set_count + i] / result->numbers[SFEM_SAMPLES];
        if (pf > 0 || system->distinct_count <= SFI_FEW_MEMBERS)
            entries[system->distinct[i]] = (entry){.beta = pf > 0 && pf < 1 ? -sfi_normal_quantile(pf) : NAN,
                                                   .pf = pf,
                                                   .message = pf > 0 ? "" : "it failed in no sample"};
    }
    for (int64_t c = 0; c < system->cut_set_count; c++)
        add_share(system, c, (double)failures[c], entries);
    const sfem_status status = list_entries(states, entries, result);
    sfi_arena_discard(result->arena, entries);
    return status;
}
