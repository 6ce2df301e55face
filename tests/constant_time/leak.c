#include "tests/constant_time/leak.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "soft_backend/inverse.h"

leak planted_leak;

ffm2_digit __real_ffm2_read_digit(const ffm2_job *job, const ffm2_cursor *cursor);
void __real_ffm2_invert(const ffm2_algorithm *algorithm, ffm2_integer *inverse,
                        const uint8_t *number);

/* The linker sends the interpreter's calls here. */
ffm2_digit __wrap_ffm2_read_digit(const ffm2_job *job, const ffm2_cursor *cursor)
{
    static volatile unsigned odd_digits;
    ffm2_digit digit = __real_ffm2_read_digit(job, cursor);

    if (planted_leak == LEAK_DIGIT) {
        if (digit.value & 1) {
            odd_digits++;
        }
    }
    return digit;
}

void __wrap_ffm2_invert(const ffm2_algorithm *algorithm, ffm2_integer *inverse,
                        const uint8_t *number)
{
    __real_ffm2_invert(algorithm, inverse, number);
    if (planted_leak == LEAK_NUMBER) {
        if (number[0] & 1) {
            __real_ffm2_invert(algorithm, inverse, number);
        }
    }
}

ffm2_cpu read_arguments(int argc, char **argv)
{
    static const char *const names[LEAK_KINDS] = {NULL, "leak", "digit-leak"};

    for (leak kind = LEAK_NUMBER; argc == 3 && kind < LEAK_KINDS; kind++) {
        planted_leak = strcmp(argv[2], names[kind]) == 0 ? kind : planted_leak;
    }
    for (ffm2_cpu cpu = 0; argc == (planted_leak == LEAK_NONE ? 2 : 3) && cpu < FFM2_CPU_COUNT;
         cpu++) {
        if (strcmp(argv[1], ffm2_cpu_name(cpu)) != 0) {
            continue;
        }
        if (!ffm2_cpu_is_available(cpu)) {
            puts("Skipped: this processor cannot run the path.");
            exit(77);
        }
        return cpu;
    }
    (void)fprintf(stderr, "Usage: %s PATH [leak|digit-leak]\n", argv[0]);
    exit(2);
}
