#ifndef FFM2_BASE_CRC_H
#define FFM2_BASE_CRC_H

#include <stdint.h>

/* Extends a CRC-32 as zlib's, which starts at 0, by the four bytes of a little-endian word.
 * Libraries use tables, whose addresses would depend on the secrets that pass through here. */
static inline uint32_t ffm2_crc32(uint32_t crc, uint32_t word)
{
    crc = ~crc ^ word;
    for (int bit = 0; bit < 32; bit++) {
        crc = crc >> 1 ^ (UINT32_C(0xEDB88320) & (0 - (crc & 1)));
    }
    return ~crc;
}

#endif
