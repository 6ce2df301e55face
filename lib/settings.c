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
#include "lib/arguments.h"
#include "lib/text.h"

enum {
    MAX_TIMEOUT_MS = 24 * 60 * 60 * 1000,
    MAX_KEYWORDS = 8,
    LIST_BYTES = 128
};

typedef struct description description;

/* A text on its way to a value. A parser may point the text to its usual spelling. */
typedef struct draft {
    const description *setting;
    ffm2_text text;
    ffm2_value value;
} draft;

typedef ffm2_status value_parser(draft *given, ffm2_error *error);

struct description {
    const char *name;
    const char *variable;
    const char *initial_text;
    ffm2_value initial_value;
    value_parser *parse;
    const char *keywords[MAX_KEYWORDS + 1];
};

static value_parser parse_keyword, parse_cpu, parse_switch, parse_timeout, parse_cycle, parse_path,
    parse_log;

/* In the order of ffm2_setting. */
static const description descriptions[] = {
    {"backend", "FFM2_BACKEND", "soft", {0}, parse_keyword, {"soft", "sim", "fpga"}},
    {"cpu", "FFM2_CPU", "auto", {.cpu = FFM2_CPU_AUTO}, parse_cpu, {"auto", FFM2_CPU_NAMES}},
    {"core", "FFM2_CORE", "fast", {0}, parse_keyword, {"fast", "wide", "paper"}},
    {"device", "FFM2_DEVICE", "", {.address = NULL}, parse_path, {NULL}},
    {"fallback", "FFM2_FALLBACK", "yes", {.is_on = true}, parse_switch, {"yes", "no"}},
    {"verify", "FFM2_VERIFY", "yes", {.is_on = true}, parse_switch, {"yes", "no"}},
    {"timeout_ms", "FFM2_TIMEOUT_MS", "2000", {.milliseconds = 2000}, parse_timeout, {NULL}},
    {"trace", "FFM2_TRACE", "", {0}, parse_path, {NULL}},
    {"stats", "FFM2_STATS", "no", {.is_on = false}, parse_switch, {"yes", "no"}},
    {"trace_from", "FFM2_TRACE_FROM", "auto", {.cycle = -1}, parse_cycle, {NULL}},
    {"log", "FFM2_LOG", "stderr", {0}, parse_log, {"stderr", "syslog", "none"}},
};
_Static_assert(sizeof descriptions == FFM2_SETTING_COUNT * sizeof(description), "one for each");

static void append_to_list(char list[LIST_BYTES], const char *word)
{
    size_t used = strlen(list);

    (void)snprintf(list + used, LIST_BYTES - used, "%s%s", used > 0 ? ", " : "", word);
}

static ffm2_status parse_keyword(draft *given, ffm2_error *error)
{
    const char *const *keywords = given->setting->keywords;
    char valid[LIST_BYTES] = "";

    for (unsigned k = 0; keywords[k] != NULL; k++) {
        if (ffm2_text_is(given->text, keywords[k])) {
            given->text = ffm2_text_of(keywords[k]);
            given->value.keyword = k;
            return FFM2_OK;
        }
        append_to_list(valid, keywords[k]);
    }
    return ffm2_fail(error, FFM2_ERR_SETTING, "unknown value \"%.*s\" for %s; valid values: %s",
                     ffm2_text_quoted_length(given->text), given->text.start, given->setting->name,
                     valid);
}

static ffm2_status parse_cpu(draft *given, ffm2_error *error)
{
    ffm2_status status = parse_keyword(given, error);

    given->value.cpu = given->value.keyword == 0 ? FFM2_CPU_AUTO : given->value.keyword - 1;
    if (status == FFM2_OK && !ffm2_cpu_is_available(given->value.cpu)) {
        return ffm2_fail(error, FFM2_ERR_UNSUPPORTED,
                         "cpu=%s is not available on this processor; its fastest path is %s",
                         given->text.start,
                         ffm2_cpu_name(ffm2_cpu_fastest(&ffm2_algorithms[FFM2_SET_SIKEp751])));
    }
    return status;
}

static ffm2_status parse_switch(draft *given, ffm2_error *error)
{
    static const char *const synonyms[][2] = {{"on", "yes"}, {"true", "yes"}, {"1", "yes"},
                                              {"off", "no"}, {"false", "no"}, {"0", "no"}};

    for (size_t k = 0; k < sizeof synonyms / sizeof synonyms[0]; k++) {
        if (ffm2_text_is(given->text, synonyms[k][0])) {
            given->text = ffm2_text_of(synonyms[k][1]);
        }
    }

    ffm2_status status = parse_keyword(given, error);

    given->value.is_on = ffm2_text_is(given->text, "yes");
    return status;
}

static ffm2_status parse_timeout(draft *given, ffm2_error *error)
{
    if (!ffm2_text_to_number(given->text, MAX_TIMEOUT_MS, &given->value.milliseconds) ||
        given->value.milliseconds == 0) {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "invalid value \"%.*s\" for %s; give a whole number from 1 to %d",
                         ffm2_text_quoted_length(given->text), given->text.start,
                         given->setting->name, MAX_TIMEOUT_MS);
    }
    return FFM2_OK;
}

static ffm2_status parse_cycle(draft *given, ffm2_error *error)
{
    uint32_t cycle = 0;

    if (ffm2_text_is(given->text, "auto")) {
        given->text = ffm2_text_of("auto");
        given->value.cycle = -1;
    } else if (ffm2_text_to_number(given->text, UINT32_MAX, &cycle)) {
        given->value.cycle = cycle;
    } else {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "invalid value \"%.*s\" for %s; give auto, or a cycle from 0 to %" PRIu32,
                         ffm2_text_quoted_length(given->text), given->text.start,
                         given->setting->name, UINT32_MAX);
    }
    return FFM2_OK;
}

static ffm2_status parse_path(draft *given, ffm2_error *error)
{
    if (given->text.length >= PATH_MAX) {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "the value for %s has %zu characters; the limit is %d",
                         given->setting->name, given->text.length, PATH_MAX - 1);
    }
    return FFM2_OK;
}

static ffm2_status parse_log(draft *given, ffm2_error *error)
{
    /* As a path, it would lead to whatever has the number. */
    if (ffm2_text_is(given->text, "/dev/stderr")) {
        given->text = ffm2_text_of("stderr");
    }
    if (given->text.length == 0) {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "no value for log; give stderr, syslog, none or a file's path");
    }
    return parse_keyword(given, NULL) == FFM2_OK ? FFM2_OK : parse_path(given, error);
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

/* Takes over the text, and a device's address. */
static void replace(ffm2_settings *settings, ffm2_setting setting, char *text, ffm2_value value)
{
    if (setting == FFM2_SETTING_DEVICE) {
        OPENSSL_free(settings->values[setting].address);
    }
    OPENSSL_free(settings->texts[setting]);
    settings->texts[setting] = text;
    settings->values[setting] = value;
}

ffm2_status ffm2_settings_set(ffm2_settings *settings, const char *name, const char *value,
                              ffm2_error *error)
{
    ffm2_setting setting = ffm2_setting_by_name(name);

    if (setting == FFM2_SETTING_COUNT) {
        return fail_unknown_name(ffm2_text_of(name), error);
    }

    draft given = {&descriptions[setting], ffm2_text_of(value), {.address = NULL}};
    ffm2_status status = given.setting->parse(&given, error);

    if (status != FFM2_OK) {
        return status;
    }

    char *copy = OPENSSL_strndup(given.text.start, given.text.length);

    if (copy == NULL) {
        return ffm2_fail_memory(error);
    }
    if (setting == FFM2_SETTING_DEVICE && given.text.length > 0) {
        given.value.address = OPENSSL_malloc(sizeof(ffm2_address));
        status = given.value.address == NULL
                     ? ffm2_fail(error, FFM2_ERR_MEMORY, "out of memory for the fpga backend")
                     : ffm2_address_parse(given.value.address, copy, error);
    }
    if (status != FFM2_OK) {
        OPENSSL_free(given.value.address);
        OPENSSL_free(copy);
        return status;
    }
    replace(settings, setting, copy, given.value);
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
    ffm2_settings found = {0};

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
    for (ffm2_setting k = 0; k < FFM2_SETTING_COUNT; k++) {
        if (found.texts[k] != NULL) {
            replace(settings, k, found.texts[k], found.values[k]);
        }
    }
    return FFM2_OK;
}

void ffm2_settings_clear(ffm2_settings *settings)
{
    for (ffm2_setting k = 0; k < FFM2_SETTING_COUNT; k++) {
        replace(settings, k, NULL, (ffm2_value){.address = NULL});
    }
}

const char *ffm2_settings_get(const ffm2_settings *settings, ffm2_setting setting)
{
    const char *text = settings->texts[setting];

    return text != NULL ? text : descriptions[setting].initial_text;
}

ffm2_value ffm2_settings_value(const ffm2_settings *settings, ffm2_setting setting)
{
    return settings->texts[setting] != NULL ? settings->values[setting]
                                            : descriptions[setting].initial_value;
}
