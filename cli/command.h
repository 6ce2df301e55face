/* A subcommand of ffm2. To add one, define it in a file of its own and list it in main.c. */
#ifndef FFM2_CLI_COMMAND_H
#define FFM2_CLI_COMMAND_H

#include <stdbool.h>

#include <ffm2.h>

#include "cli/report.h"
#include "soft_backend/cpu.h"

enum {
    CLI_MAX_OPTIONS = 16
};

typedef struct cli_option {
    const char *name;
    char letter;       /* or 0 */
    const char *value; /* what the help calls the value, or NULL if there is none */
    const char *help;
} cli_option;

typedef struct cli_arguments cli_arguments;

typedef enum cli_hardware {
    CLI_USES_BACKEND, /* and so its device or trace */
    CLI_IGNORES_BACKEND,
    CLI_SERVES_DEVICE /* the one that the first operand names */
} cli_hardware;

/* An option that names a file also belongs on the list in files.c. */
typedef struct cli_command {
    const char *name;
    const char *summary;
    const char *usage; /* what follows the name */
    const char *description;
    cli_option options[CLI_MAX_OPTIONS]; /* --help and the settings come on top */
    size_t max_operands;
    const char *instead_of_printing; /* the option whose file takes standard output's place */
    cli_hardware hardware;
    /* Returns the exit status. */
    int (*run)(const cli_arguments *arguments);
} cli_command;

typedef struct cli_given {
    const char *name;
    const char *value; /* "" for an option that takes none */
} cli_given;

struct cli_arguments {
    ffm2_context *context; /* with the settings of the environment, then those of the flags */
    cli_given *options;    /* the command's own, in the order given */
    size_t option_count;
    char **operands;
    size_t operand_count;
};

extern const cli_command cli_info, cli_selftest, cli_kat, cli_mul, cli_speed, cli_encap, cli_decap,
    cli_board;

/* Parses the arguments that follow the command's name, argv[0], and runs it. */
int cli_run(const cli_command *command, int argc, char **argv);

/* The last value given for an option, or NULL. */
const char *cli_value(const cli_arguments *arguments, const char *name);

/* Reports a bad value and returns false. Leaves `number` as it is if the option was not given. */
bool cli_number(const cli_arguments *arguments, const char *name, uint32_t minimum,
                uint32_t maximum, uint32_t *number);

bool cli_runs_in_software(const ffm2_context *context);

/* The path that cpu=auto takes, or FFM2_CPU_AUTO if that depends on the parameter set. */
ffm2_cpu cli_automatic_cpu(void);

/* Such as "soft, ifma" or "sim, fast". Valid until the next call. */
const char *cli_describe_backend(const ffm2_context *context);

#endif
