/* The ffm2 command. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/command.h"

static const cli_command *const commands[] = {
    &cli_info, &cli_selftest, &cli_kat, &cli_mul, &cli_speed, &cli_encap, &cli_decap, &cli_board,
};

enum {
    COMMANDS = sizeof commands / sizeof commands[0]
};

static void print_overview(FILE *stream)
{
    (void)fprintf(
        stream,
        "Usage: ffm2 COMMAND [OPTION]...\n\n"
        "Runs SIKE and SIDH on the FFM2 multiplier: in software, simulated or on an FPGA.\n"
        "%s\n\nCommands:\n",
        CLI_BROKEN);
    for (size_t k = 0; k < COMMANDS; k++) {
        (void)fprintf(stream, "  %-10s %s\n", commands[k]->name, commands[k]->summary);
    }
    (void)fprintf(stream, "\n'ffm2 COMMAND --help' describes one, and 'ffm2 --version' gives the "
                          "version.\nThe exit status is 0, 1 on failure or 2 on wrong usage.\n");
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return CLI_USAGE;
    }

    const char *word = argv[1];

    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0) {
        print_overview(stdout);
        return CLI_SUCCESS;
    }
    if (strcmp(word, "--version") == 0) {
        printf("ffm2 %s\n%s\n", ffm2_version(), CLI_BROKEN);
        return CLI_SUCCESS;
    }
    for (size_t k = 0; k < COMMANDS; k++) {
        if (strcmp(word, commands[k]->name) == 0) {
            return cli_run(commands[k], argc - 1, argv + 1);
        }
    }
    return word[0] == '-' ? cli_fail_usage("give a command before the option %s", word)
                          : cli_fail_usage("unknown command \"%s\"", word);
}

/* A device or trace would otherwise get the number of a closed stream, and all that is printed
 * there. The stand-in can be neither read nor written. */
static void occupy_closed_streams(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            (void)open("/", O_PATH | O_CLOEXEC);
        }
    }
}

int main(int argc, char **argv)
{
    occupy_closed_streams();
    /* Either signal would end the command between writing a temporary file and removing it. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);

    int status = dispatch(argc, argv);

    if ((fflush(stdout) != 0 || ferror(stdout)) && status == CLI_SUCCESS) {
        return cli_fail("cannot write standard output: %s", strerror(errno));
    }
    return status;
}
