/* Entering systems. Each is flattened to the minimal cut sets of plain limit states. */
#include "reliability/system/system.h"
#include "stochastic/problem.h"

#include <sfem/system.h>
#include <stdlib.h>

enum { MOST_JOINT_CUT_SETS = 10000, MOST_ENTRIES = 10000000 };

typedef struct cut_set {
    int64_t start, size;
    int64_t next; /* the last one kept before it that has the same first member, from 1 */
} cut_set;

typedef struct flattener {
    sfi_arena scratch;
    sfem_problem *problem;
    SFI_LIST(cut_set) sets;
    SFI_LIST(int64_t) entries;
    SFI_LIST(int64_t) named, choices; /* of the cut set being read, and a cut set of each */
    int64_t *marks, stamp;            /* by limit state */
    int64_t joint_count, visited;
} flattener;

static sfem_status look_up(flattener *self, const char *name, int64_t *index) {
    const sfem_problem *problem = self->problem;
    SFI_REQUIRE(self->scratch.context, name);
    *index = sfi_map_find_name(&problem->criterion_index, name);
    if (*index >= 0)
        return SFEM_OK;
    sfi_nearest nearest = {.word = name};
    for (int64_t i = 0; i < problem->criteria.count; i++)
        sfi_nearest_consider(&nearest, problem->criteria.items[i].name);
    return sfi_refuse_unknown(self->scratch.context, "limit state or earlier system", &nearest);
}

static sfem_status look_up_all(flattener *self, int64_t count, const char *const *names) {
    if (count <= 0)
        return SFI_REFUSE(self->scratch.context, "a list of members cannot be empty");
    self->named.count = self->choices.count = 0;
    self->stamp++;
    for (int64_t i = 0; i < count; i++) {
        int64_t index = 0;
        SFI_TRY(look_up(self, names[i], &index));
        if (self->marks[index] == self->stamp)
            return SFI_REFUSE(self->scratch.context, "'%.80s' is named twice in one list", names[i]);
        self->marks[index] = self->stamp;
        SFI_TRY(SFI_RESERVE(&self->scratch, self->named, 1));
        SFI_TRY(SFI_RESERVE(&self->scratch, self->choices, 1));
        self->named.items[self->named.count++] = index;
        self->choices.items[self->choices.count++] = 0;
    }
    return SFEM_OK;
}

static sfem_status add_chosen(flattener *self, int64_t first, int64_t end) {
    cut_set made = {.start = self->entries.count};
    self->stamp++;
    for (int64_t i = first; i < end; i++) {
        const sfi_system *system = self->problem->criteria.items[self->named.items[i]].system;
        const int64_t choice = self->choices.items[i];
        const int64_t size = system ? sfi_cut_set_size(system, choice) : 1;
        const int64_t *members = system ? system->members + system->starts[choice] : &self->named.items[i];
        SFI_TRY(SFI_RESERVE(&self->scratch, self->entries, size));
        self->visited += size;
        for (int64_t k = 0; k < size; k++)
            if (self->marks[members[k]] != self->stamp) {
                self->marks[members[k]] = self->stamp;
                self->entries.items[self->entries.count++] = members[k];
            }
    }
    made.size = self->entries.count - made.start;
    self->joint_count += made.size > 1;
    if (self->joint_count > MOST_JOINT_CUT_SETS || self->visited > MOST_ENTRIES)
        return SFI_REFUSE(
            self->scratch.context,
            "the system expands to more than %d cut sets of several members, or %d members in all",
            MOST_JOINT_CUT_SETS, MOST_ENTRIES);
    SFI_TRY(SFI_RESERVE(&self->scratch, self->sets, 1));
    self->sets.items[self->sets.count++] = made;
    return SFEM_OK;
}

/* Adds every way to take one cut set from each of the named members from `first` to `end - 1`. */
static sfem_status expand(flattener *self, int64_t first, int64_t end) {
    for (int64_t turning = first; turning < end;) {
        SFI_TRY(add_chosen(self, first, end));
        for (turning = first; turning < end; turning++) {
            const sfi_system *system = self->problem->criteria.items[self->named.items[turning]].system;
            if (system && ++self->choices.items[turning] < system->cut_set_count)
                break;
            self->choices.items[turning] = 0;
        }
    }
    return SFEM_OK;
}

static int compare_sets(const void *first, const void *second) {
    const cut_set *a = first, *b = second;
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return a->start < b->start ? -1 : 1;
}

static bool is_marked(const flattener *self, const cut_set *set) {
    for (int64_t i = set->size - 1; i >= 0; i--)
        if (self->marks[self->entries.items[set->start + i]] != self->stamp)
            return false;
    return true;
}

/* Drops each cut set that holds another. `heads` is by limit state. */
static void keep_minimal(flattener *self, int64_t *heads) {
    cut_set *sets = self->sets.items;
    int64_t kept = 0;
    qsort(sets, (size_t)self->sets.count, sizeof *sets, compare_sets);
    for (int64_t c = 0; c < self->sets.count; c++) {
        const int64_t *members = self->entries.items + sets[c].start;
        bool is_minimal = true;
        self->stamp++;
        for (int64_t i = 0; i < sets[c].size; i++)
            self->marks[members[i]] = self->stamp;
        for (int64_t i = 0; i < sets[c].size; i++)
            for (int64_t other = heads[members[i]]; other > 0 && is_minimal; other = sets[other - 1].next)
                is_minimal = !is_marked(self, &sets[other - 1]);
        if (!is_minimal)
            continue;
        sets[kept] = sets[c];
        sets[kept].next = heads[members[0]];
        heads[members[0]] = ++kept;
    }
    self->sets.count = kept;
}

static sfem_status keep_system(flattener *self, const char *name) {
    sfem_problem *problem = self->problem;
    int64_t *heads = SFI_NEW(&self->scratch, int64_t, problem->criteria.count);
    if (!heads)
        return SFEM_ERROR_MEMORY;
    keep_minimal(self, heads);
    int64_t total = 0;
    for (int64_t c = 0; c < self->sets.count; c++)
        total += self->sets.items[c].size;
    sfi_system *system = SFI_NEW(&problem->arena, sfi_system, 1);
    int64_t *starts = SFI_NEW(&problem->arena, int64_t, self->sets.count + 1 + 2 * total);
    if (!system || !starts)
        return SFEM_ERROR_MEMORY;
    int64_t *members = starts + self->sets.count + 1, *distinct = members + total;
    *system = (sfi_system){
        .cut_set_count = self->sets.count, .starts = starts, .members = members, .distinct = distinct};
    self->stamp++;
    for (int64_t c = 0; c < self->sets.count; c++) {
        starts[c + 1] = starts[c] + self->sets.items[c].size;
        for (int64_t i = starts[c]; i < starts[c + 1]; i++) {
            members[i] = self->entries.items[self->sets.items[c].start + i - starts[c]];
            self->marks[members[i]] = self->stamp;
        }
    }
    for (int64_t i = 0; i < problem->criteria.count; i++)
        if (self->marks[i] == self->stamp)
            distinct[system->distinct_count++] = i;
    return sfi_add_criterion(problem, name, (sfi_criterion){.system = system});
}

/* Without `sizes`, each of `count` members is a cut set. */
static sfem_status flatten(flattener *self, const char *name, int64_t count, const int64_t *sizes,
                           const char *const *members) {
    self->marks = SFI_NEW(&self->scratch, int64_t, self->problem->criteria.count);
    if (!self->marks)
        return SFEM_ERROR_MEMORY;
    if (!sizes || count == 0)
        SFI_TRY(look_up_all(self, count, members));
    for (int64_t c = 0; c < count; c++) {
        if (sizes) {
            SFI_TRY(look_up_all(self, sizes[c], members));
            members += sizes[c];
        }
        SFI_TRY(sizes ? expand(self, 0, sizes[c]) : expand(self, c, c + 1));
    }
    return keep_system(self, name);
}

static sfem_status add_system(sfem_problem *problem, const char *name, int64_t count, const int64_t *sizes,
                              const char *const *members) {
    flattener self = {.scratch = {.context = problem->arena.context}, .problem = problem};
    const sfem_status status = flatten(&self, name, count, sizes, members);
    sfi_arena_release(&self.scratch);
    return status;
}

sfem_status sfem_problem_add_series_system(sfem_problem *problem, const char *name, int64_t count,
                                           const char *const *members) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, name && *name && count >= 0 && members);
    return add_system(problem, name, count, NULL, members);
}

sfem_status sfem_problem_add_parallel_system(sfem_problem *problem, const char *name, int64_t count,
                                             const char *const *members) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, name && *name && count >= 0 && members);
    return add_system(problem, name, 1, &count, members);
}

sfem_status sfem_problem_add_cut_set_system(sfem_problem *problem, const char *name, int64_t count,
                                            const int64_t *sizes, const char *const *members) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, name && *name && count >= 0 && sizes && members);
    return add_system(problem, name, count, sizes, members);
}
