#include "lib/settings.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "fpga_backend/fpga.h"
#include "lib/arguments.h"
#include "lib/text.h"

enum {
    MAX_TIMEOUT_MS = 24 * 60 * 60 * 1000,
    MAX_KEYWORDS = 8,
    LIST_BYTES = 128
};

typedef struct description description;

/* Checks a value, and may point it to its usual spelling. */
typedef ffm2_status value_parser(const description *setting, ffm2_text *value, ffm2_error *error);

struct description {
    const char *name;
    const char *variable;
    const char *initial;
    value_parser *parse;
    const char *keywords[MAX_KEYWORDS + 1];
};

static value_parser parse_keyword, parse_cpu, parse_switch, parse_timeout, parse_cycle, parse_path,
    parse_log;

static const description descriptions[FFM2_SETTING_COUNT] = {
    [FFM2_SETTING_BACKEND] =
        {"backend", "FFM2_BACKEND", "soft", parse_keyword, {"soft", "sim", "fpga"}},
    [FFM2_SETTING_CPU] = {"cpu", "FFM2_CPU", "auto", parse_cpu, {"auto", FFM2_CPU_NAMES}},
    [FFM2_SETTING_CORE] = {"core", "FFM2_CORE", "fast", parse_keyword, {"fast", "wide", "paper"}},
    [FFM2_SETTING_DEVICE] = {"device", "FFM2_DEVICE", "", parse_path, {NULL}},
    [FFM2_SETTING_FALLBACK] = {"fallback", "FFM2_FALLBACK", "yes", parse_switch, {"yes", "no"}},
    [FFM2_SETTING_VERIFY] = {"verify", "FFM2_VERIFY", "yes", parse_switch, {"yes", "no"}},
    [FFM2_SETTING_TIMEOUT_MS] = {"timeout_ms", "FFM2_TIMEOUT_MS", "2000", parse_timeout, {NULL}},
    [FFM2_SETTING_TRACE] = {"trace", "FFM2_TRACE", "", parse_path, {NULL}},
    [FFM2_SETTING_STATS] = {"stats", "FFM2_STATS", "no", parse_switch, {"yes", "no"}},
    [FFM2_SETTING_TRACE_FROM] = {"trace_from", "FFM2_TRACE_FROM", "auto", parse_cycle, {NULL}},
    [FFM2_SETTING_LOG] = {"log", "FFM2_LOG", "stderr", parse_log, {"stderr", "syslog", "none"}},
};

static void append_to_list(char list[LIST_BYTES], const char *word)
{
    size_t used = strlen(list);

    (void)snprintf(list + used, LIST_BYTES - used, "%s%s", used > 0 ? ", " : "", word);
}

static ffm2_status parse_keyword(const description *setting, ffm2_text *value, ffm2_error *error)
{
    char valid[LIST_BYTES] = "";

    for (const char *const *keyword = setting->keywords; *keyword != NULL; keyword++) {
        if (ffm2_text_is(*value, *keyword)) {
            *value = ffm2_text_of(*keyword);
            return FFM2_OK;
        }
        append_to_list(valid, *keyword);
    }
    return ffm2_fail(error, FFM2_ERR_SETTING, "unknown value \"%.*s\" for %s; valid values: %s",
                     ffm2_text_quoted_length(*value), value->start, setting->name, valid);
}

static ffm2_cpu cpu_by_name(ffm2_text name)
{
    for (ffm2_cpu cpu = 0; cpu < FFM2_CPU_COUNT; cpu++) {
        if (ffm2_text_is(name, ffm2_cpu_name(cpu))) {
            return cpu;
        }
    }
    return FFM2_CPU_AUTO;
}

static ffm2_status parse_cpu(const description *setting, ffm2_text *value, ffm2_error *error)
{
    ffm2_status status = parse_keyword(setting, value, error);

    if (status == FFM2_OK && !ffm2_cpu_is_available(cpu_by_name(*value))) {
        return ffm2_fail(error, FFM2_ERR_UNSUPPORTED,
                         "cpu=%s is not available on this processor; its fastest path is %s",
                         value->start,
                         ffm2_cpu_name(ffm2_cpu_fastest(&ffm2_algorithms[FFM2_SET_SIKEp751])));
    }
    return status;
}

static ffm2_status parse_switch(const description *setting, ffm2_text *value, ffm2_error *error)
{
    static const char *const synonyms[][2] = {{"on", "yes"}, {"true", "yes"}, {"1", "yes"},
                                              {"off", "no"}, {"false", "no"}, {"0", "no"}};

    for (size_t k = 0; k < sizeof synonyms / sizeof synonyms[0]; k++) {
        if (ffm2_text_is(*value, synonyms[k][0])) {
            *value = ffm2_text_of(synonyms[k][1]);
        }
    }
    return parse_keyword(setting, value, error);
}

static ffm2_status parse_timeout(const description *setting, ffm2_text *value, ffm2_error *error)
{
    uint32_t milliseconds = 0;

    if (!ffm2_text_to_number(*value, MAX_TIMEOUT_MS, &milliseconds) || milliseconds == 0) {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "invalid value \"%.*s\" for %s; give a whole number from 1 to %d",
                         ffm2_text_quoted_length(*value), value->start, setting->name,
                         MAX_TIMEOUT_MS);
    }
    return FFM2_OK;
}

static ffm2_status parse_cycle(const description *setting, ffm2_text *value, ffm2_error *error)
{
    uint32_t cycle = 0;

    if (ffm2_text_is(*value, "auto")) {
        *value = ffm2_text_of("auto");
    } else if (!ffm2_text_to_number(*value, UINT32_MAX, &cycle)) {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "invalid value \"%.*s\" for %s; give auto, or a cycle from 0 to %" PRIu32,
                         ffm2_text_quoted_length(*value), value->start, setting->name, UINT32_MAX);
    }
    return FFM2_OK;
}

static ffm2_status parse_path(const description *setting, ffm2_text *value, ffm2_error *error)
{
    if (value->length >= PATH_MAX) {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "the value for %s has %zu characters; the limit is %d", setting->name,
                         value->length, PATH_MAX - 1);
    }
    return FFM2_OK;
}

static ffm2_status parse_log(const description *setting, ffm2_text *value, ffm2_error *error)
{
    /* As a path, it would lead to whatever has the number. */
    if (ffm2_text_is(*value, "/dev/stderr")) {
        *value = ffm2_text_of("stderr");
    }
    if (value->length == 0) {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "no value for log; give stderr, syslog, none or a file's path");
    }
    return parse_keyword(setting, value, NULL) == FFM2_OK ? FFM2_OK
                                                          : parse_path(setting, value, error);
}

const char *ffm2_setting_name(size_t index)
{
    return index < FFM2_SETTING_COUNT ? descriptions[index].name : NULL;
}

ffm2_setting ffm2_setting_by_name(const char *name)
{
    ffm2_setting setting = 0;

    while (setting < FFM2_SETTING_COUNT &&
           !ffm2_text_is(ffm2_text_of(name), descriptions[setting].name)) {
        setting++;
    }
    return setting;
}

static ffm2_status fail_unknown_name(ffm2_text name, ffm2_error *error)
{
    char valid[LIST_BYTES] = "";

    for (size_t k = 0; k < FFM2_SETTING_COUNT; k++) {
        append_to_list(valid, descriptions[k].name);
    }
    return ffm2_fail(error, FFM2_ERR_SETTING, "unknown setting \"%.*s\"; valid settings: %s",
                     ffm2_text_quoted_length(name), name.start, valid);
}

ffm2_status ffm2_settings_set(ffm2_settings *settings, const char *name, const char *value,
                              ffm2_error *error)
{
    ffm2_setting setting = ffm2_setting_by_name(name);

    if (setting == FFM2_SETTING_COUNT) {
        return fail_unknown_name(ffm2_text_of(name), error);
    }

    ffm2_text text = ffm2_text_of(value);
    ffm2_status status = descriptions[setting].parse(&descriptions[setting], &text, error);

    if (status != FFM2_OK) {
        return status;
    }

    char *copy = OPENSSL_strndup(text.start, text.length);

    if (copy == NULL) {
        return ffm2_fail_memory(error);
    }
    if (setting == FFM2_SETTING_DEVICE && text.length > 0) {
        status = ffm2_fpga_check_device(copy, error);
    }
    if (status != FFM2_OK) {
        OPENSSL_free(copy);
        return status;
    }
    OPENSSL_free(settings->values[setting]);
    settings->values[setting] = copy;
    return FFM2_OK;
}

static void check_spelling(ffm2_text variable, const ffm2_log *log)
{
    for (size_t k = 0; k < FFM2_SETTING_COUNT; k++) {
        const char *known = descriptions[k].variable;
        bool is_exact =
            variable.length == strlen(known) && memcmp(variable.start, known, variable.length) == 0;

        if (!is_exact && ffm2_text_resembles(variable, known)) {
            ffm2_log_line(log, FFM2_LOG_WARNING,
                          "%.*s in the environment is not a setting; did you mean %s?",
                          ffm2_text_quoted_length(variable), variable.start, known);
        }
    }
}

/* Other variables may start with FFM2_, and even a near miss may be another program's. */
void ffm2_warn_of_near_misses(const ffm2_log *log)
{
    /* Like secure_getenv(), this ignores the environment of a set-user-ID program. */
    for (char **entry = getauxval(AT_SECURE) ? NULL : environ; entry != NULL && *entry != NULL;
         entry++) {
        if (strncmp(*entry, "FFM2_", strlen("FFM2_")) == 0) {
            check_spelling((ffm2_text){*entry, strcspn(*entry, "=")}, log);
        }
    }
}

ffm2_status ffm2_settings_read_environment(ffm2_settings *settings, ffm2_error *error)
{
    ffm2_settings found = {{NULL}};

    for (size_t k = 0; k < FFM2_SETTING_COUNT; k++) {
        const description *setting = &descriptions[k];
        const char *value = secure_getenv(setting->variable);
        ffm2_error cause;

        /* An empty variable counts as unset, as it does in a shell. */
        if (value != NULL && ffm2_text_of(value).length > 0 &&
            ffm2_settings_set(&found, setting->name, value, &cause) != FFM2_OK) {
            ffm2_settings_clear(&found);
            return ffm2_fail(error, cause.status, "%s: %s", setting->variable, cause.message);
        }
    }
    for (size_t k = 0; k < FFM2_SETTING_COUNT; k++) {
        if (found.values[k] != NULL) {
            OPENSSL_free(settings->values[k]);
            settings->values[k] = found.values[k];
        }
    }
    return FFM2_OK;
}

void ffm2_settings_clear(ffm2_settings *settings)
{
    for (size_t k = 0; k < FFM2_SETTING_COUNT; k++) {
        OPENSSL_free(settings->values[k]);
        settings->values[k] = NULL;
    }
}

const char *ffm2_settings_get(const ffm2_settings *settings, ffm2_setting setting)
{
    const char *value = settings->values[setting];

    return value != NULL ? value : descriptions[setting].initial;
}

bool ffm2_settings_is(const ffm2_settings *settings, ffm2_setting setting, const char *value)
{
    return strcmp(ffm2_settings_get(settings, setting), value) == 0;
}

ffm2_cpu ffm2_settings_cpu(const ffm2_settings *settings)
{
    return cpu_by_name(ffm2_text_of(ffm2_settings_get(settings, FFM2_SETTING_CPU)));
}

unsigned ffm2_settings_timeout_ms(const ffm2_settings *settings)
{
    return (unsigned)strtoul(ffm2_settings_get(settings, FFM2_SETTING_TIMEOUT_MS), NULL, 10);
}

int64_t ffm2_settings_trace_from(const ffm2_settings *settings)
{
    return ffm2_settings_is(settings, FFM2_SETTING_TRACE_FROM, "auto")
               ? -1
               : strtoll(ffm2_settings_get(settings, FFM2_SETTING_TRACE_FROM), NULL, 10);
}
