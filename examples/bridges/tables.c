/* Reads the published tables, which are in kip, ft and kip ft, with webs in inches. */
#include "study.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const family_names[FAMILIES] = {"noncomposite-flexure", "composite-flexure", "shear"};

/* Reads a number above 0 and below `limit`, and the character that must follow it. */
static bool take(char **cursor, char follower, double limit, double *value) {
    *value = strtod(*cursor, cursor);
    return *value > 0 && *value < limit && *(*cursor)++ == follower;
}

static bool take_word(char **cursor, const char *word) {
    const bool found = strncmp(*cursor, word, strlen(word)) == 0;
    *cursor += found ? strlen(word) : 0;
    return found;
}

/* A shape such as W24x68 is 24 in deep by name, and weighs 68 lb/ft. */
static bool parse_row(char *line, family kind, table_row *row) {
    double span = 0, spacing = 0, size = 0, weight = 0;
    line[strcspn(line, "\r\n")] = '\0';
    if (!take(&line, ',', 200, &span) || !take(&line, ',', 20, &spacing) || span < 30 || spacing < 4)
        return false;
    row->listed_side = take_word(&line, "interior,") ? INTERIOR : EXTERIOR;
    if ((row->listed_side == EXTERIOR && !take_word(&line, "exterior,")) ||
        !take(&line, ',', 2, &row->modifier))
        return false;
    if (kind == NONCOMPOSITE ? !take_word(&line, "W") || !take(&line, 'x', 100, &size)
                             : !take(&line, ',', 5, &size))
        return false;
    if (!take(&line, ',', 1e4, &weight) || !take(&line, ',', 1e6, &row->demand) ||
        !take(&line, '\0', 1e6, &row->resistance))
        return false;
    row->demand *= kind == SHEAR ? 1 : FOOT;
    row->resistance *= kind == SHEAR ? 1 : FOOT;
    if (kind == NONCOMPOSITE) {
        row->listed = bridge_of(kind, span * FOOT, spacing * FOOT,
                                steel_of_shape(size, weight / 1000 / FOOT, row->resistance / STEEL_YIELD));
        row->listed.resistance[EXTERIOR] = row->listed.resistance[INTERIOR] = row->resistance;
        return true;
    }
    row->listed_web = size;
    row->listed = built_up_bridge(kind, span * FOOT, spacing * FOOT, size);
    for (int side = EXTERIOR; side <= INTERIOR; side++)
        row->listed.dead[side] += weight / FOOT - STEEL_WEIGHT * row->listed.girder.area;
    return true;
}

bool read_table(const char *folder, family kind, table *read) {
    char path[4096], line[256];
    (void)snprintf(path, sizeof path, "%s/%s.csv", folder, family_names[kind]);
    FILE *file = fopen(path, "r");
    if (!file) {
        perror(path);
        return false;
    }
    *read = (table){.family = kind};
    int number = 1;
    bool is_good = fgets(line, sizeof line, file) != NULL;
    while (is_good && fgets(line, sizeof line, file)) {
        number++;
        if (line[strspn(line, " \r\n")] != '\0')
            is_good = read->count < MOST_ROWS && parse_row(line, kind, &read->rows[read->count++]);
    }
    (void)fclose(file);
    if (is_good && read->count > 0)
        return true;
    (void)fprintf(stderr, "%s:%d: expected a heading and 1 to %d rows like those of the published table\n",
                  path, number, MOST_ROWS);
    return false;
}

double demand_error(const table_row *row) {
    return factored_demand(&row->listed, row->listed_side, row->modifier) / row->demand - 1;
}

double resistance_error(const table_row *row) {
    return row->listed.resistance[row->listed_side] / row->resistance - 1;
}
