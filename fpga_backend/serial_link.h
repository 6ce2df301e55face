/* The host's half of the serial protocol (docs/links.md), on a non-blocking file. */
#ifndef FFM2_FPGA_BACKEND_SERIAL_LINK_H
#define FFM2_FPGA_BACKEND_SERIAL_LINK_H

#include "fpga_backend/device_link.h"
#include "fpga_backend/frame.h"

enum {
    FFM2_SERIAL_QUEUE_WORDS = 8192
};

/* It holds secrets: its owner wipes it. */
typedef struct ffm2_serial_link {
    ffm2_device_link base;
    uint32_t baud;

    /* Commands, where taken <= accepted <= queued, and normally accepted <= sent <= queued. */
    uint16_t taken;
    uint16_t accepted;
    uint16_t sent;
    uint16_t queued;
    size_t capacity;    /* of the device's ring */
    size_t frame_words; /* fewer after losses, so that frames pass a noisy line */

    uint16_t replies_taken;
    uint16_t replies_acknowledged;

    uint8_t question;     /* the flag of the request whose answer is awaited, or 0 */
    uint8_t tag;          /* of that question */
    unsigned repeats;     /* of it so far */
    bool question_due;    /* it has yet to be sent, or sent again */
    size_t filler;        /* zeros to send first, for a device stuck inside a broken frame */
    bool heard_noise;     /* bytes have arrived that were no report */
    uint64_t quiet_since; /* the last report that was used, or the last question */

    size_t output_start;
    size_t output_end;
    size_t input_size;
    uint8_t output[2 * FFM2_FRAME_MAX_BYTES];
    uint8_t input[2 * FFM2_FRAME_MAX_BYTES];
    uint32_t queue[FFM2_SERIAL_QUEUE_WORDS];
    ffm2_request request;
    ffm2_report report;
} ffm2_serial_link;

void ffm2_serial_link_init(ffm2_serial_link *self, const ffm2_address *address, ffm2_lease *lease,
                           unsigned timeout_ms);

#endif
