/* Prints the cycle figures of a core, measured at its ports: core_cycles CORE.PRIME */

#include <stdlib.h>

#include "tests/core/bench.h"

static void print_timing(struct bench *bench)
{
    struct timing timing = bench_measure(bench);

    printf("latency %ld\nsecond_latency %ld\ncycles_per_product %g\n", timing.latency,
           timing.second_latency, timing.period);
    if (bench->model->is_adapted) {
        printf("own_latency %ld\n", timing.own_latency);
    }
}

int main(int argc, char **argv)
{
    bench_run(find_model(argc == 2 ? argv[1] : "(none)"), "cycles", print_timing);
    return EXIT_SUCCESS;
}
