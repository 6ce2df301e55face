/* ffm2_compare: the provider beside other implementations of SIKE and SIDH, as Markdown tables. */
#include <err.h>
#include <getopt.h>
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sike/algorithm.h"
#include "tools/benchmark/measure.h"

enum {
    EXIT_USAGE = 2,
    MAX_ENTRIES = 24,
    MAX_COUNT = 1000000,
    /* Few, so that some run falls in a quiet moment of a shared machine. */
    EXCHANGES_PER_THREAD = 4
};

static const char usage[] =
    "Usage: ffm2_compare [--set NAME] [--runs N] [--threads N] CONTENDER...\n"
    "\n"
    "Times key generation, encapsulation and decapsulation, with a new key each time, for every\n"
    "set of SIKE, compressed SIKE and SIDH. The contenders take turns on one core, and each one's\n"
    "best of N runs (30) counts; for a compressed set, its mean. With --threads, it compares that\n"
    "many threads with one instead.\n"
    "\n"
    "A contender is sim or a value of the setting cpu for the provider through EVP, or NAME=PATH\n"
    "for a shared library with NIST's crypto_kem_keypair, _enc and _dec. For SIDH that needs\n"
    "random_mod_order_, EphemeralKeyGeneration_ and EphemeralSecretAgreement_, each with A and B.\n"
    "In PATH, {} stands for what follows the p of the set's name: 751 or 751_compressed.\n"
    "\n"
    "With :N after its name, a contender works on batches of N, and times are for each entry. "
    "ifma:8\n"
    "calls the library's batch functions. In NAME:8=PATH, those three functions return nothing "
    "and\n"
    "take 8 entries laid end to end. NAME and NAME:8 share one column of ratios, in which a "
    "single\n"
    "operation is compared with the first and a batch with the second.\n";

typedef struct entry {
    const char *name;
    const char *path; /* of a peer */
    unsigned batch;
    char label[80];
    bool is_available;
    contender contender;
    double times[OPERATIONS];
} entry;

static entry entries[MAX_ENTRIES];
static const entry *entries_end;

static unsigned parse_count(const char *text, long most)
{
    char *end = NULL;
    long count = strtol(text, &end, 10);

    if (*end != '\0' || count < 1 || count > most) {
        errx(EXIT_USAGE, "\"%s\" is not a number from 1 to %ld", text, most);
    }
    return (unsigned)count;
}

static void stay_on_this_core(void)
{
    cpu_set_t cores;

    CPU_ZERO(&cores);
    CPU_SET((size_t)sched_getcpu(), &cores);
    if (sched_setaffinity(0, sizeof cores, &cores) != 0) {
        err(EXIT_FAILURE, "cannot stay on one core");
    }
}

static void load_contenders(const char *set)
{
    for (entry *e = entries; e < entries_end; e++) {
        if (e->path != NULL) {
            e->is_available = peer_contender(&e->contender, set, e->path, e->batch);
        } else if (e->batch > 1) {
            e->is_available = library_contender(&e->contender, set, e->name, e->batch);
        } else {
            e->is_available = provider_contender(&e->contender, set, e->name);
        }
        e->contender.label = e->label;
        if (!e->is_available) {
            warnx("skipped %s for %s", e->label, set);
        }
        memset(e->times, 0, sizeof e->times);
    }
}

static double sum_of(const entry *e)
{
    return e->times[KEYGEN] + e->times[ENCAPSULATE] + e->times[DECAPSULATE];
}

/* The measured peer of that name that works on batches, or does not. */
static const entry *find_peer(const char *name, bool of_batches)
{
    for (const entry *e = entries; e < entries_end; e++) {
        if (e->path != NULL && e->is_available && strcmp(e->name, name) == 0 &&
            (e->batch > 1) == of_batches) {
            return e;
        }
    }
    return NULL;
}

static bool has_column(const entry *e)
{
    return e->path != NULL && e->is_available &&
           (e->batch == 1 || find_peer(e->name, false) == NULL);
}

static double speed_ratio(const entry *row, const entry *column)
{
    const entry *alike = row->batch > 1 ? find_peer(column->name, true) : NULL;

    return sum_of(alike != NULL ? alike : column) / sum_of(row);
}

static void print_times(const char *set)
{
    printf("\n| %s, ms | Keygen | Encaps | Decaps | Sum |", set);
    for (const entry *peer = entries; peer < entries_end; peer++) {
        if (has_column(peer)) {
            printf(" Speed ÷ %s |", peer->label);
        }
    }
    printf("\n|---|--:|--:|--:|--:|");
    for (const entry *peer = entries; peer < entries_end; peer++) {
        printf("%s", has_column(peer) ? "--:|" : "");
    }
    for (const entry *e = entries; e < entries_end; e++) {
        if (!e->is_available) {
            continue;
        }
        printf("\n| %s%s | %.2f | %.2f | %.2f | %.2f |", e->path == NULL ? "ffm2 " : "", e->label,
               e->times[KEYGEN], e->times[ENCAPSULATE], e->times[DECAPSULATE], sum_of(e));
        for (const entry *peer = entries; peer < entries_end; peer++) {
            if (has_column(peer)) {
                printf(" %#.3g |", speed_ratio(e, peer));
            }
        }
    }
    printf("\n");
}

static void take_turn(entry *e, unsigned run, bool takes_mean)
{
    double latest[OPERATIONS];

    time_exchange(&e->contender, latest);
    for (int k = 0; k < OPERATIONS; k++) {
        if (takes_mean || run == 0) {
            e->times[k] += (latest[k] - e->times[k]) / (run + 1);
        } else {
            e->times[k] = fmin(e->times[k], latest[k]);
        }
    }
}

/* The time to compress depends on the key, so the best run would only be the luckiest. */
static void compare_times(const ffm2_algorithm *set, unsigned runs)
{
    bool takes_mean = set->family == FFM2_FAMILY_COMPRESSED;

    for (unsigned run = 0; run < runs; run++) {
        for (entry *e = entries; e < entries_end; e++) {
            if (e->is_available) {
                take_turn(e, run, takes_mean);
            }
        }
    }
    print_times(set->name);
}

static void compare_threads(const char *set, unsigned runs, unsigned threads)
{
    printf("\n| %s, exchanges a second | 1 thread | %u threads | Ratio |\n|---|--:|--:|--:|\n", set,
           threads);
    for (const entry *e = entries; e < entries_end; e++) {
        double alone = 0;
        double together = 0;

        if (!e->is_available) {
            continue;
        }
        for (unsigned run = 0; run < runs; run++) {
            alone = fmax(alone, exchange_rate(&e->contender, 1, EXCHANGES_PER_THREAD));
            together = fmax(together, exchange_rate(&e->contender, threads, EXCHANGES_PER_THREAD));
        }
        printf("| %s | %.1f | %.1f | %.2f |\n", e->label, alone, together, together / alone);
    }
}

static void read_entries(int count, char **words)
{
    if (count < 1 || count > MAX_ENTRIES) {
        errx(EXIT_USAGE, "name from 1 to %d contenders; see --help", MAX_ENTRIES);
    }
    for (int k = 0; k < count; k++) {
        entry *e = &entries[k];
        char *rest = strsep(&words[k], "=");

        e->name = strsep(&rest, ":");
        e->batch = rest == NULL ? 1 : parse_count(rest, MAX_BATCH);
        e->path = words[k];
        (void)snprintf(e->label, sizeof e->label, e->batch > 1 ? "%s ×%u" : "%s", e->name,
                       e->batch);
    }
    entries_end = entries + count;
}

int main(int argc, char **argv)
{
    static const struct option options[] = {{"set", required_argument, NULL, 's'},
                                            {"runs", required_argument, NULL, 'r'},
                                            {"threads", required_argument, NULL, 't'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    const ffm2_algorithm *only = NULL;
    unsigned runs = 30;
    unsigned threads = 0;

    for (int option; (option = getopt_long(argc, argv, "h", options, NULL)) != -1;) {
        if (option == 's') {
            only = ffm2_algorithm_by_name(optarg);
            if (only == NULL) {
                errx(EXIT_USAGE, "there is no parameter set \"%s\"", optarg);
            }
        } else if (option == 'r' || option == 't') {
            *(option == 'r' ? &runs : &threads) = parse_count(optarg, MAX_COUNT);
        } else {
            (void)fputs(usage, option == 'h' ? stdout : stderr);
            return option == 'h' ? EXIT_SUCCESS : EXIT_USAGE;
        }
    }
    read_entries(argc - optind, argv + optind);
    if (threads == 0) {
        stay_on_this_core();
    }
    for (size_t index = 0; index < FFM2_SET_COUNT; index++) {
        const ffm2_algorithm *algorithm = ffm2_set_at(index);

        if (only != NULL && algorithm != only) {
            continue;
        }
        load_contenders(algorithm->name);
        if (threads == 0) {
            compare_times(algorithm, runs);
        } else {
            compare_threads(algorithm->name, runs, threads);
        }
    }
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
