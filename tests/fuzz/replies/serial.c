/* A scripted device at the far end of a socket pair. It reads the host's state, not its frames. */
#include <endian.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/crc.h"
#include "fpga_backend/serial_link.h"
#include "tests/fuzz/replies/script.h"

static ffm2_serial_link host;
static int line[2];

static void send_report(move next)
{
    uint32_t words[FFM2_FRAME_MAX_BYTES / 4] = {0};
    size_t length = ffm2_min(ffm2_distance(host.replies_taken, host.sent), FFM2_FRAME_MAX_WORDS);
    uint32_t crc = 0;

    words[0] = 0xD5F2 | (host.question != 0 ? FFM2_REPORT_ANSWER | host.tag : 0) << 16 |
               (uint32_t)length << 24;
    words[1] = host.base.session;
    words[2] = host.replies_taken | (uint32_t)host.sent << 16;
    words[3] = host.sent | 12 << 16 | FFM2_LINK_VERSION << 24;
    for (size_t k = 0; k < length; k++) {
        words[4 + k] = ~script_command(host.replies_taken + k);
    }
    for (size_t k = 0; k < 4 && next == FORGE; k++) {
        words[k] ^= input_number(4);
    }
    length = 4 + (words[0] >> 24);
    for (size_t k = 0; k < length; k++) {
        crc = ffm2_crc32(crc, words[k]);
        words[k] = htole32(words[k]);
    }
    words[length++] = htole32(crc);
    if (next == DAMAGE) {
        size_t index = input_number(2) % (4 * length);

        ((uint8_t *)words)[index] ^= (uint8_t)input_number(1);
    }
    (void)send(line[1], words, 4 * length, MSG_NOSIGNAL);
}

static void make_move(move next)
{
    uint8_t bytes[4096];

    while (read(line[1], bytes, sizeof bytes) > 0) {
    }
    if (next == NOISE) {
        size_t size = input_number(1);

        for (size_t k = 0; k < size; k++) {
            bytes[k] = (uint8_t)input_number(1);
        }
        (void)send(line[1], bytes, size, MSG_NOSIGNAL);
    } else if (next == VANISH) {
        shutdown(line[1], SHUT_WR);
    } else if (next != SILENT) {
        send_report(next);
    }
}

void fuzz_serial_link(void)
{
    static const ffm2_address address = {.baud = 3000000, .name = "serial:scripted"};

    REQUIRE(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, line) == 0);

    ffm2_lease lease = {.fd = line[0]};

    ffm2_serial_link_init(&host, &address, &lease, TIMEOUT_MS);
    script_play(&host.base, make_move, true);
    close(line[0]);
    close(line[1]);
}
