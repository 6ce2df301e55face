#include "cli/parse/rsp.h"

#include "base/error.h"
#include "cli/parse/hex.h"
#include "lib/algorithm.h"

typedef struct field {
    const char *name;
    size_t offset; /* in ffm2_vector */
    size_t (*bytes)(const ffm2_algorithm *algorithm);
} field;

static size_t drbg_seed_bytes(const ffm2_algorithm *algorithm)
{
    (void)algorithm;
    return FFM2_DRBG_SEED_BYTES;
}

enum {
    SEED,
    PUBLIC_KEY,
    PRIVATE_KEY,
    FIELDS = 5
};

static const field fields[FIELDS] = {
    [SEED] = {"seed", offsetof(ffm2_vector, drbg_seed), drbg_seed_bytes},
    [PUBLIC_KEY] = {"pk", offsetof(ffm2_vector, public_key), ffm2_public_key_bytes},
    [PRIVATE_KEY] = {"sk", offsetof(ffm2_vector, private_key), ffm2_private_key_bytes},
    {"ct", offsetof(ffm2_vector, ciphertext), ffm2_ciphertext_bytes},
    {"ss", offsetof(ffm2_vector, secret), ffm2_secret_bytes},
};

static const uint8_t *value_of(const ffm2_vector *vector, const field *which)
{
    return (const uint8_t *)vector + which->offset;
}

void cli_rsp_write(FILE *file, const ffm2_vector *vectors, size_t count)
{
    const char *end = vectors->algorithm->family == FFM2_FAMILY_COMPRESSED ? "\n" : "\r\n";
    char text[2 * FFM2_MAX_PRIVATE_KEY_BYTES + 1];

    (void)fprintf(file, "# %s%s%s", ffm2_algorithm_name(vectors->algorithm), end, end);
    for (size_t k = 0; k < count; k++) {
        (void)fprintf(file, "count = %zu%s", k, end);
        for (const field *next = fields; next < fields + FIELDS; next++) {
            cli_hex_encode(text, value_of(&vectors[k], next), next->bytes(vectors->algorithm));
            (void)fprintf(file, "%s = %s%s", next->name, text, end);
        }
        (void)fputs(end, file);
    }
}

static ffm2_status read_comment(cli_rsp_reader *reader, ffm2_text comment, ffm2_error *error)
{
    cli_cut(&comment, "#");

    const ffm2_algorithm *named = ffm2_set_named(comment);

    if (named == NULL) {
        return FFM2_OK;
    }
    /* Its public keys would pass for SIKE's. */
    if (named->family == FFM2_FAMILY_SIDH) {
        return reader->algorithm != NULL
                   ? FFM2_OK
                   : ffm2_fail(error, FFM2_ERR_FORMAT,
                               "these vectors are for %s, but only SIKE has official ones",
                               named->name);
    }
    if (reader->algorithm != NULL && reader->algorithm != named) {
        return ffm2_fail(error, FFM2_ERR_FORMAT, "these vectors are for %s, not %s", named->name,
                         reader->algorithm->name);
    }
    reader->algorithm = named;
    return FFM2_OK;
}

/* Splits the next line that is no comment at its "=". `name.start` is NULL at the end. */
static ffm2_status read_line(cli_rsp_reader *reader, ffm2_text *name, ffm2_text *value,
                             ffm2_error *error)
{
    *name = (ffm2_text){NULL, 0};
    while (cli_next_line(&reader->lines, value)) {
        if (value->start[0] != '#') {
            *name = ffm2_text_trim(cli_cut(value, "="));
            *value = ffm2_text_trim(*value);
            break;
        }
        if (read_comment(reader, *value, error) != FFM2_OK) {
            return error->status;
        }
    }
    return FFM2_OK;
}

static bool is_field(ffm2_text name)
{
    for (size_t k = 0; k < FIELDS; k++) {
        if (ffm2_text_is(name, fields[k].name)) {
            return true;
        }
    }
    return false;
}

static ffm2_status fail_unexpected(const char *expected, ffm2_text name, ffm2_error *error)
{
    if (name.start == NULL) {
        return ffm2_fail(error, FFM2_ERR_FORMAT, "the file ends where \"%s =\" should follow",
                         expected);
    }
    return ffm2_fail(error, FFM2_ERR_FORMAT, "expected \"%s =\", but found \"%.*s\"", expected,
                     ffm2_text_quoted_length(name), name.start);
}

/* Any text may stand above the first vector, except a field: that vector would go unchecked. */
static ffm2_status read_count(cli_rsp_reader *reader, bool *found, ffm2_error *error)
{
    bool is_first = reader->count_line == 0;
    ffm2_text name;
    ffm2_text value;

    do {
        if (read_line(reader, &name, &value, error) != FFM2_OK) {
            return error->status;
        }
        *found = ffm2_text_is(name, "count");
    } while (is_first && !*found && name.start != NULL && !is_field(name));

    if (!*found) {
        return name.start == NULL && !is_first ? FFM2_OK : fail_unexpected("count", name, error);
    }
    if (!ffm2_text_to_number(value, UINT32_MAX, &reader->count)) {
        return ffm2_fail(error, FFM2_ERR_FORMAT, "the count \"%.*s\" is not a number",
                         ffm2_text_quoted_length(value), value.start);
    }
    reader->count_line = reader->lines.number;
    return FFM2_OK;
}

static ffm2_status recognise_key(const ffm2_algorithm **algorithm, const field *which,
                                 ffm2_text value, ffm2_error *error)
{
    size_t length = 0;

    if (cli_hex_decode(NULL, 0, &length, value, error) != FFM2_OK) {
        return error->status;
    }
    for (size_t k = 0; k < FFM2_SIKE_COUNT; k++) {
        if (which->bytes(ffm2_set_at(k)) == length) {
            *algorithm = ffm2_set_at(k);
            return FFM2_OK;
        }
    }
    return ffm2_fail(error, FFM2_ERR_LENGTH,
                     "wrong length: %s has %zu bytes, which fits no SIKE key", which->name, length);
}

static ffm2_status read_field(cli_rsp_reader *reader, ffm2_vector *vector, const field *which,
                              ffm2_error *error)
{
    ffm2_text name;
    ffm2_text value;

    if (read_line(reader, &name, &value, error) != FFM2_OK) {
        return error->status;
    }
    if (!ffm2_text_is(name, which->name)) {
        return fail_unexpected(which->name, name, error);
    }
    if (which == &fields[PUBLIC_KEY] && reader->algorithm == NULL &&
        recognise_key(&reader->algorithm, which, value, error) != FFM2_OK) {
        return error->status;
    }
    return cli_hex_decode_exactly((uint8_t *)vector + which->offset,
                                  which->bytes(reader->algorithm), value, which->name, error);
}

ffm2_status cli_rsp_read(cli_rsp_reader *reader, ffm2_vector *vector, bool *found,
                         ffm2_error *error)
{
    ffm2_status status = read_count(reader, found, error);

    for (size_t k = 0; status == FFM2_OK && *found && k < FIELDS; k++) {
        status = read_field(reader, vector, &fields[k], error);
    }
    vector->algorithm = reader->algorithm;
    return status == FFM2_OK ? FFM2_OK : cli_fail_at_line(&reader->lines, error);
}

/* As cli_rsp_find(), but the lack of that field is no error. */
static ffm2_status search(ffm2_text *value, bool *has_fields, ffm2_text text, const char *wanted,
                          ffm2_error *error)
{
    cli_lines lines = {.rest = text};
    bool goes_on = false;

    *value = (ffm2_text){NULL, 0};
    for (ffm2_text line; cli_next_line(&lines, &line);) {
        ffm2_text rest = line;
        ffm2_text name = cli_cut(&rest, "=#");

        if (name.length < line.length && line.start[name.length] == '=') {
            name = ffm2_text_trim(name);
            *has_fields = *has_fields || is_field(name);
            goes_on = ffm2_text_is(name, wanted);
            if (goes_on && value->start != NULL) {
                ffm2_fail(error, FFM2_ERR_FORMAT, "a second \"%s =\"; give only one vector",
                          wanted);
                return cli_fail_at_line(&lines, error);
            }
            value->start = goes_on ? rest.start : value->start;
        }
        if (goes_on) {
            value->length = (size_t)(line.start + line.length - value->start);
        }
    }
    return FFM2_OK;
}

ffm2_status cli_rsp_find(ffm2_text *value, ffm2_text text, const char *name, ffm2_error *error)
{
    bool has_fields = false;
    ffm2_status status = search(value, &has_fields, text, name, error);

    return status == FFM2_OK && has_fields && value->start == NULL
               ? ffm2_fail(error, FFM2_ERR_FORMAT, "there is no line \"%s =\"", name)
               : status;
}

ffm2_status cli_rsp_find_key(ffm2_raw_key *key, ffm2_text text, bool is_private, ffm2_error *error)
{
    ffm2_text value = {NULL, 0};
    bool has_fields = false;

    key->algorithm = NULL;
    if (!is_private && search(&value, &has_fields, text, "pk", error) != FFM2_OK) {
        return error->status;
    }
    key->is_private = value.start == NULL;

    const field *which = &fields[key->is_private ? PRIVATE_KEY : PUBLIC_KEY];
    ffm2_status status = key->is_private ? cli_rsp_find(&value, text, "sk", error) : FFM2_OK;

    if (status != FFM2_OK || value.start == NULL) {
        return status;
    }
    status = recognise_key(&key->algorithm, which, value, error);
    return status != FFM2_OK
               ? status
               : cli_hex_decode(key->bytes, sizeof key->bytes, &key->length, value, error);
}

ffm2_status cli_rsp_compare(const ffm2_vector *in_file, const ffm2_vector *computed,
                            ffm2_error *error)
{
    for (const field *next = fields; next < fields + FIELDS; next++) {
        const uint8_t *given = value_of(in_file, next);
        const uint8_t *right = value_of(computed, next);

        for (size_t k = 0; k < next->bytes(in_file->algorithm); k++) {
            if (given[k] != right[k]) {
                return ffm2_fail(error, FFM2_ERR_VERIFY,
                                 "%s differs at byte %zu: the file has %02X, computed %02X",
                                 next->name, k, given[k], right[k]);
            }
        }
    }
    return FFM2_OK;
}
