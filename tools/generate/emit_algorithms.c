#include "tools/generate/emit_algorithms.h"

#include <stdlib.h>
#include <string.h>

#include "compiler/support.h"
#include "sike/formulas/protocol.h"
#include "sike/scalar.h"
#include "tools/generate/emit_parts.h"

enum {
    NUMBERS_IN_KEY = 6 /* x(P), x(Q) and x(P - Q) */
};

/* Where SIDH's code starts in the bytes that hold SIKE's too. Without routines, the one ends in the
 * programs that the other starts with. */
static size_t sidh_offset(const ffm2_image *sike, const ffm2_image *sidh)
{
    size_t first =
        4 * (sike->entries[FFM2_FIRST_SIDH_PROGRAM].address - ffm2_image_code_address(sike));
    size_t common = 4 * sike->code_words - first;
    bool overlap =
        common <= 4 * sidh->code_words && memcmp(sike->code + first, sidh->code, common) == 0;

    return overlap ? first : 4 * sike->code_words;
}

static void define_data(FILE *file, const protocol *p, size_t index)
{
    for (int id = 0; id < FFM2_IMAGE_COUNT; id++) {
        const ffm2_image *sike = &p->sike_images[id];
        const ffm2_image *sidh = &p->sidh_images[id];
        size_t common = 4 * sike->code_words - sidh_offset(sike, sidh);

        if (id != FFM2_IMAGE_WIDE) {
            define_constants(file, format("CONSTANTS_%zu_%d", index, id).text, &sike->constants);
        }
        print(file, "static const uint8_t code_%zu_%d[] =", index, id);
        emit_bytes(file, sike->code, 4 * sike->code_words);
        emit_bytes(file, sidh->code + common, 4 * sidh->code_words - common);
        print(file, ";\n");
    }
    for (int id = 0; id < FFM2_PROGRAM_COUNT; id++) {
        define_program(file, format("PROGRAM_%zu_%d", index, id).text, &p->programs[id]);
    }
    for (int k = 0; k < FFM2_SIDES; k++) {
        define_program(file, format("CHECK_%zu_%d", index, k).text, &p->checks[k]);
    }
}

/* All that follows its code. */
static void emit_image(FILE *file, const ffm2_image *image)
{
    print(file, "%zu, (const ffm2_entry[]){", image->code_words);
    for (const ffm2_entry *e = image->entries; e < image->entries + FFM2_IMAGE_ENTRIES; e++) {
        print(file, "{%u, %u, %u, %u, %u, %u}, ", e->address, e->inputs, e->outputs, e->digits,
              e->words, e->products);
    }
    print(file, "},\n{");
    for (size_t k = 0; k < FFM2_DIGEST_WORDS; k++) {
        print(file, "%#x, ", image->digest[k]);
    }
    print(file, "}, %#x},\n", image->checksum);
}

static void emit_algorithm(FILE *file, const protocol *p, size_t index, ffm2_algorithm own)
{
    bool is_sidh = own.family == FFM2_FAMILY_SIDH;
    int first_program = is_sidh ? FFM2_FIRST_SIDH_PROGRAM : FFM2_FIRST_SIKE_PROGRAM;

    own.public_key_bytes = NUMBERS_IN_KEY * p->field.bytes;
    own.private_key_bytes = own.seed_bytes + own.public_key_bytes;
    own.ciphertext_bytes = own.public_key_bytes + (is_sidh ? 0 : own.message_bytes);
    print(file, "{");
    emit_members(file, p->set, &own);
    print(file, ".constants = CONSTANTS_%zu_%d,\n", index, FFM2_IMAGE_UNROLLED);
    for (int id = 0; id < FFM2_IMAGE_COUNT; id++) {
        print(file, ".images[%d] = {CONSTANTS_%zu_%d, code_%zu_%d + %zu, ", id, index,
              id == FFM2_IMAGE_WIDE ? FFM2_IMAGE_UNROLLED : id, index, id,
              is_sidh ? sidh_offset(&p->sike_images[id], &p->sidh_images[id]) : 0);
        emit_image(file, is_sidh ? &p->sidh_images[id] : &p->sike_images[id]);
    }
    for (int entry = 0; entry < FFM2_IMAGE_ENTRIES; entry++) {
        print(file, ".programs[%d] = PROGRAM_%zu_%d(%d),\n", first_program + entry, index,
              first_program + entry, entry);
    }
    for (int k = 0; k < FFM2_SIDES; k++) {
        print(file, ".checks[%d] = CHECK_%zu_%d(FFM2_NO_ENTRY),\n", k, index, k);
    }
    print(file, "},\n");
}

/* The seed is s || sk3. */
static void emit_sike(FILE *file, const protocol *p, size_t index)
{
    const parameter_set *set = p->set;

    emit_algorithm(
        file, p, index,
        (ffm2_algorithm){.family = FFM2_FAMILY_SIKE,
                         .name = set->name,
                         .oid = set->oid,
                         .message_bytes = set->message_bytes,
                         .seed_bytes = set->message_bytes + ffm2_bytes_for(p->three.scalar_bits),
                         .secret_bytes = set->message_bytes,
                         .kat_digest_first = set->kat_digest_first,
                         .kat_digest_all = set->kat_digest_all});
}

/* The seed is sk2, the message sk3, and the secret j. */
static void emit_sidh(FILE *file, const protocol *p, size_t index)
{
    short_text name = format("SIDH%s", p->set->name + strlen("SIKE"));

    emit_algorithm(file, p, index,
                   (ffm2_algorithm){.family = FFM2_FAMILY_SIDH,
                                    .name = name.text,
                                    .message_bytes = ffm2_bytes_for(p->three.scalar_bits),
                                    .seed_bytes = ffm2_bytes_for(p->two.scalar_bits),
                                    .secret_bytes = 2 * p->field.bytes});
}

void emit_algorithms(FILE *file)
{
    protocol *protocols = allocate(FFM2_ALGORITHM_COUNT, sizeof(protocol));

    print(file, "#include \"sike/algorithm.h\"\n\n");
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        protocol_init(&protocols[index], &parameter_sets[index]);
        define_data(file, &protocols[index], index);
    }
    print(file, "const ffm2_algorithm ffm2_algorithms[FFM2_ALGORITHM_COUNT] = {\n");
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        emit_sike(file, &protocols[index], index);
    }
    print(file, "};\nconst ffm2_algorithm ffm2_sidh_algorithms[FFM2_SIDH_COUNT] = {\n");
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        emit_sidh(file, &protocols[index], index);
        protocol_clear(&protocols[index]);
    }
    print(file, "};\n");
    free(protocols);
}
