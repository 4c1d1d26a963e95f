/* The frame of an SVG chart, in which callers draw. */
#ifndef SFI_IO_EXPORT_CHARTS_H
#define SFI_IO_EXPORT_CHARTS_H

#include "io/export/stream.h"

typedef struct sfi_axis {
    const char *label;
    double low, high;
    bool is_whole; /* its ticks are */
} sfi_axis;

typedef struct sfi_chart {
    sfi_stream *out;
    sfi_axis x, y;
} sfi_chart;

/* The least of 1, 2 and 5 times a power of ten that is at least `size`. */
double sfi_round_step(double size);

/* Widens an axis that has no length, and draws the frame. The caller ends the chart with "</svg>". */
void sfi_chart_open(sfi_chart *chart, const char *title);

/* Places in the picture, held within the frame. */
double sfi_chart_x(const sfi_chart *chart, double x);
double sfi_chart_y(const sfi_chart *chart, double y);

#endif
