#ifndef FFM2_CLI_PARSE_HEADER_H
#define FFM2_CLI_PARSE_HEADER_H

#include "cli/parse/cells.h"
#include "cli/parse/numbers.h"

/* Whether the row names columns. In doubt it does not: as a pair it then gets an error, whereas a
 * pair that passed for a header would be lost in silence. */
bool cli_is_header(cli_row row, cli_notation unprefixed);

/* Whether the row may be a title, if a header follows: it has a name, and no number starts it. */
bool cli_may_be_title(cli_row row, cli_notation unprefixed);

#endif
