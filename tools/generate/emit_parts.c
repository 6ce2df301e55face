#include "tools/generate/emit_parts.h"

#include "compiler/support.h"
#include "sike/formulas/limits.h"

/* Compilers read megabytes far faster as a string than as a list of numbers. */
void emit_bytes(FILE *file, const void *data, size_t length)
{
    enum {
        BYTES_PER_LINE = 128
    };
    const uint8_t *bytes = data;

    for (size_t start = 0; start < length; start += BYTES_PER_LINE) {
        char line[4 * BYTES_PER_LINE + 1] = {0};

        for (size_t k = 0; k < BYTES_PER_LINE && start + k < length; k++) {
            line[4 * k] = '\\';
            line[4 * k + 1] = 'x';
            line[4 * k + 2] = "0123456789abcdef"[bytes[start + k] >> 4];
            line[4 * k + 3] = "0123456789abcdef"[bytes[start + k] & 15];
        }
        print(file, "\n\"%s\"", line);
    }
}

void emit_words(FILE *file, const char *member, const uint32_t *words, size_t count)
{
    print(file, ".%s = {", member);
    for (size_t k = 0; k < count; k++) {
        print(file, "%#x, ", words[k]);
    }
    print(file, "},\n");
}

/* The first image has the constants of all. */
void define_images(FILE *file, size_t index, ffm2_image images[FFM2_TARGET_COUNT])
{
    const ffm2_constants *all = &images->constants;

    print(file, "static const uint8_t constants_%zu[] =", index);
    emit_bytes(file, all->elements, all->count * all->element_bytes);
    print(file, ";\n");
    for (int k = 0; k < FFM2_TARGET_COUNT; k++) {
        const ffm2_image *image = &images[k];

        if (image->code != NULL) {
            print(
                file,
                "static const ffm2_image image_%zu_%d = {{constants_%zu, %zu, %zu}, (const void *)",
                index, k, index, image->constants.count, all->element_bytes);
            emit_bytes(file, image->code, image->code_words * sizeof *image->code);
            print(file, ",\n%zu, .checksum = %#x,\n", image->code_words, image->checksum);
            emit_words(file, "entries", image->entries, FFM2_MAX_PROGRAMS);
            emit_words(file, "digest", image->digest, FFM2_DIGEST_WORDS);
            print(file, "};\n");
        }
    }
    print(file, "#define IMAGES_%zu {", index);
    for (int k = 0; k < FFM2_TARGET_COUNT; k++) {
        print(file, "%s, ",
              images[k].code != NULL ? format("&image_%zu_%d", index, k).text : "NULL");
        image_clear(&images[k]);
    }
    print(file, "}\n\n");
}

static void emit_text(FILE *file, const char *member, const char *text)
{
    if (text != NULL) {
        print(file, ".%s = \"%s\",\n", member, text);
    }
}

void emit_members(FILE *file, size_t index, const parameter_set *set, const ffm2_algorithm *own)
{
    uint8_t prime[FFM2_MAX_FIELD_BYTES];
    field f;

    field_init(&f, set->e2, set->e3);
    print(file, ".index = %td, .e2 = %u, .e3 = %u, .nist_category = %u, .security_bits = %u,\n",
          set - parameter_sets, set->e2, set->e3, set->nist_category, set->security_bits);
    print(file,
          ".field_bits = %zu, .sk3_bits = %u, .field_bytes = %zu,\n.prime = (const uint8_t *)",
          mpz_sizeinbase(f.p, 2), sk3_bits_of(set), f.bytes);
    emit_bytes(file, mpz_export(prime, NULL, -1, 1, 0, 0, f.p), f.bytes);
    field_clear(&f);

    print(file, ",\n.images = IMAGES_%zu", index);
    print(file, ",\n.family = %d, .message_bytes = %zu, .seed_bytes = %zu, .secret_bytes = %zu,\n",
          (int)own->family, own->message_bytes, own->seed_bytes, own->secret_bytes);
    print(file, ".public_key_bytes = %zu, .private_key_bytes = %zu, .ciphertext_bytes = %zu,\n",
          own->public_key_bytes, own->private_key_bytes, own->ciphertext_bytes);
    emit_text(file, "name", own->name);
    emit_text(file, "oid", own->oid);
    emit_text(file, "kat_digest_first", own->kat_digest_first);
    emit_text(file, "kat_digest_all", own->kat_digest_all);
}
