#include "soft_backend/words.h"

#include "soft_backend/word.h"

/* A table has three numbers for each limb, and lies in slots that no serial program uses. */
enum {
    TABLE_SLOTS = (3 * FFM2_MAX_WORDS + 1) / 2
};

_Static_assert(FFM2_SERIAL_SLOTS + FFM2_TABLES * TABLE_SLOTS <= FFM2_SLOTS, "the tables fit");

const ffm2_instruction *ffm2_words_calculate(const ffm2_layout *layout,
                                             ffm2_binary_operation *const operations[],
                                             ffm2_memory *memory, const ffm2_instruction *next)
{
    size_t stride = 2 * (size_t)layout->limbs;
    uint64_t *slots = memory->slots;
    uint8_t *prepared = memory->scratch; /* by slot, the slot that stands in for it */

    for (;; next++) {
        if (next->opcode <= FFM2_OP_SQR && operations[next->opcode] != NULL) {
            operations[next->opcode](&slots[next->d * stride], &slots[next->a * stride],
                                     &slots[next->b * stride]);
        } else if (next->opcode == FFM2_OP_MUL_PREPARED) {
            operations[next->opcode](&slots[next->d * stride], &slots[next->a * stride],
                                     &slots[prepared[next->b] * stride]);
        } else if (next->opcode == FFM2_OP_PREPARE && operations[next->opcode] != NULL) {
            prepared[next->a] = (uint8_t)(FFM2_SERIAL_SLOTS + TABLE_SLOTS * next->d);
            operations[next->opcode](&slots[prepared[next->a] * stride], &slots[next->a * stride],
                                     NULL);
        } else if (next->opcode == FFM2_OP_PREPARE) {
            prepared[next->a] = next->a;
        } else {
            break;
        }
    }
    return next;
}

void ffm2_words_swap(const ffm2_layout *layout, void *a, void *b, uint64_t mask)
{
    uint64_t *x = a;
    uint64_t *y = b;

    for (int k = 0; k < 2 * layout->limbs; k++) {
        uint64_t difference = (x[k] ^ y[k]) & mask;

        x[k] ^= difference;
        y[k] ^= difference;
    }
}

void ffm2_words_load(const ffm2_layout *layout, void *d, const uint8_t *element)
{
    uint64_t *words = d;

    read_words(words, layout->limbs, element, layout->bytes);
    read_words(words + layout->limbs, layout->limbs, element + layout->bytes, layout->bytes);
}

void ffm2_words_unpack(const ffm2_layout *layout, ffm2_integer parts[2], const void *a)
{
    for (int part = 0; part < 2; part++) {
        const uint64_t *words = (const uint64_t *)a + part * layout->limbs;
        uint64_t sign = 0 - (words[layout->limbs - 1] >> 63);

        for (int k = 0; k <= FFM2_MAX_WORDS; k++) {
            parts[part].words[k] = k < layout->limbs ? words[k] : sign;
        }
    }
}
