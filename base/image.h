/*
 * An image is a parameter set's programs, compiled for one kind of target, with their constants.
 * Software runs it where it is. A device stores it as words: the constants, and then the code.
 */
#ifndef FFM2_BASE_IMAGE_H
#define FFM2_BASE_IMAGE_H

#include "base/command.h"
#include "base/program.h"

enum {
    FFM2_MAX_PROGRAMS = 16
};

typedef enum ffm2_target {
    FFM2_TARGET_SERIAL,  /* software that multiplies one element at a time */
    FFM2_TARGET_GROUPED, /* software that multiplies several, in the lanes of a vector */
    /* Devices, from the fastest image to the smallest. Any core can run any of them. */
    FFM2_TARGET_WIDE,
    FFM2_TARGET_FAST,
    FFM2_TARGET_SMALL,
    FFM2_TARGET_COUNT
} ffm2_target;

typedef struct ffm2_image {
    ffm2_constants constants;
    const ffm2_instruction *code;
    size_t code_words;
    uint32_t entries[FFM2_MAX_PROGRAMS]; /* where in the code each program starts */
    uint32_t digest[FFM2_DIGEST_WORDS];  /* the start of the SHA-256 of the image's words */
    uint32_t checksum;                   /* the CRC of those words and the digest */
} ffm2_image;

static inline ffm2_cursor ffm2_start_program(const ffm2_image *image, unsigned program)
{
    return (ffm2_cursor){.next = image->code + image->entries[program]};
}

/* A number is filled up with zeros to a whole word. */
static inline size_t ffm2_number_words(size_t bytes)
{
    return (bytes + 3) / 4;
}

static inline uint32_t ffm2_number_word(const uint8_t *data, size_t bytes, size_t index)
{
    uint32_t word = 0;

    for (size_t k = 4 * index; k < 4 * index + 4 && k < bytes; k++) {
        word |= (uint32_t)data[k] << 8 * (k % 4);
    }
    return word;
}

static inline size_t ffm2_image_code_address(const ffm2_image *image)
{
    return image->constants.count * 2 * ffm2_number_words(image->constants.element_bytes / 2);
}

static inline size_t ffm2_image_length(const ffm2_image *image)
{
    return ffm2_image_code_address(image) + image->code_words;
}

static inline uint32_t ffm2_image_word(const ffm2_image *image, size_t address)
{
    size_t bytes = image->constants.element_bytes / 2;
    size_t words = ffm2_number_words(bytes);
    size_t code = ffm2_image_code_address(image);

    if (address >= code) {
        ffm2_instruction now = image->code[address - code];

        return ffm2_command_word((ffm2_opcode)now.opcode, now.d, now.a, now.b);
    }
    return ffm2_number_word(image->constants.elements + address / words * bytes, bytes,
                            address % words);
}

#endif
