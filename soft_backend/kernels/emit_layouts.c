#include <inttypes.h>

#include "compiler/support.h"
#include "soft_backend/kernels/division.h"
#include "soft_backend/kernels/emit.h"
#include "soft_backend/kernels/reduction.h"

static void emit_limbs(FILE *file, const char *name, const uint64_t *limbs, int count)
{
    print(file, "    .%s = {", name);
    for (int k = 0; k < count; k++) {
        print(file, "0x%" PRIx64 "U, ", limbs[k]);
    }
    print(file, "},\n");
}

static void emit_layout(FILE *file, const char *name, const ffm2_layout *layout)
{
    print(file, "#define FFM2_LIMBS%d_%s %d\n", layout->limb_bits, name, layout->limbs);
    print(file, "static const ffm2_layout ffm2_layout%d_%s = {\n", layout->limb_bits, name);
    print(file, "    .bytes = %d, .limb_bits = %d, .limbs = %d, .shift = %d,\n", layout->bytes,
          layout->limb_bits, layout->limbs, layout->shift);
    print(file, "    .product_bound = %u, .slot_bound = %u,\n", layout->product_bound,
          layout->slot_bound);
    emit_limbs(file, "bias", layout->bias, layout->limbs);
    emit_limbs(file, "double_bias", layout->double_bias, layout->limbs);
    emit_limbs(file, "negated_divisor", layout->negated_divisor, layout->limbs - layout->shift);
    for (int index = 0; index < FFM2_REDUCTION_STEPS; index++) {
        const ffm2_reduction_step *step = &layout->steps[index];

        print(file, "    .steps[%d] = {.position = %d, .source = %d, .source_limbs = %d,\n", index,
              step->position, step->source, step->source_limbs);
        print(file, "    .reciprocal_limbs = %d, .first_column = %d, .quotient_column = %d,\n",
              step->reciprocal_limbs, step->first_column, step->quotient_column);
        print(file, "    .quotient_limbs = %d,\n", step->quotient_limbs);
        emit_limbs(file, "reciprocal", step->reciprocal, step->reciprocal_limbs);
        print(file, "    },\n");
    }
    print(file, "};\n\n");
}

/* Only the sizes and bounds, as the assembly holds the rest. */
static void emit_mulx_layout(FILE *file, const parameter_set *set)
{
    division d = division_for(set);

    print(file, "#define FFM2_MULX_TABLES_%s %d\n", set->name, d.allows_tables);
    print(file, "static const ffm2_layout ffm2_layout_mulx_%s = {\n", set->name);
    print(file, "    .bytes = %d, .limb_bits = 64, .limbs = %d,\n", d.bytes, d.words);
    print(file, "    .product_bound = %u, .slot_bound = %u};\n\n", d.product_bound, d.slot_bound);
}

void emit_layouts(FILE *file)
{
    print(file, "#pragma once\n\n#include \"soft_backend/layout.h\"\n\n");
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        ffm2_layout scalar = layout_for(&parameter_sets[index], 64);
        ffm2_layout ifma = layout_for(&parameter_sets[index], 52);

        emit_layout(file, parameter_sets[index].name, &scalar);
        emit_layout(file, parameter_sets[index].name, &ifma);
        emit_mulx_layout(file, &parameter_sets[index]);
    }
}
