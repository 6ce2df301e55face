/* What the simulator's tests share. */
#ifndef FFM2_TESTS_SIM_BACKEND_SUPPORT_H
#define FFM2_TESTS_SIM_BACKEND_SUPPORT_H

#include <stdbool.h>
#include <string.h>

#include <ffm2.h>

#include "tests/support/main.h"

#define assert_ok(call)                                                                            \
    do {                                                                                           \
        ffm2_error error = {FFM2_OK, ""};                                                          \
        ffm2_status outcome = (call);                                                              \
        ck_assert_msg(outcome == FFM2_OK, "%s", error.message);                                    \
    } while (0)

/* As in assert_ok(), the call passes `&error`. */
#define assert_fails(call, expected, text)                                                         \
    do {                                                                                           \
        ffm2_error error = {FFM2_OK, ""};                                                          \
        ffm2_status outcome = (call);                                                              \
        ck_assert_msg(outcome == (expected) && strstr(error.message, (text)) != NULL,              \
                      "status %d: %s", outcome, error.message);                                    \
    } while (0)

/* A context with backend=sim, fallback=no and verify=no, then these names and values. */
#define new_simulator(...) new_simulator_with((const char *const[]){__VA_ARGS__, NULL})
ffm2_context *new_simulator_with(const char *const *settings);

/* Numbers below p that follow from the seed. */
void fill_numbers(const ffm2_algorithm *algorithm, uint8_t *numbers, size_t count, unsigned seed);

/* Multiplies `count` pairs. A wrong product that the library let pass is FFM2_ERR_RANGE. */
ffm2_status multiply_some(ffm2_context *context, const ffm2_algorithm *algorithm, size_t count,
                          unsigned seed, ffm2_error *error);

/* The cycles in the waveform of a SIKEp751 model. */
typedef struct waveform {
    unsigned long first;
    unsigned long cycles;
} waveform;

waveform read_waveform(const char *path);

/* The text is what went to stderr in between, valid until the next call. */
void start_capture(void);
const char *end_capture(void);

#endif
