#include "io/reader.h"

sfem_status sfi_read_classes(sfi_reader *reader, const sfi_value *section) {
    (void)reader, (void)section;
    return SFEM_OK;
}
