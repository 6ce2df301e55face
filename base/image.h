/*
 * An image is what a device stores to run SIKE on its own: a parameter set's constants, and then
 * its programs as words for the runner. docs/programs.md has the format.
 */
#ifndef FFM2_BASE_IMAGE_H
#define FFM2_BASE_IMAGE_H

#include "base/command.h"
#include "base/program.h"

/* A program of an image. It finds its inputs in registers 0 and up, and leaves its outputs there.
 */
typedef struct ffm2_entry {
    uint32_t address;
    uint32_t inputs;
    uint32_t outputs;
    uint32_t digits;   /* it reads none of the secret's digits from this one on */
    uint32_t words;    /* that it gives the coprocessor */
    uint32_t products; /* that the coprocessor counts for it */
} ffm2_entry;

typedef struct ffm2_image {
    ffm2_constants constants;
    const uint8_t *code; /* little-endian words */
    size_t code_words;
    const ffm2_entry *entries;
    uint32_t digest[FFM2_DIGEST_WORDS]; /* the start of the SHA-256 of the image's words */
    uint32_t checksum;                  /* the CRC of those words and the digest */
} ffm2_image;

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

    return address >= code ? ffm2_number_word(image->code, 4 * image->code_words, address - code)
                           : ffm2_number_word(image->constants.elements + address / words * bytes,
                                              bytes, address % words);
}

#endif
