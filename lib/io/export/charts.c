#include "io/export/charts.h"

#include <math.h>

enum { WIDTH = 440, HEIGHT = 240, LEFT = 72, RIGHT = 420, TOP = 12, BOTTOM = 198, MOST_TICKS = 8 };

double sfi_round_step(double size) {
    const double unit = pow(10, floor(log10(size)));
    if (size > 2 * unit)
        return size > 5 * unit ? 10 * unit : 5 * unit;
    return size > unit ? 2 * unit : unit;
}

/* Halves keep the difference of the largest numbers finite. */
static double share_of(const sfi_axis *axis, double value) {
    return fmin(fmax((value / 2 - axis->low / 2) / (axis->high / 2 - axis->low / 2), 0), 1);
}

double sfi_chart_x(const sfi_chart *chart, double x) {
    return LEFT + (RIGHT - LEFT) * share_of(&chart->x, x);
}
double sfi_chart_y(const sfi_chart *chart, double y) {
    return BOTTOM - (BOTTOM - TOP) * share_of(&chart->y, y);
}

static void draw_ticks(const sfi_chart *chart, sfi_axis *axis) {
    const double size = fmax(fabs(axis->low), fabs(axis->high));
    if (!(axis->high - axis->low > 1e-12 * size)) {
        axis->low -= size > 0 ? size / 10 : 1;
        axis->high += size > 0 ? size / 10 : 1;
    }
    const double step = fmax(sfi_round_step(axis->high / 6 - axis->low / 6), axis->is_whole);
    const int digits = (int)fmin(fmax(ceil(log10(size / step)) + 1, 3), 15);
    for (int32_t i = 0; i < MOST_TICKS; i++) {
        const double tick = (ceil(axis->low / step) + i) * step + 0.0;
        if (!(tick <= axis->high))
            break;
        if (axis == &chart->x)
            sfi_print(
                chart->out,
                "<path class=\"axis\" d=\"M%.1f %dv4\"/><text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">",
                sfi_chart_x(chart, tick), BOTTOM, sfi_chart_x(chart, tick), BOTTOM + 17);
        else
            sfi_print(
                chart->out,
                "<path class=\"grid\" d=\"M%d %.1fH%d\"/><text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">",
                LEFT, sfi_chart_y(chart, tick), RIGHT, LEFT - 6, sfi_chart_y(chart, tick) + 4);
        sfi_print(chart->out, "%.*G</text>\n", digits, tick);
    }
}

void sfi_chart_open(sfi_chart *chart, const char *title) {
    sfi_print(chart->out, "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n", WIDTH, HEIGHT,
              title);
    draw_ticks(chart, &chart->y);
    draw_ticks(chart, &chart->x);
    sfi_print(chart->out, "<path class=\"axis\" d=\"M%d %dH%d\"/>\n", LEFT, BOTTOM, RIGHT);
    sfi_print(chart->out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%.50s</text>\n", (LEFT + RIGHT) / 2,
              HEIGHT - 5, chart->x.label);
    sfi_print(chart->out,
              "<text transform=\"translate(11 %d) rotate(-90)\" text-anchor=\"middle\">%s</text>\n",
              (TOP + BOTTOM) / 2, chart->y.label);
}
