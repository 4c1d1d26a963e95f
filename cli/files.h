/* Output files, which appear whole or not at all. These functions complain before they return false. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include <sfem/sfem.h>
#include <stdbool.h>

/* Tries whether the file can be written, and leaves no trace. */
bool check_file(const char *flag, const char *path);

/* Whether two paths lead to one regular file, or will once it is made. */
bool is_same_file(const char *first, const char *second);

typedef sfem_status file_writer(sfem_exporter *exporter, sfem_write_callback write, void *user);

/* Any file that was there stays as it was unless this succeeds. With SFEM_ERROR_FILE it has complained. */
sfem_status write_file(const char *flag, const char *path, file_writer *writer, sfem_exporter *exporter);

#endif
