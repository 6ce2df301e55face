#include "sike/compressed/basis.h"

#include <string.h>

#include "base/error.h"
#include "base/mask.h"

enum {
    /* Up to here a counter is its r, and beyond it one more. So this r comes twice. */
    LISTED_COUNTERS = 20
};

/* With a sound backend, the chance of this is below 2^-100. */
static void give_up(ffm2_workspace *w, const char *curve)
{
    if (ffm2_is_going_well(w)) {
        w->status = ffm2_fail(w->error, FFM2_ERR_VERIFY, "found no basis on the curve of a %s %s",
                              w->algorithm->name, curve);
    }
}

/* x = -A / (1 + u r^2) */
static void make_candidate(ffm2_workspace *w, ffm2_port a, const unsigned u[2], unsigned r)
{
    ffm2_copy_element(w, FFM2_PORT_SEARCH_A, a);
    ffm2_set_small(w, FFM2_PORT_DIVISOR, 1 + u[0] * r * r, u[1] * r * r);
    ffm2_run_program(w, FFM2_PROGRAM_CANDIDATE);
}

static void make_key_candidate(ffm2_workspace *w, unsigned counter)
{
    make_candidate(w, FFM2_PORT_KEY_A, w->compression->u3,
                   counter <= LISTED_COUNTERS ? counter : counter - 1);
}

static void take_candidate(ffm2_workspace *w, ffm2_port to, bool flip)
{
    ffm2_copy_element(w, to, flip ? FFM2_PORT_FLIPPED : FFM2_PORT_CANDIDATE);
}

void ffm2_find_key_point(ffm2_workspace *w, ffm2_key_hints *hints, size_t point, unsigned after)
{
    /* The second turn of an r fails if the first did, and equals S if not. */
    unsigned counter = after == LISTED_COUNTERS ? after + 2 : after + 1;

    if (counter > (point == 0 ? FFM2_MAX_FIRST_COUNTER : UINT8_MAX)) {
        give_up(w, "public key");
        return;
    }
    make_key_candidate(w, counter);
    hints->counters[point] = counter;
    hints->flips[point] = !ffm2_is_norm_of_square_vartime(w);
    take_candidate(w, point == 0 ? FFM2_PORT_KEY_S : FFM2_PORT_KEY_T, hints->flips[point]);
}

bool ffm2_rebuild_key_basis(ffm2_workspace *w, const ffm2_compressed_key *key, bool swap)
{
    const ffm2_key_hints *hints = &key->hints;

    memcpy(ffm2_element(w, FFM2_PORT_KEY_A), key->a, w->element_bytes);
    for (size_t point = 0; point < 2; point++) {
        make_key_candidate(w, hints->counters[point]);
        take_candidate(w, point == swap ? FFM2_PORT_KEY_S : FFM2_PORT_KEY_T, hints->flips[point]);
    }
    return memcmp(ffm2_element(w, FFM2_PORT_KEY_S), ffm2_element(w, FFM2_PORT_KEY_T),
                  w->element_bytes) != 0;
}

/* The right root has an even real part; if that is 0, an even imaginary part. */
bool ffm2_root_has_wrong_sign(ffm2_workspace *w)
{
    const uint8_t *root = ffm2_element(w, FFM2_PORT_ROOT);
    size_t length = w->algorithm->field_bytes;

    return root[ffm2_mask_if_zero(root, length) != 0 ? length : 0] & 1;
}

/* Exactly one of A and 1 + 2i r^2 must be a square. */
static bool suits(const ffm2_workspace *w, bool a_is_square, unsigned r)
{
    return w->compression->has_square_divisor[r] != a_is_square;
}

/* The first indices name the suitable r in turn. After them every integer counts. */
static unsigned r_of(const ffm2_workspace *w, ffm2_ciphertext_hints hints)
{
    unsigned r = 0;

    for (unsigned index = 0; index <= hints.index; index++) {
        do {
            r++;
        } while (index < FFM2_LISTED_INDICES && !suits(w, hints.a_is_square, r));
    }
    return r;
}

void ffm2_rebuild_sent_basis(ffm2_workspace *w, ffm2_ciphertext_hints hints, bool swap)
{
    static const unsigned u2[2] = {0, 2};
    unsigned r = r_of(w, hints);

    make_candidate(w, FFM2_PORT_SENT_A, u2, r);
    take_candidate(w, FFM2_PORT_SENT_S, swap);
    take_candidate(w, FFM2_PORT_SENT_T, !swap);
    ffm2_set_small(w, FFM2_PORT_SENT_FACTOR, 1 + r, r);
}

ffm2_ciphertext_hints ffm2_find_sent_basis(ffm2_workspace *w)
{
    ffm2_ciphertext_hints hints = {.a_is_square = ffm2_is_norm_of_square_vartime(w)};

    for (; hints.index <= UINT8_MAX && ffm2_is_going_well(w); hints.index++) {
        if (suits(w, hints.a_is_square, r_of(w, hints))) {
            ffm2_rebuild_sent_basis(w, hints, false);
            if (ffm2_is_norm_of_square_vartime(w)) {
                return hints;
            }
        }
    }
    give_up(w, "ciphertext");
    return hints;
}
