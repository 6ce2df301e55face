#include "provider/scheme.h"

#define SETS_SIKE ffm2_algorithms
#define SETS_COMPRESSED ffm2_compressed_algorithms
#define SETS_SIDH ffm2_sidh_algorithms
#define SCHEME(group, names, family, set, curve) {#group, &SETS_##family[FFM2_SET_##set], curve},

const ffm2_scheme ffm2_schemes[FFM2_SCHEME_COUNT] = {FFM2_SCHEMES(SCHEME)};

const char *ffm2_scheme_name(const ffm2_scheme *scheme)
{
    return scheme->curve != NULL ? scheme->group : scheme->algorithm->name;
}

const char *ffm2_scheme_warning(const ffm2_scheme *scheme)
{
    return scheme->algorithm->family == FFM2_FAMILY_SIDH ? FFM2_WARNING_SIDH : FFM2_WARNING_SIKE;
}

bool ffm2_scheme_has_oid(const ffm2_scheme *scheme)
{
    return scheme->curve == NULL && scheme->algorithm->oid != NULL;
}

const ffm2_scheme *ffm2_scheme_of(const ffm2_algorithm *algorithm)
{
    const ffm2_scheme *scheme = ffm2_schemes;

    /* Every set is there, and comes before its hybrids. */
    while (scheme->algorithm != algorithm) {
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
    const ffm2_algorithm *algorithm = scheme->algorithm;
    ffm2_lengths lengths = ffm2_scheme_offsets(scheme);

    lengths.public_key += ffm2_public_key_bytes(algorithm);
    lengths.private_key += ffm2_private_key_bytes(algorithm);
    lengths.ciphertext += ffm2_ciphertext_bytes(algorithm);
    lengths.secret += ffm2_secret_bytes(algorithm);
    return lengths;
}
