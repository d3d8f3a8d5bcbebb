// Which rows and columns of each kind of document a table or a CSV file shows.
#pragma once

#include "report/document.h"

typedef enum {
    CELL_PLAIN,
    CELL_DECIBELS, // null with an mse of 0 shows as "inf"
    CELL_SCORE,
    CELL_MILLISECONDS,
    CELL_IF_VARIED, // a table leaves the column out when all rows agree
} CellStyle;

typedef struct {
    const char *heading;
    // In the row. A leading '^' goes up to the row's parent; "" is the row and "$key" its name.
    const char *path;
    CellStyle style;
} Column;

enum { MAX_COLUMNS = 24, MAX_NESTING = 3, MAX_SECTIONS = 4 };

typedef struct {
    const char *lists[MAX_NESTING]; // nested, from the root down to the rows
    Column columns[MAX_COLUMNS];
} Section;

typedef struct {
    const Section *table[MAX_SECTIONS], *csv;
} Layout;

extern const Layout layouts[];
