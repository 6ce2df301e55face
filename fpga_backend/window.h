/* The mapped window of the AXI4-Lite front end (docs/links.md). */
#ifndef FFM2_FPGA_BACKEND_WINDOW_H
#define FFM2_FPGA_BACKEND_WINDOW_H

#include <endian.h>

#include "fpga_backend/address.h"

/* Byte offsets. */
enum {
    FFM2_WINDOW_MAGIC = 0x00,
    FFM2_WINDOW_VERSION = 0x04,
    FFM2_WINDOW_ACTIVE_SESSION = 0x08,
    FFM2_WINDOW_COMMANDS_TAKEN = 0x0C,
    FFM2_WINDOW_REPLIES_WRITTEN = 0x10,
    FFM2_WINDOW_COMMAND_CHECKSUM = 0x14,
    FFM2_WINDOW_REPLY_CHECKSUM = 0x18,
    FFM2_WINDOW_SESSION = 0x40,
    FFM2_WINDOW_COMMANDS_WRITTEN = 0x44,
    FFM2_WINDOW_REPLIES_TAKEN = 0x48,
    FFM2_WINDOW_REPLY_RING = 0x1000,
    FFM2_WINDOW_COMMAND_RING = 0x4000,
    FFM2_WINDOW_BYTES = 0x8000
};

enum {
    FFM2_WINDOW_MAGIC_VALUE = 0x574D4646, /* "FFMW" */
    FFM2_WINDOW_REPLY_WORDS = 1024,
    FFM2_WINDOW_COMMAND_WORDS = 4096
};

typedef struct ffm2_window {
    volatile uint32_t *words;
    void *mapping;
    size_t mapping_size;
    int fd;
    uint64_t file_end; /* the size that a plain file must keep; 0 for a device */
} ffm2_window;

/* Maps the window without touching it. `fd` stays the caller's, and must stay open. */
ffm2_status ffm2_window_map(ffm2_window *window, int fd, const ffm2_address *address,
                            ffm2_error *error);
void ffm2_window_unmap(ffm2_window *window);

/* Fails if a plain file is too short, when an access would raise SIGBUS. */
ffm2_status ffm2_window_check(const ffm2_window *window, const char *name, ffm2_error *error);

/* Zeroes the words from offset `start` to the end of the window. */
void ffm2_window_clear(ffm2_window *window, uint32_t start);

/* Device memory allows only whole, aligned words. */
static inline uint32_t ffm2_window_read(const ffm2_window *window, uint32_t offset)
{
    return le32toh(window->words[offset / 4]);
}

static inline void ffm2_window_write(ffm2_window *window, uint32_t offset, uint32_t value)
{
    window->words[offset / 4] = htole32(value);
}

/* Keeps the accesses before it ahead of those after it. */
static inline void ffm2_window_order(void)
{
    __sync_synchronize();
}

static inline uint32_t ffm2_window_command(uint16_t position)
{
    return FFM2_WINDOW_COMMAND_RING + 4 * ((uint32_t)position % FFM2_WINDOW_COMMAND_WORDS);
}

static inline uint32_t ffm2_window_reply(uint16_t position)
{
    return FFM2_WINDOW_REPLY_RING + 4 * ((uint32_t)position % FFM2_WINDOW_REPLY_WORDS);
}

#endif
