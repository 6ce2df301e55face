/*
 * The input scripts a device. Each time the host waits, the device makes the script's next move,
 * and time passes only then. An honest device replies to each command with its complement.
 */
#ifndef FFM2_TESTS_FUZZ_REPLIES_SCRIPT_H
#define FFM2_TESTS_FUZZ_REPLIES_SCRIPT_H

#include "fpga_backend/device_link.h"
#include "tests/fuzz/input.h"

enum {
    TIMEOUT_MS = 2000
};

typedef enum move {
    HONEST,
    SILENT,
    DAMAGE, /* to an honest reply, on its way */
    FORGE,  /* something else, under a good checksum */
    NOISE,
    VANISH,
    MOVES
} move;

void script_start(const uint8_t *data, size_t size);

/* Runs a session on the link, and checks that the outcome is one that the moves allow. */
void script_play(ffm2_device_link *link, void (*make_move)(move next), bool mends_damage);

uint32_t script_command(size_t index);

void fuzz_serial_link(void);
void fuzz_mmio_link(void);

#endif
