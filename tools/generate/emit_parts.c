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

static void define_bytes(FILE *file, const char *prefix, const char *name, const void *data,
                         size_t length)
{
    print(file, "static const uint8_t %s_%s[] =", prefix, name);
    emit_bytes(file, data, length);
    print(file, ";\n");
}

void define_constants(FILE *file, const char *name, const ffm2_constants *constants)
{
    define_bytes(file, "elements", name, constants->elements,
                 constants->count * constants->element_bytes);
    print(file, "#define %s {elements_%s, %zu, %zu}\n\n", name, name, constants->count,
          constants->element_bytes);
}

void define_program(FILE *file, const char *name, const software_program *program)
{
    const schedule *grouped = &program->grouped;
    const schedule *serial = &program->serial;

    print(file, "/* cost %lu */\n", grouped->cost);
    define_bytes(file, "grouped", name, grouped->instructions,
                 grouped->length * sizeof(ffm2_instruction));
    if (serial->length == 0) {
        print(file, "#define %s(entry) {(const void *)grouped_%s, %zu, entry, NULL}\n\n", name,
              name, grouped->length);
        return;
    }
    define_bytes(file, "serial", name, serial->instructions,
                 serial->length * sizeof(ffm2_instruction));
    print(file, "static const ffm2_program program_%s = {(const void *)serial_%s, %zu, 0, NULL};\n",
          name, name, serial->length);
    print(file, "#define %s(entry) {(const void *)grouped_%s, %zu, entry, &program_%s}\n\n", name,
          name, grouped->length, name);
}

static void emit_text(FILE *file, const char *member, const char *text)
{
    if (text != NULL) {
        print(file, ".%s = \"%s\",\n", member, text);
    }
}

void emit_members(FILE *file, const parameter_set *set, const ffm2_algorithm *own)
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

    print(file, ",\n.family = %d, .message_bytes = %zu, .seed_bytes = %zu, .secret_bytes = %zu,\n",
          (int)own->family, own->message_bytes, own->seed_bytes, own->secret_bytes);
    print(file, ".public_key_bytes = %zu, .private_key_bytes = %zu, .ciphertext_bytes = %zu,\n",
          own->public_key_bytes, own->private_key_bytes, own->ciphertext_bytes);
    emit_text(file, "name", own->name);
    emit_text(file, "oid", own->oid);
    emit_text(file, "kat_digest_first", own->kat_digest_first);
    emit_text(file, "kat_digest_all", own->kat_digest_all);
}
