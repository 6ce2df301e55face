#include <stdlib.h>

#include "compiler/support.h"
#include "sike/formulas/compressed/protocol.h"
#include "sike/formulas/limits.h"
#include "tools/generate/emit_algorithms.h"
#include "tools/generate/emit_parts.h"

static void emit_torsion(FILE *file, const char *member, const ffm2_torsion *group)
{
    print(file,
          ".%s = {.prime = %u, .bytes = %zu, .radix = %u, .digits = %u, .shortfall = %u, .table = "
          "%zu,\n",
          member, group->prime, group->bytes, group->radix, group->digits, group->shortfall,
          group->table);
    emit_words(file, "ring.modulus.words", group->ring.modulus.words, FFM2_RING_WORDS);
    emit_words(file, "ring.reciprocal", group->ring.reciprocal, FFM2_PRODUCT_WORDS);
    emit_words(file, "split", group->split, group->digits + 1);
    print(file, "},\n");
}

static void define_compression(FILE *file, const ffm2_compression *c, size_t index)
{
    print(file, "static const ffm2_compression compression_%zu = {\n", index);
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
static ffm2_algorithm names_and_sizes(const compressed_set *set, const ffm2_compression *c)
{
    size_t element_bytes = 2 * field_bytes_of(&parameter_sets[set->plain]);
    size_t message_bytes = parameter_sets[set->plain].message_bytes;
    ffm2_algorithm own = {.family = FFM2_FAMILY_COMPRESSED,
                          .name = set->name,
                          .oid = set->oid,
                          .message_bytes = message_bytes,
                          .seed_bytes = message_bytes + c->two.bytes,
                          .public_key_bytes = 3 * c->three.bytes + element_bytes + 3,
                          .ciphertext_bytes = 4 * c->two.bytes + element_bytes + 2 + message_bytes,
                          .secret_bytes = message_bytes,
                          .kat_digest_first = set->kat_digest_first,
                          .kat_digest_all = set->kat_digest_all};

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
        ffm2_image images[FFM2_TARGET_COUNT] = {0};
        ffm2_compression c = compile_compression(images, &compressed_sets[index]);

        define_images(file, index, images);
        define_compression(file, &c, index);
        algorithms[index] = names_and_sizes(&compressed_sets[index], &c);
    }
    print(file, "const ffm2_algorithm ffm2_compressed_algorithms[FFM2_COMPRESSED_COUNT] = {\n");
    for (size_t index = 0; index < FFM2_COMPRESSED_COUNT; index++) {
        print(file, "{");
        emit_members(file, index, &parameter_sets[compressed_sets[index].plain],
                     &algorithms[index]);
        print(file, ".compression = &compression_%zu},\n", index);
    }
    print(file, "};\n");
    free(algorithms);
}
