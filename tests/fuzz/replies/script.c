#include "tests/fuzz/replies/script.h"

#include <string.h>

enum {
    MOST_WORDS = 255 * 255 / 8 + 1
};

static struct {
    uint64_t now;
    uint64_t last_move_at;
    void (*make_move)(move next);
    move final_move; /* that follows the script for ever */
    bool made[MOVES];
} script;

void script_start(const uint8_t *data, size_t size)
{
    memset(&script, 0, sizeof script);
    input_start(data, size);
}

uint32_t script_command(size_t index)
{
    return (uint32_t)index * 0x9E3779B1U;
}

uint64_t ffm2_now(void)
{
    return script.now;
}

void ffm2_wait(int fd, short events, uint64_t duration)
{
    (void)fd, (void)events;
    if (!input_has_ended()) {
        script.last_move_at = script.now;
    }
    /* At most two timeouts, those of the session and of its wipe, and the line's own delay. */
    REQUIRE(duration > 0 && script.now - script.last_move_at < 3 * TIMEOUT_MS * FFM2_MILLISECOND);

    move next = !input_has_ended() ? (move)(input_number(1) % MOVES) : script.final_move;

    script.now += next == HONEST ? ffm2_min(duration, 10 * FFM2_MILLISECOND) : duration;
    script.made[next] = true;
    script.make_move(next);
}

static ffm2_status run_session(ffm2_device_link *link, uint32_t *replies, size_t count,
                               ffm2_error *error)
{
    static uint32_t commands[MOST_WORDS];
    ffm2_status status = link->link.reset(&link->link, error);

    for (size_t k = 0; k < count; k++) {
        commands[k] = script_command(k);
    }
    if (status == FFM2_OK) {
        status = link->link.exchange(&link->link, commands, count, replies, count, error);
    }

    ffm2_status left = ffm2_device_link_leave(link, status == FFM2_OK ? error : NULL);

    return status == FFM2_OK ? left : status;
}

void script_play(ffm2_device_link *link, void (*make_move)(move next), bool mends_damage)
{
    size_t root = input_number(1);
    size_t count = root * root / 8 + 1;
    uint32_t *replies = calloc(count, sizeof *replies);
    ffm2_error error = {FFM2_OK, ""};

    REQUIRE(replies != NULL);
    script.make_move = make_move;
    script.final_move = input_number(1) % 2 == 0 ? HONEST : SILENT;

    ffm2_status status = run_session(link, replies, count, &error);
    bool lied = script.made[FORGE] || script.made[NOISE] || script.made[VANISH];

    if (status == FFM2_OK) {
        for (size_t k = 0; k < count && !lied; k++) {
            REQUIRE(replies[k] == ~script_command(k));
        }
    } else {
        REQUIRE(error.status == status && strstr(error.message, link->link.name) != NULL);
        REQUIRE(status == FFM2_ERR_TIMEOUT || status == FFM2_ERR_DEVICE);
        REQUIRE(lied || (status == FFM2_ERR_TIMEOUT ? script.made[SILENT] || script.made[DAMAGE]
                                                    : script.made[DAMAGE] && !mends_damage));
    }
    free(replies);
}
