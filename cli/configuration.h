/* What OpenSSL's configuration file says of the provider. The command takes no setting from it. */
#ifndef FFM2_CLI_CONFIGURATION_H
#define FFM2_CLI_CONFIGURATION_H

#include <ffm2.h>

/* Prints where it gives the provider other settings than the context's, or fails to load it. */
void cli_compare_configuration(const ffm2_context *context);

#endif
