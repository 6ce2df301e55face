#include <stdlib.h>

#include "compiler/support.h"
#include "sike/formulas/compressed/protocol.h"
#include "tools/generate/emit_algorithms.h"
#include "tools/generate/emit_parts.h"

static void emit_words(FILE *file, const char *member, const uint32_t *words, size_t count)
{
    print(file, ".%s = {", member);
    for (size_t k = 0; k < count; k++) {
        print(file, "%#x, ", words[k]);
    }
    print(file, "},\n");
}

static void emit_torsion(FILE *file, const char *member, const ffm2_torsion *group)
{
    print(file,
          ".%s = {.prime = %u, .bytes = %zu, .radix = %u, .digits = %u, .shortfall = %u, .table = "
          "%zu,\n",
          member, group->prime, group->bytes, group->radix, group->digits, group->shortfall,
          group->table);
    emit_words(file, "ring.modulus.words", group->ring.modulus.words, FFM2_RING_WORDS);
    emit_words(file, "ring.reciprocal", group->ring.reciprocal, FFM2_PRODUCT_WORDS);
    print(file, ".split =");
    emit_bytes(file, group->split, group->digits + 1);
    print(file, "},\n");
}

static void define_data(FILE *file, const compressed_protocol *p, size_t index)
{
    const ffm2_compression *c = &p->compression;
    ffm2_constants constants = constants_pack(&p->pool);

    define_constants(file, format("CONSTANTS_%zu", index).text, &constants);
    free((void *)constants.elements);
    for (int id = 0; id < FFM2_COMPRESSED_PROGRAM_COUNT; id++) {
        define_program(file, format("PROGRAM_%zu_%d", index, id).text, &p->programs[id]);
    }
    define_program(file, format("CHECK_%zu", index).text, &p->check);
    print(file, "static const ffm2_compression compression_%zu = {\n", index);
    for (int id = 0; id < FFM2_COMPRESSED_PROGRAM_COUNT; id++) {
        print(file, ".programs[%d] = PROGRAM_%zu_%d(0),\n", id, index, id);
    }
    print(file, ".port_count = %zu, .ephemeral_bits = %u, .u3 = {%u, %u},\n.has_square_divisor = {",
          c->port_count, c->ephemeral_bits, c->u3[0], c->u3[1]);
    for (size_t r = 0; r < FFM2_R_LIMIT; r++) {
        print(file, "%d,", c->has_square_divisor[r]);
    }
    print(file, "},\n");
    emit_torsion(file, "two", &c->two);
    emit_torsion(file, "three", &c->three);
    print(file, "};\n\n");
}

/* docs/compressed.md has the encodings. */
static ffm2_algorithm names_and_sizes(const compressed_protocol *p)
{
    size_t element_bytes = 2 * p->field.bytes;
    size_t message_bytes = p->plain->message_bytes;
    ffm2_algorithm own = {.family = FFM2_FAMILY_COMPRESSED,
                          .name = p->set->name,
                          .oid = p->set->oid,
                          .message_bytes = message_bytes,
                          .seed_bytes = message_bytes + p->compression.two.bytes,
                          .public_key_bytes = 3 * p->compression.three.bytes + element_bytes + 3,
                          .ciphertext_bytes =
                              4 * p->compression.two.bytes + element_bytes + 2 + message_bytes,
                          .secret_bytes = message_bytes,
                          .kat_digest_first = p->set->kat_digest_first,
                          .kat_digest_all = p->set->kat_digest_all};

    own.private_key_bytes = own.seed_bytes + own.public_key_bytes + element_bytes;
    require(own.private_key_bytes <= FFM2_MAX_PRIVATE_KEY_BYTES,
            "a private key exceeds FFM2_MAX_PRIVATE_KEY_BYTES");
    return own;
}

void emit_compressed(FILE *file)
{
    ffm2_algorithm *algorithms = allocate(FFM2_COMPRESSED_COUNT, sizeof *algorithms);

    print(file, "#include \"sike/compressed/compression.h\"\n\n");
    for (size_t index = 0; index < FFM2_COMPRESSED_COUNT; index++) {
        compressed_protocol p;

        compressed_protocol_init(&p, &compressed_sets[index]);
        define_data(file, &p, index);
        algorithms[index] = names_and_sizes(&p);
        compressed_protocol_clear(&p);
    }
    print(file, "const ffm2_algorithm ffm2_compressed_algorithms[FFM2_COMPRESSED_COUNT] = {\n");
    for (size_t index = 0; index < FFM2_COMPRESSED_COUNT; index++) {
        print(file, "{");
        emit_members(file, &parameter_sets[compressed_sets[index].plain], &algorithms[index]);
        print(file, ".checks[FFM2_SIDE_3 - FFM2_SIDE_2] = CHECK_%zu(FFM2_NO_ENTRY),\n", index);
        print(file, ".constants = CONSTANTS_%zu, .compression = &compression_%zu},\n", index,
              index);
    }
    print(file, "};\n");
    free(algorithms);
}
