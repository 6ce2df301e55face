#include "cli/files.h"

#include <fcntl.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/identity.h"
#include "cli/key.h"
#include "cli/output.h"
#include "fpga_backend/address.h"
#include "lib/log.h"

enum {
    NOT_STANDARD = -1,
    MAX_LIBRARIES = 52,
    MAX_FILES = MAX_LIBRARIES + 12
};

typedef enum file_use {
    READ,
    WRITTEN,
    /* Written through an open descriptor, which messages may share, as after `> log 2>&1`. */
    STREAMED,
    MESSAGES
} file_use;

typedef struct used_file {
    const char *origin; /* the flag or variable that names it, if one does */
    const char *name;
    file_use use;
    int standard; /* the descriptor, if the file is a standard stream */
    cli_identity identity;
} used_file;

typedef struct file_list {
    used_file files[MAX_FILES];
    size_t count;
    ffm2_address device;
} file_list;

static const char *const standard_names[] = {"standard input", "standard output", "standard error"};

static void add_path(file_list *list, const char *origin, const char *path, file_use use)
{
    if (path != NULL && path[0] != '\0') {
        list->files[list->count++] =
            (used_file){origin, path, use, NOT_STANDARD, cli_identify_path(path)};
    }
}

static void add_standard(file_list *list, const char *origin, int descriptor, file_use use)
{
    list->files[list->count++] = (used_file){origin, standard_names[descriptor], use, descriptor,
                                             cli_identify_descriptor(descriptor)};
}

static void add_input(file_list *list, const char *flag, const char *path)
{
    if (path != NULL && strcmp(path, "-") == 0) {
        add_standard(list, flag, STDIN_FILENO, READ);
    } else {
        add_path(list, flag, path, READ);
    }
}

static void add_output(file_list *list, const char *flag, const char *path)
{
    if (path != NULL && cli_is_standard_output(path)) {
        add_standard(list, flag, STDOUT_FILENO, STREAMED);
    } else if (path != NULL) {
        add_path(list, flag, path, cli_is_descriptor(path) ? STREAMED : WRITTEN);
    }
}

/* The simulator's module is among them by now. Overwriting one would also end this process. */
static int add_library(struct dl_phdr_info *library, size_t size, void *argument)
{
    file_list *list = argument;

    (void)size;
    if (strchr(library->dlpi_name, '/') != NULL) {
        add_path(list, "a library in use", library->dlpi_name, READ);
    }
    return list->count == MAX_LIBRARIES;
}

/* Whoever opens the device reports a malformed one. */
static void add_device(file_list *list, const char *device)
{
    if (ffm2_address_parse(&list->device, device, NULL) == FFM2_OK) {
        add_path(list, "the device", list->device.path, WRITTEN);
    }
}

static bool is_set_to(const cli_arguments *arguments, const char *setting, const char *value)
{
    return strcmp(ffm2_context_get(arguments->context, setting), value) == 0;
}

/* The simulator opens its trace anew, so a line of stats would land on top of the waveform. */
static void add_trace(file_list *list, const cli_arguments *arguments)
{
    const char *path = ffm2_context_get(arguments->context, "trace");
    bool may_share = cli_is_descriptor(path) && is_set_to(arguments, "stats", "no");

    add_path(list, "the trace", path, may_share ? STREAMED : WRITTEN);
}

/* Inputs come first, so that the later file of a clash is the one that would do the harm. */
static void list_files(file_list *list, const cli_command *command, const cli_arguments *arguments)
{
    const char *diversion = command->instead_of_printing;
    const char *log = ffm2_context_get(arguments->context, "log");

    dl_iterate_phdr(add_library, list);
    add_input(list, "--key", cli_value(arguments, "key"));
    add_input(list, "--in", cli_value(arguments, "in"));
    add_input(list, "--check", cli_value(arguments, "check"));
    add_input(list, "--passin", cli_passphrase_path(arguments));
    add_path(list, "OPENSSL_CONF", getenv("OPENSSL_CONF"), READ);
    if (command->hardware == CLI_SERVES_DEVICE && arguments->operand_count > 0) {
        add_device(list, arguments->operands[0]);
    } else if (command->hardware == CLI_USES_BACKEND && is_set_to(arguments, "backend", "fpga")) {
        add_device(list, ffm2_context_get(arguments->context, "device"));
    } else if (command->hardware == CLI_USES_BACKEND && is_set_to(arguments, "backend", "sim")) {
        add_trace(list, arguments);
    }
    add_path(list, "the log", ffm2_log_place_of(log) == FFM2_LOG_TO_FILE ? log : NULL, WRITTEN);
    add_output(list, "--out", cli_value(arguments, "out"));
    add_output(list, "--secret", cli_value(arguments, "secret"));
    if (diversion == NULL || cli_value(arguments, diversion) == NULL) {
        add_standard(list, NULL, STDOUT_FILENO, STREAMED);
    }
    add_standard(list, NULL, STDERR_FILENO, MESSAGES);
}

static bool is_input(const file_list *list, int descriptor)
{
    cli_identity stream = cli_identify_descriptor(descriptor);

    for (const used_file *file = list->files; file < list->files + list->count; file++) {
        if (file->use == READ && cli_is_same_file(&file->identity, &stream)) {
            return true;
        }
    }
    return false;
}

/* The refusal itself must not end up in an input. */
static void divert_messages(const file_list *list)
{
    if (!is_input(list, STDERR_FILENO)) {
        return;
    }

    int other = is_input(list, STDOUT_FILENO) ? open("/dev/tty", O_WRONLY | O_NOCTTY | O_CLOEXEC)
                                              : STDOUT_FILENO;

    if (other < 0 || dup2(other, STDERR_FILENO) < 0) {
        close(STDERR_FILENO);
    }
}

static int check_pair(const cli_command *command, const used_file *first, const used_file *second)
{
    /* A terminal can give one input after another. */
    if (first->standard == STDIN_FILENO && second->standard == STDIN_FILENO &&
        !isatty(STDIN_FILENO)) {
        return cli_fail_usage("only one of %s and %s can be standard input", first->origin,
                              second->origin);
    }
    if (first->standard == STDOUT_FILENO && second->standard == STDOUT_FILENO) {
        return cli_fail_usage("with %s on standard output, give --%s a file", first->origin,
                              command->instead_of_printing);
    }
    if (second->use == READ || (first->use == STREAMED && second->use == MESSAGES) ||
        !cli_is_same_file(&first->identity, &second->identity)) {
        return CLI_SUCCESS;
    }
    if (second->standard != NOT_STANDARD) {
        return cli_fail("will not write %s: it is the same file as that of %s", second->name,
                        first->origin);
    }
    return cli_fail("will not write %s for %s: it is the same file as that of %s", second->name,
                    second->origin, first->origin);
}

int cli_check_files(const cli_command *command, const cli_arguments *arguments)
{
    file_list list = {0};
    int status = CLI_SUCCESS;

    list_files(&list, command, arguments);
    divert_messages(&list);
    for (size_t second = 1; second < list.count; second++) {
        for (size_t first = 0; first < second && status == CLI_SUCCESS; first++) {
            status = check_pair(command, &list.files[first], &list.files[second]);
        }
    }
    return status;
}
