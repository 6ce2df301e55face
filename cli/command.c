#include "cli/command.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/files.h"
#include "lib/context.h"
#include "lib/text.h"
#include "soft_backend/soft.h"

static const cli_option help_option = {"help", 'h', NULL, "show this help"};

static const cli_option setting_options[] = {
    {"backend", 0, "NAME", "where multiplications run: soft, sim or fpga"},
    {"cpu", 0, "NAME", "the software path: auto" FFM2_CPU_LIST},
    {"core", 0, "NAME", "the simulated core: fast, wide or paper"},
    {"device", 0, "DEVICE", "the FPGA: serial:PATH[@BAUD] or mmio:PATH[@OFFSET]"},
    {"fallback", 0, "yes|no", "finish in software when sim or fpga fails (yes)"},
    {"verify", 0, "yes|no", "repeat sim and fpga work in software and compare (yes)"},
    {"timeout_ms", 0, "N", "how long a device may make no progress (2000)"},
    {"trace", 0, "FILE", "write a waveform of the simulation"},
    {"trace_from", 0, "CYCLE", "where it starts (auto: before a failure, or else at 0)"},
    {"stats", 0, "yes|no", "log one line per operation (no)"},
    {"log", 0, "PLACE", "for warnings and stats: stderr, syslog, none or a file"},
};

/* Scripts may abbreviate --trace, which --trace_from would otherwise make ambiguous. */
static const struct {
    const char *flag;
    const char *setting;
} spellings[] = {
    {"timeout-ms", "timeout_ms"},
    {"trace-from", "trace_from"},
    {"tr", "trace"},
    {"tra", "trace"},
    {"trac", "trace"},
};

enum {
    SETTINGS = sizeof setting_options / sizeof setting_options[0],
    SPELLINGS = sizeof spellings / sizeof spellings[0],
    MAX_FLAGS = SETTINGS + SPELLINGS + 1 + CLI_MAX_OPTIONS,
    /* getopt_long() returns this plus the flag's index, which no letter can equal. */
    FIRST_CODE = 256,
    HELP_COLUMN = 26,
    KEEP_GOING = -1
};

/* Every flag of one command, in the forms that getopt_long() wants. */
typedef struct flag_table {
    const cli_option *options[MAX_FLAGS];
    struct option long_forms[MAX_FLAGS + 1];
    char letters[2 * MAX_FLAGS + 2];
    int count;
    int settings; /* the flags below this index are settings */
} flag_table;

static size_t count_options(const cli_command *command)
{
    size_t count = 0;

    while (count < CLI_MAX_OPTIONS && command->options[count].name != NULL) {
        count++;
    }
    return count;
}

static void print_options(const cli_option *options, size_t count)
{
    for (const cli_option *option = options; option < options + count; option++) {
        int width = option->letter != 0 ? printf("  -%c, ", option->letter) : printf("      ");

        width += printf("--%s %s", option->name, option->value != NULL ? option->value : "");
        printf("%*s %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", option->help);
    }
}

static int print_help(const cli_command *command)
{
    printf("Usage: ffm2 %s %s\n\n%s\n\nOptions:\n", command->name, command->usage,
           command->description);
    print_options(command->options, count_options(command));
    print_options(&help_option, 1);
    printf("\nSettings, also read from FFM2_BACKEND and so on; a flag wins:\n");
    print_options(setting_options, SETTINGS);
    printf("\n%s\n", CLI_BROKEN);
    return CLI_SUCCESS;
}

static void add_flag(flag_table *table, const char *name, const cli_option *option)
{
    table->options[table->count] = option;
    table->long_forms[table->count] =
        (struct option){name, option->value != NULL ? required_argument : no_argument, NULL,
                        FIRST_CODE + table->count};
    table->count++;
    if (option->letter != 0) {
        char *end = strchr(table->letters, '\0');

        end[0] = option->letter;
        end[1] = option->value != NULL ? ':' : '\0';
    }
}

static void list_flags(flag_table *table, const cli_command *command)
{
    *table = (flag_table){.letters = ":"};
    for (size_t k = 0; k < SETTINGS; k++) {
        add_flag(table, setting_options[k].name, &setting_options[k]);
        for (size_t s = 0; s < SPELLINGS; s++) {
            if (strcmp(spellings[s].setting, setting_options[k].name) == 0) {
                add_flag(table, spellings[s].flag, &setting_options[k]);
            }
        }
    }
    table->settings = table->count;
    add_flag(table, help_option.name, &help_option);
    for (size_t k = 0; k < count_options(command); k++) {
        add_flag(table, command->options[k].name, &command->options[k]);
    }
}

/* The index of the flag that getopt_long() means by `code`, or -1. */
static int find_flag(const flag_table *table, int code)
{
    for (int k = 0; k < table->count; k++) {
        if (code == FIRST_CODE + k || (code != 0 && code == table->options[k]->letter)) {
            return k;
        }
    }
    return -1;
}

static int fail_flag(const flag_table *table, int code, const char *argument)
{
    int flag = find_flag(table, optopt);

    if (flag >= 0) {
        return cli_fail_usage("--%s %s", table->options[flag]->name,
                              code == ':' ? "needs a value" : "takes no value");
    }
    return optopt != 0 ? cli_fail_usage("unknown option -%c", optopt)
                       : cli_fail_usage("unknown option %s", argument);
}

/* Returns KEEP_GOING or an exit status. */
static int parse(cli_arguments *arguments, const cli_command *command, int argc, char **argv)
{
    flag_table table;
    ffm2_error from_environment;
    ffm2_error error;
    /* A bad variable is reported last, so that --help works in spite of it. */
    ffm2_status environment = ffm2_context_take_environment(arguments->context, &from_environment);

    list_flags(&table, command);
    for (int code; (code = getopt_long(argc, argv, table.letters, table.long_forms, NULL)) != -1;) {
        int flag = find_flag(&table, code);

        if (flag < 0) {
            return fail_flag(&table, code, argv[optind - 1]);
        }

        const cli_option *option = table.options[flag];

        if (option == &help_option) {
            return print_help(command);
        }
        if (flag >= table.settings) {
            arguments->options[arguments->option_count++] =
                (cli_given){option->name, option->value != NULL ? optarg : ""};
        } else if (ffm2_context_set(arguments->context, option->name, optarg, &error) != FFM2_OK) {
            return cli_finish(error.status, &error);
        }
    }
    arguments->operands = argv + optind;
    arguments->operand_count = (size_t)(argc - optind);
    if (arguments->operand_count > command->max_operands) {
        return cli_fail_usage("unexpected argument \"%s\"",
                              arguments->operands[command->max_operands]);
    }
    return environment == FFM2_OK ? KEEP_GOING : cli_finish(environment, &from_environment);
}

int cli_run(const cli_command *command, int argc, char **argv)
{
    /* One argument may hold many one-letter options. */
    size_t most_options = 1;

    for (int k = 0; k < argc; k++) {
        most_options += strlen(argv[k]);
    }

    cli_arguments arguments = {.context = ffm2_context_new(NULL),
                               .options = calloc(most_options, sizeof(cli_given))};

    cli_report_as(command->name);

    int status = arguments.context != NULL && arguments.options != NULL
                     ? parse(&arguments, command, argc, argv)
                     : cli_fail("out of memory");

    if (status == KEEP_GOING) {
        status = cli_check_files(command, &arguments);
        if (status == CLI_SUCCESS) {
            ffm2_warn_of_near_misses(&arguments.context->log);
            status = command->run(&arguments);
        }
    }
    free(arguments.options);
    ffm2_context_free(arguments.context);
    return status;
}

const char *cli_value(const cli_arguments *arguments, const char *name)
{
    for (size_t k = arguments->option_count; k > 0; k--) {
        if (strcmp(arguments->options[k - 1].name, name) == 0) {
            return arguments->options[k - 1].value;
        }
    }
    return NULL;
}

bool cli_number(const cli_arguments *arguments, const char *name, uint32_t minimum,
                uint32_t maximum, uint32_t *number)
{
    const char *value = cli_value(arguments, name);

    if (value != NULL &&
        (!ffm2_text_to_number(ffm2_text_of(value), maximum, number) || *number < minimum)) {
        cli_fail_usage("invalid value \"%s\" for --%s; give a whole number from %u to %u", value,
                       name, minimum, maximum);
        return false;
    }
    return true;
}

bool cli_runs_in_software(const ffm2_context *context)
{
    return strcmp(ffm2_context_get(context, "backend"), "soft") == 0;
}

ffm2_cpu cli_automatic_cpu(void)
{
    ffm2_cpu cpu = ffm2_cpu_fastest(&ffm2_algorithms[0]);

    for (size_t k = 1; k < FFM2_ALGORITHM_COUNT; k++) {
        if (ffm2_cpu_fastest(&ffm2_algorithms[k]) != cpu) {
            return FFM2_CPU_AUTO;
        }
    }
    return cpu;
}

const char *cli_describe_backend(const ffm2_context *context)
{
    static char description[32];
    const char *backend = ffm2_context_get(context, "backend");
    const char *kind = ffm2_context_get(context, cli_runs_in_software(context) ? "cpu" : "core");

    if (!cli_runs_in_software(context) && strcmp(backend, "sim") != 0) {
        return backend;
    }
    if (strcmp(kind, "auto") == 0 && cli_automatic_cpu() != FFM2_CPU_AUTO) {
        kind = ffm2_cpu_name(cli_automatic_cpu());
    }
    (void)snprintf(description, sizeof description, "%s, %s", backend, kind);
    return description;
}
