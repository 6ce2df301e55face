#include <stdio.h>
#include <string.h>

#include <openssl/crypto.h>

#include "cli/command.h"
#include "cli/configuration.h"
#include "soft_backend/soft.h"

static void print_whether_chosen(ffm2_cpu cpu)
{
    const char *before = ", chosen by cpu=auto for ";

    if (cli_automatic_cpu() == cpu) {
        printf(", chosen by cpu=auto");
        return;
    }
    for (size_t k = 0; k < FFM2_ALGORITHM_COUNT; k++) {
        if (ffm2_cpu_fastest(&ffm2_algorithms[k]) == cpu) {
            printf("%s%s", before, ffm2_algorithms[k].name);
            before = ", ";
        }
    }
}

static void print_build(void)
{
    printf("ffm2 %s, with %s\n%s\n\nSoftware paths:\n", ffm2_version(),
           OpenSSL_version(OPENSSL_VERSION), CLI_BROKEN);
    for (ffm2_cpu cpu = 0; cpu < FFM2_CPU_COUNT; cpu++) {
        printf("  %-11s %s", ffm2_cpu_name(cpu),
               ffm2_cpu_is_available(cpu) ? "available" : "not available on this processor");
        print_whether_chosen(cpu);
        printf("\n");
    }
}

/* The simulator is a module of its own, which only an attempt to use it shows to be there. */
static void print_backends(void)
{
    ffm2_context *context = ffm2_context_new(NULL);
    uint8_t number[FFM2_MAX_FIELD_BYTES] = {0};
    ffm2_error error;
    bool works = ffm2_context_set(context, "backend", "sim", &error) == FFM2_OK &&
                 ffm2_context_set(context, "fallback", "no", &error) == FFM2_OK &&
                 ffm2_fp_mul(context, ffm2_algorithm_by_name("SIKEp751"), number, number, number, 1,
                             &error) == FFM2_OK;

    printf("\nBackends:\n  soft        available\n  sim         %s\n"
           "  fpga        available, given a device\n",
           works ? "available" : error.message);
    ffm2_context_free(context);
}

static void print_family(const char *title, const ffm2_algorithm *sets, size_t count)
{
    printf("\n%s (lengths in bytes):\n"
           "  %-*s  prime            public  private  ciphertext  secret  OID\n",
           title, (int)strlen(sets->name), "name");
    for (const ffm2_algorithm *set = sets; set < sets + count; set++) {
        printf("  %s  2^%u*3^%u - 1  %6zu  %7zu  %10zu  %6zu  %s\n", set->name, set->e2, set->e3,
               set->public_key_bytes, set->private_key_bytes, set->ciphertext_bytes,
               set->secret_bytes, set->oid != NULL ? set->oid : "none, and so no key files");
    }
}

static int run(const cli_arguments *arguments)
{
    const char *name = NULL;

    print_build();
    print_backends();
    print_family("Parameter sets", ffm2_algorithms, FFM2_ALGORITHM_COUNT);
    print_family("Compressed sets", ffm2_compressed_algorithms, FFM2_COMPRESSED_COUNT);
    print_family("SIDH's sets", ffm2_sidh_algorithms, FFM2_SIDH_COUNT);
    printf("\nSettings in force:\n");
    for (size_t k = 0; (name = ffm2_setting_name(k)) != NULL; k++) {
        const char *value = ffm2_context_get(arguments->context, name);

        printf("  %-11s %s\n", name, value[0] != '\0' ? value : "(unset)");
    }
    cli_compare_configuration(arguments->context);
    return CLI_SUCCESS;
}

const cli_command cli_info = {
    .name = "info",
    .summary = "show the build, the parameter sets and the settings in force",
    .usage = "[OPTION]...",
    .description = "Shows what this build and this processor offer, the parameter sets, and the\n"
                   "settings in force. It says where openssl.cnf gives the provider others. It\n"
                   "touches no device; 'ffm2 selftest' does.",
    .hardware = CLI_IGNORES_BACKEND,
    .run = run,
};
