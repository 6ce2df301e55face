/* Each line is NAME=VALUE. They go to no context, which would open the path of a log. */
#include <string.h>

#include "lib/settings.h"
#include "tests/fuzz/fuzz.h"

static const char *value_of(const ffm2_settings *settings, const char *name)
{
    ffm2_setting setting = ffm2_setting_by_name(name);

    return setting == FFM2_SETTING_COUNT ? "" : ffm2_settings_get(settings, setting);
}

/* A refused value changes nothing, and the value in force can be set as it is. */
static void set(ffm2_settings *settings, const char *name, const char *value)
{
    ffm2_error error = {.status = FFM2_OK};
    char *before = strdup(value_of(settings, name));
    ffm2_status status = ffm2_settings_set(settings, name, value, &error);
    char *after = strdup(value_of(settings, name));

    REQUIRE(before != NULL && after != NULL && status == error.status);
    if (status == FFM2_OK) {
        REQUIRE(ffm2_settings_set(settings, name, after, &error) == FFM2_OK);
        REQUIRE(strcmp(value_of(settings, name), after) == 0);
    } else {
        REQUIRE(status == FFM2_ERR_SETTING || status == FFM2_ERR_UNSUPPORTED);
        REQUIRE(error.message[0] != '\0' && strcmp(before, after) == 0);
    }
    free(before);
    free(after);
}

/* Each value is what its text means, be it a default, or left after a refusal. */
static void check_values(const ffm2_settings *settings)
{
    ffm2_settings again = {0};

    for (ffm2_setting k = 0; k < FFM2_SETTING_COUNT; k++) {
        REQUIRE(ffm2_settings_set(&again, ffm2_setting_name(k), ffm2_settings_get(settings, k),
                                  NULL) == FFM2_OK);
    }
#define AGREE(NAME, member)                                                                        \
    (ffm2_settings_value(settings, FFM2_SETTING_##NAME).member ==                                  \
     ffm2_settings_value(&again, FFM2_SETTING_##NAME).member)
    REQUIRE(AGREE(BACKEND, keyword) && AGREE(CPU, cpu) && AGREE(TRACE_FROM, cycle));
    REQUIRE(AGREE(FALLBACK, is_on) && AGREE(VERIFY, is_on) && AGREE(STATS, is_on));
    REQUIRE(AGREE(TIMEOUT_MS, milliseconds));
    ffm2_settings_clear(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    ffm2_settings settings = {0};

    REQUIRE(text != NULL);
    for (char *rest = text; rest != NULL;) {
        char *value = strsep(&rest, "\n");
        const char *name = strsep(&value, "=");

        set(&settings, name, value != NULL ? value : "");
    }
    check_values(&settings);
    ffm2_settings_clear(&settings);
    free(text);
    return 0;
}
