#include "sike/compressed/workspace.h"

#include <string.h>

#include <openssl/bn.h>
#include <openssl/crypto.h>

#include "base/error.h"
#include "base/mask.h"
#include "sike/declassify.h"

static size_t workspace_bytes(const ffm2_algorithm *algorithm)
{
    return sizeof(ffm2_workspace) + algorithm->compression->port_count * 2 * algorithm->field_bytes;
}

ffm2_workspace *ffm2_workspace_new(const ffm2_kem *kem, ffm2_error *error)
{
    ffm2_workspace *w = OPENSSL_zalloc(workspace_bytes(kem->algorithm));

    if (w != NULL) {
        w->kem = kem;
        w->algorithm = kem->algorithm;
        w->compression = kem->algorithm->compression;
        w->error = error;
        w->element_bytes = 2 * kem->algorithm->field_bytes;
    }
    return w;
}

void ffm2_workspace_free(ffm2_workspace *w)
{
    OPENSSL_clear_free(w, workspace_bytes(w->algorithm));
}

void ffm2_run_program(ffm2_workspace *w, ffm2_compressed_program id)
{
    const ffm2_job job = {id, w->digits, w->ports, w->ports};

    if (ffm2_is_going_well(w)) {
        w->status = w->kem->session->run(w->kem->session, &job, 1, w->error);
    }
}

void ffm2_copy_element(ffm2_workspace *w, ffm2_port to, ffm2_port from)
{
    memcpy(ffm2_element(w, to), ffm2_element(w, from), w->element_bytes);
}

void ffm2_set_small(ffm2_workspace *w, ffm2_port port, uint32_t real, uint32_t imaginary)
{
    uint8_t *element = ffm2_element(w, port);

    memset(element, 0, w->element_bytes);
    for (size_t k = 0; k < sizeof real; k++) {
        element[k] = (uint8_t)(real >> 8 * k);
        element[w->algorithm->field_bytes + k] = (uint8_t)(imaginary >> 8 * k);
    }
}

void ffm2_negate_if(const ffm2_algorithm *algorithm, uint8_t *number, uint64_t mask)
{
    unsigned borrow = 0;

    mask &= ~ffm2_mask_if_zero(number, algorithm->field_bytes);
    for (size_t k = 0; k < algorithm->field_bytes; k++) {
        unsigned negated = (unsigned)algorithm->prime[k] - number[k] - borrow;

        borrow = negated >> 8 & 1;
        number[k] ^= (uint8_t)(mask & (number[k] ^ negated));
    }
}

void ffm2_publish(ffm2_workspace *w, ffm2_port first, size_t count)
{
    ffm2_declassify(ffm2_element(w, first), count * w->element_bytes);
}

/* The Kronecker symbol takes only Euclid's algorithm. It is -2 on failure. */
static int residue_symbol(const ffm2_algorithm *algorithm, const uint8_t *number)
{
    BN_CTX *scratch = BN_CTX_new();
    BIGNUM *n = BN_lebin2bn(number, (int)algorithm->field_bytes, NULL);
    BIGNUM *p = BN_lebin2bn(algorithm->prime, (int)algorithm->field_bytes, NULL);
    int symbol = scratch != NULL && n != NULL && p != NULL ? BN_kronecker(n, p, scratch) : -2;

    BN_free(n);
    BN_free(p);
    BN_CTX_free(scratch);
    return symbol;
}

bool ffm2_is_norm_of_square_vartime(ffm2_workspace *w)
{
    if (!ffm2_is_going_well(w)) {
        return false;
    }

    int symbol = residue_symbol(w->algorithm, ffm2_element(w, FFM2_PORT_NORM));

    if (symbol == -2) {
        w->status = ffm2_fail(w->error, FFM2_ERR_MEMORY, "out of memory");
    }
    return symbol >= 0;
}
