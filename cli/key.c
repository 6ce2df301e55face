#include "cli/key.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <openssl/crypto.h>
#include <openssl/pem.h>

#include "base/error.h"
#include "cli/input.h"
#include "cli/parse/rsp.h"
#include "cli/prompt.h"

enum {
    /* What `openssl -passout file:PATH` takes of a line. */
    OPENSSL_LINE_BYTES = 1023
};

typedef struct passphrase_source {
    ffm2_text given; /* `start` is NULL until there is a passphrase */
    ffm2_text other; /* a second reading of the same file, if it has one */
    cli_input file;
    char raw_line[OPENSSL_LINE_BYTES + 1];
    char typed[PEM_BUFSIZE];
    ffm2_error not_text; /* why the file has only its raw reading */
    bool was_needed;
} passphrase_source;

/* What follows `prefix` in --passin, or NULL. */
static const char *passin_after(const cli_arguments *arguments, const char *prefix)
{
    const char *value = cli_value(arguments, "passin");
    size_t length = strlen(prefix);

    return value != NULL && strncmp(value, prefix, length) == 0 ? value + length : NULL;
}

/* The openssl command takes the first line as it is, with any CR or byte-order mark, up to a zero
 * byte. A person means its text. The key may have been encrypted with either. */
static ffm2_status read_passphrase_file(passphrase_source *source, const char *path,
                                        ffm2_error *error)
{
    cli_input *file = &source->file;
    ffm2_status status = cli_input_read(file, path, CLI_MAX_SMALL_FILE_BYTES, error);
    ffm2_text text;

    if (status != FFM2_OK) {
        return status;
    }
    memcpy(source->raw_line, file->bytes,
           file->length < OPENSSL_LINE_BYTES ? file->length : OPENSSL_LINE_BYTES);

    const ffm2_text raw = {source->raw_line, strcspn(source->raw_line, "\n")};

    source->given = raw;
    if (cli_decode_text(&text, file->bytes, file->length, &source->not_text) == FFM2_OK) {
        source->given = cli_cut(&text, "\r\n");
    }
    if (source->given.length != raw.length ||
        CRYPTO_memcmp(source->given.start, raw.start, raw.length) != 0) {
        source->other = raw;
    }
    return FFM2_OK;
}

static ffm2_status find_passphrase(passphrase_source *source, const cli_arguments *arguments,
                                   ffm2_error *error)
{
    const char *path = cli_passphrase_path(arguments);
    const char *variable = passin_after(arguments, "env:");
    const char *text = variable != NULL ? getenv(variable) : passin_after(arguments, "pass:");

    if (path != NULL) {
        return read_passphrase_file(source, path, error);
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

/* Asks once, however many keys the file holds. */
static int give_passphrase(char *buffer, size_t capacity, unsigned attempt, void *argument)
{
    passphrase_source *source = argument;

    if (source->given.start == NULL && !source->was_needed && isatty(STDIN_FILENO) &&
        cli_prompt_secret("Passphrase of the key: ", source->typed, sizeof source->typed)) {
        source->given = (ffm2_text){source->typed, strlen(source->typed)};
    }
    source->was_needed = true;

    const ffm2_text reading = attempt == 0 ? source->given : source->other;

    if (attempt > 1 || reading.start == NULL) {
        return -1;
    }

    /* The openssl command cuts a longer passphrase in the same way. */
    size_t length = reading.length < capacity ? reading.length : capacity;

    memcpy(buffer, reading.start, length);
    return (int)length;
}

/* For a file that is no key file, as `error` says. That stands unless it is part of a vector. */
static ffm2_status decode_pasted(ffm2_raw_key *key, ffm2_key_kind wanted, cli_input *input,
                                 ffm2_error *error)
{
    static const char pem[] = "-----BEGIN";
    ffm2_text text;

    if (cli_decode_text(&text, input->bytes, input->length, NULL) != FFM2_OK ||
        memmem(text.start, text.length, pem, strlen(pem)) != NULL) {
        return error->status;
    }

    ffm2_status status = cli_rsp_find_key(key, text, wanted == FFM2_PRIVATE_KEY, error);

    return status == FFM2_OK && key->algorithm != NULL ? FFM2_OK : error->status;
}

static ffm2_status decode(ffm2_raw_key *key, ffm2_key_kind wanted, cli_input *input,
                          passphrase_source *source, ffm2_error *error)
{
    ffm2_key_file file = {
        .bytes = input->bytes, .length = input->length, .passphrases = {give_passphrase, source}};
    ffm2_status status = ffm2_key_file_next(&file, wanted, key, error);

    ffm2_key_file_close(&file);
    if (status != FFM2_ERR_FORMAT) {
        return status;
    }
    if (!source->was_needed) {
        return decode_pasted(key, wanted, input, error);
    }
    if (source->given.start == NULL) {
        return ffm2_fail(error, status, "the key is encrypted; give its passphrase with --passin");
    }
    if (source->not_text.status != FFM2_OK) {
        ffm2_error cause = *error;

        return ffm2_fail(error, status, "%s; %s is %s", cause.message, source->file.name,
                         source->not_text.message);
    }
    return status;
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
        status = cli_input_blame(&input, decode(key, wanted, &input, &source, error), error);
    }
    cli_input_free(&input);
    cli_input_free(&source.file);
    OPENSSL_cleanse(&source, sizeof source);
    return status;
}

const char *cli_passphrase_path(const cli_arguments *arguments)
{
    return passin_after(arguments, "file:");
}
