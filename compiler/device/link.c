#include "compiler/device/link.h"

#include <stdlib.h>
#include <string.h>

#include <openssl/evp.h>

#include "base/crc.h"
#include "compiler/support.h"

enum {
    MOST_REPEATS = 256,
    /* CALL reaches back that far. Routines come first, so a long image has few or none. */
    CALL_REACH = UINT16_MAX
};

typedef struct word_list {
    uint32_t *words;
    size_t count;
} word_list;

/* The words of one or more equal passages. */
typedef struct routine {
    word_list body;
    size_t uses;
    size_t address; /* in the code */
} routine;

typedef struct linker {
    size_t element_words;
    routine *routines;
    size_t routine_count;
    word_list code;
} linker;

static void append(word_list *list, uint32_t word)
{
    list->words = grow(list->words, list->count, sizeof word);
    list->words[list->count++] = word;
}

/* DIGIT moves by a distance, so that the turns of a ladder are equal. */
static word_list encode(const linker *self, const passage *p, secret_digit *digit,
                        ffm2_entry *entry)
{
    word_list body = {.words = allocate(0, sizeof(uint32_t))};

    for (const task *t = p->tasks; t < p->tasks + p->count; t++) {
        bool loads = t->command == FFM2_CMD_CONSTANT || t->command == FFM2_CMD_LOOKUP;
        bool reads_secret = t->command == FFM2_CMD_SWAP || t->command == FFM2_CMD_LOOKUP;

        if (reads_secret &&
            (t->digit.position != digit->position || t->digit.radix != digit->radix)) {
            unsigned distance = (t->digit.position - digit->position) % FFM2_SECRET_DIGITS;

            append(&body, ffm2_operand_word(FFM2_CMD_DIGIT, t->digit.radix, (uint16_t)distance));
            *digit = t->digit;
        }
        if (reads_secret && t->digit.position >= entry->digits) {
            entry->digits = t->digit.position + 1U;
        }
        append(&body, loads ? ffm2_operand_word(t->command, t->d, t->constant)
                            : ffm2_command_word(t->command, t->d, t->a, t->b));
        entry->words += (uint32_t)(loads ? 1 + self->element_words : 1);
        entry->products += ffm2_command_products(t->command);
    }
    return body;
}

/* Takes over the words, and returns the number of their routine. */
static uint32_t share(linker *self, word_list body)
{
    for (uint32_t k = 0; k < self->routine_count; k++) {
        routine *r = &self->routines[k];

        if (r->body.count == body.count &&
            memcmp(r->body.words, body.words, body.count * sizeof(uint32_t)) == 0) {
            free(body.words);
            r->uses++;
            return k;
        }
    }
    self->routines = grow(self->routines, self->routine_count, sizeof(routine));
    self->routines[self->routine_count] = (routine){.body = body, .uses = 1};
    return (uint32_t)self->routine_count++;
}

static void place_body(linker *self, const routine *r)
{
    for (size_t k = 0; k < r->body.count; k++) {
        append(&self->code, r->body.words[k]);
    }
}

static void place_routines(linker *self)
{
    for (routine *r = self->routines; r < self->routines + self->routine_count; r++) {
        if (r->uses > 1) {
            r->address = self->code.count;
            place_body(self, r);
            append(&self->code, FFM2_CMD_RETURN);
        }
    }
}

/* `plan` has the routine of each passage. One that is out of reach is written out again. */
static void place_program(linker *self, word_list plan)
{
    for (size_t k = 0; k < plan.count; k++) {
        const routine *r = &self->routines[plan.words[k]];
        size_t distance = self->code.count + 1 - r->address;
        unsigned repeats = 0;

        if (r->uses == 1 || distance > CALL_REACH) {
            place_body(self, r);
            continue;
        }
        for (; repeats + 1 < MOST_REPEATS && k + 1 < plan.count; k++, repeats++) {
            if (plan.words[k + 1] != plan.words[k]) {
                break;
            }
        }
        append(&self->code, ffm2_operand_word(FFM2_CMD_CALL, repeats, (uint16_t)distance));
    }
    append(&self->code, FFM2_CMD_RETURN);
}

static uint8_t *little_endian(const uint32_t *words, size_t count)
{
    uint8_t *bytes = allocate(count, sizeof *words);

    for (size_t k = 0; k < 4 * count; k++) {
        bytes[k] = (uint8_t)(words[k / 4] >> 8 * (k % 4));
    }
    return bytes;
}

static void seal(ffm2_image *image)
{
    word_list all = {0};
    uint8_t hash[EVP_MAX_MD_SIZE];

    for (size_t address = 0; address < ffm2_image_length(image); address++) {
        append(&all, ffm2_image_word(image, address));
    }

    uint8_t *bytes = little_endian(all.words, all.count);

    require(EVP_Digest(bytes, 4 * all.count, hash, NULL, EVP_sha256(), NULL) == 1,
            "SHA-256 failed in OpenSSL");
    for (size_t k = 0; k < FFM2_DIGEST_WORDS; k++) {
        image->digest[k] = ffm2_number_word(hash, sizeof hash, k);
        append(&all, image->digest[k]);
    }
    for (size_t k = 0; k < all.count; k++) {
        image->checksum = ffm2_crc32(image->checksum, all.words[k]);
    }
    free(bytes);
    free(all.words);
}

ffm2_image link_image(const device_program *programs, size_t count, const constant_pool *pool)
{
    linker self = {.element_words = 2 * ffm2_number_words(pool->field->bytes),
                   .routines = allocate(0, sizeof(routine))};
    ffm2_entry *entries = allocate(count, sizeof(ffm2_entry));
    word_list *plans = allocate(count, sizeof(word_list));
    ffm2_image image = {.constants = constants_pack(pool), .entries = entries};

    for (size_t k = 0; k < count; k++) {
        secret_digit digit = {0};

        entries[k] = (ffm2_entry){.inputs = programs[k].inputs, .outputs = programs[k].outputs};
        for (size_t turn = 0; turn < programs[k].count; turn++) {
            word_list body = encode(&self, &programs[k].passages[turn], &digit, &entries[k]);

            append(&plans[k], share(&self, body));
        }
    }
    place_routines(&self);
    for (size_t k = 0; k < count; k++) {
        entries[k].address = (uint32_t)(ffm2_image_code_address(&image) + self.code.count);
        place_program(&self, plans[k]);
        free(plans[k].words);
    }
    image.code = little_endian(self.code.words, self.code.count);
    image.code_words = self.code.count;
    seal(&image);

    for (size_t k = 0; k < self.routine_count; k++) {
        free(self.routines[k].body.words);
    }
    free(self.routines);
    free(self.code.words);
    free(plans);
    return image;
}

void image_clear(ffm2_image *image)
{
    free((void *)image->constants.elements);
    free((void *)image->code);
    free((void *)image->entries);
}
