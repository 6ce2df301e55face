/* Our end of sidh.sh. SIDH has no key files, so this calls the library on files of raw bytes. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <ffm2.h>

typedef struct value {
    uint8_t bytes[FFM2_MAX_PRIVATE_KEY_BYTES];
    size_t length;
} value;

static ffm2_context *context;
static const ffm2_algorithm *set;
static ffm2_error error;

static value load(const char *path)
{
    FILE *file = fopen(path, "rb");
    value loaded;

    if (file == NULL) {
        err(EXIT_FAILURE, "%s", path);
    }
    loaded.length = fread(loaded.bytes, 1, sizeof loaded.bytes, file);
    (void)fclose(file);
    return loaded;
}

/* Ends the program if the call that made the value failed. */
static void save(ffm2_status status, const char *path, const value *made, size_t length)
{
    if (status != FFM2_OK) {
        errx(EXIT_FAILURE, "%s", error.message);
    }

    FILE *file = fopen(path, "wb");

    if (file == NULL || fwrite(made->bytes, 1, length, file) != length || fclose(file) != 0) {
        err(EXIT_FAILURE, "%s", path);
    }
}

static void serve_side(const char *request, ffm2_side side, char **files)
{
    value scalar;
    value public_key;

    if (strcmp(request, "sidh-keygen") == 0) {
        ffm2_status status =
            ffm2_sidh_keygen(context, set, side, public_key.bytes, sizeof public_key.bytes,
                             scalar.bytes, sizeof scalar.bytes, NULL, 0, &error);

        save(status, files[0], &scalar, ffm2_sidh_scalar_bytes(set, side));
        save(status, files[1], &public_key, ffm2_public_key_bytes(set));
        return;
    }
    scalar = load(files[0]);
    public_key = load(files[1]);

    value secret;

    save(ffm2_sidh_derive(context, set, side, secret.bytes, sizeof secret.bytes, public_key.bytes,
                          public_key.length, scalar.bytes, scalar.length, &error),
         files[2], &secret, ffm2_secret_bytes(set));
}

static void serve_kem(const char *request, char **files)
{
    value first;
    value second;

    if (strcmp(request, "keygen") == 0) {
        ffm2_status status = ffm2_keygen(context, set, second.bytes, sizeof second.bytes,
                                         first.bytes, sizeof first.bytes, NULL, 0, &error);

        save(status, files[0], &first, ffm2_private_key_bytes(set));
        save(status, files[1], &second, ffm2_public_key_bytes(set));
        return;
    }

    value key = load(files[0]);
    ffm2_status status = FFM2_OK;

    if (strcmp(request, "encap") == 0) {
        status = ffm2_encapsulate(context, set, first.bytes, sizeof first.bytes, second.bytes,
                                  sizeof second.bytes, key.bytes, key.length, NULL, 0, &error);
        save(status, files[1], &first, ffm2_ciphertext_bytes(set));
    } else {
        first = load(files[1]);
        status = ffm2_decapsulate(context, set, second.bytes, sizeof second.bytes, first.bytes,
                                  first.length, key.bytes, key.length, &error);
    }
    save(status, files[2], &second, ffm2_secret_bytes(set));
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        int words;
    } requests[] = {
        {"keygen", 5}, {"encap", 6}, {"decap", 6}, {"sidh-keygen", 6}, {"sidh-derive", 7}};

    for (size_t k = 0; k < sizeof requests / sizeof *requests; k++) {
        if (argc != requests[k].words || strcmp(argv[1], requests[k].name) != 0) {
            continue;
        }
        context = ffm2_context_new(NULL);
        set = ffm2_algorithm_by_name(argv[2]);
        if (strncmp(argv[1], "sidh-", strlen("sidh-")) == 0) {
            serve_side(argv[1], (ffm2_side)strtol(argv[3], NULL, 10), argv + 4);
        } else {
            serve_kem(argv[1], argv + 3);
        }
        ffm2_context_free(context);
        return EXIT_SUCCESS;
    }
    errx(EXIT_FAILURE, "give one of the requests that common.sh lists");
}
