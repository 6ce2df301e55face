// Goes before every file of a model, and mends the wide numbers of Verilator's library.
#ifndef FFM2_SIM_BACKEND_WIDE_NUMBERS_HPP
#define FFM2_SIM_BACKEND_WIDE_NUMBERS_HPP

#include <verilatedos.h>

// It divides in arrays of this many words, without a check: its own 16 are too few for (a * b) % p.
// Ports have at most 8,192 bits.
#undef VL_MULS_MAX_WORDS
#define VL_MULS_MAX_WORDS 1024

#include <verilated.h>

// If a constant of over 256 bits begins with a word of zeros, version 5.006 writes those zeros past
// the variable's end. Told that there are 0 bits, it writes none.
#if VERILATOR_VERSION_INTEGER < 5020000
#define FFM2_CLEAR_FIRST(bits, lowest, words, ...) 0, lowest, VL_ZERO_W(bits, words), __VA_ARGS__
#define VL_CONSTHI_W_1X(...) VL_CONSTHI_W_1X(FFM2_CLEAR_FIRST(__VA_ARGS__))
#define VL_CONSTHI_W_2X(...) VL_CONSTHI_W_2X(FFM2_CLEAR_FIRST(__VA_ARGS__))
#define VL_CONSTHI_W_3X(...) VL_CONSTHI_W_3X(FFM2_CLEAR_FIRST(__VA_ARGS__))
#define VL_CONSTHI_W_4X(...) VL_CONSTHI_W_4X(FFM2_CLEAR_FIRST(__VA_ARGS__))
#define VL_CONSTHI_W_5X(...) VL_CONSTHI_W_5X(FFM2_CLEAR_FIRST(__VA_ARGS__))
#define VL_CONSTHI_W_6X(...) VL_CONSTHI_W_6X(FFM2_CLEAR_FIRST(__VA_ARGS__))
#define VL_CONSTHI_W_7X(...) VL_CONSTHI_W_7X(FFM2_CLEAR_FIRST(__VA_ARGS__))
#define VL_CONSTHI_W_8X(...) VL_CONSTHI_W_8X(FFM2_CLEAR_FIRST(__VA_ARGS__))
#endif

// Its product takes cubic time, and would take a third of a model's.
template <typename Product, typename Left, typename Right>
static inline Product &ffm2_wide_product(int words, Product &&product, const Left &left,
                                         const Right &right)
{
    for (int i = 0; i < words; i++) {
        product[i] = 0;
    }
    for (int i = 0; i < words; i++) {
        const QData factor = left[i];
        QData sum = 0;

        for (int k = 0; factor != 0 && i + k < words; k++) {
            sum = (sum >> VL_EDATASIZE) + factor * right[k] + product[i + k];
            product[i + k] = static_cast<EData>(sum);
        }
    }
    return product;
}
#define VL_MUL_W ffm2_wide_product

#endif
