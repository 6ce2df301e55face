/*
 * Bernstein and Yang, "Fast constant-time gcd computation and modular inversion". Division steps
 * take (f, g) from (p, x) to (+-1, 0), while d x = f and e x = g modulo p. A batch of steps needs
 * only the lowest limbs, and is then applied to the whole numbers as a matrix.
 *
 * Right shifts of negative numbers are arithmetic in GCC and Clang.
 */
#include "soft_backend/inverse.h"

#include "base/mask.h"
#include "soft_backend/residue.h"
#include "soft_backend/word.h"

enum {
    LIMB_BITS = 30,
    LIMB_MASK = (1 << LIMB_BITS) - 1,
    /* The top limb is signed, and has room for d and e to grow by p in every batch. */
    SPARE_BITS = 8,
    MAX_LIMBS = (8 * FFM2_MAX_FIELD_BYTES + SPARE_BITS) / LIMB_BITS + 1
};

typedef struct number30 {
    int32_t limbs[MAX_LIMBS];
} number30;

/* 2^30 (f', g') = (u f + v g, q f + r g), and |u| + |v| and |q| + |r| are at most 2^30. */
typedef struct transition {
    int64_t u, v, q, r;
} transition;

static number30 from_bytes(const uint8_t *bytes, size_t length)
{
    number30 x = {{0}};

    for (size_t k = 0; k < MAX_LIMBS && k * LIMB_BITS / 8 < length; k++) {
        size_t start = k * LIMB_BITS / 8;
        uint64_t word = read_word(bytes + start, length - start < 5 ? (int)(length - start) : 5);

        x.limbs[k] = (int32_t)(word >> k * LIMB_BITS % 8 & LIMB_MASK);
    }
    return x;
}

/* result = sign x */
static void to_integer(ffm2_integer *result, const number30 *x, int limbs, int64_t sign)
{
    int64_t signed_limbs[MAX_LIMBS];

    for (int k = 0; k < MAX_LIMBS; k++) {
        signed_limbs[k] = sign * x->limbs[k];
    }
    ffm2_integer_from_limbs(result, signed_limbs, 1, limbs, LIMB_BITS);
}

/* If delta > 0 and g is odd, (delta, f, g) becomes (1 - delta, g, (g - f) / 2);
 * otherwise (1 + delta, f, (g + (g mod 2) f) / 2). */
static transition run_batch(int64_t *delta, int64_t f, int64_t g)
{
    transition t = {1, 0, 0, 1};

    for (int step = 0; step < LIMB_BITS; step++) {
        int64_t is_odd = (int64_t)ffm2_mask_of_bit((uint64_t)g & 1);
        int64_t is_positive = (int64_t)ffm2_mask_of_bit((uint64_t)(-*delta) >> 63);
        int64_t exchanges = is_odd & is_positive;

        g += ((f ^ is_positive) - is_positive) & is_odd;
        t.q += ((t.u ^ is_positive) - is_positive) & is_odd;
        t.r += ((t.v ^ is_positive) - is_positive) & is_odd;
        /* f + (g - f) is the old g. */
        f += g & exchanges;
        t.u = 2 * (t.u + (t.q & exchanges));
        t.v = 2 * (t.v + (t.r & exchanges));
        g >>= 1;
        *delta = 1 + (*delta ^ exchanges) - exchanges;
    }
    return t;
}

/* Applies the matrix to (x, y) modulo p. As p = -1 modulo 2^30, adding p times a sum's lowest limb
 * clears that limb. For f and g it is 0 already, so the result is exact. */
static void apply(const transition *t, number30 *x, number30 *y, const number30 *p, int limbs)
{
    int64_t x_multiple = (t->u * x->limbs[0] + t->v * y->limbs[0]) & LIMB_MASK;
    int64_t y_multiple = (t->q * x->limbs[0] + t->r * y->limbs[0]) & LIMB_MASK;
    int64_t x_sum = 0;
    int64_t y_sum = 0;

    for (int k = 0; k < limbs; k++) {
        x_sum += t->u * x->limbs[k] + t->v * y->limbs[k] + x_multiple * p->limbs[k];
        y_sum += t->q * x->limbs[k] + t->r * y->limbs[k] + y_multiple * p->limbs[k];
        if (k > 0) {
            x->limbs[k - 1] = (int32_t)(x_sum & LIMB_MASK);
            y->limbs[k - 1] = (int32_t)(y_sum & LIMB_MASK);
        }
        x_sum >>= LIMB_BITS;
        y_sum >>= LIMB_BITS;
    }
    x->limbs[limbs - 1] = (int32_t)x_sum;
    y->limbs[limbs - 1] = (int32_t)y_sum;
}

void ffm2_invert(const ffm2_algorithm *algorithm, ffm2_integer *inverse, const uint8_t *number)
{
    /* Theorem 11.2 of the paper. */
    unsigned steps = (49 * algorithm->field_bits + 57) / 17;
    int limbs = (int)(algorithm->field_bits + SPARE_BITS) / LIMB_BITS + 1;
    const number30 p = from_bytes(algorithm->prime, algorithm->field_bytes);
    number30 f = p;
    number30 g = from_bytes(number, algorithm->field_bytes);
    number30 d = {{0}};
    number30 e = {{1}};
    int64_t delta = 1;

    for (unsigned done = 0; done < steps; done += LIMB_BITS) {
        transition t = run_batch(&delta, f.limbs[0], g.limbs[0]);

        apply(&t, &f, &g, &p, limbs);
        apply(&t, &d, &e, &p, limbs);
    }
    to_integer(inverse, &d, limbs,
               (int64_t)ffm2_mask_of_bit((uint32_t)f.limbs[limbs - 1] >> 31) | 1);
}
