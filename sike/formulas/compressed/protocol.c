#include "sike/formulas/compressed/protocol.h"

#include <stdlib.h>

#include "compiler/support.h"
#include "sike/formulas/compressed/dual.h"

/* Of the combs, as in sike/formulas/protocol.c. They matter less here. */
enum {
    DEVICE_SPACING = 16,
    SOFTWARE_SPACING = 4
};

/* 1 + 2i r^2 has the norm 1 + 4 r^4. */
static void classify_divisors(ffm2_compression *c, const field *f)
{
    unsigned counts[2] = {0};
    mpz_t norm_of_divisor;

    mpz_init(norm_of_divisor);
    for (unsigned r = 1; r < FFM2_R_LIMIT; r++) {
        mpz_ui_pow_ui(norm_of_divisor, r, 4);
        mpz_mul_2exp(norm_of_divisor, norm_of_divisor, 2);
        mpz_add_ui(norm_of_divisor, norm_of_divisor, 1);
        c->has_square_divisor[r] = mpz_legendre(norm_of_divisor, f->p) >= 0;
        counts[c->has_square_divisor[r]] +=
            r + UINT8_MAX - (FFM2_LISTED_INDICES - 1) < FFM2_R_LIMIT;
    }
    mpz_clear(norm_of_divisor);
    require(counts[0] >= FFM2_LISTED_INDICES && counts[1] >= FFM2_LISTED_INDICES,
            "an index names an r beyond FFM2_R_LIMIT");
}

static void tabulate_combs(compressed_protocol *p, constant_pool *pool, unsigned spacing)
{
    comb_tabulate(&p->two.comb, pool, spacing);
    comb_tabulate(&p->three.comb, pool, spacing);
}

ffm2_compression compile_compression(ffm2_image images[FFM2_TARGET_COUNT],
                                     const compressed_set *set)
{
    const parameter_set *plain = &parameter_sets[set->plain];
    compressed_protocol p = {.set = set, .plain = plain, .is_for_device = true};
    ffm2_compression c = {.ephemeral_bits = set->ephemeral_bits, .u3 = {set->u3[0], set->u3[1]}};
    field f;
    constant_pool pool = {.field = &f};
    const formulas all = {record_compressed, &p, FFM2_COMPRESSED_PROGRAM_COUNT, &pool};

    field_init(&f, plain->e2, plain->e3);
    side_init(&p.two, &f, set->name, plain, 2, &set->basis_2);
    side_init(&p.three, &f, set->name, plain, 3, &set->basis_3);
    require(set->ephemeral_bits + 2 <= p.three.scalar_bits, "the sender's scalar is too long");
    pairing_init(&p.pairing_2, &f, &p.two, &p.three, set->y_of_p2);
    pairing_init(&p.pairing_3, &f, &p.three, &p.two, NULL);
    tabulate_combs(&p, &pool, DEVICE_SPACING);
    images[FFM2_TARGET_FAST] = compile_image(all, FFM2_TARGET_FAST);

    p.is_for_device = false;
    tabulate_combs(&p, &pool, SOFTWARE_SPACING);
    pairing_tabulate(&p.pairing_2, &pool);
    pairing_tabulate(&p.pairing_3, &pool);
    c.two = torsion_of(&pool, &p.pairing_2);
    c.three = torsion_of(&pool, &p.pairing_3);
    images[FFM2_TARGET_GROUPED] = compile_image(all, FFM2_TARGET_GROUPED);
    images[FFM2_TARGET_SERIAL] = compile_image(all, FFM2_TARGET_SERIAL);

    unsigned trail_2 = trail_length(&p.two);
    unsigned trail_3 = trail_length(&p.three);

    c.port_count = FFM2_PORT_TRAIL + (trail_2 > trail_3 ? trail_2 : trail_3);
    classify_divisors(&c, &f);
    side_clear(&p.two);
    side_clear(&p.three);
    free(pool.elements);
    field_clear(&f);
    return c;
}
