// The cells of one section of a document, for tables and CSV alike.
#pragma once

#include "report/text/layouts.h"

typedef struct {
    const Json *item, *parent; // item is null for a parent that failed and has no rows
} Row;

typedef struct {
    Row *rows;
    Column columns[MAX_COLUMNS];
    int row_count, column_count;
} Cells;

// The caller frees cells->rows. CSV has a row for each parent that failed.
void cells_collect(const Json *document, const Section *section, bool csv, Cells *cells);

const Json *cell_value(Row row, const Column *column);
void cell_format(Row row, const Column *column, bool csv, char text[PATH_SIZE]);
