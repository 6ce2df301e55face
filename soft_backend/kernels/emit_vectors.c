/* The files of the vector paths. */
#include <limits.h>

#include "compiler/support.h"
#include "soft_backend/kernels/emit.h"
#include "soft_backend/kernels/fma_lanes.h"
#include "soft_backend/kernels/ifma_lanes.h"
#include "soft_backend/kernels/kernel_assembly.h"
#include "soft_backend/kernels/vector_kernels.h"
#include "soft_backend/kernels/x86.h"

enum {
    /* On fewer limbs, the sums of Karatsuba's method cost more than its products save. */
    IFMA_KARATSUBA_LIMBS = 12,
    FMA_KARATSUBA_LIMBS = 10,
    LEAST_FMA_BITS = 40,
    MOST_FMA_BITS = 50
};

/* The operations in all kernels, or UINT_MAX if one may overflow. */
static unsigned cost_of(const arithmetic *a)
{
    kernel kernels[KERNELS];
    unsigned cost = 0;
    bool may_overflow = false;

    record_kernels(kernels, a, AVX512_LANES);
    for (kernel_id id = 0; id < KERNELS; id++) {
        cost += kernels[id].count;
        may_overflow |= kernels[id].may_overflow;
        kernel_clear(&kernels[id]);
    }
    return may_overflow ? UINT_MAX : cost;
}

/* Tries each size of limb, with and without Karatsuba's method. */
static arithmetic cheapest_fma_arithmetic(const parameter_set *set)
{
    const int karatsuba_choices[] = {INT_MAX, FMA_KARATSUBA_LIMBS};
    arithmetic best = {0};
    unsigned best_cost = UINT_MAX;
    field f;

    set_subject(set->name);
    field_init(&f, set->e2, set->e3);
    for (int bits = LEAST_FMA_BITS; bits <= MOST_FMA_BITS; bits++) {
        for (size_t k = 0; k < sizeof karatsuba_choices / sizeof *karatsuba_choices; k++) {
            arithmetic a;
            unsigned cost =
                fma_arithmetic(&a, &f, bits, karatsuba_choices[k]) ? cost_of(&a) : UINT_MAX;

            if (cost < best_cost) {
                best = a;
                best_cost = cost;
            }
        }
    }
    field_clear(&f);
    require(best_cost < UINT_MAX, "no size of limb keeps the doubles exact");
    return best;
}

/* Karatsuba's method adds operations, but spares the multipliers, which set the pace. */
static arithmetic fastest_ifma_arithmetic(const parameter_set *set)
{
    arithmetic a = ifma_arithmetic(set, IFMA_KARATSUBA_LIMBS);

    a.karatsuba_limbs = cost_of(&a) < UINT_MAX ? a.karatsuba_limbs : INT_MAX;
    return a;
}

static void emit_path(FILE *file, const char *path, unsigned lanes,
                      arithmetic (*arithmetic_for)(const parameter_set *set))
{
    x86_begin_file(file);
    print_register_wipe(file, lanes, format("ffm2_%s_wipe_registers", path).text);
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        const parameter_set *set = &parameter_sets[index];
        arithmetic a = arithmetic_for(set);
        kernel kernels[KERNELS];

        record_kernels(kernels, &a, lanes);
        for (kernel_id id = 0; id < KERNELS; id++) {
            short_text name = format("ffm2_%s_%s_%s", path, kernel_names[id], set->name);

            require(!kernels[id].may_overflow, "a kernel may overflow");
            if (kernels[id].count > 1) {
                print_kernel_assembly(file, &kernels[id], name.text);
            }
            kernel_clear(&kernels[id]);
        }
    }
}

void emit_ifma(FILE *file)
{
    emit_path(file, "ifma", AVX512_LANES, fastest_ifma_arithmetic);
}

void emit_fma256(FILE *file)
{
    emit_path(file, "fma256", AVX2_LANES, cheapest_fma_arithmetic);
}

void emit_fma(FILE *file)
{
    emit_path(file, "fma", AVX512_LANES, cheapest_fma_arithmetic);
}

ffm2_layout fma_layout_for(const parameter_set *set)
{
    return cheapest_fma_arithmetic(set).layout;
}
