// Prints a document as aligned tables. To fit a width it narrows the gaps, drops the spare columns
// and says so, and last wraps text within its column.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/plane.h"
#include "report/text/rows.h"

enum { NARROWEST_TEXT = 8, GLADLY_SPARED = 4 };

typedef struct {
    FILE *out;
    Cells cells;
    int widths[MAX_COLUMNS]; // 0 for a column that is not shown
    bool numeric[MAX_COLUMNS];
    int gap, room;
    char dropped[NAME_SIZE];
} Table;

static int characters_in(const char *text, size_t bytes) {
    int count = 0;
    for (size_t i = 0; i < bytes; i++)
        count += (text[i] & 0xc0) != 0x80;
    return count;
}

// The bytes of `text` that go on a line of `width`, broken after a space or a mark if it has one.
static size_t line_of(const char *text, int width) {
    size_t length = 0, last_break = 0;
    for (int count = 0; text[length] && count < width; count++) {
        length += (size_t)max_int(text_utf8_length(text + length), 1);
        if (strchr(" /,", text[length - 1]) || text[length] == ' ' ||
            (text[length - 1] == '-' && width <= 2 * NARROWEST_TEXT + 3))
            last_break = length;
    }
    return text[length] && last_break ? last_break : length;
}

static void measure(Table *table, int index) {
    const Column *column = &table->cells.columns[index];
    const Json *first = cell_value(table->cells.rows[0], column);
    bool varied = false;
    int width = 0;
    for (int i = 0; i < table->cells.row_count; i++) {
        const Json *value = cell_value(table->cells.rows[i], column);
        char cell[PATH_SIZE];
        cell_format(table->cells.rows[i], column, false, cell);
        width = max_int(width, characters_in(cell, strlen(cell)));
        table->numeric[index] |= cJSON_IsNumber(value) || column->style == CELL_DECIBELS;
        varied |=
            cJSON_IsNumber(value) && cJSON_IsNumber(first) && !cJSON_Compare(value, first, true);
        first = cJSON_IsNumber(first) ? first : value;
    }
    if (width && (varied || column->style != CELL_IF_VARIED))
        table->widths[index] = max_int(width, (int)strlen(column->heading));
}

static int excess(const Table *table) {
    int total = -table->gap;
    for (int i = 0; i < table->cells.column_count; i++)
        total += table->widths[i] ? table->widths[i] + table->gap : 0;
    return total - table->room;
}

static void drop_spare(Table *table, int least) {
    for (int spare = GLADLY_SPARED + 1; spare >= least; spare--)
        for (int i = table->cells.column_count - 1; i >= 0 && excess(table) > 0; i--)
            if (table->widths[i] && table->cells.columns[i].spare == spare) {
                table->widths[i] = 0;
                text_list_add(table->dropped, sizeof table->dropped,
                              table->cells.columns[i].heading);
            }
}

// Takes a character at a time from the widest column of text.
static void wrap_text(Table *table, int narrowest) {
    while (excess(table) > 0) {
        int widest = -1;
        for (int i = 0; i < table->cells.column_count; i++)
            if (!table->numeric[i] && table->widths[i] > narrowest &&
                (widest < 0 || table->widths[i] > table->widths[widest]))
                widest = i;
        if (widest < 0)
            return;
        table->widths[widest]--;
    }
}

static void fit(Table *table) {
    wrap_text(table, table->room / 2);
    drop_spare(table, GLADLY_SPARED);
    table->gap -= excess(table) > 0;
    drop_spare(table, 1);
    wrap_text(table, NARROWEST_TEXT);
}

// A row with no item is the heading.
static void put_row(const Table *table, Row row) {
    size_t done[MAX_COLUMNS] = {0};
    for (bool more = true; more;) {
        int owed = 0; // spaces, written only before more text
        more = false;
        for (int i = 0; i < table->cells.column_count; i++) {
            char cell[PATH_SIZE];
            if (!table->widths[i])
                continue;
            text_format(cell, sizeof cell, "%s", table->cells.columns[i].heading);
            if (row.item)
                cell_format(row, &table->cells.columns[i], false, cell);
            const char *text = cell + done[i];
            size_t length = line_of(text, table->widths[i]);
            done[i] += length + strspn(text + length, " ");
            more |= cell[done[i]] != '\0';
            while (length && text[length - 1] == ' ')
                length--;
            int padding = table->widths[i] - characters_in(text, length);
            owed += table->numeric[i] ? padding : 0;
            if (length) {
                fprintf(table->out, "%*s%.*s", owed, "", (int)length, text);
                owed = 0;
            }
            owed += table->gap + (table->numeric[i] ? 0 : padding);
        }
        fputc('\n', table->out);
    }
}

static void put_paragraph(const Table *table, const char *text) {
    for (size_t length = 0; *text; text += length + strspn(text + length, " ")) {
        length = line_of(text, table->room);
        fprintf(table->out, "%.*s\n", (int)length, text);
    }
}

// What sets a row, and those after it, apart from the ones above.
static void put_title(const Table *table, const Section *section, int index) {
    Row row = table->cells.rows[index];
    char title[PATH_SIZE] = "";
    const char *apart = json_text(row.item, "ranked_apart");
    if (json_number(row.item, "rank") == 1 && json_at(row.item, "reshade"))
        text_append(title, sizeof title, "With edge pixels shaded again at full resolution%s",
                    apart[0] ? ". " : ":");
    if (json_number(row.item, "rank") == 1 && apart[0])
        text_append(title, sizeof title, "Ranked apart: these %s.", apart);
    if (section->titled && (!index || row.parent != table->cells.rows[index - 1].parent))
        text_format(title, sizeof title, "%s (%gx%g)", json_text(row.parent, "file"),
                    json_number(row.parent, "width"), json_number(row.parent, "height"));
    text_make_printable(title, '?');
    if (title[0])
        fputc('\n', table->out);
    put_paragraph(table, title);
}

static void put_section(Table *table, const Section *section) {
    for (int i = 0; i < table->cells.column_count; i++)
        measure(table, i);
    fit(table);
    if (ftell(table->out) > 0)
        fputc('\n', table->out);
    put_row(table, (Row){0});
    for (int i = 0; i < table->cells.row_count; i++) {
        put_title(table, section, i);
        put_row(table, table->cells.rows[i]);
    }
    char note[2 * NAME_SIZE];
    text_format(note, sizeof note, "Not shown: %s; see --format json.", table->dropped);
    put_paragraph(table, table->dropped[0] ? note : "");
}

char *document_table(const Json *document, DocumentKind kind, int width, Error *error) {
    if (kind == DOCUMENT_ADVICE)
        return document_advice(document, width, error);
    TextStream stream;
    bool open = stream_open(&stream);
    for (int i = 0; open && i < MAX_SECTIONS && layouts[kind].table[i]; i++) {
        Table table = {.out = stream.out, .gap = 2, .room = width};
        cells_collect(document, layouts[kind].table[i], false, &table.cells);
        if (table.cells.row_count)
            put_section(&table, layouts[kind].table[i]);
        free(table.cells.rows);
    }
    return stream_close(&stream, error);
}
