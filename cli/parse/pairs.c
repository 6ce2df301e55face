#include "cli/parse/pairs.h"

#include <string.h>

#include "base/error.h"
#include "cli/parse/error_cells.h"
#include "cli/parse/header.h"

/* Excel's sep=; line. Trimming has left nothing of a tab, which parts cells anyway. */
static bool read_separator(cli_pair_reader *reader, ffm2_text line)
{
    if (line.length > 2 && line.start[0] == '"' && line.start[line.length - 1] == '"') {
        line = ffm2_text_trim((ffm2_text){line.start + 1, line.length - 2});
    }

    ffm2_text name = cli_cut(&line, "=");
    bool is_declaration =
        ffm2_text_is(name, "sep") && line.start[-1] == '=' &&
        (line.length == 0 || (line.length == 1 && strchr(",;|:", line.start[0]) != NULL));

    if (is_declaration) {
        memcpy(reader->separator, line.start, line.length);
    }
    return is_declaration;
}

/* A spreadsheet quotes a comment that holds a separator, but then no cell follows it. */
static bool starts_comment(const cli_cell *cell, cli_row rest)
{
    cli_cell next;

    return cell->text.start[0] == '#' && !(cell->is_quoted && cli_next_cell(&rest, &next));
}

/* Counts the cells in front of any comment, and keeps the first two. */
static ffm2_status split(ffm2_text cells[2], size_t *count, cli_row row, ffm2_error *error)
{
    cli_cell cell;

    for (*count = 0; cli_next_cell(&row, &cell); ++*count) {
        if (cli_is_error_cell(&cell, *count, row)) {
            bool may_be_comment = *count != 1 && !cell.is_quoted && cell.text.start[0] == '#';

            return ffm2_fail(error, FFM2_ERR_FORMAT,
                             "\"%.*s\" is a spreadsheet's error cell, not a number%s",
                             ffm2_text_quoted_length(cell.text), cell.text.start,
                             may_be_comment ? "; if it is a comment, put \"# \" in front" : "");
        }
        if (starts_comment(&cell, row)) {
            break;
        }
        /* Before the count, which the comma of 1,2E+45 would spoil. */
        if (cli_check_unrounded(cell.text, error) != FFM2_OK) {
            return error->status;
        }
        if (*count < 2) {
            cells[*count] = cell.text;
        }
    }
    return FFM2_OK;
}

static cli_row row_of(const cli_pair_reader *reader, ffm2_text line)
{
    return (cli_row){.rest = line,
                     .separators = reader->separator[0] != '\0' ? reader->separator : " \t,;"};
}

/* Passes over a header and the titles above it. With no header below, a title could be a damaged
 * pair, and is left for an error. Names without a space are no title, so nothing follows those. */
static void skip_heading(cli_pair_reader *reader)
{
    cli_lines ahead = reader->lines;
    bool has_title = false;
    ffm2_text cells[2];
    ffm2_error ignored;

    for (ffm2_text line; cli_next_line(&ahead, &line);) {
        const cli_row row = row_of(reader, line);
        size_t count = 0;

        if (read_separator(reader, line)) {
            reader->lines = has_title ? reader->lines : ahead;
        } else if (split(cells, &count, row, &ignored) != FFM2_OK) {
            return;
        } else if (count > 0 && cli_is_header(row, reader->unprefixed)) {
            reader->lines = ahead;
            has_title = false;
            if (memchr(line.start, ' ', line.length) == NULL) {
                return;
            }
        } else if (count > 0) {
            has_title = true;
            if (!cli_may_be_title(row, reader->unprefixed)) {
                return;
            }
        }
    }
}

/* `found` is false for a line that rightly holds no pair. */
static ffm2_status read_row(const cli_pair_reader *reader, ffm2_text cells[2], bool *found,
                            ffm2_text line, ffm2_error *error)
{
    const cli_row row = row_of(reader, line);
    size_t count = 0;

    *found = false;
    if (split(cells, &count, row, error) != FFM2_OK) {
        return error->status;
    }
    if (count == 0) {
        return FFM2_OK;
    }
    if (cli_is_header(row, reader->unprefixed)) {
        return ffm2_fail(error, FFM2_ERR_FORMAT,
                         "expected two numbers, but found names; a file has one header, above "
                         "its pairs, so put # in front of any other text");
    }
    if (count != 2) {
        return ffm2_fail(error, FFM2_ERR_FORMAT, "expected two numbers, but found %zu word%s",
                         count, count == 1 ? "" : "s");
    }
    *found = true;
    return FFM2_OK;
}

ffm2_status cli_pair_read(cli_pair_reader *reader, uint8_t *a, uint8_t *b, cli_notation *notation,
                          bool *found, ffm2_error *error)
{
    cli_notation second = reader->unprefixed;
    ffm2_status status = FFM2_OK;
    ffm2_text cells[2];
    ffm2_text line;

    *notation = reader->unprefixed;
    *found = false;
    if (!reader->is_past_header) {
        skip_heading(reader);
        reader->is_past_header = true;
    }
    while (status == FFM2_OK && !*found && cli_next_line(&reader->lines, &line)) {
        status = read_row(reader, cells, found, line, error);
    }
    if (*found) {
        status = cli_number_parse(a, notation, reader->algorithm, cells[0], error);
    }
    if (*found && status == FFM2_OK) {
        status = cli_number_parse(b, &second, reader->algorithm, cells[1], error);
    }
    return status == FFM2_OK ? FFM2_OK : cli_fail_at_line(&reader->lines, error);
}
