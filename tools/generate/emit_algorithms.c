#include "tools/generate/emit_algorithms.h"

#include <string.h>

#include "compiler/support.h"
#include "sike/formulas/limits.h"
#include "sike/formulas/protocol.h"
#include "sike/scalar.h"
#include "tools/generate/emit_parts.h"

enum {
    NUMBERS_IN_KEY = 6 /* x(P), x(Q) and x(P - Q) */
};

static void emit_algorithm(FILE *file, size_t index, ffm2_algorithm own)
{
    bool is_sidh = own.family == FFM2_FAMILY_SIDH;

    own.public_key_bytes = NUMBERS_IN_KEY * field_bytes_of(&parameter_sets[index]);
    own.private_key_bytes = own.seed_bytes + own.public_key_bytes;
    own.ciphertext_bytes = own.public_key_bytes + (is_sidh ? 0 : own.message_bytes);
    print(file, "{");
    emit_members(file, index, &parameter_sets[index], &own);
    print(file, "},\n");
}

/* The seed is s || sk3. */
static void emit_sike(FILE *file, size_t index)
{
    const parameter_set *set = &parameter_sets[index];

    emit_algorithm(
        file, index,
        (ffm2_algorithm){.family = FFM2_FAMILY_SIKE,
                         .name = set->name,
                         .oid = set->oid,
                         .message_bytes = set->message_bytes,
                         .seed_bytes = set->message_bytes + ffm2_bytes_for(sk3_bits_of(set)),
                         .secret_bytes = set->message_bytes,
                         .kat_digest_first = set->kat_digest_first,
                         .kat_digest_all = set->kat_digest_all});
}

/* The seed is sk2, the message sk3, and the secret j. */
static void emit_sidh(FILE *file, size_t index)
{
    const parameter_set *set = &parameter_sets[index];
    short_text name = format("SIDH%s", set->name + strlen("SIKE"));

    emit_algorithm(file, index,
                   (ffm2_algorithm){.family = FFM2_FAMILY_SIDH,
                                    .name = name.text,
                                    .message_bytes = ffm2_bytes_for(sk3_bits_of(set)),
                                    .seed_bytes = ffm2_bytes_for(set->e2),
                                    .secret_bytes = 2 * field_bytes_of(set)});
}

void emit_algorithms(FILE *file)
{
    print(file, "#include \"sike/algorithm.h\"\n\n");
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        ffm2_image images[FFM2_TARGET_COUNT] = {0};

        compile_protocol(images, &parameter_sets[index]);
        define_images(file, index, images);
    }
    print(file, "const ffm2_algorithm ffm2_algorithms[FFM2_ALGORITHM_COUNT] = {\n");
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        emit_sike(file, index);
    }
    print(file, "};\nconst ffm2_algorithm ffm2_sidh_algorithms[FFM2_SIDH_COUNT] = {\n");
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        emit_sidh(file, index);
    }
    print(file, "};\n");
}
