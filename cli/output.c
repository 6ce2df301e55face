#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"

bool cli_is_standard_output(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

bool cli_is_descriptor(const char *path)
{
    return cli_is_standard_output(path) || ffm2_is_descriptor_path(path);
}

static const char *name_of(const cli_output *output)
{
    return cli_is_standard_output(output->path) ? "standard output" : output->path;
}

static ffm2_status fail_to_write(const cli_output *output, ffm2_error *error)
{
    return ffm2_fail(error, FFM2_ERR_IO, "cannot write %s: %s", name_of(output), strerror(errno));
}

static mode_t default_mode(void)
{
    mode_t mask = umask(0);

    umask(mask);
    return 0666 & ~mask;
}

ffm2_status cli_output_prepare(cli_output *output, const char *path, bool is_secret,
                               ffm2_error *error)
{
    struct stat old;
    bool exists = !cli_is_descriptor(path) && stat(path, &old) == 0;

    *output = (cli_output){.path = path};
    if (exists && S_ISDIR(old.st_mode)) {
        errno = EISDIR;
        return fail_to_write(output, error);
    }
    if (exists && access(path, W_OK) != 0) {
        return fail_to_write(output, error);
    }
    output->is_stream = cli_is_descriptor(path) || (exists && !S_ISREG(old.st_mode));
    if (output->is_stream) {
        return FFM2_OK;
    }
    output->mode = exists ? old.st_mode & 0777 : default_mode();
    if (is_secret) {
        output->mode = 0600;
    }
    return ffm2_replacement_prepare(&output->file, path) ? FFM2_OK : fail_to_write(output, error);
}

/* Takes a descriptor or -1, and closes it. */
static ffm2_status fill(const cli_output *output, int file, ffm2_error *error)
{
    bool done = file >= 0;

    for (size_t written = 0; done && written < output->length;) {
        ssize_t count =
            write(file, (const char *)output->bytes + written, output->length - written);

        done = count > 0;
        written += (size_t)count;
    }
    if (done && !output->is_stream) {
        /* File systems without modes refuse this; the file then keeps the strict one it has. */
        (void)fchmod(file, output->mode);
        done = fsync(file) == 0;
    }

    ffm2_status status = done ? FFM2_OK : fail_to_write(output, error);

    if (file >= 0 && close(file) != 0 && done) {
        return fail_to_write(output, error);
    }
    return status;
}

static int open_stream(const char *path)
{
    return cli_is_standard_output(path) ? dup(STDOUT_FILENO)
                                        : open(path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
}

/* From what can be taken back to what cannot: temporary files, streams, and then the renaming. */
ffm2_status cli_output_write(cli_output *outputs, size_t count, ffm2_error *error)
{
    ffm2_status status = FFM2_OK;

    for (size_t k = 0; k < count && status == FFM2_OK; k++) {
        if (!outputs[k].is_stream) {
            status = fill(&outputs[k], ffm2_replacement_create(&outputs[k].file), error);
        }
    }
    for (size_t k = 0; k < count && status == FFM2_OK; k++) {
        if (outputs[k].is_stream) {
            status = fill(&outputs[k], open_stream(outputs[k].path), error);
        }
    }
    for (size_t k = 0; k < count; k++) {
        if (status == FFM2_OK && !outputs[k].is_stream &&
            !ffm2_replacement_commit(&outputs[k].file)) {
            status = fail_to_write(&outputs[k], error);
        }
        ffm2_replacement_discard(&outputs[k].file);
    }
    return status;
}
