/* The settings: their names, their valid values and their defaults. */
#ifndef FFM2_LIB_SETTINGS_H
#define FFM2_LIB_SETTINGS_H

#include <stdbool.h>

#include <ffm2.h>

#include "lib/log.h"
#include "soft_backend/soft.h"

typedef enum ffm2_setting {
    FFM2_SETTING_BACKEND,
    FFM2_SETTING_CPU,
    FFM2_SETTING_CORE,
    FFM2_SETTING_DEVICE,
    FFM2_SETTING_FALLBACK,
    FFM2_SETTING_VERIFY,
    FFM2_SETTING_TIMEOUT_MS,
    FFM2_SETTING_TRACE,
    FFM2_SETTING_STATS,
    FFM2_SETTING_TRACE_FROM,
    FFM2_SETTING_LOG,
    FFM2_SETTING_COUNT
} ffm2_setting;

/* Each value is valid and in its usual spelling, or NULL for the default. */
typedef struct ffm2_settings {
    char *values[FFM2_SETTING_COUNT];
} ffm2_settings;

/* FFM2_SETTING_COUNT for an unknown name. */
ffm2_setting ffm2_setting_by_name(const char *name);

ffm2_status ffm2_settings_set(ffm2_settings *settings, const char *name, const char *value,
                              ffm2_error *error);
/* All or nothing. */
ffm2_status ffm2_settings_read_environment(ffm2_settings *settings, ffm2_error *error);
/* Of variables whose names are nearly those of settings. */
void ffm2_warn_of_near_misses(const ffm2_log *log);
void ffm2_settings_clear(ffm2_settings *settings);

const char *ffm2_settings_get(const ffm2_settings *settings, ffm2_setting setting);
bool ffm2_settings_is(const ffm2_settings *settings, ffm2_setting setting, const char *value);
ffm2_cpu ffm2_settings_cpu(const ffm2_settings *settings);
unsigned ffm2_settings_timeout_ms(const ffm2_settings *settings);
/* -1 for auto. */
int64_t ffm2_settings_trace_from(const ffm2_settings *settings);

#endif
