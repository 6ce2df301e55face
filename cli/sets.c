#include "cli/sets.h"

#include <string.h>

#include "lib/text.h"

#define LISTED(name) ", " #name

/* "p434" stands for the plain set of that prime. */
static const ffm2_algorithm *with_prime(const char *name)
{
    for (size_t k = 0; k < FFM2_ALGORITHM_COUNT; k++) {
        if (ffm2_text_is(ffm2_text_of(name), ffm2_algorithms[k].name + strlen("SIKE"))) {
            return &ffm2_algorithms[k];
        }
    }
    return NULL;
}

static bool find(const char *name, cli_need need, const char *other_values,
                 const ffm2_algorithm **algorithm)
{
    static const char list[] = FFM2_FOR_EACH_SET(LISTED) FFM2_FOR_EACH_COMPRESSED_SET(LISTED)
        FFM2_FOR_EACH_SIDH_SET(LISTED);

    *algorithm = ffm2_algorithm_by_name(name != NULL ? name : "SIKEp751");
    if (*algorithm == NULL && need == CLI_NEEDS_PRIME) {
        *algorithm = with_prime(name);
    }
    if (*algorithm == NULL) {
        cli_fail_usage("unknown algorithm \"%s\"; valid values: %s%s%s", name, list + strlen(", "),
                       other_values, need == CLI_NEEDS_PRIME ? ", or a prime such as p434" : "");
    }
    return *algorithm != NULL;
}

bool cli_algorithm(const cli_arguments *arguments, cli_need need, const ffm2_algorithm **algorithm)
{
    return find(cli_value(arguments, "algorithm"), need, "", algorithm);
}

static void add(cli_sets *sets, const ffm2_algorithm *algorithms, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        int width = (int)strlen(algorithms[k].name);

        sets->each[sets->count++] = &algorithms[k];
        sets->name_width = width > sets->name_width ? width : sets->name_width;
    }
}

/* The default leaves the other families out, since scripts count and parse its rows. */
bool cli_algorithms(const cli_arguments *arguments, cli_need need, cli_sets *sets)
{
    const char *name = cli_value(arguments, "algorithm");
    const ffm2_algorithm *algorithm = NULL;

    *sets = (cli_sets){0};
    if (name == NULL && cli_runs_in_software(arguments->context)) {
        add(sets, ffm2_algorithms, FFM2_ALGORITHM_COUNT);
    } else if (name != NULL && ffm2_text_is(ffm2_text_of(name), "all")) {
        add(sets, ffm2_algorithms, FFM2_ALGORITHM_COUNT);
        add(sets, ffm2_compressed_algorithms, FFM2_COMPRESSED_COUNT);
        add(sets, ffm2_sidh_algorithms, FFM2_SIDH_COUNT);
    } else if (find(name, need, ", all", &algorithm)) {
        add(sets, algorithm, 1);
    }
    return sets->count > 0;
}
