#include "sike/formulas/compressed/logarithm.h"

enum {
    POWERS = 4,
    GENERATOR = POWERS
};

typedef struct kept_powers {
    value of[POWERS + 1];
    unsigned height;
} kept_powers;

typedef struct solver {
    graph *g;
    unsigned prime;
    value reciprocal; /* of the prime */
    kept_powers kept[MAX_HEIGHT];
    unsigned kept_count;
    /* For the latest digit of each power: is[k][d - 1] is 1 if it is d, and otherwise 0. */
    value is[POWERS][2];
    value logarithms[POWERS];
    place kept_homes[MAX_HEIGHT][POWERS + 1];
    place digit_homes[POWERS][2];
    place sum_homes[POWERS];
} solver;

/* Raises the generator, and ends the turn. */
static void lower(solver *self, unsigned index)
{
    kept_powers *powers = &self->kept[index];

    powers->of[GENERATOR] = raise_once(powers->of[GENERATOR], self->prime);
    powers->height--;
    for (unsigned k = 0; k <= POWERS; k++) {
        carry(&self->kept_homes[index][k], powers->of[k]);
    }
    end_turn(self->g);
}

static void descend(solver *self, unsigned height)
{
    kept_powers *last = &self->kept[self->kept_count++];

    for (*last = last[-1]; last->height > height; lower(self, self->kept_count - 1)) {
        for (unsigned k = 0; k < POWERS; k++) {
            last->of[k] = raise_once(last->of[k], self->prime);
        }
    }
}

/* The mean of the powers of h G^d is 1 if that is 1, and otherwise 0. */
static void read_digits(solver *self)
{
    const kept_powers *last = &self->kept[--self->kept_count];

    for (unsigned k = 0; k < POWERS; k++) {
        value root = last->of[k];

        for (unsigned d = 1; d < self->prime; d++) {
            root = mul(root, last->of[GENERATOR]);

            value sum = add(one(self->g), root);

            sum = self->prime == 2 ? sum : add(sum, conjugate(root));
            self->is[k][d - 1] = carry(&self->digit_homes[k][d - 1], mul(sum, self->reciprocal));
        }

        value digit =
            self->prime == 2 ? self->is[k][0] : add(twice(self->is[k][1]), self->is[k][0]);

        /* Horner's rule from the lowest digit, which leaves the sum over l^digits. */
        self->logarithms[k] =
            carry(&self->sum_homes[k], mul(add(self->logarithms[k], digit), self->reciprocal));
    }
    end_turn(self->g);
}

static void remove_digits(solver *self, unsigned index)
{
    kept_powers *powers = &self->kept[index];
    value steps[2] = {sub(powers->of[GENERATOR], one(self->g))};

    steps[1] = sub(sqr(powers->of[GENERATOR]), one(self->g));
    for (unsigned k = 0; k < POWERS; k++) {
        value factor = one(self->g);

        for (unsigned d = 1; d < self->prime; d++) {
            factor = add(factor, mul(self->is[k][d - 1], steps[d - 1]));
        }
        powers->of[k] = mul(powers->of[k], factor);
    }
    lower(self, index);
}

void take_logarithms(const pairing *t, value powers[4], unsigned digits)
{
    graph *g = powers->graph;
    const field *f = g->pool->field;
    unsigned prime = t->own->prime;
    element modulus = element_integer(f, 1);

    strategy plan;

    solver self = {g, prime, fraction(g, 1, prime), .kept_count = 1};
    self.kept->height = t->own->exponent;
    self.kept->of[GENERATOR] = constant(g, element_conjugate(f, t->generator));
    for (unsigned k = 0; k < POWERS; k++) {
        self.kept->of[k] = powers[k];
        self.logarithms[k] = integer(g, 0);
    }
    /* In GF(p) products. */
    strategy_optimize(&plan, t->own->exponent,
                      prime == 2 ? (step_costs){10, 26, 1} : (step_costs){25, 43, 1}, NULL);
    for (unsigned digit = 0; digit < digits; digit++) {
        while (self.kept[self.kept_count - 1].height > 1) {
            descend(&self, plan.later[self.kept[self.kept_count - 1].height]);
        }
        read_digits(&self);
        for (unsigned index = 0; index < self.kept_count; index++) {
            remove_digits(&self, index);
        }
        modulus = element_mul(f, modulus, element_integer(f, prime));
    }
    for (unsigned k = 0; k < POWERS; k++) {
        powers[k] = mul(self.logarithms[k], constant(g, modulus));
    }
}
