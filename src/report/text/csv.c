#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "report/text/rows.h"

static void put_cell(FILE *out, Row row, const Column *column) {
    char cell[PATH_SIZE];
    cell_format(row, column, true, cell);
    // A spreadsheet would run text that starts like a formula.
    bool formula =
        !cJSON_IsNumber(cell_value(row, column)) && cell[0] && strchr("=+-@\t\r", cell[0]);
    const char *quote = formula || strpbrk(cell, "\",\r\n") ? "\"" : "";
    fprintf(out, "%s%s", quote, formula ? "'" : "");
    for (const char *at = cell; *at; at++)
        fprintf(out, "%s%c", *at == '"' ? "\"" : "", *at);
    fputs(quote, out);
}

char *document_csv(const Json *document, DocumentKind kind, Error *error) {
    Cells cells;
    TextStream stream;
    cells_collect(document, layouts[kind].csv, true, &cells);
    bool open = stream_open(&stream);
    for (int row = -1; open && row < cells.row_count; row++)
        for (int i = 0; i < cells.column_count; i++) {
            if (row < 0)
                fputs(cells.columns[i].heading, stream.out);
            else
                put_cell(stream.out, cells.rows[row], &cells.columns[i]);
            fputc(i + 1 < cells.column_count ? ',' : '\n', stream.out);
        }
    free(cells.rows);
    return stream_close(&stream, error);
}
