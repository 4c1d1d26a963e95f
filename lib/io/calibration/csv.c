/* A sweep as CSV by RFC 4180: a row for each point and limit state. docs/calibration.md lists the columns. */
#include "io/export/stream.h"
#include "io/json.h"

#include <math.h>
#include <sfem/study.h>

/* A figure is left out where the result has not converged, unless it is true of a failure too. */
static const struct {
    const char *name;
    sfem_quantity quantity;
    bool is_always_there, holds_on_failure;
} columns[] = {{"solved", SFEM_SOLVED, false, false},
               {"solved_low", SFEM_SOLVED_LOW, false, false},
               {"solved_high", SFEM_SOLVED_HIGH, false, false},
               {"beta", SFEM_BETA, true, false},
               {"pf", SFEM_PF, true, false},
               {"cov", SFEM_COV, false, false},
               {"ci_low", SFEM_CI_LOW, false, true},
               {"ci_high", SFEM_CI_HIGH, false, true},
               {"pf_arithmetic", SFEM_PF_ARITHMETIC, false, false},
               {"pf_geometric", SFEM_PF_GEOMETRIC, false, false},
               {"evaluations", SFEM_EVALUATIONS, true, true}};

static const char *const text_columns[] = {"limit_state", "status", "message", "warnings", NULL};

typedef struct writer {
    sfi_stream out;
    const sfem_sweep *sweep;
    bool has_cell;
    bool is_shown[SFI_COUNT(columns)];
    const char *solved_name;
    int64_t factor_count;
    const char *const *factor_names;
} writer;

static void start_cell(writer *self) {
    sfi_put(&self->out, self->has_cell ? "," : "");
    self->has_cell = true;
}

static void put_texts(writer *self, int64_t count, const char *const *texts, const char *gap) {
    start_cell(self);
    sfi_put_cell(&self->out, count, texts, gap);
}

static void put_text(writer *self, const char *text) { put_texts(self, 1, &text, ""); }

static void put_heading(writer *self, const char *kind, const char *name) {
    put_texts(self, 2, (const char *[]){kind, name}, ":");
}

static void put_number(writer *self, double number) {
    char text[SFI_NUMBER_SIZE] = "";
    sfi_write_number(self->out.context, number, text);
    start_cell(self);
    sfi_put(&self->out, text);
}

static sfem_status end_row(writer *self) {
    sfi_put(&self->out, "\r\n");
    self->has_cell = false;
    return sfi_stream_check(&self->out, "CSV");
}

typedef sfem_status visitor(writer *self, int64_t point, const sfem_result *result);

static sfem_status visit_results(writer *self, visitor *visit) {
    int64_t points = 0;
    SFI_TRY(sfem_sweep_get_count(self->sweep, &points));
    for (int64_t point = 0; point < points; point++) {
        const sfem_results *results = NULL;
        int64_t count = 0;
        SFI_TRY(sfem_sweep_get_results(self->sweep, point, &results));
        SFI_TRY(sfem_results_get_count(results, &count));
        for (int64_t i = 0; i < count; i++) {
            const sfem_result *result = NULL;
            SFI_TRY(sfem_results_get(results, i, &result));
            SFI_TRY(visit(self, point, result));
        }
    }
    return SFEM_OK;
}

static sfem_status choose_columns(writer *self, int64_t point, const sfem_result *result) {
    int64_t count = 0;
    const char *const *names = NULL;
    const double *values = NULL;
    (void)point;
    for (int32_t k = 0; k < SFI_COUNT(columns); k++) {
        double number = NAN;
        SFI_TRY(sfem_result_get_number(result, columns[k].quantity, &number));
        self->is_shown[k] = self->is_shown[k] || columns[k].is_always_there || !isnan(number);
    }
    SFI_TRY(sfem_result_get_table(result, SFEM_SOLVED_CONSTANT, &count, &names, &values));
    if (count > 0) {
        self->solved_name = names[0];
        self->is_shown[0] = true;
    }
    if (self->factor_count > 0)
        return SFEM_OK;
    return sfem_result_get_table(result, SFEM_PARTIAL_FACTORS, &self->factor_count, &self->factor_names,
                                 &values);
}

static bool is_a_column(const char *name) {
    for (int32_t k = 0; k < SFI_COUNT(columns); k++)
        if (sfi_same_keyword(name, columns[k].name))
            return true;
    return sfi_keyword_index(name, sfi_keyword_from_array, text_columns) >= 0;
}

static sfem_status write_header(writer *self) {
    int64_t count = 0;
    const char *const *names = NULL;
    const double *values = NULL;
    SFI_TRY(sfem_sweep_get_point(self->sweep, 0, &count, &names, &values));
    for (int64_t k = 0; k < count; k++)
        if (is_a_column(names[k]))
            put_heading(self, "constant", names[k]);
        else
            put_text(self, names[k]);
    put_text(self, text_columns[0]);
    put_text(self, text_columns[1]);
    if (self->solved_name)
        put_heading(self, columns[0].name, self->solved_name);
    for (int32_t k = 1; k < SFI_COUNT(columns); k++)
        if (self->is_shown[k])
            put_text(self, columns[k].name);
    for (int64_t k = 0; k < self->factor_count; k++)
        put_heading(self, "factor", self->factor_names[k]);
    put_text(self, text_columns[2]);
    put_text(self, text_columns[3]);
    return end_row(self);
}

static sfem_status write_row(writer *self, int64_t point, const sfem_result *result) {
    int64_t count = 0;
    int32_t converged = 0;
    const char *name = NULL, *message = NULL, *const *texts = NULL;
    const double *values = NULL;
    SFI_TRY(sfem_sweep_get_point(self->sweep, point, &count, &texts, &values));
    for (int64_t k = 0; k < count; k++)
        put_number(self, values[k]);
    SFI_TRY(sfem_result_get_name(result, &name));
    SFI_TRY(sfem_result_get_convergence(result, &converged, &message));
    put_text(self, name);
    put_text(self, converged ? "ok" : "not_converged");
    for (int32_t k = 0; k < SFI_COUNT(columns); k++) {
        double number = NAN;
        SFI_TRY(sfem_result_get_number(result, columns[k].quantity, &number));
        if (self->is_shown[k])
            put_number(self, converged || columns[k].holds_on_failure ? number : NAN);
    }
    SFI_TRY(sfem_result_get_table(result, SFEM_PARTIAL_FACTORS, &count, &texts, &values));
    for (int64_t k = 0; k < self->factor_count; k++)
        put_number(self, k < count ? values[k] : NAN);
    put_text(self, message);
    SFI_TRY(sfem_result_get_warnings(result, &count, &texts));
    put_texts(self, count, texts, "; ");
    return end_row(self);
}

static sfem_status write_all(writer *self) {
    SFI_TRY(visit_results(self, choose_columns));
    SFI_TRY(write_header(self));
    return visit_results(self, write_row);
}

sfem_status sfem_sweep_write_csv(sfem_context *context, const sfem_sweep *sweep, sfem_write_callback write,
                                 void *user) {
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, sweep && write);
    writer self = {.out = {.context = context, .write = write, .user = user, .escape = SFI_ESCAPE_QUOTED},
                   .sweep = sweep};
    SFI_TRY(write_all(&self));
    return sfi_stream_finish(&self.out, "CSV");
}
