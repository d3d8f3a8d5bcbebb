// Prints a document's rows as an aligned table or as CSV.
#include <string.h>

#include "base/path.h"
#include "base/plane.h"
#include "report/json.h"
#include "report/layouts.h"

typedef struct {
    const Json *item, *parent; // item is null for a parent that failed and has no rows
} Row;

typedef struct Printer {
    FILE *out;
    const Section *section;
    void (*visit)(struct Printer *printer, Row row);
    bool csv;
    int rows;
    struct {
        int width;
        bool filled, varied, numeric;
        const Json *first;
    } columns[MAX_COLUMNS];
} Printer;

static void visit_rows(Printer *printer, const Json *parent, int depth) {
    const char *const *lists = printer->section->lists;
    const Json *list = json_at(parent, lists[depth]), *item = NULL;
    bool innermost = depth + 1 == MAX_NESTING || !lists[depth + 1];
    if (printer->csv && innermost && !cJSON_GetArraySize(list) && json_text(parent, "error")[0])
        printer->visit(printer, (Row){NULL, parent});
    cJSON_ArrayForEach(item, list) {
        if (innermost)
            printer->visit(printer, (Row){item, parent});
        else
            visit_rows(printer, item, depth + 1);
    }
}

static const Json *value_of(Row row, const Column *column) {
    if (column->path[0] == '^')
        return json_at(row.parent, column->path + 1);
    return column->path[0] ? json_at(row.item, column->path) : row.item;
}

static void append_value(const Json *value, CellStyle style, bool csv, char cell[PATH_SIZE]) {
    const Json *item = NULL;
    if (cJSON_IsString(value))
        text_append(cell, PATH_SIZE, "%s", value->valuestring);
    else if (cJSON_IsBool(value))
        text_append(cell, PATH_SIZE, "%s",
                    cJSON_IsTrue(value) ? (csv ? "true" : "yes") : (csv ? "false" : "no"));
    else if (cJSON_IsNumber(value) && (style == CELL_PLAIN || style == CELL_IF_VARIED))
        text_append(cell, PATH_SIZE, "%.*g", csv ? 12 : 8, value->valuedouble);
    else if (cJSON_IsNumber(value))
        text_append(cell, PATH_SIZE, "%.*f", style == CELL_SCORE ? 4 : 2, value->valuedouble);
    else if (cJSON_IsArray(value))
        cJSON_ArrayForEach(item, value) {
            text_append(cell, PATH_SIZE, "%s", item == value->child ? "" : ",");
            append_value(item, style, csv, cell);
        }
}

static void format_cell(Row row, const Column *column, bool csv, char cell[PATH_SIZE]) {
    cell[0] = '\0';
    if (strcmp(column->path, "$key") == 0 && row.item && row.item->string)
        text_format(cell, PATH_SIZE, "%s", row.item->string);
    else if (column->style == CELL_DECIBELS && json_number(row.item, "mse") == 0)
        text_format(cell, PATH_SIZE, "inf");
    else
        append_value(value_of(row, column), column->style, csv, cell);
    if (!csv)
        text_make_printable(cell, '?');
}

static void put_csv_row(Printer *printer, Row row) {
    for (const Column *column = printer->section->columns; column->heading; column++) {
        char cell[PATH_SIZE];
        format_cell(row, column, true, cell);
        // A spreadsheet would run text that starts like a formula.
        bool formula =
            !cJSON_IsNumber(value_of(row, column)) && cell[0] && strchr("=+-@\t\r", cell[0]);
        const char *quote = formula || strpbrk(cell, "\",\r\n") ? "\"" : "";
        fprintf(printer->out, "%s%s", quote, formula ? "'" : "");
        for (const char *at = cell; *at; at++)
            fprintf(printer->out, "%s%c", *at == '"' ? "\"" : "", *at);
        fprintf(printer->out, "%s%c", quote, column[1].heading ? ',' : '\n');
    }
}

char *document_csv(const Json *document, DocumentKind kind, Error *error) {
    char *text = NULL;
    size_t size = 0;
    Printer printer = {.out = open_memstream(&text, &size),
                       .section = layouts[kind].csv,
                       .visit = put_csv_row,
                       .csv = true};
    if (printer.out) {
        for (const Column *column = printer.section->columns; column->heading; column++)
            fprintf(printer.out, "%s%c", column->heading, column[1].heading ? ',' : '\n');
        visit_rows(&printer, document, 0);
    }
    return json_close_text(printer.out, &text, error);
}

static int characters_in(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += (*text & 0xc0) != 0x80;
    return count;
}

static void measure_row(Printer *printer, Row row) {
    for (int i = 0; printer->section->columns[i].heading; i++) {
        const Column *column = &printer->section->columns[i];
        const Json *value = value_of(row, column);
        char cell[PATH_SIZE];
        format_cell(row, column, false, cell);
        if (!printer->rows)
            printer->columns[i].first = value;
        int width = max_int(characters_in(cell), characters_in(column->heading));
        printer->columns[i].width = max_int(printer->columns[i].width, width);
        printer->columns[i].filled |= cell[0] != '\0';
        printer->columns[i].numeric |= cJSON_IsNumber(value);
        printer->columns[i].varied |= !cJSON_Compare(value, printer->columns[i].first, true);
    }
    printer->rows++;
}

// A row with no item is the heading.
static void put_table_row(Printer *printer, Row row) {
    if (json_at(row.item, "reshade") && json_number(row.item, "rank") == 1)
        fputs("\nWith edge pixels shaded again at full resolution:\n", printer->out);
    int owed = 0; // spaces, written only before more text
    for (int i = 0; printer->section->columns[i].heading; i++) {
        const Column *column = &printer->section->columns[i];
        if (!printer->columns[i].filled ||
            (column->style == CELL_IF_VARIED && !printer->columns[i].varied))
            continue;
        char cell[PATH_SIZE];
        text_format(cell, sizeof cell, "%s", column->heading);
        if (row.item)
            format_cell(row, column, false, cell);
        int padding = printer->columns[i].width - characters_in(cell);
        owed += printer->columns[i].numeric ? padding : 0;
        if (cell[0]) {
            fprintf(printer->out, "%*s%s", owed, "", cell);
            owed = 0;
        }
        owed += 2 + (printer->columns[i].numeric ? 0 : padding);
    }
    fputc('\n', printer->out);
}

char *document_table(const Json *document, DocumentKind kind, Error *error) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    for (int i = 0; out && i < MAX_SECTIONS && layouts[kind].table[i]; i++) {
        Printer printer = {.out = out, .section = layouts[kind].table[i], .visit = measure_row};
        visit_rows(&printer, document, 0);
        if (!printer.rows)
            continue;
        if (ftell(out) > 0)
            fputc('\n', out);
        put_table_row(&printer, (Row){0});
        printer.visit = put_table_row;
        visit_rows(&printer, document, 0);
    }
    return json_close_text(out, &text, error);
}
