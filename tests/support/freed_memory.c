/*
 * A module for LD_PRELOAD that searches each block for known secrets when the C library gets it
 * back, through free() or realloc(), from whatever code.
 *
 * FREED_MEMORY_SECRETS   NAME=HEX words, parted by spaces. Any 8 bytes in a row of a secret count,
 *                        raw or in hexadecimal, and any 9 in base64, so they must be distinctive.
 * FREED_MEMORY_REPORT    the file to append to, in place of standard error
 *
 * A find is reported at once as "found NAME, FORM, in a freed block of N bytes", with the calls
 * that led to it. At exit comes "searched N freed blocks", which shows that the module was at work.
 * The program's exit status stays its own.
 */
#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <malloc.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))

enum {
    RAW_RUN = 8,
    HEX_RUN = 2 * RAW_RUN,
    BASE64_RUN = 12,
    MAX_SECRET_BYTES = 1024,
    MAX_RUNS = 1 << 15,
    MAX_FRAMES = 16,
    BAD_SETUP = 97
};

/* A piece of one form of a secret. */
typedef struct run {
    uint8_t bytes[HEX_RUN];
    size_t length;
    const char *name;
    const char *form;
    const struct run *next; /* of those that start with the same two bytes */
} run;

static const run *runs_by_start[1 << 16];
static void (*real_free)(void *block);
static int report = STDERR_FILENO;
static atomic_size_t searched;

static void require(bool condition, const char *complaint)
{
    if (!condition) {
        (void)fprintf(stderr, "freed_memory: %s\n", complaint);
        _exit(BAD_SETUP);
    }
}

static size_t start_of(const uint8_t *bytes)
{
    return (size_t)bytes[0] << 8 | bytes[1];
}

static void add_runs(const char *name, const char *form, const uint8_t *bytes, size_t length,
                     size_t run_length)
{
    static run runs[MAX_RUNS];
    static size_t count;

    for (size_t k = 0; k + run_length <= length; k++) {
        require(count < MAX_RUNS, "too many secrets");

        run *added = &runs[count++];

        *added = (run){{0}, run_length, name, form, runs_by_start[start_of(bytes + k)]};
        memcpy(added->bytes, bytes + k, run_length);
        runs_by_start[start_of(bytes + k)] = added;
    }
}

/* Writes whole digits of `width` bits each, from the top bit of the first byte on. */
static size_t spell(uint8_t *text, const uint8_t *bytes, size_t length, const char *digits,
                    size_t width)
{
    size_t count = 8 * length / width;

    for (size_t k = 0; k < count; k++) {
        size_t value = 0;

        for (size_t bit = k * width; bit < (k + 1) * width; bit++) {
            value = value << 1 | (bytes[bit / 8] >> (7 - bit % 8) & 1);
        }
        text[k] = (uint8_t)digits[value];
    }
    return count;
}

static void add_secret(const char *name, const uint8_t *bytes, size_t length)
{
    static const char base64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    static uint8_t text[2 * MAX_SECRET_BYTES];

    add_runs(name, "raw", bytes, length, RAW_RUN);
    add_runs(name, "hexadecimal", text, spell(text, bytes, length, "0123456789abcdef", 4), HEX_RUN);
    add_runs(name, "hexadecimal", text, spell(text, bytes, length, "0123456789ABCDEF", 4), HEX_RUN);
    /* The digits depend on the secret's place in its file, modulo 3. */
    for (size_t skip = 0; skip < 3; skip++) {
        add_runs(name, "base64", text, spell(text, bytes + skip, length - skip, base64, 6),
                 BASE64_RUN);
    }
}

static void read_secret(char *word)
{
    static uint8_t bytes[MAX_SECRET_BYTES];
    const char *name = strsep(&word, "=");
    size_t length = word != NULL ? strlen(word) / 2 : 0;

    require(length >= RAW_RUN && length <= MAX_SECRET_BYTES && word[2 * length] == '\0',
            "a secret is NAME=HEX, with 8 to 1024 bytes");
    for (size_t k = 0; k < length; k++) {
        const char pair[] = {word[2 * k], word[2 * k + 1], '\0'};

        require(isxdigit((uint8_t)pair[0]) && isxdigit((uint8_t)pair[1]),
                "a secret is not hexadecimal");
        bytes[k] = (uint8_t)strtoul(pair, NULL, 16);
    }
    add_secret(name, bytes, length);
}

__attribute__((constructor)) static void start(void)
{
    static char words[1 << 16];
    const char *secrets = getenv("FREED_MEMORY_SECRETS");
    const char *path = getenv("FREED_MEMORY_REPORT");
    char *rest = NULL;
    void *frame = NULL;

    require(secrets != NULL && strchr(secrets, '=') != NULL, "FREED_MEMORY_SECRETS names nothing");
    require(strlen(secrets) < sizeof words, "too many secrets");
    memcpy(words, secrets, strlen(secrets) + 1);
    for (char *word = strtok_r(words, " \n", &rest); word != NULL;
         word = strtok_r(NULL, " \n", &rest)) {
        read_secret(word);
    }
    if (path != NULL) {
        report = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
        require(report >= 0, "cannot open FREED_MEMORY_REPORT");
    }
    /* The first call loads the unwinder, which must not happen inside free(). */
    backtrace(&frame, 1);
    *(void **)&real_free = dlsym(RTLD_NEXT, "free");
    require(real_free != NULL, "there is no free() to pass blocks on to");
}

__attribute__((destructor)) static void finish(void)
{
    dprintf(report, "searched %zu freed blocks\n", atomic_load(&searched));
}

static void report_find(const run *found, size_t size)
{
    char line[200];
    void *frames[MAX_FRAMES];

    (void)snprintf(line, sizeof line, "found %.99s, %s, in a freed block of %zu bytes\n",
                   found->name, found->form, size);
    require(write(report, line, strlen(line)) > 0, "cannot write the report");
    backtrace_symbols_fd(frames, backtrace(frames, MAX_FRAMES), report);
}

static void search(uint8_t *block, size_t size)
{
    const run *last = NULL;

    for (size_t k = 0; k + RAW_RUN <= size; k++) {
        for (const run *next = runs_by_start[start_of(block + k)]; next != NULL;
             next = next->next) {
            if (k + next->length <= size && memcmp(block + k, next->bytes, next->length) == 0 &&
                (last == NULL || last->name != next->name)) {
                report_find(next, size);
                last = next;
            }
        }
    }
    /* The next owner of this memory is not to blame. */
    if (last != NULL) {
        explicit_bzero(block, size);
    }
    searched++;
}

/* The few blocks that are freed before start() has finished are never given back. */
EXPORTED void free(void *ptr)
{
    int before = errno;

    if (ptr != NULL && real_free != NULL) {
        search(ptr, malloc_usable_size(ptr));
        real_free(ptr);
    }
    errno = before;
}

/* Always moves the block, so that a find does not depend on the state of the heap. */
EXPORTED void *realloc(void *ptr, size_t size)
{
    if (ptr != NULL && size == 0) {
        free(ptr);
        return NULL;
    }

    void *moved = malloc(size > 0 ? size : 1);

    if (ptr != NULL && moved != NULL) {
        size_t old_size = malloc_usable_size(ptr);

        memcpy(moved, ptr, old_size < size ? old_size : size);
        free(ptr);
    }
    return moved;
}
