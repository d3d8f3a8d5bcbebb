// Prints a sheet as an aligned table. To fit a width it narrows the gaps, drops the spare columns
// and says so, and last wraps text within its column.
#include <string.h>

#include "base/path.h"
#include "base/plane.h"
#include "report/text/sheet.h"

enum { NARROWEST_TEXT = 8 };
enum { GLADLY_SPARED = 4 }; // columns with this `spare` or more go before the gaps are narrowed

typedef struct {
    FILE *out;
    const Sheet *sheet;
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
    const Column *column = &table->sheet->columns[index];
    const char *first_number = NULL;
    bool varied = false;
    int width = 0;
    for (int i = 0; i < table->sheet->row_count; i++) {
        Cell cell = table->sheet->rows[i].cells[index];
        width = max_int(width, cell.text ? characters_in(cell.text, strlen(cell.text)) : 0);
        table->numeric[index] |= cell.is_number;
        if (!cell.is_number || !cell.text)
            continue;
        first_number = first_number ? first_number : cell.text;
        varied |= strcmp(cell.text, first_number) != 0;
    }
    if (width && (varied || !column->if_varied))
        table->widths[index] = max_int(width, (int)strlen(column->heading));
}

static int excess(const Table *table) {
    int total = -table->gap;
    for (int i = 0; i < table->sheet->column_count; i++)
        total += table->widths[i] ? table->widths[i] + table->gap : 0;
    return total - table->room;
}

static void drop_spare(Table *table, int least) {
    for (int spare = GLADLY_SPARED + 1; spare >= least; spare--)
        for (int i = table->sheet->column_count - 1; i >= 0 && excess(table) > 0; i--)
            if (table->widths[i] && table->sheet->columns[i].spare == spare) {
                table->widths[i] = 0;
                text_list_add(table->dropped, sizeof table->dropped,
                              table->sheet->columns[i].heading);
            }
}

// Takes a character at a time from the widest column of text.
static void wrap_text(Table *table, int narrowest) {
    while (excess(table) > 0) {
        int widest = -1;
        for (int i = 0; i < table->sheet->column_count; i++)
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

// A null row is the heading.
static void put_row(const Table *table, const Row *row) {
    size_t done[MAX_COLUMNS] = {0};
    for (bool more = true; more;) {
        int owed = 0; // spaces, written only before more text
        more = false;
        for (int i = 0; i < table->sheet->column_count; i++) {
            const char *cell = row ? row->cells[i].text : table->sheet->columns[i].heading;
            cell = cell ? cell : "";
            if (!table->widths[i])
                continue;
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

void sheet_put_table(const Sheet *sheet, int width, FILE *out) {
    Table table = {.out = out, .sheet = sheet, .gap = 2, .room = width};
    if (!sheet->row_count)
        return;
    for (int i = 0; i < sheet->column_count; i++)
        measure(&table, i);
    fit(&table);
    if (ftell(out) > 0)
        fputc('\n', out);
    put_row(&table, NULL);
    for (const Row *row = sheet->rows; row < sheet->rows + sheet->row_count; row++) {
        if (row->title) {
            fputc('\n', out);
            put_paragraph(&table, row->title);
        }
        put_row(&table, row);
    }
    char note[2 * NAME_SIZE];
    text_format(note, sizeof note, "Not shown: %s. The JSON has every column.", table.dropped);
    put_paragraph(&table, table.dropped[0] ? note : "");
}
