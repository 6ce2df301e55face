/* The frames of the serial link: the host's requests and the device's reports (docs/links.md). */
#ifndef FFM2_FPGA_BACKEND_FRAME_H
#define FFM2_FPGA_BACKEND_FRAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FFM2_FRAME_MAX_WORDS = 255, /* of payload */
    FFM2_FRAME_MAX_BYTES = 4 * (FFM2_FRAME_MAX_WORDS + 5),

    FFM2_REQUEST_OPEN = 1,
    FFM2_REQUEST_PROBE = 2,

    FFM2_REPORT_ANSWER = 1,
    FFM2_REPORT_LOST = 2,

    /* The other six bits of the flags are a tag, which an answer repeats. */
    FFM2_FRAME_TAG_UNIT = 4
};

typedef struct ffm2_request {
    uint8_t flags;
    uint8_t length;
    uint32_t session;
    uint16_t position;
    uint16_t replies_taken;
    uint32_t commands[FFM2_FRAME_MAX_WORDS];
} ffm2_request;

typedef struct ffm2_report {
    uint8_t flags;
    uint8_t length;
    uint32_t session;
    uint16_t position;
    uint16_t commands_accepted;
    uint16_t commands_taken;
    uint8_t capacity_bits;
    uint8_t version;
    uint32_t replies[FFM2_FRAME_MAX_WORDS];
} ffm2_report;

/* Writes at most FFM2_FRAME_MAX_BYTES bytes, and returns their number. */
size_t ffm2_frame_request(uint8_t *bytes, const ffm2_request *request);

/* Looks for the first intact report, and returns its size, or 0 if more bytes are needed. Either
 * way, the first `*skipped` bytes are noise. */
size_t ffm2_frame_find_report(const uint8_t *bytes, size_t size, size_t *skipped,
                              ffm2_report *report);

#endif
