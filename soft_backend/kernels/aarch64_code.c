#include "soft_backend/kernels/aarch64_code.h"

#include "compiler/support.h"

/* A Cortex-A53 issues in order, so a product must start well before the sum that takes it. Each
 * one that is under way holds a register. */
enum {
    PRODUCTS_AHEAD = 2
};

a64_value a64_record(a64_code *code, a64_step step)
{
    require(code->last < A64_MAX_STEPS, "an AArch64 function is too long");
    code->steps[++code->last] = step;
    return code->last;
}

static bool is_product(const a64_step *step)
{
    return step->operation == A64_MUL || step->operation == A64_UMULH;
}

/* Lists the products by their first use. `needed[v]` of them must come before step v. */
static int list_products(const a64_code *code, a64_value *products, int *needed)
{
    bool is_listed[1 + A64_MAX_STEPS] = {false};
    int count = 0;

    for (a64_value v = 1; v <= code->last; v++) {
        const a64_value operands[] = {code->steps[v].a, code->steps[v].b};

        for (int k = 0; k < 2; k++) {
            if (is_product(&code->steps[operands[k]]) && !is_listed[operands[k]]) {
                is_listed[operands[k]] = true;
                products[count++] = operands[k];
            }
        }
        needed[v] = count;
    }
    return count;
}

/* Only products move, and they leave the carry alone. */
int a64_order(const a64_code *code, a64_value order[A64_MAX_STEPS])
{
    a64_value products[A64_MAX_STEPS];
    int needed[1 + A64_MAX_STEPS];
    int product_count = list_products(code, products, needed);
    int issued = 0;
    int count = 0;

    for (a64_value v = 1; v <= code->last; v++) {
        if (code->steps[v].operation == A64_WORD || is_product(&code->steps[v])) {
            continue;
        }
        for (; issued < product_count && issued < needed[v] + PRODUCTS_AHEAD; issued++) {
            const a64_step *product = &code->steps[products[issued]];

            if (product->a >= v || product->b >= v) {
                break;
            }
            order[count++] = products[issued];
        }
        order[count++] = v;
    }
    return count;
}
