/* A scripted device behind a window of plain memory. */
#include <string.h>

#include "base/crc.h"
#include "fpga_backend/mmio_link.h"
#include "tests/fuzz/replies/script.h"

static uint32_t memory[FFM2_WINDOW_BYTES / 4];
static ffm2_window window = {.words = memory};

static struct {
    uint32_t session;
    uint16_t count;
    uint32_t checksums[2];
} device;

static void work(void)
{
    uint32_t session = ffm2_window_read(&window, FFM2_WINDOW_SESSION);
    uint16_t written = (uint16_t)ffm2_window_read(&window, FFM2_WINDOW_COMMANDS_WRITTEN);
    uint16_t taken = (uint16_t)ffm2_window_read(&window, FFM2_WINDOW_REPLIES_TAKEN);

    if (session != device.session) {
        memset(&device, 0, sizeof device);
        device.session = session;
    }
    while (session != FFM2_NO_SESSION && device.count != written &&
           ffm2_distance(taken, device.count) < FFM2_WINDOW_REPLY_WORDS) {
        uint32_t command = ffm2_window_read(&window, ffm2_window_command(device.count));

        ffm2_window_write(&window, ffm2_window_reply(device.count++), ~command);
        device.checksums[0] = ffm2_crc32(device.checksums[0], command);
        device.checksums[1] = ffm2_crc32(device.checksums[1], ~command);
    }
    ffm2_window_write(&window, FFM2_WINDOW_ACTIVE_SESSION, session);
    ffm2_window_write(&window, FFM2_WINDOW_COMMANDS_TAKEN, device.count);
    ffm2_window_write(&window, FFM2_WINDOW_REPLIES_WRITTEN, device.count);
    ffm2_window_write(&window, FFM2_WINDOW_COMMAND_CHECKSUM, device.checksums[0]);
    ffm2_window_write(&window, FFM2_WINDOW_REPLY_CHECKSUM, device.checksums[1]);
}

static void make_move(move next)
{
    if (next == VANISH) {
        memset(memory, 0xFF, sizeof memory); /* as a card that has left the bus reads */
    } else if (next != SILENT && next != NOISE) {
        work();
    }
    if (next == DAMAGE) {
        size_t index = ffm2_window_reply((uint16_t)input_number(2)) / 4;

        memory[index] ^= 1U << input_number(1) % 32;
    } else if (next == FORGE || next == NOISE) {
        size_t index = input_number(1) % (FFM2_WINDOW_REPLY_CHECKSUM / 4 + 1);

        memory[index] ^= input_number(4);
    }
}

void fuzz_mmio_link(void)
{
    static const ffm2_address address = {.name = "mmio:scripted"};
    ffm2_lease lease = {.fd = -1};
    ffm2_mmio_link host;

    memset(memory, 0, sizeof memory);
    memset(&device, 0, sizeof device);
    ffm2_window_write(&window, FFM2_WINDOW_MAGIC, FFM2_WINDOW_MAGIC_VALUE);
    ffm2_window_write(&window, FFM2_WINDOW_VERSION, FFM2_LINK_VERSION);
    ffm2_mmio_link_init(&host, &address, &lease, &window, TIMEOUT_MS);
    script_play(&host.base, make_move, false);
}
