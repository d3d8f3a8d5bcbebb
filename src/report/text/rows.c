#include "report/text/rows.h"

#include <string.h>

#include "base/memory.h"
#include "scores/scores.h"

static void add_row(Cells *cells, Row row) {
    Row *added = APPEND(cells->rows, cells->row_count);
    if (added)
        *added = row;
}

static void add_rows(Cells *cells, const Section *section, bool csv, const Json *parent,
                     int depth) {
    const Json *list = json_at(parent, section->lists[depth]), *item = NULL;
    bool innermost = depth + 1 == MAX_NESTING || !section->lists[depth + 1];
    if (csv && innermost && !cJSON_GetArraySize(list) && json_text(parent, "error")[0])
        add_row(cells, (Row){NULL, parent});
    cJSON_ArrayForEach(item, list) {
        if (innermost)
            add_row(cells, (Row){item, parent});
        else
            add_rows(cells, section, csv, item, depth + 1);
    }
}

static bool any_row_has(const Cells *cells, const Column *column) {
    for (int i = 0; i < cells->row_count; i++)
        if (cell_value(cells->rows[i], column))
            return true;
    return false;
}

static Column score_column(ScoreId id, bool headed, const char *rank_by) {
    const ScoreInfo *score = &score_table[id];
    bool ranks = score->rank_name && strcmp(score->rank_name, rank_by) == 0;
    Column column = {.heading = headed ? score->heading : score->column,
                     .style = !headed                 ? CELL_PLAIN
                              : score_is_decibels(id) ? CELL_DECIBELS
                                                      : CELL_FIXED,
                     .decimals = score->decimals,
                     .spare = ranks ? 0 : score->spare};
    const char *key = headed && score->summary_key ? score->summary_key : score->key;
    bool grouped = score->group && strcmp(key, score->key) == 0;
    text_format(column.path, sizeof column.path, "%s%s%s", grouped ? score->group : "",
                grouped ? "." : "", key);
    return column;
}

static void add_scores(Cells *cells, const Section *section, CellStyle style, const char *rank_by) {
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        const ScoreInfo *score = &score_table[id];
        Column column = score_column(id, style == SCORES_HEADED, rank_by);
        if (style == SCORES_HEADED  ? !score->heading
            : style == SCORES_EXTRA ? !score->extra || !any_row_has(cells, &column)
                                    : score->extra || (score->group && !section->regions))
            continue;
        column.spare *= !section->keeps_scores;
        cells->columns[cells->column_count++] = column;
        if (id == SCORE_MAX_ERROR && style == SCORES_ALWAYS_MEASURED) {
            cells->columns[cells->column_count++] =
                (Column){.heading = "max_error_x", .path = "max_error_at.0"};
            cells->columns[cells->column_count++] =
                (Column){.heading = "max_error_y", .path = "max_error_at.1"};
        }
    }
}

void cells_collect(const Json *document, const Section *section, bool csv, Cells *cells) {
    *cells = (Cells){0};
    add_rows(cells, section, csv, document, 0);
    for (const Column *column = section->columns; column->heading; column++)
        if (column->style >= SCORES_HEADED)
            add_scores(cells, section, column->style, json_text(document, "settings.rank_by"));
        else if (column->style != CELL_IF_PRESENT || any_row_has(cells, column))
            cells->columns[cells->column_count++] = *column;
}

const Json *cell_value(Row row, const Column *column) {
    if (column->path[0] == '^')
        return json_at(row.parent, column->path + 1);
    return column->path[0] ? json_at(row.item, column->path) : row.item;
}

static void append_value(const Json *value, const Column *column, bool csv, char text[PATH_SIZE]) {
    const Json *item = NULL;
    if (!value)
        return;
    if (cJSON_IsString(value))
        text_append(text, PATH_SIZE, "%s", value->valuestring);
    else if (cJSON_IsBool(value))
        text_append(text, PATH_SIZE, "%s",
                    cJSON_IsTrue(value) ? (csv ? "true" : "yes") : (csv ? "false" : "no"));
    else if (cJSON_IsNumber(value) &&
             (column->style == CELL_FIXED || column->style == CELL_DECIBELS))
        text_append(text, PATH_SIZE, "%.*f", column->decimals, value->valuedouble);
    else if (cJSON_IsNumber(value))
        text_append(text, PATH_SIZE, "%.*g", csv ? 12 : 6, value->valuedouble);
    else
        cJSON_ArrayForEach(item, value) {
            text_append(text, PATH_SIZE, "%s%s%s", item == value->child ? "" : ",",
                        item->string ? item->string : "", item->string ? "=" : "");
            append_value(item, column, csv, text);
        }
}

void cell_format(Row row, const Column *column, bool csv, char text[PATH_SIZE]) {
    const Json *value = cell_value(row, column);
    // A null in a region may also mean that it has no pixels.
    bool perfect = json_number(row.item, "mse") == 0 ||
                   (json_at(row.item, "mse") && strcmp(column->path, "edge_psnr") != 0 &&
                    !json_text(row.item, "error")[0]);
    text[0] = '\0';
    if (strcmp(column->path, "$key") == 0 && row.item && row.item->string)
        text_format(text, PATH_SIZE, "%s", row.item->string);
    else if (column->style == CELL_DECIBELS && cJSON_IsNull(value) && perfect)
        text_format(text, PATH_SIZE, "inf");
    else
        append_value(value, column, csv, text);
    if (!csv)
        text_make_printable(text, '?');
}
