#include "tests/sim_backend/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/error.h"

static void set_all(ffm2_context *context, const char *const *settings)
{
    for (; *settings != NULL; settings += 2) {
        assert_ok(ffm2_context_set(context, settings[0], settings[1], &error));
    }
}

ffm2_context *new_simulator_with(const char *const *settings)
{
    ffm2_context *context = ffm2_context_new(NULL);

    ck_assert_ptr_nonnull(context);
    set_all(context,
            (const char *const[]){"backend", "sim", "fallback", "no", "verify", "no", NULL});
    set_all(context, settings);
    return context;
}

void fill_numbers(const ffm2_algorithm *algorithm, uint8_t *numbers, size_t count, unsigned seed)
{
    size_t length = ffm2_field_bytes(algorithm);

    for (size_t i = 0; i < count * length; i++) {
        seed = seed * 1664525 + 1013904223;
        numbers[i] = i % length == length - 1 ? 0 : (uint8_t)(seed >> 24);
    }
}

ffm2_status multiply_some(ffm2_context *context, const ffm2_algorithm *algorithm, size_t count,
                          unsigned seed, ffm2_error *error)
{
    size_t bytes = count * ffm2_field_bytes(algorithm);
    ffm2_context *software = ffm2_context_new(NULL);
    uint8_t *a = malloc(4 * bytes + 1);

    if (software == NULL || a == NULL) {
        abort();
    }

    uint8_t *b = a + bytes;
    uint8_t *actual = b + bytes;
    uint8_t *expected = actual + bytes;

    fill_numbers(algorithm, a, 2 * count, seed);

    ffm2_status status = ffm2_fp_mul(context, algorithm, actual, a, b, count, error);

    if (status == FFM2_OK) {
        status = ffm2_fp_mul(software, algorithm, expected, a, b, count, error);
    }
    if (status == FFM2_OK && memcmp(actual, expected, bytes) != 0) {
        status = ffm2_fail(error, FFM2_ERR_RANGE, "a wrong product reached the caller");
    }
    free(a);
    ffm2_context_free(software);
    return status;
}

waveform read_waveform(const char *path)
{
    FILE *file = fopen(path, "r");
    char line[4096];
    unsigned long first_ns = 0;
    unsigned long edges = 0;
    bool shows_product = false;

    ck_assert_ptr_nonnull(file);
    ck_assert_ptr_nonnull(fgets(line, sizeof line, file));
    ck_assert_mem_eq(line, "$version", 8);
    while (fgets(line, sizeof line, file) != NULL) {
        if (line[0] == '#' && edges++ == 0) {
            first_ns = strtoul(line + 1, NULL, 10);
        }
        shows_product |= strstr(line, " c_o [750:0]") != NULL;
    }
    ck_assert_int_eq(fclose(file), 0);
    ck_assert(shows_product);
    return (waveform){first_ns / 10, edges / 2};
}

static FILE *captured;
static int saved_stderr;

void start_capture(void)
{
    captured = tmpfile();
    saved_stderr = dup(STDERR_FILENO);
    ck_assert(captured != NULL && saved_stderr >= 0);
    ck_assert_int_ge(dup2(fileno(captured), STDERR_FILENO), 0);
}

const char *end_capture(void)
{
    static char text[4096];

    ck_assert_int_ge(dup2(saved_stderr, STDERR_FILENO), 0);
    ck_assert_int_eq(close(saved_stderr), 0);
    rewind(captured);
    text[fread(text, 1, sizeof text - 1, captured)] = '\0';
    ck_assert_int_eq(fclose(captured), 0);
    return text;
}
