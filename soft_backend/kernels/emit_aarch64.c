/* The AArch64 path's assembly: the steps of soft_backend/ffm2.c and portable.c, as functions of
 * (d, a, b) that have no branch and call nothing. */
#include <stdlib.h>

#include "compiler/support.h"
#include "soft_backend/kernels/aarch64_elf.h"
#include "soft_backend/kernels/aarch64_numbers.h"
#include "soft_backend/kernels/emit.h"
#include "soft_backend/kernels/reduction.h"

/* The constants stand in a row behind one label, FFM2_MAX_WORDS apart. */
typedef enum constant_id {
    BIAS,
    DOUBLE_BIAS,
    NEGATED_DIVISOR,
    FIRST_RECIPROCAL
} constant_id;

static void emit_constants(FILE *file, const char *label, const ffm2_layout *layout)
{
    const uint64_t *rows[] = {layout->bias, layout->double_bias, layout->negated_divisor,
                              layout->steps[0].reciprocal, layout->steps[1].reciprocal};

    print(file, "\t.section .rodata\n\t.balign 64\n%s:\n", label);
    for (size_t row = 0; row < sizeof rows / sizeof rows[0]; row++) {
        for (int k = 0; k < FFM2_MAX_WORDS; k++) {
            print(file, "\t.quad 0x%llx\n", (unsigned long long)rows[row][k]);
        }
    }
}

static a64_number constant(a64_code *code, int id, int count)
{
    require(count <= FFM2_MAX_WORDS, "a constant is longer than its row");
    return a64_load(code, A64_CONSTANTS, id * FFM2_MAX_WORDS, count);
}

static a64_number part(a64_code *code, const ffm2_layout *layout, a64_pointer element, int index)
{
    return a64_load(code, element, index * layout->limbs, layout->limbs);
}

/* FFM2, lines 2 to 7 of the paper's Algorithm 3: r + q B^position, for x = q T B^position + r. */
static a64_number reduction_step(a64_code *code, const ffm2_layout *layout, int number,
                                 a64_number x)
{
    const ffm2_reduction_step *step = &layout->steps[number];
    int window = layout->limbs - layout->shift;
    a64_number source = a64_slice(x, step->source, step->source_limbs);
    a64_number reciprocal = constant(code, FIRST_RECIPROCAL + number, step->reciprocal_limbs);
    a64_number estimate =
        a64_add_columns(code, (a64_number){0}, source, reciprocal, step->first_column,
                        step->quotient_column + step->quotient_limbs);
    a64_number q = a64_slice(estimate, step->quotient_column, step->quotient_limbs);
    a64_number sum = a64_add(code, a64_slice(x, step->position, layout->limbs), q);
    /* The words of the sum below T's divisor take no part in q T. */
    a64_number top = a64_add_columns(code, a64_slice(sum, layout->shift, window), q,
                                     constant(code, NEGATED_DIVISOR, window), 0, window);

    return a64_join(a64_slice(x, 0, step->position),
                    a64_join(a64_slice(sum, 0, layout->shift), top));
}

/* Reduces x into that part of d. */
static void reduce(a64_code *code, const ffm2_layout *layout, int index, a64_number x)
{
    for (int number = 0; number < FFM2_REDUCTION_STEPS; number++) {
        x = reduction_step(code, layout, number, x);
    }
    a64_store(code, index * layout->limbs, x);
}

static void partwise(a64_code *code, const ffm2_layout *layout,
                     a64_number (*operation)(a64_code *code, a64_number x, a64_number y))
{
    for (int index = 0; index < 2; index++) {
        a64_number a = part(code, layout, A64_A, index);
        a64_number b = part(code, layout, A64_B, index);

        a64_store(code, index * layout->limbs, operation(code, a, b));
    }
}

static void fp2_add(a64_code *code, const ffm2_layout *layout)
{
    partwise(code, layout, a64_add);
}

static void fp2_sub(a64_code *code, const ffm2_layout *layout)
{
    partwise(code, layout, a64_subtract);
}

/* With k = (a0 + a1) b0, the product is k - a1 (b0 + b1) + (k + a0 (b1 - b0)) i. */
static void fp2_mul(a64_code *code, const ffm2_layout *layout)
{
    a64_number bias = constant(code, BIAS, layout->limbs);
    a64_number a0 = a64_add(code, part(code, layout, A64_A, 0), bias);
    a64_number a1 = a64_add(code, part(code, layout, A64_A, 1), bias);
    a64_number a_sum = a64_add(code, a0, a1);
    a64_number b0 = part(code, layout, A64_B, 0);
    a64_number k = a64_multiply(code, a_sum, a64_add(code, b0, bias));
    a64_number minus_b0 = a64_subtract(code, constant(code, DOUBLE_BIAS, layout->limbs), b0);
    a64_number b1 = part(code, layout, A64_B, 1);
    a64_number real = a64_multiply(code, a1, a64_subtract(code, minus_b0, b1));

    reduce(code, layout, 0, a64_add(code, real, k));

    a64_number imaginary = a64_multiply(code, a0, a64_add(code, minus_b0, b1));

    reduce(code, layout, 1, a64_add(code, imaginary, k));
}

/* (a0 + a1)(a0 - a1) + 2 a0 a1 i */
static void fp2_sqr(a64_code *code, const ffm2_layout *layout)
{
    a64_number double_bias = constant(code, DOUBLE_BIAS, layout->limbs);
    a64_number a0 = a64_add(code, part(code, layout, A64_A, 0), double_bias);
    a64_number a1 = part(code, layout, A64_A, 1);
    a64_number sum = a64_add(code, a0, a1);

    reduce(code, layout, 0, a64_multiply(code, sum, a64_subtract(code, a0, a1)));
    a1 = a64_add(code, a1, constant(code, BIAS, layout->limbs));
    reduce(code, layout, 1, a64_multiply(code, a64_add(code, a0, a0), a1));
}

static void fp_mul(a64_code *code, const ffm2_layout *layout)
{
    a64_number a = part(code, layout, A64_A, 0);

    reduce(code, layout, 0, a64_multiply(code, a, part(code, layout, A64_B, 0)));
}

void emit_aarch64(FILE *file)
{
    static const struct {
        const char *name;
        void (*record)(a64_code *code, const ffm2_layout *layout);
    } functions[] = {{"fp2_add", fp2_add},
                     {"fp2_sub", fp2_sub},
                     {"fp2_mul", fp2_mul},
                     {"fp2_sqr", fp2_sqr},
                     {"fp_mul", fp_mul}};

    a64_begin_file(file);
    for (size_t index = 0; index < FFM2_ALGORITHM_COUNT; index++) {
        const parameter_set *set = &parameter_sets[index];
        ffm2_layout layout = layout_for(set, 64);
        short_text label = format(".L%s", set->name);

        emit_constants(file, label.text, &layout);
        for (size_t k = 0; k < sizeof functions / sizeof functions[0]; k++) {
            a64_code *code = allocate(1, sizeof *code);

            functions[k].record(code, &layout);
            a64_write_function(file,
                               format("ffm2_aarch64_%s_%s", functions[k].name, set->name).text,
                               label.text, code);
            free(code);
        }
    }
}
