/* The parameter sets that --algorithm chooses. */
#ifndef FFM2_CLI_SETS_H
#define FFM2_CLI_SETS_H

#include "cli/command.h"
#include "sike/algorithm.h"

#define CLI_SETS_OPTION                                                                            \
    {                                                                                              \
        "algorithm", 'a', "NAME", "a set, or all (plain SIKE's four; on sim and fpga, SIKEp751)"   \
    }

typedef struct cli_sets {
    const ffm2_algorithm *each[FFM2_SET_COUNT];
    size_t count;
    int name_width; /* of the longest name */
} cli_sets;

/* Where only the prime matters, its name will do. Elsewhere that could mean three sets. */
typedef enum cli_need {
    CLI_NEEDS_SET,
    CLI_NEEDS_PRIME
} cli_need;

/* These report a bad value and return false. */

/* The set that --algorithm names, by default SIKEp751. */
bool cli_algorithm(const cli_arguments *arguments, cli_need need, const ffm2_algorithm **algorithm);

/* The same, or every set for "all". In software the default is the sets of plain SIKE. */
bool cli_algorithms(const cli_arguments *arguments, cli_need need, cli_sets *sets);

#endif
