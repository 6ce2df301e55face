/* Cycles, products, bytes and words are the same in every run, so each is held to its figure. */
#ifndef FFM2_TESTS_SUPPORT_FIGURES_H
#define FFM2_TESTS_SUPPORT_FIGURES_H

#include <stddef.h>
#include <stdint.h>

typedef struct cost {
    uint64_t products;
    uint64_t cycles;
    uint64_t bytes;
} cost;

/* Within 5% either way. */
void expect_figure(const char *what, uint64_t measured, uint64_t figure);

/* The same for operation 0, 1 or 2 of the table in figures.c. */
void expect_cost(const char *set, const char *target, size_t operation, cost measured);

#endif
