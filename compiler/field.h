/* GF(p^2) on GMP, for public constants only. Elements are values: they need no freeing. */
#ifndef FFM2_COMPILER_FIELD_H
#define FFM2_COMPILER_FIELD_H

#include <stdbool.h>

#include <gmp.h>

#include <ffm2.h>

typedef struct field {
    mpz_t p;
    size_t bytes;
} field;

typedef struct element {
    uint8_t part[2][FFM2_MAX_FIELD_BYTES]; /* real and imaginary, little-endian, below p */
} element;

/* p = 2^e2 3^e3 - 1 */
void field_init(field *f, unsigned e2, unsigned e3);
void field_clear(field *f);

element element_integer(const field *f, long value);
element element_parse(const field *f, const char *const hex[2]);
bool element_equal(element a, element b);

element element_add(const field *f, element a, element b);
element element_sub(const field *f, element a, element b);
element element_negate(const field *f, element a);
element element_conjugate(const field *f, element a);
element element_mul(const field *f, element a, element b);
element element_div(const field *f, element a, element b);

/* Either root of an element that is a square. */
element element_sqrt(const field *f, element a);

#endif
