// Which rows and columns of each kind of document a table or a CSV file shows.
#pragma once

#include "base/path.h"
#include "report/document.h"

typedef enum {
    CELL_PLAIN,
    CELL_FIXED,      // with so many decimals
    CELL_DECIBELS,   // the same, and null shows as "inf"
    CELL_IF_VARIED,  // a table leaves the column out when all rows agree
    CELL_IF_PRESENT, // CSV too leaves it out when no row has it

    // These stand for several columns of the score table.
    SCORES_HEADED,
    SCORES_ALWAYS_MEASURED,
    SCORES_EXTRA, // those that some row has
} CellStyle;

enum { MAX_COLUMNS = 40, MAX_NESTING = 3, MAX_SECTIONS = 6, COLUMN_PATH_SIZE = 48 };

typedef struct {
    const char *heading;
    // In the row. A leading '^' goes up to the row's parent; "" is the row and "$key" its name.
    char path[COLUMN_PATH_SIZE];
    CellStyle style;
    int decimals;
    int spare; // a narrow table drops the columns where this is highest first, and never 0
} Column;

typedef struct {
    const char *lists[MAX_NESTING]; // nested, from the root down to the rows
    Column columns[MAX_COLUMNS];
    bool regions;      // its results have edge and geometry scores
    bool keeps_scores; // a narrow table wraps its text, and drops no score
    bool titled;       // a table names each parent's file above its rows
} Section;

typedef struct {
    const Section *table[MAX_SECTIONS], *csv;
} Layout;

extern const Layout layouts[];
