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

/* Opens ffm2_layoutKIND_NAME with its sizes and bounds, which is all that C needs of a path whose
 * assembly holds the rest. */
static void begin_layout(FILE *file, const char *kind, const char *name, const ffm2_layout *layout)
{
    print(file, "static const ffm2_layout ffm2_layout%s_%s = {\n", kind, name);
    print(file, "    .bytes = %d, .limb_bits = %d, .limbs = %d, .shift = %d,\n", layout->bytes,
          layout->limb_bits, layout->limbs, layout->shift);
    print(file, "    .product_bound = %u, .slot_bound = %u,\n", layout->product_bound,
          layout->slot_bound);
}

static void emit_layout(FILE *file, const char *name, const ffm2_layout *layout)
{
    print(file, "#define FFM2_LIMBS%d_%s %d\n", layout->limb_bits, name, layout->limbs);
    begin_layout(file, format("%d", layout->limb_bits).text, name, layout);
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

static void emit_mulx_layout(FILE *file, const parameter_set *set)
{
    division d = division_for(set);
    ffm2_layout layout = {.bytes = d.bytes,
                          .limb_bits = 64,
                          .limbs = d.words,
                          .shift = d.shift,
                          .product_bound = d.product_bound,
                          .slot_bound = d.slot_bound};

    print(file, "#define FFM2_MULX_TABLES_%s %d\n", set->name, d.allows_tables);
    begin_layout(file, "_mulx", set->name, &layout);
    print(file, "};\n\n");
}

static void emit_fma_layout(FILE *file, const parameter_set *set)
{
    ffm2_layout layout = fma_layout_for(set);

    print(file, "#define FFM2_LIMBS_FMA_%s %d\n", set->name, layout.limbs);
    begin_layout(file, "_fma", set->name, &layout);
    print(file, "};\n\n");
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
        emit_fma_layout(file, &parameter_sets[index]);
    }
}
