#include "progress.h"

#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 24, DEFAULT_COLUMNS = 80 };

static const double quiet_seconds = 0.2; /* a quick run shows no bar */
static const double echo_seconds = 0.1;  /* timeout(1) and the like send one interrupt twice */

typedef struct progress_bar {
    bool wanted;
    double start;
    int drawn; /* the columns that it covers */
} progress_bar;

static volatile sig_atomic_t interrupted;

static double now(void) {
    struct timespec clock = {0};
    clock_gettime(CLOCK_MONOTONIC, &clock);
    return (double)clock.tv_sec + 1e-9 * (double)clock.tv_nsec;
}

static void on_interrupt(int number) {
    static double first_time;
    if (!interrupted) {
        first_time = now();
        interrupted = 1;
    } else if (now() - first_time > echo_seconds) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
}

static int terminal_columns(void) {
    struct winsize size = {0};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : DEFAULT_COLUMNS;
}

/* Only returns and spaces, which every terminal understands. The line must not wrap. */
static void draw(progress_bar *bar, const char *stage, double fraction, int64_t evaluations) {
    char gauge[BAR_WIDTH + 16] = "";
    if (!isnan(fraction)) {
        const double done = fmin(fmax(fraction, 0), 1);
        char cells[BAR_WIDTH + 1] = "";
        memset(cells, '#', (size_t)(done * BAR_WIDTH));
        (void)snprintf(gauge, sizeof gauge, "[%-*s] %3.0f%%  ", BAR_WIDTH, cells, floor(100 * done));
    }
    char count[48] = "";
    if (evaluations > 0)
        (void)snprintf(count, sizeof count, "  %" PRId64 " evaluations", evaluations);
    char line[256];
    (void)snprintf(line, sizeof line, "%.60s  %s%.0f s%s", stage, gauge, now() - bar->start, count);
    int length = (int)strnlen(line, (size_t)terminal_columns() - 1);
    while (length > 0 && ((unsigned char)line[length] & 0xC0U) == 0x80U)
        length--;
    (void)fprintf(stderr, "\r%-*.*s", bar->drawn, length, line);
    bar->drawn = length > bar->drawn ? length : bar->drawn;
}

static int32_t on_progress(void *user, const char *stage, double fraction, int64_t evaluations) {
    progress_bar *bar = user;
    if (interrupted)
        return -1;
    if (bar->wanted && now() - bar->start >= quiet_seconds)
        draw(bar, stage, fraction, evaluations);
    return 0;
}

sfem_status run_with_progress(sfem_context *context, sfem_status (*task)(void *user), void *user) {
    progress_bar bar = {.wanted = isatty(STDERR_FILENO), .start = now()};
    const struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    struct sigaction before;
    sigaction(SIGINT, &action, &before);
    sfem_context_set_progress(context, on_progress, &bar);
    const sfem_status status = task(user);
    sfem_context_set_progress(context, NULL, NULL);
    if (!interrupted)
        sigaction(SIGINT, &before, NULL);
    /* Two more columns cover the terminal's echo of Ctrl-C. */
    if (bar.drawn > 0)
        (void)fprintf(stderr, "\r%*s\r",
                      bar.drawn + (interrupted && bar.drawn + 2 < terminal_columns() ? 2 : 0), "");
    return status;
}
