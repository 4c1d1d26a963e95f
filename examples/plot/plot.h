/* Line charts as SVG, for the examples. */
#ifndef EXAMPLES_PLOT_H
#define EXAMPLES_PLOT_H

#include <stdbool.h>

typedef enum plot_style { PLOT_LINE, PLOT_DASHES, PLOT_POINTS, PLOT_LINE_AND_POINTS } plot_style;

/* A point that is not finite leaves a gap. */
typedef struct plot_series {
    const char *label; /* NULL keeps it out of the legend */
    int count;
    const double *x, *y;
    plot_style style;
    int colour; /* 0 is grey, for guides; 1 to 8 differ */
} plot_series;

typedef struct plot {
    const char *title, *x_label, *y_label;
    int series_count;
    const plot_series *series;
    bool from_zero; /* both axes include 0 */
} plot;

/* Draws `count` charts, two in a row. Says why on stderr before it returns false. */
bool plot_write(const char *path, int count, const plot *charts);

#endif
