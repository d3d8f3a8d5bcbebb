#include "report/page.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "report/page_assets.h"
#include "report/verdict.h"

enum { ASSET_BYTES = 100000, SCORE_BYTES = 6000000, MAX_NOTES = 100 };

typedef struct {
    int index;
    double mse; // the mean of its results; negative without any
} Badness;

static int worst_first(const void *first, const void *second) {
    const Badness *a = first, *b = second;
    return a->mse > b->mse ? -1 : a->mse < b->mse ? 1 : a->index - b->index;
}

// The caller frees it.
static Badness *rank_frames(const Json *report, int *count) {
    const Json *frames = json_at(report, "frames"), *frame = NULL, *result = NULL;
    Badness *ranked = calloc((size_t)cJSON_GetArraySize(frames) + 1, sizeof *ranked);
    *count = 0;
    if (!ranked) {
        json_note_lost();
        return NULL;
    }
    cJSON_ArrayForEach(frame, frames) {
        const Json *results = json_at(frame, "results");
        double sum = 0, scored = cJSON_GetArraySize(results);
        cJSON_ArrayForEach(result, results) {
            sum += json_number(result, "mse");
        }
        ranked[*count] = (Badness){*count, scored > 0 ? sum / scored : -1};
        ++*count;
    }
    qsort(ranked, (size_t)*count, sizeof *ranked, worst_first);
    return ranked;
}

int page_worst_frames(const Json *report, int frames[MAX_PAGE_VIEWS]) {
    int total = 0, count = 0;
    Badness *ranked = rank_frames(report, &total);
    for (; count < min_int(total, MAX_PAGE_VIEWS) && ranked[count].mse >= 0; count++)
        frames[count] = ranked[count].index;
    free(ranked);
    return count;
}

static void add_labels(Json *parent, const Json *settings, const Json *results) {
    Json *labels = json_add_array(parent, "labels");
    const Json *result = NULL;
    cJSON_ArrayForEach(result, results) {
        char label[NAME_SIZE];
        result_label(settings, result, label);
        json_add_text(labels, NULL, label);
    }
}

static void add_scores(Json *out, const Json *frame) {
    const Json *results = json_at(frame, "results"), *result = NULL;
    json_add_text(out, "name", json_text(frame, "name"));
    Json *psnr = json_add_array(out, "psnr"), *ssim = json_add_array(out, "ssim");
    cJSON_ArrayForEach(result, results) {
        json_add_number(psnr, NULL, round(json_number(result, "psnr") * 100) / 100);
        json_add_number(ssim, NULL, round(json_number(result, "ssim") * 1e4) / 1e4);
    }
}

// A frame has labels only where they differ from those of the frame before it.
static void add_frames(Json *page, const Json *report) {
    const Json *frames = json_at(report, "frames"), *frame = NULL;
    int total = 0, index = 0, labelled = -1, scored = 0;
    int room = SCORE_BYTES / (NAME_SIZE + 64 * cJSON_GetArraySize(json_at(report, "summary")));
    Badness *ranked = rank_frames(report, &total);
    bool *kept = calloc((size_t)total + 1, sizeof *kept);
    for (; kept && scored < total && ranked[scored].mse >= 0; scored++)
        kept[ranked[scored].index] = scored < room;
    json_add_number(page, "total_frames", total);
    json_add_number(page, "scored_frames", scored);
    Json *list = json_add_array(page, "frames");
    cJSON_ArrayForEach(frame, frames) {
        if (index >= total || !kept || !kept[index++])
            continue;
        const Json *results = json_at(frame, "results");
        Json *out = json_add_object(list, NULL);
        add_scores(out, frame);
        if (cJSON_GetArraySize(results) != labelled)
            add_labels(out, json_at(report, "settings"), results);
        labelled = cJSON_GetArraySize(results);
    }
    free(kept);
    free(ranked);
}

static void add_notes(Json *page, const Json *report) {
    const Json *frames = json_at(report, "frames"), *failures = json_at(report, "failures");
    const Json *frame = NULL, *item = NULL;
    Json *failure_list = json_add_array(page, "failures");
    Json *warning_list = json_add_array(page, "warnings");
    int failure_count = 0, warning_count = 0;
    cJSON_ArrayForEach(item, failures) {
        if (failure_count++ < MAX_NOTES)
            json_add_text(failure_list, NULL, json_text(item, "message"));
    }
    cJSON_ArrayForEach(frame, frames) {
        const Json *warnings = json_at(frame, "warnings");
        cJSON_ArrayForEach(item, warnings) {
            if (warning_count++ < MAX_NOTES)
                json_add_text(warning_list, NULL, cJSON_GetStringValue(item));
        }
    }
    json_add_number(page, "failure_count", failure_count);
    json_add_number(page, "warning_count", warning_count);
}

Json *page_create(const Json *report) {
    static const char *const copied[] = {"tool",    "device",   "settings",
                                         "summary", "complete", "passed"};
    Json *page = cJSON_CreateObject();
    for (int i = 0; i < COUNT_OF(copied); i++)
        json_add(page, copied[i], cJSON_Duplicate(json_at(report, copied[i]), true));
    add_labels(page, json_at(report, "settings"), json_at(report, "summary"));
    add_frames(page, report);
    add_notes(page, report);
    Json *ramp = json_add_array(page, "error_ramp");
    for (int i = 0; i < ERROR_RAMP_STOPS; i++) {
        const int colour[] = {error_ramp[i][0], error_ramp[i][1], error_ramp[i][2]};
        json_add(ramp, NULL, cJSON_CreateIntArray(colour, COUNT_OF(colour)));
    }
    json_add_array(page, "views");
    return page;
}

// With '<' escaped, no name can end the script element that holds the data.
static size_t put_data(FILE *out, const Json *page) {
    char *data = cJSON_PrintUnformatted(page);
    size_t size = 0;
    if (!data)
        json_note_lost();
    for (const char *at = data; at && *at;) {
        size_t plain = strcspn(at, "<");
        const char *escape = at[plain] ? "\\u003c" : "";
        if (out)
            fprintf(out, "%.*s%s", (int)plain, at, escape);
        size += plain + strlen(escape);
        at += plain + (at[plain] != '\0');
    }
    free(data);
    return size;
}

size_t page_room(const Json *page) {
    size_t per_view = 100 * (size_t)cJSON_GetArraySize(json_at(page, "summary"));
    size_t used = ASSET_BYTES + put_data(NULL, page) + per_view;
    return used < MAX_PAGE_BYTES ? (MAX_PAGE_BYTES - used) / 4 * 3 : 0;
}

void page_worst_pixel(const Json *frame, int *x, int *y) {
    const Json *results = json_at(frame, "results"), *best = NULL, *result = NULL;
    cJSON_ArrayForEach(result, results) {
        if (!best || json_number(result, "mse") < json_number(best, "mse"))
            best = result;
    }
    *x = (int)fmin(fmax(json_number(best, "max_error_at.0"), 0), MAX_IMAGE_SIDE);
    *y = (int)fmin(fmax(json_number(best, "max_error_at.1"), 0), MAX_IMAGE_SIDE);
}

Json *page_view_create(const Json *report, const Json *frame, Window window) {
    Json *view = cJSON_CreateObject();
    add_scores(view, frame);
    add_labels(view, json_at(report, "settings"), json_at(frame, "results"));
    json_add_number(view, "frame_width", json_number(frame, "width"));
    json_add_number(view, "frame_height", json_number(frame, "height"));
    json_add_number(view, "x", window.x);
    json_add_number(view, "y", window.y);
    json_add_number(view, "width", window.width);
    json_add_number(view, "height", window.height);
    json_add_array(view, "pictures");
    return view;
}

void page_view_add_picture(Json *view, Bytes png) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    static const char prefix[] = "data:image/png;base64,";
    char *address = malloc(sizeof prefix + (png.size + 2) / 3 * 4);
    if (!address) {
        json_note_lost();
        return;
    }
    char *out = stpcpy(address, prefix);
    for (size_t at = 0; at < png.size; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < png.size ? png.data[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            *out++ = (char)(at + i <= png.size ? digits[group >> (18 - 6 * i) & 63] : '=');
    }
    *out = '\0';
    json_add(json_at(view, "pictures"), NULL, cJSON_CreateString(address));
    free(address);
}

void page_add_view(Json *page, Json *view) {
    json_add(json_at(page, "views"), NULL, view);
}

static void put_part(FILE *out, const char *name, const Json *page) {
    static const unsigned char *const scripts[] = {asset_common_js, asset_tables_js,
                                                   asset_charts_js, asset_viewer_js, asset_main_js};
    if (strncmp(name, "style", 5) == 0)
        fputs((const char *)asset_page_css, out);
    else if (strncmp(name, "data", 4) == 0)
        put_data(out, page);
    else
        for (int i = 0; i < COUNT_OF(scripts); i++)
            fputs((const char *)scripts[i], out);
}

// The template marks its places with {{style}}, {{data}} and {{script}}.
char *page_html(const Json *page, Error *error) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    const char *at = (const char *)asset_page_html;
    for (const char *mark; out && (mark = strstr(at, "{{")); at = strchrnul(mark, '}') + 2) {
        fwrite(at, 1, (size_t)(mark - at), out);
        put_part(out, mark + 2, page);
    }
    if (out)
        fputs(at, out);
    return json_close_text(out, &text, error);
}
