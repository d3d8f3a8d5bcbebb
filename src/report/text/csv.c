#include <string.h>

#include "report/text/sheet.h"

static void put_cell(FILE *out, Cell cell) {
    const char *text = cell.text ? cell.text : "";
    // A spreadsheet would run text that starts like a formula.
    bool formula = !cell.is_number && text[0] && strchr("=+-@\t\r", text[0]);
    const char *quote = formula || strpbrk(text, "\",\r\n") ? "\"" : "";
    fprintf(out, "%s%s", quote, formula ? "'" : "");
    for (const char *at = text; *at; at++)
        fprintf(out, "%s%c", *at == '"' ? "\"" : "", *at);
    fputs(quote, out);
}

static bool is_shown(const Sheet *sheet, int column) {
    bool shown = !sheet->columns[column].if_present;
    for (int i = 0; !shown && i < sheet->row_count; i++)
        shown = sheet->rows[i].cells[column].text;
    return shown;
}

void sheet_put_csv(const Sheet *sheet, FILE *out) {
    int shown[MAX_COLUMNS], count = 0;
    for (int i = 0; i < sheet->column_count; i++)
        if (is_shown(sheet, i))
            shown[count++] = i;
    for (int row = -1; row < sheet->row_count; row++)
        for (int i = 0; i < count; i++) {
            if (row < 0)
                fputs(sheet->columns[shown[i]].heading, out);
            else
                put_cell(out, sheet->rows[row].cells[shown[i]]);
            fputc(i + 1 < count ? ',' : '\n', out);
        }
}
