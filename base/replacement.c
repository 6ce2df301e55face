#include "base/replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool ffm2_is_descriptor_path(const char *path)
{
    return strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/stderr") == 0 ||
           strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           strncmp(path, "/proc/self/fd/", strlen("/proc/self/fd/")) == 0;
}

static bool append(char path[PATH_MAX], const char *name)
{
    size_t used = strlen(path);

    errno = ENAMETOOLONG;
    return (size_t)snprintf(path + used, PATH_MAX - used, "/%s", name) < PATH_MAX - used;
}

/* Whether or not the file exists yet. A path is too large for the stack, so `temporary` serves. */
static bool resolve(ffm2_replacement *self, const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash != NULL ? slash + 1 : path;

    if (realpath(path, self->target) != NULL) {
        return true;
    }
    if (errno != ENOENT || name[0] == '\0') {
        return false;
    }
    (void)snprintf(self->temporary, sizeof self->temporary, "%s", path);

    bool has_folder = realpath(dirname(self->temporary), self->target) != NULL;

    self->temporary[0] = '\0';
    return has_folder && append(self->target, name);
}

bool ffm2_replacement_prepare(ffm2_replacement *replacement, const char *path)
{
    int trial = resolve(replacement, path) ? ffm2_replacement_create(replacement) : -1;

    if (trial >= 0) {
        close(trial);
        ffm2_replacement_discard(replacement);
    }
    return trial >= 0;
}

int ffm2_replacement_create(ffm2_replacement *replacement)
{
    char *path = replacement->temporary;

    memcpy(path, replacement->target, PATH_MAX);
    *strrchr(path, '/') = '\0';

    int file = append(path, ".ffm2-XXXXXX") ? mkostemp(path, O_CLOEXEC) : -1;

    if (file < 0) {
        path[0] = '\0';
    }
    return file;
}

bool ffm2_replacement_commit(ffm2_replacement *replacement)
{
    if (rename(replacement->temporary, replacement->target) != 0) {
        return false;
    }
    replacement->temporary[0] = '\0';
    return true;
}

void ffm2_replacement_discard(ffm2_replacement *replacement)
{
    if (replacement->temporary[0] != '\0') {
        unlink(replacement->temporary);
        replacement->temporary[0] = '\0';
    }
}
