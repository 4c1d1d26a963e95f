#include "fe/host/check.h"

#include "fe/gather.h"
#include "fe/host/call.h"
#include "linalg/vector.h"

typedef struct trial {
    const sfem_model *model;
    int32_t element;
    const sfi_host_site *site;
    const char *where;
    double numbers[SFI_HOST_NUMBERS];
    double results[SFI_MAX_ENTRIES];
} trial;

static const char *const results_of[] = {[SFI_HOST_STIFFNESS] = "a stiffness matrix",
                                         [SFI_HOST_FORCES] = "a load vector",
                                         [SFI_HOST_OUTPUTS] = "an output",
                                         [SFI_HOST_GEOMETRIC] = "a geometric stiffness"};

sfem_status sfi_check_host_load(const sfem_model *model, int32_t element, sfi_load_kind kind) {
    const sfem_host_element *host = sfi_type_of(model, element)->host;
    if (kind == SFI_LOAD_GRAVITY)
        return sfi_refuse_element(model, element, "has no mass: give its weight as a uniform load");
    if (!host->outline && !host->load)
        return sfi_refuse_element(model, element, "has no load callback: load its nodes");
    if (!host->outline && kind != SFI_LOAD_UNIFORM)
        return sfi_refuse_element(model, element, "takes only uniform loads: put any other on its nodes");
    const uint32_t translations = SFI_BIT(SFEM_RX) - 1;
    if ((kind == SFI_LOAD_PRESSURE || kind == SFI_LOAD_NORMAL_EDGE) && !host->type.flat &&
        (host->freedoms & translations) != translations)
        return sfi_refuse_element(model, element, "may lack a freedom along a normal: load it along an axis");
    return SFEM_OK;
}

static sfem_status ask(trial *self, sfi_host_task task) {
    static const char *const faults[] = {[SFI_HOST_UNDEFINED] = "undefined",
                                         [SFI_HOST_NOT_FINITE] = "not finite",
                                         [SFI_HOST_UNSYMMETRIC] = "not symmetric"};
    const sfi_host_answer answer = sfi_host_call(self->site, task, self->numbers, self->results);
    if (answer == SFI_HOST_ANSWERED)
        return SFEM_OK;
    return sfi_refuse_element(self->model, self->element, "has %s that is %s %s", results_of[task],
                              faults[answer], self->where);
}

/* Whether the last results grow by `factor` when the numbers from `first` to before `last` do. */
static bool is_proportional(const trial *self, sfi_host_task task, int32_t first, int32_t last,
                            double factor) {
    const int32_t count = sfi_host_result_count(self->site->type, task);
    double numbers[SFI_HOST_NUMBERS];
    double results[SFI_MAX_ENTRIES];
    sfi_copy(SFI_HOST_NUMBERS, self->numbers, numbers);
    sfi_scale(last - first, factor, numbers + first, numbers + first);
    sfi_host_call(self->site, task, numbers, results);
    const double rounding = 1e-14 * sfi_norm(count, results);
    for (int32_t i = 0; i < count; i++)
        if (!(fabs(results[i] - factor * self->results[i]) <= 1e-10 * fabs(results[i]) + rounding))
            return false;
    return true;
}

/* By the LDL' factor of the packed matrix, which is overwritten, with a little added to its diagonal. */
static bool is_semidefinite(int32_t count, double *k) {
    const double rounding = 1e-14 * sfi_norm(sfi_entry_count(count), k);
    for (int32_t j = 0; j < count; j++)
        k[sfi_entry(j, j)] += 1e-9 * k[sfi_entry(j, j)] + rounding;
    for (int32_t p = 0; p < count && rounding > 0; p++) {
        if (!(k[sfi_entry(p, p)] > 0))
            return false;
        for (int32_t j = p + 1; j < count; j++) {
            const double share = k[sfi_entry(p, j)] / k[sfi_entry(p, p)];
            for (int32_t i = p + 1; i <= j; i++)
                k[sfi_entry(i, j)] -= share * k[sfi_entry(p, i)];
        }
    }
    return true;
}

static sfem_status check_stiffness(trial *self) {
    const sfem_host_element *host = self->site->type;
    SFI_TRY(ask(self, SFI_HOST_STIFFNESS));
    for (int32_t p = 0; p < host->property_count; p++) {
        /* The matrix that assembly keeps and scales is that for the value 1. */
        const int32_t index = SFI_HOST_PROPERTIES + p;
        const double factor = fabs(self->numbers[index] - 1) > 0.25 ? 1 / self->numbers[index] : 2;
        if (host->properties[p].kind == SFEM_PROPERTY_PROPORTIONAL &&
            !is_proportional(self, SFI_HOST_STIFFNESS, index, index + 1, factor))
            return sfi_refuse_element(self->model, self->element,
                                      "has a stiffness matrix that is not proportional to %s",
                                      host->properties[p].name);
    }
    if (!is_semidefinite(host->unknown_count, self->results))
        return sfi_refuse_element(self->model, self->element,
                                  "has a stiffness matrix that is not positive semidefinite %s", self->where);
    return SFEM_OK;
}

static sfem_status check_linear(trial *self, sfi_host_task task) {
    SFI_TRY(ask(self, task));
    if (is_proportional(self, task, SFI_HOST_LOAD, SFI_HOST_NUMBERS, -2))
        return SFEM_OK;
    return sfi_refuse_element(self->model, self->element, "has %s that is not linear in its load%s",
                              results_of[task], task == SFI_HOST_FORCES ? "" : " and displacements");
}

static void start_trial(const sfi_element *element, trial *self) {
    const sfem_host_element *host = self->site->type;
    for (int32_t a = 0; a < host->type.node_count; a++)
        sfi_copy(3, element->x[a], self->numbers + 3 * a);
    sfi_copy(host->property_count, element->property, self->numbers + SFI_HOST_PROPERTIES);
    self->numbers[SFI_HOST_PLACE] = host->outline ? host->outline->centre->r : 0.5;
    self->numbers[SFI_HOST_PLACE + 1] = host->outline ? host->outline->centre->s : 0;
    self->numbers[SFI_HOST_PLACE + 2] = host->outline ? 1 : 0;
    for (int32_t i = 0; i < element->load_count; i++)
        if (element->loads[i].form.kind == SFI_LOAD_UNIFORM)
            self->numbers[SFI_HOST_LOAD + element->loads[i].form.direction] = sin(1.0 + i);
    for (int32_t i = 0; i < host->unknown_count; i++)
        self->numbers[SFI_HOST_DISPLACEMENTS + i] = sin(1.0 + i * i);
}

sfem_status sfi_check_host_element(const sfi_slots *slots, const sfi_state *state, int32_t element,
                                   const char *where) {
    sfi_element gathered = {0};
    sfi_gather_element(slots, state, element, &gathered);
    const sfem_host_element *host = gathered.type->host;
    const sfi_host_site site = {host, gathered.host.id, state->is_stopped};
    trial self = {.model = slots->model, .element = element, .site = &site, .where = where};
    const bool buckles = self.model->mode_count > 0;
    if (buckles && !host->geometric)
        return sfi_refuse_element(self.model, element, "has no geometric stiffness, which buckling needs");
    for (int32_t i = 0; i < gathered.load_count; i++)
        SFI_TRY(sfi_check_host_load(self.model, element, gathered.loads[i].form.kind));
    start_trial(&gathered, &self);
    SFI_TRY(check_stiffness(&self));
    if (host->load && gathered.load_count > 0)
        SFI_TRY(check_linear(&self, SFI_HOST_FORCES));
    if (host->output)
        SFI_TRY(check_linear(&self, SFI_HOST_OUTPUTS));
    return buckles ? check_linear(&self, SFI_HOST_GEOMETRIC) : SFEM_OK;
}
