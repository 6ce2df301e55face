#include "soft_backend/kernels/lanes.h"

#include "compiler/support.h"

number part_of(number x, int first, int count)
{
    number part = {.count = count};

    for (int n = 0; n < count; n++) {
        part.limbs[n] = x.limbs[first + n];
    }
    return part;
}

number lanes_add(kernel *k, number a, number b, int shift)
{
    require(shift + b.count <= 2 * FFM2_MAX_LIMBS, "a sum has too many limbs");
    for (int n = 0; n < b.count; n++) {
        a.limbs[shift + n] = kernel_add(k, a.limbs[shift + n], b.limbs[n]);
    }
    a.count = a.count > shift + b.count ? a.count : shift + b.count;
    return a;
}

number lanes_subtract(kernel *k, number a, number b)
{
    for (int n = 0; n < b.count; n++) {
        a.limbs[n] = kernel_subtract(k, a.limbs[n], b.limbs[n]);
    }
    a.count = a.count > b.count ? a.count : b.count;
    return a;
}

/* With t = W^half, a b = (1 - t)(low - t high) + t middle. In this form, Bernstein's, the overlap
 * of low and high is summed once. */
number lanes_karatsuba(kernel *k, number low, number high, number middle, int half)
{
    number shifted_high = lanes_add(k, (number){0}, high, half);
    number both = lanes_subtract(k, low, part_of(shifted_high, 0, low.count));
    number x = part_of(low, 0, half);

    for (x.count = half; x.count < low.count + high.count; x.count++) {
        int n = x.count;
        vector_id sum = middle.limbs[n - half];

        /* Where `both` ends, low - t high goes on as -t high. */
        sum = kernel_add(k, sum, n < low.count ? both.limbs[n] : 0);
        sum = kernel_add(k, sum, n - half < low.count ? 0 : shifted_high.limbs[n - half]);
        sum = kernel_subtract(k, sum, n - half < low.count ? both.limbs[n - half] : 0);
        x.limbs[n] = kernel_subtract(k, sum, n < low.count ? 0 : shifted_high.limbs[n]);
    }
    return x;
}
