#include "sike/formulas/limits.h"

#include <string.h>

#include "compiler/support.h"
#include "sike/formulas/comb.h"
#include "sike/scalar.h"

enum {
    LEAST_FIELD_BYTES = 8, /* a look-up moves an element in blocks of 16 */
    LEAST_MESSAGE_BYTES = 16,
    PRIMALITY_ROUNDS = 30
};

/* The other public sizes follow from the limits that are checked below. */
_Static_assert(FFM2_MAX_SECRET_BYTES >= FFM2_MAX_SIKE_MESSAGE_BYTES &&
                   FFM2_MAX_SEED_BYTES >=
                       FFM2_MAX_SIKE_MESSAGE_BYTES + FFM2_MAX_SIKE_SCALAR_BYTES &&
                   FFM2_MAX_PUBLIC_KEY_BYTES >= 6 * FFM2_MAX_FIELD_BYTES &&
                   FFM2_MAX_PRIVATE_KEY_BYTES >= FFM2_MAX_SEED_BYTES + FFM2_MAX_PUBLIC_KEY_BYTES &&
                   FFM2_MAX_CIPHERTEXT_BYTES >=
                       FFM2_MAX_PUBLIC_KEY_BYTES + FFM2_MAX_SIKE_MESSAGE_BYTES &&
                   FFM2_MAX_SECRET_BYTES >= 2 * FFM2_MAX_FIELD_BYTES &&
                   FFM2_MAX_MESSAGE_BYTES >= FFM2_MAX_SIKE_MESSAGE_BYTES &&
                   FFM2_MAX_SIDH_SCALAR_BYTES >= FFM2_MAX_SIKE_SCALAR_BYTES,
               "the sizes of ffm2.h agree");
_Static_assert(FFM2_MAX_MESSAGE_BYTES >= FFM2_MAX_SIKE_SCALAR_BYTES, "SIDH's message is a scalar");

static void check(const parameter_set *set, size_t needed, const char *what, size_t limit,
                  const char *limit_name)
{
    if (needed > limit) {
        stop("%s needs %zu %s, and %s is %zu", set->name, needed, what, limit_name, limit);
    }
}

#define CHECK(set, needed, what, LIMIT) check(set, needed, what, LIMIT, #LIMIT)

unsigned sk3_bits_of(const parameter_set *set)
{
    mpz_t order;

    mpz_init(order);
    mpz_ui_pow_ui(order, 3, set->e3);

    unsigned bits = (unsigned)mpz_sizeinbase(order, 2) - 1;

    mpz_clear(order);
    return bits;
}

/* 3^e3 has one bit more than sk3. */
size_t field_bytes_of(const parameter_set *set)
{
    return ffm2_bytes_for(set->e2 + sk3_bits_of(set) + 1);
}

static void check_limits(const parameter_set *set)
{
    unsigned sk3_bits = sk3_bits_of(set);
    size_t field_bytes = field_bytes_of(set);
    unsigned digits_2 = comb_digits(2, set->e2);
    unsigned digits_3 = comb_digits(3, set->e3);
    field f;

    CHECK(set, field_bytes, "bytes for p", FFM2_MAX_FIELD_BYTES);
    CHECK(set, set->message_bytes, "bytes for a message", FFM2_MAX_SIKE_MESSAGE_BYTES);
    CHECK(set, (set->e2 + 7) / 8, "bytes for sk2", FFM2_MAX_SIKE_SCALAR_BYTES);
    CHECK(set, (sk3_bits + 7) / 8, "bytes for sk3", FFM2_MAX_SIKE_SCALAR_BYTES);
    CHECK(set, digits_2 > digits_3 ? digits_2 : digits_3, "comb digits", FFM2_MAX_COMB_DIGITS);
    if (field_bytes < LEAST_FIELD_BYTES) {
        stop("%s has a prime of %zu bytes, and the least is %d", set->name, field_bytes,
             LEAST_FIELD_BYTES);
    }
    if (set->message_bytes < LEAST_MESSAGE_BYTES) {
        stop("%s has messages of %u bytes, and the least is %d", set->name, set->message_bytes,
             LEAST_MESSAGE_BYTES);
    }
    field_init(&f, set->e2, set->e3);
    if (mpz_probab_prime_p(f.p, PRIMALITY_ROUNDS) == 0) {
        stop("%s: 2^%u 3^%u - 1 is not prime", set->name, set->e2, set->e3);
    }
    field_clear(&f);
}

static bool is_complete(const torsion_basis *basis)
{
    return basis->p[0] && basis->p[1] && basis->q[0] && basis->q[1] && basis->difference[0] &&
           basis->difference[1];
}

static void check_present(const parameter_set *set, bool is_present, const char *member)
{
    if (!is_present) {
        stop("%s lacks %s", set->name, member);
    }
}

void check_parameter_sets(void)
{
    for (const parameter_set *set = parameter_sets; set < parameter_sets + FFM2_ALGORITHM_COUNT;
         set++) {
        check_present(set, set->nist_category != 0, "nist_category");
        check_present(set, set->security_bits != 0, "security_bits");
        check_present(set, is_complete(&set->basis_2), "a coordinate of basis_2");
        check_present(set, is_complete(&set->basis_3), "a coordinate of basis_3");
        check_present(set, set->kat_digest_first && set->kat_digest_all, "a kat_digest");
        check_limits(set);
        /* Key files name their set by its OID alone. */
        for (const parameter_set *earlier = parameter_sets; earlier < set; earlier++) {
            if (strcmp(earlier->oid, set->oid) == 0) {
                stop("%s has the OID of %s", set->name, earlier->name);
            }
        }
    }
}
