/* The generator is a build step: it stops at the first thing that goes wrong. */
#ifndef FFM2_COMPILER_SUPPORT_H
#define FFM2_COMPILER_SUPPORT_H

#include <stdbool.h>
#include <stdio.h>

_Noreturn void stop(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Names what is being worked on in the messages of stop(), or nothing if NULL. */
void set_subject(const char *subject);

static inline void require(bool holds, const char *reason)
{
    if (!holds) {
        stop("%s", reason);
    }
}

/* Zeroed memory for `count` items. */
void *allocate(size_t count, size_t size);

/* Returns an array of `count` items with room for one more, doubling it at each power of two. */
void *grow(void *items, size_t count, size_t size);

/* fprintf that also takes GMP's conversions, and stops on failure. */
void print(FILE *file, const char *format, ...);

typedef struct short_text {
    char text[64];
} short_text;

short_text format(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
