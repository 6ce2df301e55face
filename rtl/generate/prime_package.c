/* Writes the SystemVerilog package of constants for p = f * 2^a * 3^b + sign. docs/cores.md
 * derives them, and rtl/core/ffm2_prime_check.sv checks them again at elaboration. */

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <gmp.h>

enum {
    EXIT_USAGE = 2,
    MAX_BITS = 4096,
    MAX_FACTOR = 0x7fffffff, /* An int in SystemVerilog. */
    PRIMALITY_ROUNDS = 40,
    LEAVES_PER_SIDE = 4,
    LIMBS = 8, /* in a word */
    GUARD = 8  /* as in ffm2_core_pkg.sv */
};

struct request {
    long f, exp_two, exp_three, sign;
    long width;        /* 0 asks for the narrowest that fits. */
    const char *radix; /* Montgomery's R, or NULL for 2^bits */
};

struct constants {
    mpz_t p, divisor, reciprocal, reciprocal_of_p, radix, radix_squared, negative_inverse;
    size_t bits, shift, divisor_bits, width, word, fraction, radix_bits;
};

static bool parse_number(long *value, const char *name, const char *text, long least, long most)
{
    char *end = NULL;

    errno = 0;
    *value = strtol(text, &end, 10);
    if (errno != 0 || end == text || *end != '\0' || *value < least || *value > most) {
        (void)fprintf(stderr, "%s must be a whole number from %ld to %ld, not \"%s\"\n", name,
                      least, most, text);
        return false;
    }
    return true;
}

static bool parse_request(struct request *request, int count, char **words)
{
    if (!parse_number(&request->f, "F", words[0], 1, MAX_FACTOR) ||
        !parse_number(&request->exp_two, "A", words[1], 1, MAX_BITS) ||
        !parse_number(&request->exp_three, "B", words[2], 0, MAX_BITS) ||
        !parse_number(&request->sign, "SIGN", words[3], -1, 1)) {
        return false;
    }
    if (request->sign == 0) {
        (void)fputs("SIGN must be -1 or +1\n", stderr);
        return false;
    }
    return count == 4 || parse_number(&request->width, "WIDTH", words[4], 1, 2L * MAX_BITS);
}

/* The quotient estimate needs 2N >= bits + 3, and the remainder 2d < 2^N. */
static size_t narrowest_width(const struct constants *constants)
{
    size_t for_quotient = (constants->bits + 4) / 2;
    size_t for_remainder = constants->divisor_bits + 1;
    size_t width = for_quotient > for_remainder ? for_quotient : for_remainder;

    return (width + LEAVES_PER_SIDE - 1) / LEAVES_PER_SIDE * LEAVES_PER_SIDE;
}

/* The shortest limbs, and then the most bits after the quotient's point, with which C's top fits
 * two words and both of the fast core's shifts cut a digit at least GUARD bits up. */
static void choose_limbs(struct constants *constants)
{
    size_t bits = constants->bits, least = (constants->width + LIMBS - 1) / LIMBS;

    for (size_t limb = least > GUARD ? least : GUARD + 1;; limb++) {
        for (size_t fraction = limb; fraction >= GUARD; fraction--) {
            size_t cut = (bits + limb - 2 - fraction) % limb + 1;

            if (bits + fraction < 2 * limb * LIMBS && cut >= GUARD) {
                constants->word = limb * LIMBS;
                constants->fraction = fraction;
                return;
            }
        }
    }
}

static void derive(struct constants *constants, const struct request *request)
{
    mpz_t smooth; /* T = p - sign */

    mpz_init(smooth);
    mpz_ui_pow_ui(smooth, 3, (unsigned long)request->exp_three);
    mpz_mul_si(smooth, smooth, request->f);
    mpz_mul_2exp(smooth, smooth, (mp_bitcnt_t)request->exp_two);
    mpz_set_si(constants->p, request->sign);
    mpz_add(constants->p, constants->p, smooth);
    constants->bits = mpz_sizeinbase(constants->p, 2);

    /* The twos of an even f join the shift, which narrows the divisor. */
    constants->shift = mpz_scan1(smooth, 0);
    mpz_fdiv_q_2exp(constants->divisor, smooth, constants->shift);
    constants->divisor_bits = mpz_sizeinbase(constants->divisor, 2);
    constants->width = request->width != 0 ? (size_t)request->width : narrowest_width(constants);

    /* Taking 1 off keeps the reciprocal within 2N bits when T is a power of two. */
    mpz_setbit(constants->reciprocal, 2 * constants->width + constants->bits - 1);
    mpz_sub_ui(constants->reciprocal, constants->reciprocal, 1);
    mpz_fdiv_q(constants->reciprocal, constants->reciprocal, smooth);
    mpz_clear(smooth);

    choose_limbs(constants);
    mpz_setbit(constants->reciprocal_of_p, 2 * constants->word + constants->bits - 1);
    mpz_fdiv_q(constants->reciprocal_of_p, constants->reciprocal_of_p, constants->p);
}

static bool is_usable(const struct constants *constants, const char *formula)
{
    if (constants->bits > MAX_BITS) {
        (void)fprintf(stderr, "%s has %zu bits; the limit is %d\n", formula, constants->bits,
                      MAX_BITS);
        return false;
    }
    if (mpz_probab_prime_p(constants->p, PRIMALITY_ROUNDS) == 0) {
        (void)fprintf(stderr, "%s is not prime\n", formula);
        return false;
    }
    return true;
}

static bool derive_montgomery(struct constants *constants, const char *radix)
{
    mpz_setbit(constants->radix, constants->bits);
    if (radix != NULL &&
        (mpz_set_str(constants->radix, radix, 0) != 0 || mpz_cmp_ui(constants->radix, 2) < 0 ||
         mpz_sizeinbase(constants->radix, 2) > 2L * MAX_BITS + 1)) {
        (void)fprintf(stderr, "R must be a whole number from 2 to 2^%d\n", 2 * MAX_BITS);
        return false;
    }
    if (!mpz_invert(constants->negative_inverse, constants->p, constants->radix)) {
        (void)fputs("R must not be a multiple of the prime\n", stderr);
        return false;
    }
    mpz_sub(constants->negative_inverse, constants->radix, constants->negative_inverse);
    mpz_sub_ui(constants->radix_squared, constants->radix, 1);
    constants->radix_bits = mpz_sizeinbase(constants->radix_squared, 2);
    mpz_powm_ui(constants->radix_squared, constants->radix, 2, constants->p);
    return true;
}

static bool write_package(const char *path, const char *formula, const struct request *request,
                          const struct constants *constants)
{
    /* A plain file is replaced only when the new one is whole. A device or a pipe cannot be. */
    struct stat old;
    char *target = realpath(path, NULL);
    bool is_stream =
        strcmp(path, "/dev/stdout") == 0 || (stat(path, &old) == 0 && !S_ISREG(old.st_mode));
    char draft[PATH_MAX + 32];

    (void)snprintf(draft, sizeof draft, "%s.%ld", target != NULL ? target : path, (long)getpid());

    FILE *file = is_stream ? fopen(path, "w") : fopen(draft, "wx");
    bool written = file != NULL;

    if (written) {
        written =
            gmp_fprintf(
                file,
                "// Generated: the constants of p = %s.\n"
                "// verilator lint_off UNUSEDPARAM\n"
                "package ffm2_prime_pkg;\n"
                "  // p = T + Sign, where T = F * 2^ExpTwo * 3^ExpThree\n"
                "  localparam int F = %ld;\n"
                "  localparam int ExpTwo = %ld;\n"
                "  localparam int ExpThree = %ld;\n"
                "  localparam int Sign = %ld;\n"
                "  localparam int Bits = %zu;\n"
                "  localparam logic [Bits-1:0] P = %zu'h%Zx;\n"
                "  // T = 2^Shift * Divisor, where Divisor is odd\n"
                "  localparam int Shift = %zu;\n"
                "  localparam int DivisorBits = %zu;\n"
                "  localparam logic [DivisorBits-1:0] Divisor = %zu'h%Zx;\n"
                "  // The multiplier takes Width x Width bits\n"
                "  localparam int Width = %zu;\n"
                "  // floor((2^(2 * Width + Bits - 1) - 1) / T)\n"
                "  localparam logic [2*Width-1:0] Reciprocal = %zu'h%Zx;\n"
                "  // The fast core's words are 8 limbs, and its quotient has a fraction\n"
                "  localparam int Word = %zu;\n"
                "  localparam int Fraction = %zu;\n"
                "  // floor(2^(2 * Word + Bits - 1) / P)\n"
                "  localparam logic [2*Word-1:0] ReciprocalOfP = %zu'h%Zx;\n"
                "  // For a Montgomery multiplier: R, R^2 mod p and -1 / p mod R\n"
                "  localparam int RBits = %zu;\n"
                "  localparam logic [RBits:0] R = %zu'h%Zx;\n"
                "  localparam logic [Bits-1:0] RSquared = %zu'h%Zx;\n"
                "  localparam logic [RBits-1:0] NegativeInverse = %zu'h%Zx;\n"
                "endpackage\n"
                "// verilator lint_on UNUSEDPARAM\n",
                formula, request->f, request->exp_two, request->exp_three, request->sign,
                constants->bits, constants->bits, constants->p, constants->shift,
                constants->divisor_bits, constants->divisor_bits, constants->divisor,
                constants->width, 2 * constants->width, constants->reciprocal, constants->word,
                constants->fraction, 2 * constants->word, constants->reciprocal_of_p,
                constants->radix_bits, constants->radix_bits + 1, constants->radix, constants->bits,
                constants->radix_squared, constants->radix_bits, constants->negative_inverse) > 0;
        written = fclose(file) == 0 && written &&
                  (is_stream || rename(draft, target != NULL ? target : path) == 0);
    }
    if (!written) {
        (void)fprintf(stderr, "cannot write %s: %s\n", path, strerror(errno));
        (void)remove(draft);
    }
    free(target);
    return written;
}

int main(int argc, char **argv)
{
    struct request request = {0};
    struct constants constants;
    char formula[96];

    (void)signal(SIGXFSZ, SIG_IGN); /* it would leave the draft behind */
    if (argc > 2 && strcmp(argv[1], "-r") == 0) {
        request.radix = argv[2];
        argc -= 2;
        argv += 2;
    }
    if (argc != 6 && argc != 7) {
        (void)fputs(
            "usage: ffm2_prime_package [-r R] OUTPUT F A B SIGN [WIDTH]\n"
            "Writes the package of the prime F * 2^A * 3^B + SIGN, for a multiplier of\n"
            "WIDTH x WIDTH bits (default: the narrowest that fits). R is Montgomery's radix,\n"
            "in decimal or after 0x (default: the first power of two above the prime).\n",
            stderr);
        return EXIT_USAGE;
    }
    if (!parse_request(&request, argc - 2, argv + 2)) {
        return EXIT_USAGE;
    }
    (void)snprintf(formula, sizeof formula, "%ld * 2^%ld * 3^%ld %c 1", request.f, request.exp_two,
                   request.exp_three, request.sign < 0 ? '-' : '+');

    mpz_inits(constants.p, constants.divisor, constants.reciprocal, constants.reciprocal_of_p,
              constants.radix, constants.radix_squared, constants.negative_inverse, NULL);
    derive(&constants, &request);

    bool done = is_usable(&constants, formula) && derive_montgomery(&constants, request.radix) &&
                write_package(argv[1], formula, &request, &constants);

    mpz_clears(constants.p, constants.divisor, constants.reciprocal, constants.reciprocal_of_p,
               constants.radix, constants.radix_squared, constants.negative_inverse, NULL);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
