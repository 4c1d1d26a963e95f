/* Tables for people, CSV and plots. */
#include "plot.h"
#include "study.h"

#include <math.h>
#include <stdio.h>

enum { TARGETS = 4, MOST_SPANS = 8 };

static const double target_modifiers[TARGETS] = {0.95, 1, 1.05, 1.1};
static const double targets[TARGETS] = {3, 3.5, 3.8, 4};
static const char *const model_names[MODELS] = {"single girder", "single girder, slab factors",
                                                "grillage, one lane", "grillage, any lanes"};
static const char *const side_names[] = {[EXTERIOR] = "exterior", [INTERIOR] = "interior"};

/* `side` is -1 for both. */
static void print_errors(const table *rows, const char *what, double (*error_of)(const table_row *), int side,
                         double tolerance) {
    int count = 0, within = 0;
    double least = INFINITY, most = -INFINITY;
    for (const table_row *row = rows->rows; row < rows->rows + rows->count; row++) {
        if (side >= 0 && row->listed_side != side)
            continue;
        const double percent = 100 * error_of(row);
        count++;
        within += fabs(percent) <= tolerance;
        least = fmin(least, percent);
        most = fmax(most, percent);
    }
    if (count > 0)
        printf("  %-34s within %.2f%% in %3d of %3d rows; from %+.2f%% to %+.2f%%\n", what, tolerance, within,
               count, least, most);
}

static double web_error(const table_row *row) { return row->web / row->listed_web - 1; }

void print_agreement(const table *rows) {
    printf("\n%s: %d bridges, against the published table\n", family_names[rows->family], rows->count);
    if (rows->family == SHEAR) {
        print_errors(rows, "Vn", resistance_error, -1, 0.05);
        print_errors(rows, "Vu, interior girders", demand_error, INTERIOR, 0.05);
        print_errors(rows, "Vu, exterior (factor unpublished)", demand_error, EXTERIOR, 0.05);
    } else {
        print_errors(rows, "Mu", demand_error, -1, rows->family == COMPOSITE ? 0.5 : 0.6);
    }
    if (rows->family == COMPOSITE)
        print_errors(rows, "Mn (slab data unpublished)", resistance_error, -1, 3);
    if (rows->family != NONCOMPOSITE)
        print_errors(rows, "Designed web thickness", web_error, -1, 2);
    int same = 0;
    for (int i = 0; i < rows->count; i++)
        same += rows->rows[i].side == rows->rows[i].listed_side;
    printf("  The same girder controls in %d rows\n", same);
}

static void print_cell(const table *rows, int model, double modifier, double target) {
    int count = 0, reached = 0;
    double least = INFINITY, sum = 0;
    for (const table_row *row = rows->rows; row < rows->rows + rows->count; row++)
        if (fabs(row->modifier - modifier) < 1e-9) {
            count++;
            reached += row->beta[model] >= target;
            least = fmin(least, row->beta[model]);
            sum += row->beta[model];
        }
    if (count > 0)
        printf("  %4.2f %4.2f %2d/%-2d", least, sum / count, reached, count);
    else
        printf("  %15s", "");
}

void print_verdict(const table *rows) {
    for (int lowered = 0; lowered < 2; lowered++) {
        printf("\n  Least and mean beta, and bridges that reach the target, with eta %s\n  %-28s",
               lowered ? "lower by 0.05" : "as specified", "");
        for (int i = 0; i < TARGETS; i++)
            printf("  eta %4.2f, %3.1f  ", target_modifiers[i] - 0.05 * lowered, targets[i]);
        for (int model = 0; model < MODELS; model++) {
            printf("\n  %-28s", model_names[model]);
            for (int i = 0; i < TARGETS; i++)
                print_cell(rows, model, target_modifiers[i] - 0.05 * lowered, targets[i]);
        }
        printf("\n");
    }
}

static void write_row(FILE *file, const table_row *row) {
    static const char *const axis_names[] = {[IN_WEB] = "web", [IN_FLANGE] = "flange", [IN_SLAB] = "slab"};
    const bridge *design = &row->design;
    const double unit = design->family == SHEAR ? 1 : FOOT;
    const plates section = built_up(row->web);
    neutral_axis axis = IN_WEB;
    if (design->family == COMPOSITE)
        plastic_moment(&section, effective_width(design, row->side), &axis);
    (void)fprintf(file, "%s,%g,%g,%g,%s,%.7g,%.7g,%.7g,%.7g,%s,%.7g,", family_names[design->family],
                  design->span / FOOT, design->spacing / FOOT, row->modifier, side_names[row->listed_side],
                  row->demand / unit, row->demand * (1 + demand_error(row)) / unit, row->resistance / unit,
                  row->listed.resistance[row->listed_side] / unit, side_names[row->side],
                  design->resistance[row->side] / unit);
    if (design->family != NONCOMPOSITE)
        (void)fprintf(file, "%.4f", row->web);
    (void)fprintf(file, ",%s,%.4f,%.4f,%.4f", design->family == COMPOSITE ? axis_names[axis] : "",
                  distribution_factor(design, row->side), row->slab_factors[EXTERIOR],
                  row->slab_factors[INTERIOR]);
    for (int model = 0; model < MODELS; model++)
        (void)fprintf(file, ",%.4f", row->beta[model]);
    (void)fputc('\n', file);
}

bool write_csv(const char *path, const table tables[FAMILIES]) {
    FILE *file = fopen(path, "w");
    if (!file) {
        perror(path);
        return false;
    }
    (void)fputs(
        "family,span_ft,spacing_ft,load_modifier,table_girder,table_demand,our_demand,table_resistance,"
        "our_resistance,design_girder,design_resistance,design_web_in,neutral_axis,code_factor,"
        "slab_factor_exterior,slab_factor_interior,"
        "beta_single_girder,beta_slab_factor,beta_grillage_one_lane,beta_grillage_any_lanes\n",
        file);
    for (int kind = 0; kind < FAMILIES; kind++)
        for (int i = 0; i < tables[kind].count; i++)
            write_row(file, &tables[kind].rows[i]);
    const bool has_failed = ferror(file);
    if (fclose(file) == 0 && !has_failed)
        return true;
    perror(path);
    return false;
}

/* The rows of one span follow each other. Each span is drawn a little to the right of the last. */
bool write_plots(const char *path, const table *rows) {
    double x[MOST_ROWS], y[MODELS][MOST_ROWS], lowered[TARGETS];
    char labels[MOST_SPANS][16], titles[MODELS][80];
    int starts[MOST_SPANS + 1], spans = 0;
    for (int i = 0; i < rows->count; i++) {
        const table_row *row = &rows->rows[i];
        if (spans < MOST_SPANS && (i == 0 || row->design.span != row[-1].design.span)) {
            (void)snprintf(labels[spans], sizeof labels[spans], "%g ft", row->design.span / FOOT);
            starts[spans++] = i;
        }
        x[i] = row->modifier + 0.004 * (spans - 2.5);
        for (int model = 0; model < MODELS; model++)
            y[model][i] = row->beta[model];
    }
    starts[spans] = rows->count;
    for (int i = 0; i < TARGETS; i++)
        lowered[i] = target_modifiers[i] - 0.05;
    plot_series series[MODELS][MOST_SPANS + 2];
    plot charts[MODELS];
    for (int model = 0; model < MODELS; model++) {
        for (int s = 0; s < spans; s++)
            series[model][s] = (plot_series){labels[s],     starts[s + 1] - starts[s],
                                             x + starts[s], y[model] + starts[s],
                                             PLOT_POINTS,   s + 1};
        series[model][spans] = (plot_series){"target", TARGETS, target_modifiers, targets, PLOT_LINE, 0};
        series[model][spans + 1] = (plot_series){"0.05 lower", TARGETS, lowered, targets, PLOT_DASHES, 0};
        (void)snprintf(titles[model], sizeof titles[model], "%s: %s", family_names[rows->family],
                       model_names[model]);
        charts[model] = (plot){titles[model], "load modifier eta", "beta", spans + 2, series[model], false};
    }
    return plot_write(path, MODELS, charts);
}
