#include "compiler/linker.h"

#include <stdlib.h>
#include <string.h>

#include <openssl/evp.h>

#include "base/crc.h"
#include "compiler/support.h"

/* One or more equal passages. */
typedef struct routine {
    const ffm2_instruction *body;
    size_t length; /* without its RETURN */
    size_t uses;
    size_t address; /* in the code */
} routine;

typedef struct linker {
    routine *routines;
    size_t routine_count;
    listing code;
} linker;

/* The routine for the passage that starts there. */
static routine *find_routine(linker *self, const ffm2_instruction *body)
{
    size_t length = 0;

    while (body[length].opcode != FFM2_OP_RETURN) {
        length++;
    }
    for (routine *r = self->routines; r < self->routines + self->routine_count; r++) {
        if (r->length == length && memcmp(r->body, body, length * sizeof *body) == 0) {
            return r;
        }
    }
    self->routines = grow(self->routines, self->routine_count, sizeof(routine));
    self->routines[self->routine_count] = (routine){body, length, 0, 0};
    return &self->routines[self->routine_count++];
}

/* It must save words, and need nothing from the host. */
static bool is_called(const routine *r)
{
    for (size_t k = 0; k < r->length; k++) {
        if (ffm2_is_for_host(r->body[k])) {
            return false;
        }
    }
    return r->uses > 1 && r->length * r->uses > r->length + 1 + r->uses / 2;
}

static void copy(linker *self, const ffm2_instruction *instructions, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        append_instruction(&self->code, instructions[k]);
    }
}

static void place_program(linker *self, const listing *program)
{
    const routine *last = NULL;

    for (size_t k = 0; k < program->length; k += last->length + 1) {
        const routine *r = find_routine(self, &program->instructions[k]);
        size_t distance = self->code.length + 1 - r->address;

        if (!is_called(r)) {
            copy(self, r->body, r->length);
        } else if (r == last && self->code.instructions[self->code.length - 1].d < UINT8_MAX) {
            self->code.instructions[self->code.length - 1].d++;
        } else {
            require(distance <= UINT16_MAX, "a routine is out of a call's reach");
            append_instruction(&self->code, indexed(FFM2_OP_CALL, 0, distance));
        }
        last = r;
    }
    append_instruction(&self->code, indexed(FFM2_OP_RETURN, 0, 0));
}

static void seal(ffm2_image *image)
{
    size_t length = ffm2_image_length(image);
    uint8_t *bytes = allocate(length, 4);
    uint8_t hash[EVP_MAX_MD_SIZE];

    for (size_t address = 0; address < length; address++) {
        uint32_t word = ffm2_image_word(image, address);

        for (size_t k = 0; k < 4; k++) {
            bytes[4 * address + k] = (uint8_t)(word >> 8 * k);
        }
        image->checksum = ffm2_crc32(image->checksum, word);
    }
    require(EVP_Digest(bytes, 4 * length, hash, NULL, EVP_sha256(), NULL) == 1,
            "SHA-256 failed in OpenSSL");
    for (size_t k = 0; k < FFM2_DIGEST_WORDS; k++) {
        image->digest[k] = ffm2_number_word(hash, sizeof hash, k);
        image->checksum = ffm2_crc32(image->checksum, image->digest[k]);
    }
    free(bytes);
}

ffm2_image link_image(const listing *programs, size_t count, const constant_pool *pool)
{
    linker self = {.routines = allocate(0, sizeof(routine))};
    ffm2_image image = {.constants = constants_pack(pool)};

    require(count <= FFM2_MAX_PROGRAMS, "an image has too many programs");
    for (const listing *p = programs; p < programs + count; p++) {
        require(p->time != UINT64_MAX, "a program needs more slots than its target has");
        for (size_t k = 0; k < p->length;) {
            routine *r = find_routine(&self, &p->instructions[k]);

            r->uses++;
            k += r->length + 1;
        }
    }
    for (routine *r = self.routines; r < self.routines + self.routine_count; r++) {
        r->address = self.code.length;
        copy(&self, r->body, is_called(r) ? r->length + 1 : 0);
    }
    for (size_t k = 0; k < count; k++) {
        image.entries[k] = (uint32_t)self.code.length;
        place_program(&self, &programs[k]);
    }
    free(self.routines);
    image.code = self.code.instructions;
    image.code_words = self.code.length;
    seal(&image);
    return image;
}

void image_clear(ffm2_image *image)
{
    free((void *)image->constants.elements);
    free((void *)image->code);
}
