#include "plot.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 400, LEFT = 64, RIGHT = 470, TOP = 40, BOTTOM = 345, COLUMNS = 2, COLOURS = 9 };

static const char *const colours[COLOURS] = {"#777777", "#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                             "#e69f00", "#56b4e9", "#000000", "#7b3294"};

/* Runs from `first` to `last` times a round step, between two pixels. */
typedef struct axis {
    double step, first, last, start, end;
} axis;

/* The stream remembers a failure, which is reported when it is closed. */
__attribute__((format(printf, 2, 3))) static void put(FILE *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(file, format, arguments);
    va_end(arguments);
}

static void put_text(FILE *file, double x, double y, const char *attributes, const char *text) {
    put(file, "<text x='%.1f' y='%.1f' %s>", x, y, attributes);
    for (; text && *text; text++)
        if (*text == '<' || *text == '>' || *text == '&')
            put(file, "&#%d;", *text);
        else
            put(file, "%c", *text);
    put(file, "</text>\n");
}

static bool is_drawn(const plot_series *series, int i) { return isfinite(series->x[i] + series->y[i]); }

static axis fit_axis(const plot *chart, bool is_y) {
    double low = chart->from_zero ? 0 : INFINITY, high = -low;
    for (const plot_series *series = chart->series; series < chart->series + chart->series_count; series++)
        for (int i = 0; i < series->count; i++)
            if (is_drawn(series, i)) {
                low = fmin(low, is_y ? series->y[i] : series->x[i]);
                high = fmax(high, is_y ? series->y[i] : series->x[i]);
            }
    if (!(high - low > 1e-9 * fabs(high))) {
        const double middle = isfinite(low) ? low : 0, half = middle != 0 ? fabs(middle) / 2 : 1;
        low = middle - half;
        high = middle + half;
    }
    const double rough = (high - low) / 7, decade = pow(10, floor(log10(rough)));
    const double step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
    return (axis){step, floor(low / step + 1e-9), ceil(high / step - 1e-9), is_y ? BOTTOM : LEFT,
                  is_y ? TOP : RIGHT};
}

static double pixel(const axis *along, double value) {
    return along->start +
           (value / along->step - along->first) / (along->last - along->first) * (along->end - along->start);
}

static void draw_grid(FILE *file, const axis *x, const axis *y) {
    for (int i = 0; i <= (int)(x->last - x->first); i++) {
        const double value = (x->first + i) * x->step, at = pixel(x, value);
        put(file, "<path d='M%.1f %dV%d' stroke='#e2e2e2'/>", at, TOP, BOTTOM);
        put(file, "<text x='%.1f' y='%d' text-anchor='middle'>%g</text>\n", at, BOTTOM + 18, value);
    }
    for (int i = 0; i <= (int)(y->last - y->first); i++) {
        const double value = (y->first + i) * y->step, at = pixel(y, value);
        put(file, "<path d='M%d %.1fH%d' stroke='#e2e2e2'/>", LEFT, at, RIGHT);
        put(file, "<text x='%d' y='%.1f' text-anchor='end'>%g</text>\n", LEFT - 7, at + 4, value);
    }
    put(file, "<path d='M%d %dV%dH%d' stroke='#333' fill='none'/>\n", LEFT, TOP, BOTTOM, RIGHT);
}

static void draw_series(FILE *file, const plot_series *series, const axis *x, const axis *y) {
    const char *colour = colours[(unsigned)series->colour % COLOURS];
    if (series->style != PLOT_POINTS) {
        put(file, "<path fill='none' stroke-width='1.8' stroke='%s'%s d='", colour,
            series->style == PLOT_DASHES ? " stroke-dasharray='6 4'" : "");
        for (int i = 0; i < series->count; i++)
            if (is_drawn(series, i))
                put(file, "%c%.1f %.1f", i > 0 && is_drawn(series, i - 1) ? 'L' : 'M', pixel(x, series->x[i]),
                    pixel(y, series->y[i]));
        put(file, "'/>\n");
    }
    for (int i = 0; i < series->count && series->style >= PLOT_POINTS; i++)
        if (is_drawn(series, i))
            put(file, "<circle cx='%.1f' cy='%.1f' r='2.8' fill='%s'/>\n", pixel(x, series->x[i]),
                pixel(y, series->y[i]), colour);
}

static void draw_legend_entry(FILE *file, const plot_series *series, int row) {
    const double height = TOP + 8 + 19 * row, across[] = {0, 0.5, 1}, level[] = {0, 0, 0};
    const bool is_point = series->style == PLOT_POINTS;
    const plot_series sample = {NULL,  is_point ? 1 : 3, across + is_point,
                                level, series->style,    series->colour};
    draw_series(file, &sample, &(axis){1, 0, 1, RIGHT + 12, RIGHT + 36}, &(axis){1, 0, 1, height, height});
    put_text(file, RIGHT + 43, height + 4, "font-size='12'", series->label);
}

static void draw_chart(FILE *file, const plot *chart) {
    const axis x = fit_axis(chart, false), y = fit_axis(chart, true);
    draw_grid(file, &x, &y);
    put_text(file, LEFT, TOP - 15, "font-size='15' font-weight='bold'", chart->title);
    put_text(file, (LEFT + RIGHT) / 2.0, BOTTOM + 40, "text-anchor='middle'", chart->x_label);
    put_text(file, -(TOP + BOTTOM) / 2.0, 16, "text-anchor='middle' transform='rotate(-90)'", chart->y_label);
    for (int i = 0, row = 0; i < chart->series_count; i++) {
        draw_series(file, &chart->series[i], &x, &y);
        if (chart->series[i].label)
            draw_legend_entry(file, &chart->series[i], row++);
    }
}

bool plot_write(const char *path, int count, const plot *charts) {
    FILE *file = fopen(path, "w");
    if (!file) {
        perror(path);
        return false;
    }
    put(file,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' "
        "font-size='13'>\n"
        "<rect width='100%%' height='100%%' fill='white'/>\n",
        WIDTH * (count < COLUMNS ? count : COLUMNS), HEIGHT * ((count + COLUMNS - 1) / COLUMNS));
    for (int i = 0; i < count; i++) {
        put(file, "<g transform='translate(%d %d)'>\n", WIDTH * (i % COLUMNS), HEIGHT * (i / COLUMNS));
        draw_chart(file, &charts[i]);
        put(file, "</g>\n");
    }
    put(file, "</svg>\n");
    const bool is_whole = !ferror(file);
    if (fclose(file) == 0 && is_whole)
        return true;
    perror(path);
    return false;
}
