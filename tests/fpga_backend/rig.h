/* A folder of its own for each test, `ffm2 board` running in it, and clients for that. */
#ifndef FFM2_TESTS_FPGA_BACKEND_RIG_H
#define FFM2_TESTS_FPGA_BACKEND_RIG_H

#include <stdbool.h>
#include <string.h>
#include <sys/types.h>

#include <ffm2.h>

#include "tests/support/main.h"

#define BOARD_PATH "board"
/* Timeouts for tests that expect none to strike, and for those that wait for one. */
#define PATIENT "60000"
#define HASTY "1000"

enum {
    SERIAL,
    MMIO,
    LINKS
};

extern const char *const devices[LINKS];

/* The program's one argument is the ffm2 command. Tests are added to `*tests`. */
Suite *rig_suite(const char *name, int argument_count, char **arguments, TCase **tests);

/* Returns once a board for SIKEp434 serves the link. `options` ends with NULL. */
pid_t start_board(int link, const char *const *options);
#define START_BOARD(link, ...) start_board(link, (const char *const[]){__VA_ARGS__, NULL})

/* Waits until the board has printed these words. */
void await_board(const char *words);

/* A fork whose child does not outlive the test. */
pid_t start_child(void);
void end_child(pid_t child, int signal_number);
void assert_child_succeeds(pid_t child);

/* With neither fallback nor verify, unless the names and values in `settings` say so. */
ffm2_context *new_client(const char *device, const char *const *settings);
#define CLIENT(device, ...) new_client(device, (const char *const[]){__VA_ARGS__, NULL})

typedef struct outcome {
    ffm2_error error; /* its status is FFM2_OK after a success */
    bool is_right;    /* by GMP */
} outcome;

/* Multiplies `count` pairs that follow from the seed. Threads and children may call it. */
outcome multiply(ffm2_context *client, size_t count, unsigned long seed);

#define assert_right(call)                                                                         \
    do {                                                                                           \
        outcome got = (call);                                                                      \
        ck_assert_msg(got.error.status == FFM2_OK, "%s", got.error.message);                       \
        ck_assert_msg(got.is_right, "a wrong product was returned");                               \
    } while (0)

/* The message names the device, and holds the words. */
void assert_failure(const outcome *got, ffm2_status status, const char *device, const char *words);

/* An operation on the device fails in that way. */
void assert_refused(const char *device, ffm2_status status, const char *words);

/* Returns the far end of a new terminal at BOARD_PATH, and gives the near one. */
int make_terminal(int *near);

/* Sends stderr to a file, in which the other counts the lines that hold the words. */
void capture_stderr(void);
size_t stderr_lines(const char *words);

void sleep_ms(unsigned duration);

#endif
