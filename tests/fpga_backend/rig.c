#include "tests/fpga_backend/rig.h"

#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include <gmp.h>

#define BOARD_LOG "board.log"
#define STDERR_LOG "stderr.log"

const char *const devices[LINKS] = {"serial:" BOARD_PATH, "mmio:" BOARD_PATH};

static char command[PATH_MAX];
static char root[PATH_MAX];

static void make_root(void)
{
    const char *temporary = getenv("TMPDIR");

    (void)snprintf(root, sizeof root, "%s/ffm2-XXXXXX", temporary != NULL ? temporary : "/tmp");
    ck_assert_ptr_nonnull(mkdtemp(root));
}

static int remove_entry(const char *path, const struct stat *file, int type, struct FTW *place)
{
    (void)file, (void)type, (void)place;
    return remove(path);
}

static void remove_root(void)
{
    ck_assert_int_eq(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

static void enter_new_folder(void)
{
    char folder[] = "XXXXXX";

    ck_assert(chdir(root) == 0 && mkdtemp(folder) != NULL && chdir(folder) == 0);
}

Suite *rig_suite(const char *name, int argument_count, char **arguments, TCase **tests)
{
    Suite *suite = suite_create(name);

    if (argument_count != 1 || realpath(arguments[0], command) == NULL) {
        (void)fprintf(stderr, "give the path of the ffm2 command\n");
        exit(EXIT_FAILURE);
    }
    *tests = tcase_create(name);
    tcase_add_unchecked_fixture(*tests, make_root, remove_root);
    tcase_add_checked_fixture(*tests, enter_new_folder, NULL);
    suite_add_tcase(suite, *tests);
    return suite;
}

void sleep_ms(unsigned duration)
{
    struct timespec left = {duration / 1000, duration % 1000 * 1000000L};

    while (nanosleep(&left, &left) != 0) {
    }
}

pid_t start_child(void)
{
    pid_t child = fork();

    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
    } else {
        ck_assert_int_gt(child, 0);
    }
    return child;
}

void end_child(pid_t child, int signal_number)
{
    ck_assert(kill(child, signal_number) == 0 && waitpid(child, NULL, 0) == child);
}

void assert_child_succeeds(pid_t child)
{
    int ending = 0;

    ck_assert_int_eq(waitpid(child, &ending, 0), child);
    ck_assert_int_eq(ending, 0);
}

static size_t count_lines(const char *path, const char *words)
{
    FILE *file = fopen(path, "r");
    char line[2048];
    size_t count = 0;

    ck_assert_ptr_nonnull(file);
    while (fgets(line, sizeof line, file) != NULL) {
        count += strstr(line, words) != NULL;
    }
    (void)fclose(file);
    return count;
}

void await_board(const char *words)
{
    for (int tries = 0; count_lines(BOARD_LOG, words) == 0; tries++) {
        ck_assert_msg(tries < 10000, "the board never said: %s", words);
        sleep_ms(3);
    }
}

static int create_log(const char *path)
{
    int log = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND | O_CLOEXEC, 0600);

    ck_assert_int_ge(log, 0);
    return log;
}

pid_t start_board(int link, const char *const *options)
{
    const char *words[32] = {command, "board", devices[link], "--algorithm=SIKEp434"};
    int log = create_log(BOARD_LOG);

    for (size_t k = 0; options != NULL && options[k] != NULL; k++) {
        words[4 + k] = options[k];
    }

    pid_t board = start_child();

    if (board == 0) {
        dup2(log, STDOUT_FILENO);
        dup2(log, STDERR_FILENO);
        execv(command, (char **)words);
        _exit(EXIT_FAILURE);
    }
    close(log);
    await_board("Serving");
    return board;
}

void capture_stderr(void)
{
    ck_assert_int_eq(dup2(create_log(STDERR_LOG), STDERR_FILENO), STDERR_FILENO);
}

size_t stderr_lines(const char *words)
{
    return count_lines(STDERR_LOG, words);
}

static void set_each(ffm2_context *client, const char *const *settings)
{
    for (ffm2_error error; settings != NULL && settings[0] != NULL; settings += 2) {
        ck_assert_msg(ffm2_context_set(client, settings[0], settings[1], &error) == FFM2_OK, "%s",
                      error.message);
    }
}

ffm2_context *new_client(const char *device, const char *const *settings)
{
    const char *const usual[] = {"backend", "fpga", "device",     device,  "fallback", "no",
                                 "verify",  "no",   "timeout_ms", PATIENT, NULL};
    ffm2_context *client = ffm2_context_new(NULL);

    set_each(client, usual);
    set_each(client, settings);
    return client;
}

/* The arrays start as zeros. */
static void make_products(const ffm2_algorithm *algorithm, uint8_t *numbers[3], size_t count,
                          unsigned long seed)
{
    size_t bytes = ffm2_field_bytes(algorithm);
    uint8_t prime[FFM2_MAX_FIELD_BYTES];
    gmp_randstate_t random;
    mpz_t values[3];
    mpz_t p;

    ck_assert_int_eq(ffm2_field_prime(algorithm, prime, sizeof prime, NULL), FFM2_OK);
    mpz_inits(p, values[0], values[1], values[2], NULL);
    mpz_import(p, bytes, -1, 1, 0, 0, prime);
    gmp_randinit_lc_2exp_size(random, 128);
    gmp_randseed_ui(random, seed);
    for (size_t k = 0; k < count; k++) {
        mpz_urandomm(values[0], random, p);
        mpz_urandomm(values[1], random, p);
        mpz_mul(values[2], values[0], values[1]);
        mpz_mod(values[2], values[2], p);
        for (size_t i = 0; i < 3; i++) {
            mpz_export(numbers[i] + k * bytes, NULL, -1, 1, 0, 0, values[i]);
        }
    }
    gmp_randclear(random);
    mpz_clears(p, values[0], values[1], values[2], NULL);
}

outcome multiply(ffm2_context *client, size_t count, unsigned long seed)
{
    const ffm2_algorithm *algorithm = ffm2_algorithm_by_name("SIKEp434");
    size_t size = count * ffm2_field_bytes(algorithm);
    uint8_t *a = calloc(3, size);
    outcome got = {.error = {FFM2_ERR_MEMORY, "out of memory"}};

    if (a != NULL) {
        uint8_t *numbers[] = {a, a + size, a + 2 * size};

        make_products(algorithm, numbers, count, seed);
        got.error.status = ffm2_fp_mul(client, algorithm, a, a, numbers[1], count, &got.error);
        got.is_right = got.error.status == FFM2_OK && memcmp(a, numbers[2], size) == 0;
    }
    free(a);
    return got;
}

void assert_failure(const outcome *got, ffm2_status status, const char *device, const char *words)
{
    const char *message = got->error.message;

    ck_assert_msg(got->error.status != FFM2_OK, "a success in place of: %s", words);
    ck_assert_msg(got->error.status == status && strstr(message, device) != NULL &&
                      strstr(message, words) != NULL,
                  "status %d, \"%s\", in place of %d, \"%s\"", got->error.status, message, status,
                  words);
}

void assert_refused(const char *device, ffm2_status status, const char *words)
{
    ffm2_context *client =
        CLIENT(device, "timeout_ms", status == FFM2_ERR_TIMEOUT ? "300" : PATIENT);
    outcome got = multiply(client, 1, 1);

    assert_failure(&got, status, device, words);
    ffm2_context_free(client);
}

int make_terminal(int *near)
{
    int far = posix_openpt(O_RDWR | O_NOCTTY);

    ck_assert(far >= 0 && grantpt(far) == 0 && unlockpt(far) == 0);
    ck_assert_int_eq(symlink(ptsname(far), BOARD_PATH), 0);
    *near = open(BOARD_PATH, O_RDWR | O_NOCTTY);
    return far;
}
