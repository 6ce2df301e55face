#include "tools/generate/emit_algorithms.h"

#include <stdlib.h>

#include "compiler/support.h"
#include "sike/formulas/protocol.h"

/* Compilers read megabytes far faster as a string than as a list of numbers. */
static void emit_bytes(FILE *file, const void *data, size_t length)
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

/* The programs and the images with tables share theirs, so constants are named and come first. */
static void emit_constants(FILE *file, const ffm2_constants *constants, size_t index, int id)
{
    print(file, "static const uint8_t constants_%zu_%d[] =", index, id);
    emit_bytes(file, constants->elements, constants->count * constants->element_bytes);
    print(file, ";\n#define CONSTANTS_%zu_%d {constants_%zu_%d, %zu, %zu}\n\n", index, id, index,
          id, constants->count, constants->element_bytes);
}

/* All that follows its constants. */
static void emit_image(FILE *file, const ffm2_image *image)
{
    print(file, "(const uint8_t *)");
    emit_bytes(file, image->code, 4 * image->code_words);
    print(file, ",\n%zu, (const ffm2_entry[]){", image->code_words);
    for (const ffm2_entry *e = image->entries; e < image->entries + FFM2_PROGRAM_COUNT; e++) {
        print(file, "{%u, %u, %u, %u, %u, %u}, ", e->address, e->inputs, e->outputs, e->digits,
              e->words, e->products);
    }
    print(file, "},\n{");
    for (size_t k = 0; k < FFM2_DIGEST_WORDS; k++) {
        print(file, "%#x, ", image->digest[k]);
    }
    print(file, "}, %#x}", image->checksum);
}

/* All that precedes its serial form. */
static void emit_program(FILE *file, const schedule *program, int entry)
{
    print(file, "(const ffm2_instruction *)");
    emit_bytes(file, program->instructions, program->length * sizeof(ffm2_instruction));
    print(file, ", %zu, %d, ", program->length, entry);
}

static void emit_algorithm(FILE *file, const protocol *p, size_t index)
{
    const parameter_set *set = p->set;
    uint8_t prime[FFM2_MAX_FIELD_BYTES];

    print(file, "{.index = %zu, .name = \"%s\", .oid = \"%s\", .e2 = %u, .e3 = %u,\n", index,
          set->name, set->oid, set->e2, set->e3);
    print(file, ".field_bits = %zu, .sk3_bits = %u, .field_bytes = %zu, .message_bytes = %u,\n",
          mpz_sizeinbase(p->field.p, 2), p->three.scalar_bits, p->field.bytes, set->message_bytes);
    print(file, ".nist_category = %u, .security_bits = %u,\n", set->nist_category,
          set->security_bits);
    print(file, ".kat_digest_first = \"%s\",\n.kat_digest_all = \"%s\",\n", set->kat_digest_first,
          set->kat_digest_all);
    print(file, ".prime = (const uint8_t *)");
    emit_bytes(file, mpz_export(prime, NULL, -1, 1, 0, 0, p->field.p), p->field.bytes);
    print(file, ",\n.constants = CONSTANTS_%zu_%d", index, FFM2_IMAGE_UNROLLED);
    for (int id = 0; id < FFM2_IMAGE_COUNT; id++) {
        print(file, ",\n.images[%d] = {CONSTANTS_%zu_%d, ", id, index,
              id == FFM2_IMAGE_WIDE ? FFM2_IMAGE_UNROLLED : id);
        emit_image(file, &p->images[id]);
    }
    for (int id = 0; id < FFM2_PROGRAM_COUNT; id++) {
        print(file, ",\n/* cost %lu */\n.programs[%d] = {", p->programs[id].cost, id);
        emit_program(file, &p->programs[id], id);
        print(file, "&(const ffm2_program){");
        emit_program(file, &p->serial_programs[id], id);
        print(file, "NULL}}");
    }
    print(file, "},\n");
}

void emit_algorithms(FILE *file)
{
    protocol *protocols = allocate(FFM2_ALGORITHM_COUNT, sizeof(protocol));

    print(file, "#include \"sike/algorithm.h\"\n\n");
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        protocol_init(&protocols[index], &parameter_sets[index]);
        for (int id = FFM2_IMAGE_UNROLLED; id < FFM2_IMAGE_COUNT; id++) {
            emit_constants(file, &protocols[index].images[id].constants, index, id);
        }
    }
    print(file, "const ffm2_algorithm ffm2_algorithms[FFM2_ALGORITHM_COUNT] = {\n");
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        emit_algorithm(file, &protocols[index], index);
        protocol_clear(&protocols[index]);
    }
    print(file, "};\n");
    free(protocols);
}
