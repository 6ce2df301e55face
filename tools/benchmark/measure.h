/* Timing contenders. A failed exchange ends the program. */
#ifndef FFM2_TOOLS_BENCHMARK_MEASURE_H
#define FFM2_TOOLS_BENCHMARK_MEASURE_H

#include "tools/benchmark/contender.h"

/* Runs a batch of exchanges with new keys, and gives the milliseconds an entry. */
void time_exchange(const contender *c, double times[OPERATIONS]);

/* Exchanges a second, when each of `threads` threads runs `count` batches. */
double exchange_rate(const contender *c, unsigned threads, unsigned count);

#endif
