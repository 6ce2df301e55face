/* Threads, forks, processes and signals on one board. */
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/time.h>
#include <unistd.h>

#include "fpga_backend/frame.h"
#include "fpga_backend/lease.h"
#include "tests/fpga_backend/rig.h"

enum {
    THREADS = 8,
    ROUNDS = 6,
    /* More than the driver sends in one batch. */
    PRODUCTS = 70
};

typedef struct worker {
    ffm2_context *client;
    unsigned long seed;
    outcome last; /* the first that was not right, if any */
    pthread_t thread;
} worker;

static void *work(void *argument)
{
    worker *self = argument;

    for (unsigned long round = 0; round == 0 || (round < ROUNDS && self->last.is_right); round++) {
        self->last = multiply(self->client, PRODUCTS, self->seed * ROUNDS + round);
    }
    return NULL;
}

static void start_worker(worker *self, ffm2_context *client, unsigned long seed)
{
    *self = (worker){.client = client, .seed = seed};
    ck_assert_int_eq(pthread_create(&self->thread, NULL, work, self), 0);
}

static void finish_worker(worker *self)
{
    ck_assert_int_eq(pthread_join(self->thread, NULL), 0);
    assert_right(self->last);
}

static pid_t fork_worker(ffm2_context *client, unsigned long seed)
{
    pid_t child = start_child();

    if (child == 0) {
        worker self = {.client = client, .seed = seed};

        work(&self);
        _exit(!self.last.is_right);
    }
    return child;
}

START_TEST(eight_threads_two_processes_and_a_fork_share_a_board)
{
    ffm2_context *client = new_client(devices[_i], NULL);
    ffm2_context *unused = new_client(devices[_i], NULL);
    worker workers[THREADS];

    start_board(_i, NULL);

    pid_t children[] = {fork_worker(unused, 100), fork_worker(unused, 101), 0};

    assert_right(multiply(client, 1, 0));
    children[2] = fork_worker(client, 102); /* as a server does, after first use */
    for (unsigned k = 0; k < THREADS; k++) {
        start_worker(&workers[k], client, k);
    }
    for (unsigned k = 0; k < THREADS; k++) {
        finish_worker(&workers[k]);
    }
    for (size_t k = 0; k < 3; k++) {
        assert_child_succeeds(children[k]);
    }
    ffm2_context_free(client);
    ffm2_context_free(unused);
}
END_TEST

/* The stall keeps the first client in mid-operation while the test does something to it. */
static ffm2_context *start_stalling_board(int link, const char *timeout)
{
    START_BOARD(link, "--fault=stall@2000", "--stall-ms=400");
    return CLIENT(devices[link], "timeout_ms", timeout);
}

START_TEST(a_fork_while_a_thread_holds_the_device_does_not_deadlock)
{
    ffm2_context *client = start_stalling_board(_i, PATIENT);
    worker holder;

    start_worker(&holder, client, 1);
    await_board("injected");
    assert_child_succeeds(fork_worker(client, 2));
    finish_worker(&holder);
    ffm2_context_free(client);
}
END_TEST

START_TEST(the_child_of_a_dead_holder_does_not_keep_the_device)
{
    ffm2_context *client = start_stalling_board(_i, PATIENT);
    int test_lives[2];
    char byte = 0;

    ck_assert_int_eq(pipe2(test_lives, O_CLOEXEC), 0);

    pid_t parent = start_child();

    if (parent == 0) {
        worker holder;

        close(test_lives[1]);
        start_worker(&holder, client, 1);
        pthread_detach(holder.thread);
        await_board("injected");
        _exit(fork() == 0 ? (int)read(test_lives[0], &byte, 1) : 0);
    }
    assert_child_succeeds(parent);
    assert_right(multiply(client, PRODUCTS, 2));
    close(test_lives[1]);
    ffm2_context_free(client);
}
END_TEST

static ffm2_lease first_lease;

static void take_first_lease(void)
{
    ffm2_address address;

    ck_assert_int_eq(ffm2_address_parse(&address, devices[MMIO], NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_lease_acquire(&first_lease, &address, 1000, NULL), FFM2_OK);
}

/* The handler stands for a thread that gets there while another is inside fork(). */
START_TEST(a_first_use_during_a_fork_is_not_inherited)
{
    ck_assert_int_eq(close(open(BOARD_PATH, O_CREAT | O_WRONLY, 0600)), 0);
    ck_assert_int_eq(pthread_atfork(take_first_lease, NULL, NULL), 0);

    pid_t child = start_child();

    if (child == 0) {
        _exit(first_lease.fd >= 0);
    }
    assert_child_succeeds(child);
    ffm2_lease_release(&first_lease);
}
END_TEST

START_TEST(a_client_killed_in_mid_operation_leaves_the_board_usable)
{
    ffm2_context *client = start_stalling_board(_i, PATIENT);
    pid_t victim = fork_worker(client, 1);

    await_board("injected");
    end_child(victim, SIGKILL);
    assert_right(multiply(client, PRODUCTS, 2));
    ffm2_context_free(client);
}
END_TEST

static const size_t cuts[] = {1, 2, 3, 4, 11, 12, 13, 500, 1035};

START_TEST(the_line_recovers_from_a_client_that_died_in_mid_frame)
{
    ffm2_context *client = new_client(devices[SERIAL], NULL);
    const ffm2_request request = {.length = FFM2_FRAME_MAX_WORDS, .session = 7};
    uint8_t frame[FFM2_FRAME_MAX_BYTES];

    ck_assert_uint_eq(ffm2_frame_request(frame, &request), 1036);
    start_board(SERIAL, NULL);
    for (size_t k = 0; k < sizeof cuts / sizeof *cuts; k++) {
        int line = open(BOARD_PATH, O_RDWR | O_NOCTTY);

        ck_assert_int_eq(write(line, frame, cuts[k]), cuts[k]);
        close(line);
        assert_right(multiply(client, 2, k));
    }
    ffm2_context_free(client);
}
END_TEST

static volatile sig_atomic_t interruptions;

static void count_interruption(int number)
{
    (void)number;
    interruptions++;
}

START_TEST(signals_do_not_disturb_an_operation)
{
    ffm2_context *client = start_stalling_board(_i, PATIENT);
    const struct sigaction without_restart = {.sa_handler = count_interruption};
    const struct itimerval often = {{0, 300}, {0, 300}};
    const struct itimerval never = {{0, 0}, {0, 0}};
    worker self = {.client = client};

    sigaction(SIGALRM, &without_restart, NULL);
    setitimer(ITIMER_REAL, &often, NULL);
    work(&self);
    setitimer(ITIMER_REAL, &never, NULL);
    assert_right(self.last);
    ck_assert_int_gt(interruptions, 0);
    ffm2_context_free(client);
}
END_TEST

/* Board and client are suspended together for longer than the timeout, as by Ctrl-Z. */
START_TEST(time_spent_stopped_is_not_held_against_the_device)
{
    pid_t board = START_BOARD(_i, "--fault=stall@2000", "--stall-ms=200");
    ffm2_context *client = CLIENT(devices[_i], "timeout_ms", "2000");
    pid_t sleeper = fork_worker(client, 1);

    await_board("injected");
    ck_assert(kill(sleeper, SIGSTOP) == 0 && kill(board, SIGSTOP) == 0);
    sleep_ms(2200);
    ck_assert_int_eq(kill(sleeper, SIGCONT), 0);
    sleep_ms(50);
    ck_assert_int_eq(kill(board, SIGCONT), 0);
    assert_child_succeeds(sleeper);
    ffm2_context_free(client);
}
END_TEST

START_TEST(waiting_for_a_holder_that_does_nothing_is_bounded)
{
    ffm2_context *client = CLIENT(devices[_i], "timeout_ms", "100");

    start_board(_i, NULL);
    ck_assert_int_eq(flock(open(BOARD_PATH, O_RDWR | O_NOCTTY), LOCK_EX), 0);

    outcome got = multiply(client, 1, 1);

    assert_failure(&got, FFM2_ERR_TIMEOUT, devices[_i], "is held by another client");
    ffm2_context_free(client);
}
END_TEST

START_TEST(waiting_outlasts_the_timeout_while_the_holder_makes_progress)
{
    ffm2_context *client = CLIENT(devices[_i], "timeout_ms", HASTY);
    ffm2_address address;
    ffm2_lease lease;
    worker waiter;

    start_board(_i, NULL);
    ck_assert_int_eq(ffm2_address_parse(&address, devices[_i], NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_lease_acquire(&lease, &address, 1000, NULL), FFM2_OK);
    start_worker(&waiter, client, 1);
    for (int k = 0; k < 75; k++) {
        ffm2_lease_pulse(&lease);
        sleep_ms(20);
    }
    ffm2_lease_release(&lease);
    finish_worker(&waiter);
    ffm2_context_free(client);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    TCase *tests = NULL;
    Suite *suite = rig_suite("sharing", argument_count, arguments, &tests);

    tcase_add_loop_test(tests, eight_threads_two_processes_and_a_fork_share_a_board, 0, LINKS);
    tcase_add_loop_test(tests, a_fork_while_a_thread_holds_the_device_does_not_deadlock, 0, LINKS);
    tcase_add_loop_test(tests, the_child_of_a_dead_holder_does_not_keep_the_device, 0, LINKS);
    tcase_add_test(tests, a_first_use_during_a_fork_is_not_inherited);
    tcase_add_loop_test(tests, a_client_killed_in_mid_operation_leaves_the_board_usable, 0, LINKS);
    tcase_add_test(tests, the_line_recovers_from_a_client_that_died_in_mid_frame);
    tcase_add_loop_test(tests, signals_do_not_disturb_an_operation, 0, LINKS);
    tcase_add_loop_test(tests, time_spent_stopped_is_not_held_against_the_device, 0, LINKS);
    tcase_add_loop_test(tests, waiting_for_a_holder_that_does_nothing_is_bounded, 0, LINKS);
    tcase_add_loop_test(tests, waiting_outlasts_the_timeout_while_the_holder_makes_progress, 0,
                        LINKS);
    return suite;
}
