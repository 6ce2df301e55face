/*
 * Takes the place of the vector kernels, and runs their assembly an instruction at a time. It reads
 * the build's files, but from the folder that the variable EMULATED_KERNELS names if that is set.
 * For one thread at a time: the registers are static, so that they count for nothing in a
 * measurement of the stack.
 */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "soft_backend/soft.h"
#include "tests/soft_backend/emulated/listing.h"

#define LOW_52 ((UINT64_C(1) << 52) - 1)

/* Each lane of d depends on the same lane of the sources alone, so d may be one of them. */
#define EACH_LANE(member, value)                                                                   \
    _Pragma("GCC unroll 8") for (unsigned k = 0; k < width; k++)                                   \
    {                                                                                              \
        d->member[k] = (value);                                                                    \
    }

/* For an instruction that moves lanes. */
#define SHUFFLE(member, value)                                                                     \
    for (unsigned k = 0; k < width * sizeof(uint64_t) / sizeof *d->member; k++) {                  \
        shuffled.member[k] = (value);                                                              \
    }                                                                                              \
    EACH_LANE(words, shuffled.words[k])

static lanes registers[REGISTERS];
static lanes shuffled;

static uint64_t high_52(uint64_t a, uint64_t b)
{
    return (uint64_t)(__extension__(unsigned __int128)(a << 12) * (b & LOW_52) >> 64);
}

static void require(bool condition, const char *fault)
{
    if (!condition) {
        (void)fprintf(stderr, "%s\n", fault);
        _Exit(EXIT_FAILURE);
    }
}

static void *aligned(void *pointer, unsigned width)
{
    require((uintptr_t)pointer % (width * sizeof(uint64_t)) == 0,
            "A kernel was given a misaligned pointer.");
    return pointer;
}

/* Of the registers that AVX has, all but the lowest `kept` lanes. */
static void zero_avx_registers(size_t kept)
{
    for (int n = 0; n < REGISTERS / 2; n++) {
        memset(registers[n].words + kept, 0, (MAX_LANES - kept) * sizeof(uint64_t));
    }
}

static bool registers_are_zero(void)
{
    uint64_t bits = 0;

    for (int k = 0; k < REGISTERS * MAX_LANES; k++) {
        bits |= registers[k / MAX_LANES].words[k % MAX_LANES];
    }
    return bits == 0;
}

static lanes *at(void *start, operand o)
{
    return (lanes *)((uint8_t *)start + o.offset);
}

static inline __attribute__((always_inline)) void run(const instruction *i, void *frame,
                                                      unsigned width)
{
    void *const *pointers = frame;
    void *areas[AREAS] = {registers, listing_constants,
                          (uint8_t *)aligned(frame, width) + FFM2_KERNEL_SPILL_OFFSET};

    for (;; i++) {
        if (i->opcode == LOAD_POINTER) {
            areas[i->d.area] = aligned(pointers[i->immediate], width);
            continue;
        }

        lanes *d = at(areas[i->d.area], i->d);
        const lanes *a = at(registers, i->a);
        const lanes *b = at(areas[i->b.area], i->b);
        unsigned number = i->immediate;

        switch ((opcode)i->opcode) {
        case VPMADD52LUQ:
            EACH_LANE(words, d->words[k] + (a->words[k] * b->words[k] & LOW_52))
            break;
        case VPMADD52HUQ:
            EACH_LANE(words, d->words[k] + high_52(a->words[k], b->words[k]))
            break;
        case VFMADD231PD:
            EACH_LANE(doubles, __builtin_fma(a->doubles[k], b->doubles[k], d->doubles[k]))
            break;
        case VFMADD213PD:
            EACH_LANE(doubles, __builtin_fma(a->doubles[k], d->doubles[k], b->doubles[k]))
            break;
        case VFMADD132PD:
            EACH_LANE(doubles, __builtin_fma(d->doubles[k], b->doubles[k], a->doubles[k]))
            break;
        case VMOVDQA:
            EACH_LANE(words, b->words[k])
            break;
        case VADDPD:
            EACH_LANE(doubles, a->doubles[k] + b->doubles[k])
            break;
        case VSUBPD:
            EACH_LANE(doubles, a->doubles[k] - b->doubles[k])
            break;
        case VPADDQ:
            EACH_LANE(words, a->words[k] + b->words[k])
            break;
        case VPSUBQ:
            EACH_LANE(words, a->words[k] - b->words[k])
            break;
        case VPANDQ:
            EACH_LANE(words, a->words[k] & b->words[k])
            break;
        case VPXORD:
            EACH_LANE(words, a->words[k] ^ b->words[k])
            break;
        case VPSLLQ:
            EACH_LANE(words, number < 64 ? b->words[k] << number : 0)
            break;
        case VPSRAQ:
            EACH_LANE(words, (uint64_t)((int64_t)b->words[k] >> (number < 64 ? number : 63)))
            break;
        case VPUNPCKLQDQ:
            SHUFFLE(words, k % 2 ? b->words[k - 1] : a->words[k])
            break;
        case VPUNPCKHQDQ:
            SHUFFLE(words, k % 2 ? b->words[k] : a->words[k + 1])
            break;
        case VPSHUFD:
            SHUFFLE(halves, b->halves[k / 4 * 4 + (number >> 2 * (k % 4) & 3)])
            break;
        case VSHUFI64X2: /* two pairs of lanes from a, then two from b */
            SHUFFLE(words, (k < width / 2 ? a : b)->words[2 * (number >> k / 2 * 2 & 3) + k % 2])
            break;
        case VPERM2I128: /* each pair is any of the four in a and b */
            SHUFFLE(words,
                    (number >> k / 2 * 4 & 2 ? b : a)->words[2 * (number >> k / 2 * 4 & 1) + k % 2])
            break;
        case VZEROUPPER:
            zero_avx_registers(2);
            break;
        case VZEROALL:
            zero_avx_registers(0);
            break;
        default:
            return;
        }
    }
}

/* X(path, lanes) */
#define FOR_EACH_PATH(X) X(fma256, 4) X(fma, 8) X(ifma, 8)

/* No result shows whether the wipe works, so it is checked here. */
#define DEFINE_PATH(PATH, WIDTH)                                                                   \
    static void run_##PATH(const instruction **code, const char *name, void *frame)                \
    {                                                                                              \
        *code = *code != NULL ? *code : listing_function(name);                                    \
        run(*code, frame, WIDTH);                                                                  \
    }                                                                                              \
    void ffm2_##PATH##_wipe_registers(void)                                                        \
    {                                                                                              \
        static const instruction *code;                                                            \
        static _Alignas(sizeof(lanes)) lanes no_frame;                                             \
                                                                                                   \
        run_##PATH(&code, __func__, &no_frame);                                                    \
        require(registers_are_zero(), "A register was not wiped.");                                \
    }

FOR_EACH_PATH(DEFINE_PATH)

#define DEFINE_KERNEL(KERNEL, PATH, NAME)                                                          \
    void ffm2_##PATH##_##KERNEL##_##NAME(void *frame)                                              \
    {                                                                                              \
        static const instruction *code;                                                            \
                                                                                                   \
        run_##PATH(&code, __func__, frame);                                                        \
    }
#define DEFINE_KERNELS(NAME)                                                                       \
    FFM2_FOR_EACH_KERNEL(DEFINE_KERNEL, fma256, NAME)                                              \
    FFM2_FOR_EACH_KERNEL(DEFINE_KERNEL, fma, NAME)                                                 \
    FFM2_FOR_EACH_KERNEL(DEFINE_KERNEL, ifma, NAME)                                                \
    DEFINE_KERNEL(finish_round, fma256, NAME)                                                      \
    DEFINE_KERNEL(finish_round, fma, NAME)

FFM2_FOR_EACH_SET(DEFINE_KERNELS)

static void read_kernels(const char *name, unsigned width)
{
    const char *folder = getenv("EMULATED_KERNELS");
    char path[PATH_MAX];

    (void)snprintf(path, sizeof path, "%s/%s_kernels.S", folder != NULL ? folder : BUILT_KERNELS,
                   name);
    listing_read(path, width);
}

#define READ_KERNELS(PATH, WIDTH) read_kernels(#PATH, WIDTH);

__attribute__((constructor)) static void read_all_kernels(void)
{
    FOR_EACH_PATH(READ_KERNELS)
}

unsigned __real_ffm2_processor_traits(void);

unsigned __wrap_ffm2_processor_traits(void)
{
    return __real_ffm2_processor_traits() | FFM2_HAS_FMA256 | FFM2_HAS_FMA512 | FFM2_HAS_IFMA;
}
