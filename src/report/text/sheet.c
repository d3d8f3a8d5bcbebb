#include "report/text/sheet.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/path.h"
#include "io/json.h"

void sheet_add_row(Sheet *sheet, const char *title) {
    Row *row = APPEND(sheet->rows, sheet->row_count);
    if (row)
        row->title = copy_text(title);
    if (row && row->title)
        text_make_printable(row->title, '?');
    sheet->naming = !row;
    sheet->next_column = 0;
}

void sheet_name_columns(Sheet *sheet) {
    sheet->naming = true;
    sheet->next_column = 0;
}

static void add_cell(Sheet *sheet, Column column, const char *text, bool is_number) {
    int index = sheet->next_column++;
    if (index == sheet->column_count)
        sheet->columns[sheet->column_count++] = column;
    if (sheet->naming)
        return;
    Cell *cell = &sheet->rows[sheet->row_count - 1].cells[index];
    *cell = (Cell){copy_text(text), is_number};
    // Names are bytes, but CSV is UTF-8, and a terminal takes orders from some characters.
    if (cell->text && sheet->csv)
        text_make_utf8(cell->text);
    else if (cell->text)
        text_make_printable(cell->text, '?');
}

void sheet_text(Sheet *sheet, Column column, const char *text) {
    add_cell(sheet, column, text, false);
}

void sheet_flag(Sheet *sheet, Column column, bool value) {
    sheet_text(sheet, column,
               value ? (sheet->csv ? "true" : "yes") : (sheet->csv ? "false" : "no"));
}

int sheet_digits(const Sheet *sheet) {
    return sheet->csv ? 12 : 6;
}

void sheet_number(Sheet *sheet, Column column, double value) {
    char text[NAME_SIZE] = "";
    if (isfinite(value))
        text_format(text, sizeof text, "%.*g", sheet_digits(sheet), json_round(value));
    add_cell(sheet, column, text, isfinite(value));
}

void sheet_fixed(Sheet *sheet, Column column, double value, int decimals) {
    char text[2 * NAME_SIZE];
    if (sheet->csv || isnan(value)) {
        sheet_number(sheet, column, value);
        return;
    }
    text_format(text, sizeof text, "%.*f", decimals, json_round(value));
    add_cell(sheet, column, text, true);
}

void sheet_free(Sheet *sheet) {
    for (int i = 0; i < sheet->row_count; i++) {
        free(sheet->rows[i].title);
        for (int j = 0; j < sheet->column_count; j++)
            free(sheet->rows[i].cells[j].text);
    }
    free(sheet->rows);
    *sheet = (Sheet){0};
}
