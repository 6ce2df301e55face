#include "tests/provider/subject.h"

#include <strings.h>

const subject subjects[ALL_SUBJECTS] = {
    {"SIKEp434_compressed", "sikep434_compressed", COMPRESSED, 197, 350, 236, 16, 43, 16, 128, 1, 0,
     NULL, "SIKEp434_compressed"},
    {"SIKEp503_compressed", "sikep503_compressed", COMPRESSED, 225, 407, 280, 24, 56, 24, 128, 2, 0,
     NULL, "SIKEp503_compressed"},
    {"SIKEp610_compressed", "sikep610_compressed", COMPRESSED, 274, 491, 336, 24, 63, 24, 192, 3, 0,
     NULL, "SIKEp610_compressed"},
    {"SIKEp751_compressed", "sikep751_compressed", COMPRESSED, 335, 602, 410, 32, 79, 32, 256, 5, 0,
     NULL, "SIKEp751_compressed"},
    {"SIKEp434", "sikep434", PLAIN, 330, 374, 346, 16, 44, 16, 128, 1, 0x021F, NULL, "SIKEp434"},
    {"SIKEp503", "sikep503", PLAIN, 378, 434, 402, 24, 56, 24, 128, 2, 0x0220, NULL, "SIKEp503"},
    {"SIKEp610", "sikep610", PLAIN, 462, 524, 486, 24, 62, 24, 192, 3, 0x0221, NULL, "SIKEp610"},
    {"SIKEp751", "sikep751", PLAIN, 564, 644, 596, 32, 80, 32, 256, 5, 0x0222, NULL, "SIKEp751"},
    {"SIDHp434", "sidhp434", SIDH, 330, 357, 330, 110, 27, 28, 128, 1, 0x021B, NULL, "SIDHp434"},
    {"SIDHp503", "sidhp503", SIDH, 378, 410, 378, 126, 32, 32, 128, 2, 0x021C, NULL, "SIDHp503"},
    {"SIDHp610", "sidhp610", SIDH, 462, 501, 462, 154, 39, 38, 192, 3, 0x021D, NULL, "SIDHp610"},
    {"SIDHp751", "sidhp751", SIDH, 564, 611, 564, 188, 47, 48, 256, 5, 0x021E, NULL, "SIDHp751"},
    {"p256_sikep434", "p256_sikep434", PLAIN, 395, 471, 411, 48, 44, 16, 128, 1, 0x2F1F, "P-256",
     "SIKEp434"},
    {"x25519_sikep434", "x25519_sikep434", PLAIN, 362, 438, 378, 48, 44, 16, 128, 1, 0x2F27,
     "X25519", "SIKEp434"},
    {"p256_sikep503", "p256_sikep503", PLAIN, 443, 531, 467, 56, 56, 24, 128, 2, 0x2F20, "P-256",
     "SIKEp503"},
    {"x25519_sikep503", "x25519_sikep503", PLAIN, 410, 498, 434, 56, 56, 24, 128, 2, 0x2FA0,
     "X25519", "SIKEp503"},
    {"p384_sikep610", "p384_sikep610", PLAIN, 559, 669, 583, 72, 62, 24, 192, 3, 0x2F21, "P-384",
     "SIKEp610"},
    {"x448_sikep610", "x448_sikep610", PLAIN, 518, 636, 542, 80, 62, 24, 192, 3, 0x2FA1, "X448",
     "SIKEp610"},
    {"p521_sikep751", "p521_sikep751", PLAIN, 697, 843, 729, 98, 80, 32, 256, 5, 0x2F22, "P-521",
     "SIKEp751"},
    {"p256_sidhp434", "p256_sidhp434", SIDH, 395, 454, 395, 142, 27, 28, 128, 1, 0x2F1B, "P-256",
     "SIDHp434"},
    {"x25519_sidhp434", "x25519_sidhp434", SIDH, 362, 421, 362, 142, 27, 28, 128, 1, 0x2F9B,
     "X25519", "SIDHp434"},
    {"p256_sidhp503", "p256_sidhp503", SIDH, 443, 507, 443, 158, 32, 32, 128, 2, 0x2F1C, "P-256",
     "SIDHp503"},
    {"x25519_sidhp503", "x25519_sidhp503", SIDH, 410, 474, 410, 158, 32, 32, 128, 2, 0x2F9C,
     "X25519", "SIDHp503"},
    {"p384_sidhp610", "p384_sidhp610", SIDH, 559, 646, 559, 202, 39, 38, 192, 3, 0x2F1D, "P-384",
     "SIDHp610"},
    {"x448_sidhp610", "x448_sidhp610", SIDH, 518, 613, 518, 210, 39, 38, 192, 3, 0x2F9D, "X448",
     "SIDHp610"},
    {"p521_sidhp751", "p521_sidhp751", SIDH, 697, 810, 697, 254, 47, 48, 256, 5, 0x2F1E, "P-521",
     "SIDHp751"},
    {"ML-KEM-768", "MLKEM768", FOREIGN, 1184, 2400, 1088, 32, 64, 32, 192, 3, 0x0201, NULL, NULL},
};

const subject *subject_by_name(const char *name)
{
    for (size_t i = 0; i < ALL_SUBJECTS; i++) {
        if (strcasecmp(subjects[i].name, name) == 0) {
            return &subjects[i];
        }
    }
    return NULL;
}
