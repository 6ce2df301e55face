#include "provider/scheme.h"

#define SCHEME(group, names, bits, curve, code_point, security_bits, category)                     \
    {#group, "SIKEp" #bits, bits, curve, code_point, security_bits, category},

const ffm2_scheme ffm2_schemes[FFM2_SCHEME_COUNT] = {FFM2_SCHEMES(SCHEME)};

const char *ffm2_scheme_name(const ffm2_scheme *scheme)
{
    return scheme->curve != NULL ? scheme->group : scheme->sike;
}

const ffm2_algorithm *ffm2_scheme_algorithm(const ffm2_scheme *scheme)
{
    return ffm2_algorithm_by_name(scheme->sike);
}

const ffm2_scheme *ffm2_scheme_of(const ffm2_algorithm *algorithm)
{
    const ffm2_scheme *scheme = ffm2_schemes;

    /* Every parameter set is listed alone before the first hybrid. */
    while (ffm2_scheme_algorithm(scheme) != algorithm) {
        scheme++;
    }
    return scheme;
}

ffm2_lengths ffm2_scheme_offsets(const ffm2_scheme *scheme)
{
    const ffm2_curve *curve = scheme->curve;

    if (curve == NULL) {
        return (ffm2_lengths){0};
    }
    return (ffm2_lengths){.public_key = curve->point_bytes,
                          .private_key = curve->scalar_bytes + curve->point_bytes,
                          .ciphertext = curve->point_bytes,
                          .secret = curve->scalar_bytes};
}

ffm2_lengths ffm2_scheme_lengths(const ffm2_scheme *scheme)
{
    const ffm2_algorithm *algorithm = ffm2_scheme_algorithm(scheme);
    ffm2_lengths lengths = ffm2_scheme_offsets(scheme);

    lengths.public_key += ffm2_public_key_bytes(algorithm);
    lengths.private_key += ffm2_private_key_bytes(algorithm);
    lengths.ciphertext += ffm2_ciphertext_bytes(algorithm);
    lengths.secret += ffm2_secret_bytes(algorithm);
    return lengths;
}
