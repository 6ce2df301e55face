/* The settings: their names, their valid values and their defaults. */
#ifndef FFM2_LIB_SETTINGS_H
#define FFM2_LIB_SETTINGS_H

#include <stdbool.h>

#include <ffm2.h>

#include "fpga_backend/address.h"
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

/* The keywords of `backend`. */
enum {
    FFM2_BACKEND_SOFT,
    FFM2_BACKEND_SIM,
    FFM2_BACKEND_FPGA
};

/* What a setting's text means. Where that is a name or a path, the text itself serves. */
typedef union ffm2_value {
    unsigned keyword; /* its place among the setting's */
    bool is_on;
    ffm2_cpu cpu;
    uint32_t milliseconds;
    int64_t cycle;         /* -1 for auto */
    ffm2_address *address; /* NULL for no device */
} ffm2_value;

/* Each text is valid and in its usual spelling, or NULL for the default, which needs no value. */
typedef struct ffm2_settings {
    char *texts[FFM2_SETTING_COUNT];
    ffm2_value values[FFM2_SETTING_COUNT];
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
ffm2_value ffm2_settings_value(const ffm2_settings *settings, ffm2_setting setting);

#endif
