#include "stochastic/inspect/parameters.h"

#include "prob/law.h"

#include <string.h>

static sfem_status add_parameter(sfi_arena *arena, sfi_parameter_list *list, const char *prefix,
                                 const char *name, double value) {
    SFI_TRY(SFI_RESERVE(arena, list->values, 1));
    list->values.items[list->values.count++] = value;
    return sfi_add_message(arena, &list->names, "%s%s", prefix, name);
}

sfem_status sfi_list_parameters(sfi_arena *arena, const sfem_distribution *distribution,
                                sfi_parameter_list *list) {
    char family[SFI_MESSAGE_SIZE / 4] = "", prefix[SFI_MESSAGE_SIZE / 16] = "";
    for (const sfem_distribution *part = distribution; part; part = part->parent) {
        const size_t used = strlen(family), depth = strlen(prefix);
        sfi_format(arena->context, family + used, sizeof family - used, "%s%s", part->name,
                   !part->parent                   ? ""
                   : part->law == &sfi_largest_law ? " of "
                                                   : " ");
        SFI_TRY(add_parameter(arena, list, prefix, "mean", part->summary.mean));
        SFI_TRY(add_parameter(arena, list, prefix, "std", part->summary.std));
        for (int32_t i = 0; i < SFI_MOST_PARAMETERS && part->parameter_names[i]; i++)
            if (strcmp(part->parameter_names[i], "mean") != 0 && strcmp(part->parameter_names[i], "std") != 0)
                SFI_TRY(add_parameter(arena, list, prefix, part->parameter_names[i], part->parameters[i]));
        sfi_format(arena->context, prefix + depth, sizeof prefix - depth, "of.");
    }
    list->family = sfi_arena_string(arena, family);
    return list->family ? SFEM_OK : SFEM_ERROR_MEMORY;
}
