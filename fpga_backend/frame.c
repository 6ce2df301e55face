#include "fpga_backend/frame.h"

#include <endian.h>
#include <string.h>

#include "base/crc.h"

enum {
    MARK = 0xF2,
    REQUEST_MARK = 0xC5,
    REPORT_MARK = 0xD5,
    REQUEST_HEADER_WORDS = 3,
    REPORT_HEADER_WORDS = 4
};

static uint32_t get_word(const uint8_t *bytes, size_t index)
{
    uint32_t word;

    memcpy(&word, bytes + 4 * index, sizeof word);
    return le32toh(word);
}

static void put_word(uint8_t *bytes, size_t index, uint32_t word)
{
    word = htole32(word);
    memcpy(bytes + 4 * index, &word, sizeof word);
}

static uint32_t checksum(const uint8_t *bytes, size_t word_count)
{
    uint32_t crc = 0;

    for (size_t i = 0; i < word_count; i++) {
        crc = ffm2_crc32(crc, get_word(bytes, i));
    }
    return crc;
}

size_t ffm2_frame_request(uint8_t *bytes, const ffm2_request *request)
{
    size_t covered = REQUEST_HEADER_WORDS + (size_t)request->length;

    bytes[0] = MARK;
    bytes[1] = REQUEST_MARK;
    bytes[2] = request->flags;
    bytes[3] = request->length;
    put_word(bytes, 1, request->session);
    put_word(bytes, 2, request->position | (uint32_t)request->replies_taken << 16);
    for (size_t i = 0; i < request->length; i++) {
        put_word(bytes, REQUEST_HEADER_WORDS + i, request->commands[i]);
    }
    put_word(bytes, covered, checksum(bytes, covered));
    return 4 * (covered + 1);
}

static void read_report(const uint8_t *bytes, ffm2_report *report)
{
    report->flags = bytes[2];
    report->length = bytes[3];
    report->session = get_word(bytes, 1);
    report->position = (uint16_t)get_word(bytes, 2);
    report->commands_accepted = (uint16_t)(get_word(bytes, 2) >> 16);
    report->commands_taken = (uint16_t)get_word(bytes, 3);
    report->capacity_bits = bytes[14];
    report->version = bytes[15];
    for (size_t i = 0; i < report->length; i++) {
        report->replies[i] = get_word(bytes, REPORT_HEADER_WORDS + i);
    }
}

size_t ffm2_frame_find_report(const uint8_t *bytes, size_t size, size_t *skipped,
                              ffm2_report *report)
{
    for (*skipped = 0; size - *skipped >= 4; ++*skipped) {
        const uint8_t *frame = bytes + *skipped;
        size_t covered = REPORT_HEADER_WORDS + (size_t)frame[3];

        if (frame[0] != MARK || frame[1] != REPORT_MARK) {
            continue;
        }
        if (size - *skipped < 4 * (covered + 1)) {
            break;
        }
        if (get_word(frame, covered) == checksum(frame, covered)) {
            read_report(frame, report);
            return 4 * (covered + 1);
        }
    }
    return 0;
}
