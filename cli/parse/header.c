#include "cli/parse/header.h"

#include <ctype.h>
#include <string.h>

#include "cli/parse/error_cells.h"
#include "cli/parse/lines.h"

enum {
    /* Shorter words, such as "data", are often one letter away from a hexadecimal number. */
    SHORTEST_SUSPECT = 5
};

static bool stands_for_value(ffm2_text text)
{
    static const char *const words[] = {"na", "n/a", "nan", "null", "none", "inf", "true", "false"};

    for (size_t k = 0; k < sizeof words / sizeof words[0]; k++) {
        if (ffm2_text_is(text, words[k])) {
            return true;
        }
    }
    return false;
}

static bool is_name(ffm2_text text, cli_notation unprefixed)
{
    unsigned char first = (unsigned char)text.start[0];
    size_t digits = 0;
    size_t not_hex = 0;

    for (size_t k = 0; k < text.length; k++) {
        digits += isdigit((unsigned char)text.start[k]) != 0;
        not_hex += isxdigit((unsigned char)text.start[k]) == 0;
    }
    /* Any other numeral more likely lacks its --hex. */
    if (not_hex == 0) {
        return unprefixed == CLI_DECIMAL && (ffm2_text_is(text, "a") || ffm2_text_is(text, "b"));
    }
    return (isalpha(first) || first >= 0x80 || first == '?' || first == '_') &&
           2 * digits <= text.length && (not_hex > 1 || text.length < SHORTEST_SUSPECT) &&
           !stands_for_value(text);
}

/* Where something else parts the cells, a name such as "Factor 1" may hold spaces. */
static void keep_spaces(cli_row *row)
{
    static const char delimiters[] = "\t,;";
    ffm2_text rest = row->rest;
    ffm2_text before_comment = cli_cut(&rest, "#");

    cli_cut(&before_comment, delimiters);
    if (before_comment.length > 0 && strchr(row->separators, ' ') != NULL) {
        row->separators = delimiters;
    }
}

bool cli_is_header(cli_row row, cli_notation unprefixed)
{
    size_t names = 0;

    keep_spaces(&row);
    for (cli_cell cell; cli_next_cell(&row, &cell); names++) {
        if (cli_is_error_cell(&cell, names, row)) {
            return false;
        }
        if (cell.text.start[0] == '#') {
            break;
        }
        if (!is_name(cell.text, unprefixed)) {
            return false;
        }
    }
    return names >= 2;
}

bool cli_may_be_title(cli_row row, cli_notation unprefixed)
{
    cli_cell cell;

    if (!cli_next_cell(&row, &cell) || isdigit((unsigned char)cell.text.start[0])) {
        return false;
    }
    while (!is_name(cell.text, unprefixed)) {
        if (!cli_next_cell(&row, &cell) || cell.text.start[0] == '#') {
            return false;
        }
    }
    return true;
}
