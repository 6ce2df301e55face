/* A file that is written under a temporary name, and takes its place only when it is whole. A
 * failure is reported in errno. */
#ifndef FFM2_BASE_REPLACEMENT_H
#define FFM2_BASE_REPLACEMENT_H

#include <limits.h>
#include <stdbool.h>

typedef struct ffm2_replacement {
    char target[PATH_MAX];    /* without links, so that a link to the file stays one */
    char temporary[PATH_MAX]; /* empty while there is none */
} ffm2_replacement;

/* Whether the path names an open descriptor, which a new file would leave behind. */
bool ffm2_is_descriptor_path(const char *path);

/* Finds out, before any long work, whether the path's folder takes a file. It leaves none. */
bool ffm2_replacement_prepare(ffm2_replacement *replacement, const char *path);

/* Makes the temporary file, with mode 0600, and returns its descriptor or -1. */
int ffm2_replacement_create(ffm2_replacement *replacement);

/* Call it once the temporary file is synced. */
bool ffm2_replacement_commit(ffm2_replacement *replacement);

/* Removes the temporary file, if there is one. */
void ffm2_replacement_discard(ffm2_replacement *replacement);

#endif
