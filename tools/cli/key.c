#include "tools/cli/key.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <openssl/evp.h>

#include "sike/error.h"
#include "tools/cli/input.h"
#include "tools/cli/parse/lines.h"

typedef struct passphrase_source {
    ffm2_text given; /* `start` is NULL without --passin */
    cli_input file;
    bool was_missed;
} passphrase_source;

/* What follows `prefix` in --passin, or NULL. */
static const char *passin_after(const cli_arguments *arguments, const char *prefix)
{
    const char *value = cli_value(arguments, "passin");
    size_t length = strlen(prefix);

    return value != NULL && strncmp(value, prefix, length) == 0 ? value + length : NULL;
}

static ffm2_status find_passphrase(passphrase_source *source, const cli_arguments *arguments,
                                   ffm2_error *error)
{
    const char *path = cli_passphrase_path(arguments);
    const char *variable = passin_after(arguments, "env:");
    const char *text = variable != NULL ? getenv(variable) : passin_after(arguments, "pass:");

    if (path != NULL) {
        ffm2_text all;
        ffm2_status status =
            cli_input_read_text(&source->file, &all, path, CLI_MAX_SMALL_FILE_BYTES, error);

        if (status == FFM2_OK) {
            source->given = cli_cut(&all, "\r\n");
        }
        return status;
    }
    if (text != NULL) {
        source->given = (ffm2_text){text, strlen(text)};
    } else if (variable != NULL) {
        return ffm2_fail(error, FFM2_ERR_SETTING, "--passin: the variable %s is not set", variable);
    } else if (cli_value(arguments, "passin") != NULL) {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "--passin takes pass:TEXT, env:NAME or file:PATH");
    }
    return FFM2_OK;
}

static int give_passphrase(char *buffer, int capacity, int is_writing, void *argument)
{
    passphrase_source *source = argument;
    ffm2_text given = source->given;

    (void)is_writing;
    if (given.start != NULL) {
        /* The openssl command cuts a longer passphrase in the same way. */
        size_t length = given.length < (size_t)capacity ? given.length : (size_t)capacity;

        memcpy(buffer, given.start, length);
        return (int)length;
    }
    source->was_missed =
        !isatty(STDIN_FILENO) ||
        EVP_read_pw_string(buffer, capacity - 1, "Passphrase of the key: ", 0) != 0;
    return source->was_missed ? -1 : (int)strlen(buffer);
}

ffm2_status cli_key_read(ffm2_raw_key *key, ffm2_key_kind wanted, const cli_arguments *arguments,
                         ffm2_error *error)
{
    passphrase_source source = {0};
    cli_input input = {0};
    ffm2_status status = find_passphrase(&source, arguments, error);

    if (status == FFM2_OK) {
        status =
            cli_input_read(&input, cli_value(arguments, "key"), FFM2_MAX_KEY_FILE_BYTES, error);
    }
    if (status == FFM2_OK) {
        ffm2_key_file file = {.bytes = input.bytes,
                              .length = input.length,
                              .passphrase = give_passphrase,
                              .passphrase_argument = &source};

        status = ffm2_key_file_next(&file, wanted, key, error);
        ffm2_key_file_close(&file);
        if (status != FFM2_OK && source.was_missed) {
            status = ffm2_fail(error, FFM2_ERR_FORMAT,
                               "the key is encrypted; give its passphrase with --passin");
        }
        cli_input_blame(&input, status, error);
    }
    cli_input_free(&input);
    cli_input_free(&source.file);
    return status;
}

const char *cli_passphrase_path(const cli_arguments *arguments)
{
    return passin_after(arguments, "file:");
}
