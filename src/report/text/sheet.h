// Rows of cells, to be printed as a table or as CSV. Every row has the same columns in the same
// order, so the first row names them. Building needs no checks, as base/memory.h says.
#pragma once

#include <stdbool.h>
#include <stdio.h>

enum { MAX_COLUMNS = 40 };

typedef struct {
    const char *heading;
    int spare;       // a narrow table drops the columns where this is highest first, and never 0
    bool if_varied;  // a table leaves it out when all its numbers agree
    bool if_present; // CSV leaves it out, as a table does any column, when no row has it
} Column;

typedef struct {
    char *text; // null where the row has no such thing, and empty where that has no value
    bool is_number;
} Cell;

typedef struct {
    char *title; // a table prints it above the row; may be null
    Cell cells[MAX_COLUMNS];
} Row;

typedef struct {
    Column columns[MAX_COLUMNS];
    Row *rows;
    int column_count, row_count;
    int next_column;
    bool csv;    // its numbers then have all their digits
    bool naming; // the cells go nowhere, and only name their columns
} Sheet;

void sheet_add_row(Sheet *sheet, const char *title);
// In place of the first row: CSV needs its headings even if no row follows.
void sheet_name_columns(Sheet *sheet);

void sheet_text(Sheet *sheet, Column column, const char *text);
void sheet_flag(Sheet *sheet, Column column, bool value);
// One that is not finite leaves the cell empty.
void sheet_number(Sheet *sheet, Column column, double value);
// A table gives it so many decimals, and writes "inf" too.
void sheet_fixed(Sheet *sheet, Column column, double value, int decimals);

// How many significant digits its numbers have.
int sheet_digits(const Sheet *sheet);

void sheet_put_csv(const Sheet *sheet, FILE *out);
void sheet_put_table(const Sheet *sheet, int width, FILE *out);
void sheet_free(Sheet *sheet);
