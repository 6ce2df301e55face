#include "cli/configuration.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <openssl/conf.h>
#include <openssl/crypto.h>
#include <openssl/provider.h>

/* NCONF_get_string() would also take a name from the top of the file, as OpenSSL's loader does not.
 */
static const char *value_in(const CONF *file, const char *section, const char *name)
{
    STACK_OF(CONF_VALUE) *lines = section != NULL ? NCONF_get_section(file, section) : NULL;

    for (int k = 0; k < sk_CONF_VALUE_num(lines); k++) {
        const CONF_VALUE *line = sk_CONF_VALUE_value(lines, k);

        if (strcmp(line->name, name) == 0) {
            return line->value;
        }
    }
    return NULL;
}

static bool is_set_by_environment(const char *setting)
{
    char variable[64];

    (void)snprintf(variable, sizeof variable, "FFM2_%s", setting);
    for (char *letter = variable; *letter != '\0'; letter++) {
        *letter = (char)toupper((unsigned char)*letter);
    }

    const char *value = getenv(variable);

    return value != NULL && value[0] != '\0';
}

/* A context spells each value in one way, so that `on` does not differ from `yes`. */
static void compare_settings(const ffm2_context *shown, const CONF *file, const char *section,
                             const char *path)
{
    ffm2_context *given = ffm2_context_new(NULL);
    const char *name = NULL;
    bool has_heading = false;

    for (size_t k = 0; given != NULL && (name = ffm2_setting_name(k)) != NULL; k++) {
        const char *value = value_in(file, section, name);
        ffm2_error error;

        if (value == NULL) {
            continue;
        }

        bool is_valid = ffm2_context_set(given, name, value, &error) == FFM2_OK;

        value = is_valid ? ffm2_context_get(given, name) : error.message;
        if (is_valid &&
            (is_set_by_environment(name) || strcmp(value, ffm2_context_get(shown, name)) == 0)) {
            continue;
        }
        if (!has_heading) {
            printf("\nThe provider gets other settings from %s:\n", path);
            has_heading = true;
        }
        printf("  %-11s %s\n", name, value[0] != '\0' ? value : "(unset)");
    }
    ffm2_context_free(given);
}

/* The section may give the provider any name, and then says which module it means. */
static bool is_ours(const char *module)
{
    const char *slash = strrchr(module, '/');
    const char *name = slash != NULL ? slash + 1 : module;

    return strcmp(name, "ffm2") == 0 || strcmp(name, "ffm2.so") == 0;
}

static void compare_providers(const ffm2_context *shown, const CONF *file, const char *path)
{
    const char *list = value_in(file, value_in(file, "default", "openssl_conf"), "providers");
    STACK_OF(CONF_VALUE) *providers = list != NULL ? NCONF_get_section(file, list) : NULL;

    for (int k = 0; k < sk_CONF_VALUE_num(providers); k++) {
        const CONF_VALUE *provider = sk_CONF_VALUE_value(providers, k);
        const char *identity = value_in(file, provider->value, "identity");
        const char *module = value_in(file, provider->value, "module");
        const char *name = identity != NULL ? identity : provider->name;

        if (!is_ours(name) && (module == NULL || !is_ours(module))) {
            continue;
        }
        compare_settings(shown, file, provider->value, path);
        /* OpenSSL itself says nothing of this, and TLS goes on with another group. */
        if (value_in(file, provider->value, "activate") != NULL &&
            !OSSL_PROVIDER_available(NULL, name)) {
            printf("\n%s names the provider, but OpenSSL has not loaded it from %s.\n", path,
                   module != NULL ? module : "its module folder");
        }
    }
}

void cli_compare_configuration(const ffm2_context *context)
{
    char *path = CONF_get1_default_config_file();
    CONF *file = NCONF_new(NULL);
    long bad_line = 0;

    if (path != NULL && file != NULL && NCONF_load(file, path, &bad_line) > 0) {
        compare_providers(context, file, path);
    } else if (bad_line > 0) {
        printf("\nOpenSSL cannot read line %ld of %s.\n", bad_line, path);
    }
    NCONF_free(file);
    OPENSSL_free(path);
}
