/* Other programs on a serial port, and clients that do not share our lock. */
#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <termios.h>
#include <unistd.h>

#include "tests/fpga_backend/mock_linux.h"
#include "tests/fpga_backend/rig.h"

#define LOCKS "var/lock/LCK.."
#define BY_ID "usb-FTDI_FT231X_USB_UART-if00-port0"

static void make_folders(void)
{
    static const char *const folders[] = {"var", "var/lock", "dev", "dev/serial",
                                          "dev/serial/by-id"};

    for (size_t k = 0; k < sizeof folders / sizeof *folders; k++) {
        ck_assert_int_eq(mkdir(folders[k], 0700), 0);
    }
}

/* The forms of FHS, of older programs, and of Kermit. */
enum {
    PADDED,
    WORDY,
    BINARY,
    FORMS
};

static void write_lock(const char *path, int form, pid_t owner)
{
    FILE *file = fopen(path, "w");

    ck_assert_ptr_nonnull(file);
    ck_assert(form == BINARY
                  ? fwrite(&owner, sizeof owner, 1, file) == 1
                  : fprintf(file, form == PADDED ? "%10d\n" : "%d minicom root\n", (int)owner) > 0);
    ck_assert_int_eq(fclose(file), 0);
}

static pid_t start_bystander(void)
{
    pid_t child = start_child();

    if (child == 0) {
        pause();
        _exit(EXIT_FAILURE);
    }
    return child;
}

static void assert_board_serves(void)
{
    ffm2_context *client = new_client(devices[SERIAL], NULL);

    assert_right(multiply(client, 2, 1));
    ffm2_context_free(client);
}

/* The rival's settings stay, and the far end hears nothing. */
static void assert_refused_untouched(int near, int far, const char *words)
{
    struct termios before = {0};
    struct termios after = {0};

    ck_assert_int_eq(tcgetattr(near, &before), 0);
    assert_refused(devices[SERIAL], FFM2_ERR_DEVICE, words);
    ck_assert_int_eq(tcgetattr(near, &after), 0);
    ck_assert_mem_eq(&before, &after, sizeof before);
    ck_assert_int_eq(poll(&(struct pollfd){.fd = far, .events = POLLIN}, 1, 50), 0);
}

START_TEST(a_lock_file_counts_while_its_owner_lives)
{
    pid_t owner = start_bystander();
    char words[96];

    make_folders();
    start_board(SERIAL, NULL);
    write_lock(LOCKS BOARD_PATH, _i, owner);
    (void)snprintf(words, sizeof words, "another program: process %d holds /" LOCKS BOARD_PATH,
                   (int)owner);
    assert_refused(devices[SERIAL], FFM2_ERR_DEVICE, words);
    end_child(owner, SIGKILL);
    assert_board_serves();
}
END_TEST

START_TEST(a_lock_file_counts_under_another_name_of_the_port)
{
    char path[96] = LOCKS "serial_by-id_" BY_ID;
    int near = -1;
    int far = make_terminal(&near);

    make_folders();
    ck_assert_int_eq(symlink(ptsname(far), "dev/serial/by-id/" BY_ID), 0);
    if (_i == 1) {
        (void)snprintf(path, sizeof path, LOCKS "pts_%s", basename(ptsname(far)));
    }
    write_lock(path, PADDED, start_bystander());
    assert_refused_untouched(near, far, path);
}
END_TEST

START_TEST(other_lock_files_do_not_count)
{
    int other = posix_openpt(O_RDWR | O_NOCTTY);
    char path[64];

    make_folders();
    start_board(SERIAL, NULL);
    (void)snprintf(path, sizeof path, LOCKS "pts_%s", basename(ptsname(other)));
    write_lock(path, PADDED, start_bystander());
    write_lock(LOCKS "missing", PADDED, start_bystander());

    /* To kill(), 0 and -1 are groups of processes. */
    const pid_t owners[] = {0, -1, getpid()};

    for (size_t k = 0; k < sizeof owners / sizeof *owners; k++) {
        for (int form = 0; form < FORMS; form++) {
            write_lock(LOCKS BOARD_PATH, form, owners[k]);
            assert_board_serves();
        }
    }
    ck_assert_int_eq(truncate(LOCKS BOARD_PATH, 0), 0);
    assert_board_serves();
    ck_assert(unlink(LOCKS BOARD_PATH) == 0 && mkfifo(LOCKS BOARD_PATH, 0600) == 0);
    assert_board_serves();
}
END_TEST

/* Exclusive mode then binds this process and the boards that it starts, even if it is root's. */
static void drop_privilege(void)
{
    struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
    struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {0};

    (void)prctl(PR_CAPBSET_DROP, CAP_SYS_ADMIN);
    ck_assert_int_eq(syscall(SYS_capset, &header, none), 0);
}

START_TEST(exclusive_mode_is_honoured_with_and_without_privilege)
{
    int near = -1;
    int far = make_terminal(&near);

    if (_i == 1) {
        drop_privilege();
    }
    ck_assert_int_eq(ioctl(near, TIOCEXCL), 0);
    assert_refused_untouched(near, far, "another program: it is in exclusive mode");
}
END_TEST

static bool can_open_port(void)
{
    int port = open(BOARD_PATH, O_RDWR | O_NOCTTY);

    ck_assert(port >= 0 || errno == EBUSY);
    return port >= 0 && close(port) == 0;
}

START_TEST(a_board_leaves_exclusive_mode_at_the_last_close)
{
    unsigned refusals = 0;

    drop_privilege();
    start_board(SERIAL, NULL);

    int screen = open(BOARD_PATH, O_RDWR | O_NOCTTY);

    ck_assert_int_eq(ioctl(screen, TIOCEXCL), 0);
    sleep_ms(300);
    /* The board lifts the mode for a moment each time that it looks. */
    for (int k = 0; k < 10; k++) {
        refusals += !can_open_port();
        sleep_ms(10);
    }
    ck_assert_uint_gt(refusals, 0);
    close(screen);
    for (int tries = 0; !can_open_port(); tries++) {
        ck_assert_msg(tries < 1000, "the port stays in exclusive mode");
        sleep_ms(10);
    }
    assert_board_serves();
}
END_TEST

/* Returns when the client is in mid-operation, where the board's stall keeps it. */
static pid_t start_victim(int link, const char *timeout, ffm2_status status, const char *words)
{
    ffm2_context *client = CLIENT(devices[link], "timeout_ms", timeout);
    pid_t victim = start_child();

    if (victim == 0) {
        outcome got = multiply(client, 70, 1);

        assert_failure(&got, status, devices[link], words);
        _exit(EXIT_SUCCESS);
    }
    ffm2_context_free(client);
    await_board("injected");
    return victim;
}

START_TEST(a_killed_client_leaves_no_claim_on_the_port)
{
    drop_privilege();
    make_folders();
    START_BOARD(SERIAL, "--fault=stall@2000", "--stall-ms=400");

    pid_t victim = start_victim(SERIAL, PATIENT, FFM2_OK, "");

    ck_assert_msg(can_open_port(), "no other client could queue");
    end_child(victim, SIGKILL);
    ck_assert_int_eq(rmdir("var/lock"), 0);
    assert_board_serves();
}
END_TEST

static const char *const late_causes[] = {"holds /" LOCKS BOARD_PATH, "is in exclusive mode",
                                          "no other program or container has the port open"};

/* The stall stands for the replies that the rival takes away. */
START_TEST(a_rival_that_comes_in_mid_operation_is_named)
{
    make_folders();
    START_BOARD(SERIAL, "--fault=stall@2000", "--stall-ms=60000");

    pid_t victim = start_victim(SERIAL, HASTY, FFM2_ERR_TIMEOUT, late_causes[_i]);

    if (_i == 0) {
        write_lock(LOCKS BOARD_PATH, PADDED, getpid());
    } else if (_i == 1) {
        ck_assert_int_eq(ioctl(open(BOARD_PATH, O_RDWR | O_NOCTTY), TIOCEXCL), 0);
    }
    assert_child_succeeds(victim);
}
END_TEST

/* The victim is stopped, so that the intruder takes the device and not just some replies. */
START_TEST(a_client_that_does_not_share_the_lock_is_named)
{
    ffm2_context *intruder = new_client(devices[_i], NULL);

    START_BOARD(_i, "--fault=stall@2000", "--stall-ms=1000");

    pid_t victim = start_victim(_i, PATIENT, FFM2_ERR_DEVICE, "does not share its lock");

    ck_assert_int_eq(kill(victim, SIGSTOP), 0);
    mock.has_own_node = true;
    assert_right(multiply(intruder, 2, 2));
    ck_assert_int_eq(kill(victim, SIGCONT), 0);
    assert_child_succeeds(victim);
    ffm2_context_free(intruder);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    TCase *tests = NULL;
    Suite *suite = rig_suite("rivals", argument_count, arguments, &tests);

    tcase_add_loop_test(tests, a_lock_file_counts_while_its_owner_lives, 0, FORMS);
    tcase_add_loop_test(tests, a_lock_file_counts_under_another_name_of_the_port, 0, 2);
    tcase_add_test(tests, other_lock_files_do_not_count);
    tcase_add_loop_test(tests, exclusive_mode_is_honoured_with_and_without_privilege, 0, 2);
    tcase_add_test(tests, a_board_leaves_exclusive_mode_at_the_last_close);
    tcase_add_test(tests, a_killed_client_leaves_no_claim_on_the_port);
    tcase_add_loop_test(tests, a_rival_that_comes_in_mid_operation_is_named, 0,
                        sizeof late_causes / sizeof *late_causes);
    tcase_add_loop_test(tests, a_client_that_does_not_share_the_lock_is_named, 0, LINKS);
    return suite;
}
