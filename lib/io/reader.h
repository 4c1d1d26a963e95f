/* The state of reading one study, and the readers of its sections. */
#ifndef SFI_IO_READER_H
#define SFI_IO_READER_H

#include "base/map.h"
#include "io/deck/deck.h"
#include "io/document.h"

#include <sfem/problem.h>

typedef struct sfi_reader {
    sfem_context *context;
    sfi_arena arena; /* lasts while the study is read */
    sfi_document document;
    sfem_problem *problem;
    sfem_model *model;
    sfem_analysis *analysis;
    struct sfi_mesh *mesh;
    SFI_LIST(double) means;  /* of the variables and fields */
    sfi_map variables;       /* indices into `means` */
    sfem_problem *probes[2]; /* see probe.h */
    sfi_map probed_names;
    const sfi_value *curves; /* the section, or NULL */
    sfi_deck *deck;          /* NULL if there is none */
    sfi_deck_settings deck_settings;
    sfi_deck_summary *deck_summary;
    struct sfi_destinations *destinations;
} sfi_reader;

/* Refuses a value or a key, naming its place. */
#define SFI_REFUSE_AT(reader, value, ...)                                                                    \
    (sfi_set_error((reader)->context, __VA_ARGS__), sfi_place_error(&(reader)->document, value),             \
     SFEM_ERROR_INPUT)

/* As SFI_TRY, for a call whose message does not yet name a place. */
#define SFI_TRY_ON(reader, value, call)                                                                      \
    do {                                                                                                     \
        const sfem_status sfi_status = (call);                                                               \
        if (sfi_status != SFEM_OK) {                                                                         \
            sfi_place_error(&(reader)->document, value);                                                     \
            return sfi_status;                                                                               \
        }                                                                                                    \
    } while (0)

/* Constants that the caller gives other values. */
typedef struct sfi_overrides {
    int64_t count;
    const char *const *names;
    const double *values;
} sfi_overrides;

/* A section that is absent is NULL. */
sfem_status sfi_read_constants(sfi_reader *reader, const sfi_value *section, const sfi_overrides *overrides);
sfem_status sfi_read_analysis(sfi_reader *reader, const sfi_value *section);
sfem_status sfi_read_model(sfi_reader *reader, const sfi_value *section);
sfem_status sfi_read_traffic(sfi_reader *reader, const sfi_value *section);
sfem_status sfi_read_classes(sfi_reader *reader, const sfi_value *section);
sfem_status sfi_read_calibration(sfi_reader *reader, const sfi_value *section);
sfem_status sfi_read_confidence(sfi_reader *reader, const sfi_value *value);
sfem_status sfi_read_deck_keys(sfi_reader *reader, const sfi_value *model);
extern const char *const sfi_deck_keys[];

/* A deck in place of a study. The overrides are for its parameters. */
sfem_status sfi_read_lone_deck(sfi_reader *reader, const char *text, size_t length,
                               const sfi_overrides *overrides);

/* Each reads one entry of a section of names. */
typedef sfem_status sfi_entry_reader(sfi_reader *reader, const sfi_value *name, const sfi_value *entry);
sfi_entry_reader sfi_read_variable, sfi_read_field, sfi_read_response, sfi_read_element_limit_states,
    sfi_read_system, sfi_read_tested_variable, sfi_read_response_bias, sfi_read_damage_scale;

typedef SFI_LIST(const char *) sfi_response_names;

/* Appends the name, or if it is that of a response with `elements`, its name in each of those. */
sfem_status sfi_expand_response(sfi_reader *reader, const char *name, sfi_response_names *names);

/* Each reads one item of a section that is a list. */
typedef sfem_status sfi_item_reader(sfi_reader *reader, const sfi_value *item);
sfi_item_reader sfi_read_correlation, sfi_read_support, sfi_read_release, sfi_read_load,
    sfi_read_imperfection;

/* Applies the `scaled` of a load or a support to what the model is given next. */
sfi_item_reader sfi_read_scaling;

/* Gives the study's curves to its problem, or to a probe. */
sfem_status sfi_read_curves(sfi_reader *reader, sfem_problem *problem);

/* Once the curves have been read. */
sfem_status sfi_visit_ordinates(sfi_reader *reader, sfi_item_reader *visit);
sfi_item_reader sfi_check_ordinate;

/* In the order of sfem_freedom, and ending in NULL. */
extern const char *const sfi_freedom_keys[7];
extern const char *const sfi_force_keys[7];

#endif
