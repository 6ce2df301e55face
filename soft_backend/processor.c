#include "soft_backend/processor.h"

#include <string.h>

bool ffm2_brand_has_one_fma512_unit(const char *brand)
{
    if (strstr(brand, "Gold 5") != NULL) {
        return strstr(brand, "Gold 5122") == NULL && strstr(brand, "Gold 5222") == NULL;
    }
    return strstr(brand, "Silver") != NULL || strstr(brand, "Bronze") != NULL ||
           strstr(brand, " D-21") != NULL;
}

#if FFM2_X86_64
#include <cpuid.h>
#include <stdatomic.h>

enum {
    /* In XCR0: SSE and AVX, and then the mask registers and both halves of the ZMM file. */
    AVX_STATE = 0x06,
    AVX512_STATE = 0xe6,
    /* AMD's extended family and extended model, as they lie in CPUID's leaf 1. */
    GENERATION_BITS = 0x0fff0000,
    ZEN_2 = 0x00830000,
    IS_KNOWN = 1 << 30
};

typedef struct leaf {
    unsigned eax, ebx, ecx, edx;
} leaf;

/* Zeros if there is no such leaf. */
static leaf read_leaf(unsigned number)
{
    leaf l = {0};

    __get_cpuid_count(number, 0, &l.eax, &l.ebx, &l.ecx, &l.edx);
    return l;
}

static bool has_all(unsigned value, unsigned bits)
{
    return (value & bits) == bits;
}

static unsigned saved_state(leaf basic)
{
    unsigned low = 0, high = 0;

    if (has_all(basic.ecx, bit_OSXSAVE)) {
        __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    }
    return low;
}

static bool has_one_fma512_unit(void)
{
    const unsigned first = 0x80000002;
    leaf brand[] = {read_leaf(first), read_leaf(first + 1), read_leaf(first + 2), {0}};

    return ffm2_brand_has_one_fma512_unit((const char *)brand);
}

static unsigned read_traits(void)
{
    leaf basic = read_leaf(1);
    leaf extended = read_leaf(7);
    unsigned state = saved_state(basic);
    bool has_avx2 = has_all(extended.ebx, bit_AVX2) && has_all(state, AVX_STATE);
    bool has_avx512 = has_all(extended.ebx, bit_AVX512F) && has_all(state, AVX512_STATE);
    unsigned traits = 0;

    if (has_all(extended.ebx, bit_BMI2 | bit_ADX)) {
        traits |= FFM2_HAS_MULX;
    }
    if (has_avx2 && has_all(basic.ecx, bit_FMA)) {
        traits |= FFM2_HAS_FMA256 | (has_avx512 ? FFM2_HAS_FMA512 : 0);
    }
    if (has_avx2 && has_avx512 && has_all(extended.ebx, bit_AVX512BW | bit_AVX512IFMA) &&
        has_all(extended.ecx, bit_AVX512VBMI)) {
        traits |= FFM2_HAS_IFMA;
    } else if (has_avx512 && has_one_fma512_unit()) {
        traits |= FFM2_HAS_ONE_FMA512_UNIT;
    }
    if (read_leaf(0).ebx == signature_AMD_ebx && (basic.eax & GENERATION_BITS) >= ZEN_2) {
        traits |= FFM2_HAS_VECTOR_ADDERS;
    }
    return traits;
}

/* Asked once, as CPUID traps in a virtual machine. Threads that race store the same answer. */
unsigned ffm2_processor_traits(void)
{
    static atomic_uint known;
    unsigned traits = atomic_load_explicit(&known, memory_order_relaxed);

    if (traits == 0) {
        traits = read_traits() | IS_KNOWN;
        atomic_store_explicit(&known, traits, memory_order_relaxed);
    }
    return traits & ~(unsigned)IS_KNOWN;
}

#else

unsigned ffm2_processor_traits(void)
{
    return FFM2_AARCH64 ? FFM2_IS_AARCH64 : 0;
}

#endif
