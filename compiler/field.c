#include "compiler/field.h"

#include <string.h>

#include "compiler/support.h"

typedef struct complex_number {
    mpz_t re;
    mpz_t im;
} complex_number;

static void unpack(complex_number *z, element a)
{
    mpz_inits(z->re, z->im, NULL);
    mpz_import(z->re, sizeof a.part[0], -1, 1, 0, 0, a.part[0]);
    mpz_import(z->im, sizeof a.part[1], -1, 1, 0, 0, a.part[1]);
}

static void discard(complex_number *z)
{
    mpz_clears(z->re, z->im, NULL);
}

/* Reduces z, and discards it. */
static element pack(const field *f, complex_number *z)
{
    element result = {0};

    mpz_mod(z->re, z->re, f->p);
    mpz_mod(z->im, z->im, f->p);
    mpz_export(result.part[0], NULL, -1, 1, 0, 0, z->re);
    mpz_export(result.part[1], NULL, -1, 1, 0, 0, z->im);
    discard(z);
    return result;
}

void field_init(field *f, unsigned e2, unsigned e3)
{
    mpz_init(f->p);
    mpz_ui_pow_ui(f->p, 3, e3);
    mpz_mul_2exp(f->p, f->p, e2);
    mpz_sub_ui(f->p, f->p, 1);
    f->bytes = (mpz_sizeinbase(f->p, 2) + 7) / 8;
    require(f->bytes <= FFM2_MAX_FIELD_BYTES, "the prime is too large");
}

void field_clear(field *f)
{
    mpz_clear(f->p);
}

element element_integer(const field *f, long value)
{
    complex_number z;

    mpz_init_set_si(z.re, value);
    mpz_init(z.im);
    return pack(f, &z);
}

element element_parse(const field *f, const char *const hex[2])
{
    complex_number z;

    require(mpz_init_set_str(z.re, hex[0], 16) == 0 && mpz_init_set_str(z.im, hex[1], 16) == 0,
            "a parameter is not in hex");
    return pack(f, &z);
}

bool element_equal(element a, element b)
{
    return memcmp(a.part, b.part, sizeof a.part) == 0;
}

static element by_parts(const field *f, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr),
                        element a, element b)
{
    complex_number x;
    complex_number y;

    unpack(&x, a);
    unpack(&y, b);
    operation(x.re, x.re, y.re);
    operation(x.im, x.im, y.im);
    discard(&y);
    return pack(f, &x);
}

element element_add(const field *f, element a, element b)
{
    return by_parts(f, mpz_add, a, b);
}

element element_sub(const field *f, element a, element b)
{
    return by_parts(f, mpz_sub, a, b);
}

element element_negate(const field *f, element a)
{
    return element_sub(f, element_integer(f, 0), a);
}

element element_conjugate(const field *f, element a)
{
    complex_number z;

    unpack(&z, a);
    mpz_neg(z.im, z.im);
    return pack(f, &z);
}

element element_mul(const field *f, element a, element b)
{
    complex_number x;
    complex_number y;
    complex_number z;

    unpack(&x, a);
    unpack(&y, b);
    mpz_inits(z.re, z.im, NULL);
    mpz_mul(z.re, x.re, y.re);
    mpz_submul(z.re, x.im, y.im);
    mpz_mul(z.im, x.re, y.im);
    mpz_addmul(z.im, x.im, y.re);
    discard(&x);
    discard(&y);
    return pack(f, &z);
}

element element_div(const field *f, element a, element b)
{
    complex_number y;
    mpz_t norm;

    unpack(&y, b);
    mpz_init(norm);
    mpz_mul(norm, y.re, y.re);
    mpz_addmul(norm, y.im, y.im);
    require(mpz_invert(norm, norm, f->p) != 0, "division by zero");
    mpz_mul(y.re, y.re, norm);
    mpz_mul(y.im, y.im, norm);
    mpz_neg(y.im, y.im);
    mpz_clear(norm);
    return element_mul(f, a, pack(f, &y));
}

/* a^((p - offset) / divisor) */
static element power(const field *f, element a, unsigned offset, unsigned divisor)
{
    element result = element_integer(f, 1);
    mpz_t exponent;

    mpz_init(exponent);
    mpz_sub_ui(exponent, f->p, offset);
    mpz_divexact_ui(exponent, exponent, divisor);
    for (size_t bit = mpz_sizeinbase(exponent, 2); bit-- > 0;) {
        result = element_mul(f, result, result);
        if (mpz_tstbit(exponent, bit)) {
            result = element_mul(f, result, a);
        }
    }
    mpz_clear(exponent);
    return result;
}

/* As p = 3 mod 4, x = a^((p+1)/4) has x^2 = alpha a, where alpha = a^((p-1)/2) has norm 1. The
 * factor that cancels alpha is i if alpha = -1, and (1 + alpha)^((p-1)/2) otherwise. */
element element_sqrt(const field *f, element a)
{
    static const char *const imaginary_unit[2] = {"0", "1"};
    element x = element_mul(f, power(f, a, 3, 4), a);
    element shifted = element_add(f, power(f, a, 1, 2), element_integer(f, 1));
    element factor = element_equal(shifted, element_integer(f, 0))
                         ? element_parse(f, imaginary_unit)
                         : power(f, shifted, 1, 2);
    element root = element_mul(f, x, factor);

    require(element_equal(element_mul(f, root, root), a), "a basis point is not on the curve");
    return root;
}
